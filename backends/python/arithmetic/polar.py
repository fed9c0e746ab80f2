"""Numbers whose two parts are each accurate on their own, however small one is beside the other."""

from dataclasses import dataclass
from fractions import Fraction

from .ball import Ball, ImpreciseError, exp, expm1, log, log1p, pi

#: The real and the imaginary part.
Pair = tuple[Ball, Ball]


def join(real: Ball, imag: Ball) -> Ball:
    return real + imag.times_i()


def angle(x: Ball, y: Ball) -> tuple[int, Ball]:
    """arg(x + iy) as quarter turns and a small rest. On the negative axis it is -pi."""
    if not x or (y and y.size > x.size):
        return 1 if y.a > 0 else -1, -_arctan(x / y)
    return 0 if x.a > 0 else 2 if y.a > 0 else -2, _arctan(y / x)


def _arctan(t: Ball) -> Ball:
    return log1p(t.times_i()).imag


def unit(quarter_turns: Fraction | int, rest: Ball) -> Pair:
    """The cosine and the sine of an angle."""
    whole = round(quarter_turns)
    fraction = Ball.of(quarter_turns - whole, bits=rest.bits)
    change = expm1((rest + fraction * pi(rest.bits).scaled(-1)).times_i())
    cos, sin = change.real + 1, change.imag
    return ((cos, sin), (-sin, cos), (-cos, -sin), (sin, -cos))[whole % 4]


@dataclass(frozen=True)
class Argument:
    """z = sign e^(x + iy), about the nearer of 1 and -1, so that |y| <= pi/2."""

    sign: int
    x: Ball
    y: Ball
    z: Pair

    @staticmethod
    def of(real: Fraction, imag: Fraction, bits: int) -> "Argument":
        """From z, which is not zero."""
        sign, norm = -1 if real < 0 else 1, real**2 + imag**2
        is_small = 2 * norm < 1
        x = log(Ball.of(norm, bits=bits)) if is_small else log1p(Ball.of(norm - 1, bits=bits))
        z = Ball.of(real, bits=bits), Ball.of(imag, bits=bits)
        quarter_turns, rest = angle(z[0] * sign, z[1] * sign)
        return Argument(sign, x.scaled(-1), rest + pi(bits).scaled(-1) * quarter_turns, z)

    @staticmethod
    def of_exact_exponent(sign: int, x: Fraction | int, y: Fraction, bits: int) -> "Argument":
        return Argument.of_exponent(sign, Ball.of(x, bits=bits), Ball.of(y, bits=bits))

    @staticmethod
    def of_exponent(sign: int, x: Ball, y: Ball) -> "Argument":
        """From sign e^(x + iy), for an exact y of any size."""
        if y and y.size > 0:
            bits = y.bits
            half_turn = pi(bits + y.size + 64)
            ratio = y / half_turn
            k = (ratio.a >> -ratio.exponent - 1) + 1 >> 1
            sign, y = -sign if k % 2 else sign, (y - half_turn * k).at(bits)
            if y.good_bits < 2:  # the side of the cut is open
                raise ImpreciseError
        radius, (cos, sin) = exp(x) * sign, unit(0, y)
        return Argument(sign, x, y, (radius * cos, radius * sin))
