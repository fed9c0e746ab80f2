"""The words of Mathematica, and those of its packages HPL, PolyLogTools, LoopTools and FeynCalc."""

import re
from collections.abc import Callable, Sequence

from polylogs.formulas._errors import Refusal
from polylogs.formulas._reading.functions import (
    conditions,
    elementary,
    gamma,
    lists,
    oneloop,
    polylogarithms,
)
from polylogs.formulas._reading.functions.builder import Builder, Function, named, not_finite
from polylogs.formulas._reading.languages import input_form
from polylogs.formulas._reading.languages.record import Language, spelled

#: Its functions that are not offered, and that no one uses as an indexed symbol.
_SPECIAL_FUNCTION = re.compile(
    r"(?:Airy|Bessel|Elliptic|Erf|Hypergeometric|Legendre|Bernoulli|Stieltjes|Dirichlet|Random)\w*"
    r"|\w*Gamma|\w+Integral\w*|\w+Zeta|LerchPhi|ProductLog|Root|Round|DirectedInfinity|Fibonacci"
    r"|Prime|EulerE|Range|Out|Slot|Get|Import|Length|Derivative"
)
_COMMANDS = """BeginPackage EndPackage Begin End Needs Get Print Echo On Off SetAttributes Protect
    Unprotect Attributes Options Format MessageName SetDirectory Export Put Save ClearAttributes
    SetOptions SyntaxInformation MakeBoxes Message Information PutAppend DumpSave Write WriteString
    PrintTemporary Close Quit Exit Pause Share ClearSystemCache LaunchKernels ResetDirectory Install
    Plot LogPlot LogLogPlot LogLinearPlot ListPlot Plot3D ContourPlot Show Assert Null Messages
    NumericQ Default"""
_NO_VARIABLES = "Log Sqrt Exp PolyLog Zeta HPL Sin Cos Tan"
#: What these give has the value of their argument.
UNCHANGED = frozenset(
    """Expand ExpandAll Factor Together Apart Cancel Simplify FullSimplify FunctionExpand
    Evaluate Identity Dispatch InputForm""".split()  # noqa: SIM905
)
#: These give a time or a text.
_OPAQUE = """AbsoluteTime SessionTime TimeUsed MemoryInUse MaxMemoryUsed DateString StringJoin
    ToString Directory NotebookDirectory DirectoryName FileNameJoin"""


def _symbol(graph: Builder, name: str, indices: Sequence[int]) -> str | None:
    """v[2], or j[family,1,0,1] for an integral of a family."""
    named_ones = len(indices) if name == "Subscript" else int(len(indices) > 3)
    if _SPECIAL_FUNCTION.fullmatch(name) or not (
        text := spelled(graph, indices, ("variable", "string"))
    ):
        return None
    if any(graph.nodes[index].operation == "variable" for index in indices[named_ones:]):
        return None
    return f"{name}[{text}]"


def _trigonometric() -> dict[str, elementary.Unary]:
    functions: dict[str, elementary.Unary] = {}
    for name, reciprocal in ("Sin", "Csc"), ("Cos", "Sec"), ("Tan", "Cot"):
        for h in "", "h":
            direct, inverse = (elementary.UNARY[a + name.lower() + h] for a in ("", "a"))
            functions |= {name + h: direct, reciprocal + h: elementary.reciprocal(direct)}
            functions[f"Arc{name}{h}"] = inverse
            functions[f"Arc{reciprocal}{h}"] = elementary.of_reciprocal(inverse)
    return functions | {"ArcCot": elementary.acot, "ArcCoth": elementary.acoth}


def _arctan(graph: Builder, x: int, y: int | None = None) -> int:
    return elementary.UNARY["atan"](graph, x) if y is None else elementary.atan2(graph, y, x)


def _polylog(graph: Builder, n: int, p: int, z: int | None = None) -> int:
    return (
        polylogarithms.polylog(graph, n, p) if z is None else polylogarithms.nielsen(graph, n, p, z)
    )


def _refused(problem: str) -> Callable[..., int]:
    return lambda graph, *_: graph.unreadable(Refusal(problem))


def _as_value(name: str) -> Callable[[Builder], int]:
    """As a variable, it would make a product of Log(x)."""
    return lambda graph: graph.other("function", (), name)


