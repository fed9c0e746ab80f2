"""Which statements use which names, as their words tell."""

from collections.abc import Iterable
from functools import cached_property

from polylogs.formulas._origin import Span
from polylogs.formulas._reading.meaning.definitions import Role
from polylogs.formulas._reading.meaning.scope import Session

#: A statement with one of these describes a function, and does not call it.
_DESCRIBING = "MessageName", "SetAttributes", "Attributes", "Protect", "Clear", "ClearAll"


class Mentions:
    def __init__(self, session: Session) -> None:
        self._definitions, self._exponents = session.definitions, session.exponents

    def is_helper(self, name: str) -> bool:
        """Whether it is a function that the text calls itself."""
        own = {definition.time for definition in self._definitions.calls.get(name, ())}
        return bool(own) and not own.issuperset(self._callers.get(name, ()))

    def reserved(self, spans: Iterable[Span]) -> dict[str, str]:
        """Names that these statements come to use, but that are no variables; and why not."""
        definitions, reasons = self._definitions, dict[str, str]()
        words, seen, pending = set[str](), set[int](), {span.number for span in spans}
        while pending:
            seen |= pending
            fresh = {word for time in pending for word in self._read_by(time)} - words
            words |= fresh
            pending = set()
            for word in fresh:
                for own in *definitions.values.get(word, ()), *definitions.calls.get(word, ()):
                    if own.role is not Role.CLEAR:
                        reasons[own.label or word] = "the text itself gives it a value"
                        pending |= {own.time} - seen
        for word in words & definitions.language.constants.keys():
            reasons[word] = "it is a constant of the language; rename it in the text"
        for symbol, number in self._exponents.items():
            reasons[symbol] = f"{number} is read as one number; put a space before {symbol}"
        return reasons

    def _read_by(self, time: int) -> frozenset[str]:
        """Its words, but for a name that only it assigns."""
        words, values = self._definitions.statements[time].words, self._definitions.values
        return words - {w for w in words if [own.time for own in values.get(w, [])[:2]] == [time]}

    @cached_property
    def _callers(self) -> dict[str, list[int]]:
        callers: dict[str, list[int]] = {}
        for time, statement in enumerate(self._definitions.statements):
            if statement.words.isdisjoint(_DESCRIBING):
                for word in statement.words & self._definitions.calls.keys():
                    callers.setdefault(word, []).append(time)
        return callers
