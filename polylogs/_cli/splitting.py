"""Finding where one value ends and the next begins.

Text that could be one value or several is kept in one piece, for the parser to refuse.
"""

import re

from polylogs._contract.text import MAX_LENGTH, NO_BREAK_SPACE, parse_number, with_plain_characters

# A spreadsheet's error value and the 1.#INF of old Windows compilers are data, and bad data.
COMMENT = re.compile(r"#(?!N/A\b|(?:DIV/0|NUM|REF|VALUE)!|NAME\?|(?<=1\.#)(?:IN[DF]|[QS]NAN)).*")

_END_OF_FILE = "\x1a"  # as DOS marks it
_SEPARATORS = rf'\s,;"{_END_OF_FILE}'
_SPACES = f"[ {NO_BREAK_SPACE}]++"

#: 0,5 and 1,234.5 and 1.234,5 and ,5. In 0.5,0.25 the comma can only be a separator.
_DIGITS_AROUND_COMMA = r"""
    [+-]? (?: \d++ | [1-9]\d{0,2} (?:\.\d{3})+ (?!,\d*+\.) ) (?:,\d++)+
  | (?<![^\s;"]) [+-]? ,\d++ (?!\.)
"""
#: 1 234.5 and 0.123 456, if they fill a line or a field. 98 99 100 is a list.
_DIGITS_AROUND_SPACES = r"""
    (?<![^\n\t,;"]) [ ]*+ [+-]?
    (?: [1-9]\d{0,2} (?:[ ]\d{3}){1,6} (?:\.\d*+)?
      | \d++\.\d{3} (?:[ ]\d{3}){1,20} (?:[ ]\d\d?)? )
    (?:,\d++)? (?= [ ]*+ (?:$|[\t,;"]) )
"""
#: A missing cell of a table, which would shift every later result to another column.
_EMPTY_FIELD = r"(?:^|[,;]) [ ]*+ [,;] (?= [ ]*+ [^\s,;] )"
_WORD = rf"[^{_SEPARATORS}(]++ | \( [^()\n]*+ \) | \("
_IMAGINARY_TERM = r"(?: [edq^][+-] | [\d.`*^/(edq] | inf | nan )*+ (?:im|[ij])\b"
_SPACE_IN_NUMBER = rf"""
    (?<=[-+*/^]) {_SPACES}                                         # after an operator
  | {_SPACES} (?= [*/^] | [+-](?!\S) | (?:im|[ij])\b )             # before one, or in 2 I
  | (?<=[\d.`fny]) {_SPACES} (?= [+-] {_IMAGINARY_TERM} )          # in 1 -2i
  | (?<=\d) (?: [ ] (?=0\d\d\b) | {NO_BREAK_SPACE} (?=\d) )        # in 1 000
"""
_VALUE = re.compile(
    f"(?: {_DIGITS_AROUND_SPACES} | {_DIGITS_AROUND_COMMA} | {_EMPTY_FIELD} | {_WORD} )"
    f"(?: {_WORD} | {_SPACE_IN_NUMBER} )*",
    re.VERBOSE | re.IGNORECASE | re.MULTILINE,
)


_ONE_PLAIN_VALUE_A_LINE = re.compile(r"(?:[ \t]*+(?:[-+]?[\d.][\d.eEdD+-]*+)?\n)*+", re.ASCII)


def split_values(lines: str) -> list[str]:
    if _ONE_PLAIN_VALUE_A_LINE.fullmatch(lines + "\n"):  # the usual file, several times faster
        return lines.split()
    return _VALUE.findall(COMMENT.sub("", with_plain_characters(lines)))


def is_number(text: str) -> bool:
    try:
        parse_number(text)
    except ValueError:
        return False
    return True


def cut_unfinished(line: str) -> tuple[str, str]:
    """Cut a line whose end is yet to come: whole values, and a rest of bounded length."""
    line = with_plain_characters(line)
    # No text that is still to come can belong to a value that ends before this point.
    settled = len(line) - MAX_LENGTH
    comment = COMMENT.search(line)
    if comment and comment.start() < settled:
        return line[: comment.start()], "# "
    values, end = [], 0
    for value in _VALUE.finditer(line, 0, comment.start() if comment else len(line)):
        if value.end() > settled and len(value[0]) <= MAX_LENGTH:
            break
        values.append(value[0])
        end = value.end()
    # The mark keeps the rest from being taken for the start of a line.
    return "\t".join(values), _END_OF_FILE + line[max(end, settled - MAX_LENGTH) :]
