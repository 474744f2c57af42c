"""How communities changed, and which changes are more than chance."""

from functools import cached_property
from inspect import signature
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from netpmc.api.analyze import analyze
from netpmc.api.options import READ_OPTIONS, check_option_names
from netpmc.api.read import as_table
from netpmc.api.result import Result
from netpmc.core.errors import InputError, check_choice
from netpmc.core.files import PathLike, check_no_source, write_text
from netpmc.core.notes import collecting_notes, counted
from netpmc.core.seeds import check_seed
from netpmc.graph.lookup import NodeFinder
from netpmc.graph.network import Network
from netpmc.multicut.constraints import make_constraints
from netpmc.reports.timeline import tables
from netpmc.reports.timeline.portraits import portraits_of
from netpmc.results.analysis import Analysis
from netpmc.studies.timeline import storage
from netpmc.studies.timeline.chance import constraints_among
from netpmc.studies.timeline.dated import dated
from netpmc.studies.timeline.history import History
from netpmc.studies.timeline.periods import Division, Period
from netpmc.studies.timeline.study import study

if TYPE_CHECKING:
    import pandas as pd

_TYPES = {"probability": float, "q_value": float, "significant": bool}


class Timeline:
    """Communities period by period, and what changed. Made by `netpmc.timeline` and `netpmc.load`.

    A community has one lasting number in `events`, `moves` and `communities`. Each of the `results`
    numbers its own communities by size, as any result does; `communities` relates the two.

    Attributes
    ----------
    periods : list of str
        The ranges of years.
    results : list of Result
        One for each period.
    events, moves, changes, communities : pandas.DataFrame
        What became of the communities, who moved, whether anything changed, and the lasting numbers.
    """

    def __init__(self, history: History) -> None:
        self._history = history

    @property
    def periods(self) -> list[str]:
        """The periods in order, such as "2006-2015"."""
        return [str(period) for period in self._history.periods]

    @cached_property
    def results(self) -> list[Result]:
        """One result for each period, with that period's people and papers."""
        return [Result(analysis) for analysis in self._history.analyses]

    @cached_property
    def events(self) -> "pd.DataFrame":
        """What became of the communities: period, kind, before, after, probability, significant.

        `period` is the later of the two. `kind` is continues, grows, shrinks, splits, merges, begins or
        ends, and `before` and `after` are tuples of communities. Only splits and mergers are tested
        against shuffled dates, so only they can be `significant`.
        """
        frame = _frame(tables.event_columns(self._history))
        return frame[["period", "kind", "before", "after", "probability", "significant"]]

    @cached_property
    def moves(self) -> "pd.DataFrame":
        """Who changed community: node, period, before, after, probability, significant.

        `probability` is the share of the samples in which the node moves. A move that is not
        `significant` may be chance, however probable. Newcomers and leavers are not movers, and nor
        are those whose group splits off or merges.
        """
        frame = _frame(tables.move_columns(self._history))
        return frame[["node", "period", "before", "after", "probability", "significant"]]

    @cached_property
    def changes(self) -> "pd.DataFrame":
        """Whether anything changed at all, for each period but the first.

        The columns are period, significant, q_value, stayers, newcomers, leavers, `moved` (the share of
        the stayers) and `moved_by_chance` (the same with the dates shuffled).
        """
        return _frame(tables.change_columns(self._history))

    @cached_property
    def communities(self) -> "pd.DataFrame":
        """Each community in each period: community, period, name, size, number, topics.

        Its members are ``result.communities[number]`` in that period's result.
        """
        return _frame(tables.community_columns(self._history))

    def save(self, path: PathLike) -> None:
        """Store everything, for `netpmc.load` and `netpmc report`.

        Parameters
        ----------
        path : str or path-like
            The file to write, but none that a graph was read from. The usual extension is .netpmc.

        Examples
        --------
        >>> netpmc.timeline("datasets/example.bib", 2).save("years.netpmc")
        >>> len(netpmc.load("years.netpmc").results)
        2
        """
        check_no_source(path)
        storage.save(self._history, path)

    def to_html(self, path: PathLike) -> None:
        """Write the page: one file that needs no network.

        Parameters
        ----------
        path : str or path-like
            The file to write, but none that a graph was read from.

        Examples
        --------
        >>> netpmc.timeline("datasets/example.bib", 2).to_html("years.html")
        """
        from netpmc.reports.timeline.page import page

        check_no_source(path)
        write_text(path, page(self._history))

    def _result_of(self, period: str) -> Result:
        wanted = period.strip().replace("\u2013", "-")
        check_choice("period", wanted, self.periods)
        return self.results[self.periods.index(wanted)]

    def _find(self, name: Any) -> int:
        """The person with that key or name, in whichever period."""
        history = self._history
        spellings = list(map("; ".join, portraits_of(history).spellings))
        names: dict[str, Any] = {"label": history.labels, "spellings": spellings}
        return NodeFinder(Network(history.nodes, np.empty((0, 2), np.int32), np.empty(0), names))(name)

    def __repr__(self) -> str:
        history = self._history
        moves, events = (sum(row.significant for row in rows) for rows in (history.moves, history.events))
        return (
            f"<netpmc timeline: {', '.join(self.periods)}; {counted(moves, 'move')} and "
            f"{counted(events, 'split or merger', 'splits or mergers')} beyond chance>"
        )


