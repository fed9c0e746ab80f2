"""Reference values for real and complex orders, and of the integrals of quantum statistics."""

import math
import sys
from collections.abc import Iterable, Iterator, Sequence

from flint import arb, ctx

from tools import oracle
from tools.reference import layout
from tools.reference.points import (
    around,
    both_signs,
    closing_in,
    in_turn,
    neighbours,
    octaves,
    plane,
    uniform,
)

_INF, _NAN, _ZERO = math.inf, math.nan, arb(0)

_ORDER_BANDS = {
    "s > 0": (0.5, 1.5, 2.5, 0.1, 0.999, 3.3, 7.5, 20.25, 49.5),
    "s < 0": (-0.5, -0.8, -1.5, -2.5, -4.2, -9.75),
    "s next to an integer": (
        *(math.nextafter(n, side) for n in (1, 2, 5, -1, -3) for side in (-_INF, _INF)),
        *(1e-20, -1e-12, 1 + 1e-15, 3 - 1e-7),
    ),
}
#: j + 1 is not a double for most of these.
_J = (0.5, -0.5, 1.5, 2.5, 0, 1, 3, 0.1, -0.9, -0.999999, 1e-17, -0.51, 2 + 2**-51, 6.3, 10)
_OTHER_J = (-1, -1.5, -2, -3.5, -7.7, 15.5, 40)

_Rows = Iterable[Iterable[layout.Cell]]


def _pairs(
    orders: Sequence[float], name: str, arguments: Sequence[complex]
) -> Iterator[tuple[float, complex]]:
    return zip(map(float, in_turn(orders, len(arguments), name)), arguments, strict=True)


def _real_row(order: float, x: complex, value: tuple[arb, arb]) -> list[layout.Cell]:
    """On a cut, the floor is the modulus."""
    modulus = min(abs(complex(*map(float, value))), sys.float_info.max)
    return [order, x.real, value[0], *([] if value[1].is_zero() else [float(f"{modulus:.4g}")])]


def _line() -> Iterator[tuple[str, list[float]]]:
    yield "[-3, 3]", [*uniform(-3, 3, 28), -2.0, -0.7]
    yield "next to 1", closing_in(1, -52, -2, 7)
    yield "tiny", both_signs([5e-324, *octaves(-1000, -3, 3)])
    yield "|x| > 4", both_signs([*octaves(2, 100, 9), *octaves(100, 1023, 2)])


def _plane() -> Iterator[tuple[str, list[complex]]]:
    yield "[-3, 3]^2", plane(uniform(-3, 3, 28), uniform(-3.0, 3.0, 28))
    yield "|z| < 1", around(0, octaves(-12, 0, 14))
    yield "next to 1", around(1, octaves(-52, 0, 14))
    yield "on the axis", [complex(x, zero) for x in (-5, 0.4, 1.5, 1e9) for zero in (0.0, -0.0)]
    yield "|z| > 4", around(0, [*octaves(2, 100, 16), *octaves(100, 1023, 3)])


def _special_polylog() -> Iterator[tuple[float, float, layout.Cell]]:
    for s in (-2.5, 0.5, 1.5):
        yield from ((s, x, x) for x in (0.0, -0.0, _NAN))
        yield s, -_INF, -_INF if s > 0 else _ZERO
        yield s, 1.0, arb(s).zeta() if s > 1 else _INF


def _polylog_regions(is_complex: bool) -> Iterator[str]:
    for title, orders in _ORDER_BANDS.items():
        for name, arguments in _plane() if is_complex else _line():
            rows = []
            for s, z in _pairs(orders, name, arguments):
                value = oracle.complex_polylog(s, z, layout.BITS)
                rows.append([s, z.real, z.imag, *value] if is_complex else _real_row(s, z, value))
            yield layout.region(f"{title}, {name}", rows)
    with ctx.workprec(layout.BITS):
        special: _Rows = [
            [s, x, 0.0, value, _NAN if math.isnan(x) else _ZERO] if is_complex else [s, x, value]
            for s, x, value in _special_polylog()
        ]
    yield layout.region("special values", special)


def _complex_order_regions() -> Iterator[str]:
    orders = plane(uniform(-6, 12, 24), both_signs(octaves(-30, 4, 12)))
    arguments = [*around(0, octaves(-4, 8, 18)), *around(1, octaves(-30, -2, 4)), 3 + 0j, -2 + 0j]
    rows = (
        [s.real, s.imag, z.real, z.imag, *oracle.complex_polylog(s, z, layout.BITS)]
        for s, z in zip(orders, arguments, strict=True)
    )
    yield layout.region("|Im s| < 16", rows)


def _integral_regions(is_fermi: bool) -> Iterator[str]:
    def region(name: str, orders: Sequence[float], etas: Sequence[float], group: str = "") -> str:
        rows = (
            _real_row(j, eta, oracle.quantum_integral(j, eta, is_fermi, layout.BITS))
            for j, eta in _pairs(orders, name, etas)
        )
        return layout.region(name, rows, group=group)

    positive = [*uniform(0, 70, 45), *octaves(6, 60, 14), 1e5]
    yield region("eta < -2", _J, [*uniform(-40, -2, 25), *uniform(-700, -40, 5)])
    yield region("[-2, 0]", _J, uniform(-2, 0, 45))
    yield region("next to 0", _J, [-1e-12, *(-eta for eta in octaves(-100, -3, 29))])
    yield region(
        "eta > 0", _J, positive if is_fermi else positive[::3], "" if is_fermi else "outside"
    )
    yield region("j <= -1 and j > 10", _OTHER_J, uniform(-12, 90, 28), "outside")
    sign = 1 if is_fermi else -1
    special: list[list[layout.Cell]] = [
        [0.5, -_INF, _ZERO],
        [0.5, _INF, sign * _INF],
        [0.5, _NAN, _NAN],
    ]
    for j in (-0.5, 0.0, 0.5, 2.0):
        is_pole = j <= 0 and not is_fermi
        special.append(
            [j, 0.0, _INF if is_pole else oracle.quantum_integral(j, 0, is_fermi, layout.BITS)[0]]
        )
    yield layout.region("special values", special)


