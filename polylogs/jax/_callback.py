"""A function on the host as a JAX operation, whose derivative is another one."""

from dataclasses import replace
from functools import partial
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np

from polylogs._contract.arrays import Array
from polylogs.jax._derivatives import Derivative

try:
    from jax.experimental.buffer_callback import buffer_callback
except ImportError:
    buffer_callback = None  # type: ignore[assignment]


# Derivative m asks 2^m times for m + 1 functions; jit checks and traces each once.
@partial(jax.jit, static_argnums=0)
def _on_host(derivative: Derivative, z: jax.Array) -> jax.Array:
    derivative.check(z.dtype)
    dtype = derivative.dtype(z.dtype)
    result = jax.ShapeDtypeStruct(z.shape, dtype)  # type: ignore[no-untyped-call]

    def fill(_context: object, out: Any, argument: Any) -> None:
        derivative.fill(np.asarray(argument), np.asarray(out))

    def compute(argument: Any) -> Array:
        out = np.empty(argument.shape, dtype)
        fill(None, out, argument)
        return out

    # Batch axes come first, so the orders still broadcast with the argument.
    if buffer_callback is not None and jax.default_backend() == "cpu":
        # It lends the buffers of XLA, where pure_callback copies both ways.
        values = buffer_callback(fill, result, vmap_method="expand_dims")(z)
    else:
        values = jax.pure_callback(compute, result, z, vmap_method="expand_dims")
    # This compiles to nothing, but tells shard_map that the values vary between devices as z does.
    return jnp.where(True, values, z)


@partial(jax.custom_jvp, nondiff_argnums=(0,))
def differentiable(derivative: Derivative, z: jax.Array) -> jax.Array:
    values: jax.Array = _on_host(derivative, z)
    return values


@differentiable.defjvp
def _jvp(
    derivative: Derivative, primals: tuple[jax.Array], tangents: tuple[jax.Array]
) -> tuple[jax.Array, jax.Array]:
    (z,), (dz,) = primals, tangents
    slope = differentiable(replace(derivative, times=derivative.times + 1), z)
    return differentiable(derivative, z), slope * dz.astype(slope.dtype)
