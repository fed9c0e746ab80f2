"""Every function, declared once.

The facade, the conformance kit, the command line, Numba and JAX go by these declarations, and
`python -m tools.generate` writes them out for C as csrc/tables/catalog.h.
"""

import math
from typing import Literal

from polylogs._contract import loop_names
from polylogs._contract.function import Cut, Function
from polylogs._contract.parameters import (
    Alphabet,
    ChosenWords,
    Composition,
    Count,
    HarmonicWord,
    Invariant,
    Letters,
    LetterSigns,
    MaxWeight,
    Order,
    Point,
    Points,
    Signs,
    Switch,
)

_Z = Point("z")
_PAST_ONE = Cut(right=1)
LI2 = Function("li2", "the dilogarithm", (_Z,), _PAST_ONE, has_long=True)
LI3 = Function("li3", "the trilogarithm", (_Z,), _PAST_ONE, has_long=True)
LI4 = Function("li4", "the polylogarithm of order 4", (_Z,), _PAST_ONE, has_long=True)
_S = Order("s", (int, float, complex), least=-100)
POLYLOG = Function("polylog", "the polylogarithm", (_S, _Z), _PAST_ONE, poles=(1,), has_long=True)

_ON_CIRCLE = Order("n", (int,), least=1), Point("theta")
CLAUSEN = Function(
    "clausen", "the Clausen function Cl_n", _ON_CIRCLE, "real", poles=(0,), has_long=True
)
GLAISHER = Function("glaisher", "the Glaisher function Sl_n", _ON_CIRCLE, "real")

_OF_ETA = Order("j", (float, complex), least=-100), Point("eta")
FERMI_DIRAC = Function("fermi_dirac", "the Fermi-Dirac integral", _OF_ETA, Cut())
BOSE_EINSTEIN = Function(
    "bose_einstein", "the Bose-Einstein integral", _OF_ETA, Cut(right=0), poles=(0,)
)
_OF_Y = Order("j", (float,), least=-1, excludes_least=True), Point("y")
FERMI_DIRAC_INVERSE = Function(
    "fermi_dirac_inverse",
    "the inverse of the Fermi-Dirac integral",
    _OF_Y,
    "real",
    poles=(0,),
    inverse_of=FERMI_DIRAC,
)
BOSE_EINSTEIN_INVERSE = Function(
    "bose_einstein_inverse",
    "the inverse of the Bose-Einstein integral",
    _OF_Y,
    "real",
    poles=(0,),
    inverse_of=BOSE_EINSTEIN,
)

_HARMONIC = Cut(left=0, right=1), (-1, 0, 1)
HPL = Function("hpl", "a harmonic polylogarithm", (HarmonicWord("word"), _Z), *_HARMONIC)
NIELSEN = Function(
    "nielsen", "Nielsen's polylogarithm S_{n,p}", (Count("n"), Count("p"), _Z), *_HARMONIC, HPL
)
HPL_TABLE = Function(
    "hpl_table",
    "every harmonic polylogarithm up to a weight",
    (MaxWeight("max_weight"), _Z, Alphabet("alphabet")),
    *_HARMONIC,
    built_on=HPL,
)

GPL = Function(
    "gpl",
    "a generalized polylogarithm",
    (Points("letters"), _Z, Signs("i0"), Switch("regularize")),
    "complex",
    poles=(0,),
    cost=128,
)
MULTIPLE_POLYLOG = Function(
    "multiple_polylog",
    "the multiple polylogarithm Li_{m1..mk}(x1..xk)",
    (Composition("m"), Points("x")),
    Cut(of_products=True),
    poles=(1,),
    cost=128,
)

_INVARIANTS = {
    "s": Invariant("s", "the squared momentum", -math.inf, excludes_least=True),
    "qq": Invariant("qq", "the squared scale", excludes_least=True),
}


def _loop(
    public: str, letters: str, summary: str, cost: int, names: tuple[str, ...] = ()
) -> Function:
    """`letters` name its arguments before qq. Without s, its values are real."""
    parameters = tuple(_INVARIANTS.get(name, Invariant(name)) for name in (*letters, "qq"))
    domain: Literal["real", "real to complex"] = "real to complex" if "s" in letters else "real"
    name = public if names else f"loop_{public.lower()}"
    return Function(
        name, summary, parameters, domain, names=names, cost=cost, alias=f"loops.{public}"
    )


LOOP_A = _loop("A", "x", "the one-loop vacuum integral", 8)
LOOP_B = _loop("B", "xys", "the one-loop self-energy integral", 32)
LOOP_DB_DS = _loop("dB_ds", "xys", "the derivative of B by s", 2048)
LOOP_DB_DX = _loop("dB_dx", "xys", "the derivative of B by its first mass", 2048)
LOOP_I = _loop("I", "xyz", "the two-loop vacuum integral", 64)
LOOP_S = _loop("S", "xyzs", "the sunrise integral", 2048)
LOOP_T = _loop("T", "xyzs", "the sunrise with its first line doubled", 2048)
LOOP_TBAR = _loop("Tbar", "xyzs", "T without its logarithm of the first mass", 2048)
LOOP_U = _loop("U", "xyzus", "the two-loop self-energy integral of four lines", 2048)
LOOP_V = _loop("V", "xyzus", "U with its second line doubled", 4096)
LOOP_M = _loop("M", "xyzuvs", "the kite integral", 1 << 15)
SELF_ENERGY = _loop(
    "self_energy", "xyzuvs", "every two-loop self-energy integral", 1 << 15, loop_names.SELF_ENERGY
)
LOOP_E = _loop("E", "uvyz", "the three-loop vacuum integral of four lines", 1 << 14)
LOOP_F = _loop("F", "uvyz", "E with its first line doubled", 4096)
LOOP_FBAR = _loop("Fbar", "uvyz", "F without its logarithm of the first mass", 4096)
LOOP_G = _loop("G", "wuzvy", "the three-loop vacuum integral of five lines", 4096)
LOOP_H = _loop("H", "uvwxyz", "the tetrahedron", 1 << 17)
VACUUM = _loop("vacuum", "uvwxyz", "every three-loop vacuum integral", 1 << 17, loop_names.VACUUM)

FUNCTIONS = {item.name: item for item in list(globals().values()) if isinstance(item, Function)}

#: The call of an object. It has no `def`, and C declares it by hand.
GPL_SET = Function(
    "gpl_set",
    "generalized polylogarithms over one alphabet",
    (ChosenWords("words"), Letters("alphabet"), _Z, LetterSigns("i0"), Switch("regularize")),
    "complex",
    built_on=GPL,
    cost=2,
    alias="GplSet",
)
CALLS = {**FUNCTIONS, GPL_SET.name: GPL_SET}

#: What a backend may implement, by name.
METHODS = {
    method.name: method
    for function in FUNCTIONS.values()
    if not function.built_on
    for method in function.methods.values()
}
