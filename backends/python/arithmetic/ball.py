"""Complex floating point on integers, at any precision, with a bound on the error."""

import math
from fractions import Fraction
from functools import lru_cache

from . import gaussian

_GUARD_BITS = 16


class ImpreciseError(ArithmeticError):
    """A ball is too wide for an operation. More bits will narrow it."""


class Ball:
    """The disc about (a + ib) 2^exponent with the radius r 2^exponent.

    A result is rounded to the larger `bits` of its operands. One that needs no rounding keeps the
    radius zero.
    """

    __slots__ = ("a", "b", "bits", "exponent", "r")

    def __init__(self, a: int, b: int = 0, r: int = 0, exponent: int = 0, bits: int = 0) -> None:
        self.a, self.b, self.r, self.exponent, self.bits = a, b, r, exponent, bits

    @staticmethod
    def of(real: Fraction | int, imag: Fraction | int = 0, *, bits: int) -> "Ball":
        """With all its digits, even those beyond `bits`. The denominators are powers of two."""
        scale = max(real.denominator, imag.denominator)
        return Ball(int(real * scale), int(imag * scale), 0, 1 - scale.bit_length()).at(bits)

    def at(self, bits: int) -> "Ball":
        """The same disc, for work at another precision."""
        pad = max(bits - self._length, 0)
        return Ball(self.a << pad, self.b << pad, self.r << pad, self.exponent - pad, bits)

    @property
    def _length(self) -> int:
        return (abs(self.a) | abs(self.b) | self.r).bit_length()

    @property
    def size(self) -> int:
        """Each point has a modulus below 2^(size + 2). It means nothing for an exact zero."""
        return self._length + self.exponent

    @property
    def good_bits(self) -> float:
        """About -log2 of the relative error."""
        return self._length - self.r.bit_length() if self.r else math.inf

    @property
    def real(self) -> "Ball":
        return Ball(self.a, 0, self.r, self.exponent, self.bits)

    @property
    def imag(self) -> "Ball":
        return Ball(self.b, 0, self.r, self.exponent, self.bits)

    @property
    def middle(self) -> "Ball":
        return Ball(self.a, self.b, 0, self.exponent, self.bits)

    def conjugate(self) -> "Ball":
        return Ball(self.a, -self.b, self.r, self.exponent, self.bits)

    def times_i(self) -> "Ball":
        return Ball(-self.b, self.a, self.r, self.exponent, self.bits)

    def scaled(self, exponent: int) -> "Ball":
        """Times 2^exponent."""
        return Ball(self.a, self.b, self.r, self.exponent + exponent, self.bits)

    def widened(self, exponent: int) -> "Ball":
        """With 2^exponent more in the radius."""
        return self + Ball(0, 0, 1, exponent)

    def __bool__(self) -> bool:
        """Whether it is anything but an exact zero."""
        return bool(self.a or self.b or self.r)

    def __float__(self) -> float:
        """The double nearest to the real part of the middle."""
        # Far out of range, any exponent gives the same zero or infinity.
        exponent = max(-1100 - self.a.bit_length(), min(self.exponent, 1100))
        try:
            return (self.a << max(exponent, 0)) / (1 << max(-exponent, 0))
        except OverflowError:
            return math.inf if self.a > 0 else -math.inf

    def __neg__(self) -> "Ball":
        return Ball(-self.a, -self.b, self.r, self.exponent, self.bits)

    def __add__(self, other: "Ball | int") -> "Ball":
        x, y = self, Ball(other) if isinstance(other, int) else other
        bits = max(x.bits, y.bits)
        if x.exponent < y.exponent:
            x, y = y, x
        gap = x.exponent - y.exponent
        if gap > 2 * bits:
            if not (x and y):
                return (x or y).at(bits)
            if y.size < x.exponent - bits - 2:  # too small to be worth aligning
                y, gap = Ball(0, 0, 1, x.exponent - bits), bits
        a, b, r = (x.a << gap) + y.a, (x.b << gap) + y.b, (x.r << gap) + y.r
        return _rounded(a, b, r, y.exponent, bits)

    def __sub__(self, other: "Ball | int") -> "Ball":
        return self + -other

    def __mul__(self, other: "Ball | int") -> "Ball":
        x, y = self, Ball(other) if isinstance(other, int) else other
        r = y.r * (_modulus_above(x) + x.r) if y.r else 0
        if x.r:
            r += x.r * _modulus_above(y)
        a, b = x.a * y.a - x.b * y.b, x.a * y.b + x.b * y.a
        return _rounded(a, b, r, x.exponent + y.exponent, max(x.bits, y.bits))

    def __truediv__(self, other: "Ball | int") -> "Ball":
        y = Ball(other) if isinstance(other, int) else other
        bits = max(self.bits, y.bits)
        _require_away_from_zero(y)
        norm, shift = y.a * y.a + y.b * y.b, bits + y._length
        (a, a_rest), (b, b_rest) = divmod(y.a << shift, norm), divmod(-y.b << shift, norm)
        r = (y.r << shift + 1) // norm + 3 if y.r or a_rest or b_rest else 0
        return self * Ball(a, b, r, -shift - y.exponent, bits)


