"""Finding the header among the first rows, and with it the separator and the first row of values.

A column's name marks the header. Without one, only rows that cannot be meant as values are skipped.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from polylogs._cli.display import LineError
from polylogs._cli.splitting import is_number
from polylogs._cli.tables.cells import SPACES, extent, is_surely_a_name, is_value, is_word, split
from polylogs._cli.tables.columns import Column, listed, option_for
from polylogs._cli.tables.rows import MAX_AHEAD, Row, Rows
from polylogs._cli.tables.separators import Separators
from polylogs._contract.text import quoted

_CONTROL_CHARACTER = re.compile(r"[\x00-\x08]")
_REMARK = re.compile(r'(?<=[\d."])\s++#.*')
#: Between names that hold spaces themselves: a wider gap, or any but that before a unit.
_GAPS = (re.compile(r"\s{2,}|\t"), re.compile(r"(?<!\s)\s++(?![(\[])"))


@dataclass(frozen=True)
class Layout:
    separator: str
    #: The header's line and cells. There are none if the first row holds values.
    line: int
    names: list[str]
    #: The first row of values: its line, its cells, and how many rows come before it.
    first_line: int
    first: list[str]
    start: int


def by_names(rows: Rows, separators: Separators, columns: Sequence[Column]) -> Layout:
    """The header is the last row or comment with every name, of those above the values."""
    found, nearest, missing = None, None, columns
    for index, above, row in _pairs(rows):
        layout = _layout(separators.guess(above[1], row[1]), above, row, index)
        lacks = [column for column in columns if not column.places(layout.names)]
        # Prose has spaces, and a comment may have any separator.
        is_loose = layout.separator == SPACES or index == 0
        if not lacks and (not is_loose or extent(layout.names) == extent(layout.first)):
            found = above, row, index
        has_values = any(map(is_value, layout.first))
        if has_values and (nearest is None or (index == 0 and layout.names)):
            nearest, missing = layout, lacks
        is_last_pair = index > 0 or not above[0]
        if is_last_pair and has_values and (found or _is_past_header(row, separators, columns)):
            break
    if found:
        above, row, index = found
        layout = _layout(separators.decide(above[1], row, rows.ahead()), above, row, index)
        if row is not above and not any(map(_may_be_number, layout.first)):
            raise LineError(
                layout.first_line,
                f"{quoted(row[1])} holds no number; if it is part of the header, put # before it",
            )
        return layout
    raise _no_such_column(nearest or layout, missing)


def by_values(rows: Rows, separators: Separators) -> Layout:
    """The header is the row above the first that holds values, if there is one."""
    seen: list[Row] = [(0, "")]
    for index, row in enumerate(map(_checked, rows.ahead())):
        if _starts_values(seen[-1], row, rows, index, separators):
            break
        seen.append(row)
    else:
        within = f" in the first {MAX_AHEAD} rows" * (len(seen) > MAX_AHEAD)
        raise LineError(
            seen[1][0], f"{quoted(seen[1][1])} is not a number, and none follows it{within}"
        )
    separator = separators.guess(seen[-1][1], row[1])
    cells = [split(text, separator) for _, text in (*seen, row)]
    start = next(k for k in range(len(seen)) if _is_like(cells[k + 1], cells[-1]))
    # A label with no value is short of the header that stands above it.
    if start > 1 and extent(cells[start]) < extent(cells[start - 1]) == extent(cells[-1]):
        start -= separator != SPACES
    above, row = (*seen, row)[start : start + 2]
    return _layout(separators.decide(above[1], row, rows.ahead()), above, row, start)


def check_is_header(layout: Layout, places: Sequence[int]) -> None:
    """For a header that no name vouches for."""
    chosen = [layout.names[place] for place in places if place < len(layout.names)]
    doubtful = [name for name in chosen if not is_surely_a_name(name)]
    doubtful += filter(is_value, layout.names)
    if doubtful:
        raise LineError(
            layout.line,
            f"{quoted(doubtful[0])} is ambiguous: it may be a value or the name of a column; if "
            f"this is the header, choose by name, as in {option_for((chosen or doubtful)[0])}, "
            "and if it is a title, put # before it",
        )


def _pairs(rows: Rows) -> Iterator[tuple[int, Row, Row]]:
    """Each row with its index, and with each line that could be its header."""
    above = [*rows.comments, (0, "")]
    for index, row in enumerate(map(_checked, rows.ahead())):
        yield from ((index, line, row) for line in above)
        above = [row]
    yield index + 1, row, row  # a table may have no values


def _layout(separator: str, above: Row, row: Row, start: int) -> Layout:
    names, first = split(above[1], separator) if above[1] else [], split(row[1], separator)
    if separator == SPACES and len(names) != len(first):
        others = (gap.split(above[1].strip()) for gap in _GAPS)
        names = next((other for other in others if len(other) == len(first)), names)
    return Layout(separator, above[0], names, row[0], first, start)


def _checked(row: Row) -> Row:
    number, text = row
    if _CONTROL_CHARACTER.search(text):
        raise LineError(number, "the input is not text; save it as CSV, in UTF-8")
    return number, _REMARK.sub("", text)


def _is_past_header(row: Row, separators: Separators, columns: Sequence[Column]) -> bool:
    """Whether it holds only numbers, and they are not the names that are asked for."""
    cells = split(row[1], separators.guess(row[1], row[1]))
    return not (any(map(is_word, cells)) or all(column.places(cells) for column in columns))


def _starts_values(above: Row, row: Row, rows: Rows, index: int, separators: Separators) -> bool:
    separator = separators.guess(above[1], row[1])
    cells, names = split(row[1], separator), split(above[1], separator)
    if not any(map(is_value, cells)):
        return False
    if not any(map(is_word, cells)):
        return True
    # Words and numbers: a row with a label, or a title such as "Run 3".
    is_under_header = extent(names) >= max(2, extent(cells)) and not any(map(is_value, names))
    if is_under_header and separator != SPACES:
        return True
    following = rows.peek(index + 1)
    return following is None or _is_like(cells, split(_checked(following)[1], separator))


def _may_be_number(cell: str) -> bool:
    return any(map(str.isdigit, cell)) or is_number(cell)


def _is_like(cells: list[str], later: list[str]) -> bool:
    """Whether both have a value in some column, and no word stands above a value."""
    above_values = [cell for cell, below in zip(cells, later, strict=False) if is_value(below)]
    return any(map(is_value, above_values)) and not any(map(is_word, above_values))


def _no_such_column(layout: Layout, missing: Sequence[Column]) -> LineError:
    if not missing:
        return LineError(
            layout.line,
            f"the header has {extent(layout.names)} names, but the row below it has "
            f"{extent(layout.first)} cells; choose a column by its number",
        )
    problem = f"no column is named {quoted(missing[0].name)}"
    if layout.names:
        return LineError(layout.line, f"{problem}; the header has {listed(layout.names)}")
    return LineError(layout.first_line, f"{problem}, as there is no header; give its number")
