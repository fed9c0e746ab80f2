"""What pickles made with version 0.1.0 refer to, under the names of the modules that it had."""

import sys
from types import ModuleType
from typing import NamedTuple

import numpy as np

from polylogs._call import choice, containers
from polylogs._call.evaluate import of_operands
from polylogs._contract import accuracy
from polylogs._functions import table
from polylogs._registry import registry


class _Amendment(NamedTuple):
    """A lazy gpl had one unless it was to be regularised."""

    applies: object
    value: object


def _evaluate_by_name(
    name: str,
    side: str | None,
    workers: int | None,
    amendment: object,
    *given: object,
    backend: str | None,
) -> object:
    """A word, or the signs of gpl, came as the digits of an integer in base 4."""
    blanks: tuple[object, ...] = (None,) * len(given)
    if name in ("hpl", "gpl"):
        codes, points = np.asanyarray(given[0]), given[1:]
        if codes.ndim:  # of nielsen, with a digit 2 for each of n and a 3 for each of p
            digits = codes[..., np.newaxis] >> np.arange(0, 24, 2) & 3
            n, p = (np.sum(digits == digit, axis=-1) for digit in (2, 3))
            return of_operands(
                "nielsen", (None,) * 3, side, workers, n, p, *points, backend=backend
            )
        word = tuple(int(digit) - 2 for digit in np.base_repr(codes.item(), 4).lstrip("0"))
        i0 = word if name == "gpl" and any(word) else None
        blanks = (word, None) if name == "hpl" else (word, None, i0, amendment is None)
        given = (*points, *(i0 or ()))
    return of_operands(name, blanks, side, workers, *given, backend=backend)


def _of_spread_x(
    m: list[int], side: str | None, workers: int | None, *x: object, backend: str | None
) -> object:
    blanks = tuple(m), (None,) * len(m)
    return of_operands("multiple_polylog", blanks, side, workers, *x, backend=backend)


def _nielsen_in_container(
    *given: object, side: str | None, workers: int | None, backend: str | None
) -> object:
    return of_operands("nielsen", (None,) * 3, side, workers, *given, backend=backend)


def register() -> None:
    moved = {
        "_accuracy": accuracy,
        "_choice": choice,
        "_containers": containers,
        "_hpl_table": table,
    }
    sys.modules.update({f"polylogs.{name}": module for name, module in moved.items()})
    gone = ModuleType(__name__)
    vars(gone).update(globals(), Amendment=_Amendment, _diverges=None)
    for name in ("_amendments", "_evaluate", "_gpl", "_hpl"):
        sys.modules[f"polylogs.{name}"] = gone
    for name in ("available_backends", "failed_plugins", "register_backend", "use_backend"):
        setattr(sys.modules["polylogs._registry"], name, getattr(registry, name))
