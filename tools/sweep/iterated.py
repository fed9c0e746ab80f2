"""hpl, gpl and multiple_polylog at random points.

GiNaC is too slow for this, so the judge is our `mpmath` backend, which shares no code with `c` and
is itself held to GiNaC's values by the conformance kit.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeAlias

import numpy as np
from numpy.random import Generator

import polylogs
from tools.sweep import draws
from tools.sweep.draws import Array, between, cartesian, decades, polar

#: From a generator and a weight to the positional arguments of one call.
Call: TypeAlias = Callable[[Generator, int], tuple[Any, ...]]


@dataclass(frozen=True)
class Case:
    function: str
    kind: str
    call: Call
    #: The promise, relative to the modulus or to `floor`, whichever is more.
    bound: float
    floor: float = 1.0

    def __str__(self) -> str:
        return f"{self.function}, {self.kind}"


def _word_at(draw: draws.Draw, random: Generator, weight: int) -> tuple[Any, ...]:
    word = random.integers(-1, 2, weight)
    # Long runs at the ends are rare by chance, and bring the high powers of logarithms.
    if random.random() < 0.3:
        word[: random.integers(weight + 1)] = random.choice([-1, 1])
    if random.random() < 0.3:
        word[random.integers(weight + 1) :] = 0
    return tuple(word.tolist()), complex(draw(random, 1)[0])


def _inside_ends(random: Generator, count: int) -> Array:
    return np.asarray(random.choice([-1, 1], count) * (1 - 10 ** random.uniform(-16, -1, count)))


def _hpl_cases() -> Iterator[Case]:
    def case(kind: str, draw: draws.Draw, bound: float, floor: float = 1.0) -> Case:
        return Case("hpl", kind, partial(_word_at, draw), bound, floor)

    yield case("[-1, 1]", between(-1, 1), 2e-15)
    yield case("inside -1 and 1", _inside_ends, 2e-15)
    yield case("next to 0", decades(-30, -1), 2e-15)
    yield case("0 < x < 0.01, relative", lambda *a: abs(decades(-20, -2)(*a)), 1e-14, 0)
    yield case("1 < |x| < 1e3", decades(0, 3), 2e-14)
    yield case("outside -1 and 1", lambda *a: 1 / _inside_ends(*a), 2e-14)
    yield case("huge", decades(3, 100), 2e-14)
    for kind in ("[-3, 3]^2", "unit circle", "next to 1", "beside the real axis", "1e-8 to 1e8"):
        yield case(kind, draws.PLANE[kind], 2e-14)
    yield case("next to -1", polar(decades(-15, 0), centre=-1), 2e-14)


_SQUARE = cartesian(between(-2, 2), between(-2, 2))
_CLOSE = polar(decades(-13, -11))


def _mixed(special: draws.Draw, random: Generator, weight: int) -> tuple[Any, ...]:
    """Half the letters, about, are special. They are given for z = 1, and then z may move."""
    letters = np.where(
        random.random(weight) < 0.5, special(random, weight), _SQUARE(random, weight)
    )
    z = random.choice([1, 1, 0.75, -2, 0.5 + 0.25j, -1j])
    return (letters * z).tolist(), complex(z)


def _one_of(*values: complex) -> draws.Draw:
    return lambda random, count: random.choice(values, count)


def _close_to(*values: complex) -> draws.Draw:
    return lambda *a: _one_of(*values)(*a) + _CLOSE(*a) * _one_of(0, 1, 1, 1)(*a)


def _on_path(values: draws.Draw, random: Generator, weight: int) -> tuple[Any, ...]:
    letters, signs = values(random, weight), random.choice([-1, 1], weight)
    for k in range(1, weight):  # Equal neighbours on opposite sides would diverge.
        signs[k] = signs[k - 1] if letters[k] == letters[k - 1] else signs[k]
    z = random.choice([1.0, -1.0])
    return (letters * z).tolist(), z, signs.tolist()


def _small_z(random: Generator, weight: int) -> tuple[Any, ...]:
    letters = polar(between(1, 3))(random, weight) * (random.random(weight) < 0.8)
    return letters.tolist(), polar(decades(-12, -1))(random, 1).item()


def _gpl_cases() -> Iterator[Case]:
    specials = {
        "generic letters": _SQUARE,
        "zeros": _one_of(0),
        "repeated letters": _one_of(0.5, 0.3 + 0.1j, -1, 0),
        "letters equal to z": _one_of(1, 1, 0),
        "letters next to the path": cartesian(between(0, 1), decades(-13, -11)),
        "letters next to 0": _close_to(0),
        "letters next to z": _close_to(1),
        "letters next to each other": _close_to(0.5, 0.4 + 0.1j),
        "letters of any size": polar(decades(-13, 13)),
    }
    for kind, special in specials.items():
        yield Case("gpl", kind, partial(_mixed, special), 1e-13)
    yield Case("gpl", "real letters with i0", partial(_on_path, between(-0.5, 1.5)), 1e-13)
    yield Case("gpl", "pinches that converge", partial(_on_path, _one_of(0.25, 0.5, 0, 2)), 1e-13)
    yield Case("gpl", "small z, relative", _small_z, 1e-13, 0)
    yield Case("gpl", "the whole range of doubles", _any_sizes, 1e-13)


def _any_sizes(random: Generator, weight: int) -> tuple[Any, ...]:
    sizes = _one_of(1e-323, 1e-310, 1e-200, 1, 1e200, 5e307, 5e307)(random, weight + 1)
    *letters, z = (sizes * polar(between(1, 3))(random, weight + 1)).tolist()
    return [a * int(random.random() < 0.9) for a in letters], z


def _orders_at(draw: draws.Draw, random: Generator, weight: int) -> tuple[Any, ...]:
    ends = np.flatnonzero([*(random.random(weight - 1) < 0.65), True])
    orders, x = np.diff(ends, prepend=-1).tolist(), draw(random, len(ends)).tolist()
    if x[0] == 1 == orders[0]:  # the pole
        x[0] = -x[0]
    return orders, x


def _of_products(products: draws.Draw) -> draws.Draw:
    """Arguments whose products x1 ... xj are these, but for roundings."""

    def draw(random: Generator, count: int) -> Array:
        p = products(random, count)
        return np.asarray(p / [1, *p[:-1]])

    return draw


def _conjugates(factors: draws.Draw, random: Generator, count: int) -> Array:
    """Pairs, in any places, with perhaps a real number among them: some products are real."""
    z = factors(random, count // 2)
    x = np.array(
        [*np.column_stack([z, z.conj()]).flat, *between(-3, 3)(random, count % 2)], complex
    )
    return np.roll(x, count % 2) if random.random() < 0.3 else random.permutation(x)


def _either(*choices: draws.Draw) -> draws.Draw:
    return lambda random, count: np.choose(
        random.integers(len(choices), size=count), [draw(random, count) for draw in choices]
    )


def _multiple_cases() -> Iterator[Case]:
    gaussian = cartesian(_one_of(-2, -1, 0, 1, 2, 3), _one_of(-3, -1, 1, 2))
    kinds: dict[str, draws.Draw] = {
        "[-1, 1]": between(-1, 1),
        "[-3, 3]": between(-3, 3),
        "[-2, 2]^2": _SQUARE,
        "multiple zeta values": _one_of(-1.0, 1.0),
        "roots of unity": _one_of(*np.exp(1j * np.pi * np.arange(6) / 3)),
        "Gaussian integers": gaussian,
        "conjugate Gaussian integers": partial(_conjugates, gaussian),
        "conjugate pairs": partial(_conjugates, _SQUARE),
        "products that round to real": _of_products(_either(_SQUARE, between(1, 4))),
        "products that round to 1": _of_products(_either(_SQUARE, _one_of(1))),
        "real, next to 1": decades(-16, -2, 1),
        "complex, next to 1": _either(polar(decades(-16, -2), centre=1), between(1, 3)),
        "conjugates next to 1": partial(_conjugates, cartesian(_one_of(1), decades(-60, -5))),
        "tiny": _either(decades(-70, -1), between(-2, 2)),
        "huge": _either(decades(1, 150), between(-2, 2)),
        "complex, of any size": polar(decades(-120, 120)),
    }
    for kind, draw in kinds.items():
        yield Case("multiple_polylog", kind, partial(_orders_at, draw), 1e-13, 0)


CASES = [*_hpl_cases(), *_gpl_cases(), *_multiple_cases()]


def worst(
    case: Case, random: Generator, count: int, backends: Sequence[str], max_weight: int = 12
) -> tuple[float, str]:
    """The largest error of any of the backends, and the call that has it."""
    function = getattr(polylogs, case.function)
    found = []
    for _ in range(count):
        arguments = case.call(random, int(random.integers(1, max_weight + 1)))
        options: dict[str, object] = {"regularize": True} if case.function == "gpl" else {}
        if case.function == "multiple_polylog" and random.random() < 0.3:
            options["side"] = "above"
        true = function(*arguments, **options, backend="mpmath")
        for backend in backends:
            error = abs(function(*arguments, **options, backend=backend) - true)
            error = float(np.nan_to_num(error / max(abs(true), case.floor, 1e-300), nan=np.inf))
            found.append((error, f"{case.function}{arguments} {options} by {backend}"))
    return max(found)
