"""The classical polylogarithms."""

from typing import Any, Unpack, overload

import numpy as np

from polylogs._call.evaluate import evaluate
from polylogs._contract.catalog import LI2, LI3, LI4, POLYLOG
from polylogs._functions.types import (
    ComplexArray,
    Number,
    Numbers,
    Out,
    Plain,
    Real,
    RealArray,
    Reals,
    Side,
    Sided,
    Single,
)
from polylogs._registry.registry import chosen, quick


@overload
def li2(z: object, /, *, out: Out, **options: Unpack[Sided]) -> Out: ...
@overload
def li2(z: Real, /, **options: Unpack[Plain]) -> np.float64: ...
@overload
def li2(z: Single, /, **options: Unpack[Plain]) -> Single: ...
@overload
def li2(z: Number, /, **options: Unpack[Sided]) -> np.complex128: ...
@overload
def li2(z: Reals, /, **options: Unpack[Plain]) -> RealArray: ...
@overload
def li2(z: Numbers, /, **options: Unpack[Sided]) -> ComplexArray: ...
@overload
def li2(z: object, /, *, out: object = None, **options: Unpack[Sided]) -> Any: ...
def li2(
    z: object,
    /,
    *,
    side: Side | None = None,
    backend: str | None = None,
    out: object = None,
    workers: int | None = None,
) -> object:
    r"""The dilogarithm Li2(z): the sum of z^k / k^2, continued analytically.

    Parameters
    ----------
    z : scalar or array_like
        An mpmath number, a Fraction or a string is taken exactly, and gives an mpmath number.
        A long double gives a long double.
    side : {"above", "below"}, optional
        Read z on the cut z > 1 as z + i0 or as z - i0, which is the default.
    backend, out, workers : optional
        The name of a backend, an array for the result, and the number of threads.

    Returns
    -------
    scalar or ndarray
        The real part if z is real and there is no `side`; else the complex value.

    Notes
    -----
    .. math::
        \mathrm{Li}_2(z) = \sum_{k=1}^\infty \frac{z^k}{k^2} = -\int_0^z \frac{\ln(1 - t)}{t} \, dt

    Examples
    --------
    >>> polylogs.li2([0.5, 2])
    array([0.58224053, 2.4674011 ])
    """
    entry = quick[chosen() if backend is None else str(backend)].li2
    if (value := entry(z, side, out, workers)) is not NotImplemented:
        return value
    return evaluate(LI2, (z,), side, backend, out, workers)


@overload
def li3(z: object, /, *, out: Out, **options: Unpack[Sided]) -> Out: ...
@overload
def li3(z: Real, /, **options: Unpack[Plain]) -> np.float64: ...
@overload
def li3(z: Single, /, **options: Unpack[Plain]) -> Single: ...
@overload
def li3(z: Number, /, **options: Unpack[Sided]) -> np.complex128: ...
@overload
def li3(z: Reals, /, **options: Unpack[Plain]) -> RealArray: ...
@overload
def li3(z: Numbers, /, **options: Unpack[Sided]) -> ComplexArray: ...
@overload
def li3(z: object, /, *, out: object = None, **options: Unpack[Sided]) -> Any: ...
def li3(
    z: object,
    /,
    *,
    side: Side | None = None,
    backend: str | None = None,
    out: object = None,
    workers: int | None = None,
) -> object:
    r"""The trilogarithm Li3(z): the sum of z^k / k^3, continued analytically.

    Parameters
    ----------
    z : scalar or array_like
        An mpmath number, a Fraction or a string is taken exactly, and gives an mpmath number.
        A long double gives a long double.
    side : {"above", "below"}, optional
        Read z on the cut z > 1 as z + i0 or as z - i0, which is the default.
    backend, out, workers : optional
        The name of a backend, an array for the result, and the number of threads.

    Returns
    -------
    scalar or ndarray
        The real part if z is real and there is no `side`; else the complex value.

    Notes
    -----
    .. math::
        \mathrm{Li}_3(z) = \sum_{k=1}^\infty \frac{z^k}{k^3} = \int_0^z \frac{\mathrm{Li}_2(t)}{t}
        \, dt

    Examples
    --------
    >>> polylogs.li3([2], side="above")
    array([2.76207191+0.75469383j])
    """
    entry = quick[chosen() if backend is None else str(backend)].li3
    if (value := entry(z, side, out, workers)) is not NotImplemented:
        return value
    return evaluate(LI3, (z,), side, backend, out, workers)


