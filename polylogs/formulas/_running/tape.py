"""A program as the flat array that compiled code runs. docs/tape.md has its format."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from polylogs._contract.arrays import Array
from polylogs._contract.tape import OPERATIONS, VERSION, as_pair
from polylogs.formulas._running.compiler import ONES, Calls, Program, Sum


class _Instruction(NamedTuple):
    operation: str
    targets: Sequence[int]
    #: By the place of an argument, and by the call. They are rows of the program.
    operands: Sequence[int]
    calls: int
    data: Sequence[float]


def tape_of(program: Program, constants: Array) -> Array:
    """`constants` has the three layers of the last inputs, and a column for each."""
    variables = program.inputs - constants.shape[1]
    # The rows of a tape are numbered in the order in which they are filled.
    new = [*range(ONES + 1 + variables), *[0] * (program.rows - ONES - 1 - variables)]
    filled, body = ONES + 1 + variables, list[float]()
    for operation, targets, operands, calls, data in _instructions(program, constants):
        body += OPERATIONS.index(operation), calls, len(operands) // calls, len(data)
        body += map(new.__getitem__, operands)
        body += data
        for row in targets:
            new[row], filled = filled, filled + 1
    outputs = [new[row] for row in program.outputs.tolist()]
    header = [VERSION, 4 + len(outputs) + len(body), variables, len(outputs)]
    return np.array(header + outputs + body, float)


def parts_of(tape: Array) -> Iterator[tuple[str, range]]:
    """The places of the header, the outputs and each instruction, with a name for each."""
    end = 4 + int(tape[3])
    yield from (("header", range(4)), ("outputs", range(4, end)))
    while (start := end) < len(tape):
        operation, calls, arity, size = map(int, tape[start : start + 4])
        end = start + 4 + calls * arity + size
        yield OPERATIONS[operation], range(start, end)


def _instructions(program: Program, constants: Array) -> Iterator[_Instruction]:
    if count := constants.shape[1]:
        rows = range(ONES + 1 + program.inputs - count, ONES + 1 + program.inputs)
        yield _Instruction("constant", rows, (), 1, constants.T.copy().view(float).ravel().tolist())
    for step in program.steps:
        if isinstance(step, Calls):
            operands, calls = step.batch.rows.ravel().tolist(), step.batch.rows.shape[1]
            yield _Instruction(
                step.operation, step.targets.tolist(), operands, calls, step.batch.data
            )
        else:
            yield from map(_of_sum, step)


def _of_sum(own: Sum) -> _Instruction:
    factors, data = list[int](), list[float]()
    for coefficient, rows in own.monomials:
        factors += rows
        data += len(rows), *as_pair(coefficient)
    return _Instruction("sum", [own.target], factors, 1, data)
