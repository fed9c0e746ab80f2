"""The values of `self_energy` and `vacuum`, as the programs of TSIL and 3VIL name and order them.

A name is that of an integral, then its masses. A last digit n picks the coefficient of 1/eps^n.
`python -m tools.generate` makes the tables of the C kernels from these.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import permutations

_NAME = re.compile(r"([A-Z]+(?:eps)?)([u-z]+)(\d?)")
#: How many of the first masses of an integral have a place of their own. The rest may swap.
_FIXED_MASSES = {"T": 1, "F": 1, "G": 1, "U": 2, "V": 2}


def dimension(name: str) -> int:
    """Of a value, or of an integral such as dB_ds, in squared masses."""
    if derivative := re.match(r"d(\d?)(\w)", name):
        return dimension(derivative[2]) - int(derivative[1] or 1)
    return {"E": 2, **dict.fromkeys("AISFG", 1), **dict.fromkeys("MV", -1)}.get(name[0], 0)


def synonyms(name: str) -> Iterator[str]:
    """It with its masses in each order that gives the same integral. M and H need no masses."""
    parts = _NAME.fullmatch(name)
    assert parts
    integral, masses, pole = parts.groups()
    if integral[0] in "MH":
        yield integral + pole
        yield from (integral + own + pole for own in _symmetric_orders(masses))
        return
    fixed = _FIXED_MASSES.get(integral[0], 0)
    for rest in permutations(masses[fixed:]):
        # The two bubbles of G stay whole.
        if integral[0] != "G" or {*rest[:2]} in ({*masses[1:3]}, {*masses[3:]}):
            yield f"{integral}{masses[:fixed]}{''.join(rest)}{pole}"


def _symmetric_orders(masses: str) -> Iterator[str]:
    """Of the kite or the tetrahedron: those that keep together the lines that meet at a vertex."""
    vertices = VERTICES if masses == TETRAHEDRON else (*KITE_VERTICES, *BUBBLES)
    meeting = set(map(frozenset, vertices))
    for order in permutations(masses):
        image = dict(zip(masses, order, strict=True))
        if all(frozenset(image[mass] for mass in vertex) in meeting for vertex in vertices):
            yield "".join(order)


def _named(integral: str, diagrams: Sequence[str], poles: int | None = None) -> list[str]:
    orders = [""] if poles is None else range(poles + 1)
    return [f"{integral}{own}{order}" for own in diagrams for order in orders]


# The diagrams that are left when lines of the kite shrink, each by its masses.
KITE = "xyzuv"
BUBBLES = "xz", "yu"
KITE_VERTICES = "xyv", "zuv"
CHAINS = "zxyv", "uyxv", "xzuv", "yuzv"
SUNRISES = "vyz", "uxv"
DOTTED_SUNRISES = *SUNRISES, "yzv", "xuv", "zyv", "vxu"

SELF_ENERGY = (
    *_named("M", [KITE]),
    *_named("U", CHAINS),
    *_named("T", DOTTED_SUNRISES),
    *_named("S", SUNRISES),
    *_named("B", BUBBLES),
    *_named("V", CHAINS),
    *_named("TBAR", DOTTED_SUNRISES),
    *_named("I", KITE_VERTICES),
    *_named("A", KITE),
    *_named("Beps", BUBBLES),
    *_named("Aeps", KITE),
    *_named("UU", CHAINS, poles=2),
    *_named("VV", CHAINS, poles=2),
    *_named("TT", DOTTED_SUNRISES, poles=2),
    *_named("SS", SUNRISES, poles=2),
)

# The same for the tetrahedron.
TETRAHEDRON = "uvwxyz"
VERTICES = "uvx", "xyz", "uwz", "vwy"
TRIPLES = (
    *("uvx", "xyz", "uxy", "vxz", "uwz", "vwy", "uwy", "vwz"),
    *("vyz", "wxy", "uvz", "uwx", "uyz", "wxz", "uvy", "vwx"),
)
FOURS = "wuxy", "vwxz", "uvyz"
DOTTED_FOURS = (
    *("wuxy", "wvxz", "xuwy", "xvwz", "uvyz", "uwxy"),
    *("yuvz", "yuwx", "vuyz", "vwxz", "zuvy", "zvwx"),
)
FIVES = "wuzvy", "xuvyz", "uvxwz", "yvwxz", "vuxwy", "zuwxy"

RENORMALISED_VACUUM = (
    *_named("I", TRIPLES),
    *_named("E", FOURS),
    *_named("F", DOTTED_FOURS),
    *_named("FBAR", DOTTED_FOURS),
    *_named("G", FIVES),
    *_named("H", [TETRAHEDRON]),
)
VACUUM = (
    *RENORMALISED_VACUUM,
    *_named("II", TRIPLES, poles=2),
    *_named("EE", FOURS, poles=3),
    *_named("FF", DOTTED_FOURS, poles=3),
    *_named("GG", FIVES, poles=3),
    *_named("HH", [TETRAHEDRON], poles=1),
)
