"""Lists of authors in every style, from people whose names are known."""

import csv
import io
import random

import pytest

import netpmc
from netpmc.bibliography.reading import read_publications
from netpmc.io.held import Held

GIVEN = ["Ada", "Bo", "Mary Ann", "Jean-Luc", "Zoë", "Li", "Omar K.", "Nils", "Ines", "Ravi", "Yu"]
FAMILY = [
    "Quill",
    "van der Tarn",
    "García Vole",
    "McWren",
    "O'Moss",
    "Wu",
    "AlZinn",
    "Fern-Ash",
    "Ørn",
    "Reed",
    "Oak",
]


def initials(given, mark=""):
    return "".join(word[0] + mark for word in given.replace("-", " ").split())


NAMES = {
    "Ada Quill": lambda given, family: f"{given} {family}",
    "Quill, Ada": lambda given, family: f"{family}, {given}",
    "Quill A.": lambda given, family: f"{family} {initials(given, '.')}",
    "Quill, A.": lambda given, family: f"{family}, {initials(given, '.')}",
    "Quill A": lambda given, family: f"{family} {initials(given)}",
    "A. Quill": lambda given, family: f"{initials(given, '.')} {family}",
    "QUILL, ADA": lambda given, family: f"{family}, {given}".upper(),
}
# What stands between two names, and before the last.
MARKS = [(mark, mark) for mark in ("; ", ", ", " and ", " & ", "|", "/", " · ", "\n", "；", " - ")]
MARKS += [(", ", last) for last in (" and ", ", and ", ", & ", " y ")]


def table_of(cells):
    csv.writer(text := io.StringIO()).writerows([("title", "authors"), *enumerate(cells)])
    return read_publications([Held("a.csv", text.getvalue().encode())], None).publications


def names_in(*cells):
    return [[author.name for author in paper.authors] for paper in table_of(cells)]


@pytest.mark.parametrize("style", NAMES)
def test_teams_come_back_whatever_separates_them(style):
    rng = random.Random(style)
    teams = [
        list(zip(rng.sample(GIVEN, 5), rng.sample(FAMILY, 5), strict=True))[: 1 + n % 5] for n in range(40)
    ]
    written = [[NAMES[style](*name) for name in team] for team in teams]
    for mark, last in MARKS:
        cells = [last.join(filter(None, [mark.join(team[:-1]), team[-1]])) for team in written]
        for cell, team, found in zip(cells, teams, names_in(*cells), strict=True):
            assert len(found) == len(team), cell
            assert all(
                name.lower().endswith(family.lower()) for name, (_, family) in zip(found, team, strict=True)
            ), cell


@pytest.mark.parametrize(
    "cell",
    [
        "Ada Quill (ada@example.org), Bo Tarn <bo@example.org>",
        "Ada Quill1,2, Bo Tarn3*",
        "Ada Quill, PhD, Bo Tarn, MD",
        "Ada\u200b Quill;\u00a0Bo Ta\u00adrn",
        "Quill, Ada; Tarn, Bo (eds.)",
        "Ada Quill &amp; Bo Tarn",
        "['Ada Quill', 'Bo Tarn']",
        'c("Ada Quill", "Bo Tarn")',
        "[{'name': 'Ada Quill'}, {'name': 'Bo Tarn'}]",
        "Quill, Ada, and Bo Tarn",
        "Ada QuillBo Tarn",
        "<b>Ada Quill</b><sup>1,2</sup>, <a href='x'>Bo Tarn</a>",
        "**Ada Quill**, \\*__Bo Tarn__",
        "[Ada Quill](https://example.org/ada)#, Bo Tarn+",
        "Ada Quill$^{1,2}$ and Bo Tarn^3^",
        "Ada Quill<br>Bo Tarn",
        "Ada Quill, Bo Tarn (2021).",
        "Ada Quill, Bo Tarn. 2021.",
        "with Prof. Dr. Ada Quill and Bo Tarn.",
        "Ada Quill, Bo Tarn\u00a0- Journal of Moss…, 2021 - example.org",
        "Ada Quill (1 and 2), Bo Tarn (2) ((1) Moss Lab, (2) Toy)",
        "Quill, Ada, 1950-; Tarn, Bo, author; Not available",
        "Quill, Ada::a1-b2::600||Tarn, Bo [0000-0002-0000-000X]",
        "[Ada Quill, Bo Tarn]",
        "1. Ada Quill 2. Bo Tarn",
        "Ada Quill, Toy University, Toy Land; Bo Tarn: Moss Institute",
        "[Author(id=1, name='Ada Quill'), Author(id=2, name='Bo Tarn')]",
        '{"Ada Quill","Bo Tarn"}',
        "[Result.Author('Ada Quill'), Result.Author('Bo Tarn')]",
        "[['Quill', 'Ada', ''], ['Tarn', 'Bo', '']]",
        "[('Ada Quill', '1001'), ('Bo Tarn', 'Toy University')]",
        "[{'literal': 'Ada Quill, Bo Tarn'}]",
    ],
)
def test_what_stands_beside_names_is_left_out(cell):
    assert names_in(cell) == [["Ada Quill", "Bo Tarn"]]


