"""A formula as an operation of JAX.

One call to the host gives a set of partial derivatives. Its own derivative is a call for a larger
set, so a gradient or a Hessian comes with the value, from one tape.
"""

import math
from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import NamedTuple

import jax
import jax.numpy as jnp
import numpy as np
from jax.custom_derivatives import SymbolicZero

from polylogs._call.operands import as_operand, broadcast_shape, is_container, is_masked
from polylogs._call.precision import type_name
from polylogs._contract.arrays import Array, DType, Foreign
from polylogs._registry.registry import registry, use_backend
from polylogs.formulas._algebra.partials import Direction, Partial, listed, not_analytic_in
from polylogs.formulas._algebra.workspace import Expression
from polylogs.formulas._frameworks import has_tracer
from polylogs.formulas._keywords import Request
from polylogs.formulas._running.ladder import Ladder
from polylogs.jax._callback import filled, with_rank
from polylogs.jax._chain import chain


class _Call(NamedTuple):
    """All but the operands. It gives an array for each partial, and then any errors."""

    #: The first is the value.
    partials: tuple[Partial, ...]
    request: Request
    backend: str | None
    #: The backend in use while tracing, since `use_backend` does not reach the threads of XLA.
    default: str
    dtype: DType


class InJax:
    """Each formula has its own, so that what JAX has compiled goes when the formula does."""

    def __init__(self, expression: Expression, make: Callable[[Expression], Ladder]) -> None:
        self._expression, self._make = expression, make
        self._plain = make(expression)
        self._ladders: dict[tuple[Partial, ...], Ladder] = {((),): self._plain}
        self._compiled: dict[_Call, Callable[[Sequence[jax.Array]], list[jax.Array]]] = {}

    def __call__(
        self, given: Sequence[object], request: Request, backend: str | None
    ) -> list[jax.Array]:
        """The values, and then their errors if those are asked for."""
        if request.bits:
            raise TypeError(
                "digits= gives mpmath numbers, which JAX cannot trace; pass tolerance= instead"
            )
        with jax.numpy_dtype_promotion("standard"):
            arrays = [*map(_as_array, given)]
            dtype = np.dtype(jnp.result_type(*arrays, 0j))
        rank = len(broadcast_shape(arrays, "a formula"))
        call = _Call(((),), request, backend, registry.get(backend).name, dtype)
        return _differentiable(self, call, [with_rank(_as_inexact(a), rank) for a in arrays])

    def on_host(self, call: _Call, operands: Sequence[jax.Array]) -> list[jax.Array]:
        if call not in self._compiled:
            if call.partials not in self._ladders:
                self._ladders[call.partials] = self._make(listed(self._expression, call.partials))
            ladder = self._ladders[call.partials]
            self._compiled[call] = jax.jit(partial(_formula, ladder, self._plain.shape, call))
        return self._compiled[call](operands)

    def moves(self, tangents: Sequence[jax.Array]) -> dict[Direction, jax.Array]:
        """How far the variables go in each direction. Spare values have no effect."""
        found: dict[Direction, jax.Array] = {}
        for name, tangent in zip(self._plain.variables, tangents, strict=False):
            if isinstance(tangent, SymbolicZero):
                continue
            if jnp.iscomplexobj(tangent) and name in self._not_analytic:
                found |= {Direction(name): tangent.real, Direction(name, True): tangent.imag}
            else:
                found[Direction(name)] = tangent
        return found

    @cached_property
    def _not_analytic(self) -> frozenset[str]:
        return not_analytic_in(self._expression)


@partial(jax.custom_jvp, nondiff_argnums=(0, 1))
def _differentiable(formula: InJax, call: _Call, operands: Sequence[jax.Array]) -> list[jax.Array]:
    return formula.on_host(call, operands)


@partial(_differentiable.defjvp, symbolic_zeros=True)
def _jvp(
    formula: InJax,
    call: _Call,
    primals: tuple[Sequence[jax.Array]],
    tangents: tuple[Sequence[jax.Array]],
) -> tuple[list[jax.Array], list[jax.Array]]:
    moves = formula.moves(*tangents)
    higher = {(own, d): tuple(sorted((*own, d))) for own in call.partials for d in moves}
    partials = tuple(sorted({*call.partials, *higher.values()}))
    results = _differentiable(formula, call._replace(partials=partials), *primals)
    found, errors = dict(zip(partials, results, strict=False)), results[len(partials) :]

    def change(own: Partial) -> jax.Array:
        first, *others = [
            chain(found[higher[own, d]], with_rank(move.astype(call.dtype), found[own].ndim))
            for d, move in moves.items()
        ] or [jnp.zeros_like(found[own])]
        return sum(others, first)

    values = [found[own] for own in call.partials]
    return values + errors, [*map(change, call.partials), *map(jnp.zeros_like, errors)]


def _formula(
    ladder: Ladder, shape: tuple[int, ...], call: _Call, operands: Sequence[jax.Array]
) -> list[jax.Array]:
    """`shape` is that of each partial at a point. JAX's messages show this function's name."""
    points = np.broadcast_shapes(*(operand.shape for operand in operands))
    count, size = len(call.partials), math.prod(shape)
    with use_backend(call.default):
        ladder._rung(call.backend)  # Whatever this raises is raised now, and not inside XLA.

    def fill(_context: object, out: Array, arrays: Sequence[Array]) -> None:
        rows = np.moveaxis(np.asarray(out), -1 - len(points), 0)
        with use_backend(call.default), np.errstate(all="ignore"):
            results = ladder._on_arrays([*map(np.asarray, arrays)], call.request, call.backend)
            values, *errors = (np.reshape(own, (count * size, *rows.shape[1:])) for own in results)
            rows[: len(values)] = values
            for own in errors:
                # Single precision adds its rounding.
                rounding = abs(rows[:size] - values[:size])
                rows[len(values) :] = np.fmax(own[:size] + rounding, own[:size])

    layers = count + call.request.with_errors
    table = filled(fill, (layers * size, *points), call.dtype, operands)
    arrays = jnp.unstack(table.reshape(layers, *shape, *points))
    return [*arrays[:count], *(errors.real for errors in arrays[count:])]


def _as_array(value: Foreign) -> Foreign:
    """One of JAX or of NumPy, which has the weak type of a Python number."""
    if has_tracer(value):
        return jnp.asarray(value)
    if is_container(value) or is_masked(value):
        raise TypeError(
            f"a formula cannot take a {type_name(value)} beside a value that JAX traces; "
            "pass a plain array"
        )
    array = as_operand(value, "a formula")
    if array.dtype.kind == "O":
        raise TypeError("a formula takes ints and floats under JAX, not exact numbers or text")
    if type(value) is int:
        return jnp.asarray(float(value))
    if isinstance(value, float | complex | jax.Array):
        return jnp.asarray(value)
    return array


def _as_inexact(array: Foreign) -> jax.Array:
    """It keeps what digits JAX can hold, even if the result has fewer."""
    if not jnp.issubdtype(array.dtype, jnp.inexact):
        return jnp.asarray(array.astype(float))
    return jnp.asarray(array if array.dtype.itemsize >= 4 else array.astype(np.float32))
