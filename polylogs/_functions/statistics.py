"""The Fermi-Dirac and Bose-Einstein integrals, and their inverses."""

from typing import Any, Unpack, overload

import numpy as np

from polylogs._call.evaluate import evaluate
from polylogs._contract.catalog import (
    BOSE_EINSTEIN,
    BOSE_EINSTEIN_INVERSE,
    FERMI_DIRAC,
    FERMI_DIRAC_INVERSE,
)
from polylogs._functions.types import (
    ComplexArray,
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
def fermi_dirac(j: object, eta: object, /, *, out: Out, **options: Unpack[Sided]) -> Out: ...
@overload
def fermi_dirac(j: Real, eta: Real, /, **options: Unpack[Plain]) -> np.float64: ...
@overload
def fermi_dirac(j: Number, eta: Number, /, **options: Unpack[Sided]) -> np.complex128: ...
@overload
def fermi_dirac(j: Reals, eta: Reals, /, **options: Unpack[Plain]) -> RealArray: ...
@overload
def fermi_dirac(j: Numbers, eta: Numbers, /, **options: Unpack[Sided]) -> ComplexArray: ...
@overload
def fermi_dirac(
    j: object, eta: object, /, *, out: object = None, **options: Unpack[Sided]
) -> Any: ...
def fermi_dirac(
    j: object,
    eta: object,
    /,
    *,
    side: Side | None = None,
    backend: str | None = None,
    out: object = None,
    workers: int | None = None,
) -> object:
    r"""The complete Fermi-Dirac integral, normalised so that it is -Li_(j+1)(-e^eta).

    Parameters
    ----------
    j : scalar or array_like
        The order, from -100 to 2**53. The integral converges for j > -1.
    eta : scalar or array_like
        The chemical potential over kT. An exact number gives an mpmath number.
    side : {"above", "below"}, optional
        There is no cut on the real axis, so it only makes the result complex.
    backend, out, workers : optional
        The name of a backend, an array for the result, and the number of threads.

    Returns
    -------
    scalar or ndarray
        The real part if j and eta are real and there is no `side`; else the complex value.

    Notes
    -----
    .. math::
        F_j(\eta) = \frac{1}{\Gamma(j + 1)} \int_0^\infty \frac{t^j \, dt}{e^{t - \eta} + 1} =
        -\mathrm{Li}_{j+1}(-e^\eta)

    Examples
    --------
    >>> polylogs.fermi_dirac(0.5, [0.5, 2])
    array([1.11733149, 2.82372128])
    """
    entry = quick[chosen() if backend is None else str(backend)].fermi_dirac
    if (value := entry(j, eta, side, out, workers)) is not NotImplemented:
        return value
    return evaluate(FERMI_DIRAC, (j, eta), side, backend, out, workers)


@overload
def bose_einstein(j: object, eta: object, /, *, out: Out, **options: Unpack[Sided]) -> Out: ...
@overload
def bose_einstein(j: Real, eta: Real, /, **options: Unpack[Plain]) -> np.float64: ...
@overload
def bose_einstein(j: Number, eta: Number, /, **options: Unpack[Sided]) -> np.complex128: ...
@overload
def bose_einstein(j: Reals, eta: Reals, /, **options: Unpack[Plain]) -> RealArray: ...
@overload
def bose_einstein(j: Numbers, eta: Numbers, /, **options: Unpack[Sided]) -> ComplexArray: ...
@overload
def bose_einstein(
    j: object, eta: object, /, *, out: object = None, **options: Unpack[Sided]
) -> Any: ...
def bose_einstein(
    j: object,
    eta: object,
    /,
    *,
    side: Side | None = None,
    backend: str | None = None,
    out: object = None,
    workers: int | None = None,
) -> object:
    r"""The complete Bose-Einstein integral, normalised so that it is Li_(j+1)(e^eta).

    Parameters
    ----------
    j : scalar or array_like
        The order, from -100 to 2**53. The integral converges for j > -1.
    eta : scalar or array_like
        The chemical potential over kT. An exact number gives an mpmath number.
    side : {"above", "below"}, optional
        Read eta on the cut eta > 0 as eta + i0 or as eta - i0, which is the default.
    backend, out, workers : optional
        The name of a backend, an array for the result, and the number of threads.

    Returns
    -------
    scalar or ndarray
        The real part if j and eta are real and there is no `side`; else the complex value.

    Notes
    -----
    .. math::
        G_j(\eta) = \frac{1}{\Gamma(j + 1)} \int_0^\infty \frac{t^j \, dt}{e^{t - \eta} - 1} =
        \mathrm{Li}_{j+1}(e^\eta)

    Examples
    --------
    >>> polylogs.bose_einstein(0.5, [-1, 0])
    array([0.42844073, 2.61237535])
    """
    entry = quick[chosen() if backend is None else str(backend)].bose_einstein
    if (value := entry(j, eta, side, out, workers)) is not NotImplemented:
        return value
    return evaluate(BOSE_EINSTEIN, (j, eta), side, backend, out, workers)


@overload
def fermi_dirac_inverse(
    j: object, y: object, /, *, out: Out, **options: Unpack[Options]
) -> Out: ...
@overload
def fermi_dirac_inverse(j: Real, y: Real, /, **options: Unpack[Options]) -> np.float64: ...
@overload
def fermi_dirac_inverse(j: Reals, y: Reals, /, **options: Unpack[Options]) -> RealArray: ...
@overload
def fermi_dirac_inverse(
    j: object, y: object, /, *, out: object = None, **options: Unpack[Options]
) -> Any: ...
def fermi_dirac_inverse(
    j: object,
    y: object,
    /,
    *,
    backend: str | None = None,
    out: object = None,
    workers: int | None = None,
) -> object:
    """The eta at which fermi_dirac(j, eta) is y: the chemical potential from a density.

    Parameters
    ----------
    j : scalar or array_like
        The order, above -1.
    y : scalar or array_like
        Real. An exact number gives an mpmath number.
    backend, out, workers : optional
        The name of a backend, an array for the result, and the number of threads.

    Returns
    -------
    scalar or ndarray
        It is -inf at y = 0, and NaN for y < 0.

    Examples
    --------
    >>> polylogs.fermi_dirac_inverse(0.5, [0, 2.82372128]).round(6)
    array([-inf,   2.])
    """
    entry = quick[chosen() if backend is None else str(backend)].fermi_dirac_inverse
    if (value := entry(j, y, out, workers)) is not NotImplemented:
        return value
    return evaluate(FERMI_DIRAC_INVERSE, (j, y), None, backend, out, workers)


@overload
def bose_einstein_inverse(
    j: object, y: object, /, *, out: Out, **options: Unpack[Options]
) -> Out: ...
@overload
def bose_einstein_inverse(j: Real, y: Real, /, **options: Unpack[Options]) -> np.float64: ...
@overload
def bose_einstein_inverse(j: Reals, y: Reals, /, **options: Unpack[Options]) -> RealArray: ...
@overload
def bose_einstein_inverse(
    j: object, y: object, /, *, out: object = None, **options: Unpack[Options]
) -> Any: ...
def bose_einstein_inverse(
    j: object,
    y: object,
    /,
    *,
    backend: str | None = None,
    out: object = None,
    workers: int | None = None,
) -> object:
    """The eta <= 0 at which bose_einstein(j, eta) is y: the chemical potential from a density.

    Parameters
    ----------
    j : scalar or array_like
        The order, above -1.
    y : scalar or array_like
        Real. An exact number gives an mpmath number.
    backend, out, workers : optional
        The name of a backend, an array for the result, and the number of threads.

    Returns
    -------
    scalar or ndarray
        It is -inf at y = 0, and NaN for y < 0 or above zeta(j + 1), where the gas condenses.
        The double nearest to zeta(j + 1) gives 0.

    Examples
    --------
    >>> polylogs.bose_einstein_inverse(0.5, [0, 0.42844073, 3]).round(6)
    array([-inf,  -1.,  nan])
    """
    entry = quick[chosen() if backend is None else str(backend)].bose_einstein_inverse
    if (value := entry(j, y, out, workers)) is not NotImplemented:
        return value
    return evaluate(BOSE_EINSTEIN_INVERSE, (j, y), None, backend, out, workers)
