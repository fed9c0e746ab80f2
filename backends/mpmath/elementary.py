"""Li_n for n <= 1: a logarithm, and rational functions. The argument is not 1, and Im z >= 0."""

from functools import cache

from polylogs._intervals import Box, box, iv, log_near_one, norm, norm_minus_one


def li1(z: Box) -> Box:
    """-ln(1 - z)."""
    x, y = z.real, z.imag
    return box(-log_near_one(norm(1 - z), x * (x - 2) + y**2) / 2, iv.atan2(y, 1 - x))


@cache
def _coefficients(m: int) -> list[int]:
    """Those of v, v^2, ... in Li_-m for an odd m, and in Li_-m/w for an even one.

    With D = z d/dz, they follow from D v = v w, D w = 2 v and w^2 = 1 + 4 v.
    """
    if m == 1:
        return [1]
    if m % 2 == 0:
        return [k * c for k, c in enumerate(_coefficients(m - 1), 1)]
    row = [0, *_coefficients(m - 1), 0]
    return [k * row[k] + (4 * k - 2) * row[k - 1] for k in range(1, len(row))]


def li_rational(m: int, z: Box) -> Box:
    """Li_-m(z), as a polynomial in v = z/(1 - z)^2, times w = (1 + z)/(1 - z) for an even m.

    The parts that vanish on the unit circle then have the factor 1 - |z|^2, and do not come from
    cancellation. The one division comes last, so that a value with few digits comes out exactly.
    """
    x, y = z.real, z.imag
    gap, depth = norm(1 - z), -norm_minus_one(z)
    if m == 0:
        return box((x * (1 - x) - y**2) / gap, y / gap)
    v_top, v_bottom = box(x * gap - 2 * y**2, y * depth), gap**2
    top, bottom = iv.zero, iv.one
    for coefficient in reversed(_coefficients(m)):
        top, bottom = (top + coefficient * bottom) * v_top, bottom * v_bottom
    if m % 2 == 0:
        top, bottom = top * box(depth, 2 * y), bottom * gap
    return box(top.real / bottom, top.imag / bottom)
