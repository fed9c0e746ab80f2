"""The error bound that a backend declares."""

import math
from dataclasses import dataclass
from numbers import Real


@dataclass(frozen=True, kw_only=True)
class Accuracy:
    """An error bound that the conformance kit holds a backend to. Give exactly one field.

    `ulp` bounds the error in units of the last place of the true value, everywhere.
    `relative` bounds it as a fraction of the modulus of the complex value, also where a function
    returns only its real part. docs/backends.md has the details.
    """

    ulp: float | None = None
    relative: float | None = None

    def __post_init__(self) -> None:
        given = [bound for bound in (self.ulp, self.relative) if bound is not None]
        if len(given) != 1:
            raise TypeError("Accuracy takes exactly one of ulp= and relative=")
        if not (isinstance(given[0], Real) and 0 < given[0] < math.inf):
            raise ValueError(f"an error bound is a positive, finite number, not {given[0]!r}")

    def __str__(self) -> str:
        return f"{self.relative:g} relative" if self.ulp is None else f"{self.ulp:g} ULP"


DEFAULT_ACCURACY = Accuracy(relative=1e-12)
