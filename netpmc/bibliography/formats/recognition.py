"""Telling a bibliography's format from the start of its content."""

import re
from enum import Enum, auto

from netpmc.bibliography.formats import scopus_text, tagged, xml_records
from netpmc.bibliography.formats.dblp.challenge import is_web_page
from netpmc.bibliography.formats.tables import lists_publications
from netpmc.bibliography.formats.vocabulary import meanings
from netpmc.core.files import PathLike
from netpmc.io.graphs.signatures import signed_format
from netpmc.io.options import FileOptions
from netpmc.io.tables.headers import named_ends
from netpmc.io.tables.workbooks import is_workbook
from netpmc.io.text import read_head


class Format(Enum):
    BIBTEX = auto()
    TAGGED = auto()
    SCOPUS_TEXT = auto()
    TABLE = auto()
    JSON = auto()
    XML = auto()
    DBLP_PERSON = auto()
    DBLP_SEARCH = auto()
    DBLP_DUMP = auto()
    WEB_PAGE = auto()


_XML_ROOT = re.compile(r"(?:\s|<\?.*?\?>|<!--.*?-->)*+<(?:!DOCTYPE\s+)?([A-Za-z][\w:]*+)(?! \d)", re.S)
_XML_ROOTS = {"dblpperson": Format.DBLP_PERSON, "dblp": Format.DBLP_DUMP}
_DBLP_RECORD = re.compile(r"<(www|article|inproceedings)\s[^>]*\bkey=")
_JSON_START = re.compile(r'\s*(\[\s*(null,\s*)*+)*\{\s*"')
_JSON_GRAPH = re.compile(r'"(nodes|edges|network|adjacency|elements)"\s*:\s*[\[{]|"source_id"\s*:\s*\d')
_JSON_KEY = re.compile(r'"([^"\\]{1,40})"\s*:')
_JSON_MARK = re.compile(
    r'"(authorships|bindings|vars|creators)"\s*:\s*\[|"hits"\s*:\s*\{|openalex\.org/W|"db_response_time_ms"'
    r'|"message-type"\s*:\s*"work|"paperId"|"(?i:authors|authorString|author_display)"\s*:|"author"\s*:\s*\['
)
_BIBTEX = r"^[ \t]*@\w+\s*[{(]\s*+[^\n={}]*?(?:,\s*[\w-]+\s*=|,\s*$|=)"
_OTHER_MARKS = {_BIBTEX: Format.BIBTEX, scopus_text.MARK: Format.SCOPUS_TEXT}


def tell_format(path: PathLike, encoding: str | None, options: FileOptions | None = None) -> Format | None:
    """None for a file that is no bibliography."""
    options = options or FileOptions(encoding=encoding)
    if not is_workbook(path):
        head = read_head(path, encoding)
        if is_web_page(head):
            return Format.WEB_PAGE if re.search(r"dblp|not a bot", head, re.I) else None
        if _JSON_START.match(head):
            return Format.JSON if _has_publications(head) else None
        if signed_format(head):
            return None
        if root := _XML_ROOT.match(head):
            return _xml_format(root[1], head)
        if mark := earliest_mark(head):
            return _OTHER_MARKS.get(mark, Format.TAGGED)
    return Format.TABLE if lists_publications(path, options) else None


def tagged_dialect(text: str) -> tagged.Dialect:
    mark = earliest_mark(text)
    return next(dialect for dialect in tagged.DIALECTS.values() if dialect.mark == mark)


def xml_dialect(head: str) -> xml_records.Dialect | None:
    return next((dialect for dialect in xml_records.DIALECTS if re.search(dialect.mark, head)), None)


def earliest_mark(head: str) -> str | None:
    """An abstract or a note may quote another format, so the earliest decides. Mere labels come last."""
    *marks, labels = [*_OTHER_MARKS, *(dialect.mark for dialect in tagged.DIALECTS.values())]
    if not re.search("[A-Za-z]{2}|【", head):
        return None
    found = {mark: match.start() for mark in marks if (match := re.search(mark, head, re.M))}
    if found:
        return min(found, key=found.__getitem__)
    return labels if re.search("^[^#%\n]{1,40}[:：]", head, re.M) and re.search(labels, head, re.M) else None


def _has_publications(json_head: str) -> bool:
    keys = list(dict.fromkeys(_JSON_KEY.findall(json_head)))
    if _JSON_GRAPH.search(json_head) or named_ends(keys[:5]):
        return False
    found = meanings(keys).keys()
    return bool(_JSON_MARK.search(json_head) or ("title" in found and found & {"authors", "author", "doi"}))


def _xml_format(root: str, head: str) -> Format | None:
    if root == "result" and "<hits" in head:
        return Format.DBLP_SEARCH
    if root in _XML_ROOTS or _DBLP_RECORD.search(head):
        return _XML_ROOTS.get(root, Format.DBLP_DUMP)
    return Format.XML if xml_dialect(head) else None
