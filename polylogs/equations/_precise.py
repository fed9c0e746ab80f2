"""The solution to any precision, along the route that doubles have found. This imports mpmath.

It takes the steps of csrc/equations/steps.c with more nodes, in integers that count units of
2^-bits. The first axis of each array has the real and the imaginary part.
"""

import math
from collections.abc import Sequence
from enum import IntEnum
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import mpmath
import numpy as np
from mpmath import libmp

from polylogs._contract.arrays import Array
from polylogs.equations._gauss import rule_of
from polylogs.equations._system import System
from polylogs.formulas._running.precise import ExactComplex, Parts, Precise, Result

MAX_DIGITS = 100
#: For each run in turn. The error of one is told by the next.
_EXTRA_BITS = 32, 96, 256, 640
#: A step that the route has chosen gains this much from each node.
_BITS_OF_NODE = 3.25
#: The nodes that go through the matrix at once, which bounds the memory.
_NODES_AT_ONCE = 4


class _Way(IntEnum):
    ALONG = 0
    OUTWARD = 1
    INWARD = 2


class _Step(NamedTuple):
    way: _Way
    segment: int
    anchor: int
    power: int
    #: Of its chord, each as two rationals.
    start: Array
    span: Array
    references: Array
    #: For each letter: whether it is dead, its order, whether it is dropped, and the parts of ln C.
    letters: Array


def check_bits(bits: int) -> None:
    if libmp.prec_to_dps(bits) > MAX_DIGITS:
        raise ValueError(f"a differential equation is solved to at most {MAX_DIGITS} digits")


class Replay:
    """`places` has, for each corner, those of its variables among the start's and `numbers`."""

    def __init__(
        self, system: System, numbers: Sequence[Parts], places: Array, route: Sequence[bytes]
    ) -> None:
        self._system, self._numbers, self._places = system, numbers, places
        self._route = [_step_of(np.frombuffer(own), len(system.signs)) for own in route]

    def to_bits(self, wanted: int, doubles: Array, only: Sequence[int]) -> list[Result]:
        """`doubles` has the values and the errors in doubles, which tell how small one may be."""
        values, errors = doubles[0, only], doubles[1, only].real
        results = [Result(mpmath.mpc(mpmath.nan, mpmath.nan), mpmath.inf)] * len(values)
        pending = np.flatnonzero(~np.isnan(values)).tolist()
        depth = max(0, -math.frexp(errors[errors > 0].min(initial=1))[1] - 53)
        before = None
        for extra in _EXTRA_BITS:
            if not pending:
                return results
            run = _Run(self._system, wanted + extra, wanted + extra + depth)
            now = run.along(self._route, self._numbers, self._places)[:, only]
            if before is not None:
                changes = abs(now - (before[0] << (run.bits - before[1]))).sum(0)
                judged = {k: _judged(now[:, k], changes[k], run.bits, wanted) for k in pending}
                results = [judged.get(k) or own for k, own in enumerate(results)]
                pending = [k for k in pending if not judged[k]]
                # A point that hides in a disc keeps all runs as far apart as doubles are off.
                if wanted > 50 and any(
                    changes[k] / 2**run.bits > errors[k] / 2**16 for k in pending
                ):
                    break
            before = now, run.bits
        if pending:
            raise ValueError("the solution does not settle as the precision rises")
        return results


def _judged(parts: Array, change: int, bits: int, wanted: int) -> Result | None:
    """A value, or a part of one, that has fallen as far as the precision rose is zero."""
    size = abs(parts).sum()
    if size << 32 <= change:
        return Result(mpmath.mpc(0), mpmath.ldexp(change, -bits - 32))
    if change << wanted > size:
        return None
    kept = (own if abs(own) > change >> 32 else 0 for own in parts)
    value = mpmath.mp.make_mpc(tuple(libmp.from_man_exp(own, -bits, wanted, "n") for own in kept))
    return Result(value, mpmath.ldexp(change + (size >> (wanted - 1)), -bits))