def test_brackets_hold_workplaces_only_where_many_names_have_them():
    assert names_in("Ada Quill (Moss), Bo Tarn (Toy)", "Ada Quill (Toy)") == [
        ["Ada Quill", "Bo Tarn"],
        ["Ada Quill"],
    ]
    assert names_in("Ada Quill (Addie)", "Bo Tarn")[0] == ["Ada Quill (Addie)"]


def test_a_line_break_may_wrap_a_list_or_separate_names():
    wrapped, broken, _ = names_in(
        "Ada Quill, Bo\n  Tarn and\n  Cy Vole", "Ada Quill\nBo Tarn", "Bo Tarn, Cy Vole"
    )
    assert wrapped == ["Ada Quill", "Bo Tarn", "Cy Vole"] and broken == ["Ada Quill", "Bo Tarn"]


@pytest.mark.parametrize(
    "cell", ["Das S., Quill A., Tarn B.", "Quill AL, Tarn B, Vole C.", "Le Q, Du C, Quill A"]
)
def test_names_and_initials_that_look_like_particles(cell):
    assert len(names_in(cell, "Quill A, Tarn B, Vole CD, Wren DH")[0]) == 3


def test_one_author_with_two_given_names_among_lists_of_pairs():
    assert names_in("Quill, Mary Ann", *["Tarn, Bo, Vole, Cy K."] * 5)[0] == ["Mary Ann Quill"]


def test_a_full_stop_ends_a_list_or_an_abbreviation():
    assert names_in("Bo Wu.", "Ada Quill.", "Cy Vole.")[0] == ["Bo Wu"]
    assert names_in("Wu, Yu.", "Quill, A.", "Vole, C.")[0] == ["Yu. Wu"]


def test_numbers_in_a_list_of_ids_are_no_years():
    assert names_in("5, 17, 2001", "[17, 2002]") == [["5", "17", "2001"], ["17", "2002"]]


def test_an_empty_cell_from_r_is_nobody():
    assert names_in("Ada Quill; Bo Tarn", "NA") == [["Ada Quill", "Bo Tarn"]]


def test_what_was_not_understood_beside_a_name_is_noted(caplog):
    names_in("Ada Quill; Bo Tarn", "Ada Quill; Cy Vole=>lead")
    assert "may hold more than a name, such as 'Cy Vole=>lead'" in caplog.text


def test_crossref_s_affiliations_among_the_authors_are_nobody():
    listed = [{"given": "Ada", "family": "Quill"}, {"name": "Toy University"}, {"name": "Moss Consortium"}]
    assert names_in(str([one | {"sequence": "first"} for one in listed])) == [
        ["Ada Quill", "Moss Consortium"]
    ]


@pytest.mark.parametrize("end", ["…", ", ...", " et al.", "; et al", " and others", ", +3 authors"])
def test_a_cut_list_is_marked(end):
    (paper,) = table_of([f"Ada Quill, Bo Tarn{end}"])
    assert paper.cut_short and [author.name for author in paper.authors] == ["Ada Quill", "Bo Tarn"]


@pytest.mark.parametrize(
    "name", ["Food and Drug Administration", "Santiago Ramón y Cajal", "Jean LeBlanc Smith", "卡尔·马克思"]
)
def test_one_name_is_not_split(name):
    assert names_in(name, "Ada Quill, Bo Tarn", "Cy Vole")[0] == [name]


