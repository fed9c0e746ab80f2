"""Warnings, given at the caller's line, and once for a call however many pieces it has."""

import inspect
import warnings
from contextvars import ContextVar

#: Of the call under way. The threads that share its pieces get the same dict.
_held: ContextVar[dict[tuple[str, type[Warning]], None] | None] = ContextVar("held", default=None)


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    if (held := _held.get()) is not None:
        held[message, category] = None
        return
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("polylogs."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, category, stacklevel=level)


class OnceEach:
    """Holds back the warnings of a block, and gives each different one at its end."""

    def __enter__(self) -> None:
        self._held: dict[tuple[str, type[Warning]], None] = {}
        self._token = _held.set(self._held)

    def __exit__(self, *_: object) -> None:
        _held.reset(self._token)
        for warning in self._held:
            warn(*warning)
