"""What running a term may assign, found without running it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from polylogs.formulas._reading.syntax.tree import Kind, Tree

#: These change their first argument.
_ASSIGNING = """Set SetDelayed Unset AddTo SubtractFrom TimesBy DivideBy Increment Decrement
    PreIncrement PreDecrement AppendTo PrependTo ApplyTo AssociateTo KeyDropFrom TagSet UpSet
    UpSetDelayed"""
ASSIGNING = frozenset(_ASSIGNING.split())
CLEARING = frozenset(["Clear", "ClearAll", "Remove"])
CHANGING = ASSIGNING | CLEARING
_JUMPING = frozenset(["Return", "Abort", "Throw", "Break", "Continue", "Goto"])
#: On the left of an assignment, these stand for their first argument.
_WRAPPING = frozenset(["Part", "Indexed", "Condition", "HoldPattern", "DownValues", "OwnValues"])


class Target(NamedTuple):
    name: str
    #: Whether it is the values of its calls that change, as in f[1] = 0.
    is_call: bool
    #: Whether a function assigns it, so that no Module around the call makes it local.
    is_far: bool = False


#: That the function ends there.
JUMP = Target("", False)


class Effects:
    """A text that assigns only in whole statements costs nothing here."""

    def __init__(self, tree: Tree, functions: Iterable[tuple[int, int, frozenset[str]]]) -> None:
        """For each delayed definition, `functions` has its two sides and its words."""
        self._tree, self._known = tree, dict[int, frozenset[Target]]()
        self._of_calls: Mapping[str, set[Target]] = {}
        #: Functions that assign to a parameter, and so to what they are called with.
        self._holding: set[str] = set()
        found, callers = defaultdict[str, set[Target]](set), defaultdict[str, set[str]](set)
        holding = set()
        for left, body, words in functions:
            assigned = self.of(body) - {JUMP}
            parameters = tree.pattern_names(left)
            for name, *_ in targets(tree, left):
                for word in words:
                    callers[word].add(name)
                if any(target.name in parameters for target in assigned):
                    holding.add(name)
                if far := {t._replace(is_far=True) for t in assigned if t.name not in parameters}:
                    found[name] |= far
        pending = [*found]
        while pending:
            for caller in callers[name := pending.pop()]:
                if not found[caller] >= found[name]:
                    found[caller] |= found[name]
                    pending.append(caller)
        self._of_calls, self._holding = found, holding
        self._known.clear()
        self.words = CHANGING | found.keys() | holding

    def of(self, root: int) -> frozenset[Target]:
        tree, known = self._tree, self._known
        pending, fresh = [root], set()
        while pending:
            if (term := pending.pop()) not in known and term not in fresh:
                fresh.add(term)
                pending += tree.parts(term)
        for term in sorted(fresh):
            known[term] = self._of_term(term)
        return known[root]

    def _of_term(self, term: int) -> frozenset[Target]:
        tree, (kind, name, _) = self._tree, self._tree.terms[term]
        parts = tree.parts(term)
        found = {target for part in parts for target in self._known[part]}
        if kind == Kind.UNREADABLE:
            found |= {
                Target(tree.name(part), is_call) for part in parts for is_call in (False, True)
            }
        elif kind in (Kind.NAME, Kind.CALL):
            found.update(self._of_calls.get(name, ()))
        if kind != Kind.CALL:
            return frozenset(found)
        if name in _JUMPING:
            found.add(JUMP)
        elif not CHANGING.isdisjoint(map(tree.name, parts)):  # as in MapThread[Set, ...]
            inner = {own for kind, own, _ in tree.inside(term) if kind in (Kind.NAME, Kind.CALL)}
            found |= {Target(own, False) for own in inner - CHANGING - {name, "Rule"}}
        elif name in CLEARING or name in self._holding:
            found |= {
                Target(own, is_call)
                for own in map(tree.name, parts)
                if own
                for is_call in (False, True)
            }
        elif name in ASSIGNING and parts:
            found |= targets(tree, parts[0])
        elif name in ("Module", "With", "Block") and parts:
            local = {own.name for own in targets(tree, parts[0])}
            found = {t for t in found if t.name not in local or (t.is_far and name != "Block")}
        return frozenset(found)


def targets(tree: Tree, left: int) -> set[Target]:
    """Those of the left side of an assignment, or of the list of a Module."""
    found, pending = set(), [left]
    while pending:
        kind, name, parts = tree.terms[pending.pop()]
        if kind == Kind.LIST:
            pending += parts
        elif kind == Kind.APPLY or (kind == Kind.CALL and name in _WRAPPING | ASSIGNING):
            pending += parts[:1]
            if name == "DownValues":
                found |= {Target(tree.name(part), True) for part in parts}
        elif kind in (Kind.NAME, Kind.CALL):
            found.add(Target(name, kind == Kind.CALL))
    return found
