"""The rules that hold for every backend, and for the C library too.

Each is one expression in comparisons, `&`, `|` and `^`, so that it serves for arrays here, and
`python -m tools.generate` can translate it into C.
"""

# NumPy does not say what a comparison of arrays gives.
# mypy: no-warn-return-any

from typing import Annotated

from polylogs._contract.arrays import Array

#: One number in C, and one for each element here.
Reals = Annotated[Array, "double"]
Numbers = Annotated[Array, "struct parts"]
Truths = Annotated[Array, "bool"]

#: As in polylogs.h.
SIDES = {None: 0, "above": 1, "below": -1}


def side_number(side: object) -> int:
    if not (side is None or isinstance(side, str)) or side not in SIDES:
        raise ValueError(f"side must be 'above', 'below' or None, not {side!r}")
    return SIDES[side]


def is_mirrored(
    side: int, x: Reals, y: Reals, left: float, right: float, of_products: bool
) -> Truths:
    """Whether the value at x + iy is the conjugate of a kernel's at the conjugate operands.

    Kernels read the right part of a cut from below, and the left part from above.
    """
    return (side > 0) & (of_products | (y == 0) & (x > right)) | (side < 0) & (y == 0) & (x < left)


def diverges(first: Numbers, z: Numbers, others_are_zeros: Truths) -> Truths:
    """Whether G(first, w; z) does. It goes as G(w; z) ln 0, and G(0, ..., 0; 1) = 0."""
    return (first == z) & (z != 0) & ((others_are_zeros & (z == 1)) ^ True)
