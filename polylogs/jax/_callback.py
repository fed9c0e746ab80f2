"""A function on the host as a JAX operation, whose partial derivatives are further ones."""

from collections.abc import Callable, Sequence
from functools import partial

import jax
import jax.numpy as jnp
import numpy as np
from jax.custom_derivatives import SymbolicZero

from polylogs._contract.arrays import Array, DType
from polylogs.jax._chain import chain
from polylogs.jax._derivatives import Derivative

try:
    from jax.experimental.buffer_callback import buffer_callback
except ImportError:
    buffer_callback = None  # type: ignore[assignment]

_Fill = Callable[[object, Array, Sequence[Array]], None]


@partial(jax.custom_jvp, nondiff_argnums=(0,))
def differentiable(derivative: Derivative, operands: Sequence[jax.Array]) -> jax.Array:
    """The operands are the points and then any signs, all with the type and rank of a value."""
    values: jax.Array = _on_host(derivative, operands)
    return values


@partial(differentiable.defjvp, symbolic_zeros=True)
def _jvp(
    derivative: Derivative,
    primals: tuple[Sequence[jax.Array]],
    tangents: tuple[Sequence[jax.Array]],
) -> tuple[jax.Array, jax.Array]:
    values = differentiable(derivative, *primals)
    first, *others = [
        chain(differentiable(derivative.by(place), *primals), with_rank(tangent, values.ndim))
        for place, tangent in enumerate(tangents[0][: len(derivative.times)])
        if not isinstance(tangent, SymbolicZero)
    ] or [jnp.zeros_like(values)]
    return values, sum(others, first)


def with_rank(operand: jax.Array, rank: int) -> jax.Array:
    return operand if operand.ndim == rank else jnp.expand_dims(operand, range(rank - operand.ndim))


# Derivative m asks 2^m times for m + 1 functions; jit checks and traces each once.
@partial(jax.jit, static_argnums=0)
def _on_host(derivative: Derivative, operands: Sequence[jax.Array]) -> jax.Array:
    dtype = operands[0].dtype
    shape = derivative.checked_shape([operand.shape for operand in operands], dtype)

    def fill(_context: object, out: Array, arrays: Sequence[Array]) -> None:
        # Batch axes come first, so the orders still broadcast. The rows of a table go before them.
        out = np.asarray(out)
        if derivative.function.is_table:
            out = np.moveaxis(out, -len(shape), 0)
        derivative.fill([np.asarray(array) for array in arrays], out)

    return filled(fill, shape, dtype, operands)


def filled(
    fill: _Fill, shape: tuple[int, ...], dtype: DType, operands: Sequence[jax.Array]
) -> jax.Array:
    """The operands have one rank. Under vmap, they and `out` get the axes of the batch in front."""
    if buffer_callback is not None and jax.default_backend() == "cpu":
        # It lends the buffers of XLA, where pure_callback copies both ways.
        result = jax.ShapeDtypeStruct(shape, dtype)  # type: ignore[no-untyped-call]
        values: jax.Array = buffer_callback(fill, result, vmap_method="expand_dims")(operands)
    else:
        values = _by_copy(fill, shape, dtype, operands)
    for operand in operands:
        # This compiles to nothing, but tells shard_map that the values vary as the operand does.
        values = jnp.where(True, values, with_rank(operand, len(shape)).astype(dtype))
    return values


def _by_copy(
    fill: _Fill, shape: tuple[int, ...], dtype: DType, operands: Sequence[jax.Array]
) -> jax.Array:
    """Numbers travel as bytes. The threads of XLA do not see `enable_x64`, and would round them."""
    real, rank, kinds = np.finfo(dtype).dtype, operands[0].ndim, [a.dtype for a in operands]

    def compute(*packed: jax.Array) -> Array:
        arrays = [*map(_from_bytes, packed, kinds)]
        batch = np.broadcast_shapes(*(a.shape[: a.ndim - rank] for a in arrays))
        out = np.empty(batch + shape, dtype)
        fill(None, out, arrays)
        return out[..., None].view(real)[..., None].view(np.uint8)

    count = dtype.itemsize // real.itemsize
    result = jax.ShapeDtypeStruct((*shape, count, real.itemsize), np.uint8)  # type: ignore[no-untyped-call]
    values = jax.pure_callback(
        compute, result, *map(_as_bytes, operands), vmap_method="expand_dims"
    )
    parts = jnp.unstack(jax.lax.bitcast_convert_type(values, real), axis=-1)
    return jax.lax.complex(*parts) if count == 2 else parts[0]


def _as_bytes(array: jax.Array) -> jax.Array:
    """With two more axes, for the parts of a number and for their bytes."""
    parts = [array.real, array.imag] if jnp.iscomplexobj(array) else [array]
    return jax.lax.bitcast_convert_type(jnp.stack(parts, axis=-1), np.uint8)


def _from_bytes(packed: jax.Array, dtype: DType) -> Array:
    return np.array(packed).view(np.finfo(dtype).dtype)[..., 0].view(dtype)[..., 0]
