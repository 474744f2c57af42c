"""Counts over all samples. Memory grows with nodes and edges, never with pairs of nodes."""

from dataclasses import dataclass
from functools import cached_property, partial, reduce

import numpy as np
from scipy import sparse

from netpmc.core.arrays import Floats, Ints, Labels, Mask
from netpmc.core.compiling import kernel
from netpmc.core.stopping import Stop
from netpmc.core.threads import map_in_order
from netpmc.results.errors import probed
from netpmc.results.homes import NO_HOME, Communities, overlap

# A thread tallies about this many labels at a time.
CHUNK_LABELS = 4_000_000
MERGER_BLOCK_PAIRS = 20_000_000


@dataclass(frozen=True, eq=False)
class Statistics:
    labels: Labels
    """The reported partition."""
    stays: Ints
    """By node: in how many samples its home is its own community."""
    visits: sparse.csr_array
    """Nodes by communities: in how many samples that other community is the node's home."""
    uncut: Ints
    """By edge: in how many samples its ends share a cluster."""
    kept_pairs: Floats
    majority_clusters: Labels
    """Samples by communities, as in `Overlap`."""
    probed_stays: Mask
    """Samples by some nodes: whether the node's home is its own community."""

    @property
    def samples(self) -> int:
        return len(self.majority_clusters)

    @cached_property
    def sizes(self) -> Ints:
        return np.bincount(self.labels)

    @cached_property
    def confidence(self) -> Floats:
        return self.stays / self.samples

    @cached_property
    def together(self) -> Floats:
        return self.uncut / self.samples

    @cached_property
    def cohesion(self) -> Floats:
        """The mean probability that two members share a cluster; 1 for a community of one."""
        pairs = self.sizes * (self.sizes - 1.0) / 2 * self.samples
        return np.divide(self.kept_pairs, pairs, out=np.ones(len(pairs)), where=pairs > 0)

    @cached_property
    def alternatives(self) -> tuple[Ints, Floats]:
        """By node: its most frequent other home, or -1, and the probability of that."""
        homes, counts = _row_maxima(self.visits)
        return homes, counts / self.samples

    @cached_property
    def mergers(self) -> tuple[Ints, Floats]:
        """By community: the other whose majority most often joins its own, or -1, and how often."""
        samples, communities = np.nonzero(self.majority_clusters >= 0)
        stride = int(self.majority_clusters.max()) + 1
        clusters = samples * stride + self.majority_clusters[samples, communities]
        crowds = np.bincount(clusters)[clusters]
        communities, clusters, crowds = communities[crowds > 1], clusters[crowds > 1], crowds[crowds > 1]
        count = len(self.sizes)
        shape = (count, self.samples * stride + 1)
        held = sparse.csr_array((np.ones(len(clusters), np.int32), (communities, clusters)), shape)
        holders = held.T.tocsr()
        partners, counts = np.full(count, -1), np.zeros(count)
        for rows in np.array_split(np.arange(count), min(crowds.sum() // MERGER_BLOCK_PAIRS + 1, count)):
            joint = (held[rows] @ holders).tocoo()
            joint.data[rows[joint.row] == joint.col] = 0
            partners[rows], counts[rows] = _row_maxima(joint.tocsr())
        return partners, counts / self.samples

    def memberships(self, node: int) -> dict[int, float]:
        """The probability of each home that the node ever has, likeliest first."""
        entries = slice(self.visits.indptr[node], self.visits.indptr[node + 1])
        counts = {int(self.labels[node]): int(self.stays[node])}
        counts.update(
            zip(self.visits.indices[entries].tolist(), self.visits.data[entries].tolist(), strict=True)
        )
        return {home: counts[home] / self.samples for home in sorted(counts, key=lambda home: -counts[home])}

    def __add__(self, other: "Statistics") -> "Statistics":
        return Statistics(
            self.labels,
            self.stays + other.stays,
            self.visits + other.visits,
            self.uncut + other.uncut,
            self.kept_pairs + other.kept_pairs,
            np.concatenate([self.majority_clusters, other.majority_clusters]),
            np.concatenate([self.probed_stays, other.probed_stays]),
        )


def tally(edges: Labels, labels: Labels, samples: Ints, workers: int) -> Statistics:
    """Compare `samples`, of shape (samples, nodes), with the reported `labels`."""
    chunks = np.array_split(samples, min(max(samples.size // CHUNK_LABELS, workers), len(samples)))
    tally_chunk = partial(_tally_chunk, edges, labels, Communities.of(labels))
    return reduce(Statistics.__add__, map_in_order(tally_chunk, chunks, workers, Stop()))


def _tally_chunk(edges: Labels, labels: Labels, communities: Communities, samples: Ints) -> Statistics:
    n, count = len(labels), len(communities.start) - 1
    stays, uncut = np.zeros(n, np.int32), np.zeros(len(edges), np.int32)
    kept_pairs, majority_clusters = np.zeros(count), np.empty((len(samples), count), np.int32)
    probes = probed(n)
    probed_stays = np.empty((len(samples), len(probes)), bool)
    guests, hosts = [], []
    for index, narrow in enumerate(samples):
        sample = narrow.astype(np.int32)
        homes, kept, majority_clusters[index] = overlap(communities, sample)
        is_home = homes == labels
        stays += is_home
        kept_pairs += kept
        probed_stays[index] = is_home[probes]
        guests.append(np.flatnonzero(~is_home & (homes != NO_HOME)).astype(np.int32))
        hosts.append(homes[guests[-1]])
        _count_uncut(edges, sample, uncut)
    visited = np.concatenate(guests), np.concatenate(hosts)
    visits = sparse.csr_array((np.ones(len(visited[0]), np.int32), visited), (n, count))
    return Statistics(labels, stays, visits, uncut, kept_pairs, majority_clusters, probed_stays)


@kernel
def _count_uncut(edges: Labels, sample: Labels, uncut: Labels) -> None:
    for edge in range(len(edges)):
        uncut[edge] += sample[np.uint32(edges[edge, 0])] == sample[np.uint32(edges[edge, 1])]


def _row_maxima(counts: sparse.csr_array) -> tuple[Ints, Ints]:
    """Each row's largest entry and its column, the first of equals; column -1 if it is zero."""
    rows, width = counts.shape
    keys = np.zeros(rows, np.int64)
    filled = np.flatnonzero(np.diff(counts.indptr))
    ranked = counts.data.astype(np.int64) * width + (width - 1 - counts.indices)
    keys[filled] = np.maximum.reduceat(ranked, counts.indptr[filled])
    return np.where(keys >= width, width - 1 - keys % width, -1), keys // width
