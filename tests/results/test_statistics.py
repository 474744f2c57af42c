"""Counts over samples, however the samples are divided."""

import numpy as np
import pytest
from report_cases import planted, two_camps

from netpmc.results.statistics import tally


@pytest.mark.parametrize("workers", [2, 3, 7])
def test_tallies_of_parts_add_up_to_that_of_the_whole(workers):
    analysis = planted([30, 20, 10])
    whole, parts = (
        tally(analysis.network.edges, analysis.labels, analysis.samples, count) for count in (1, workers)
    )
    for name in ("confidence", "together", "cohesion", "alternatives", "mergers", "probed_stays"):
        np.testing.assert_allclose(getattr(parts, name), getattr(whole, name), err_msg=name)
    assert whole.cohesion.max() < 1


@pytest.mark.parametrize("precision", [0.01, 0.05, 0.1, 0.154])
def test_the_samples_needed_are_the_fewest_that_reach_the_precision(precision):
    analysis = two_camps()
    needed, variance = analysis.samples_needed(precision), 10 * analysis.largest_error**2
    assert variance / needed <= precision**2 < variance / (needed - 1)


def test_no_more_samples_are_needed_once_the_precision_is_reached():
    assert two_camps().samples_needed(0.2) == 10
