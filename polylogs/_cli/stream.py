"""Reading input as it arrives, in blocks of bounded size."""

import itertools
import os
import select
import stat
import sys
from collections.abc import Iterable, Iterator

from polylogs._cli.display import CommandError, Status, tell
from polylogs._cli.splitting import cut_unfinished, split_values
from polylogs._contract.decoding import as_text
from polylogs._contract.text import MAX_LENGTH

_CHUNK_BYTES = 1 << 16
#: A longer line of bare numbers is answered before its end has come.
_LONG_LINE = 3 * MAX_LENGTH


def standard_input() -> Iterator[bytes]:
    """Whatever has arrived, without waiting for a buffer to fill."""
    if sys.stdin is None:
        raise CommandError("no values were given, and standard input is closed")
    if sys.stdin.isatty():
        end = "Ctrl-Z, Enter" if os.name == "nt" else "Ctrl-D"
        tell(f"reading values from the keyboard; {end} ends")
    yield from chunks(sys.stdin.fileno(), "standard input")


def chunks(descriptor: int, name: str) -> Iterator[bytes]:
    while True:
        try:
            chunk = os.read(descriptor, _CHUNK_BYTES)
        except BlockingIOError:  # the parent process left it non-blocking
            select.select([descriptor], [], [])
            continue
        except OSError as error:
            message = f"cannot read {name}: {error.strerror or error}"
            raise CommandError(message, Status.FAILED) from None
        if not chunk:
            return
        yield chunk


def line_count(descriptor: int) -> int | None:
    """Of what is left of a file, which stays to be read. None for a pipe."""
    if not stat.S_ISREG(os.fstat(descriptor).st_mode):
        return None
    start = os.lseek(descriptor, 0, os.SEEK_CUR)
    count = sum(text.count("\n") for text in as_text(chunks(descriptor, "the table")))
    os.lseek(descriptor, start, os.SEEK_SET)
    return count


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
