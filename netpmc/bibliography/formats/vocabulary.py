"""What the names of columns, labels and JSON keys mean, as `column_key`s. Earlier names are preferred."""

import re
from collections.abc import Sequence

from netpmc.io.tables.delimited import column_key

_WORDS = {
    # A list in every cell, even if nothing else says that the rows are publications.
    "authors": """authorfullnames authorsfullname authfullnames authornamesdeduped af authors authornames
        authorlist authorslist authorshipsauthordisplayname authorshipsrawauthorname authorsprimary
        authorsname authorsnames allauthors paperauthors authorstring listofauthors creators inventors
        autoren autorinnen autorenliste auteurs autores autoresas autori autorzy autoři autorer forfattere
        författare tekijät yazarlar szerzők авторы автори συγγραφείς المؤلفون نویسندگان 来源作者 全部作者
        作者列表 authorsparsed authordisplay inventorauthor""",
    "author": """author authorships authorname authorfullname authordisplayname audisplayname au creator
        dccreator dccontributorauthor inventor autor autorin autora verfasser auteur autore nomedoautor
        forfatter yazar penulis tácgiả автор المؤلف लेखक 作者 作者姓名 著者 著者名 저자 저자명
        contributors""",
    "person": "fullname name person researcher scientist nome nombre nom 姓名",
    "coauthors": "coauthors otherauthors additionalauthors middleauthors coautores coauteurs koautoren",
    "corresponding": "correspondingauthor",
    "family": "authorlastname lastname namelast familyname surname family lname nachname apellidos",
    "given": "authorfirstname firstname namefirst givenname forename given fname vorname",
    "author_ids": """authorsid authorids authorsids authorshipsauthorid authorid auid scopusauthorid
        identificadordeautores iddeautores идентификаторавтораов 作者id""",
    "orcids": "authorshipsauthororcid orcid orcidid authororcid auorcid",
    "person_ids": "orcids researcherids oi ri",
    "title": """title articletitle documenttitle papertitle itemtitle titleprimary primarytitle ti dctitle
        titles displayname worktitle publicationtitle titel titre título titulo titolo tytuł název otsikko
        başlık judul cím название заголовок названиестатьи назва τίτλος العنوان عنوان शीर्षक 题名 题目
        标题 篇名 来源篇名 论文题目 文献标题 題名 標題 タイトル 論文名 論文タイトル 제목 논문명""",
    "date": """year publicationyear pubyear py yr yearpublished issued published publishedprint date
        yearofpublication produceddateyi publicationdate datepublished pubdate coverdate dcdateissued ea
        pubtime jahr erscheinungsjahr année annee año ano anno jaar rok år vuosi yıl tahun év год рік έτος
        السنة سال वर्ष 年 年份 发表年份 出版年 发表时间 年代卷期 発行年 연도 발행연도 datum fecha
        versions""",
    "venue": """sourcetitle journal journaltitle journalname venue containertitle publicationtitle
        journalbook periodicalfull primarylocationsourcedisplayname so booktitle publication conference
        conferencename publicationname source zeitschrift revue revista rivista tijdschrift czasopismo
        журнал 期刊 刊名 文献来源 来源出版物 雑誌名 학술지명""",
    "doi": "doi doidoi itemdoi di prismdoi idsdoi doilink digitalobjectidentifier dcidentifierdoi doiids",
    "citations": """citedby timescitedwoscore timescited tc citations cites citedbycount citationcount
        isreferencedbycount citingworkscount articlecitationcount ncitation timescitedalldatabases z9
        citadopor 被引 被引频次""",
    "keywords": """authorkeywords keywords keyword de keywordsdisplayname manualtags schlagwörter
        schlüsselwörter motsclés palabrasclave palavraschave parolechiave ключевыеслова 关键词 キーワード
        indexkeywords keywordsplus meshterms subjects subject ieeeterms fieldsofstudy topicsdisplayname""",
    "addresses": """addresses c1 affiliations affiliation authoraddresses authoraddress
        authorswithaffiliations authorsrawaffiliation reprintaddresses rp organ 单位 机构
        机构名称""",
    "author_addresses": """authoraffiliations authoraffiliation authorshipsrawaffiliationstrings
        auaffiliationraw""",
    # As OpenAlex matched them.
    "institutions": "authorshipsinstitutionsdisplayname",
    "countries": "authorshipscountries",
    "type": "documenttype dt publicationtype type itemtype referencetype contenttype",
    "editors": "editors editor bookeditors be",
    "pubmed": "pmid pubmedid medlinepmid idspmid pm",
    "paper": """paperid publicationid articleid workid documentid docid pubid paperkey paperno eid ut
        patentid utuniquewosid lensid paper article work document artikel artículo artigo статья 论文
        key id""",
}
WORDS = {meaning: tuple(map(column_key, words.split())) for meaning, words in _WORDS.items()}
KNOWN = frozenset(word for words in WORDS.values() for word in words)
# Web of Science's tags mean something only among their like: "DE" and "PM" are other things elsewhere.
_TAGS = frozenset(word for word in KNOWN if len(word) == 2 and word.isascii() and word != "id")
_AUTHOR = rf"(?:co)?(?:{'|'.join(WORDS['author'])})s?"
_NUMBERED = {
    "numbered": re.compile(
        rf"{_AUTHOR}\d+(?:(?:author)?(?:full|display)?name)?|(?:\d+(?:st|nd|rd|th)|第.){_AUTHOR}"
    ),
    **{
        f"numbered {part}": re.compile(rf"{_AUTHOR}(?:\d+(?:{words})|(?:{words})\d+)")
        for part in ("family", "given")
        for words in ["|".join(WORDS[part])]
    },
}
_ORDINAL = re.compile("(?:first|lead|main|primary|second|third|fourth|fifth|sixth|last)author")
# Such as "authors_full" or "bib.author", but not "author_count".
_LIKE_AUTHORS = re.compile(
    r"(?:bib|full|first|complete|raw|clean(?:ed)?|formatted|publication|article)?"
    rf"(?:{_AUTHOR}|writers|researchers)(?:names?|list|full|str|string|text|raw|all|clean(?:ed)?|formatted)*"
)


