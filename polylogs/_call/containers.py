"""Arrays of other libraries, served through NumPy's `__array_ufunc__` protocol.

A container is offered the call as if that were a ufunc. It aligns, masks or defers as it does for
any ufunc, and calls back with what it holds: plain arrays, or containers to be offered it in turn.
"""

import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from polylogs._call.choice import Choice
from polylogs._call.nullable import is_arrow_backed, with_na_masked, with_ones_under_na
from polylogs._call.operands import as_operand, is_container, is_masked, unmasked
from polylogs._call.precision import type_name
from polylogs._call.room import check_room
from polylogs._contract.arrays import DType, Foreign

#: A container spends up to a millisecond on each row. This many are all HPLs to weight 8.
_MAX_ROWS = 9840


def dispatch(
    name: str,
    call: Callable[..., Foreign],
    operands: Sequence[Foreign],
    backend: str | None,
    out: object,
) -> Foreign:
    """`call(*operands, backend=backend)`, element by element. `call` must pickle."""
    if out is not None:
        kind = type_name(next(filter(is_container, operands)))
        raise TypeError(f"{name} takes no out= with a {kind}; assign its result instead")
    operands = [_as_input(operand, name) for operand in operands]
    # Scalars stay out of the container's hands: it could change their type, and with it the
    # result's, and a DataFrame keeps the dtypes of its columns only if it is the one input.
    scalars = {place: operand for place, operand in enumerate(operands) if _is_scalar(operand)}
    inputs = [operand for place, operand in enumerate(operands) if place not in scalars]
    return _Elementwise(name, call, scalars, len(inputs), Choice(backend))(*inputs)


def is_lazy(container: Foreign) -> bool:
    return hasattr(type(container), "__dask_graph__") and container.__dask_graph__() is not None


def check_rows(words: int, container: Foreign, is_complex: bool) -> None:
    """Refuse to make one container like it for each word, if they are too many or too large."""
    if words > _MAX_ROWS:
        raise ValueError(
            f"a table of {words:,} words is past the limit of {_MAX_ROWS:,} for a "
            f"{type(container).__name__}; pass a NumPy array, or ask for fewer words"
        )
    if not is_lazy(container):
        # A ragged or mixed container has no one dtype, and tells either its bytes or its size.
        has_bytes = hasattr(type(container), "nbytes")
        points = container.nbytes // 8 if has_bytes else getattr(container, "size", 0)
        check_room(words, points, np.dtype(complex if is_complex else float))


@dataclass(frozen=True, eq=False, repr=False)
class _Elementwise:
    """As much of a ufunc as containers use. Dask sends it to its workers."""

    name: str
    call: Callable[..., Foreign]
    #: By their place among the operands. The inputs fill the other places.
    scalars: dict[int, Foreign]
    nin: int
    choice: Choice

    nout = 1
    signature = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "__name__", self.name)

    def __repr__(self) -> str:
        return f"polylogs.{self.name}"

    def __call__(self, *inputs: Foreign) -> Foreign:
        if any(map(is_container, inputs)):
            return self._offer(inputs)
        arrays = [with_na_masked(array) for array in inputs]
        result = self._compute(arrays)
        has_na = any(ours is not theirs for ours, theirs in zip(arrays, inputs, strict=True))
        return result.filled(math.nan) if has_na else result

    def _compute(self, arrays: Sequence[Foreign]) -> Foreign:
        operands = list(arrays)
        for place, scalar in self.scalars.items():
            operands.insert(place, scalar)
        return self.choice.run(self.call, operands)

    def _offer(self, inputs: Sequence[Foreign]) -> Foreign:
        _check_company(inputs, self.name)
        inputs = [with_ones_under_na(item) for item in inputs]
        if any(map(is_arrow_backed, inputs)) and self._rehearse(inputs).kind == "c":
            # Arrow has no complex numbers.
            return self(*(np.asarray(item) if is_arrow_backed(item) else item for item in inputs))
        containers = [item for item in inputs if is_container(item)]
        dtype = self._rehearse(inputs) if any(map(is_lazy, containers)) else None
        for container in _by_precedence(containers):
            method = type(container).__array_ufunc__
            if method is None:
                break
            # A Dask array would find the dtype by a call with zeros, and not every order can be 0.
            keywords = {"dtype": dtype} if hasattr(type(container), "numblocks") else {}
            try:
                result = method(container, self, "__call__", *inputs, **keywords)
            except (AttributeError, KeyError) as error:
                # It wants a true ufunc's attributes, or looks for this one in a table.
                if getattr(error, "obj", None) is not self and error.args != (self,):
                    raise
                result = NotImplemented
            if result is not NotImplemented:
                return result
        kinds = " beside a ".join(dict.fromkeys(map(type_name, inputs)))
        raise TypeError(
            f"{self.name} cannot take a {kinds}, which declines the call; pass one kind of "
            "container, or plain numbers without units"
        )

    def _rehearse(self, inputs: Sequence[Foreign]) -> DType:
        """The result's dtype, from a call on no elements that raises what it can foresee."""
        axes = max((np.ndim(item) for item in inputs if not is_container(item)), default=0)

        def empty(container: Foreign) -> Foreign:
            dtype = getattr(container, "dtype", None)
            return np.empty((0,) + (1,) * axes, dtype if isinstance(dtype, np.dtype) else float)

        result = self._compute([empty(item) if is_container(item) else item for item in inputs])
        # No elements tell whether objects are doubles or exact, and objects can hold either.
        holds_objects = any(getattr(item, "dtype", None) == np.dtype(object) for item in inputs)
        return np.dtype(object if holds_objects else result.dtype)


def _as_input(operand: Foreign, name: str) -> Foreign:
    """Not every container takes a list, and not every one would notice units."""
    if is_container(operand) or np.isscalar(operand):
        return operand
    array = as_operand(unmasked(operand), name, takes_long=True)
    if is_masked(operand) and not array.ndim and operand.mask:
        raise TypeError(f"{name} cannot take a masked scalar beside a container; pass NaN")
    return np.ma.array(array, mask=operand.mask) if is_masked(operand) and array.ndim else array


def _check_company(inputs: Sequence[Foreign], name: str) -> None:
    """Two containers convert their fellow inputs without asking them."""
    for host, guest in itertools.permutations(inputs, 2):
        is_frame, is_awkward = (hasattr(type(host), key) for key in ("columns", "layout"))
        is_foreign = is_container(guest) and not hasattr(type(guest), "layout")
        if (is_frame and is_masked(guest)) or (is_awkward and is_foreign):
            raise TypeError(
                f"{name} cannot take a {type_name(guest)} beside a {type_name(host)}, which "
                "would drop its labels, mask or units; pass one kind of container"
            )


def _is_scalar(operand: Foreign) -> bool:
    return not is_container(operand) and np.ndim(operand) == 0


def _by_precedence(containers: Sequence[Foreign]) -> list[Foreign]:
    """One of each type, in NumPy's order: from left to right, but subclasses first."""
    ranked: list[Foreign] = []
    for container in containers:
        if type(container) not in map(type, ranked):
            bases = (k for k, other in enumerate(ranked) if isinstance(container, type(other)))
            ranked.insert(next(bases, len(ranked)), container)
    return ranked
