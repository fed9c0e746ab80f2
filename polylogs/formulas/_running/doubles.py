"""Formulas in double precision, a block of points at a time."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from polylogs._call import threads
from polylogs._contract.arrays import Array
from polylogs._registry.registry import registry
from polylogs.formulas._graph.nodes import Node, reachable
from polylogs.formulas._graph.operations.estimates import ROUNDING, parts
from polylogs.formulas._graph.operations.record import Sample
from polylogs.formulas._running.compiler import Program, compiled
from polylogs.formulas._running.sums import ONES, Sums

#: Up to this many points, a call of NumPy costs more than a copy of its operands.
_FEW_POINTS = 128
#: The points of a block, and the values in its table.
_MAX_POINTS, _MAX_VALUES = 4096, 1 << 21


class Doubles:
    """What depends on no variable is a program of its own, which runs once for each backend."""

    def __init__(self, nodes: Sequence[Node], roots: Sequence[int], names: Sequence[str]) -> None:
        order = reachable(nodes, roots)
        variables = {nodes[n].data: n for n in order if nodes[n].operation == "variable"}
        varying, inner = set(variables.values()), []
        for node in order:
            if not varying.isdisjoint(nodes[node].arguments):
                varying.add(node)
                inner.append(node)
        needed = {*roots, *(argument for node in inner for argument in nodes[node].arguments)}
        fixed = sorted(node for node in needed - varying if nodes[node].operation != "number")
        self._program = compiled(nodes, inner, [*map(variables.__getitem__, names), *fixed], roots)

        below = reachable(nodes, fixed)
        named = [node for node in below if nodes[node].operation == "constant"]
        self._named = [nodes[node].data for node in named]
        inner = [node for node in below if nodes[node].arguments]
        self._of_constants = compiled(nodes, inner, named, fixed)
        self._constants: dict[object, tuple[Array, Array]] = {}

    def __call__(
        self,
        operands: Sequence[Array],
        shape: tuple[int, ...],
        backend: str | None,
        workers: int,
        with_errors: bool,
        redo: Callable[[Array, Array, Array], None] | None,
    ) -> list[Array]:
        """The values, and perhaps their errors, with a row for each root and a column a point.

        `redo` may improve the values and the errors of a block, from its points.
        """
        program, size = self._program, math.prod(shape)
        estimates = with_errors or redo is not None
        values = np.empty((len(program.outputs), size), complex)
        errors = np.empty(values.shape) if with_errors else None
        constants, their_errors = self._constants_of(backend)
        points = [a if a.shape == shape else np.broadcast_to(a, shape) for a in operands]
        points = [a.reshape(-1) if a.flags.c_contiguous else a for a in points]
        is_complex = any(a.dtype.kind == "c" for a in (*operands, constants))
        step = max(1, min(_MAX_VALUES // program.rows, _FEW_POINTS if estimates else _MAX_POINTS))

        rows = slice(ONES + 1 + len(points), ONES + 1 + len(points) + len(constants))

        def work(start: int) -> None:
            block = slice(start, start + step)
            table = np.empty(
                (program.rows, min(step, size - start)), complex if is_complex else float
            )
            for row, own in enumerate(points, ONES + 1):
                table[row] = own[block] if own.ndim == 1 else own.flat[block]
            table[rows] = constants
            table = _run(program, table, backend)
            # Adding zero leaves no negative zero.
            np.add(table[program.outputs], 0, out=values[:, block])
            if estimates:
                own_errors = np.hypot(*_estimate(program, table, rows, their_errors, backend))
                if redo:
                    redo(table[ONES + 1 : rows.start], values[:, block], own_errors)
                if errors is not None:
                    errors[:, block] = own_errors

        if 0 < size <= step:
            work(0)
        else:
            count = min(workers, -(-size // step))
            threads.share(work, iter(range(0, size, step)), count, may_abandon=True)
        return [values] if errors is None else [values, errors]

    def _constants_of(self, backend: str | None) -> tuple[Array, Array]:
        key = registry.get(backend)
        if (known := self._constants.get(key)) is None:
            program, rows = self._of_constants, slice(ONES + 1, ONES + 1 + len(self._named))
            table = np.empty((program.rows, 1), complex)
            table[rows, 0] = list(map(_nearest_double, self._named))
            table = _run(program, table, backend)
            values = table[program.outputs]
            errors = _estimate(program, table, rows, ROUNDING * parts(table[rows].real), backend)
            known = values if values.imag.any() else values.real, errors
            self._constants = {key: known}
        return known


def _nearest_double(constant: str | int) -> complex:
    from polylogs.formulas._running.precise import nearest_double

    return nearest_double(constant)


def _run(program: Program, table: Array, backend: str | None) -> Array:
    """The table, filled. It stays real, which is twice as fast, until a value is not."""
    table[ONES] = 1
    rows: list[Array] = []
    with np.errstate(all="ignore"):
        for step in program.steps:
            if not isinstance(step, Sums):
                values = step.batch.values(table[step.batch.rows], backend)
                if values.dtype.kind == "c" and table.dtype.kind != "c":
                    if values.imag.any():
                        table, rows = table.astype(complex), []
                    else:
                        values = values.real
                table[step.targets] = values
            elif table.shape[1] <= _FEW_POINTS:
                step.fill(table)
            else:
                rows = rows or [*table, np.empty_like(table[ONES])]
                step.fill_rows(rows, rows[-1])
    return table


def _estimate(
    program: Program, table: Array, inexact: slice, their_errors: Array, backend: str | None
) -> Array:
    """The errors of the outputs, from those of some inputs. An unknown one is infinite."""
    errors = np.zeros((2, *table.shape))
    errors[:, inexact] = their_errors
    with np.errstate(all="ignore"):
        for step in program.steps:
            if isinstance(step, Sums):
                step.estimate(table, errors)
            else:
                rows = step.batch.rows
                sample = Sample(rows, table[rows], errors[:, rows], table[step.targets], backend)
                errors[:, step.targets] = step.batch.errors(sample)
    errors = errors[:, program.outputs]
    return np.where(np.isnan(errors) | ~np.isfinite(table[program.outputs]), np.inf, errors)