_OWN: dict[str, Function] = {
    **_trigonometric(),
    **{name.capitalize(): elementary.UNARY[name] for name in ("exp", "sqrt", "abs", "conjugate")},
    **{
        "Re": elementary.real,
        "Im": elementary.imag,
        "Arg": elementary.arg,
        "Sign": elementary.sign,
    },
    **{"Log": elementary.log, "Log2": elementary.log_to(2), "Log10": elementary.log_to(10)},
    **{"ArcTan": _arctan, "Power": elementary.power, "Complex": elementary.complex_number},
    **{"Plus": Builder.plus, "Times": Builder.times, "Subtract": Builder.minus},
    **{"Rational": elementary.quotient, "Divide": elementary.quotient},
    "Minus": lambda graph, z: graph.minus(graph.zero, z),
    **dict.fromkeys(UNCHANGED, elementary.unchanged),
    **dict.fromkeys(_OPAQUE.split(), lambda graph, *_: graph.opaque),
    **dict.fromkeys(("N", "SetPrecision"), lambda graph, value, digits=None: value),
    **dict.fromkeys(("Timing", "AbsoluteTiming"), lambda g, value: g.list_of([g.opaque, value])),
    "Echo": lambda graph, value, label=None: value,
    **dict.fromkeys(("Get", "Import"), _refused("other files are not read; join them in one")),
    **{"Gamma": gamma.gamma, "PolyGamma": gamma.polygamma, "Beta": gamma.beta},
    **{"Factorial": gamma.factorial, "Factorial2": gamma.double_factorial},
    **{"Binomial": gamma.binomial, "Pochhammer": gamma.pochhammer},
    **{
        "HarmonicNumber": gamma.harmonic_number,
        "Zeta": polylogarithms.hurwitz_zeta,
        "PolyLog": _polylog,
    },
    **conditions.COMPARISONS,
    **{"Min": conditions.minimum, "Max": conditions.maximum, "Boole": Builder.holds},
    **{"UnitStep": conditions.unit_step, "HeavisideTheta": conditions.heaviside},
    **{"Floor": conditions.floor, "Ceiling": conditions.ceiling, "Mod": conditions.modulo},
    "KroneckerDelta": conditions.kronecker_delta,
    **{"Positive": conditions.has_sign("Greater"), "Negative": conditions.has_sign("Less")},
    "NonNegative": conditions.has_sign("GreaterEqual"),
    "NonPositive": conditions.has_sign("LessEqual"),
    "NumericQ": conditions.question(conditions.is_number),
    "NumberQ": conditions.question(conditions.is_plain_number),
    "IntegerQ": conditions.question(conditions.is_integer),
    "EvenQ": conditions.question(conditions.has_parity(0)),
    "OddQ": conditions.question(conditions.has_parity(1)),
    "TrueQ": conditions.question(Builder.holds),
    "PossibleZeroQ": conditions.question(lambda graph, z: conditions.equal(graph, z, graph.zero)),
    **{"List": lambda graph, *items: graph.list_of(items), "Association": lists.association},
    **{"Part": lists.part, "Dot": lists.dot, "SparseArray": lists.sparse_array},
    "First": lambda graph, whole: lists.part(graph, whole, graph.one),
    "Last": lambda graph, whole: lists.part(graph, whole, graph.number(-1)),
    "Length": lambda graph, whole: graph.number(len(graph.listed(whole))),
    "Total": lambda graph, whole: graph.plus(*graph.listed(whole)),
    **{"SeriesData": lists.series_data, "O": lists.order, "Series": lists.expansion},
    "Normal": lists.normal,
}
_OF_PACKAGES: dict[str, Function] = {
    **{f"Li{n}": polylogarithms.of_order(n) for n in (2, 3, 4)},
    **dict.fromkeys(("HPL", "H"), polylogarithms.hpl("above")),
    **{"G": polylogarithms.gpl, "Li": polylogarithms.li_of_any_package},
    "MZV": lambda graph, m: polylogarithms.mzv(graph, m),
}
_CONSTANTS = {"I ⅈ": "j", "Pi π": "pi", "E ⅇ": "e", "Degree °": "degree", "EulerGamma": "euler"}
_CONSTANTS |= {"Catalan": "catalan", "GoldenRatio": "phi", "Glaisher": "glaisher"}

LANGUAGE = Language(
    recognizes=lambda text: bool(re.search(r"(?:Log|G|HPL|Sqrt|Zeta)\[", text)),
    grammar=input_form.GRAMMAR,
    functions=_OWN | _OF_PACKAGES,
    constants={
        **{name: named(own) for names, own in _CONSTANTS.items() for name in names.split()},
        **dict.fromkeys(("Infinity", "∞"), lambda graph: graph.infinity),
        **{name: not_finite(name) for name in ("ComplexInfinity", "Indeterminate")},
        "$Failed": lambda graph: graph.null,
        **{
            "True": lambda graph: graph.truth(graph.one),
            "False": lambda graph: graph.truth(graph.zero),
        },
        **{
            "Null": lambda graph: graph.null,
            "▯": _refused("typeset boxes are not read; save InputForm"),
        },
        **{name: _as_value(name) for name in _NO_VARIABLES.split()},
    },
    commands=frozenset(_COMMANDS.split()),
    symbol=_symbol,
    number=input_form.number,
    symbol_in_number=re.compile(r"(?<=[\d.`])[eE]\d*+"),
    scratch=re.compile(r"\$[A-Z].*"),
    protected=frozenset(_OWN),
    integrals=oneloop.NAMES,
    has_listable_arithmetic=True,
)
