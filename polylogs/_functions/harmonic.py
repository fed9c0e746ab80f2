"""Harmonic polylogarithms, one word at a time, and Nielsen's polylogarithms."""

from typing import Any, Unpack, overload

import numpy as np

from polylogs._call.evaluate import evaluate
from polylogs._contract.catalog import HPL, NIELSEN
from polylogs._functions.types import (
    ComplexArray,
    Integers,
    Number,
    Numbers,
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
def hpl(word: Integers, z: object, /, *, out: Out, **options: Unpack[Sided]) -> Out: ...
@overload
def hpl(word: Integers, z: Real, /, **options: Unpack[Plain]) -> np.float64: ...
@overload
def hpl(word: Integers, z: Number, /, **options: Unpack[Sided]) -> np.complex128: ...
@overload
def hpl(word: Integers, z: Reals, /, **options: Unpack[Plain]) -> RealArray: ...
@overload
def hpl(word: Integers, z: Numbers, /, **options: Unpack[Sided]) -> ComplexArray: ...
@overload
def hpl(word: Integers, z: object, /, *, out: object = None, **options: Unpack[Sided]) -> Any: ...
def hpl(
    word: object,
    z: object,
    /,
    *,
    side: Side | None = None,
    backend: str | None = None,
    out: object = None,
    workers: int | None = None,
) -> object:
    r"""The harmonic polylogarithm H(word; z). Its cuts are z > 1, and z < 0 or z < -1.

    Parameters
    ----------
    word : sequence of int
        Letters -1, 0 and 1, the outermost first: H((1,), z) = -ln(1 - z), and
        H((0, 0, 1), z) = Li3(z). A letter m or -m is short for m - 1 zeros and then 1 or -1.
        Past weight 12 it is served by the backend "mpmath".
    z : scalar or array_like
        An mpmath number, a Fraction or a string is taken exactly, and gives an mpmath number.
    side : {"above", "below"}, optional
        Read z on a cut as z + i0 or as z - i0. The default is z (1 - i0).
    backend, out, workers : optional
        The name of a backend, an array for the result, and the number of threads.

    Returns
    -------
    scalar or ndarray
        The real part if z is real and there is no `side`; else the complex value.

    Notes
    -----
    .. math::
        H(a_1, \ldots, a_n; z) = \int_0^z f_{a_1}(t) \, H(a_2, \ldots, a_n; t) \, dt, \qquad f_0 =
        \frac{1}{t}, \quad f_{\pm 1} = \frac{1}{1 \mp t}

    H is `gpl` of the same letters, times -1 for each letter 1.

    Examples
    --------
    >>> polylogs.hpl((1, 0, -1), [0.5, 2])
    array([ 0.17851631, -1.40239972])
    """
    entry = quick[chosen() if backend is None else str(backend)].hpl
    if (value := entry(word, z, side, out, workers)) is not NotImplemented:
        return value
    return evaluate(HPL, (word, z), side, backend, out, workers)


@overload
def nielsen(n: object, p: object, z: object, /, *, out: Out, **options: Unpack[Sided]) -> Out: ...
@overload
def nielsen(n: Real, p: Real, z: Real, /, **options: Unpack[Plain]) -> np.float64: ...
@overload
def nielsen(n: Real, p: Real, z: Number, /, **options: Unpack[Sided]) -> np.complex128: ...
@overload
def nielsen(n: Reals, p: Reals, z: Reals, /, **options: Unpack[Plain]) -> RealArray: ...
@overload
def nielsen(n: Reals, p: Reals, z: Numbers, /, **options: Unpack[Sided]) -> ComplexArray: ...
@overload
def nielsen(
    n: object, p: object, z: object, /, *, out: object = None, **options: Unpack[Sided]
) -> Any: ...
def nielsen(
    n: object,
    p: object,
    z: object,
    /,
    *,
    side: Side | None = None,
    backend: str | None = None,
    out: object = None,
    workers: int | None = None,
) -> object:
    r"""Nielsen's polylogarithm S_{n,p}(z): the harmonic word of n zeros and then p ones.

    Parameters
    ----------
    n, p : int or array_like
        Not negative. Their sum is the weight, as for `hpl`.
    z : scalar or array_like
        An mpmath number, a Fraction or a string is taken exactly, and gives an mpmath number.
    side : {"above", "below"}, optional
        Read z on a cut as z + i0 or as z - i0. The default is z (1 - i0).
    backend, out, workers : optional
        The name of a backend, an array for the result, and the number of threads.

    Returns
    -------
    scalar or ndarray
        The real part if z is real and there is no `side`; else the complex value.

    Notes
    -----
    .. math::
        S_{n,p}(z) = \frac{(-1)^{n+p-1}}{(n - 1)! \, p!} \int_0^1 \frac{\ln^{n-1} t \, \ln^p(1 - z
        t)}{t} \, dt \qquad (n, p \ge 1)

    Examples
    --------
    >>> polylogs.nielsen(1, [1, 2], 1)  # zeta(2) and zeta(3)
    array([1.64493407, 1.2020569 ])
    """
    entry = quick[chosen() if backend is None else str(backend)].nielsen
    if (value := entry(n, p, z, side, out, workers)) is not NotImplemented:
        return value
    return evaluate(NIELSEN, (n, p, z), side, backend, out, workers)