@overload
def li4(z: object, /, *, out: Out, **options: Unpack[Sided]) -> Out: ...
@overload
def li4(z: Real, /, **options: Unpack[Plain]) -> np.float64: ...
@overload
def li4(z: Single, /, **options: Unpack[Plain]) -> Single: ...
@overload
def li4(z: Number, /, **options: Unpack[Sided]) -> np.complex128: ...
@overload
def li4(z: Reals, /, **options: Unpack[Plain]) -> RealArray: ...
@overload
def li4(z: Numbers, /, **options: Unpack[Sided]) -> ComplexArray: ...
@overload
def li4(z: object, /, *, out: object = None, **options: Unpack[Sided]) -> Any: ...
def li4(
    z: object,
    /,
    *,
    side: Side | None = None,
    backend: str | None = None,
    out: object = None,
    workers: int | None = None,
) -> object:
    r"""The polylogarithm Li4(z): the sum of z^k / k^4, continued analytically.

    Parameters
    ----------
    z : scalar or array_like
        An mpmath number, a Fraction or a string is taken exactly, and gives an mpmath number.
        A long double gives a long double.
    side : {"above", "below"}, optional
        Read z on the cut z > 1 as z + i0 or as z - i0, which is the default.
    backend, out, workers : optional
        The name of a backend, an array for the result, and the number of threads.

    Returns
    -------
    scalar or ndarray
        The real part if z is real and there is no `side`; else the complex value.

    Notes
    -----
    .. math::
        \mathrm{Li}_4(z) = \sum_{k=1}^\infty \frac{z^k}{k^4} = \int_0^z \frac{\mathrm{Li}_3(t)}{t}
        \, dt

    Examples
    --------
    >>> polylogs.li4([-1, 1])
    array([-0.94703283,  1.08232323])
    """
    entry = quick[chosen() if backend is None else str(backend)].li4
    if (value := entry(z, side, out, workers)) is not NotImplemented:
        return value
    return evaluate(LI4, (z,), side, backend, out, workers)


@overload
def polylog(s: object, z: object, /, *, out: Out, **options: Unpack[Sided]) -> Out: ...
@overload
def polylog(s: Real, z: Real, /, **options: Unpack[Plain]) -> np.float64: ...
@overload
def polylog(s: Number, z: Number, /, **options: Unpack[Sided]) -> np.complex128: ...
@overload
def polylog(s: Reals, z: Reals, /, **options: Unpack[Plain]) -> RealArray: ...
@overload
def polylog(s: Numbers, z: Numbers, /, **options: Unpack[Sided]) -> ComplexArray: ...
@overload
def polylog(s: object, z: object, /, *, out: object = None, **options: Unpack[Sided]) -> Any: ...
def polylog(
    s: object,
    z: object,
    /,
    *,
    side: Side | None = None,
    backend: str | None = None,
    out: object = None,
    workers: int | None = None,
) -> object:
    r"""The polylogarithm Li_s(z): the sum of z^k / k^s, continued analytically.

    Parameters
    ----------
    s : scalar or array_like
        The order, from -100 to 2**53. A complex one is served by the backend "mpmath".
    z : scalar or array_like
        An mpmath number, a Fraction or a string is taken exactly, and gives an mpmath number.
        A long double gives a long double.
    side : {"above", "below"}, optional
        Read z on the cut z > 1 as z + i0 or as z - i0, which is the default.
    backend, out, workers : optional
        The name of a backend, an array for the result, and the number of threads.

    Returns
    -------
    scalar or ndarray
        The real part if s and z are real and there is no `side`; else the complex value.

    Notes
    -----
    .. math::
        \mathrm{Li}_s(z) = \sum_{k=1}^\infty \frac{z^k}{k^s}, \qquad z \frac{d}{dz} \mathrm{Li}_s(z)
        = \mathrm{Li}_{s-1}(z)

    Examples
    --------
    >>> polylogs.polylog([-1, 1.5, 7], 0.5)
    array([2.        , 0.62483702, 0.50201456])
    """
    entry = quick[chosen() if backend is None else str(backend)].polylog
    if (value := entry(s, z, side, out, workers)) is not NotImplemented:
        return value
    return evaluate(POLYLOG, (s, z), side, backend, out, workers)
