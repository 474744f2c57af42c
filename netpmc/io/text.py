"""Bytes and text of input files, however they were compressed and encoded."""

import bz2
import gzip
import io
import lzma
import re
import unicodedata
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from netpmc.core.errors import InputError
from netpmc.core.files import PathLike, mark_input
from netpmc.core.notes import note
from netpmc.io.encodings import Encoding, tell_encoding
from netpmc.io.held import Held

HEAD_BYTES = 1 << 16
# Real text shrinks by a factor of 3 to 30, so a file is refused only beyond both limits.
FREE_EXPANSION = 100_000_000
MAX_RATIO = 100
# Only JSON and XML are written without line ends.
LONGEST_LINE = 20_000_000
_BLOCK, _SMALL_BLOCK = 1 << 20, 1 << 12
_PACKED = {b"\x1f\x8b": ("gzip", gzip.open), b"BZh91AY": ("bzip2", bz2.open), b"\xfd7zXZ": ("xz", lzma.open)}


def check_expansion(path: PathLike, packed: int, unpacked: int) -> None:
    if unpacked > max(FREE_EXPANSION, MAX_RATIO * packed):
        raise InputError(
            f"{path} unpacks to more than {FREE_EXPANSION // 10**6} MB and over {MAX_RATIO} times its size, "
            "which is the limit for compressed files; if you trust it, unpack it first"
        )


class _Unpacked(io.RawIOBase):
    def __init__(self, path: PathLike, packed: BinaryIO, kind: str, unpack: Any) -> None:
        self._path, self._packed, self._kind, self._stream = path, packed, kind, unpack(packed)

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            size = self._stream.readinto(memoryview(buffer)[:_BLOCK])
        except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
            raise InputError(
                f"{self._path} is a damaged or incomplete {self._kind} file ({error})"
            ) from error
        check_expansion(self._path, self._packed.tell(), self._stream.tell())
        return size

    def readall(self) -> bytes:
        return b"".join(iter(lambda: self.read(_BLOCK), b""))


@contextmanager
def open_binary(path: PathLike) -> Iterator[BinaryIO]:
    """The file's content as a stream, unpacked if it is compressed, whatever its name."""
    stream: BinaryIO = io.BytesIO(path.data) if isinstance(path, Held) else _opened(path)
    with stream:
        start = stream.read(8)
        stream.seek(0)
        packing = next((found for mark, found in _PACKED.items() if start.startswith(mark)), None)
        yield io.BufferedReader(_Unpacked(path, stream, *packing)) if packing else stream


def rereadable(path: PathLike) -> PathLike:
    """A pipe can be read only once, so its content is held. Other paths stay as they are."""
    location = Path(path).expanduser()
    if isinstance(path, Held) or not (location.is_fifo() or str(location) == "/dev/stdin"):
        return path
    mark_input(path)
    try:
        return Held(str(path), location.read_bytes())
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from error


def _opened(path: PathLike) -> BinaryIO:
    mark_input(path)
    try:
        location = Path(path).expanduser()
        if location.exists() and not location.is_file():
            raise InputError(f"cannot read {path}: it is {'a folder' if location.is_dir() else 'not a file'}")
        return location.open("rb")
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from error


def head_bytes(path: PathLike) -> bytes:
    with open_binary(path) as stream:
        return stream.read(HEAD_BYTES)


def read_head(path: PathLike, encoding: str | None = None) -> str:
    """The start of the text, for telling formats. It makes no note, and bad bytes raise no error."""
    data = head_bytes(path)
    return _tidied(data.decode(tell_encoding(data, encoding).name, "replace"))


def read_text(path: PathLike, encoding: str | None = None, *, has_lines: bool = True) -> str:
    """The whole text, with "\\n" as its line end and accents composed. A guessed encoding is noted."""
    with open_binary(path) as stream:
        data = _with_short_lines(path, stream) if has_lines else stream.read()
    told = tell_encoding(data, encoding)
    try:
        text = _tidied(data.decode(told.name, told.errors))
    except UnicodeError as error:
        line = data[: getattr(error, "start", 0)].decode(told.name, "replace").count("\n") + 1
        raise InputError(
            f"{path}, line {line}: the text is not valid {told.name}; name its encoding with --encoding"
        ) from error
    if "\0" in text:
        raise InputError(f"{path} is not a text file, nor in any other format that netpmc reads")
    if told.guessed:
        note_guess(path, told, text)
    return text


def _with_short_lines(path: PathLike, stream: BinaryIO) -> bytes:
    blocks, length = [], 0
    while block := stream.read(_BLOCK):
        blocks.append(block)
        length = 0 if b"\n" in block or b"\r" in block else length + len(block)
        if length > LONGEST_LINE:
            raise InputError(
                f"{path} has a line of over {LONGEST_LINE // 10**6} MB, which no table or export has; "
                "if its line ends were lost, save it again"
            )
    return b"".join(blocks)


def note_guess(path: PathLike, encoding: Encoding, text: str) -> None:
    reading = "UTF-8 mixed with cp1252" if encoding.name == "utf-8" else encoding.name
    example = ""
    if found := re.search(r"[^\0-\x7f]\w{0,20}", text):
        start = re.split(r"\W", text[max(0, found.start() - 20) : found.start()])[-1]
        line = text.count("\n", 0, found.start()) + 1
        example = f", so that line {line} has {start + found[0]!r}"
    note(f"{Path(path).name} is not UTF-8 and was read as {reading}{example}; if wrong, use --encoding.")


def blocks_of(text: str, start: int = 0, size: int = _BLOCK) -> Iterator[str]:
    """The text in pieces of whole lines, each without its last line end."""
    while start < len(text):
        end = text.find("\n", min(start + size, len(text) - 1))
        end = len(text) if end < 0 else end
        yield text[start:end]
        start = end + 1


def lines_of(text: str) -> Iterator[str]:
    """The lines, without a list of them all in memory."""
    for block in blocks_of(text, size=_SMALL_BLOCK):
        yield from block.split("\n")


def _tidied(text: str) -> str:
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if not text.isascii():
        # Files that were joined end to end have byte-order marks in the middle.
        text = text.replace("\ufeff", "")
        # One loose accent makes normalize go through all that it is given; other text it only checks.
        blocks = (unicodedata.normalize("NFC", block) for block in blocks_of(text, size=_SMALL_BLOCK))
        text = "\n".join(blocks) + "\n" * text.endswith("\n")
    return text.rstrip("\x1a\0")
