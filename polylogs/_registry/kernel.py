"""One method of one backend, behind a uniform interface whichever forms the backend gave."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import TypeAlias

import numpy as np

from polylogs._contract import notices
from polylogs._contract.arrays import Array, DType
from polylogs._contract.function import Arguments, Method
from polylogs._contract.parameters import Parameter, Point

Form: TypeAlias = Callable[..., object]


class Style(IntEnum):
    """How a kernel works. One that is built on others works as the last of theirs."""

    #: It needs no memory beyond a piece, and has no result to reject.
    IN_PLACE = 0
    BY_ARRAY = 1
    #: Each element is a call in Python, and may be slow.
    BY_ELEMENT = 2


@dataclass(frozen=True)
class Kernel:
    """At least one of `array`, `into` and `scalar` is set. docs/backends.md has their contracts.

    Its arguments are those of the method, with an array for each operand.
    """

    #: How errors refer to it.
    label: str
    method: Method
    style: Style
    #: Whether its numbers are mpmath's, in arrays of objects.
    is_exact: bool = False
    array: Form | None = None
    into: Form | None = None
    scalar: Form | None = None
    rows: Form | None = None
    plan: Form | None = None
    #: Whether its numbers are long doubles.
    is_long: bool = False

    @cached_property
    def dtype(self) -> DType:
        if self.is_long:
            return np.result_type(self.method.dtype, np.longdouble)
        return np.dtype(object) if self.is_exact else self.method.dtype

    @cached_property
    def number_type(self) -> Callable[[complex], object]:
        if not self.is_exact:
            return self.dtype.type
        import mpmath

        kind: type = mpmath.mpc if self.method.dtype.kind == "c" else mpmath.mpf
        return kind

    def __call__(self, *arguments: object) -> Array:
        """The values, for operands of one shape."""
        function = self.method.function
        shape = function.rows(arguments) + function.points(arguments)[0].shape
        values = np.empty(shape, self.dtype)
        self.fill(arguments, values)
        return values

    def fill(self, arguments: Arguments, target: Array) -> None:
        """Compute `target`. Operands have its shape, and either are it or do not overlap it."""
        function = self.method.function
        # Masked-out branches of array code, and rounding to float32, raise harmless flags.
        with np.errstate(all="ignore"):
            if isinstance(self.array, np.ufunc) and not (function.has_word or function.has_rows):
                self.array(*arguments, out=target, dtype=self.dtype, order=_loop_order(arguments))
                return
            flat = function.map(self._flat_copy, arguments)
            rows = target.shape[: function.has_rows]
            run = target[0] if function.is_table or function.is_set else target
            is_ready = target.dtype == self.dtype and run.flags.carray
            if type(flat[0]) is tuple and not flat[0]:
                target[...] = self._of_empty_word(flat[1]).reshape(target.shape)
            elif self.into is not None and self.style is Style.IN_PLACE and is_ready:
                _pass_on(self.into(*flat, target.reshape(*rows, -1)))
            else:
                target[...] = self._values(flat, rows).reshape(target.shape)

    def at_number(self, z: complex, *order: float) -> object:
        """From the scalar form for doubles."""
        assert self.scalar is not None
        value = self.scalar(*order, complex(z) if self.method.is_complex else float(z.real))
        return self._checked_number(value)

    def _checked_number(self, value: object) -> object:
        """A result of the scalar form, as a NumPy scalar or an mpmath number."""
        kind = self.number_type
        if not self.is_exact and isinstance(value, complex if kind is np.complex128 else float):
            return kind(value)
        if self.is_exact and isinstance(value, kind):  # type: ignore[arg-type]
            return value
        raise TypeError(f"{self.label} returned {type(value).__name__}, not {kind.__name__}")

    def _flat_copy(self, operand: Array | int, parameter: Parameter) -> Array | int:
        """Which the backend may overwrite. A method gets its signs as plain integers."""
        if isinstance(operand, int):
            return operand
        dtype = None
        if isinstance(parameter, Point) and not self.is_exact:
            dtype = self.dtype if self.is_long else self.method.point_dtype
        return np.array(operand, dtype, order="C").reshape(-1)

    def _of_empty_word(self, z: Array) -> Array:
        """1, but NaN gives NaN. No method is asked."""
        nan = complex(np.nan, np.nan) if self.method.is_complex else np.nan
        values = np.where(z != z, *(np.array(self.number_type(a), self.dtype) for a in (nan, 1)))
        if z.dtype.kind == "c" and self.method.function.cut:
            values.imag = np.copysign(values.imag, z.imag)  # as for any word with a real value
        return values

    def _values(self, flat: Arguments, rows: tuple[int, ...]) -> Array:
        size = len(self.method.function.points(flat)[0])
        if self.into is not None:
            values = np.empty((*rows, size), self.dtype)
            _pass_on(self.into(*flat, values))
            return values
        if self.array is not None:
            return self._checked_array(self.array(*flat), (*rows, size))
        assert self.scalar is not None
        numbers = map(self.scalar, *(_elements(argument, size) for argument in flat))
        if rows:
            return np.array([self._checked_column(own, *rows) for own in numbers], self.dtype).T
        return np.fromiter(map(self._checked_number, numbers), self.dtype, size)

    def _checked_column(self, values: object, rows: int) -> list[object]:
        if not isinstance(values, list | tuple | np.ndarray) or len(values) != rows:
            raise TypeError(f"{self.label} returned no sequence of {rows} numbers")
        return list(map(self._checked_number, values))

    def _checked_array(self, values: object, shape: tuple[int, ...]) -> Array:
        if not hasattr(values, "__array__") or np.ma.isMaskedArray(values):
            raise TypeError(
                f"{self.label} returned {type(values).__name__}, not a {self.dtype} array"
            )
        array = np.asarray(values)
        if array.dtype.type is not self.dtype.type:
            raise TypeError(f"{self.label} returned an array of {array.dtype}, not of {self.dtype}")
        if array.shape != shape:
            raise ValueError(
                f"{self.label} returned shape {array.shape} for an argument of shape {shape}"
            )
        return array


def _pass_on(answer: object) -> None:
    """An `_into` form returns its warning, as it knows neither the caller nor the other pieces."""
    if isinstance(answer, Warning):
        notices.warn(str(answer), type(answer))


def _loop_order(arguments: Arguments) -> str:
    """Orders that vary come with their axes first, and must stay in the outer loops."""
    return "C" if len(arguments) > 1 and any(arguments[0].strides) else "K"


def _elements(argument: object, size: int) -> Iterable[object]:
    """What the scalar form gets of this argument, for each element."""
    if isinstance(argument, np.ndarray):
        return list(argument.tolist())
    if isinstance(argument, tuple):
        return zip(*(_elements(item, size) for item in argument), strict=True)
    return [argument] * size
