"""What the functions of a formula need in pairs of doubles."""

from collections.abc import Callable, Iterable, Iterator

from flint import arb, fmpq

from tools.tables import c_source
from tools.tables.fitting import working_precision
from tools.tables.log_grid import GRID

#: Past GRID ln(2)/2 and GRID pi/4.
_EXP_STEPS, _TURN_STEPS = 23, 51
#: From 15 on, the first term of Stirling's series that is left out is below 2^-112.
_STIRLING_TERMS = 24
#: From this order on, the defining series alone reaches |z| = 16.
_PAST_ORDERS = 57
#: Those of a series in the square of a logarithm. They fall by 4 each, from below 2^-3.
_LOG_TERMS = 52


def _table(comment: str, name: str, values: Iterable[arb]) -> str:
    return f"/* {comment} */\n" + c_source.pairs(name, values)


def _header(name: str, description: str, *parts: str) -> tuple[str, str]:
    guard = f"POLYLOGS_{name.upper()}_H"
    head = c_source.header(description) + f"#ifndef {guard}\n#define {guard}\n"
    return f"csrc/tables/{name}.h", "\n".join([head, *parts, "#endif\n"])


def _grids() -> tuple[str, str]:
    def on_grid(function: Callable[[arb], arb], first: int, last: int) -> list[arb]:
        return [function(arb(j) / GRID) for j in range(first, last + 1)]

    return _header(
        "exp_grid", "The grids of the exponential and the sine, as high and low parts.",
        f"#define EXP_STEPS {_EXP_STEPS}\n#define TURN_STEPS {_TURN_STEPS}\n",
        _table(
            "exp(j/GRID) - 1, for |j| <= EXP_STEPS.",
            "expm1_on_grid", on_grid(arb.expm1, -_EXP_STEPS, _EXP_STEPS),
        ),
        _table(
            "sin(j/GRID), for j from 0 to TURN_STEPS.",
            "sin_on_grid", on_grid(arb.sin, 0, _TURN_STEPS),
        ),
        _table("cos(j/GRID), likewise.", "cos_on_grid", on_grid(arb.cos, 0, _TURN_STEPS)),
        "/* In three parts, for reducing an argument. */\n"
        + c_source.vector("static const double long_ln2[]", c_source.split(arb(2).log(), 3))
        + c_source.vector("static const double long_half_pi[]", c_source.split(arb.pi() / 2, 3)),
    )  # fmt: skip


def _zeta(j: int) -> arb:
    if j == 1:
        return arb(0)
    return arb(j).zeta() if j > 1 else arb(fmpq.bernoulli(1 - j) / (1 - j) * (-1) ** -j)


def _minus_eta(j: int) -> arb:
    return -arb(2).log() if j == 1 else (arb(2) ** (1 - j) - 1) * _zeta(j)


def _zetas() -> tuple[str, str]:
    even = range(2, 2 * _STIRLING_TERMS + 1, 2)
    orders, odd = range(_PAST_ORDERS), range(-1, -2 * _LOG_TERMS, -2)
    return _header(
        "zeta_values", "Constants of Gamma, zeta and Li_n, as high and low parts.",
        _table(
            "B_2k/(2k (2k - 1)), from k = 1.",
            "stirling_series", (arb.bernoulli(n) / (n * (n - 1)) for n in even),
        ),
        _table(
            "B_2k/(2k)!, from k = 1.",
            "euler_maclaurin_series", (arb.bernoulli(n) / arb.fac_ui(n) for n in even),
        ),
        f"static const double log_root_two_pi[] = {c_source.pair((2 * arb.pi()).log() / 2)};\n",
        _table("Li_j(1) from j = 0, with 0 for the pole.", "li_of_one", map(_zeta, orders)),
        _table("Li_j(-1), likewise.", "li_of_minus_one", map(_minus_eta, orders)),
        _table("Li_j(1) for j = -1, -3 and so on.", "odd_li_of_one", map(_zeta, odd)),
        _table("Li_j(-1), likewise.", "odd_li_of_minus_one", map(_minus_eta, odd)),
        _table(
            "1/k!, as far as the series in ln z of the last order goes.",
            "over_factorial", (1 / arb.fac_ui(k) for k in range(_PAST_ORDERS + 2 * _LOG_TERMS)),
        ),
    )  # fmt: skip


def files() -> Iterator[tuple[str, str]]:
    with working_precision():
        headers = [_grids(), _zetas()]
    yield from headers
