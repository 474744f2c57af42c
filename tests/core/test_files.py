"""No command writes over a file that it reads."""

import os
import shutil

import pandas as pd
import pytest
from support import ROOT

import netpmc
from netpmc.core.files import expand_patterns

QUICK = ("--samples", 4, "--workers", 1, "--rewirings", 0)
EDGES = "source,target,weight\na,b,1\nb,c,2\nc,a,1\nc,d,3\n"
PAPERS = 'Authors,Title,Year\n"Doe, Jane; Roe, Max",Knots,2020\n"Roe, Max; Poe, Ed",Loops,2021\n'


@pytest.fixture
def home(tmp_path, monkeypatch):
    (tmp_path / "dir").mkdir()
    files = {
        "dir/scopus.csv": PAPERS,
        "edges.csv": EDGES,
        "roster.csv": "name\nJane Doe\nMax Roe\n",
        "aliases.csv": "alias,name\nEd Poe,Max Roe\n",
        "groups.csv": "node,community\na,1\nb,1\nc,2\nd,2\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    (tmp_path / "packed").mkdir()
    shutil.make_archive(str(tmp_path / "packed" / "export"), "zip", tmp_path / "dir")
    # What a file holds decides how it is read, whatever its name.
    shutil.copy(tmp_path / "packed" / "export.zip", tmp_path / "archive.json")
    (tmp_path / "books").mkdir()
    pd.read_csv(tmp_path / "dir" / "scopus.csv").to_excel(tmp_path / "books" / "papers.xlsx", index=False)
    pd.read_csv(tmp_path / "roster.csv").to_excel(tmp_path / "roster.xlsx", index=False)
    (tmp_path / "link.csv").symlink_to(tmp_path / "edges.csv")
    os.link(tmp_path / "edges.csv", tmp_path / "twin.csv")
    monkeypatch.chdir(tmp_path)
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    return tmp_path


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    "line",
    [
        "analyze dir -o dir/scopus.csv",
        "analyze dir/*.csv -o ./dir/../dir/scopus.csv",
        "analyze edges.csv --output=~/edges.csv",
        "analyze ~/edges.csv -o r.html -o edges.csv",
        "analyze edges.csv -o link.csv",
        "analyze link.csv -o twin.csv",
        "analyze dir --roster ~/roster.csv -o roster.csv",
        "analyze dir --aliases aliases.csv -o ~/aliases.csv",
        "analyze edges.csv --partition groups.csv -o ~/groups.csv",
        "analyze books -o books/papers.xlsx",
        "analyze books/*.xlsx -o ~/books/papers.xlsx",
        "analyze dir --roster roster.xlsx -o ~/roster.xlsx",
        "analyze ~/archive.json -o archive.json",
        "solve packed --write-lp packed/export.zip",
        "scan dir -o dir/scopus.csv",
        "people dir -o dir/scopus.csv",
        "people dir --aliases ~/aliases.csv -o aliases.csv",
        "timeline dir --periods 2 -o dir/scopus.csv",
        "timeline books --periods 2 -o ~/books/papers.xlsx",
        "timeline dir --periods 2 --roster roster.csv -o ~/roster.csv",
        "dblp --from ~/archive.json -o archive.json",
        "solve edges.csv --write-lp=~/edges.csv",
        "solve dir --write-lp dir/scopus.csv",
    ],
)
def test_an_output_that_is_an_input_is_refused(cli, home, line):
    before = contents(home)
    outcome = cli(*line.split())
    assert (outcome.code, contents(home)) == (2, before)
    assert "is also an input" in outcome.err


def test_a_saved_result_and_a_checkpoint_are_inputs_too(cli, home):
    assert cli("analyze", "edges.csv", *QUICK, "-o", "r.netpmc", "--checkpoint", "c.json").code == 0
    before = contents(home)
    assert "is also an input" in cli("report", "r.netpmc", "-o", "~/r.netpmc").err
    assert (
        "is also an input"
        in cli("analyze", "edges.csv", *QUICK, "--checkpoint", "c.json", "-o", "~/c.json").err
    )
    assert contents(home) == before


def test_a_file_behind_standard_input_is_an_input(cli, home, monkeypatch):
    with open("edges.csv") as piped:
        monkeypatch.setattr("sys.stdin", piped)
        assert "is also an input" in cli("analyze", "-", "-o", "edges.csv").err
    assert (home / "edges.csv").read_text() == EDGES


def test_an_input_is_not_taken_for_a_checkpoint(cli, home):
    assert cli("analyze", "edges.csv", *QUICK, "--checkpoint", "~/edges.csv").code == 2
    assert (home / "edges.csv").read_text() == EDGES


def test_an_earlier_output_in_the_folder_is_passed_over_and_replaced(cli, home):
    for _ in range(2):
        assert cli("analyze", "dir", *QUICK, "-o", "dir/people.csv", "-o", "dir/r.json").code == 0


def test_a_program_may_write_over_what_it_has_read(home):
    netpmc.analyze("edges.csv", samples=4, workers=1, rewirings=0).save("r.netpmc")
    netpmc.load("r.netpmc").save("r.netpmc")
    assert len(netpmc.load("r.netpmc").nodes) == 4


def test_patterns_are_expanded_as_no_shell_does_on_windows(cli, home):
    (folder := home / "papers [2020]").mkdir()
    shutil.copy(ROOT / "datasets" / "example.bib", folder / "a.bib")
    (folder / "b.bib").write_text("@article{x, author={Zed One and Zed Two}, title={Z}}")
    assert expand_patterns(["~/papers [2020]/?.bib", "*.none"]) == [
        *sorted(map(str, folder.iterdir())),
        "*.none",
    ]
    assert '"Zed Two"' in cli("analyze", "papers [2020]/*.bib", *QUICK, "--json").out


def test_a_result_is_not_written_over_what_a_program_has_read(home):
    result = netpmc.analyze(netpmc.read("dir", roster="roster.csv"), samples=4, workers=1, rewirings=0)
    before = contents(home)
    for write, path in ((result.save, "~/dir/scopus.csv"), (result.to_html, "roster.csv")):
        with pytest.raises(netpmc.InputError, match="was read as an input"):
            write(path)
    assert contents(home) == before
    result.save("r.netpmc")
    netpmc.load("r.netpmc").save("r.netpmc")
    (home / "roster.csv").unlink()
    result.to_html("roster.csv")


def test_nor_is_a_timeline(home):
    path = shutil.copy(ROOT / "datasets" / "example.bib", home)
    timeline = netpmc.timeline(path, 2, samples=4, workers=1)
    for write in (timeline.save, timeline.to_html):
        with pytest.raises(netpmc.InputError, match="was read as an input"):
            write(path)
