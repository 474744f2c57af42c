"""Which spellings are joined, which namesakes are split, and what no evidence overrules."""

import random
from itertools import combinations

import numpy as np
import pytest
from namesakes import BIOLOGY, PHYSICS, entry, papers_by_node, papers_of, wos, wos_file
from support import shared

import netpmc
from netpmc.api.read import as_network
from netpmc.bibliography.identity.matching.cliques import DRAWS, CliqueProblem

ORCIDS = "0000-0001-0000-0001", "0000-0002-0000-0002"


@pytest.mark.parametrize(
    ("fullest", "other"),
    [
        ("Thomas Wickert", "T. Wickert"),
        ("Thomas M. Wickert", "Thomas Wickert"),
        ("Ann B. Quill", "QUILL, AB"),
        ("Jean-Pierre Duval", "J.-P. Duval"),
        ("Xiao-Ming Zhou", "Xiaoming Zhou"),
        ("Eva van der Berg", "Berg, E. van der"),
        ("Jörg Müller", "Joerg Mueller"),
        ("Sergey Ivanov", "Sergei Ivanov"),
        ("Maria Garcia-Lopez", "Maria Garcia"),
        ("Takeshi Yamamura", "Yamamura Takeshi"),
        ("William Ashgrove", "Bill Ashgrove"),
        ("Ivan Petrov", "Иван Петров"),
    ],
)
def test_spellings_with_the_same_co_authors_are_one_node_under_the_fullest(read, fullest, other):
    graph = read(*papers_of(fullest, PHYSICS, "Plasma"), *papers_of(other, PHYSICS[:3], "Plasma waves"))
    assert set(graph) == {fullest, *PHYSICS}
    assert graph.nodes[fullest]["papers"] == 9


@pytest.mark.parametrize(
    "names",
    [
        ("Paul Wickert", "Paula Wickert"),
        ("Ann B. Quill", "Ann C. Quill"),
        ("Jian Wang", "Jianwei Wang"),
        ("Xu Li", "Xue Li"),
        ("Guojun Han", "G. C. Han"),
        ("Max King Jr.", "Max King Sr."),
        ("王伟", "王薇"),
    ],
)
def test_names_that_contradict_each_other_stay_apart_whatever_they_share(read, names):
    graph = read(*(paper for name in names for paper in papers_of(name, PHYSICS, f"Plasma {name}")))
    assert set(graph) == {*names, *PHYSICS}


def test_a_double_name_is_no_bridge_between_the_bearers_of_its_halves(read):
    names = ["Dora Nyman", "Dora Talbot Nyman", "D. Talbot", "Dennis Talbot"]
    graph = read(*(paper for name in names for paper in papers_of(name, PHYSICS, f"Plasma {name}")))
    assert {"Dora Talbot Nyman", "Dennis Talbot"} <= set(graph)


def test_an_initial_goes_to_the_bearer_whose_co_authors_it_has(read):
    graph = read(
        *papers_of("Yu Wang", PHYSICS, "Plasma"),
        *papers_of("Yi Wang", BIOLOGY, "Moss"),
        entry(["Y. Wang", *PHYSICS[:2]]),
        entry(["Y. Wang", *BIOLOGY[:2]]),
        entry(["Y. Wang", *BIOLOGY[2:]]),
    )
    assert {name: n for name, n in papers_by_node(graph).items() if "Wang" in name} == {
        "Yu Wang": 7,
        "Yi Wang": 8,
    }


def test_an_initial_that_fits_two_people_equally_is_in_doubt(write):
    entries = [*papers_of("Yu Wang", PHYSICS, "Plasma"), *papers_of("Yi Wang", PHYSICS, "Plasma")]
    path = write("a.bib", "".join([*entries, entry(["Y. Wang", *PHYSICS[:2]], year=2020)]))
    corpus = as_network(path, "weight").provenance.corpus
    (at,) = corpus.doubtful
    assert corpus.authors[at].name == "Y. Wang"
    drawn = [corpus.people[person].names[0] for person in corpus.draws[:, 0] if person < len(corpus.people)]
    assert min(drawn.count("Yu Wang"), drawn.count("Yi Wang")) > DRAWS / 4


def test_a_rare_full_name_stays_one_person_who_changes_everything(read):
    before, after = (
        papers_of("Ada Quillon", PHYSICS, "Plasma", 2005),
        papers_of("Ada Quillon", BIOLOGY, "Moss"),
    )
    assert read(*before, *after).nodes["Ada Quillon"]["papers"] == 12


def test_two_authors_of_one_paper_differ_and_get_telling_labels(read):
    together = entry(["Yang Liu", "Yang Liu"], title="On sharing a name")
    graph = read(*papers_of("Yang Liu", PHYSICS, "Plasma"), *papers_of("Yang Liu", BIOLOGY, "Moss"), together)
    namesakes = [node for node in graph if node.startswith("Yang Liu")]
    assert len(namesakes) >= 2
    assert sum(graph.nodes[node]["papers"] for node in namesakes) == 14
    assert len(read(together)) == 2


