"""The public face of an analysis."""

from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from netpmc.core.arrays import Labels
from netpmc.core.errors import InputError, check_number, import_extra
from netpmc.core.files import PathLike, check_no_source, write_text
from netpmc.core.notes import counted
from netpmc.graph.lookup import NodeFinder
from netpmc.results.analysis import Analysis, Certificate
from netpmc.results.cores import DEFAULT_CORE_THRESHOLD, core_labels
from netpmc.results.homes import Communities
from netpmc.results.scan import Scan
from netpmc.results.storage import result_file
from netpmc.significance.structure import StructureTest

if TYPE_CHECKING:
    import igraph
    import networkx as nx
    import pandas as pd
    import pyvis.network
    from matplotlib.axes import Axes

MAX_CO_CLUSTER_NODES = 5_000


class Result:
    """Communities, and how sure each part is. Made by `netpmc.analyze` and `netpmc.load`.

    Probabilities hold under the objective at the stated temperature. They do not prove that the
    communities exist; `structure` compares them with chance. Start with `members` and `profiles`.

    Parameters
    ----------
    analysis : object
        Private to netpmc: get a result from `analyze` or `load`.

    Examples
    --------
    >>> result = netpmc.analyze("karate")
    >>> result.profiles["size"].tolist()
    [12, 11, 6, 5]
    """

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._find = NodeFinder(analysis.network)

    @cached_property
    def communities(self) -> list[set[Hashable]]:
        """The reported partition.

        Returns
        -------
        list of set
            Largest first. A community's number is its place in this list.

        Examples
        --------
        >>> netpmc.analyze(nx.barbell_graph(3, 0)).communities
        [{0, 1, 2}, {3, 4, 5}]
        """
        return self._node_sets(self._analysis.labels)

    @property
    def modularity(self) -> float | None:
        """Of the reported partition, at the resolution used; None if there are negative weights."""
        return self._analysis.modularity

    @property
    def cost(self) -> float:
        """The weight that the reported partition cuts; for modularity, in the weights of eq. 28."""
        analysis = self._analysis
        score = analysis.score(analysis.labels)
        return score if analysis.score_name == "cost" else (1 - analysis.settings.resolution - score) / 2

    @property
    def temperature(self) -> float:
        """The paper's T."""
        return self._analysis.temperature

    @property
    def relative_temperature(self) -> float:
        """The temperature in units of one average edge."""
        return self._analysis.relative_temperature

    @cached_property
    def members(self) -> "pd.DataFrame":
        """Everything about each node, community by community, with the most central first.

        Returns
        -------
        pandas.DataFrame
            Indexed by node. It has `label`, the name to read; the columns of `nodes`; `core`, a place in
            ``cores()``; `bridging`, with `bridging_low` and `bridging_high` around 95% of the samples;
            `strength`; `pagerank`; and `doubt`, the reason for a confidence below 0.8. The node's own
            attributes follow, with the prefix ``user_`` if one of these names is theirs too.

        Notes
        -----
        `bridging` is the participation coefficient [1]_, averaged over the samples: one less the sum of
        the squared shares of a node's weight that go to each cluster. Negative ties are left out of it,
        of `strength` and of `pagerank`.

        References
        ----------
        .. [1] Guimerà, R. and Amaral, L. A. N. (2005). Functional cartography of complex metabolic
           networks. Nature 433, 895-900.

        Examples
        --------
        >>> members = netpmc.analyze("karate").members
        >>> members.columns[:3].tolist()
        ['label', 'community', 'confidence']
        """
        from netpmc.reports.exports.frames import members_table

        return members_table(self._analysis)

    @cached_property
    def profiles(self) -> "pd.DataFrame":
        """What each community is: its topics, people, places, years and papers.

        Returns
        -------
        pandas.DataFrame
            Indexed by community. It has `name`; the columns of `groups`; `verdict`; `topics`; `years`,
            as "first-last"; `institutions`, `countries`, `venues` and `people`, the leading ones first;
            the number of `papers`, their `mean_year` and `citations`; `key_papers`, the titles of the
            most cited or else the most typical; and `minor`, true for what reports set aside. What the
            input cannot tell is an empty list or missing.

        Examples
        --------
        >>> profiles = netpmc.analyze("karate").profiles
        >>> len(profiles), profiles.loc[0, "topics"]
        (4, [])
        """
        from netpmc.reports.exports.frames import profiles_table

        return profiles_table(self._analysis)

    @cached_property
    def nodes(self) -> "pd.DataFrame":
        """Each node's community, and how sure that is. `members` adds names, and more.

        Returns
        -------
        pandas.DataFrame
            Indexed by node: `community`, `confidence`, `alternative`, `alternative_probability`. A node's
            home in a sample is the community of most other nodes in its cluster. `confidence` is the share of
            samples in which that is its own, and `alternative` its most frequent other home.

        Examples
        --------
        >>> netpmc.analyze(nx.barbell_graph(10, 0)).nodes.confidence[[0, 19]].tolist()
        [1.0, 1.0]
        """
        from netpmc.results.tables import nodes_table

        return nodes_table(self._analysis)

    @cached_property
    def edges(self) -> "pd.DataFrame":
        """How often each edge holds.

        Returns
        -------
        pandas.DataFrame
            `source`, `target`, `weight`, and `together`, the probability that it is not cut.

        Examples
        --------
        >>> edges = netpmc.analyze(nx.barbell_graph(10, 0)).edges
        >>> edges.query("together < 0.5")[["source", "target"]].values.tolist()
        [[9, 10]]
        """
        from netpmc.results.tables import edges_table

        return edges_table(self._analysis)

    @cached_property
    def groups(self) -> "pd.DataFrame":
        """How well each community holds. `profiles` adds what it is about.

        Returns
        -------
        pandas.DataFrame
            Indexed by community: `size`, `cohesion`, `merger`, `merger_probability`, and its `name` in a
            given partition. `cohesion` is the mean probability that two members share a cluster. `merger` is
            the community whose majority most often shares a cluster with this one's majority.

        Examples
        --------
        >>> netpmc.analyze(nx.barbell_graph(10, 0)).groups["size"].tolist()
        [10, 10]
        """
        from netpmc.results.tables import groups_table

        return groups_table(self._analysis)

    @cached_property
    def papers(self) -> "pd.DataFrame | None":
        """The papers behind the network.

        Returns
        -------
        pandas.DataFrame or None
            Indexed by paper number: `title`, `year`, `venue`, `doi`, `citations`, `keywords`. None without a
            bibliography.

        Examples
        --------
        >>> len(netpmc.analyze("datasets/example.bib").papers)
        95
        """
        from netpmc.results.paper_tables import papers_table

        return None if (provenance := self._analysis.provenance) is None else papers_table(provenance)

    @cached_property
    def authorships(self) -> "pd.DataFrame | None":
        """A row for each author of each paper.

        Returns
        -------
        pandas.DataFrame or None
            `paper`; `position`, from 0; the name as `written`; `node`, which is None for an author who was
            left out; and the `probability` that the authorship belongs with its node's others. None without a
            bibliography.

        Examples
        --------
        >>> netpmc.analyze("datasets/example.bib").authorships.columns.tolist()
        ['paper', 'position', 'written', 'node', 'probability']
        """
        from netpmc.results.paper_tables import authorships_table

        return None if (provenance := self._analysis.provenance) is None else authorships_table(provenance)

    @cached_property
    def samples(self) -> Labels:
        """The sampled partitions.

        Returns
        -------
        numpy.ndarray
            Cluster labels of shape (samples, nodes), with the columns in the order of `nodes`. Read-only.

        Examples
        --------
        >>> netpmc.analyze("karate", samples=50).samples.shape
        (50, 34)
        """
        samples = self._analysis.samples.astype(np.int32, copy=False).view()
        samples.flags.writeable = False
        return samples

    @property
    def structure(self) -> StructureTest | None:
        """The test against random graphs, run on first use.

        Returns
        -------
        StructureTest or None
            None after ``rewirings=0``.

        Examples
        --------
        >>> bool(netpmc.analyze("karate").structure.significant)
        True
        """
        return self._analysis.structure

    @property
    def certificate(self) -> Certificate | None:
        """What `certify`, or an exact solver, proved about the best partition."""
        return self._analysis.certificate

    @property
    def scan(self) -> Scan | None:
        """The sweep that `analyze(scan=...)` asked for."""
        return self._analysis.scan

    def uncertain(self, threshold: float = 0.8) -> "pd.DataFrame":
        """The nodes whose place is in doubt.

        Parameters
        ----------
        threshold : float
            Nodes with less confidence are uncertain.

        Returns
        -------
        pandas.DataFrame
            Those rows of `nodes`, least sure first. `members` says why each is in doubt.

        Examples
        --------
        >>> doubtful = netpmc.analyze("karate").uncertain(0.9)
        >>> bool((doubtful.confidence < 0.9).all())
        True
        """
        check_number("threshold", threshold, allow_zero=True)
        return self.nodes[self.nodes["confidence"] < threshold].sort_values("confidence", kind="stable")

    def cores(self, threshold: float = DEFAULT_CORE_THRESHOLD) -> list[set[Hashable]]:
        """The groups that hold, however loose the communities are.

        Parameters
        ----------
        threshold : float
            The least probability that all of a core's nodes share a community.

        Returns
        -------
        list of set
            Disjoint sets of two or more nodes, largest first. ``probability(*core)`` reaches the
            threshold for each, and for no union of two that an edge joins.

        Examples
        --------
        >>> result = netpmc.analyze(nx.barbell_graph(10, 0))
        >>> [len(core) for core in result.cores()]
        [10, 10]
        """
        if not 0 < check_number("threshold", threshold) <= 1:
            raise InputError(f"threshold is a probability, so at most 1; got {threshold!r}")
        return self._node_sets(core_labels(self._analysis, threshold) + 1)[1:]

    def probability(self, u: Hashable, v: Hashable, *others: Hashable) -> float:
        """The probability that all the given nodes share a community.

        Parameters
        ----------
        u, v : hashable
            Two nodes, each by its key or by its name.
        *others : hashable
            Any further nodes.

        Returns
        -------
        float
            The share of the samples in which one cluster holds them all.

        Examples
        --------
        >>> result = netpmc.analyze(nx.barbell_graph(10, 0))
        >>> result.probability(0, 1, 2), result.probability(0, 19)
        (1.0, 0.0)
        """
        chosen = self._analysis.samples[:, [self._find(node) for node in (u, v, *others)]]
        return float((chosen == chosen[:, :1]).all(axis=1).mean())

    def co_cluster(self, nodes: Iterable[Hashable] | None = None) -> "pd.DataFrame":
        """For each pair of nodes, the probability that they share a community.

        Parameters
        ----------
        nodes : iterable of hashable, optional
            Up to 5,000 nodes, by key or by name. By default all.

        Returns
        -------
        pandas.DataFrame
            A symmetric matrix with the nodes as its index and its columns.

        Examples
        --------
        >>> netpmc.analyze(nx.barbell_graph(10, 0)).co_cluster([0, 1, 19]).loc[0].tolist()
        [1.0, 1.0, 0.0]
        """
        import pandas as pd

        if nodes is not None and (isinstance(nodes, str) or not isinstance(nodes, Iterable)):
            raise InputError(f"co_cluster takes a list of nodes; got {nodes!r}")
        everyone = np.arange(self._analysis.network.n)
        positions = everyone if nodes is None else everyone[[self._find(node) for node in nodes]]
        if len(positions) > MAX_CO_CLUSTER_NODES:
            raise InputError(
                f"a co-cluster matrix is limited to {MAX_CO_CLUSTER_NODES:,} nodes, not {len(positions):,}; "
                "pass some as co_cluster(nodes=...), or use probability(u, v) or edges"
            )
        index = self.nodes.index[positions]
        return pd.DataFrame(self._analysis.co_cluster(positions), index=index, columns=index)

    def standard_error(self, probability: Any) -> Any:
        """The sampling error of any probability in this result.

        Parameters
        ----------
        probability : float, array_like or pandas.Series
            Shares of the samples, such as ``result.nodes.confidence``.

        Returns
        -------
        float, numpy.ndarray or pandas.Series
            Of the same shape. It allows for what the samples have in common.

        Examples
        --------
        >>> result = netpmc.analyze("karate")
        >>> bool(result.standard_error(0.5) > result.standard_error(0.95))
        True
        """
        if isinstance(probability, list | tuple):
            probability = np.asarray(probability)
        if np.any(probability < 0) or np.any(probability > 1):
            raise InputError("standard_error takes probabilities, from 0 to 1")
        return self._analysis.standard_error(probability)

    def save(self, path: PathLike) -> None:
        """Store everything, for `netpmc.load` and `netpmc report`.

        Parameters
        ----------
        path : str or path-like
            The file to write, but none that a graph was read from. The usual extension is .netpmc.

        Examples
        --------
        >>> netpmc.analyze("karate").save("karate.netpmc")
        """
        check_no_source(path)
        result_file.save(self._analysis, path)

    def to_html(self, path: PathLike) -> None:
        """Write the interactive report: one file that needs no network.

        Parameters
        ----------
        path : str or path-like
            The file to write, but none that a graph was read from.

        Examples
        --------
        >>> netpmc.analyze("karate").to_html("report.html")
        """
        from netpmc.reports.html import page

        check_no_source(path)
        write_text(path, page(self._analysis))

    def to_networkx(self) -> "nx.Graph":
        """The graph with its own attributes, and the findings as further node and edge attributes.

        Returns
        -------
        networkx.Graph
            If the graph already has an attribute such as "community", ours is called "netpmc_community".

        Examples
        --------
        >>> netpmc.analyze(nx.barbell_graph(10, 0)).to_networkx().edges[0, 1]["together"]
        1.0
        """
        from netpmc.reports.exports.conversions import to_networkx

        return to_networkx(self._analysis)

    def to_igraph(self) -> "igraph.Graph":
        """The graph and the findings for igraph.

        Returns
        -------
        igraph.Graph
            With the attributes of `to_networkx`, and the vertices in the order of `nodes`.

        Examples
        --------
        >>> netpmc.analyze(nx.barbell_graph(3, 0)).to_igraph().vs["community"]
        [0, 0, 0, 1, 1, 1]
        """
        from netpmc.reports.exports.conversions import to_igraph

        return to_igraph(self._analysis)

    def to_pyvis(self) -> "pyvis.network.Network":
        """The graph and the findings for pyvis.

        Returns
        -------
        pyvis.network.Network
            With the attributes of `to_networkx`, the report's positions and colours, and physics off.

        Examples
        --------
        >>> len(netpmc.analyze("karate").to_pyvis().nodes)
        34
        """
        from netpmc.reports.exports.conversions import to_pyvis

        return to_pyvis(self._analysis)

    def plot(
        self, ax: "Axes | None" = None, *, width: float | None = None, labels: int | None = None
    ) -> "Axes":
        """Draw the communities for print, with their topics, names and a legend. Needs the extra "plot".

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw; the legend hangs below. By default a new figure that holds both.
        width : float, optional
            Of that new figure, in centimetres; by default 17. Text keeps a legible size at any width.
        labels : int, optional
            The most nodes to name, the most important first. By default as many as suit the width.

        Returns
        -------
        matplotlib.axes.Axes
            The axes drawn on.

        Examples
        --------
        >>> ax = netpmc.analyze("karate").plot(width=8.5, labels=10)
        >>> ax.figure.savefig("karate.pdf")
        """
        import_extra("matplotlib", "plot", "plot()")
        from netpmc.reports.figures.plot import plot

        return plot(self._analysis, ax, width, labels)

    def _node_sets(self, labels: Labels) -> list[set[Hashable]]:
        nodes = self._analysis.network.nodes
        start, members = Communities.of(labels)
        return [{nodes[member] for member in part.tolist()} for part in np.split(members, start[1:-1])]

    def _repr_html_(self) -> str:
        from netpmc.reports.html.notebook import notebook_cell

        return notebook_cell(self._analysis)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        from netpmc.reports.text.terminal import brief

        printer.text(f"{self!r}\n{brief(self._analysis)}")

    def __repr__(self) -> str:
        analysis = self._analysis
        return (
            f"<netpmc result: {counted(analysis.network.n, 'node')} in "
            f"{counted(int(analysis.labels.max()) + 1, 'community', 'communities')}, "
            f"{analysis.score_name} {analysis.score(analysis.labels):.6g}, "
            f"{counted(len(analysis.samples), 'sample')}>"
        )
