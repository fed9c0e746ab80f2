"""Every derivative of every function, on NumPy arrays."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from numpy.polynomial import Polynomial

from polylogs._call.evaluate import evaluate
from polylogs._contract import catalog
from polylogs._contract.arrays import Array, DType
from polylogs._contract.catalog import CLAUSEN, HPL, POLYLOG
from polylogs._contract.function import Arguments, Function
from polylogs._contract.parameters import Order
from polylogs._contract.words import Word
from polylogs.jax._iterated import IteratedDerivative

_FIXED_ORDERS = {catalog.LI2: 2, catalog.LI3: 3, catalog.LI4: 4}
_LEAST_ORDER = -100
#: Elements at a time, so that temporary arrays stay in the cache.
_PIECE = 1 << 13


class _Packed(NamedTuple):
    """An array of orders that can be hashed."""

    data: bytes
    dtype: DType
    shape: tuple[int, ...]


@dataclass(frozen=True)
class Derivative:
    """A function with all but its argument fixed, differentiated `times` times. It is hashable."""

    function: Function
    packed: tuple[_Packed | Word, ...]
    side: str | None
    backend: str
    times: int = 0

    @classmethod
    def of(
        cls, function: Function, static: Sequence[Array | Word], side: str | None, backend: str
    ) -> Self:
        packed = (
            a if isinstance(a, tuple) else _Packed(a.tobytes(), a.dtype, a.shape) for a in static
        )
        return cls(function, tuple(packed), side, backend)

    @property
    def static(self) -> Arguments:
        return tuple(
            np.frombuffer(a.data, a.dtype).reshape(a.shape) if isinstance(a, _Packed) else a
            for a in self.packed
        )

    @property
    def orders(self) -> list[Array]:
        return self.function.operands((*self.static, None), Order)

    def dtype(self, argument: DType) -> DType:
        return argument if self.side is None else np.result_type(argument, np.complex64)

    def check(self, argument: DType) -> None:
        """Raise now what `fill` would raise inside XLA, by running it on no elements."""
        least = min((orders.min(initial=0) for orders in self.orders), default=0)
        if least - self.times < _LEAST_ORDER:
            raise ValueError(
                f"derivative {self.times} of {self.function.name} at order {least:g} needs "
                f"an order below the limit of {_LEAST_ORDER}"
            )
        nothing = np.empty((0, *np.broadcast_shapes(*map(np.shape, self.orders))), argument)
        self.fill(nothing, nothing.astype(self.dtype(argument)))

    def fill(self, z: Array, out: Array) -> None:
        """`out` is C-contiguous, and has the shape of `z`."""
        if not self.times:
            evaluate(self.function, (*self.static, z), self.side, self.backend, out, None)
            return
        orders = np.broadcast_arrays(*self.orders)
        distinct = (
            {*zip(*(own.ravel().tolist() for own in orders), strict=True)}
            if orders
            else {self.static}
        )
        if len(distinct) == 1:
            self._fill_flat(distinct.pop(), z.reshape(-1), out.reshape(-1))
            return
        for own in distinct:
            is_own = np.all([a == b for a, b in zip(orders, own, strict=True)], axis=0)
            where = np.broadcast_to(is_own, z.shape)
            values = out[where]
            self._fill_flat(own, z[where], values)
            out[where] = values

    def _fill_flat(self, static: Arguments, z: Array, out: Array) -> None:
        with np.errstate(all="ignore"):
            # At least one piece, for `check`.
            for start in range(0, z.size or 1, _PIECE):
                piece = slice(start, start + _PIECE)
                out[piece] = self._at(static, z[piece].astype(np.result_type(z, float)))

    def _at(self, static: Arguments, z: Array) -> Array:
        function, order = self.function, static[0] if static else _FIXED_ORDERS[self.function]
        if function.inverse_of:
            return self._of_inverse(function.inverse_of, order, z)
        match function:
            case catalog.FERMI_DIRAC | catalog.BOSE_EINSTEIN:
                return self._value(function, order - self.times, z)
            case catalog.CLAUSEN | catalog.GLAISHER:
                return self._on_circle(order, z)
            case catalog.NIELSEN:
                order = (0,) * static[0] + (1,) * static[1]
        family = HPL if function.has_word else POLYLOG
        return IteratedDerivative(family, order, self.times, self.side, self.backend)(z)

    def _value(self, function: Function, order: float, z: Array) -> Array:
        return np.asarray(evaluate(function, (order, z), self.side, self.backend, None, None))

    def _on_circle(self, order: int, theta: Array) -> Array:
        """Each step lowers the order by one, and changes the sign if it starts at a cosine."""
        is_clausen, lowered = self.function is CLAUSEN, order - self.times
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
        m, eta = self.times, self._value(self.function, j, y)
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
