"""Generalized and multiple polylogarithms."""

from collections.abc import Sequence
from typing import Any, Unpack, overload

import numpy as np

from polylogs._call.evaluate import evaluate
from polylogs._contract.catalog import GPL, MULTIPLE_POLYLOG
from polylogs._functions.types import (
    ComplexArray,
    Integers,
    Number,
    Numbers,
    Options,
    Out,
    Plain,
    Real,
    RealArray,
    Reals,
    Side,
    Sided,
)
from polylogs._registry.registry import chosen, quick


@overload
def gpl(
    letters: object,
    z: object,
    /,
    i0: object = None,
    *,
    regularize: bool = False,
    out: Out,
    **options: Unpack[Options],
) -> Out: ...
@overload
def gpl(
    letters: Sequence[Number],
    z: Number,
    /,
    i0: Integers | int | None = None,
    *,
    regularize: bool = False,
    **options: Unpack[Options],
) -> np.complex128: ...
@overload
def gpl(
    letters: Sequence[Numbers],
    z: Numbers,
    /,
    i0: object = None,
    *,
    regularize: bool = False,
    **options: Unpack[Options],
) -> ComplexArray: ...
@overload
def gpl(
    letters: object,
    z: object,
    /,
    i0: object = None,
    *,
    regularize: bool = False,
    out: object = None,
    **options: Unpack[Options],
) -> Any: ...
def gpl(
    letters: object,
    z: object,
    /,
    i0: object = None,
    *,
    regularize: bool = False,
    backend: str | None = None,
    out: object = None,
    workers: int | None = None,
) -> object:
    r"""G(a1, ..., an; z), the integral from 0 to z of G(a2, ..., an; t) dt/(t - a1).

    The path is straight, and G(0, ..., 0; z) is ln(z)^n/n!.

    Parameters
    ----------
    letters : sequence of scalars or arrays
        The outermost first. More than 12 are served by the backend "mpmath".
    z : scalar or array_like
        An exact number, here or among the letters, gives an mpmath number.
    i0 : 1, -1 or a sequence of them, optional
        Whether a letter a that is real and on the path is a + i0 or a - i0: one sign for all, or
        a sign or an array of signs for each. The default is z (1 - i0), which for z > 0 is a + i0.
    regularize : bool, optional
        Where the first letter equals z, give the shuffle-regularised value, with G(z; z) = 0.
    backend, out, workers : optional
        The name of a backend, an array for the result, and the number of threads.

    Returns
    -------
    complex scalar or ndarray
        A divergent value is not finite.

    Notes
    -----
    .. math::
        G(a_1, \ldots, a_n; z) = \int_0^z \frac{dt}{t - a_1} \, G(a_2, \ldots, a_n; t)

    There is no `side`: for real z, ``i0=-1`` puts the path above every letter.

    Examples
    --------
    >>> polylogs.gpl([1], 3, i0=[[1, -1]])
    array([0.69314718+3.14159265j, 0.69314718-3.14159265j])
    """
    entry = quick[chosen() if backend is None else str(backend)].gpl
    if (value := entry(letters, z, i0, regularize, out, workers)) is not NotImplemented:
        return value
    return evaluate(GPL, (letters, z, i0, regularize), None, backend, out, workers)


@overload
def multiple_polylog(m: Integers, x: object, /, *, out: Out, **options: Unpack[Sided]) -> Out: ...
@overload
def multiple_polylog(m: Integers, x: Sequence[Real], /, **options: Unpack[Plain]) -> np.float64: ...
@overload
def multiple_polylog(
    m: Integers, x: Sequence[Number], /, **options: Unpack[Sided]
) -> np.complex128: ...
@overload
def multiple_polylog(m: Integers, x: Sequence[Reals], /, **options: Unpack[Plain]) -> RealArray: ...
@overload
def multiple_polylog(
    m: Integers, x: object, /, *, out: object = None, **options: Unpack[Sided]
) -> Any: ...
def multiple_polylog(
    m: object,
    x: object,
    /,
    *,
    side: Side | None = None,
    backend: str | None = None,
    out: object = None,
    workers: int | None = None,
) -> object:
    r"""The multiple polylogarithm Li_m(x): a nested sum, continued analytically.

    With every x = 1 it is the multiple zeta value.

    Parameters
    ----------
    m : sequence of int
        Positive. If their sum is above 12, it is served by the backend "mpmath".
    x : sequence of scalars or arrays
        One for each order. An exact number gives an mpmath number.
    side : {"above", "below"}, optional
        How a product x1 ... xj > 1 is read. The default is from below.
    backend, out, workers : optional
        The name of a backend, an array for the result, and the number of threads.

    Returns
    -------
    scalar or ndarray
        The real part if every x is real and there is no `side`; else the complex value.

    Notes
    -----
    .. math::
        \mathrm{Li}_{m_1 \ldots m_k}(x_1, \ldots, x_k) = \sum_{i_1 > \cdots > i_k > 0}
        \frac{x_1^{i_1}}{i_1^{m_1}} \cdots \frac{x_k^{i_k}}{i_k^{m_k}}

    Examples
    --------
    >>> polylogs.multiple_polylog((2, 1), ([0.5, 1], 1))  # the second is zeta(3)
    array([0.094753 , 1.2020569])
    """
    entry = quick[chosen() if backend is None else str(backend)].multiple_polylog
    if (value := entry(m, x, side, out, workers)) is not NotImplemented:
        return value
    return evaluate(MULTIPLE_POLYLOG, (m, x), side, backend, out, workers)
