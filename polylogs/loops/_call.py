"""What the loop integrals share: their call, and the result of those that give many values."""

from collections.abc import Iterator, Mapping
from typing import Any

from polylogs._call.evaluate import evaluate
from polylogs._contract.arrays import Foreign
from polylogs._contract.catalog import FUNCTIONS
from polylogs._contract.function import Arguments, Function
from polylogs._registry.registry import chosen, quick


def integral(
    function: Function, arguments: Arguments, backend: str | None, out: object, workers: int | None
) -> object:
    entry = getattr(quick[chosen() if backend is None else str(backend)], function.name)
    if (value := entry(*arguments, out, workers)) is not NotImplemented:
        return value
    return evaluate(function, arguments, None, backend, out, workers)


class LoopValues(Mapping[str, Any]):
    """Values by name. They are the rows of `array`, in the order in which the names are listed.

    For a container, such as a Series, `array` is a tuple of them.
    """

    def __init__(self, function: Function, array: Foreign) -> None:
        self._function = function.name
        self.array = array

    def __getitem__(self, name: str) -> Any:
        rows = FUNCTIONS[self._function].row_of
        if name not in rows:
            raise KeyError(self._complaint(name))
        return self.array[rows[name]]

    def __contains__(self, name: object) -> bool:
        return name in FUNCTIONS[self._function].row_of

    def _complaint(self, name: object) -> str:
        import difflib

        folded = {own.lower(): own for own in self}
        close = [folded[own] for own in difflib.get_close_matches(str(name).lower(), folded)]
        advice = f"did you mean {' or '.join(close)}? " if close else ""
        return f"{self._function} has no value {name!r}; {advice}list() of the result has all names"

    def __iter__(self) -> Iterator[str]:
        return iter(FUNCTIONS[self._function].names)

    def __len__(self) -> int:
        return len(FUNCTIONS[self._function].names)

    def __repr__(self) -> str:
        is_tuple = isinstance(self.array, tuple)
        each = "in a container" if is_tuple else f"of shape {self.array.shape[1:]}"
        return f"<LoopValues of {self._function}: {len(self)} names, each {each}>"
