"""For `polylogs eval`: the formulas that are asked for, and the names of their items."""

import argparse
import re
import warnings
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import TYPE_CHECKING

from polylogs._cli import readers
from polylogs._cli.display import CommandError, Status, tell

if TYPE_CHECKING:
    from polylogs.formulas import Formula
    from polylogs.formulas._book import Book

_ITEM = re.compile(r"(.+?)\[\[(.+)\]\]")
_PLACES = re.compile(r" *[1-9][0-9]{0,8} *(?:, *[1-9][0-9]{0,8} *)*")
_MAX_LISTED = 12


def chosen_formulas(
    options: argparse.Namespace, given: Collection[str]
) -> tuple[dict[str, "Formula"], list[str]]:
    """Those that can be read, and the errors of the others.

    Unless they are only to be listed, each is a number: the items of a list come one by one.
    """
    from polylogs.formulas._formula import find_variables

    book, faults = _read(options, options.name)
    if options.name:
        chosen, faults = {name: _named(book, name, options) for name in options.name}, []
    else:
        chosen = {name: book[name] for name in (book if options.list else book.results(given))}
    if options.list:
        find_variables(chosen.values())
    else:
        items = [item for name, formula in chosen.items() for item in _items(name, formula, ())]
        faults += [fault for _, fault in items if isinstance(fault, str)]
        chosen = {name: formula for name, formula in items if not isinstance(formula, str)}
    if not (chosen or faults):
        raise ValueError(f"{options.file} has no formula")
    return chosen, [*dict.fromkeys(faults)]


def unreadable(file: str, error: OSError) -> CommandError:
    return CommandError(f"cannot read {file}: {error.strerror or error}", Status.FAILED)


def _read(options: argparse.Namespace, names: Sequence[str] | None) -> tuple["Book", list[str]]:
    from polylogs.formulas._reading.reader import Options, Reader, source_of

    conventions = Options(
        options.syntax, _signs(options.i0 or []), options.regularize, options.li_order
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
        tell(f"warning: {doubt.message}".replace("li_order=", "--li-order "))
    if reader.doubts and not options.name:
        tell(f"warning: {reader.about_doubts()}")
    return book, list(map(str, reader.faults))


def _signs(texts: Sequence[str]) -> int | dict[str, int] | None:
    signs = {}
    for letter, _, text in (text.rpartition("=") for text in texts):
        if not isinstance(sign := readers.signs(text), int) or (not letter and len(texts) > 1):
            raise ValueError("--i0 takes one sign for all letters, or LETTER=SIGN for each of some")
        signs[letter] = sign
    return signs.get("") or signs or None


def _named(book: "Book", name: str, options: argparse.Namespace) -> "Formula":
    """An item is known by the left side of its rule, or by its places, from 1 as in Mathematica."""
    try:
        if name in book or not (item := _ITEM.fullmatch(name)):
            return book[name]
        formula = book[item[1]]
        if not _PLACES.fullmatch(item[2]):
            return formula[item[2].strip('"')]
        for place in item[2].split(","):
            formula = formula[int(place) - 1]
        return formula
    except LookupError:
        book = _read(options, None)[0]
        names = ", ".join([*book][:_MAX_LISTED] + ["..."] * (len(book) > _MAX_LISTED)) or "none"
        raise ValueError(f"{options.file} has no formula {name}; it has {names}") from None


def _items(
    name: str, formula: "Formula", places: tuple[str, ...]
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
            yield from _items(name, item, (*places, label if label and is_clear else str(place)))
        return
    own = f"{name}[[{','.join(places)}]]" if places else name
    try:
        if is_number(formula):
            yield own, formula
    except ValueError as error:
        yield own, str(error)
