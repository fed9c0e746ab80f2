"""Every derivative of every function, on NumPy arrays."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np
from numpy.polynomial import Polynomial

from polylogs._call.evaluate import checked, evaluate
from polylogs._call.room import check_room
from polylogs._contract import catalog
from polylogs._contract.arrays import Array, DType
from polylogs._contract.function import Arguments, Function
from polylogs._contract.parameters import Order, Parameter, Point, Signs
from polylogs._contract.words import Words
from polylogs._registry.registry import registry, use_backend
from polylogs.jax._iterated import Generalized, Harmonic, Multiple

_FIXED_ORDERS = {catalog.LI2: 2, catalog.LI3: 3, catalog.LI4: 4}
_LEAST_ORDER = -100
#: Elements at a time, so that temporary arrays stay in the cache.
_PIECE = 1 << 14


class _Packed(NamedTuple):
    """An array of orders that can be hashed."""

    data: bytes
    dtype: DType
    shape: tuple[int, ...]


@dataclass(frozen=True)
class Derivative:
    """A partial derivative, with all fixed but the points and the signs. It is hashable."""

    function: Function
    #: With each array of orders packed, and None for each other operand.
    fixed: Arguments
    side: str | None
    backend: str | None
    #: The backend in use while tracing, since `use_backend` does not reach the threads of XLA.
    default: str
    #: How often it is differentiated by each point.
    times: tuple[int, ...]

    @classmethod
    def of(
        cls, function: Function, arguments: Arguments, side: str | None, backend: str | None
    ) -> Self:
        def fixed(a: Array, parameter: Parameter) -> _Packed | None:
            return _Packed(a.tobytes(), a.dtype, a.shape) if isinstance(parameter, Order) else None

        default, times = registry.get(backend).name, (0,) * len(function.points(arguments))
        return cls(function, function.map(fixed, arguments), side, backend, default, times)

    def by(self, place: int) -> Self:
        return replace(self, times=tuple(n + (k == place) for k, n in enumerate(self.times)))

    def checked_shape(self, shapes: Sequence[tuple[int, ...]], dtype: DType) -> tuple[int, ...]:
        """That of the result. Raises now what `fill` would inside XLA, by running it on nothing."""
        function, times = self.function, sum(self.times)
        orders = function.operands(self.fixed, Order)
        shape = np.broadcast_shapes(*shapes, *(own.shape for own in orders))
        nothing, rows = np.empty((0, *shape), dtype), function.rows(self.fixed)
        if rows:
            check_room(rows[0], math.prod(shape), dtype)
        if times and function.order:
            least = np.frombuffer(orders[0].data, orders[0].dtype).real.astype(float)
            if (least := least[np.isfinite(least)].min(initial=0)) - times < _LEAST_ORDER:
                raise ValueError(
                    f"derivative {times} of {function.name} at order {least:g} needs "
                    f"an order below the limit of {_LEAST_ORDER}"
                )
        # The derivatives of a table need nothing that its values do not.
        if not (rows and times):
            self.fill([nothing] * len(shapes), np.empty(rows + nothing.shape, dtype))
        return rows + shape

    def fill(self, operands: Sequence[Array], out: Array) -> None:
        """The operands are the points and then any signs. They broadcast to `out`, or to a row."""
        rest = iter(operands)
        arguments = self.function.map(
            lambda a, _: np.frombuffer(a.data, a.dtype).reshape(a.shape) if a else next(rest),
            self.fixed,
        )
        with use_backend(self.default), np.errstate(all="ignore"):
            if not any(self.times):
                evaluate(self.function, arguments, self.side, self.backend, out, None)
            elif self.function.is_table:
                for row, word in enumerate(Words(arguments[0], arguments[2])):
                    self._fill_pieces((word,), operands, out[row, ...])
            else:
                self._fill_by_order(checked(self.function, arguments, False, False).arguments, out)

    def _fill_by_order(self, arguments: Arguments, out: Array) -> None:
        operands = self.function.operands(arguments, Point)
        operands += self.function.operands(arguments, Signs)
        orders = np.broadcast_arrays(*self.function.operands(arguments, Order))
        distinct = {*zip(*(own.ravel().tolist() for own in orders), strict=True)}
        if not orders or len(distinct) == 1:
            self._fill_pieces(distinct.pop() if orders else self.fixed, operands, out)
            return
        for own in distinct:
            is_own = np.all([a == b for a, b in zip(orders, own, strict=True)], axis=0)
            where = np.broadcast_to(is_own, out.shape)
            values = out[where]
            self._fill_pieces(own, [np.broadcast_to(a, out.shape)[where] for a in operands], values)
            out[where] = values

    def _fill_pieces(self, fixed: Arguments, operands: Sequence[Array], out: Array) -> None:
        flat = [np.broadcast_to(a, out.shape).reshape(-1) for a in operands]
        values, double = out.reshape(-1), np.result_type(out, float)
        # At least one piece, for `checked_shape`.
        for start in range(0, out.size or 1, _PIECE):
            piece = slice(start, start + _PIECE)
            values[piece] = self._at(fixed, [a[piece].astype(double, copy=False) for a in flat])
        out[...] = values.reshape(out.shape)  # which costs nothing if that is a view

    def _at(self, fixed: Arguments, operands: Sequence[Array]) -> Array:
        """`fixed` starts with one order for all elements, or with the word."""
        function, z, times = self.function, operands[0], self.times[0]
        order = fixed[0] if len(function.parameters) > 1 else _FIXED_ORDERS[function]
        if function.inverse_of:
            return self._of_inverse(function.inverse_of, order, z)
        match function:
            case catalog.FERMI_DIRAC | catalog.BOSE_EINSTEIN:
                return self._value(function, order - times, z)
            case catalog.CLAUSEN | catalog.GLAISHER:
                return self._on_circle(order, z)
            case catalog.GPL:
                return Generalized(self.side, self.backend, self.times, fixed[-1])(operands)
            case catalog.MULTIPLE_POLYLOG:
                return Multiple(self.side, self.backend, fixed[0], self.times)(operands)
            case catalog.NIELSEN:
                order = (0,) * fixed[0] + (1,) * fixed[1]
        return Harmonic(self.side, self.backend, order, times)(operands)

    def _value(self, function: Function, order: float, z: Array) -> Array:
        return np.asarray(evaluate(function, (order, z), self.side, self.backend, None, None))

    def _on_circle(self, order: int, theta: Array) -> Array:
        """Each step lowers the order by one, and changes the sign if it starts at a cosine."""
        is_clausen, lowered = self.function is catalog.CLAUSEN, order - self.times[0]
        sign = -1 if sum(n % 2 == is_clausen for n in range(order, lowered, -1)) % 2 else 1
        if lowered >= 1:
            return sign * self._value(self.function, lowered, theta)
        if not is_clausen:
            # Sl_1 is a sawtooth of slope -1/2.
            return np.where(np.isfinite(theta), -sign / 2 if lowered == 0 else 0.0, np.nan)
        # Cl_0 = c/2 with c = cot(theta/2), and c' = -(1 + c^2)/2: no terms of opposite sign.
        polynomial = Polynomial([0, 0.5])
        for n in range(0, lowered, -1):
            polynomial = polynomial.deriv() * Polynomial([0.5, 0, 0.5]) * (1 if n % 2 else -1)
        cotangent = 1 / np.tan(theta / 2)
        total = sum(c * cotangent**k for k, c in enumerate(polynomial.coef) if c)
        return np.asarray(sign * total)

    def _of_inverse(self, integral: Function, j: float, y: Array) -> Array:
        """Lagrange: derivative m is (m-1)! [h^(m-1)] (h / (F(eta + h) - F(eta)))^m."""
        m, eta = self.times[0], self._value(self.function, j, y)
        slope = self._value(integral, j - 1, eta)
        # The difference is slope * h * sum(a[k] h^k). As y tends to 0, all orders of F agree.
        a = {
            k: np.where(y == 0, 1, self._value(integral, j - 1 - k, eta) / slope)
            / float(math.factorial(k + 1))
            for k in range(1, m)
        }
        # J. C. P. Miller's recurrence for the power -m of that series.
        b: list[Array | float] = [1.0]
        for n in range(1, m):
            b.append(sum(((1 - m) * k - n) * a[k] * b[n - k] for k in range(1, n + 1)) / n)
        return np.asarray(float(math.factorial(m - 1)) * b[-1] / slope**m)