def meanings(names: Sequence[str]) -> dict[str, list[int]]:
    """The positions of the names that have each meaning, the preferred first."""
    keys = [_known_key(name) for name in names]
    has_tags = len({"ti", "pt", "au", "af", "py", "so", "ut"}.intersection(keys)) > 2
    has_tags &= "ti" in keys or "py" in keys
    first = {key: at for at, key in reversed(list(enumerate(keys))) if has_tags or key not in _TAGS}
    found = {meaning: [first[word] for word in words if word in first] for meaning, words in WORDS.items()}
    if has_tags and "id" in first:  # Keywords Plus
        found["keywords"].append(first["id"])
        found["paper"].remove(first["id"])
    if {"addresses", "affiliations"} <= first.keys():  # Web of Science repeats them under other names
        found["addresses"].remove(first["affiliations"])
    found["venue"] = [at for at in found["venue"] if at not in found["title"][:1]]
    for meaning, pattern in _NUMBERED.items():
        found[meaning] = [at for at, key in enumerate(keys) if pattern.fullmatch(key)]
    repeats = [at for at, key in enumerate(keys) if key in WORDS["author"] and first.get(key, at) != at]
    ordinals = [at for at, key in enumerate(keys) if _ORDINAL.fullmatch(key)]
    by_number = {  # "author1_name" goes before "author1"
        re.sub(r"(?<=\d)\D+$", "", keys[at]): at
        for at in sorted(found["numbered"], key=lambda at: len(keys[at]))
    }
    found["numbered"] = sorted([*by_number.values(), *repeats, *ordinals])
    found["like authors"] = [
        at
        for at, key in enumerate(keys)
        if _LIKE_AUTHORS.fullmatch(key)
        and re.search("s|list", key.removeprefix("first"))
        and key not in WORDS["author"]
    ]
    return {meaning: positions for meaning, positions in found.items() if positions}


def _known_key(name: str) -> str:
    """CNKI names a field in two languages, as in "Author-作者", and Dimensions adds remarks in brackets."""
    keys = [column_key(re.sub(r"\[[\w*]{0,5}\]$", "", name))]  # DSpace adds the language
    if keys[0] not in KNOWN:
        keys += [column_key(re.sub(r"\s*[(\[].*", "", name))] * bool(re.search("separated|semicolon", name))
        keys += [column_key(half) for half in name.split("-", 1) if not name.isascii()]
    return next((key for key in keys if key in KNOWN), keys[0])
