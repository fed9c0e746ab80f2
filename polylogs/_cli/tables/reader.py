"""From the text of a table to the numbers in its chosen columns."""

import itertools
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from polylogs._cli.display import LineError, tell
from polylogs._cli.splitting import COMMENT
from polylogs._cli.tables import header
from polylogs._cli.tables.cells import NONE, SPACES, STATED_SEPARATOR, extent, is_word, split
from polylogs._cli.tables.columns import Column, listed, option_for
from polylogs._cli.tables.decimals import Decimals
from polylogs._cli.tables.header import Layout
from polylogs._cli.tables.rows import MAX_AHEAD, Rows
from polylogs._cli.tables.separators import Separators
from polylogs._contract.text import quoted

#: The line of a row, and the text of each chosen cell, for `parse_number`.
Point = tuple[int, list[str]]

#: How many # of a row are tried as the start of a remark. Each costs a pass over the row.
_MAX_MARKS = 100
_SUMMARY = re.compile(r"(?:(?:grand |sub)?totals?|sum|mean|average):?", re.IGNORECASE)


def read_table(
    texts: Iterable[str],
    columns: Sequence[Column] | int,
    decimal: str | None = None,
    first_line: int = 1,
    check_others: Callable[[list[str]], None] = lambda names: None,
) -> Iterator[list[Point]]:
    """The rows that have arrived, whenever it would have to wait for more.

    `columns` may be just their count, for a table that must have no others. `decimal` is "," or
    ".", if the user said which. `check_others` gets the names of the columns that are not read.
    A LineError comes after the rows before its line.
    """
    rows = Rows(texts, first_line)
    first = rows.peek(0)
    if stated := first and STATED_SEPARATOR.fullmatch(first[1]):
        rows.drop(1)
    if rows.peek(0) is None:
        return
    if isinstance(columns, int):
        least = columns
    else:
        least = max(len({*columns}), *(column.position or 0 for column in columns))
    layout, places = _locate(
        rows, Separators(stated[1] if stated else None, decimal, least), columns
    )
    check_others([name for place, name in enumerate(layout.names) if place not in places])
    rows.drop(layout.start)
    yield from _Body(rows, layout, places, decimal).points()


def _locate(
    rows: Rows, separators: Separators, columns: Sequence[Column] | int
) -> tuple[Layout, list[int]]:
    if not isinstance(columns, int) and not all(column.position for column in columns):
        layout = header.by_names(rows, separators, columns)
        return layout, [_place(column, layout) for column in columns]
    layout = header.by_values(rows, separators)
    if isinstance(columns, int):
        places = _all_places(layout, columns)
    else:
        # In a header such as name,2023,2024, a number past the last column is a name.
        top = layout.names or layout.first
        if any(map(is_word, top)) and all(
            len(top) < int(c.name) and c.name in top for c in columns
        ):
            return _locate(rows, separators, [Column(column.name) for column in columns])
        places = [_place(column, layout) for column in columns]
    header.check_is_header(layout, places)
    return replace(layout, names=[]) if _has_title_only(layout) else layout, places


def _has_title_only(layout: Layout) -> bool:
    if layout.separator == SPACES:
        return len(layout.names) != len(layout.first)
    return len(layout.names) < min(2, extent(layout.first))


def _place(column: Column, layout: Layout) -> int:
    place, *others = column.places(layout.names)
    if others:
        numbers = " and ".join(str(k + 1) for k in (place, others[0]))
        problem = f"columns {numbers} are both named {quoted(column.name)}; give the number of one"
        raise LineError(layout.line, problem)
    if place >= (count := _width(layout)):
        problem = f"there is no column {place + 1}, as the table has {count}"
        if column.name in (layout.names or layout.first):
            problem += f"; for the one of that name, write {option_for(column.name)}"
        raise LineError(layout.line or layout.first_line, problem)
    return place


