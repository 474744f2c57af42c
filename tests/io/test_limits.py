"""Small files that ask for a lot are refused in one line."""

import pytest

import netpmc
from netpmc.bibliography.formats import entries
from netpmc.io import text


def crowd(size):
    names = " and ".join(f"Ada Quill{''.join(chr(97 + int(digit)) for digit in str(n))}" for n in range(size))
    return f"@book{{a, author={{{names}}}}}\n@book{{b, author={{Bo Tarn and Cy Vole}}}}"


@pytest.mark.parametrize(
    "content",
    [
        "*Vertices 19000000\n*Edges\n1 2\n",
        "*Vertices\n*Edges\n1 19000000\n",
        "%%MatrixMarket matrix coordinate pattern general\n19000000 19000000 1\n1 2\n",
        "dl n=19000000 format=edgelist1\ndata:\n1 2\n",
    ],
)
def test_a_header_cannot_declare_millions_of_nodes(tmp_path, content):
    (tmp_path / "a").write_text(content)
    with pytest.raises(netpmc.InputError, match="19,000,000 nodes"):
        netpmc.read(tmp_path / "a")


@pytest.mark.parametrize(("size", "advice"), [(3_000, "--max-authors 3000$"), (9_000, "--max-authors 100$")])
def test_a_crowd_of_authors_needs_a_decision(tmp_path, size, advice):
    (path := tmp_path / "a.bib").write_text(crowd(size))
    with pytest.raises(netpmc.InputError, match=f"{size:,} authors.*{advice}"):
        netpmc.read(path, names="exact")
    assert list(netpmc.read(path, max_authors=100, names="exact").edges) == [("Bo Tarn", "Cy Vole")]


def test_endless_lines_rows_and_lists(tmp_path, monkeypatch):
    monkeypatch.setattr(text, "LONGEST_LINE", 2_000_000)
    monkeypatch.setattr(entries, "LONGEST_LIST", 100)
    for content, message in (
        ("a" * 4_000_000, "line of over"),
        ("a," * 200_000, "cells"),
        (crowd(20), "list of"),
    ):
        (tmp_path / "a").write_text(content)
        with pytest.raises(netpmc.InputError, match=message):
            netpmc.read(tmp_path / "a")
