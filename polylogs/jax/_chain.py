"""The product of a slope and a tangent, in which a tangent of 0 gives 0 whatever the slope.

A zero letter of G and a row of a table may have an infinite slope. With the ordinary product, that
would put NaN into the derivatives by the other letters, and of the other rows. A selection cannot
be transposed for reverse mode, so this is a primitive.
"""

# JAX does not type this interface.
# mypy: allow-untyped-calls

from collections.abc import Sequence

import jax
import jax.numpy as jnp
from jax.extend.core import Primitive
from jax.interpreters import ad, batching, mlir

from polylogs._contract.arrays import Foreign

_PRODUCT = Primitive("polylogs_chain")


def chain(slope: jax.Array, tangent: jax.Array) -> jax.Array:
    # The ones give it the shape of the slope, and its axes of shard_map.
    return _bind(slope, tangent * jnp.ones_like(slope))


def _bind(slope: jax.Array, tangent: jax.Array) -> jax.Array:
    product: jax.Array = _PRODUCT.bind(slope, tangent)
    return product


def _product(slope: jax.Array, tangent: jax.Array) -> jax.Array:
    return jnp.where(tangent == 0, jnp.zeros_like(slope), slope * tangent)


def _transposed(cotangent: Foreign, slope: jax.Array, tangent: jax.Array) -> Sequence[object]:
    if type(cotangent) is ad.Zero:
        return None, None
    if ad.is_undefined_primal(tangent):
        return None, _bind(slope, cotangent)
    return _bind(cotangent, tangent), None


def _batched(factors: Sequence[jax.Array], axes: Sequence[int | None]) -> tuple[jax.Array, int]:
    pairs = zip(factors, axes, strict=True)
    aligned = (a[None] if axis is None else jnp.moveaxis(a, axis, 0) for a, axis in pairs)
    return _bind(*jnp.broadcast_arrays(*aligned)), 0


_PRODUCT.def_impl(jax.jit(_product))
_PRODUCT.def_abstract_eval(lambda slope, _: slope)
mlir.register_lowering(_PRODUCT, mlir.lower_fun(_product, multiple_results=False))
ad.defjvp(_PRODUCT, lambda d, _, tangent: _bind(d, tangent), lambda d, slope, _: _bind(slope, d))
ad.primitive_transposes[_PRODUCT] = _transposed
batching.primitive_batchers[_PRODUCT] = _batched
