"""`netpmc analyze` and `netpmc scan` from the shell."""

import json
import signal
import subprocess
import sys

import pytest

import netpmc

NETPMC = [sys.executable, "-m", "netpmc"]


def test_the_main_job(cli, tmp_path):
    outcome = cli("analyze", "karate", "-o", tmp_path / "report.html")
    assert outcome.code == 0
    assert "0.419790" in outcome.out
    assert "4 communities" in outcome.out
    assert [path.name for path in tmp_path.iterdir()] == ["report.html"]


def test_json_holds_what_python_gives(cli):
    flags = [
        "--temperature",
        "1/1000",
        "--unweighted",
        "--resolution",
        "1.5",
        "--seed",
        "3",
        "--samples",
        "20",
    ]
    printed = json.loads(cli("analyze", "lesmis", "--json", *flags).out)
    result = netpmc.analyze("lesmis", None, 1.5, temperature=1 / 1000, seed=3, samples=20)
    assert (printed["n_nodes"], printed["n_edges"], printed["temperature"]) == (77, 254, 0.001)
    assert printed["modularity"] == pytest.approx(result.modularity)
    assert {row["node"]: row["confidence"] for row in printed["nodes"]} == result.nodes.confidence.to_dict()


def test_constraints_name_numbered_nodes(cli):
    printed = json.loads(
        cli("analyze", "karate", "--json", "--together", 0, 33, "--apart", 0, 1, "--samples", 5).out
    )
    community = {row["node"]: row["community"] for row in printed["nodes"]}
    assert community[0] == community[33] != community[1]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["karate", "--temperature", "1/0"], "1/0"),
        (["karate", "--samples", "0"], "samples must be"),
        (["karate", "--noise", "loud"], "--noise"),
        (["karate", "--together", "0", "99"], "unknown node '99'"),
        (["karate", "-o", "no/such/folder/report.html"], "does not exist"),
        (["absent.csv"], "absent.csv"),
    ],
)
def test_bad_input_exits_2_with_one_message(cli, arguments, cause):
    outcome = cli("analyze", *arguments)
    assert (outcome.code, outcome.out) == (2, "")
    assert cause in outcome.err
    assert len(outcome.err.splitlines()) == 1


def test_an_input_is_never_written_over(cli, tmp_path):
    edges = tmp_path / "edges.csv"
    edges.write_text("a,b\nb,c\n")
    outcome = cli("analyze", edges, "-o", edges)
    assert outcome.code == 2
    assert edges.read_text() == "a,b\nb,c\n"


def test_scan(cli, tmp_path):
    outcome = cli("scan", "karate", "--values", "1/2,0.6,1", "--samples", 5, "-o", tmp_path / "scan.csv")
    assert outcome.code == 0
    assert len((tmp_path / "scan.csv").read_text().splitlines()) == 4


def test_help_imports_no_heavy_library():
    script = """
import sys
from netpmc.cli.main import COMMANDS, run
assert {run([*command, "--help"]) for command in [[], *([name] for name in COMMANDS)]} == {0}
heavy = {"numpy", "scipy", "pandas", "numba", "networkx", "igraph", "requests", "lxml"}
sys.exit(", ".join(heavy & set(sys.modules)) or 0)
"""
    finished = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert finished.returncode == 0, finished.stderr


def test_ctrl_c_leaves_the_old_report_and_nothing_else(tmp_path):
    report = tmp_path / "report.html"
    report.write_text("old")
    command = [*NETPMC, "analyze", "karate", "--samples", "5000000", "-o", report]
    with subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert any("Sampling" in line for line in process.stderr)
        process.send_signal(signal.SIGINT)
        assert process.stderr.read().strip() == "interrupted"
    assert process.returncode == 130
    assert list(tmp_path.iterdir()) == [report]
    assert report.read_text() == "old"
