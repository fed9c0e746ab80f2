"""For `eval`, `export` and `solve`: the formulas that are asked for, and the values given."""

import argparse
import re
import warnings
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from polylogs._cli import readers
from polylogs._cli.display import CommandError, Status, tell
from polylogs._contract.text import quoted, with_plain_characters

if TYPE_CHECKING:
    from polylogs.formulas import Formula
    from polylogs.formulas._book import Book
    from polylogs.formulas._reading.reader import Reader

_ITEM = re.compile(r"(.+?)\[\[(.+)\]\]")
_LAST_ITEM = re.compile(r"(.+\]\])\[\[(.+)\]\]")
_PLACES = re.compile(r" *[1-9][0-9]{0,8} *(?:, *[1-9][0-9]{0,8} *)*")
_INDICES = r"\[[^]=]*+\]|\([\d,-]++\)"
_ASSIGNMENT = re.compile(
    rf"(?:^|(?<=[\s,;]))((?:[^\s\d,;=\[-]|\[[^]=]*+\])(?:{_INDICES}|[^\s,;=\[-])*+)\s*+(?:=|->)"
)
_MAX_LISTED = 12


class Choice(NamedTuple):
    formulas: dict[str, "Formula"]
    #: The errors of those that cannot be read.
    faults: list[str]
    #: Those that the file defines as functions, and that were not asked for by name.
    optional: set[str]


def assignments(arguments: Sequence[str], example: str) -> dict[str, str]:
    """However the shell has split them: x=1 y=2, 'x = 1, y = 2' or '{x -> 1, y -> 2}'."""
    from polylogs.formulas._names import variable_name

    text = with_plain_characters(" ".join(arguments)).strip().removeprefix("{").removesuffix("}")
    before, *parts = _ASSIGNMENT.split(text)
    if before.strip():
        raise ValueError(f"{quoted(before)} names no variable; write it like {example}")
    names = list(map(variable_name, parts[::2]))
    for name, count in Counter(names).items():
        if count > 1:
            raise ValueError(f"{name} is given twice")
    return dict(zip(names, (part.strip().rstrip(",;") for part in parts[1::2]), strict=True))


def whole_choice_of(
    options: argparse.Namespace, given: Collection[str], with_helpers: bool = False
) -> Choice:
    """Each list is one formula."""
    book, reader = read_book(options, options.name)
    if options.name:
        return Choice({name: named(book, name, options) for name in options.name}, [], set())
    chosen = {name: book[name] for name in (book if with_helpers else book.results(given))}
    return Choice(chosen, list(map(str, reader.faults)), {*reader.functions})


def choice_of(options: argparse.Namespace, given: Collection[str]) -> Choice:
    """Unless they are only to be listed, each is a number: the items of a list come one by one."""
    from polylogs.formulas._formula import find_variables

    choice = whole_choice_of(options, given, with_helpers=options.list)
    if options.list:
        find_variables(choice.formulas.values())
    else:
        choice = _numbers(*choice)
    if not (choice.formulas or choice.faults):
        raise ValueError(f"{options.file} has no formula")
    return choice


def listed_names(names: Collection[str]) -> str:
    return ", ".join([*names][:_MAX_LISTED] + ["..."] * (len(names) > _MAX_LISTED)) or "none"


def _numbers(chosen: dict[str, "Formula"], faults: list[str], optional: Collection[str]) -> Choice:
    items = [(name, *own) for name, formula in chosen.items() for own in items_of(name, formula)]
    return Choice(
        {label: item for _, label, item in items if not isinstance(item, str)},
        [*dict.fromkeys([*faults, *(item for _, _, item in items if isinstance(item, str))])],
        {label for name, label, _ in items if name in optional},
    )


def unreadable(file: str, error: OSError) -> CommandError:
    return CommandError(f"cannot read {file}: {error.strerror or error}", Status.FAILED)


def read_book(options: argparse.Namespace, names: Sequence[str] | None) -> tuple["Book", "Reader"]:
    from polylogs.formulas._reading.reader import Options, Reader, source_of

    conventions = Options(
        options.syntax,
        _signs(options.i0 or []),
        options.regularize,
        options.li_order,
        options.mu2,
        options.pole,
        options.s,
        options.qq,
    )
    try:
        with warnings.catch_warnings(record=True, action="default") as doubts:
            reader = Reader(source_of(options.file), conventions)
            book = reader.book(
                names and [own[1] if (own := _ITEM.fullmatch(n)) else n for n in names]
            )
    except OSError as error:
        raise unreadable(options.file, error) from None
    for doubt in doubts:
        tell(
            f"warning: {doubt.message}".replace("li_order=", "--li-order ").replace(
                "syntax=", "--syntax "
            )
        )
    if reader.doubts and not options.name:
        tell(f"warning: {reader.about_doubts()}")
    return book, reader


def _signs(texts: Sequence[str]) -> int | dict[str, int] | None:
    signs = {}
    for letter, _, text in (text.rpartition("=") for text in texts):
        if not isinstance(sign := readers.signs(text), int) or (not letter and len(texts) > 1):
            raise ValueError("--i0 takes one sign for all letters, or LETTER=SIGN for each of some")
        signs[letter] = sign
    return signs.get("") or signs or None


def named(book: "Book", name: str, options: argparse.Namespace) -> "Formula":
    try:
        return _looked_up(book, name)
    except LookupError:
        names = listed_names(read_book(options, None)[0])
        raise ValueError(f"{options.file} has no formula {name}; it has {names}") from None


def _looked_up(book: "Book", name: str) -> "Formula":
    """An item is known by the left side of its rule, or by its places, from 1 as in Mathematica."""
    if name in book or not (item := _LAST_ITEM.fullmatch(name) or _ITEM.fullmatch(name)):
        return book[name]
    formula = _looked_up(book, item[1])
    if not _PLACES.fullmatch(item[2]):
        return formula[item[2].strip('"')]
    for place in item[2].split(","):
        formula = formula[int(place) - 1]
    return formula


def items_of(
    name: str, formula: "Formula", places: tuple[str, ...] = ()
) -> Iterator[tuple[str, "Formula | str"]]:
    """Each number, or the error in its place, under a name that --name takes."""
    from polylogs.formulas._formula import is_number

    if labels := formula.labels:
        counts = Counter(labels)
        for place, (label, item) in enumerate(zip(labels, formula, strict=True), 1):
            is_clear = (
                label
                and counts[label] == 1
                and not (places or item.labels or _PLACES.fullmatch(label))
            )
            yield from items_of(name, item, (*places, label if label and is_clear else str(place)))
        return
    own = f"{name}[[{','.join(places)}]]" if places else name
    try:
        if is_number(formula):
            yield own, formula
    except ValueError as error:
        yield own, str(error)