@pytest.mark.parametrize(
    ("field", "names"),
    [
        ("Quill, Jr, N. Ada", ["N. Ada Quill Jr"]),
        ("B. Tarn and ", ["B. Tarn"]),
        ("Vole C., Juan C. and Quill, Ada", ["Juan C. Vole C.", "Ada Quill"]),
    ],
)
def test_bibtex_keeps_its_own_rules(write, field, names):
    text = f"@book{{a, author={{{field}}}}}\n@book{{b, author={{Wren, Di and Zinn, Flo}}}}"
    paper = read_publications([write("a.bib", text)], None).publications[0]
    assert [author.name for author in paper.authors] == names


@pytest.mark.parametrize(
    ("ids", "expected"),
    [("1;;3", ["1", "", "3"]), (";2;3;", ["", "2", "3"]), ("1;2;", ["1", "2", ""]), ("1;3", ["", "", ""])],
)
def test_a_missing_id_shifts_no_other(write, ids, expected):
    path = write("a.csv", f'Authors,Author(s) ID,Title\n"Quill A., Tarn B., Vole C.",{ids},Moss')
    (paper,) = read_publications([path], None).publications
    assert [author.id.removeprefix("scopus:") for author in paper.authors] == expected


def test_one_senseless_file_among_several_stops_the_reading(write):
    good = write("good.csv", "title,authors\nMoss,Ada Quill; Bo Tarn\n")
    rows = "".join(f"T{n},Ada Quill ~ Bo Tarn ~ {given} Vole\n" for n, given in enumerate(GIVEN))
    odd = write("odd.csv", f"title,authors\n{rows}")
    with pytest.raises(netpmc.InputError, match="odd.csv: whole lists.*--authors-separator"):
        netpmc.read([good, odd])
    assert netpmc.read(odd, authors_separator="~").degree["Ada Quill"] == 12


def test_a_column_of_first_authors_stops_the_reading(write):
    rows = "".join(f"Title {n},Ada Quill,Ada Quill; Bo Tarn\n" for n in range(40))
    path = write("a.csv", f"title,author,team\n{rows}")
    with pytest.raises(netpmc.InputError, match="almost no ties.*'author'.*--authors-column"):
        netpmc.read(path)
    assert list(netpmc.read(path, authors_column="team").edges) == [("Ada Quill", "Bo Tarn")]
    assert list(netpmc.read(path, authors_separator=";")) == ["Ada Quill"]


@pytest.mark.parametrize(
    ("cell", "names"),
    [
        ("By RT, Quill A", ["R. T. By", "A. Quill"]),
        ("Ada Quill; A*MOSS Team; Toy Corp.", ["Ada Quill", "A*MOSS Team", "Toy Corp."]),
        ("Quill, Ada~B.; Tarn, Bo", ["Ada B. Quill", "Bo Tarn"]),
        ("Ada QuillBo Tarn K.Cyrus Vole", ["Ada Quill", "K. Bo Tarn", "Cyrus Vole"]),
        (
            "Quill, A., Tarn, B., Moss, Vole, C., Wren, D. and Zinn, F.",
            ["A. Quill", "B. Tarn", "Moss", "C. Vole", "D. Wren", "F. Zinn"],
        ),
        (
            "[{'literal': 'Moss, Fern and Reed'}, {'literal': 'Toy, LLC'}]",
            ["Moss, Fern and Reed", "Toy, LLC"],
        ),
        ("[{'name': 'Toy Hospital Trial Group', 'sequence': 'first'}]", ["Toy Hospital Trial Group"]),
    ],
)
def test_cleaning_and_splitting_leave_names_whole(cell, names):
    assert names_in(cell) == [names]


def test_lines_that_each_hold_one_name_are_not_wrapped():
    inverted, single, _ = names_in("Quill, Ada\nTarn, Bo", "Moss\nAda Quill", "Bo Tarn, Cy Vole")
    assert inverted == ["Ada Quill", "Bo Tarn"] and single == ["Moss", "Ada Quill"]


@pytest.mark.parametrize("ids", [("A11", "A22"), ("0000-0002-0000-0001", "0000-0002-0000-001X")])
def test_ids_in_brackets_keep_namesakes_apart(ids):
    text = "title,authors\n" + "".join(f"On {one},Ada Quill; Min Wu ({one})\n" for one in ids)
    assert len(netpmc.read(io.StringIO(text))) == 3
