"""Every function, declared once.

The facade, the conformance kit, the command line, Numba and JAX go by these declarations, and
`python -m tools.generate` writes them out for C as csrc/tables/catalog.h.
"""

import math

from polylogs._contract import loop_names, oneloop_names
from polylogs._contract.function import Cut, Function, Shape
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
    Rank,
    Selector,
    Signs,
    Switch,
)

_Z = Point("z")
_PAST_ONE = Cut(right=1)
LI2 = Function("li2", "the dilogarithm", Shape.POINT, (_Z,), _PAST_ONE, has_long=True)
LI3 = Function("li3", "the trilogarithm", Shape.POINT, (_Z,), _PAST_ONE, has_long=True)
LI4 = Function("li4", "the polylogarithm of order 4", Shape.POINT, (_Z,), _PAST_ONE, has_long=True)
_S = Order("s", (int, float, complex), least=-100)
POLYLOG = Function(
    "polylog", "the polylogarithm", Shape.ORDER, (_S, _Z), _PAST_ONE, poles=(1,), has_long=True
)

_ON_CIRCLE = Order("n", (int,), least=1), Point("theta")
CLAUSEN = Function(
    "clausen",
    "the Clausen function Cl_n",
    Shape.ORDER,
    _ON_CIRCLE,
    "real",
    poles=(0,),
    has_long=True,
)
GLAISHER = Function("glaisher", "the Glaisher function Sl_n", Shape.ORDER, _ON_CIRCLE, "real")

_OF_ETA = Order("j", (float, complex), least=-100), Point("eta")
FERMI_DIRAC = Function("fermi_dirac", "the Fermi-Dirac integral", Shape.ORDER, _OF_ETA, Cut())
BOSE_EINSTEIN = Function(
    "bose_einstein", "the Bose-Einstein integral", Shape.ORDER, _OF_ETA, Cut(right=0), poles=(0,)
)
_OF_Y = Order("j", (float,), least=-1, excludes_least=True), Point("y")
FERMI_DIRAC_INVERSE = Function(
    "fermi_dirac_inverse",
    "the inverse of the Fermi-Dirac integral",
    Shape.ORDER,
    _OF_Y,
    "real",
    poles=(0,),
    inverse_of=FERMI_DIRAC,
)
BOSE_EINSTEIN_INVERSE = Function(
    "bose_einstein_inverse",
    "the inverse of the Bose-Einstein integral",
    Shape.ORDER,
    _OF_Y,
    "real",
    poles=(0,),
    inverse_of=BOSE_EINSTEIN,
)

_HARMONIC = Cut(left=0, right=1), (-1, 0, 1)
HPL = Function(
    "hpl", "a harmonic polylogarithm", Shape.WORD, (HarmonicWord("word"), _Z), *_HARMONIC
)
NIELSEN = Function(
    "nielsen",
    "Nielsen's polylogarithm S_{n,p}",
    Shape.COUNTS,
    (Count("n"), Count("p"), _Z),
    *_HARMONIC,
    HPL,
)
HPL_TABLE = Function(
    "hpl_table",
    "every harmonic polylogarithm up to a weight",
    Shape.TABLE,
    (MaxWeight("max_weight"), _Z, Alphabet("alphabet")),
    *_HARMONIC,
    built_on=HPL,
)

GPL = Function(
    "gpl",
    "a generalized polylogarithm",
    Shape.LETTERS,
    (Points("letters"), _Z, Signs("i0"), Switch("regularize")),
    "complex",
    poles=(0,),
    cost=128,
)
MULTIPLE_POLYLOG = Function(
    "multiple_polylog",
    "the multiple polylogarithm Li_{m1..mk}(x1..xk)",
    Shape.COMPOSITION,
    (Composition("m"), Points("x")),
    Cut(of_products=True),
    poles=(1,),
    cost=128,
)

_SCALE = Invariant("qq", "the squared scale", "BAD_QQ", least=0, excludes_least=True)


def _loop(
    public: str,
    masses: str,
    momenta: tuple[Invariant, ...],
    summary: str,
    cost: int,
    names: tuple[str, ...] = (),
) -> Function:
    """It takes a squared mass for each letter, the momenta and qq. Without momenta it is real."""
    lines = (Invariant(name, "the squared mass", "BAD_MASS", least=0) for name in masses)
    return Function(
        public if names else f"loop_{public.lower()}",
        summary,
        Shape.INVARIANTS,
        (*lines, *momenta, _SCALE),
        "real to complex" if momenta else "real",
        names=names,
        cost=cost,
        alias=f"loops.{public}",
    )


_AT_REST: tuple[Invariant, ...] = ()
_REAL_S = (Invariant("s", "the squared momentum", "BAD_S"),)
_COMPLEX_S = (Invariant("s", "the squared momentum", "BAD_S", imaginary=(-math.inf, math.inf)),)

