"""A check that needs no reference values, and so can afford many more points."""

from dataclasses import dataclass

import numpy as np

from polylogs._contract.accuracy import Accuracy
from polylogs._contract.arrays import Array
from polylogs._contract.function import Method
from polylogs._registry.kernel import Kernel

_ORDERS = {"li2": 2, "li3": 3, "li4": 4, "polylog": 7}
_POINTS = 200


@dataclass(frozen=True)
class Duplication:
    """Li_n(z) + Li_n(-z) = 2^(1-n) Li_n(z^2), for z of few enough bits that z^2 is exact."""

    order: int
    operands: list[Array]

    def errors(self, kernel: Kernel, bound: Accuracy) -> Array:
        """The least error, shared by the three values, that explains what is left over."""
        *order, z = self.operands
        weights = (1, 1, -(2.0 ** (1 - self.order)))
        terms = [w * kernel(*order, at) for w, at in zip(weights, (z, -z, z * z), strict=True)]
        residue = np.abs(_exact_sum(terms))
        if bound.ulp:
            units = [np.hypot(np.spacing(term.real), np.spacing(term.imag)) for term in terms]
        else:
            units = [np.abs(term) for term in terms]
        return residue / sum(units)


def _exact_sum(terms: list[Array]) -> Array:
    """The sum of three arrays that nearly cancel, by Knuth's two-sum."""
    a, b, c = terms
    total = a + b
    b_share = total - a
    return (total + c) + ((a - (total - b_share)) + (b - b_share))  # type: ignore[no-any-return]


def duplication(method: Method) -> Duplication | None:
    function = method.function
    if function.name not in _ORDERS or method.order_kind not in (None, int):
        return None
    # A Weyl sequence: evenly spread, and the same with every version of NumPy.
    steps = np.arange(1, _POINTS + 1)
    x, y = ((steps * odd % 2**24 + 0.5) / 2**23 - 1 for odd in (12664745, 9560333))
    z = 4 * (x + 1j * y) if method.is_complex else x
    order = _ORDERS[function.name]
    return Duplication(order, [z] if function.order is None else [np.full(z.shape, order), z])
