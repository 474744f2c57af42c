"""From clusters of authorships to the people of a corpus, with the doubt that remains."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, count

import numpy as np

from netpmc.bibliography.corpus import Corpus
from netpmc.bibliography.identifiers import NAME
from netpmc.bibliography.identity.directory import has_id, present_id
from netpmc.bibliography.identity.matching.linking import Clusters
from netpmc.bibliography.identity.matching.spelling import Name
from netpmc.bibliography.identity.matching.tables import entries, numbered, ranks, table
from netpmc.bibliography.identity.weighing.labels import fullest_first, hints
from netpmc.bibliography.names import name_key
from netpmc.bibliography.records import Person
from netpmc.core.arrays import Floats, Ints, Mask
from netpmc.graph.lookup import DOMINANT


def corpus_of(
    exact: Corpus, settled: Mask, found: Clusters, further: Iterable[tuple[int, str]], parsed: dict[str, Name]
) -> Corpus:
    """`exact` has people by ID or name, and `further` the spellings of authorships in repeated records."""
    cluster_of_piece = np.unique(found.best, return_inverse=True)[1]
    cluster = cluster_of_piece[found.piece]
    people, redirects = _people(exact, settled, cluster, parsed)
    for at, name in further:
        if name not in (person := people[cluster[at]]).names:
            people[cluster[at]] = person._replace(names=(*person.names, name))
    for at, author in enumerate(exact.authors):
        for identifier in author.other_ids:
            redirects.setdefault(identifier, people[cluster[at]].id)
    for person in people:
        redirects.pop(person.id, None)
    order = sorted(range(len(people)), key=lambda at: (people[at].names[0], people[at].id))
    person_of_piece = np.argsort(order).astype(np.int32)[cluster_of_piece]
    is_fixed = np.bincount(found.piece, settled) > 0
    drawn, probability = _doubt(found, person_of_piece, is_fixed, len(people))
    varies = (drawn != person_of_piece[found.open]).any(axis=0)
    column = np.full(len(person_of_piece), -1)
    column[found.open[varies]] = np.flatnonzero(varies)
    doubtful = np.flatnonzero(column[found.piece] >= 0)
    return replace(
        exact,
        people=[people[at] for at in order],
        person=person_of_piece[found.piece],
        probability=probability[found.piece],
        doubtful=doubtful,
        draws=drawn[:, column[found.piece[doubtful]]],
        redirects=redirects,
    )


def _people(
    exact: Corpus, settled: Mask, cluster: Ints, parsed: dict[str, Name]
) -> tuple[list[Person], dict[str, str]]:
    """By cluster, and then those whom the records describe but no paper names."""
    name, texts = numbered([author.name for author in exact.authors])
    written = table(cluster, name, int(cluster.max()) + 1)
    counts: list[dict[str, int]] = [{} for _ in range(written.shape[0])]
    for own, at, papers in zip(*(part.tolist() for part in (*entries(written), written.data)), strict=True):
        counts[own][texts[at]] = int(papers)
    people = [Person("", fullest_first(own, parsed)) for own in counts]
    known = defaultdict(list)
    for own, at in zip(*entries(table(cluster[settled], exact.person[settled], len(people))), strict=True):
        known[own].append(exact.people[at])
    redirects = dict(exact.redirects)
    for own, listed in known.items():
        kept, *merged = sorted(listed, key=lambda person: (not has_id(person), person.id))
        redirects |= {person.id: kept.id for person in merged}
        names = chain(kept.names, *(person.names for person in merged), people[own].names)
        people[own] = kept._replace(names=tuple(dict.fromkeys(names)))
    paperless = np.flatnonzero(np.bincount(exact.person, minlength=len(exact.people)) == 0)
    people += [exact.people[at] for at in paperless.tolist()]
    _label(people, exact, cluster, counts, texts)
    return people, {old: present_id(old, redirects) for old in redirects}


def _label(
    people: list[Person], exact: Corpus, cluster: Ints, counts: list[dict[str, int]], texts: list[str]
) -> None:
    """Give an ID to those who lack one, and to namesakes a label."""
    key_of = {text: name_key(text) for text in texts}
    borne: Counter[str] = Counter()
    for own in counts:
        for text, papers in own.items():
            borne[key_of[text]] += papers
    taken, namesakes = {person.id for person in people}, []
    for at, (person, own) in enumerate(zip(people, counts, strict=False)):
        if not person.id:
            key = key_of[person.names[0]]
            papers = sum(papers for text, papers in own.items() if key_of[text] == key)
            if papers >= DOMINANT * borne[key] and f"{NAME}:{key}" not in taken:
                people[at] = Person(f"{NAME}:{key}", person.names)
            else:
                namesakes.append(at)
    if not namesakes:
        return
    taken.update(person.id for person in people)
    order, sizes = np.argsort(cluster, kind="stable"), np.bincount(cluster)
    ends, displayed = np.cumsum(sizes), [person.names[0] for person in people]
    name_of = [displayed[own] for own in cluster.tolist()]
    numbers: dict[str, Iterator[int]] = defaultdict(lambda: count(1))
    for at in sorted(namesakes, key=lambda at: -sizes[at]):
        telling = hints(exact, order[ends[at] - sizes[at] : ends[at]].tolist(), name_of)
        for hint in chain(telling, numbers[displayed[at]]):
            label = f"{displayed[at]} ({hint})"
            if (identifier := f"{NAME}:{name_key(label)}") not in taken:
                taken.add(identifier)
                people[at] = Person(identifier, (label, *people[at].names))
                break


def _doubt(found: Clusters, person: Ints, is_fixed: Mask, people: int) -> tuple[Ints, Floats]:
    """Each open piece's person in each draw, and by piece the share of the draws that put an authorship with
    at least half of its person's others.

    A person is wherever their weightiest piece is. If several people meet, the weightiest stands for all.
    """
    size = np.bincount(found.piece)
    total = np.bincount(person, size)[person]
    order, rank = ranks(person, size + is_fixed * size.sum())
    claim = np.zeros(len(size))
    claim[order[rank == 0]] = (total + is_fixed * size.sum())[order[rank == 0]]
    person, size, total, claim = person[found.open], size[found.open], total[found.open], claim[found.open]
    claimants = np.argsort(claim, kind="stable")[np.count_nonzero(claim == 0) :]
    drawn, stays = np.empty(found.draws.shape, np.int32), np.zeros(len(person))
    for draw, label in enumerate(found.draws):
        strongest = np.full(len(person), -1)
        np.maximum.at(strongest, label[claimants], np.arange(len(claimants)))
        drawn[draw] = np.where(strongest[label] >= 0, person[claimants[strongest[label]]], people + label)
        part = np.unique(person.astype(np.int64) << 32 | label, return_inverse=True)[1]
        stays += 2 * (np.bincount(part, size)[part] - 1) >= total - 1
    probability = np.ones(len(found.best))
    probability[found.open] = stays / len(found.draws)
    return drawn, probability