def timeline(
    source: Any,
    periods: Any = None,
    *,
    window: int | None = None,
    step: int | None = None,
    time: str | None = None,
    weight: str | None = "weight",
    **options: Any,
) -> Timeline:
    """Follow communities through time, and tell which changes are more than chance.

    Each period is analysed by itself, and its communities are matched with those of the period before.
    Much of what differs is chance, since it depends on which papers fall in which period. So a move, a
    split or a merger is `significant` only if it stands out against the same search on shuffled dates,
    at a false discovery rate of 5%. With few papers a person, real moves cannot stand out.

    Parameters
    ----------
    source : path, list of paths, graph or DataFrame
        Bibliographies; a graph that `read`, `dblp` or `openalex` made from papers; or edges with a
        year or a date. People are resolved once, for all periods.
    periods : list, str or int, optional
        Ranges of years, such as ``["2006-2015", "2016-2025"]``, or a number of periods with about
        equally many papers. By default three.
    window : int, optional
        Instead of `periods`: sliding windows of this many years.
    step : int, optional
        The years from one window to the next; by default half a window.
    time : str, optional
        The edges' column of years or dates, unless it has a name such as "year" or "date".
    weight : str or None
        The edge attribute that holds the weights; None ignores weights.
    **options
        Those of `analyze`, for each period, and those of `read`, for the source as a whole.

    Returns
    -------
    Timeline
        The periods' `results`, the `events`, the `moves`, and whether anything `changes` at all.

    References
    ----------
    Tusher, Tibshirani and Chu (2001), "Significance analysis of microarrays applied to the ionizing
    radiation response", for false discovery rates from permutations.

    Examples
    --------
    Two groups meet every year, and E changes sides in 2016.

    >>> import itertools, pandas as pd
    >>> rows = [
    ...     (*pair, year)
    ...     for year in range(2011, 2021)
    ...     for group in ("ABCD" + "E" * (year < 2016), "WXYZ" + "E" * (year >= 2016))
    ...     for pair in itertools.combinations(group, 2)
    ... ]
    >>> edges = pd.DataFrame(rows, columns=["source", "target", "year"])
    >>> timeline(edges, ["2011-2015", "2016-2020"]).moves[["node", "period", "significant"]]
      node     period  significant
    0    E  2016-2020         True
    """
    division = Division(periods, window, step)
    read_options = {name: options.pop(name) for name in READ_OPTIONS if name in options}
    check_option_names(options.keys() - set(list(signature(analyze).parameters)[1:-1]), timeline, analyze)
    if options.get("partition") is not None:
        raise InputError("a timeline finds the communities of each period, so it takes no partition")
    checkpoint = options.pop("checkpoint", None)
    options["seed"] = check_seed(options.get("seed", 0))

    with collecting_notes() as notes:
        found = dated(*as_table(source, weight, **read_options), weight, time)
        whole, years = found.whole, found.record_years
        constraints = make_constraints(whole, options.pop("together", None), options.pop("apart", None))

        def analyze_period(network: Network, period: Period) -> Analysis:
            own = dict(options)
            if among := constraints_among(constraints, np.array([whole.positions[v] for v in network.nodes])):
                for name, pairs in vars(among).items():
                    own[name] = [(network.nodes[u], network.nodes[v]) for u, v in pairs.tolist()]
            if checkpoint is not None:
                own["checkpoint"] = Path(checkpoint).with_stem(f"{Path(checkpoint).stem}-{period}")
            return analyze(network, weight, **own)._analysis

        chosen = division.periods(years[years > 0], found.noun)
        history = study(found, chosen, analyze_period, constraints, options.get("progress", False))
    for period, analysis in zip(history.periods, history.analyses, strict=True):
        history.notes += [f"{period}: {text}" for text in analysis.notes]
        analysis.notes[:0] = notes
    history.notes[:0] = notes
    return Timeline(history)


def _frame(columns: dict[str, list[Any]]) -> "pd.DataFrame":
    import pandas as pd

    return pd.DataFrame(columns).astype({name: kind for name, kind in _TYPES.items() if name in columns})
