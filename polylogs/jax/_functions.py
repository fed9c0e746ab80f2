"""The public functions, and what they check at trace time."""

from collections.abc import Collection

import jax
import jax.numpy as jnp
import numpy as np
from jax.typing import ArrayLike

from polylogs._call.operands import as_operand, broadcast_shape, unmasked
from polylogs._call.orders import as_signs
from polylogs._contract import catalog
from polylogs._contract.arrays import Foreign
from polylogs._contract.function import Arguments, Function
from polylogs._contract.parameters import Order, Parameter, Point, Signs
from polylogs._contract.rules import side_number
from polylogs._contract.words import LETTERS
from polylogs._functions.table import HplTable
from polylogs._functions.types import Side
from polylogs.jax._callback import differentiable, with_rank
from polylogs.jax._derivatives import Derivative
from polylogs.jax._table import Table


def li2(z: ArrayLike, /, *, side: Side | None = None, backend: str | None = None) -> jax.Array:
    """Li2(z), as `polylogs.li2`."""
    return _apply(catalog.LI2, (z,), side, backend)


def li3(z: ArrayLike, /, *, side: Side | None = None, backend: str | None = None) -> jax.Array:
    """Li3(z), as `polylogs.li3`."""
    return _apply(catalog.LI3, (z,), side, backend)


def li4(z: ArrayLike, /, *, side: Side | None = None, backend: str | None = None) -> jax.Array:
    """Li4(z), as `polylogs.li4`."""
    return _apply(catalog.LI4, (z,), side, backend)


def polylog(
    s: object, z: ArrayLike, /, *, side: Side | None = None, backend: str | None = None
) -> jax.Array:
    """Li_s(z), as `polylogs.polylog`. The order is static."""
    return _apply(catalog.POLYLOG, (s, z), side, backend)


def clausen(n: object, theta: ArrayLike, /, *, backend: str | None = None) -> jax.Array:
    """Cl_n(theta), as `polylogs.clausen`. The order is static."""
    return _apply(catalog.CLAUSEN, (n, theta), None, backend)


def glaisher(n: object, theta: ArrayLike, /, *, backend: str | None = None) -> jax.Array:
    """Sl_n(theta), as `polylogs.glaisher`. The order is static."""
    return _apply(catalog.GLAISHER, (n, theta), None, backend)


def hpl(
    word: object, z: ArrayLike, /, *, side: Side | None = None, backend: str | None = None
) -> jax.Array:
    """H(word; z), as `polylogs.hpl`. The word is static."""
    return _apply(catalog.HPL, (word, z), side, backend)


def nielsen(
    n: object, p: object, z: ArrayLike, /, *, side: Side | None = None, backend: str | None = None
) -> jax.Array:
    """S_{n,p}(z), as `polylogs.nielsen`. Both n and p are static."""
    return _apply(catalog.NIELSEN, (n, p, z), side, backend)


def fermi_dirac(
    j: object, eta: ArrayLike, /, *, side: Side | None = None, backend: str | None = None
) -> jax.Array:
    """-Li_(j+1)(-e^eta), as `polylogs.fermi_dirac`. The order is static."""
    return _apply(catalog.FERMI_DIRAC, (j, eta), side, backend)


def bose_einstein(
    j: object, eta: ArrayLike, /, *, side: Side | None = None, backend: str | None = None
) -> jax.Array:
    """Li_(j+1)(e^eta), as `polylogs.bose_einstein`. The order is static."""
    return _apply(catalog.BOSE_EINSTEIN, (j, eta), side, backend)


def fermi_dirac_inverse(j: object, y: ArrayLike, /, *, backend: str | None = None) -> jax.Array:
    """The eta for which fermi_dirac(j, eta) is y. The order is static."""
    return _apply(catalog.FERMI_DIRAC_INVERSE, (j, y), None, backend)


def bose_einstein_inverse(j: object, y: ArrayLike, /, *, backend: str | None = None) -> jax.Array:
    """The eta <= 0 for which bose_einstein(j, eta) is y. The order is static."""
    return _apply(catalog.BOSE_EINSTEIN_INVERSE, (j, y), None, backend)


def hpl_table(
    max_weight: int,
    z: ArrayLike,
    /,
    *,
    alphabet: Collection[int] = LETTERS,
    side: Side | None = None,
    backend: str | None = None,
) -> HplTable:
    """Every H(word; z), as `polylogs.hpl_table`. It is a pytree with a leaf for each word."""
    arguments = _read(catalog.HPL_TABLE, (max_weight, z, alphabet))
    return Table(arguments[0], arguments[2], _apply(catalog.HPL_TABLE, arguments, side, backend))


def gpl(
    letters: object,
    z: ArrayLike,
    /,
    i0: object = None,
    *,
    regularize: bool = False,
    backend: str | None = None,
) -> jax.Array:
    """G(letters; z), as `polylogs.gpl`. It is differentiable in z and in every letter."""
    return _apply(catalog.GPL, (letters, z, i0, regularize), None, backend)


def multiple_polylog(
    m: object, x: object, /, *, side: Side | None = None, backend: str | None = None
) -> jax.Array:
    """Li_m(x), as `polylogs.multiple_polylog`. It is differentiable in every x; m is static."""
    return _apply(catalog.MULTIPLE_POLYLOG, (m, x), side, backend)


def _is_traced(value: object) -> bool:
    return any(isinstance(leaf, jax.core.Tracer) for leaf in jax.tree.leaves(value))


def _read(function: Function, given: Arguments) -> Arguments:
    def plain(value: Foreign, parameter: Parameter) -> object:
        if isinstance(parameter, Point | Signs):
            return value
        if _is_traced(value):
            raise TypeError(
                f"{parameter.name} of {function.name} must be static: it cannot be differentiated, "
                "batched or traced. Pass Python numbers or a NumPy array; under jit, use "
                "static_argnums"
            )
        return np.asarray(value)[()] if isinstance(value, jax.Array) else value

    return function.read(tuple(map(plain, given, function.parameters)))


def _operand(value: object, parameter: Parameter, name: str) -> object:
    if isinstance(parameter, Order):
        orders = as_operand(unmasked(value), name)
        if orders.dtype == object or np.ma.isMaskedArray(value):
            raise TypeError(
                f"the order of {name} must be of ints or floats under JAX, not {value!r}"
            )
        return orders
    if isinstance(parameter, Signs) and not _is_traced(value):
        value = as_signs(as_operand(value, name))
    if any(isinstance(leaf, str) for leaf in jax.tree.leaves(value)):
        raise TypeError(f"{parameter.name} of {name} must be of ints or floats under JAX, not text")
    return jnp.asarray(value)


def _apply(
    function: Function, given: Arguments, side: Side | None, backend: str | None
) -> jax.Array:
    arguments = function.map(lambda a, p: _operand(a, p, function.name), _read(function, given))
    rank = len(broadcast_shape(function.operands(arguments), function.name))
    points = function.points(arguments)
    is_complex = (
        side_number(side)
        or function.domain == "complex"
        or any(map(np.iscomplexobj, function.operands(arguments, Order)))
    )
    with jax.numpy_dtype_promotion("standard"):
        dtype = jnp.result_type(*points, 0j if is_complex else 0.0)
    dtype = dtype if dtype.itemsize >= 4 else np.dtype(np.float32)
    operands = [
        with_rank(a if a.dtype == dtype else a.astype(dtype), rank)
        for a in points + function.operands(arguments, Signs)
    ]
    return differentiable(Derivative.of(function, arguments, side, backend), operands)
