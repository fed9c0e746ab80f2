"""The assignments of a statement, as they are written."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from polylogs.formulas._names import plain_name
from polylogs.formulas._reading.syntax.tree import Statement, Tree

_SETTING = "Set", "SetDelayed", "UpSet", "UpSetDelayed"
#: An assignment to one of these changes a part of a value. It is followed by running it.
_PARTIAL = "Part", "DownValues", "OwnValues"
_BLANK = re.compile(r"_\w*(?:\?\w+)?")


class Assignment(NamedTuple):
    #: The two sides, without their conditions.
    left: int
    body: int
    conditions: tuple[int, ...]
    is_delayed: bool
    #: The left side as it is written.
    label: str
    #: The terms whose symbols it is attached to, as by /: or ^=.
    tags: tuple[int, ...]


def split(tree: Tree, statement: Statement) -> Iterator[Statement]:
    """(a = 1; b = 2) is two."""
    pending = [statement.term]
    while pending:
        parts = tree.parts(term := pending.pop())
        if tree.head(term) == "CompoundExpression" and {*map(tree.head, parts)} & {*_SETTING}:
            pending += reversed(parts)
        elif tree.head(term) == "Quiet" and len(parts) == 1:
            pending += parts
        elif term == statement.term:
            yield statement
        else:
            words = frozenset(text for _, text, _ in tree.inside(term))
            yield statement._replace(
                term=term, is_quiet=bool(pending) or statement.is_quiet, words=words
            )


def assignments(tree: Tree, term: int) -> list[Assignment]:
    """a = b = ... has two, of which the inner comes first."""
    tags: tuple[int, ...] = ()
    if tree.head(term) == "TagSet" and len(parts := tree.parts(term)) == 2:
        tags, term = parts[:1], parts[1]
    chain: list[int] = []
    while _is_whole(tree, term) and not (chain and _is_delayed(tree, chain[-1])):
        chain.append(term)
        term = tree.parts(term)[1]
    if chain and _is_delayed(tree, chain[-1]):
        # a = f[x_] := ... gives a no value.
        return [_assignment(tree, chain[-1], _without_memory(tree, chain[-1], term), tags)]
    return [_assignment(tree, own, term, tags) for own in reversed(chain)]


def guard_of(tree: Tree, body: int) -> int | None:
    """The condition in Module[{...}, ...; value /; condition]."""
    while tree.head(body) in ("Module", "With", "Block", "CompoundExpression") and tree.parts(body):
        body = tree.parts(body)[-1]
    return body if tree.head(body) == "Condition" else None


def _is_whole(tree: Tree, term: int) -> bool:
    if tree.head(term) not in _SETTING or len(parts := tree.parts(term)) != 2:
        return False
    return tree.head(parts[0]) not in _PARTIAL and tree.items(parts[0]) is None


def _is_delayed(tree: Tree, term: int) -> bool:
    return tree.head(term).endswith("Delayed")


def _label(tree: Tree, term: int) -> str:
    return plain_name(tree.code[tree.left_sides.get(term, slice(0))].partition("/;")[0])


def _without_memory(tree: Tree, term: int, body: int) -> int:
    """f[n_] := f[n] = ... only has Mathematica remember values."""
    if tree.head(body) == "Set" and _label(tree, body) == _BLANK.sub("", _label(tree, term)):
        return tree.parts(body)[-1]
    return body


def _assignment(tree: Tree, term: int, body: int, tags: tuple[int, ...]) -> Assignment:
    left, conditions = tree.parts(term)[0], list[int]()
    while tree.head(left) in ("Condition", "HoldPattern") and tree.parts(left):
        left, *own = tree.parts(left)
        conditions += own
    is_delayed = _is_delayed(tree, term) and tree.head(body) != "Evaluate"
    while is_delayed and tree.head(body) == "Condition" and tree.parts(body):
        body, *own = tree.parts(body)
        conditions += own
    if is_delayed and guard_of(tree, body) is not None:
        conditions.append(body)
    if tree.head(term).startswith("Up"):
        tags = tree.parts(left)
    elif tree.head(left) == "N":  # N[c] = 1.2 is a rule for c.
        tags = tree.parts(left)[:1]
    return Assignment(left, body, (*conditions,), is_delayed, _label(tree, term), tags)
