import gzip
import json

import pytest
from support import shared

TRIANGLE = "source,target,weight\nAda,Bo,2\nBo,Cy,1\nAda,Cy,-3\n"
CPLIB = "4\n5 -2 -2\n1 -3\n4\n"


@pytest.fixture
def write(tmp_path):
    def call(content, name="input.txt"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return call


@pytest.mark.parametrize("solver", ["auto", "kl", "cgc", "exact", "pulp:highs"])
def test_a_signed_edge_list(cli, write, solver):
    outcome = cli("solve", write(TRIANGLE, "ties.csv"), "--solver", solver, "--seed", 3, "--json")
    found = json.loads(outcome.out)
    assert (found["nodes"], found["labels"]) == (["Ada", "Bo", "Cy"], [0, 0, 1])
    assert (found["cost"], found["weight_inside"], found["n_clusters"]) == (-2, 2, 2)
    assert found["optimal"] == (found["lower_bound"] == -2) == solver.startswith(("exact", "pulp"))


def test_the_summary_says_what_is_proven(cli, write):
    path = write(TRIANGLE, "ties.csv")
    guessed, proven = cli("solve", path).out, cli("solve", path, "--solver", "exact").out
    assert "Cost -2 with 2 clusters" in proven and "proven optimal" in proven and "Ada, Bo" in proven
    assert "no cost is below -3, a gap of 1" in guessed and "--solver exact" in guessed


@pytest.mark.parametrize(
    "content",
    [
        CPLIB,
        "\n 4 \r\n5\t-2 -2 1\r\n-3 4.0\r\n\r\n",
        CPLIB.encode("utf-8-sig"),
        CPLIB.encode("utf-16"),
        gzip.compress(CPLIB.encode(), mtime=0),
    ],
    ids=["plain", "wrapped", "bom", "utf-16", "gzip"],
)
def test_a_cplib_file_however_it_was_saved(cli, write, content):
    found = json.loads(cli("solve", write(content), "--solver", "exact", "--json").out)
    assert (found["labels"], found["cost"], found["optimal"]) == ([0, 0, 1, 1], -6, True)


def test_real_files(cli):
    cars = json.loads(cli("solve", shared("multicut/cars.txt"), "--solver", "exact", "--json").out)
    tribes = json.loads(cli("solve", shared("signed/gahuku-gama.konect"), "--solver", "exact", "--json").out)
    assert (cars["cost"], cars["weight_inside"], cars["optimal"]) == (-185, 1501, True)
    assert (tribes["cost"], tribes["n_clusters"], tribes["optimal"]) == (-27, 3, True)


def test_a_time_limit_gives_a_bound(cli):
    outcome = cli(
        "solve", shared("multicut/corr40-1.txt"), "--solver", "exact", "--time-limit", "1/10", "--json"
    )
    found = json.loads(outcome.out)
    assert found["lower_bound"] < -2183 <= found["cost"]
    assert not found["optimal"]


def test_names_in_an_lp_file_stay_in_their_comments(cli, write, tmp_path):
    path = write(TRIANGLE.replace("Cy", "Čech"), "ties.csv")
    assert cli("solve", path, "--write-lp", tmp_path / "ties.lp").code == 0
    lines = (tmp_path / "ties.lp").read_text("ascii").splitlines()
    assert lines[1:4] == ["\\ node 0: 'Ada'", "\\ node 1: 'Bo'", "\\ node 2: '\\u010cech'"]
    assert " -3.0 x_0_2" in lines


@pytest.mark.parametrize(
    ("content", "flags", "message"),
    [
        ("4\n5 -2 -2\n1 -3\n", [], "4 nodes, which has 6 weights, but 5 follow"),
        ("999999999\n1\n", [], "but 1 follow"),
        ("\n3\n1 2\nnan\n", [], "line 4: 'nan' is not a weight"),
        ("0\n", [], "at least 1"),
        (CPLIB, ["--unweighted"], "is a CP-Lib file"),
        (CPLIB, ["--solver", "fast"], "solver must be one of"),
        (CPLIB, ["--time-limit", "-1"], "must be a positive number"),
        (CPLIB, ["--write-lp", "no/such/folder.lp"], "does not exist"),
    ],
)
def test_bad_input_gets_one_message(cli, write, content, flags, message):
    outcome = cli("solve", write(content), *flags)
    assert (outcome.code, outcome.out) == (2, "")
    assert message in outcome.err


def test_the_input_is_not_overwritten(cli, write):
    path = write(CPLIB)
    assert cli("solve", path, "--write-lp", path).code == 2
    assert path.read_text() == CPLIB


def test_a_graph_without_repulsion_points_to_analyze(cli):
    outcome = cli("solve", "karate")
    assert "Cost 0 with 1 cluster" in outcome.out
    assert "use netpmc analyze" in outcome.err
