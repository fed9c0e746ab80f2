"""Constants of the kernels' own elementary functions."""

from collections.abc import Iterator

from flint import arb

from tools.tables import c_source
from tools.tables.fitting import in_parts, interpolate, working_precision


def _atanh_tail(square: arb) -> arb:
    s = square.sqrt()
    return 2 * (s.atanh() - s) / s**3


def _atan_tail(square: arb) -> arb:
    t = square.sqrt()
    return (t.atan() - t) / t**3


def _exp_tail(r: arb) -> arb:
    return (r.expm1() - r) / r**2


def _sin_tail(square: arb) -> arb:
    return (square.sqrt().sinc() - 1) / square


def _cos_tail(square: arb) -> arb:
    return (square.sqrt().cos() - 1) / square


def _source() -> str:
    def constant(comment: str, name: str, values: list[arb | float]) -> str:
        return f"/* {comment} */\n" + c_source.vector(f"static const double {name}[]", values)

    tan_eighth = arb(2).sqrt() - 1
    return "\n".join([
        c_source.header("Constants of the elementary functions and the reduction of angles.")
        + "#ifndef POLYLOGS_ELEMENTARY_H\n#define POLYLOGS_ELEMENTARY_H\n",
        constant(
            "The high part has 40 bits, so its product with an exponent is exact.",
            "ln2", in_parts(arb(2).log(), [40]),
        ),
        constant(
            "2 atanh(s) = 2 s + s^3 p(s^2) for |s| <= 0.1716, with an error under 2^-59.",
            "log_series", interpolate(_atanh_tail, arb(0), arb("0.1716") ** 2, 6),
        ),
        constant(
            "atan(t) = t + t^3 p(t^2) for |t| <= 0.4143, with an error under 2^-57.",
            "atan_series", interpolate(_atan_tail, arb(0), arb("0.4143") ** 2, 10),
        ),
        constant(
            "e^r = 1 + r + r^2 p(r) for |r| <= 0.3467, with an error under 2^-58.",
            "exp_series", interpolate(_exp_tail, -arb("0.3467"), arb("0.3467"), 11),
        ),
        constant(
            "sin(r) = r + r^3 p(r^2) for |r| <= 0.7855, with an error under 2^-57.",
            "sin_series", interpolate(_sin_tail, arb(0), arb("0.7855") ** 2, 6),
        ),
        constant(
            "cos(r) = 1 + r^2 p(r^2), likewise.",
            "cos_series", interpolate(_cos_tail, arb(0), arb("0.7855") ** 2, 6),
        ),
        constant("A high and a low part.", "pi", in_parts(arb.pi(), [51])),
        constant("zeta(2), likewise.", "zeta2", in_parts(arb(2).zeta(), [52])),
        constant("zeta(3), likewise.", "zeta3", in_parts(arb(3).zeta(), [52])),
        constant("tan(pi/8) = sqrt(2) - 1, likewise.", "tan_eighth", in_parts(tan_eighth, [54])),
        constant("Its logarithm, likewise.", "log_tan_eighth", in_parts(tan_eighth.log(), [53])),
        constant(
            "Pi in three parts of 30 bits, and the rest.",
            "pi_parts", in_parts(arb.pi(), [28, 58, 88])
        ),
        "#endif\n",
    ])  # fmt: skip


def files() -> Iterator[tuple[str, str]]:
    with working_precision():
        source = _source()
    yield "csrc/tables/elementary.h", source
