"""Reading standard input as it arrives, in blocks of bounded size."""

import codecs
import itertools
import os
import re
import select
import sys
from collections.abc import Iterable, Iterator

from polylogs._cli.display import CommandError, Status, tell
from polylogs._cli.splitting import cut_unfinished, split_values
from polylogs._contract.text import MAX_LENGTH

_CHUNK_BYTES = 1 << 16
#: A longer line of bare numbers is answered before its end has come.
_LONG_LINE = 3 * MAX_LENGTH
_AS_CP1252 = "polylogs-cp1252"

#: By how the input starts: with a byte-order mark, or with the zero byte of an ASCII character.
_ENCODINGS = {
    "utf-32": re.compile(rb"\xff\xfe\0\0|\0\0\xfe\xff"),
    "utf-16": re.compile(rb"\xff\xfe|\xfe\xff"),
    "utf-16-le": re.compile(rb"[^\0]\0"),
    "utf-16-be": re.compile(rb"\0[^\0]"),
}


def standard_input() -> Iterator[bytes]:
    """Whatever has arrived, without waiting for a buffer to fill."""
    if sys.stdin is None:
        raise CommandError("no values were given, and standard input is closed")
    if sys.stdin.isatty():
        end = "Ctrl-Z, Enter" if os.name == "nt" else "Ctrl-D"
        tell(f"reading values from the keyboard; {end} ends")
    while True:
        try:
            chunk = os.read(sys.stdin.fileno(), _CHUNK_BYTES)
        except BlockingIOError:  # the parent process left it non-blocking
            select.select([sys.stdin], [], [])
            continue
        except OSError as error:
            message = f"cannot read standard input: {error.strerror or error}"
            raise CommandError(message, Status.FAILED) from None
        if not chunk:
            return
        yield chunk


def as_text(chunks: Iterable[bytes]) -> Iterator[str]:
    """In whichever encoding they are, and with LF at the end of each line."""
    return _with_newlines(_decoded(iter(chunks)))


def first_line(texts: Iterator[str]) -> tuple[int, str, Iterator[str]]:
    """The first that is more than a comment: its number, its text, and all text from there on.

    A line that is too long to wait for is given as empty.
    """
    number, rest = 1, ""
    for text in texts:
        *lines, rest = (rest + text).split("\n")
        for index, line in enumerate(lines):
            if split_values(line):
                onward = "\n".join([*lines[index:], rest])
                return number + index, line, itertools.chain([onward], texts)
        number += len(lines)
        if len(rest) > _LONG_LINE:
            return number, "", itertools.chain([rest], texts)
    return number, rest, iter([rest])


def blocks(texts: Iterable[str], number: int = 1) -> Iterator[tuple[int, str]]:
    """Text that holds whole values, with the number of its first line."""
    rest = ""
    for text in texts:
        lines, newline, rest = (rest + text).rpartition("\n")
        if newline:
            yield number, lines
            number += lines.count("\n") + 1
        if len(rest) > _LONG_LINE:
            values, rest = cut_unfinished(rest)
            yield number, values
    yield number, rest


def _decoded(chunks: Iterator[bytes]) -> Iterator[str]:
    start = b""
    for chunk in chunks:
        start += chunk
        if len(start) >= 4 or start.endswith((b"\n", b"\r")):
            break
    encoding = next((name for name, mark in _ENCODINGS.items() if mark.match(start)), "utf-8")
    errors = _AS_CP1252 if encoding == "utf-8" else "replace"
    decoder = codecs.getincrementaldecoder(encoding)(errors)
    yield decoder.decode(start)
    yield from map(decoder.decode, chunks)
    yield decoder.decode(b"", final=True)


def _as_cp1252(error: UnicodeError) -> tuple[str, int]:
    """Bytes that are no UTF-8 are most likely from Windows. A stream cannot be tried twice."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_AS_CP1252, _as_cp1252)


def _with_newlines(texts: Iterable[str]) -> Iterator[str]:
    """CRLF and CR as LF. Unlike in a text file, a CR does not wait for the next character."""
    after_cr = False
    for text in filter(None, texts):
        fresh = text.removeprefix("\n") if after_cr else text
        after_cr = text.endswith("\r")
        yield fresh.replace("\r\n", "\n").replace("\r", "\n")