def test_affiliations_split_a_common_name(write):
    def records(team, place):
        for n, pair in enumerate(combinations(team, 2)):
            authors = ["Wang, Y.", *(", ".join(name.split()[::-1]) for name in pair)]
            yield wos(*authors, addresses=[f"[{'; '.join(authors)}] {place}."], title=f"{place[5:9]} {n}")

    text = wos_file(
        *records(PHYSICS, "Univ Oslo, Oslo, Norway"), *records(BIOLOGY, "Univ Lagos, Lagos, Nigeria")
    )
    graph = netpmc.read(write("a.txt", text))
    assert set(graph["Y. Wang (Univ Oslo)"]) == set(PHYSICS)
    assert set(graph["Y. Wang (Univ Lagos)"]) == set(BIOLOGY)


def test_orcids_join_and_split_against_all_other_evidence(write):
    text = wos_file(
        wos("Wang, Y.", "Okonjo, Amara", orcids=f"Wang, Y./{ORCIDS[0]}", title="A"),
        wos("Wang, Y.", "Zielonka, Marta", orcids=f"Wang, Y./{ORCIDS[0]}", title="B"),
        wos("Wang, Y.", "Okonjo, Amara", orcids=f"Wang, Y./{ORCIDS[1]}", title="C"),
    )
    graph = netpmc.read(write("a.txt", text))
    assert sorted(papers for node, papers in papers_by_node(graph).items() if "Wang" in node) == [1, 2]
    assert len(graph["Amara Okonjo"]) == 2
    assert list(papers_by_node(netpmc.read(write("a.txt", text), roster=[ORCIDS[0]])).values()) == [2]


def test_a_name_joins_an_id_but_two_ids_of_one_scheme_never_join(write):
    rows = "Quillon A.; Brandvold O.,1; 7,A\nQuillon A.; Brandvold O.,2; 7,B\n"
    files = [write("a.csv", "Authors,Author(s) ID,Title\n" + rows), write("b.bib", entry(["O. Brandvold"]))]
    assert papers_by_node(netpmc.read(files)) == {"1": 1, "2": 1, "7": 3}


def test_a_roster_finds_any_spelling_and_keeps_its_members_apart(read):
    entries = [*papers_of("Thomas Wickert", PHYSICS, "Plasma"), entry(["T. Wickert", *PHYSICS[:2]])]
    assert papers_by_node(read(*entries, roster=["Wickert, T."])) == {"Thomas Wickert": 7}
    both = read(*entries, roster=["T. Wickert", "Thomas Wickert"])
    assert papers_by_node(both) == {"Thomas Wickert": 6, "T. Wickert": 1}


def test_the_order_of_the_records_changes_nothing(write):
    rng = random.Random(1)
    names = [
        f"{given} {family}" for given in ("Y.", "Yu", "Yi", "J.", "Jun") for family in ("Li", "Wang", "Roe")
    ]
    entries = [entry(rng.sample(names, 3), title=f"T{n % 50}", year=2000 + n % 7) for n in range(120)]
    found = []
    for _ in range(2):
        rng.shuffle(entries)
        network = as_network(write("a.bib", "".join(entries)), "weight")
        corpus = network.provenance.corpus
        found.append(
            [network.nodes, *(part.tolist() for part in (network.edges, corpus.draws, corpus.probability))]
        )
    assert found[0] == found[1]
    assert len(corpus.doubtful)
    for people in (corpus.person, *(in_draw(corpus, draw) for draw in corpus.draws)):
        assert len(set(zip(corpus.paper.tolist(), people.tolist(), strict=True))) == len(people)


def in_draw(corpus, draw):
    people = corpus.person.copy()
    people[corpus.doubtful] = draw
    return people


def test_an_edge_alone_is_joined_as_often_as_its_log_odds_say():
    log_odds = np.array([-2.0, 0.0, 0.5, 3.0])
    one, other = np.arange(0, 8, 2), np.arange(1, 8, 2)
    draws = CliqueProblem(8, one, other, np.ones(4)).draws(log_odds)
    assert (draws[:, one] == draws[:, other]).mean(axis=0) == pytest.approx(
        1 / (1 + np.exp(-log_odds)), abs=0.015
    )


def test_the_prolific_twins_of_real_files_are_one_node_each():
    graph = netpmc.read(shared("bibliographies/bibtex/dealii-all.bib.gz"))
    for family in ("Wick", "Bangerth", "Kronbichler", "Heister", "Steinmann"):
        papers = sorted(n for node, n in papers_by_node(graph).items() if node.endswith(f" {family}"))
        assert papers[-1] > 50
        assert sum(papers[:-1]) <= 3


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_a_block_may_hold_a_syllable_and_a_name_that_only_sounds_like_it(read):
    names = ["Anna Han"] * 2 + ["Anna Hann"] * 6
    graph = read(*(entry(pair, title=pair[1]) for pair in zip(names, PHYSICS + BIOLOGY, strict=True)))
    assert sum(papers for node, papers in papers_by_node(graph).items() if "Anna" in node) == len(names)
