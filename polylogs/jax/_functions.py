"""The public functions, and what they check at trace time."""

import jax
import jax.numpy as jnp
import numpy as np
from jax.typing import ArrayLike

from polylogs._call.evaluate import checked
from polylogs._call.operands import as_operand, broadcast_shape, unmasked
from polylogs._contract import catalog
from polylogs._contract.arrays import Array
from polylogs._contract.function import Function
from polylogs._contract.parameters import Parameter
from polylogs._contract.rules import side_number
from polylogs._functions.types import Side
from polylogs._registry.registry import registry
from polylogs.jax._callback import differentiable
from polylogs.jax._derivatives import Derivative


def li2(z: ArrayLike, /, *, side: Side | None = None, backend: str | None = None) -> jax.Array:
    """Li2(z), as `polylogs.li2`."""
    return _apply(catalog.LI2, (), z, side, backend)


def li3(z: ArrayLike, /, *, side: Side | None = None, backend: str | None = None) -> jax.Array:
    """Li3(z), as `polylogs.li3`."""
    return _apply(catalog.LI3, (), z, side, backend)


def li4(z: ArrayLike, /, *, side: Side | None = None, backend: str | None = None) -> jax.Array:
    """Li4(z), as `polylogs.li4`."""
    return _apply(catalog.LI4, (), z, side, backend)


def polylog(
    s: object, z: ArrayLike, /, *, side: Side | None = None, backend: str | None = None
) -> jax.Array:
    """Li_s(z), as `polylogs.polylog`. The order is real and static."""
    return _apply(catalog.POLYLOG, (s,), z, side, backend)


def clausen(n: object, theta: ArrayLike, /, *, backend: str | None = None) -> jax.Array:
    """Cl_n(theta), as `polylogs.clausen`. The order is static."""
    return _apply(catalog.CLAUSEN, (n,), theta, None, backend)


def glaisher(n: object, theta: ArrayLike, /, *, backend: str | None = None) -> jax.Array:
    """Sl_n(theta), as `polylogs.glaisher`. The order is static."""
    return _apply(catalog.GLAISHER, (n,), theta, None, backend)


def hpl(
    word: object, z: ArrayLike, /, *, side: Side | None = None, backend: str | None = None
) -> jax.Array:
    """H(word; z), as `polylogs.hpl`. The word is static."""
    return _apply(catalog.HPL, (word,), z, side, backend)


def nielsen(
    n: object, p: object, z: ArrayLike, /, *, side: Side | None = None, backend: str | None = None
) -> jax.Array:
    """S_{n,p}(z), as `polylogs.nielsen`. Both n and p are static."""
    return _apply(catalog.NIELSEN, (n, p), z, side, backend)


def fermi_dirac(
    j: object, eta: ArrayLike, /, *, side: Side | None = None, backend: str | None = None
) -> jax.Array:
    """-Li_(j+1)(-e^eta), as `polylogs.fermi_dirac`. The order is static."""
    return _apply(catalog.FERMI_DIRAC, (j,), eta, side, backend)


def bose_einstein(
    j: object, eta: ArrayLike, /, *, side: Side | None = None, backend: str | None = None
) -> jax.Array:
    """Li_(j+1)(e^eta), as `polylogs.bose_einstein`. The order is static."""
    return _apply(catalog.BOSE_EINSTEIN, (j,), eta, side, backend)


def fermi_dirac_inverse(j: object, y: ArrayLike, /, *, backend: str | None = None) -> jax.Array:
    """The eta for which fermi_dirac(j, eta) is y. The order is static."""
    return _apply(catalog.FERMI_DIRAC_INVERSE, (j,), y, None, backend)


def bose_einstein_inverse(j: object, y: ArrayLike, /, *, backend: str | None = None) -> jax.Array:
    """The eta <= 0 for which bose_einstein(j, eta) is y. The order is static."""
    return _apply(catalog.BOSE_EINSTEIN_INVERSE, (j,), y, None, backend)


def _static(value: object, parameter: Parameter, name: str) -> object:
    """An array of orders, or a word."""
    what = f"the {'order' if parameter.broadcasts else 'word'} of {name}"
    if any(isinstance(leaf, jax.core.Tracer) for leaf in jax.tree.leaves(value)):
        raise TypeError(
            f"{what} must be static: it cannot be differentiated, batched or traced. "
            "Pass Python numbers or a NumPy array; under jit, use static_argnums"
        )
    if not parameter.broadcasts:
        return parameter.read(np.asarray(value) if isinstance(value, jax.Array) else value, name)
    orders = as_operand(unmasked(value), name)
    if orders.dtype.kind in "cO" or np.ma.isMaskedArray(value):
        raise TypeError(f"{what} must be of ints or floats under JAX, not {value!r}")
    return orders


def _apply(
    function: Function,
    given: tuple[object, ...],
    argument: ArrayLike,
    side: Side | None,
    backend: str | None,
) -> jax.Array:
    static = [
        _static(a, p, function.name) for a, p in zip(given, function.parameters, strict=False)
    ]
    side_number(side)
    z = jnp.asarray(argument)
    if not jnp.issubdtype(z.dtype, jnp.inexact):
        z = z.astype(float)
    elif z.dtype.itemsize < 4:
        z = z.astype(np.float32)
    operands: list[Array] = function.operands((*static, np.broadcast_to(0, z.shape)))
    z = jnp.broadcast_to(z, broadcast_shape(operands, function.name))
    *valid, shift = checked(function, (*static, np.array(-0.0)), False, False).arguments
    if np.isnan(shift).any():
        # Adding -0 changes nothing; unlike a selection, a sum makes the derivative NaN too.
        z = z + shift.astype(z.dtype)
    # The backend is named now, since `use_backend` does not reach the threads of XLA.
    return differentiable(Derivative.of(function, valid, side, registry.get(backend).name), z)