def _complex_integral_regions(is_fermi: bool) -> Iterator[str]:
    etas = [*plane(uniform(-6, 12, 24), uniform(-9, 9, 24)), 80 + 2j, -30 + 1e10j, 1e-9 - 1e-9j]
    etas += [complex(eta, zero) for eta in (-1, 2) for zero in (0.0, -0.0)]
    rows = (
        [j, eta.real, eta.imag, *oracle.quantum_integral(j, eta, is_fermi, layout.BITS)]
        for j, eta in _pairs((*_J, *_OTHER_J), "complex", etas)
    )
    yield layout.region("complex eta", rows)


def _complex_order_integral_regions(is_fermi: bool) -> Iterator[str]:
    orders = plane(uniform(-6, 12, 20), both_signs(octaves(-30, 4, 10)))
    etas = [*plane(uniform(-6, 12, 12), uniform(-9, 9, 12)), *uniform(-3, 40, 5)]
    etas += [complex(2, -0.0), -30 + 1e10j, 1e-9 - 1e-9j]
    calls = [*zip(orders, etas, strict=True), (0.5 + 1j, 1), (0.1 + 2j, 0)]
    calls.append((1e-17 + 1e-17j, -1e-30))  # for bosons, a rounding of j + 1 would show
    rows = (
        [j.real, j.imag, float(eta.real), float(eta.imag), *value]
        for j, eta in calls
        for value in [oracle.quantum_integral(j, eta, is_fermi, layout.BITS)]
    )
    yield layout.region("|Im j| < 16", rows)


def _inverse_regions() -> Iterator[str]:
    for name, etas in (("eta < 40", uniform(-45, 40, 45)), ("eta > 40", octaves(6, 40, 15))):
        rows = []
        for j, eta in _pairs(_J, name, etas):
            y = oracle.nearest_double(oracle.quantum_integral(j, eta, True)[0])
            root, scale = oracle.fermi_dirac_root(j, y, eta.real, layout.BITS)
            rows.append([j, y, root, float(f"{scale:.4g}")])
        yield layout.region(name, rows)
    yield layout.region(
        "special values",
        [[0.5, 0.0, -_INF], [0.5, _INF, _INF], [0.5, -1.0, _NAN], [0.5, _NAN, _NAN]],
    )


def _bose_inverse_row(j: float, y: float, guess: float) -> list[layout.Cell]:
    """For j <= 0, F/F' shrinks with eta: it is |eta| times the condition number."""
    root, scale = oracle.bose_einstein_root(j, y, guess, layout.BITS)
    return [j, y, root, float(f"{scale:.4g}")]


def _next_to_zeta() -> Iterator[list[layout.Cell]]:
    for j in (0.1, 0.5, 1.0, 1.5, 2 + 2**-51, 6.3, 40.0):
        with ctx.workprec(layout.BITS):
            zeta = (arb(j) + 1).zeta()
        # The nearest double stands for zeta, but the same number at a higher precision does not.
        under, _, over = sorted(neighbours(oracle.nearest_double(zeta), 1))
        yield _bose_inverse_row(j, under, -(float(zeta - under) ** (1 / min(j, 1))))
        yield [j, over, _NAN]


def _bose_inverse_regions() -> Iterator[str]:
    with_pole = (-0.5, -0.9, -0.999999, -0.1, 0, -1e-17, 1e-17, -1e-6, 1e-3, -1 + 2**-53)
    for name, orders, etas in (
        ("eta < -2", _J, [*uniform(-40, -2, 12), *uniform(-740, -40, 3)]),
        ("[-2, 0]", (*_J, 15.5, 40), uniform(-2, 0, 34)),
        ("next to 0", _J, [-eta for eta in octaves(-36, -3, 30)]),
        ("tiny eta", with_pole, [-eta for eta in octaves(-1000, -36, 20)]),
    ):
        rows = []
        for j, eta in _pairs(orders, name, etas):
            y = oracle.nearest_double(oracle.quantum_integral(j, eta, False)[0])
            rows.append(_bose_inverse_row(j, y, eta.real))
        yield layout.region(name, rows)
    yield layout.region("next to zeta(j + 1)", _next_to_zeta())
    yield layout.region(
        "special values",
        [
            *([j, 0.0, -_INF] for j in (-0.5, 0.5)),
            *([0.5, y, _NAN] for y in (-1.0, 3.0, _INF, _NAN)),
            *([j, y, _ZERO] for j in (-0.5, 0.0) for y in (1e300, _INF)),
        ],
    )


def files() -> Iterator[tuple[str, str]]:
    yield layout.file("polylog_fractional", _polylog_regions(is_complex=False))
    yield layout.file("polylog_fractional_complex", _polylog_regions(is_complex=True))
    yield layout.file("polylog_complex_order", _complex_order_regions())
    for name, is_fermi in (("fermi_dirac", True), ("bose_einstein", False)):
        yield layout.file(name, _integral_regions(is_fermi))
        yield layout.file(f"{name}_complex", _complex_integral_regions(is_fermi))
        yield layout.file(f"{name}_complex_order", _complex_order_integral_regions(is_fermi))
    yield layout.file("fermi_dirac_inverse", _inverse_regions())
    yield layout.file("bose_einstein_inverse", _bose_inverse_regions())
