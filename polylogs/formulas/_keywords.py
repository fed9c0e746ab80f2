"""The keywords of a call to a formula, as against the values of its variables."""

import math
from difflib import get_close_matches
from numbers import Real
from typing import NamedTuple

from polylogs._call import threads
from polylogs._contract.notices import warn
from polylogs._contract.words import integer
from polylogs.formulas._graph.operations.estimates import ROUNDING

MAX_DIGITS = 5000
KEYWORDS = "digits", "tolerance", "backend", "workers"
_KEYWORDS_OF_OTHERS = "i0", "regularize", "li_order", "syntax", "side", "out", "precision"


class Request(NamedTuple):
    """The keywords of a call, but for the backend. Lazy arrays pickle it as a plain tuple."""

    workers: int
    #: Of an exact result. None leaves them to the types of the values.
    bits: int | None
    tolerance: float | None
    with_errors: bool


def request_of(
    workers: int | None, digits: int | None, tolerance: float | None, with_errors: bool
) -> Request:
    bits = None
    if digits is not None:
        if not 1 <= (count := integer(digits, "digits")) <= MAX_DIGITS:
            raise ValueError(f"digits must be from 1 to {MAX_DIGITS:,}, not {count}")
        bits = round((count + 1) * math.log2(10))  # as mpmath counts
    if tolerance is not None and not (isinstance(tolerance, Real) and ROUNDING <= tolerance < 1):
        raise ValueError(
            f"tolerance must be from 2^-53 to below 1, not {tolerance!r}; for less, pass digits="
        )
    return Request(threads.thread_count(workers), bits, tolerance, with_errors)


def check_spare(name: str) -> None:
    """A value for a name that a formula lacks does no harm, unless a keyword was meant."""
    if name in _KEYWORDS_OF_OTHERS:
        warn(f"{name}= is no keyword of a call to a formula, and is taken for a spare variable")
    for keyword in KEYWORDS:
        if (len(name) > 2 and keyword.startswith(name)) or get_close_matches(
            name.lower(), [keyword], 1, 0.75
        ):
            warn(f"{name}= is taken for a spare variable; did you mean {keyword}=?")
