"""Letters and roots as Mathematica writes them, to name them by."""

from collections.abc import Sequence
from fractions import Fraction

from polylogs.formulas._graph.nodes import Node, Rational, reachable

_CONSTANTS = {"j": "I", "pi": "Pi", "e": "E", "euler": "EulerGamma"}
_MAX_CHARACTERS = 100


def text_of(nodes: Sequence[Node], root: int, limit: int = _MAX_CHARACTERS) -> str:
    """Past the limit it ends in dots. A function that no letter may have gets its own name."""
    texts: dict[int, str] = {}

    def factor(node: int) -> str:
        return f"({texts[node]})" if nodes[node].operation in ("sum", "product") else texts[node]

    for node in reachable(nodes, [root]):
        operation, arguments, data = nodes[node]
        if operation == "sum":
            inner = (factor(a) if nodes[a].operation == "sum" else texts[a] for a in arguments)
            text = _sum(["", *inner], data)
        elif operation == "product":
            text = _product([*map(factor, arguments)], data)
        elif operation == "constant":
            text = _CONSTANTS.get(data, f"Zeta[{data}]" if isinstance(data, int) else data.title())
        elif arguments:
            text = f"{operation.title()}[{', '.join(map(texts.__getitem__, arguments))}]"
        else:
            text = str(data)
        texts[node] = text if len(text) <= limit else f"{text[:limit]}..."
    return texts[root]


def _sum(terms: Sequence[str], coefficients: Sequence[Rational]) -> str:
    text = ""
    for term, coefficient in zip(terms, coefficients, strict=True):
        size = abs(Fraction(coefficient))
        if term.startswith("1/") and size.denominator == 1:
            term = f"{size}{term[1:]}"
        elif size != 1 or not term:
            term = f"{size}*{term}".removesuffix("*")
        text += f" {'-' if coefficient < 0 else '+'} {term}" * bool(coefficient)
    return text[3:] if text[1] == "+" else f"-{text[3:]}"


def _product(factors: Sequence[str], exponents: Sequence[int]) -> str:
    powers = [f"{f}^{abs(e)}".removesuffix("^1") for f, e in zip(factors, exponents, strict=True)]
    above = "*".join(own for own, e in zip(powers, exponents, strict=True) if e > 0)
    return "/".join([above or "1", *(p for p, e in zip(powers, exponents, strict=True) if e < 0)])
