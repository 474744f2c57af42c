import shutil
import subprocess
import sys
import time
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from support import ROOT, assert_same_result

import netpmc
from netpmc.sampling.perturb import PerturbAndMap

STORED = Path(__file__).parents[1] / "results" / "stored"
EXAMPLE = ROOT / "datasets" / "example.bib"


@pytest.fixture
def checkpoint(tmp_path):
    netpmc.analyze("karate", samples=12, checkpoint=tmp_path / "run")
    return tmp_path / "run"


def assert_refused_untouched(path, cause, graph="karate", **options):
    before = path.read_bytes()
    with pytest.raises(netpmc.InputError, match=cause):
        netpmc.analyze(graph, samples=20, checkpoint=path, **options)
    assert path.read_bytes() == before


@pytest.mark.parametrize(("graph", "first"), [("karate", 12), ("lesmis", 12), ("lesmis", 30)])
def test_a_run_is_extended_without_drawing_anything_twice(tmp_path, monkeypatch, graph, first):
    netpmc.analyze(graph, samples=first, checkpoint=tmp_path / "run")
    expected = netpmc.analyze(graph, samples=40)
    drawn, draw = [], PerturbAndMap.draw
    monkeypatch.setattr(
        PerturbAndMap, "draw", lambda self, index, *rest: drawn.append(index) or draw(self, index, *rest)
    )
    assert_same_result(netpmc.analyze(graph, samples=40, checkpoint=tmp_path / "run"), expected)
    assert sorted(drawn) == list(range(first, 40))


def test_asking_for_fewer_samples_loses_none(checkpoint):
    before = checkpoint.read_bytes()
    assert_same_result(
        netpmc.analyze("karate", samples=5, checkpoint=checkpoint), netpmc.analyze("karate", samples=5)
    )
    assert checkpoint.read_bytes() == before


def test_an_unfinished_write_is_passed_over(checkpoint):
    with checkpoint.open("ab") as stream:
        stream.write(b"\x20\x00\x00 half a record")
    for _ in range(2):
        resumed = netpmc.analyze("karate", samples=20, checkpoint=checkpoint)
        assert_same_result(resumed, netpmc.analyze("karate", samples=20))


def test_a_killed_run_resumes_to_the_same_result(tmp_path):
    path = tmp_path / "run"
    command = [
        sys.executable,
        "-m",
        "netpmc",
        "analyze",
        "karate",
        "--samples",
        "1000000",
        "--checkpoint",
        path,
    ]
    for size in (1, 5_000, 30_000):
        with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
            while process.poll() is None and not (path.exists() and path.stat().st_size >= size):
                time.sleep(0.002)
            assert process.poll() is None
            process.kill()
    assert_same_result(
        netpmc.analyze("karate", samples=700, checkpoint=path), netpmc.analyze("karate", samples=700)
    )


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"graph": "florentine"}, "another graph"),
        ({"graph": nx.karate_club_graph()}, "another graph"),
        ({"effort": "quick"}, "effort 'normal', not 'quick'"),
        ({"seed": 1}, "seed 0, not 1"),
        ({"temperature": 0.01}, "temperature 'auto', not 0.01"),
        ({"apart": [(0, 1)]}, "together and apart"),
    ],
)
def test_another_run_is_refused(checkpoint, options, cause):
    assert_refused_untouched(checkpoint, cause, **options)


def test_any_changed_byte_or_cut_is_refused(checkpoint):
    intact = checkpoint.read_bytes()
    for position in [*range(50), *range(50, len(intact), 23)]:
        checkpoint.write_bytes(intact[:position] + bytes([intact[position] ^ 0x10]) + intact[position + 1 :])
        assert_refused_untouched(checkpoint, "damaged")
        checkpoint.write_bytes(intact[: position + 1][: len(intact) - 1])
        assert_refused_untouched(checkpoint, "damaged")


def test_a_checkpoint_of_format_version_1_resumes(tmp_path):
    path = shutil.copy(STORED / "version-1.checkpoint", tmp_path / "run")
    assert_refused_untouched(path, "effort 'quick', not 'normal'", "florentine", effort="normal")
    resumed = netpmc.analyze("florentine", samples=15, checkpoint=path)
    np.testing.assert_array_equal(resumed.samples[:10], netpmc.load(STORED / "version-1.netpmc").samples)


def test_version_1_implies_quick_samples_of_exact_names(tmp_path, cli):
    """The stored file holds five samples of the example bibliography; the first release drew all twelve."""
    path = shutil.copy(STORED / "version-1-papers.checkpoint", tmp_path / "run")
    outcome = cli("analyze", EXAMPLE, "--samples", 12, "--checkpoint", path, "-o", tmp_path / "out.netpmc")
    assert outcome.code == 0
    assert "Took 5 samples" in outcome.err
    resumed, released = netpmc.load(tmp_path / "out.netpmc"), netpmc.load(STORED / "version-1-papers.netpmc")
    np.testing.assert_array_equal(resumed.samples, released.samples)
    assert resumed.communities == released.communities


@pytest.mark.filterwarnings("ignore:the checkpoint was begun")
def test_a_checkpoint_of_format_version_2_resumes(tmp_path):
    path = shutil.copy(STORED / "version-2.checkpoint", tmp_path / "run")
    resumed = netpmc.analyze("lesmis", samples=45, checkpoint=path)
    np.testing.assert_array_equal(resumed.samples[:40], np.loadtxt(STORED / "version-2-samples.txt"))


@pytest.mark.filterwarnings("ignore:the checkpoint was begun")
def test_version_2_resumes_with_its_doubt_about_names(tmp_path):
    """The file knows the draws of who is who by their hash, so a change to the resolver would lock it."""
    path = shutil.copy(STORED / "version-2-names.checkpoint", tmp_path / "run")
    resumed = netpmc.analyze(STORED / "version-2-names.bib", samples=8, checkpoint=path)
    assert resumed.authorships.probability.min() < 1
    stored = np.loadtxt(STORED / "version-2-names-samples.txt")
    np.testing.assert_array_equal(resumed.samples[:5], stored)