LOOP_A = _loop("A", "x", _AT_REST, "the one-loop vacuum integral", 2)
LOOP_AEPS = _loop("Aeps", "x", _AT_REST, "the term of order epsilon beside A", 2)
LOOP_B = _loop("B", "xy", _COMPLEX_S, "the one-loop self-energy integral", 32)
LOOP_BEPS = _loop("Beps", "xy", _COMPLEX_S, "the term of order epsilon beside B", 128)
LOOP_DB_DS = _loop("dB_ds", "xy", _COMPLEX_S, "the derivative of B by s", 32)
LOOP_DB_DX = _loop("dB_dx", "xy", _COMPLEX_S, "the derivative of B by its first mass", 32)
LOOP_I = _loop("I", "xyz", _AT_REST, "the two-loop vacuum integral", 8)
LOOP_DI_DX = _loop("dI_dx", "xyz", _AT_REST, "the derivative of I by its first mass", 64)
LOOP_D2I_DX2 = _loop("d2I_dx2", "xyz", _AT_REST, "the second derivative of I by its first mass", 64)
LOOP_D2I_DXDY = _loop("d2I_dxdy", "xyz", _AT_REST, "the derivative of I by two masses", 64)
LOOP_D3I_DX3 = _loop("d3I_dx3", "xyz", _AT_REST, "the third derivative of I by its first mass", 64)
LOOP_S = _loop("S", "xyz", _REAL_S, "the sunrise integral", 2048)
LOOP_T = _loop("T", "xyz", _REAL_S, "the sunrise with its first line doubled", 2048)
LOOP_TBAR = _loop("Tbar", "xyz", _REAL_S, "T without its logarithm of the first mass", 2048)
LOOP_U = _loop("U", "xyzu", _REAL_S, "the two-loop self-energy integral of four lines", 2048)
LOOP_V = _loop("V", "xyzu", _REAL_S, "U with its second line doubled", 4096)
LOOP_M = _loop("M", "xyzuv", _REAL_S, "the kite integral", 4096)
SELF_ENERGY = _loop(
    "self_energy",
    "xyzuv",
    _REAL_S,
    "every two-loop self-energy integral",
    4096,
    loop_names.SELF_ENERGY,
)
LOOP_E = _loop("E", "uvyz", _AT_REST, "the three-loop vacuum integral of four lines", 2048)
LOOP_F = _loop("F", "uvyz", _AT_REST, "E with its first line doubled", 1024)
LOOP_FBAR = _loop("Fbar", "uvyz", _AT_REST, "F without its logarithm of the first mass", 1024)
LOOP_G = _loop("G", "wuzvy", _AT_REST, "the three-loop vacuum integral of five lines", 1024)
LOOP_H = _loop("H", "uvwxyz", _AT_REST, "the tetrahedron", 8192)
VACUUM = _loop(
    "vacuum", "uvwxyz", _AT_REST, "every three-loop vacuum integral", 8192, loop_names.VACUUM
)

_MU2 = Invariant("mu2", "the squared scale", "BAD_MU2", least=0, excludes_least=True)
POLE, RANK = Selector("pole", 2), Rank("rank", oneloop_names.MOST_RANK)
_MOMENTA = {"A": "", "B": "p", "C": "p1 p2 p12", "D": "p1 p2 p3 p4 p12 p23"}


def _one_loop(public: str, summary: str, cost: int) -> Function:
    """It takes the momenta, the masses, mu2 and a pole. A bare letter takes a rank too."""
    letter = public.rstrip("01")[-1]
    momenta = [Invariant(p, "the squared momentum", "BAD_P") for p in _MOMENTA[letter].split()]
    masses = [
        Invariant(f"m{line + 1}", "the squared mass", "BAD_M", imaginary=(-math.inf, 0))
        for line in range("ABCD".index(letter) + 1)
    ]
    selectors = (POLE, RANK) if public == letter else (POLE,)
    return Function(
        f"oneloop_{public.lower()}",
        summary,
        Shape.INVARIANTS,
        (*momenta, *masses, _MU2, *selectors),
        "real to complex",
        names=oneloop_names.names(letter) if public == letter else (),
        cost=cost,
        alias=f"oneloop.{public}",
    )


ONELOOP_A0 = _one_loop("A0", "the scalar one-point integral", 8)
ONELOOP_B0 = _one_loop("B0", "the scalar two-point integral", 64)
ONELOOP_B1 = _one_loop("B1", "the coefficient of the momentum in the two-point integral", 64)
ONELOOP_B00 = _one_loop("B00", "the coefficient of the metric in the two-point integral", 64)
ONELOOP_B11 = _one_loop("B11", "the coefficient of two momenta in the two-point integral", 64)
ONELOOP_DB0 = _one_loop("DB0", "the derivative of B0 by p", 64)
ONELOOP_DB1 = _one_loop("DB1", "the derivative of B1 by p", 64)
ONELOOP_DB00 = _one_loop("DB00", "the derivative of B00 by p", 64)
ONELOOP_C0 = _one_loop("C0", "the scalar three-point integral", 256)
ONELOOP_D0 = _one_loop("D0", "the scalar four-point integral", 512)
ONELOOP_B = _one_loop("B", "every two-point coefficient up to a rank", 64)
ONELOOP_C = _one_loop("C", "every three-point coefficient up to a rank", 1024)
ONELOOP_D = _one_loop("D", "every four-point coefficient up to a rank", 8192)

FUNCTIONS = {item.name: item for item in list(globals().values()) if isinstance(item, Function)}

#: The call of an object. It has no `def`, and C declares it by hand.
GPL_SET = Function(
    "gpl_set",
    "generalized polylogarithms over one alphabet",
    Shape.SET,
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
