"""The assignments of a text, and which of them a name or a call refers to.

As in Mathematica, that is the last one before its use. Without one, the symbol stays until a later
assignment gives it a value; Save writes files in that order.
"""

from bisect import bisect_left
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import TypeAlias

from polylogs.formulas._errors import Refusal

#: The node of each argument that must be just so, and None for a pattern. A plain name has None.
Cases: TypeAlias = tuple[int | None, ...] | None


@dataclass(frozen=True, eq=False)
class Definition:
    #: The number of its statement.
    time: int
    #: The term on the right. None if the name is cleared.
    body: int | None
    is_delayed: bool = False
    #: The left side, as it is written.
    label: str = ""
    #: For each argument, the name of its pattern, or "".
    parameters: tuple[str, ...] = ()
    #: What the patterns ask of their arguments, such as Real.
    tests: str = ""


class Definitions:
    def __init__(self) -> None:
        self._by_name: dict[str, dict[Cases, list[Definition]]] = {}
        #: For each function, which of its arguments are patterns; the fewest first.
        self._masks: dict[str, list[tuple[bool, ...]]] = {}
        #: The times at which a definition takes the place of another.
        self._changes: list[int] = []

    def add(self, name: str, cases: Cases, definition: Definition) -> None:
        history = self._by_name.setdefault(name, {}).setdefault(cases, [])
        if history:
            if history[-1].body is not None and history[-1].tests != definition.tests:
                raise Refusal(f"definitions of {name} differ only in the types of their patterns")
            self._changes.append(definition.time)
        history.append(definition)
        if cases is not None:
            masks, mask = self._masks.setdefault(name, []), tuple(case is None for case in cases)
            if mask not in masks:
                masks.append(mask)
                masks.sort(key=sum)

    def clear(self, name: str, time: int) -> int:
        """A string may match many names, as "Global`*" does. Returns the number of steps."""
        names = [name]
        if name.startswith('"'):
            context, _, pattern = name.strip('"').rpartition("`")
            pattern = pattern if context in ("", "Global") else pattern.strip("*")
            names = [own for own in self._by_name if fnmatchcase(own, pattern)]
        histories = [history for own in names for history in self._by_name.get(own, {}).values()]
        for history in histories:
            history.append(Definition(time, None))
            self._changes.append(time)
        return len(histories) + len(self._by_name) * name.startswith('"')

    def has_value(self, name: str, time: int) -> bool:
        """Whether a plain name has one already."""
        history = self._by_name.get(name, {}).get(None, [])
        earlier = _count_before(history, time)
        return earlier > 0 and history[earlier - 1].body is not None

    def era(self, time: int) -> int:
        """Within one, every name keeps its meaning."""
        return bisect_left(self._changes, time)

    def find(self, name: str, arguments: tuple[int, ...] | None, time: int) -> Definition | None:
        if (known := self._by_name.get(name)) is None:
            return None
        candidates: list[Cases] = [None]
        if arguments is not None:
            candidates = [
                tuple(None if is_free else a for is_free, a in zip(mask, arguments, strict=True))
                for mask in self._masks.get(name, ())
                if len(mask) == len(arguments)
            ]
        for history in filter(None, map(known.get, candidates)):
            earlier = _count_before(history, time)
            definition = history[earlier - 1]
            if definition.body is not None:
                if not earlier and len(history) > 1:
                    raise Refusal(f"{name} is used before it has a value, and then gets several")
                return definition
        return None

    def final(self) -> list[tuple[str, Cases, Definition]]:
        """Those that hold at the end."""
        return [
            (name, cases, history[-1])
            for name, known in self._by_name.items()
            for cases, history in known.items()
            if history[-1].body is not None
        ]


def _count_before(history: list[Definition], time: int) -> int:
    return bisect_left(history, time, key=lambda definition: definition.time)