def _rounded(a: int, b: int, r: int, exponent: int, bits: int) -> Ball:
    excess = (abs(a) | abs(b) | r).bit_length() - bits
    if excess <= 0:
        return Ball(a << -excess, b << -excess, r << -excess, exponent + excess, bits)
    if r or (a | b) & ((1 << excess) - 1):
        r = (r >> excess) + 3
    return Ball(a >> excess, b >> excess, r, exponent + excess, bits)


def _modulus_above(z: Ball) -> int:
    """Tight, since a long product would raise any slack to a power."""
    if not z.b:
        return abs(z.a)
    excess = max((abs(z.a) | abs(z.b)).bit_length() - 40, 0)
    return int(math.hypot(z.a >> excess, z.b >> excess)) + 3 << excess


def _require_away_from_zero(z: Ball) -> None:
    if 2 * z.r >= max(abs(z.a), abs(z.b)):
        raise ImpreciseError


def _shifted(n: int, places: int) -> int:
    return n << places if places >= 0 else n >> -places


@lru_cache(maxsize=64)
def _log_of_minus_two(bits: int) -> gaussian.Gaussian:
    return gaussian.log((-2, 0), 1, bits)


def _ln2_and_pi(bits: int) -> gaussian.Gaussian:
    """In fixed point, to two units."""
    spare = 256 - bits % 128
    ln2, pi = _log_of_minus_two(bits + spare)
    return ln2 >> spare, pi >> spare


def pi(bits: int) -> Ball:
    return Ball(_ln2_and_pi(bits)[1], 0, 2, -bits, bits)


def exp(z: Ball) -> Ball:
    if not z:
        return Ball(1).at(z.bits)
    if z.r and z.r.bit_length() + z.exponent > -1:
        raise ImpreciseError
    # Take out multiples of ln 2 and 2 pi i, halve, sum the Taylor series, and square again.
    halvings = math.isqrt(z.bits) + 2
    bits = z.bits + halvings + _GUARD_BITS
    whole = max(z.size, 0) + 4
    ln2, half_turn = _ln2_and_pi(bits + whole)
    twos, a = divmod(_shifted(z.a, z.exponent + bits + whole), ln2)
    b = (_shifted(z.b, z.exponent + bits + whole) + half_turn) % (2 * half_turn) - half_turn
    a, b = a >> whole + halvings, b >> whole + halvings
    x, y, u, v, k = 1 << bits, 0, a, b, 1
    while abs(u) + abs(v) > 4:
        x, y, k = x + u, y + v, k + 1
        u, v = (u * a - v * b >> bits) // k, (u * b + v * a >> bits) // k
    for _ in range(halvings):
        x, y = (x + y) * (x - y) >> bits, x * y >> bits - 1
    r = ((8 * k + 32) << halvings) + _shifted(z.r, z.exponent + bits + 2)
    return _rounded(x, y, r, twos - bits, z.bits)


def log(z: Ball) -> Ball:
    """The branch that is principal at the middle, to about 2^-bits: see `log1p`."""
    _require_away_from_zero(z)
    bits, extra = z.bits + 4, z.size.bit_length() + 2
    a, b = gaussian.log((z.a, z.b), 1 << z._length, bits)
    a += z.size * _ln2_and_pi(bits + extra)[0] >> extra
    r = (z.r << bits + 1) // max(abs(z.a), abs(z.b)) + 6
    return _rounded(a, b, r, -bits, z.bits)


def expm1(z: Ball) -> Ball:
    """e^z - 1, accurate relative to a small z."""
    if not z or z.size < -z.bits:
        return z + z * z * Ball(0, 0, 1)
    return (exp(z.at(z.bits - min(z.size, 0))) - 1).at(z.bits)


def log1p(z: Ball) -> Ball:
    """ln(1 + z), accurate relative to a small z."""
    if not z or z.size < -z.bits:
        return z + z * z * Ball(0, 0, 1)
    return log(z.at(z.bits - min(z.size, 0)) + 1).at(z.bits)
