"""From bytes to text, in whichever encoding and line ends people save it with."""

import codecs
import re
from collections.abc import Iterable, Iterator

_AS_CP1252 = "polylogs-cp1252"

#: By how the input starts: with a byte-order mark, or with the zero byte of an ASCII character.
_ENCODINGS = {
    "utf-32": re.compile(rb"\xff\xfe\0\0|\0\0\xfe\xff"),
    "utf-16": re.compile(rb"\xff\xfe|\xfe\xff"),
    "utf-16-le": re.compile(rb"[^\0]\0"),
    "utf-16-be": re.compile(rb"\0[^\0]"),
}


def as_text(chunks: Iterable[bytes]) -> Iterator[str]:
    """In whichever encoding they are, and with LF at the end of each line."""
    return _with_newlines(_decoded(iter(chunks)))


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
