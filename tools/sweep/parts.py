"""Real results, and each part of a complex one, against their own size and Arb."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from flint import arb
from numpy.random import Generator

import polylogs
from polylogs.conformance._measure import Truth
from tools import oracle
from tools.sweep import draws
from tools.sweep.draws import Array

#: Gives orders and arguments.
Draw = Callable[[Generator, int], tuple[Array, Array]]

BOUND = 1e-13
#: Closer to a zero than this in ln z, an error counts against the value at that distance.
CLOSEST = 1e-9


@dataclass(frozen=True)
class Case:
    function: str
    kind: str
    draw: Draw
    bound: float = BOUND

    def __str__(self) -> str:
        return f"{self.function}, {self.kind}"


def _orders(low: int, high: int, is_integral: bool) -> draws.Draw:
    """Any, half-integers, those next to them and to integers, and for the integrals integers."""

    def draw(random: Generator, count: int) -> Array:
        whole, nudge = random.integers(low, high, count), draws.decades(-13, -2)(random, count)
        kinds: list[Any] = [
            random.uniform(0, 1, count),
            0.5,
            0.5 + nudge,
            abs(nudge),
            1 - abs(nudge),
        ]
        kinds += [0] * is_integral
        return np.asarray(whole + np.choose(random.integers(len(kinds), size=count), kinds))

    return draw


def _apart(orders: draws.Draw, arguments: draws.Draw) -> Draw:
    return lambda random, count: (orders(random, count), arguments(random, count))


def _positive(draw: draws.Draw, shift: float = 0) -> draws.Draw:
    return lambda random, count: shift + abs(draw(random, count))


def next_to_zeros(function: str, orders: draws.Draw, span: draws.Draw, step: float = 0) -> Draw:
    """Closing in on a change of sign: of the value; or given a complex step, of its slope.

    It is found with `c`, but a wrong zero would show as a wrong value.
    """

    def sign(order: float, x: Array) -> Array:
        values = getattr(polylogs, function)(order, x + 1j * step if step else x, backend="c")
        return np.sign(values.imag if step else values)  # type: ignore[no-any-return]

    def one(random: Generator) -> tuple[float, complex]:
        while True:
            order, x = orders(random, 1).item(), np.sort(span(random, 40))
            if (changes := np.flatnonzero(np.diff(sign(order, x)))).size:
                break
        for _ in range(13):
            place = random.choice(changes)
            x = np.linspace(x[place], x[place + 1], 33)
            changes = np.flatnonzero(np.diff(sign(order, x)))
        near = x[0] * (1 + draws.decades(-16, -1)(random, 1).item())
        return order, complex(near, step) if step else near

    def draw(random: Generator, count: int) -> tuple[Array, Array]:
        chosen, arguments = zip(*(one(random) for _ in range(count)), strict=True)
        return np.array(chosen), np.array(arguments)

    return draw


def _cases() -> Iterator[Case]:
    steps = draws.decades(-200, -20)
    of_eta = {
        "[-8, 8]": draws.between(-8, 8),
        "next to 0": draws.decades(-25, 0),
        "[-80, 150]": draws.between(-80, 150),
    }
    lines = {
        "polylog": {
            "[-3, 3]": draws.between(-3, 3),
            "next to 1": draws.decades(-15.5, 0, centre=1),
            "next to -1": draws.decades(-15.5, 0, centre=-1),
            "1e-8 to 1e35": draws.decades(-8, 35),
            "any size": draws.decades(-100, 300),
        },
        "fermi_dirac": of_eta,
        "bose_einstein": of_eta,
    }
    for function, spans in lines.items():
        for low, high in (-50, -10), (-10, -1), (-2, 4), (4, 50):
            orders, band = _orders(low, high, function != "polylog"), f"{low}..{high}"
            for kind, span in spans.items():
                yield Case(function, f"{band}, {kind}", _apart(orders, span))
                just_off = _apart(orders, draws.cartesian(span, steps))
                yield Case(function, f"{band}, just off {kind}", just_off)

    def wholes(low: int, high: int) -> draws.Draw:
        return lambda random, count: random.integers(low, high, count).astype(float)

    def below_zero(random: Generator, count: int) -> Array:
        return -abs(draws.decades(-9, 9)(random, count))

    negative, positive = _orders(-30, -1, True), _orders(0, 50, False)
    for function in "fermi_dirac", "bose_einstein":
        beside = draws.cartesian(draws.decades(-30, -20), draws.between(-20, 20))
        yield Case(function, "whole, just off imaginary eta", _apart(wholes(-40, -1), beside))
    for function, kind, orders, span, step in [
        ("polylog", "the cut", positive, _positive(draws.decades(-6, 45), 1), 0),
        ("polylog", "x < 0", _orders(-30, -1, False), below_zero, 0),
        ("bose_einstein", "the cut", _orders(-1, 3, True), _positive(draws.decades(-9, 1)), 0),
        ("bose_einstein", "the cut, j < -1", negative, _positive(draws.decades(-6, 2)), 0),
        ("fermi_dirac", "the value", negative, draws.between(-20, 60), 0),
        ("fermi_dirac", "the slope", _orders(-10, -1, True), draws.between(-20, 60), 1e-40),
    ]:  # fmt: skip
        yield Case(
            function, f"next to zeros of {kind}", next_to_zeros(function, orders, span, step)
        )


CASES = list(_cases())


def _true_parts(function: str, order: float, argument: complex) -> Sequence[arb]:
    count = 2 if isinstance(argument, complex) else 1
    if function != "polylog":
        return oracle.quantum_integral(order, argument, function == "fermi_dirac", 60)[:count]
    if count == 2:
        return oracle.complex_polylog(order, argument, 60)
    return [oracle.real_polylog(order, argument.real, 60)]


def _floor(case: Case, order: float, argument: complex) -> float:
    """The smaller part at the distance CLOSEST, for the cases that close in on a zero."""
    if "zeros" not in case.kind:
        return 0
    shift = CLOSEST * (argument.real if case.function == "polylog" else 1)
    return min(abs(float(part)) for part in _true_parts(case.function, order, argument + shift))


def sample(case: Case, random: Generator, count: int) -> tuple[Array, Array, Truth, Array]:
    """Orders, arguments, true values and the floors of their errors."""
    orders, arguments = case.draw(random, count)
    points = list(zip(orders.tolist(), arguments.tolist(), strict=True))
    values = (_true_parts(case.function, *point) for point in points)
    truth = Truth.of([[oracle.midpoint(part) for part in value] for value in values])
    return orders, arguments, truth, np.array([_floor(case, *point) for point in points])


def worst(case: Case, random: Generator, count: int, backends: Sequence[str]) -> tuple[float, str]:
    """The largest error of any of the backends, and the call that has it."""
    orders, arguments, truth, floors = sample(case, random, count)
    found = []
    for backend in backends:
        values = getattr(polylogs, case.function)(orders, arguments, backend=backend)
        errors = truth.relative_errors(values, floors, by_part=True)
        at = np.argmax(errors)
        call = f"{case.function}({orders[at]}, {arguments[at].item()!r}, backend={backend!r})"
        found.append((float(errors[at]), call))
    return max(found)
