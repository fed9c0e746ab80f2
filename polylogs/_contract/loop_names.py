"""The values of `self_energy` and `vacuum`, as the programs of TSIL and 3VIL name and order them.

A name is that of an integral, then its masses. A last digit n picks the coefficient of 1/eps^n.
"""

import re
from collections.abc import Iterator
from itertools import permutations

_NAME = re.compile(r"([A-Z]+(?:eps)?)([u-z]+)(\d?)")
#: How many of the first masses of an integral have a place of their own. The rest may swap.
_FIXED_MASSES = {"T": 1, "F": 1, "G": 1, "U": 2, "V": 2}

_CHAINS = "zxyv uyxv xzuv yuzv"
_SUNRISES = "vyz uxv yzv xuv zyv vxu"


def dimension(name: str) -> int:
    """Of a value, or of an integral such as dB_ds, in squared masses."""
    return {"E": 2, **dict.fromkeys("AISFG", 1), **dict.fromkeys("MVd", -1)}.get(name[0], 0)


def synonyms(name: str) -> Iterator[str]:
    """It with its masses in each order that gives the same integral. M and H need no masses."""
    parts = _NAME.fullmatch(name)
    assert parts
    integral, masses, pole = parts.groups()
    if integral[0] in "MH":
        yield from (name, integral + pole)
        return
    fixed = _FIXED_MASSES.get(integral[0], 0)
    for rest in permutations(masses[fixed:]):
        # The two bubbles of G stay whole.
        if integral[0] != "G" or {*rest[:2]} in ({*masses[1:3]}, {*masses[3:]}):
            yield f"{integral}{masses[:fixed]}{''.join(rest)}{pole}"


def _named(integral: str, masses: str, poles: int | None = None) -> list[str]:
    orders = [""] if poles is None else range(poles + 1)
    return [f"{integral}{own}{order}" for own in masses.split() for order in orders]


SELF_ENERGY = (
    "Mxyzuv",
    *_named("U", _CHAINS),
    *_named("T", _SUNRISES),
    *_named("S", "vyz uxv"),
    *_named("B", "xz yu"),
    *_named("V", _CHAINS),
    *_named("TBAR", _SUNRISES),
    *_named("I", "xyv zuv"),
    *_named("A", "x y z u v"),
    *_named("Beps", "xz yu"),
    *_named("Aeps", "x y z u v"),
    *_named("UU", _CHAINS, poles=2),
    *_named("VV", _CHAINS, poles=2),
    *_named("TT", _SUNRISES, poles=2),
    *_named("SS", "vyz uxv", poles=2),
)

_TRIPLES = "uvx xyz uxy vxz uwz vwy uwy vwz vyz wxy uvz uwx uyz wxz uvy vwx"
_FOURS = "wuxy vwxz uvyz"
_DOTTED_FOURS = "wuxy wvxz xuwy xvwz uvyz uwxy yuvz yuwx vuyz vwxz zuvy zvwx"
_FIVES = "wuzvy xuvyz uvxwz yvwxz vuxwy zuwxy"

RENORMALISED_VACUUM = (
    *_named("I", _TRIPLES),
    *_named("E", _FOURS),
    *_named("F", _DOTTED_FOURS),
    *_named("FBAR", _DOTTED_FOURS),
    *_named("G", _FIVES),
    "Huvwxyz",
)
VACUUM = (
    *RENORMALISED_VACUUM,
    *_named("II", _TRIPLES, poles=2),
    *_named("EE", _FOURS, poles=3),
    *_named("FF", _DOTTED_FOURS, poles=3),
    *_named("GG", _FIVES, poles=3),
    *_named("HH", "uvwxyz", poles=1),
)
