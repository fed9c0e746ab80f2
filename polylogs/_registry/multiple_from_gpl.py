"""Multiple polylogarithms from a backend's gpl. Importing this imports mpmath.

Li_m(x) = (-1)^k G(0.., 1/x1, 0.., 1/(x1 x2), ...; 1), with m - 1 zeros each time. The products are
exact, so a letter is real if and only if it should be, and else on its proper side of the path.
"""

import math
from collections.abc import Iterator, Sequence

import mpmath
import numpy as np

from polylogs._contract import notices
from polylogs._contract.arrays import Array, parts
from polylogs._contract.words import Word
from polylogs._registry.kernel import Kernel

#: Rounding a letter that is closer to 1 than this may cost more than 1e-12.
_NEAR_ONE = 1e-4


def multiple_from_gpl(gpl: Kernel, is_complex: bool, m: Word, x: Sequence[Array]) -> Array:
    # Every thread shares the working precision, so the letters get a context of their own.
    context = mpmath.mp.clone()
    context.prec = 4 * mpmath.mp.prec + 64 if gpl.is_exact else 256
    points = zip(*(column.tolist() for column in x), strict=True)
    columns = np.array([list(_letters(context, point, gpl)) for point in points], gpl.dtype).T
    zero, one = (np.full(x[0].shape, gpl.number_type(number), gpl.dtype) for number in (0, 1))
    letters = tuple(
        a for n, last in zip(m, columns, strict=True) for a in (*[zero] * (n - 1), last)
    )
    values = gpl(letters, one, None, False)
    if len(m) % 2:
        # A divergence is +inf at any depth.
        values = np.where(values != values, values, 0 - values)
    return values if is_complex else parts(values)[0]


def _letters(context: mpmath.MPContext, point: Sequence[complex], gpl: Kernel) -> Iterator[object]:
    product = context.mpc(1)
    for factor in point:
        product = context.fmul(product, factor, exact=True)
        letter = 1 / product if all(point) else context.mpc(math.inf)  # for which G is 0
        if not context.isfinite(product):
            letter = context.mpc(math.nan)
        yield mpmath.mp.make_mpc(letter._mpc_) if gpl.is_exact else _rounded(letter, gpl.label)


def _rounded(letter: mpmath.mpc, label: str) -> complex:
    rounded = complex(letter)
    if abs(rounded) < 1e-308:
        raise ValueError(f"a product of x is past the limit of 1e308 that {label} sets")
    if abs(rounded - 1) < _NEAR_ONE and rounded != letter:
        notices.warn(
            f"a product of x lies within {_NEAR_ONE} of 1, where multiple_polylog loses digits "
            f"through {label}; the built-in backends do not",
            RuntimeWarning,
        )
    return rounded
