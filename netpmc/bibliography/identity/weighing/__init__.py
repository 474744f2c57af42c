"""Who is who by the weight of the evidence, wherever IDs leave it open."""

from dataclasses import replace

import numpy as np

from netpmc.bibliography.corpus import Corpus
from netpmc.bibliography.identifiers import NAME
from netpmc.bibliography.identity.identities import Identities
from netpmc.bibliography.identity.matching.lexicon import Lexicon
from netpmc.bibliography.identity.matching.linking import clusters, links
from netpmc.bibliography.identity.matching.model import shipped
from netpmc.bibliography.identity.matching.pieces import Pieces
from netpmc.bibliography.identity.roster import Member
from netpmc.bibliography.identity.verdicts import Bearers, Verdict
from netpmc.bibliography.identity.weighing.certainties import (
    settled_authorships,
    with_ids_and_verdicts,
    with_roster,
)
from netpmc.bibliography.identity.weighing.people import corpus_of
from netpmc.bibliography.names import name_key


def weighed(
    bearers: Bearers,
    identities: Identities,
    verdicts: list[Verdict],
    members: list[Member],
    other_spellings: list[tuple[int, int, str]],
) -> Corpus:
    """The corpus of `bearers` has the people that IDs, full names and aliases give."""
    exact, model = bearers.corpus, shipped()
    settled = settled_authorships(exact, identities, verdicts)
    names = [author.name for author in exact.authors]
    # A disambiguation page is nobody whom a name could join.
    for at in np.flatnonzero(settled & np.array([person.pooled for person in exact.people])[exact.person]):
        names[at] = f"pooled{exact.person[at]}"
    known = np.where(settled, exact.person, len(exact.people) + np.arange(len(names)))
    pieces = Pieces.of(Lexicon(names, model), known, exact.paper)
    pieces = with_ids_and_verdicts(pieces, exact, settled, verdicts, identities.conflated)
    # A name that several people with IDs bear stays ambiguous.
    listed = {
        member.person: own
        for member in sorted(members, key=lambda member: member.person)
        if (own := bearers(member.person)) and len(set(exact.person[own][settled[own]].tolist())) < 2
    }
    pieces = with_roster(pieces, list(listed.values()))
    further = [(int(exact.starts[paper]) + position, name) for paper, position, name in other_spellings]
    corpus = corpus_of(
        exact, settled, clusters(links(exact.papers, pieces, model)), further, pieces.lexicon.parsed
    )
    meant = {
        f"{NAME}:{name_key(member.name)}": corpus.people[np.bincount(corpus.person[own]).argmax()].id
        for member, own in listed.items()
        if not member.id
    }
    return replace(corpus, redirects=corpus.redirects | meant)
