"""What the start of a file says about its format, also where that is one that netpmc does not read."""

import re
from pathlib import Path

from netpmc.core.errors import InputError
from netpmc.core.files import PathLike
from netpmc.io.text import head_bytes

_XML_PROLOG = r"(?:\s|<\?.*?\?>|<!--.*?-->)*+"
_SIGNATURES = {
    "graphml": rf"(?s)(?=\s*<){_XML_PROLOG}(?:<!DOCTYPE.*?)?<(?:\w+:)?graphml\b",
    "gexf": rf"(?s)(?=\s*<){_XML_PROLOG}(?:<!DOCTYPE.*?)?<(?:\w+:)?gexf\b",
    "mtx": r"(?i)\s*%%?MatrixMarket",
    "pajek": r"(?i)(?:\s|[%#].*+|/\*.*+)*+\*(?:network|vertices|edges|arcs)",
    "gml": r'(?i)(?:\s|#.*+|(?!graph\b)[a-z]\w*+[ \t]++(?:"[^"]*+"|[\d.]++))*+graph\s*\[',
    "json": r'\s*(?:\{\s*["}]|\[\s*[\[\]{])',
    "gdf": r"(?i)(?:\s|#.*+)*+(?:node|edge)def\s*>",
    "dl": r"(?i)\s*dl[\s,:]+(?:title\b.*\s+)?(?:n[rmc]?[\s=]+\d|format\b|labels\b)",
}
_REFUSED_TEXT = {
    rf"(?is){_XML_PROLOG}<(?:!doctype html|html)": "a web page; download the data file itself",
    r"(?is)\s*<.*?xgmml": "in Cytoscape's XGMML; export it as GraphML or as Cytoscape.js JSON",
    r"(?s)\s*<(?:\?xml|!--|!DOCTYPE|!ENTITY|!ELEMENT|[\w:-]+(?:\s+[\w:]+=|>\s*<))": (
        "XML, but not GraphML, GEXF, or records that netpmc knows, such as PubMed's, EndNote's and DBLP's; "
        "export a graph as GraphML, and publications as RIS or BibTeX"
    ),
    r"version https://git-lfs": "only a Git LFS pointer; fetch the file with git lfs pull",
    r'(?is)(?:\s|(?://|#)[^\n]*+|/\*.*?\*/)*+(?:strict\s+)?(?:di)?graph(?:\s+(?:[\w.]+|"[^"]*"))?\s*\{': (
        "in Graphviz's format; convert it to GML with Graphviz's gv2gml"
    ),
    r"(?i)\s*\*(?:node|tie) (?:data|properties)": "in NetDraw's VNA format; save it for Pajek or as DL",
    r"(?:\d+ [^\d\s].*\n){2,}+#\n\d+ \d": "in the Trivial Graph Format; save it as GraphML",
    r'\s*\(tlp\s+"': "in Tulip's format; export it as GML",
    r"(?m)(?:c\b.*\n)*p (?:edge|col|sp) \d+ \d+": (
        "in the DIMACS format; keep the lines of edges, and remove the letter in front of each"
    ),
    r"\{\\rtf": "a rich-text document; export the publications as RIS or BibTeX",
    r"(?s).{0,3000}?\\bibitem": "a typeset LaTeX bibliography; give the .bib file that it was made from",
    r"(?s).{257}ustar": "a tar archive; unpack it first",
}
_REFUSED_BYTES = {
    b"%PDF-": "a PDF document; export the publications as RIS or BibTeX, or the ties as CSV",
    b"7z\xbc\xaf": "a 7z archive; unpack it first",
    b"Rar!": "a RAR archive; unpack it first",
    b"\x28\xb5\x2f\xfd": "compressed with Zstandard; unpack it first",
    b"SQLite format": "an SQLite database; export its table as CSV",
    b"RDX": "saved by R; write its table with write.csv",
    b"X\n\0\0\0": "saved by R; write its table with write.csv",
    b"\x93NUMPY": "a NumPy file; give netpmc.analyze the array from numpy.load",
    b"\x80\x04\x95": "a Python pickle, which could run code; if you trust it, load it and analyse the graph",
}


def signed_format(head: str) -> str | None:
    return next((name for name, signature in _SIGNATURES.items() if re.match(signature, head)), None)


def refuse_other_formats(path: PathLike, head: str) -> None:
    start = head_bytes(path)
    kinds = [
        kind
        for mark, kind in _REFUSED_BYTES.items()
        if start.startswith(mark) and (b"\0" in start or b"%" in mark)
    ]
    kinds += [kind for signature, kind in _REFUSED_TEXT.items() if re.match(signature, head)]
    if kinds:
        raise InputError(f"{path} is {kinds[0]}")
    if head.strip() and (suffix := suffix_of(path)) in (".gml", ".graphml", ".gexf", ".json", ".bib", ".ris"):
        raise InputError(
            f"{path} does not start as a {suffix} file does; if it lists edges, use --format edges"
        )


def suffix_of(path: PathLike) -> str:
    return Path(re.sub(r"\.(gz|bz2|xz)$", "", Path(path).name.lower())).suffix
