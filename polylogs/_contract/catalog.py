"""Every function, declared once.

The facade, the conformance kit, the command line, Numba and JAX go by these declarations, and
`python -m tools.generate` writes them out for C as csrc/tables/catalog.h.
"""

from polylogs._contract.function import Cut, Function
from polylogs._contract.parameters import (
    Alphabet,
    ChosenWords,
    Composition,
    Count,
    HarmonicWord,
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
LI2 = Function("li2", "the dilogarithm", (_Z,), _PAST_ONE)
LI3 = Function("li3", "the trilogarithm", (_Z,), _PAST_ONE)
LI4 = Function("li4", "the polylogarithm of order 4", (_Z,), _PAST_ONE)
_S = Order("s", (int, float, complex), least=-100)
POLYLOG = Function("polylog", "the polylogarithm", (_S, _Z), _PAST_ONE, poles=(1,))

_ON_CIRCLE = Order("n", (int,), least=1), Point("theta")
CLAUSEN = Function("clausen", "the Clausen function Cl_n", _ON_CIRCLE, "real", poles=(0,))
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
