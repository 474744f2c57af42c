"""Records in XML. A dialect gives the paths of a record's authors and fields, in any namespace."""

import re
from typing import Any, NamedTuple

from netpmc.bibliography.formats.entries import Entry
from netpmc.core.files import PathLike
from netpmc.io.safe_xml import Element, iter_elements


class Dialect(NamedTuple):
    mark: str
    """What the start of such a file holds."""
    records: str
    """The tags of records."""
    authors: str
    person: dict[str, str]
    """The paths within an author's element; without any, it holds the name as text."""
    fields: dict[str, str]
    """By meaning: paths, of which the first that finds something counts. "/@x" ends one in an attribute."""


_PUBMED = Dialect(
    r"<(?:PubmedArticleSet|PubmedArticle|MedlineCitationSet)\b",
    "PubmedArticle PubmedBookArticle",
    "*/Article/AuthorList/Author BookDocument/AuthorList[@Type='authors']/Author",
    {
        "family": "LastName",
        "given": "ForeName FirstName Initials",
        "suffix": "Suffix",
        "orcid": "Identifier[@Source='ORCID']",
        "affiliation": "AffiliationInfo/Affiliation Affiliation",
    },
    {
        "title": "*/Article/ArticleTitle */ArticleTitle */Book/BookTitle",
        "date": "*/Article/Journal/JournalIssue/PubDate/* */Book/PubDate/Year",
        "venue": "*/Article/Journal/Title */Book/BookTitle",
        "doi": "PubmedData/ArticleIdList/ArticleId[@IdType='doi'] */Article/ELocationID[@EIdType='doi']",
        "keywords": "*/KeywordList/Keyword */MeshHeadingList/MeshHeading/DescriptorName[@MajorTopicYN='Y']",
        "type": "*/Article/PublicationTypeList/PublicationType",
        "pubmed": "*/PMID",
        "cut": "*/Article/AuthorList[@CompleteYN='N']/@CompleteYN",
    },
)
_ENDNOTE = Dialect(
    r"<records>\s*<record\b",
    "record",
    "contributors/authors/author",
    {},
    {
        "title": "titles/title",
        "date": "dates/year dates/pub-dates/date",
        "venue": "titles/secondary-title periodical/full-title",
        "doi": "electronic-resource-num",
        "keywords": "keywords/keyword",
        "addresses": "auth-address",
        "editors": "contributors/secondary-authors/author",
        "paper": "accession-num urls/related-urls/url",
    },
)
_ARXIV = Dialect(
    r"(?s)<feed\b.*(?:arxiv\.org|<entry\b.*<author\b)",
    "entry",
    "author",
    {"name": "name", "affiliation": "affiliation"},
    {
        "title": "title",
        "date": "published updated",
        "venue": "journal_ref",
        "doi": "doi",
        "keywords": "category/@term",
        "paper": "id",
        "type": "id",
    },
)
_ACL = Dialect(
    r"(?s)<collection\b.*<paper\b",
    "paper",
    "author",
    {"family": "last", "given": "first", "affiliation": "affiliation", "orcid": "./@orcid"},
    {"title": "title", "date": "year ../meta/year", "venue": "../meta/booktitle", "doi": "doi"},
)
_OLD_ENDNOTE = Dialect(
    r"<RECORDS>\s*<RECORD\b",
    "RECORD",
    "AUTHORS/AUTHOR",
    {},
    {"title": "TITLE", "date": "YEAR", "venue": "SECONDARY_TITLE", "keywords": "KEYWORDS/KEYWORD"},
)
_REFWORKS = Dialect(
    r"<refworks\b",
    "reference",
    "a1",
    {},
    {"title": "t1", "date": "yr", "venue": "jf t2", "doi": "do", "keywords": "k1", "addresses": "ad"},
)
_CNKI = Dialect(
    r"<DATA>\s*<DataType>",
    "DATA",
    "Author",
    {},
    {
        "title": "Title",
        "date": "Year PubTime",
        "venue": "Source",
        "keywords": "Keyword",
        "addresses": "Organ",
    },
)
_ARXIV_HARVEST = Dialect(
    r"<arXiv\b",
    "arXiv",
    "authors/author",
    {"family": "keyname", "given": "forenames", "suffix": "suffix", "affiliation": "affiliation"},
    {"title": "title", "date": "created", "venue": "journal-ref", "doi": "doi"},
)
_ARXIV_LISTING = Dialect(
    r"(?s)<(?:feed|rss|rdf:RDF)\b(?!.*<author\b.*<name\b).*<dc:creator\b|<arXivRaw\b",
    "entry item arXivRaw",
    "creator authors",
    {},
    {"title": "title", "date": "published pubDate date version/date", "doi": "doi", "paper": "link"},
)
_DUBLIN_CORE = Dialect(
    r"<oai_dc:dc\b",
    "dc",
    "creator",
    {},
    {"title": "title", "date": "date", "venue": "source", "keywords": "subject"},
)
DIALECTS = (
    *(_PUBMED, _ENDNOTE, _OLD_ENDNOTE, _REFWORKS, _CNKI),
    *(_ARXIV_LISTING, _ARXIV, _ARXIV_HARVEST, _DUBLIN_CORE, _ACL),
)


def read_entries(path: PathLike, encoding: str | None, dialect: Dialect) -> list[Entry]:
    authors = _compiled(dialect.authors)
    person = {part: _compiled(paths) for part, paths in dialect.person.items()}
    fields = {meaning: _compiled(paths) for meaning, paths in dialect.fields.items()}
    entries = []
    for record in iter_elements(path, dialect.records.split(), encoding, may_be_joined=True):
        values: dict[str, list[Any]] = {meaning: _texts(record, paths) for meaning, paths in fields.items()}
        values["authors"] = (
            _texts(record, authors)
            if not person
            else [
                {part: _texts(author, paths) for part, paths in person.items()}
                for path_of_authors, _ in authors
                for author in record.iterfind(path_of_authors)
                if author.get("ValidYN") != "N"
            ]
        )
        entries.append(Entry(record.sourceline or 0, values, cut_short=bool(values.get("cut"))))
    return entries


def _compiled(paths: str) -> list[tuple[str, str]]:
    """Each path for any namespace, and the attribute in which it ends."""
    steps = (path.partition("/@") for path in paths.split())
    return [(re.sub(r"(^|/)(?=[A-Za-z])", r"\1{*}", path), attribute) for path, _, attribute in steps]


def _texts(element: Element, paths: list[tuple[str, str]]) -> list[str]:
    for path, attribute in paths:
        texts = [
            found.get(attribute, "") if attribute else "".join(found.itertext()).replace("\r", ";").strip()
            for found in element.iterfind(path)
        ]
        if any(texts):
            return texts
    return []
