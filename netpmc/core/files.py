"""Output files that appear whole or not at all, and never in the place of an input."""

import glob
import os
import secrets
import shutil
import threading
from collections.abc import Hashable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, BinaryIO

from netpmc.core.errors import InputError

PathLike = str | os.PathLike[str]


@dataclass
class _Ledger:
    """The files of one command, by their identities."""

    inputs: set[Hashable] = field(default_factory=set)
    outputs: dict[Hashable, PathLike] = field(default_factory=dict)


_ledger: ContextVar[_Ledger | None] = ContextVar("ledger", default=None)
# What this process has read graphs from. Unlike a command, a program has no end at which to forget them.
_sources: set[Hashable] = set()
_is_source: ContextVar[bool] = ContextVar("is_source", default=False)
_unfinished: set[Path] = set()
_starting_draft = threading.RLock()


def guarding_inputs() -> AbstractContextManager[None]:
    """Within it, no file is both read and written, whichever comes first and however each is named."""
    return _setting(_ledger, _Ledger())


@contextmanager
def only_peeking() -> Iterator[None]:
    """Files that are opened within it, to tell what they hold, do not become inputs by that."""
    with _setting(_ledger, None), _setting(_is_source, False):
        yield


def reading_sources() -> AbstractContextManager[None]:
    """The files that are opened within it are data, which `check_no_source` protects from then on."""
    return _setting(_is_source, True)


def check_no_source(path: PathLike) -> None:
    if (version := _version(path)) is not None and version in _sources:
        raise InputError(f"{path} was read as an input, and would be lost; choose another name")


def mark_input(path: PathLike | int) -> None:
    """Whatever opens a user's file calls this first, with its path or its descriptor."""
    if _is_source.get():
        _sources.add(_version(path))
    if ledger := _ledger.get():
        identity = _identity(path)
        if identity in ledger.outputs:
            raise _clash(ledger.outputs[identity])
        ledger.inputs.add(identity)


def check_writable(path: PathLike) -> None:
    """Fail now, not after a long job, if `path` cannot be written; or as soon as it is read."""
    with _draft(path):
        if ledger := _ledger.get():
            ledger.outputs[_identity(path)] = path


def check_distinct(outputs: Iterable[PathLike], inputs: Iterable[object]) -> None:
    """Refuse to write over a file that the same command uses. Inputs that are no paths are passed over."""
    used = {_identity(path) for path in inputs if isinstance(path, str | os.PathLike)}
    for output in outputs:
        if _identity(output) in used:
            raise _clash(output)


def expand_patterns(names: Iterable[PathLike]) -> list[PathLike]:
    """Names such as *.bib, which Windows leaves to the program. What exists or matches nothing stays."""
    expanded: list[PathLike] = []
    for name in names:
        pattern = os.path.expanduser(name)
        is_pattern = ("*" in pattern or "?" in pattern) and not os.path.exists(pattern)
        # Brackets are common in the names of folders, and no pattern on Windows.
        matches = glob.glob(pattern.replace("[", "[[]"), recursive=True) if is_pattern else []
        expanded += sorted(matches) or [name]
    return expanded


@contextmanager
def atomic_output(path: PathLike) -> Iterator[BinaryIO]:
    """A binary stream whose content replaces `path` once the block ends without an error."""
    with _draft(path) as (stream, draft, target):
        yield stream
        stream.flush()
        os.fsync(stream.fileno())
        stream.close()
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)


def write_text(path: PathLike, text: str) -> None:
    with atomic_output(path) as stream:
        stream.write(text.encode("utf-8", errors="backslashreplace"))


def discard_unfinished() -> None:
    """Remove the drafts of all writes in progress and let no other begin, before an abrupt exit."""
    _starting_draft.acquire()
    for draft in list(_unfinished):
        with suppress(OSError):
            draft.unlink()


@contextmanager
def _setting(variable: ContextVar[Any], value: object) -> Iterator[None]:
    token = variable.set(value)
    try:
        yield
    finally:
        variable.reset(token)


def _identity(path: PathLike | int) -> Hashable:
    """The same for all names of a file: through links, "~", or another case where case does not matter."""
    name = path if isinstance(path, int) else os.path.expanduser(path)
    with suppress(OSError, ValueError):
        if (status := os.stat(name)).st_ino:
            return status.st_dev, status.st_ino
    return name if isinstance(name, int) or "\0" in name else os.path.normcase(os.path.realpath(name))


def _version(path: PathLike | int) -> Hashable:
    """A new file may get the identity of a deleted one, but not its time and size as well."""
    with suppress(OSError, ValueError):
        status = os.stat(path if isinstance(path, int) else os.path.expanduser(path))
        return _identity(path), status.st_mtime_ns, status.st_size
    return None


def _clash(output: PathLike) -> InputError:
    return InputError(f"the output {output} is also an input of this command; choose another name")


@contextmanager
def _draft(path: PathLike) -> Iterator[tuple[BinaryIO, Path, Path]]:
    target = Path(os.path.realpath(os.path.expanduser(path)))
    draft = target.parent / f".netpmc-{secrets.token_hex(8)}.part"
    if (ledger := _ledger.get()) and _identity(target) in ledger.inputs:
        raise _clash(path)
    try:
        if not target.parent.is_dir():
            raise InputError(f"cannot write {path}: the folder {Path(path).parent} does not exist")
        if target.exists() and not target.is_file():
            raise InputError(f"cannot write {path}: it is {'a folder' if target.is_dir() else 'not a file'}")
        if target.exists() and not os.access(target, os.W_OK):
            raise InputError(f"cannot write {path}: the file is read-only")
        try:
            with _starting_draft:
                _unfinished.add(draft)
                stream = draft.open("xb")
            with stream:
                yield stream, draft, target
        finally:
            draft.unlink(missing_ok=True)
            _unfinished.discard(draft)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from error