def _step_of(numbers: Array, roots: int) -> _Step:
    way, segment, anchor, power = map(int, numbers[:4])
    start, span = np.array([*map(Fraction, numbers[4:12])]).reshape(2, 2, 2).sum(2)
    references, letters = numbers[12 : 12 + 2 * roots].view(complex), numbers[12 + 2 * roots :]
    return _Step(
        _Way(way), segment, anchor, power, start, span, references, letters.reshape(-1, 5).T
    )


def _times(a: Array, b: Array) -> Array:
    return np.array([a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]])


class _Run:
    def __init__(self, system: System, accuracy: int, bits: int) -> None:
        self._system, self._accuracy, self.bits = system, accuracy, bits
        self._rule = rule_of(math.ceil(accuracy / _BITS_OF_NODE), bits)
        self._reciprocals = (1 << 2 * bits) // self._rule.nodes
        nodes, forms = system.graph.nodes, system.forms
        self._of_forms = Precise(nodes, forms.outputs, forms.inputs)
        self._of_logarithms = Precise(nodes, forms.logarithms, forms.inputs)

    def along(self, route: Sequence[_Step], numbers: Sequence[Parts], places: Array) -> Array:
        system = self._system
        start = self._constants(system.start, 2 * self.bits).T * Fraction(1, 1 << 2 * self.bits)
        exact = [*map(system.graph.rational, system.start)]
        start = [own if x is None else (x, 0) for own, x in zip(start, exact, strict=True)]
        corners = np.array([*start, *numbers], object).reshape(-1, 2).T[:, places]
        f = self._constants(system.values, self.bits).reshape(2, *system.shape)
        for step in route:
            whole = corners[:, step.segment + 1] - corners[:, step.segment]
            chord = corners[:, step.anchor] + _times(whole, step.start), _times(whole, step.span)
            forms = self._forms(step, *chord)
            if step.way is _Way.OUTWARD:
                f = self._cross(f, self._logarithms(step, forms, *chord), _Way.ALONG, step)
            f = self._cross(f, forms, step.way, step)
            if step.way is _Way.INWARD and step is not route[-1]:
                f = self._cross(f, -self._logarithms(step, forms, *chord), _Way.ALONG, step)
        return f.reshape(2, -1)

    def _fixed(self, results: Sequence[Result], bits: int) -> Array:
        if not all(mpmath.isfinite(value) for value, _ in results):
            raise ValueError("a letter is singular where doubles could not tell")
        parts = [[libmp.to_fixed(own, bits) for own in value._mpc_] for value, _ in results]
        return np.array([[*map(int, own)] for own in parts], object).reshape(-1, 2).T

    def _constants(self, nodes: Sequence[int], bits: int) -> Array:
        precise = Precise(self._system.graph.nodes, nodes, [])
        return self._fixed(precise([], bits, None, range(len(nodes)), -bits), bits)

    def _sample(
        self, precise: Precise, step: _Step, base: Array, span: Array, sigma: Fraction, only: Array
    ) -> Array:
        """With a column for each letter."""
        inputs: list[object] = [sigma]
        for own, its_span in zip(base.T, span.T, strict=True):
            inputs += ExactComplex(*own), *[ExactComplex(*its_span)] * 2
        inputs += (number for near in step.references.tolist() for number in (near, int(not near)))
        samples = np.zeros((2, len(only)), object)
        results = precise(inputs, self._accuracy, None, np.flatnonzero(only).tolist(), -self.bits)
        samples[:, only] = self._fixed(results, self.bits)
        return samples

    def _forms(self, step: _Step, base: Array, span: Array) -> Array:
        """By letter and node, as forms in tau."""
        power, columns = max(step.power, 1), []
        for node in self._rule.nodes:
            tau = Fraction(node, 1 << self.bits)
            own = self._sample(self._of_forms, step, base, span, tau**power, step.letters[0] == 0)
            columns.append(own * power * node ** (power - 1) >> self.bits * (power - 1))
        return np.stack(columns, -1)

    def _logarithms(self, step: _Step, forms: Array, base: Array, span: Array) -> Array:
        """At every node: ln C on the branch that doubles have found, or what stands in for it."""
        _, _, is_dropped, sizes, phases = step.letters
        regular = forms - self._orders(step) // (1 << self.bits) * self._reciprocals
        is_dropped = is_dropped != 0
        logarithms = self._sample(self._of_logarithms, step, base, span, Fraction(1), is_dropped)
        logarithms -= is_dropped * regular.dot(self._rule.shares[:, -1]) >> self.bits
        logarithms[0, ~is_dropped] = [int(Fraction(x) * 2**self.bits) for x in sizes[~is_dropped]]
        turn = 2 * int(libmp.pi_fixed(self.bits))
        turns = np.rint(phases / math.tau - (logarithms[1] / turn).astype(float))
        logarithms[1] += turn * turns.astype(int).astype(object)
        return np.broadcast_to(logarithms[..., np.newaxis], forms.shape)

    def _orders(self, step: _Step) -> Array:
        orders = step.letters[1].astype(int).astype(object) << self.bits
        return np.array([orders, 0 * orders])[..., np.newaxis]

    @cached_property
    def _matrix(self) -> tuple[Array, Array, Array]:
        """The coefficients, and where each group of one row and letter starts, and each row."""
        terms = self._system.terms
        constants, places = np.unique(terms[:, 3], return_inverse=True)
        groups = np.flatnonzero(np.diff(terms[:, :2], axis=0, prepend=-1).any(1))
        rows = np.flatnonzero(np.diff(terms[groups, 0], prepend=-1))
        return self._constants(constants.tolist(), self.bits)[:, places, np.newaxis], groups, rows

    def _product(self, forms: Array, f: Array) -> Array:
        (coefficients, groups, rows), terms = self._matrix, self._system.terms
        result = np.zeros(f.shape, object)
        forms = np.broadcast_to(forms, (*forms.shape[:2], f.shape[2]))
        for first in range(0, f.shape[2] if len(terms) else 0, _NODES_AT_ONCE):
            some = slice(first, first + _NODES_AT_ONCE)
            own = f[:, terms[:, 2], some]
            products = _times(coefficients, own) if coefficients[1].any() else coefficients[0] * own
            sums = _times(forms[:, terms[groups, 1], some], np.add.reduceat(products, groups, 1))
            result[:, terms[groups[rows], 0], some] = (
                np.add.reduceat(sums, rows, 1) >> 2 * self.bits
            )
        return result

    def _cross(self, f: Array, forms: Array, way: _Way, step: _Step) -> Array:
        """`rows` has one for each power of the logarithm, and `centre` their values at 0."""
        f, count = f.copy(), len(self._rule.nodes)
        rows, centre = [f[:, 0, :, np.newaxis].repeat(count, 2)], f[:, 0, :, np.newaxis]
        for weight in range(1, f.shape[1]):
            if way is _Way.ALONG:
                centre = f[:, weight, :, np.newaxis].copy()
            else:
                residues = self._product(self._orders(step), centre)
                centre = np.concatenate([f[:, weight, :, np.newaxis], residues], 2)
                rows.append(0 * rows[0])
            above = 0 * rows[0]
            for j in reversed(range(len(rows))):
                slopes = self._product(forms, rows[j]) - (above * self._reciprocals >> self.bits)
                gains = slopes.dot(self._rule.shares) >> self.bits
                if j == 0:
                    f[:, weight] += -gains[..., -1] if way is _Way.INWARD else gains[..., -1]
                if j == 0 and way is _Way.INWARD:
                    centre[..., 0] = f[:, weight]
                rows[j] = above = centre[..., j, np.newaxis] + gains[..., :-1]
        return f
