"""A program as calls of NumPy and of the public functions, for a backend that runs no tape."""

from collections.abc import Iterator

import numpy as np

from polylogs._contract.arrays import Array
from polylogs._contract.tape import Grade
from polylogs.formulas._graph.operations.estimates import parts
from polylogs.formulas._graph.operations.record import Sample
from polylogs.formulas._running.compiler import ONES, Calls, Program, Sum
from polylogs.formulas._running.sums import Sums

#: Up to this many points, a call of NumPy costs more than a copy of its operands.
_FEW_POINTS = 128
#: The points of a block, and the values in its table.
_MAX_POINTS, _MAX_VALUES = 4096, 1 << 21
#: The monomials of one step, with its padding.
_MAX_BATCH = 2048


class InNumpy:
    """A plan, as docs/tape.md describes them. It has no pairs."""

    def __init__(self, program: Program, constants: Array, backend: str | None) -> None:
        self._program, self._backend = program, backend
        values, errors, lows = constants[..., np.newaxis]
        self._constants = values if values.imag.any() else values.real
        self._their_errors = parts(errors) + parts(lows)
        self._steps = [
            own
            for step in program.steps
            for own in ([step] if isinstance(step, Calls) else _batches(step))
        ]

    def __call__(self, points: Array, out: Array) -> object:
        if len(out) == Grade.IN_PAIRS:
            return NotImplemented
        most = _MAX_POINTS if len(out) == Grade.PLAIN else _FEW_POINTS
        size = max(1, min(_MAX_VALUES // self._program.rows, most))
        for start in range(0, out.shape[2], size):
            self._fill(points[..., start : start + size], out[..., start : start + size])
        return None

    def _fill(self, points: Array, out: Array) -> None:
        program, given = self._program, points[0] if points[0].imag.any() else points[0].real
        variables = slice(ONES + 1, ONES + 1 + len(given))
        constants = slice(variables.stop, ONES + 1 + program.inputs)
        table = np.empty((program.rows, out.shape[2]), np.result_type(given, self._constants))
        table[ONES], table[variables], table[constants] = 1, given, self._constants
        with np.errstate(all="ignore"):
            table = self._run(table)
            # Adding zero leaves no negative zero.
            np.add(table[program.outputs], 0, out=out[0])
            if len(out) == Grade.ESTIMATED:
                errors = np.zeros((2, *table.shape))
                errors[:, variables] = sum(map(parts, points[1:]))
                errors[:, constants] = self._their_errors
                out[1].real, out[1].imag = self._estimate(table, errors)

    def _run(self, table: Array) -> Array:
        """The table, filled. It stays real, which is twice as fast, until a value is not."""
        rows: list[Array] = []
        for step in self._steps:
            if isinstance(step, Calls):
                values = step.batch.values(table[step.batch.rows], self._backend)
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

    def _estimate(self, table: Array, errors: Array) -> Array:
        """The errors of the outputs, from those of the inputs. An unknown one is infinite."""
        for step in self._steps:
            if isinstance(step, Calls):
                rows, values = step.batch.rows, table[step.targets]
                sample = Sample(rows, table[rows], errors[:, rows], values, self._backend)
                errors[:, step.targets] = step.batch.errors(sample)
            else:
                step.estimate(table, errors)
        outputs = self._program.outputs
        errors = errors[:, outputs]
        return np.where(np.isnan(errors) | ~np.isfinite(table[outputs]), np.inf, errors)


def _batches(sums: list[Sum]) -> Iterator[Sums]:
    sums = sorted(sums, key=lambda own: -len(own.monomials))
    start = 0
    while start < len(sums):
        end = start + _MAX_BATCH // len(sums[start].monomials)
        yield Sums(*zip(*sums[start:end], strict=True))
        start = end
