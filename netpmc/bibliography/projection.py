"""The one projection: from who is on which paper to the ties between them."""

from typing import NamedTuple

import numpy as np

from netpmc.core.arrays import Floats, Ints, Labels
from netpmc.core.errors import InputError

MAX_PAIRS = 50_000_000
# A paper's ties grow with the square of its authors: these have 2 and 8 million.
CROWD, MAX_TEAM = 2_000, 4_000


class Incidence(NamedTuple):
    """Which unit (a person, an institution or a country) is on which paper. Pairs are distinct."""

    paper: Ints
    unit: Ints
    weights: Floats
    """By paper: what it adds to the tie of each two of its units."""

    @classmethod
    def of(cls, paper: Ints, unit: Ints, weights: Floats) -> "Incidence":
        """Sorted by paper and then by unit, without repeats and without negative numbers."""
        kept = (paper >= 0) & (unit >= 0)
        keys = np.unique(paper[kept].astype(np.int64) << 32 | unit[kept])
        return cls(keys >> 32, keys & 0xFFFFFFFF, weights)

    @property
    def sizes(self) -> Ints:
        return np.bincount(self.paper, minlength=len(self.weights))

    def teams(self) -> list[tuple[int, ...]]:
        """Each paper's units, if the pairs are sorted by paper."""
        units, ends = self.unit.tolist(), np.cumsum(self.sizes).tolist()
        return [tuple(units[start:end]) for start, end in zip([0, *ends], ends, strict=False)]

    def tokens(self, n: int) -> list[str]:
        """By unit: "PAPER:WEIGHT" for each of its joint papers, which is what a graph file keeps of them."""
        tokens: list[list[str]] = [[] for _ in range(n)]
        for number, (team, weight) in enumerate(zip(self.teams(), self.weights.tolist(), strict=True)):
            token = f"{number}:{weight:.15g}"
            for unit in team if len(team) > 1 else ():
                tokens[unit].append(token)
        return [" ".join(own) for own in tokens]


def check_team_size(size: int, limit: int) -> None:
    if size > limit:
        otherwise = f", or keep them with --max-authors {size}" if size <= MAX_TEAM else ""
        raise InputError(
            f"a publication with {size:,} authors would add {size * (size - 1) // 2:,} ties by itself; "
            f"leave such papers out with --max-authors, such as --max-authors 100{otherwise}"
        )


def paper_weights(sizes: Ints, counting: str) -> Floats:
    return 1 / np.maximum(sizes - 1, 1) if counting == "fractional" else np.ones(len(sizes))


def project(incidence: Incidence, n: int) -> tuple[Labels, Floats]:
    """The edges between n units, sorted and with the smaller end first, and their weights."""
    from scipy import sparse

    sizes = incidence.sizes
    check_team_size(int(sizes.max(initial=0)), MAX_TEAM)
    if (pairs := int(sizes @ (sizes - 1)) // 2) > MAX_PAIRS:
        raise InputError(
            f"the publications hold {pairs:,} pairs of authors, over the limit of {MAX_PAIRS:,}, and the "
            f"largest has {sizes.max():,} authors; leave such papers out with --max-authors"
        )
    paper, unit, weights = incidence
    wrote = sparse.csr_array((np.ones(len(paper)), (paper, unit)), (len(weights), n))
    shares = sparse.csr_array((weights[paper], (unit, paper)), (n, len(weights)))
    ties = sparse.triu(shares @ wrote, 1, format="csr").sorted_indices().tocoo()
    return np.column_stack([ties.row, ties.col]).astype(np.int32), ties.data
