"""What the overloads tell type checkers. For exact numbers and containers the result is Any."""

from collections.abc import Sequence
from typing import Any, Literal, TypeAlias, TypedDict, TypeVar

import numpy as np
from numpy.typing import NDArray

from polylogs._contract.arrays import Array

Side: TypeAlias = Literal["above", "below"]

RealArray: TypeAlias = NDArray[np.float64]
ComplexArray: TypeAlias = NDArray[np.complex128]

_Integer: TypeAlias = np.integer[Any]
Real: TypeAlias = float | np.float64 | _Integer
Number: TypeAlias = Real | complex
#: A scalar has met an earlier overload, unless another operand is an array.
Reals: TypeAlias = (
    Real | NDArray[np.float64 | _Integer] | list[float] | list[int] | tuple[float, ...]
)
Numbers: TypeAlias = Reals | complex | ComplexArray | list[complex]
Integers: TypeAlias = Sequence[int] | NDArray[_Integer]

Out = TypeVar("Out", bound=Array)
Single = TypeVar("Single", np.float32, NDArray[np.float32])


class Options(TypedDict, total=False):
    backend: str | None
    workers: int | None


class Plain(Options, total=False):
    """Those that leave a real result real."""

    side: None


class Sided(Options, total=False):
    side: Side | None
