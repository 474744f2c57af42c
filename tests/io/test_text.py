import gzip
import random
import zipfile

import pytest
from graph_checks import saved

from netpmc import InputError, read
from netpmc.io import text
from netpmc.io.safe_xml import iter_elements, parse_xml
from netpmc.io.tables.delimited import read_rows
from netpmc.io.text import read_head, read_text

WESTERN = "José Núñez,Zoë Müller\nFrançois,Søren\n"


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_text_is_the_same_however_saved(tmp_path, encoding, line_end, pack):
    path = saved(tmp_path, pack(WESTERN.replace("\n", line_end).encode(encoding)))
    assert read_text(path) == read_head(path) == WESTERN


@pytest.mark.parametrize(
    ("content", "encoding"),
    [
        (WESTERN, "mac_roman"),
        (WESTERN, "cp850"),
        ("Łukasz Wałęsa,Michał Dąbrowski\n", "cp1250"),
        ("Иван Петров,Мария Соколова\nАнна Кузнецова,Сергей Иванов\n", "cp1251"),
        ("Гала Денисова,Ada Quill\n", "cp1251"),
        ("Νικος,Μαρια\nΜαρια,Ελενη\nΕλενη,Κωστας\nΚωστας,Δημητρης\nΓιαννης,Σοφια\nΑννα,Πετρος\n", "cp1253"),
        ("alias,person\n王璐,Lu Wang\n覃昊明,周鑫\n", "gb18030"),
        ("陳怡君,林志明\n", "big5"),
        ("김민수,이서연\n", "cp949"),
        ("title,author\n「연결망」,김민수·이서연·박지훈\n", "cp949"),
        ("佐藤 花子,鈴木 一郎\n", "cp932"),
        ("Jiří Dvořák,Petr Němec\n", "cp1250"),
        ("Ana Petrović,Ivan Kovačić\n", "cp1250"),
        ("Søren Bækgård,Hélène Núñez\nÅse Næss,Niccolò Gonçalves\n", "cp1252"),
    ],
)
def test_a_guessed_code_page_is_noted(tmp_path, caplog, content, encoding):
    assert read_text(saved(tmp_path, content.encode(encoding))) == content
    assert encoding in caplog.text and "--encoding" in caplog.text


def test_stray_bytes_behind_a_byte_order_mark_are_noted(tmp_path, caplog):
    path = saved(tmp_path, "Zoë,Bo\n".encode("utf-8-sig") + "José,Bo\n".encode("cp1252"))
    assert read_text(path) == "Zoë,Bo\nJosé,Bo\n" and "mixed with cp1252" in caplog.text


def test_a_given_encoding_is_obeyed_or_fails_at_a_line(tmp_path):
    path = saved(tmp_path, "a\nDvořák\n".encode("cp1250"))
    assert read_text(path, "cp1250") == "a\nDvořák\n"
    with pytest.raises(InputError, match="line 2.*--encoding"):
        read_text(path, "utf-8")
    with pytest.raises(InputError, match="unknown encoding"):
        read_text(path, "zip")


def test_decompression_is_limited_by_ratio_not_size(tmp_path, monkeypatch):
    monkeypatch.setattr(text, "FREE_EXPANSION", 100_000)
    ordinary = random.Random(0).randbytes(500_000).hex()
    assert read_text(saved(tmp_path, gzip.compress(ordinary.encode()))) == ordinary
    with pytest.raises(InputError, match="100 times"):
        read_text(saved(tmp_path, gzip.compress(b"1 2\n" * 2_000_000)))
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", " " * 2_000_000)
    with pytest.raises(InputError, match="100 times"):
        read(tmp_path / "a.xlsx")


def test_a_cut_gzip_file_is_refused(tmp_path):
    with pytest.raises(InputError, match="incomplete gzip"):
        read_text(saved(tmp_path, gzip.compress(b"1 2\n" * 100)[:-10]))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("entity", ['a "x"><!ENTITY e "&a;&a;"', 'e SYSTEM "other.txt"'])
def test_xml_entities_are_refused(tmp_path, entity, encoding):
    document = f"<!-- a --><!DOCTYPE graphml [<!ENTITY {entity}>]><graphml>&e;</graphml>"
    with pytest.raises(InputError, match="declares XML entities"):
        read(saved(tmp_path, document.encode(encoding)))


def test_an_external_dtd_is_not_opened(tmp_path):
    dtd = saved(tmp_path, '<!ENTITY e "private">', "a.dtd")
    assert parse_xml(saved(tmp_path, f'<!DOCTYPE a SYSTEM "{dtd}"><a>&uuml;</a>')).text == "ü"
    with pytest.raises(InputError, match="line 2.*not defined"):
        parse_xml(saved(tmp_path, f'<!DOCTYPE a SYSTEM "{dtd}">\n<a>&e;</a>'))


@pytest.mark.parametrize("declared", ["UTF-8", "ISO-8859-1"])
@pytest.mark.parametrize("actual", ["utf-8", "cp1252", "utf-16"])
def test_xml_that_was_saved_again_in_another_encoding(tmp_path, declared, actual):
    document = f'\n<?xml version="1.0" encoding="{declared}"?><a><b>Zoë M</b><b>José N</b></a>'
    path = saved(tmp_path, document.encode(actual))
    assert [element.text for element in iter_elements(path, ["b"])] == ["Zoë M", "José N"]


def test_rows_know_their_lines(tmp_path):
    rows = read_rows(saved(tmp_path, 'sep=;\nname;note\n\n;\n"Doe; J";"two\nlines"\n NA ;\n'))
    assert rows == [(2, ["name", "note"]), (5, ["Doe; J", "two\nlines"]), (7, ["NA"])]


def test_quotes_in_tables(tmp_path):
    assert read_rows(saved(tmp_path, 'a\tb\n"Big" data\t"x\n'))[1].cells == ['"Big" data', '"x']
    with pytest.raises(InputError, match="line 2.*never closed"):
        read_rows(saved(tmp_path, 'a,b\nc,"d\ne,f\n'))
