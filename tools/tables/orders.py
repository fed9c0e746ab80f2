"""Constants for preparing a real order, each as a high and a low part."""

from collections.abc import Iterable, Iterator

from flint import arb, arb_series, fmpq

from tools.tables import c_source
from tools.tables.fitting import working_precision

_LOGARITHMS = 160
_STEPS = 32
_FACTORIALS = 18
_GAMMA_TERMS = 34


def _source() -> str:
    def table(comment: str, name: str, values: Iterable[arb]) -> str:
        rows = [c_source.wrapped(", ".join(map(c_source.pair, values)), hanging=0)]
        return f"/* {comment} */\n" + c_source.array(f"static const double {name}[][2]", rows)

    return "\n".join([
        c_source.header("Constants for preparing a real order, each as a high and a low part.")
        + "#ifndef POLYLOGS_ORDERS_TABLE_H\n#define POLYLOGS_ORDERS_TABLE_H\n\n"
        + f"#define TABLE_STEPS {_STEPS}\n",
        table("ln n, from n = 1.", "whole_logs", (arb(n + 1).log() for n in range(_LOGARITHMS))),
        table(
            "2^(j/TABLE_STEPS), for j < TABLE_STEPS.",
            "roots_of_two", (arb(2) ** (arb(j) / _STEPS) for j in range(_STEPS)),
        ),
        table(
            "sin(pi j/TABLE_STEPS), up to a quarter turn.",
            "sines", (arb.sin_pi_fmpq(fmpq(j, _STEPS)) for j in range(_STEPS // 2 + 1)),
        ),
        table("1/k!", "inverse_factorials", (1 / arb.fac_ui(k) for k in range(_FACTORIALS))),
        table(
            "1/Gamma(1 + e) = 1 + e p(e) for |e| <= 1/2, with an error under 2^-106.",
            "inverse_gamma_series", arb_series([1, 1]).rgamma().coeffs()[1 : _GAMMA_TERMS + 1],
        ),
        "#endif\n",
    ])  # fmt: skip


def files() -> Iterator[tuple[str, str]]:
    with working_precision(_GAMMA_TERMS + 1):
        source = _source()
    yield "csrc/tables/orders.h", source
