"""From text to rows: lines, but that a cell in quotes may span several."""

import re
from collections import deque
from collections.abc import Iterable, Iterator

from polylogs._cli.display import LineError
from polylogs._cli.splitting import COMMENT
from polylogs._cli.tables.cells import RULE
from polylogs._contract.text import NO_BREAK_SPACE, with_plain_characters

#: The number of its first line, and its text.
Row = tuple[int, str]

#: These bound the memory: the characters of a row, and the rows that are read to settle a doubt.
MAX_ROW_LENGTH = 250_000
MAX_AHEAD = 100

_NOTHING = f' \t,;|"\x1a{NO_BREAK_SPACE}'
_QUOTED = re.compile(r'(?:^|[,;\t|]) *+"((?:[^"]|"")*+)("?) *+(?=(.?))', re.DOTALL)


class Rows:
    """Those that are neither empty nor comments. It waits for input only when asked for more."""

    def __init__(self, texts: Iterable[str], first_line: int) -> None:
        self.arrived: deque[Row] = deque()
        #: The last ones above the first row, without their #. One may be the header.
        self.comments: deque[Row] = deque(maxlen=MAX_AHEAD)
        self._arrivals = self._rows(_lines(texts, first_line))

    def peek(self, index: int) -> Row | None:
        while len(self.arrived) <= index:
            if (rows := next(self._arrivals, None)) is None:
                return None
            self.arrived.extend(rows)
        return self.arrived[index]

    def ahead(self) -> Iterator[Row]:
        """The next rows, which stay to be read."""
        for index in range(MAX_AHEAD):
            if (row := self.peek(index)) is None:
                return
            yield row

    def drop(self, count: int) -> None:
        for _ in range(count):
            self.arrived.popleft()

    def _rows(self, arrivals: Iterable[Iterable[Row]]) -> Iterator[list[Row]]:
        has_started, unclosed = False, None
        for lines in arrivals:
            rows: list[Row] = []
            for number, text in lines:
                if unclosed:
                    if number - unclosed[0] >= MAX_AHEAD or len(unclosed[1]) > MAX_ROW_LENGTH:
                        break
                    number, text = unclosed[0], f"{unclosed[1]}\n{text}"
                elif "#" in text and COMMENT.match(text.lstrip()):
                    if not has_started:
                        self.comments.append((number, text.lstrip().lstrip("#")))
                    continue
                unclosed = (number, text) if '"' in text and _is_unclosed(text) else None
                if not unclosed and text.strip(_NOTHING) and not RULE.fullmatch(text):
                    rows.append((number, text))
                    has_started = True
            else:
                yield rows
                continue
            yield rows
            break
        if unclosed:
            raise LineError(unclosed[0], 'a quote (") opens a cell, and none closes it')


def _is_unclosed(text: str) -> bool:
    """Text after the closing quote shows that it opens a later cell, with rows in between."""
    return any(
        not closing or ("\n" in cell and following not in ",;\t|")
        for cell, closing, following in _QUOTED.findall(text)
    )


def _lines(texts: Iterable[str], number: int) -> Iterator[Iterable[Row]]:
    rest = ""
    for text in texts:
        *lines, rest = (rest + with_plain_characters(text)).split("\n")
        # A piece of text is shorter than the limit, so only its first line can be past it.
        if len(lines[0] if lines else rest) > MAX_ROW_LENGTH:
            raise LineError(number, f"the row is past the limit of {MAX_ROW_LENGTH:,} characters")
        yield enumerate(lines, number)
        number += len(lines)
    yield [(number, rest.rstrip("\x1a"))]
