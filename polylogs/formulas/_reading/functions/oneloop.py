"""One-loop integrals, as LoopTools and FeynCalc write them. Both order the arguments as we do."""

import re
from collections.abc import Sequence
from fractions import Fraction

from polylogs._contract.oneloop_names import MOST_RANK, rank_of
from polylogs.formulas._errors import Refusal
from polylogs.formulas._graph.operations.oneloop import is_offered
from polylogs.formulas._reading.functions.builder import Builder

_NAMED = "A0 A00 B0 B1 B00 B11 B001 B111 DB0 DB1 DB00 DB11 DB001 C0 D0 E0 F0"
NAMES = frozenset([*_NAMED.split(), *(f"{letter}0i" for letter in "ABCDEF"), "PaVe"])
#: These tell LoopTools to give other values.
SETTINGS = frozenset(["SetMudim", "SetDelta", "SetLambda", "SetUVDiv", "SetMinMass"])
#: Symbols of FeynCalc and FormCalc that depend on eps.
DIMENSIONS = frozenset(["D", "Epsilon", "EpsilonUV", "EpsilonIR", "Dminus4"])

#: FeynCalc's options say how it rewrites an integral, and leave the value as it is.
_OPTIONS = "PaVeAutoOrder", "PaVeAutoReduce", "BReduce", "B0Unique", "B0Real", "A0ToB0"
_IDENTIFIER = re.compile(r"(d(?=bb)|)([a-f])\2([0-9]+)")
#: A00 and A0000 are m A0/D and m^2 A0/(D (D + 2)). These factors are a (1 + b eps), for (a, b).
_TADPOLES = {"A00": (Fraction(1, 4), Fraction(1, 2)), "A0000": (Fraction(1, 24), Fraction(5, 6))}


def fits(name: str, count: int) -> bool:
    """Whether that is the name of an integral with so many arguments."""
    return name in NAMES - {"PaVe"} and count == _count(name.rstrip("01i")[-1]) + ("i" in name)


def integral(graph: Builder, head: str, given: Sequence[int], mu2: int) -> int:
    """The value of a call of one of NAMES."""
    name, arguments = _coefficient(graph, head, _without_options(graph, given))
    letter, pole = name.rstrip("0123456789")[-1], graph.conventions.pole
    if not (is_offered(name) or name in _TADPOLES):
        raise Refusal(_why_not(name, letter))
    if len(arguments) != _count(letter):
        raise Refusal(f"it takes {_count(letter)} momenta and masses, not {len(arguments)}")
    check_invariants(graph, arguments)
    if name not in _TADPOLES:
        return graph.call("oneloop", *arguments, mu2, data=(name, pole))
    (a, b), (m,) = _TADPOLES[name], arguments
    scalar = graph.call("oneloop", m, mu2, data=("A0", pole))
    # The pole of A0 is m/eps.
    bracket = graph.sum((scalar, m), (1, 0 if pole else b))
    return graph.product((graph.number(a), m, bracket), (1, rank_of(name) // 2, 1))


def check_invariants(graph: Builder, arguments: Sequence[int]) -> None:
    for argument in map(graph.checked, arguments):
        if graph.nodes[argument].operation == "series":
            raise Refusal("it is not expanded in a series")
        if not graph.is_number(argument):
            raise Refusal("each momentum and mass must be a number")


def _count(letter: str) -> int:
    """A mass for each line, and a momentum for each pair of lines."""
    lines = "ABCDEF".index(letter) + 1
    return lines * (lines + 1) // 2


def _without_options(graph: Builder, given: Sequence[int]) -> list[int]:
    arguments = [*given]
    while arguments and (rule := graph.nodes[arguments[-1]]).operation == "rule":
        if rule.data.rpartition("`")[2] not in _OPTIONS:
            raise Refusal(f"the option {rule.data} is not known")
        arguments.pop()
    return arguments


def _coefficient(graph: Builder, head: str, given: list[int]) -> tuple[str, list[int]]:
    """Our name for it, and its momenta and masses."""
    if head == "PaVe":
        return _of_pave(graph, given)
    if not head.endswith("i"):
        return head, given
    first = given[0] if given else graph.zero
    operation, _, symbol = graph.nodes[first]
    found = _IDENTIFIER.fullmatch(symbol) if operation == "variable" else None
    if not found or found[2] != head[0].lower():
        example = 2 * head[0].lower()
        raise graph.needs(f"its first argument must name a coefficient, such as {example}0", first)
    return (found[1] + found[2]).upper() + "".join(sorted(found[3])), given[1:]


def _of_pave(graph: Builder, given: list[int]) -> tuple[str, list[int]]:
    if len(given) < 3:
        raise Refusal("it takes indices, a list of momenta and a list of masses")
    momenta, masses = graph.listed(given[-2], "the momenta"), graph.listed(given[-1], "the masses")
    if not 1 <= len(masses) <= 6:
        raise Refusal(f"an integral with {len(masses)} masses is not offered")
    indices = sorted(graph.integer(own, "each index", range(len(masses))) for own in given[:-2])
    return "ABCDEF"[len(masses) - 1] + "".join(map(str, indices)), [*momenta, *masses]


def _why_not(name: str, letter: str) -> str:
    if letter > "D":
        return f"{name} is not offered; the integrals have up to four lines"
    if name.startswith("DB"):
        return f"{name} is not offered; the derivatives are DB0, DB1 and DB00"
    if rank_of(name) > MOST_RANK:
        return f"{name} is not offered; the ranks go up to {MOST_RANK}"
    return f"there is no coefficient {name}"
