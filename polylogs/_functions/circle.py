"""The Clausen and Glaisher functions, the two parts of Li_n(e^(i theta))."""

from typing import Any, Unpack, overload

import numpy as np

from polylogs._call.evaluate import evaluate
from polylogs._contract.catalog import CLAUSEN, GLAISHER
from polylogs._functions.types import (
    Options,
    Out,
    Real,
    RealArray,
    Reals,
)
from polylogs._registry.registry import chosen, quick


@overload
def clausen(n: object, theta: object, /, *, out: Out, **options: Unpack[Options]) -> Out: ...
@overload
def clausen(n: Real, theta: Real, /, **options: Unpack[Options]) -> np.float64: ...
@overload
def clausen(n: Reals, theta: Reals, /, **options: Unpack[Options]) -> RealArray: ...
@overload
def clausen(
    n: object, theta: object, /, *, out: object = None, **options: Unpack[Options]
) -> Any: ...
def clausen(
    n: object,
    theta: object,
    /,
    *,
    backend: str | None = None,
    out: object = None,
    workers: int | None = None,
) -> object:
    r"""Cl_n(theta): the sum of sin(k theta) / k^n for even n, and with cos for odd n.

    Parameters
    ----------
    n : int or array_like
        The order, from 1 to 2**53.
    theta : scalar or array_like
        A real angle in radians, of any size. A long double gives a long double.
    backend, out, workers : optional
        The name of a backend, an array for the result, and the number of threads.

    Returns
    -------
    scalar or ndarray
        Real; an mpmath number for an mpmath number, a Fraction or a string.

    Notes
    -----
    .. math::
        \mathrm{Cl}_{2m}(\theta) = \sum_{k=1}^\infty \frac{\sin k\theta}{k^{2m}}, \qquad
        \mathrm{Cl}_{2m+1}(\theta) = \sum_{k=1}^\infty \frac{\cos k\theta}{k^{2m+1}}

    Examples
    --------
    >>> polylogs.clausen(2, [np.pi / 2])  # Catalan's constant
    array([0.91596559])
    """
    entry = quick[chosen() if backend is None else str(backend)].clausen
    if (value := entry(n, theta, out, workers)) is not NotImplemented:
        return value
    return evaluate(CLAUSEN, (n, theta), None, backend, out, workers)


@overload
def glaisher(n: object, theta: object, /, *, out: Out, **options: Unpack[Options]) -> Out: ...
@overload
def glaisher(n: Real, theta: Real, /, **options: Unpack[Options]) -> np.float64: ...
@overload
def glaisher(n: Reals, theta: Reals, /, **options: Unpack[Options]) -> RealArray: ...
@overload
def glaisher(
    n: object, theta: object, /, *, out: object = None, **options: Unpack[Options]
) -> Any: ...
def glaisher(
    n: object,
    theta: object,
    /,
    *,
    backend: str | None = None,
    out: object = None,
    workers: int | None = None,
) -> object:
    r"""Sl_n(theta): the sum of cos(k theta) / k^n for even n, and with sin for odd n.

    Parameters
    ----------
    n : int or array_like
        The order, from 1 to 2**53.
    theta : scalar or array_like
        A real angle in radians, of any size. A long double gives a long double.
    backend, out, workers : optional
        The name of a backend, an array for the result, and the number of threads.

    Returns
    -------
    scalar or ndarray
        Real; an mpmath number for an mpmath number, a Fraction or a string.

    Notes
    -----
    .. math::
        \mathrm{Sl}_{2m}(\theta) = \sum_{k=1}^\infty \frac{\cos k\theta}{k^{2m}}, \qquad
        \mathrm{Sl}_{2m+1}(\theta) = \sum_{k=1}^\infty \frac{\sin k\theta}{k^{2m+1}}

    Examples
    --------
    >>> polylogs.glaisher(2, [0, np.pi])
    array([ 1.64493407, -0.82246703])
    """
    entry = quick[chosen() if backend is None else str(backend)].glaisher
    if (value := entry(n, theta, out, workers)) is not NotImplemented:
        return value
    return evaluate(GLAISHER, (n, theta), None, backend, out, workers)
