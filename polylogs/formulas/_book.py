"""The formulas of a file, by name. Pickles record where this class lives."""

from collections.abc import Collection, Iterator, Mapping

from polylogs.formulas._formula import Formula, find_variables
from polylogs.formulas._names import spellings


class Book(Mapping[str, Formula]):
    """Formulas by name. To look up one that could not be read raises its error."""

    def __init__(
        self, formulas: dict[str, Formula], failures: dict[str, str], helpers: set[str]
    ) -> None:
        self._formulas, self._failures, self._helpers = formulas, failures, helpers

    def results(self, known: Collection[str]) -> list[str]:
        """The names, less those of helper functions whose parameters nothing else has."""
        find_variables(self._formulas.values())
        main = [f for name, f in self._formulas.items() if name not in self._helpers]
        shared = {*known, *(name for formula in main for name in formula.variables)}
        return [n for n, f in self._formulas.items() if not main or shared.issuperset(f.variables)]

    def __getitem__(self, name: str) -> Formula:
        for key in spellings(name) if isinstance(name, str) else ():
            if key in self._formulas:
                return self._formulas[key]
            if key in self._failures:
                raise ValueError(self._failures[key])
        raise KeyError(name)

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and not self._formulas.keys().isdisjoint(spellings(name))

    def __iter__(self) -> Iterator[str]:
        return iter(self._formulas)

    def __len__(self) -> int:
        return len(self._formulas)

    def __repr__(self) -> str:
        names = ", ".join([*self][:8] + ["..."] * (len(self) > 8))
        rest = f"; and {len(self._failures):,} left out" * bool(self._failures)
        return f"<{len(self):,} formulas: {names}{rest}>"