def _all_places(layout: Layout, count: int) -> list[int]:
    pairs = itertools.zip_longest(layout.names[: _width(layout)], layout.first)
    places = [place for place, pair in enumerate(pairs) if any(pair)]
    if len(places) == count:
        return places
    names = f" ({listed(layout.names)})" if extent(layout.names) == _width(layout) else ""
    advice = "; choose with --column NAME or --column NUMBER" * (len(places) > count)
    raise LineError(
        layout.line if names else layout.first_line,
        f"a result takes {_counted(count, 'column')}, "
        f"but the table has {len(places)}{names}{advice}",
    )


def _width(layout: Layout) -> int:
    """The words of a title do not count as columns."""
    if layout.separator == SPACES:
        return len(layout.first)
    return max(len(layout.names), len(layout.first))


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


class _Body:
    """The rows below the header."""

    def __init__(self, rows: Rows, layout: Layout, places: list[int], decimal: str | None) -> None:
        self._rows, self._separator, self._places = rows, layout.separator, places
        #: The cells that every row is held to.
        self._model = layout.names or layout.first
        self._extent = extent(self._model)
        self._labels = layout.names
        self._decimals = Decimals(decimal, self._separator != NONE)

    def points(self) -> Iterator[list[Point]]:
        rows, decimals = self._rows, self._decimals
        early: list[list[str]] = []
        while rows.peek(0):
            points: list[Point] = []
            try:
                while rows.arrived:
                    line, text = rows.arrived.popleft()
                    cells = self._cells(text)
                    if len(early) < MAX_AHEAD:
                        early.append(cells)
                    numbers = []
                    for place in self._places:
                        cell = self._cell(cells, place)
                        if decimals.needs_evidence(cell):
                            yield points
                            points = []
                            decimals.settle(cell, line, self._evidence(cell, [cells, *early]))
                        numbers.append(decimals.plain(cell, line))
                    points.append((line, numbers))
                    if _SUMMARY.fullmatch(cells[0]):
                        tell(f"warning: line {line}: the row {cells[0]!r} is read as any other")
            except ValueError as error:
                yield points
                raise LineError(line, str(error)) from None
            yield points

    def _evidence(self, cell: str, seen: list[list[str]]) -> Iterator[list[str]]:
        yield from seen
        # Nothing but semicolons casts enough doubt on a point to hold back its answer.
        if "," in cell or self._separator == ";":
            yield from (split(text, self._separator) for _, text in self._rows.ahead())

    def _cells(self, text: str) -> list[str]:
        cells = split(self._without_remark(text) if "#" in text else text, self._separator)
        if len(cells) == self._extent:
            return cells
        count, extra = extent(cells), cells[self._extent :]
        # Under an empty name, digits may be the rest of a number that a decimal comma has cut.
        is_cut = self._separator == "," and any(map(str.isdigit, extra[:1]))
        is_short = self._separator == SPACES and count < self._extent
        if count > len(self._model) or is_cut or is_short:
            advice = "write nan for a missing value" if is_short else "name every column"
            if self._separator == ",":
                advice = "a cell that holds a comma, decimal or not, needs quotes"
            raise ValueError(
                f"the row has {_counted(count, 'cell')}, but the table has "
                f"{_counted(self._extent, 'column')}; {advice}"
            )
        return cells

    def _without_remark(self, text: str) -> str:
        """Before the last column, and inside quotes, a # is part of a cell."""
        for mark in itertools.islice(re.finditer("#", text), _MAX_MARKS):
            before = text[: mark.start()]
            is_comment = COMMENT.match(text, mark.start()) and before.count('"') % 2 == 0
            if is_comment and len(split(before, self._separator)) >= self._extent:
                return before
        return text

    def _cell(self, cells: list[str], place: int) -> str:
        if place < len(cells) and cells[place]:
            return cells[place]
        name = self._labels[place] if place < len(self._labels) else ""
        label = quoted(name) if name else place + 1
        raise ValueError(f"column {label} is empty; write nan for a missing value")
