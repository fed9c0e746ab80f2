"""The functions and constants of each language, with its conventions, as nodes of the graph."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from typing import Literal, TypeAlias

from polylogs._contract.words import expand
from polylogs.formulas._errors import Refusal
from polylogs.formulas._graph.graph import Graph
from polylogs.formulas._graph.nodes import Rational
from polylogs.formulas._source import Syntax

LiOrder: TypeAlias = Literal["ascending", "descending"]

_MAX_WEIGHT = 32
_MAX_FACTORIAL = 20_000
_ORDERS = range(-100, 1 << 53)

#: Mathematica's functions that are not offered, and that no one uses as an indexed symbol.
_SPECIAL_FUNCTION = re.compile(
    r"(?:Airy|Bessel|Elliptic|Erf|Hypergeometric|Legendre|Bernoulli|Harmonic|Stieltjes|Dirichlet)\w*"
    r"|\w*Gamma|\w+Integral\w*|\w+Zeta|Beta|Binomial|Pochhammer|LerchPhi|ProductLog|Root"
    r"|Floor|Ceiling|Round|Mod|Min|Max|Sign|UnitStep|HeavisideTheta|KroneckerDelta|DirectedInfinity"
)


@dataclass(frozen=True)
class Conventions:
    """What the caller has said of those in which packages differ."""

    li_order: LiOrder | None = None
    regularize: bool = False
    #: The sign of i0 for some letters of G, and for all the others. 0 stands for z (1 - i0).
    signs: Mapping[int, int] = field(default_factory=dict)
    other_sign: int = 0


@dataclass(frozen=True)
class _Function:
    #: From the nodes of the arguments.
    build: Callable[..., int]
    least: int = 1
    most: int = 1


class Vocabulary:
    def __init__(self, graph: Graph, syntax: Syntax, conventions: Conventions) -> None:
        self._graph, self._conventions = graph, conventions
        self._is_ginac = syntax == "ginac"
        self._functions = self._of_ginac() if self._is_ginac else self._of_mathematica()
        self._constants = self._named_numbers()
        #: Mathematica has no multiple Li of its own, and its packages differ.
        self.has_guessed_li_order = False

    def constant(self, name: str) -> int | None:
        if not self._is_ginac:
            if name in ("Infinity", "∞", "ComplexInfinity", "Indeterminate", "Null", "$Failed"):
                raise Refusal(f"{name} is not a finite number")
            if name in ("Log", "Sqrt", "Exp", "PolyLog", "Zeta", "HPL", "Sin", "Cos", "Tan"):
                raise Refusal(f"{name} needs its arguments in square brackets")
        return self._constants.get(name)

    def call(self, name: str, arguments: Sequence[int]) -> int | None:
        """None if it is no function of the language."""
        function = self._functions.get(name)
        if function is None or (name in ("G", "H") and len(arguments) == 1):
            return None
        if not function.least <= len(arguments) <= function.most:
            counts = " to ".join(map(str, sorted({function.least, function.most})))
            raise Refusal(f"{name} takes {counts} arguments, not {len(arguments)}")
        try:
            return function.build(*arguments)
        except Refusal as refusal:
            raise Refusal(f"{name}: {refusal}") from None

    def indexed_symbol(self, name: str, arguments: Sequence[int]) -> str | None:
        """The name of a variable such as v[2], or j[family,1,0,1] for an integral of a family."""
        indices = [self._graph.nodes[argument] for argument in arguments]
        if self._is_ginac or not indices or _SPECIAL_FUNCTION.fullmatch(name):
            return None
        is_named = len(indices) > 3 or name == "Subscript"
        for place, (operation, _, data) in enumerate(indices):
            is_whole = operation == "number" and isinstance(data, int) and abs(data) < 1 << 63
            may_be_name = is_named and (place == 0 or name == "Subscript")
            is_name = operation == "variable" and may_be_name and "[" not in data
            if not (is_whole or is_name or operation == "string"):
                return None
        return f"{name}[{','.join(str(index.data) for index in indices)}]"

    def replaced(self, root: int, replacements: Mapping[int, int]) -> int:
        return self._graph.replaced(root, replacements, self._conventions.signs)

    def _named_numbers(self) -> dict[str, int]:
        graph = self._graph
        named = partial(graph.node, "constant", ())
        common = {"I": graph.i, "Pi": named("pi"), "π": named("pi"), "Catalan": named("catalan")}
        if self._is_ginac:
            return common | {"Euler": named("euler")}
        return {
            **common,
            **dict.fromkeys(("E", "ⅇ"), named("e")),
            **dict.fromkeys(("Degree", "°"), named("degree")),
            **{"ⅈ": graph.i, "EulerGamma": named("euler"), "GoldenRatio": named("phi")},
            "Glaisher": named("glaisher"),
        }

    def _elementary(self) -> dict[str, Callable[[int], int]]:
        """Under GiNaC's names. What follows from the others has its cuts from them."""
        graph = self._graph

        def primitive(name: str) -> Callable[[int], int]:
            return lambda z: graph.call(name, (z,))

        def rotated(name: str) -> Callable[[int], int]:
            return lambda z: self._over(graph.call(name, (self._times(graph.i, z),)), graph.i)

        names = "exp log sin cos tan sinh cosh tanh asin acos acosh atanh abs conjugate"
        return {
            **{name: primitive(name) for name in names.split()},
            **{"real_part": primitive("real"), "imag_part": primitive("imag"), "sqrt": graph.sqrt},
            **{"atan": rotated("atanh"), "asinh": rotated("asin")},
        }

    def _of_ginac(self) -> dict[str, _Function]:
        graph = self._graph
        return {
            **{name: _Function(build) for name, build in self._elementary().items()},
            **dict.fromkeys(("pow", "power"), _Function(graph.power, 2, 2)),
            "ln": _Function(self._log),
            "atan2": _Function(lambda y, x: self._angle(x, y), 2, 2),
            "factorial": _Function(self._factorial),
            "evalf": _Function(lambda value: value),
            "Li2": _Function(partial(self._li, graph.number(2))),
            "Li3": _Function(partial(self._li, graph.number(3))),
            "Li": _Function(self._li, 2, 2),
            "S": _Function(self._nielsen, 3, 3),
            "H": _Function(partial(self._hpl, None), 2, _MAX_WEIGHT + 1),
            "G": _Function(self._gpl, 2, _MAX_WEIGHT + 1),
            "zeta": _Function(self._zeta, 1, 2),
        }

    def _of_mathematica(self) -> dict[str, _Function]:
        graph, known, one = self._graph, self._elementary(), self._graph.number(1)
        unary = {name.capitalize(): known[name] for name in ("exp", "sqrt", "abs", "conjugate")}
        unary |= {"Re": known["real_part"], "Im": known["imag_part"]}
        for name, reciprocal in ("sin", "Csc"), ("cos", "Sec"), ("tan", "Cot"):
            for h in "", "h":
                direct, inverse = known[name + h], known[f"a{name}{h}"]
                unary[f"{name.capitalize()}{h}"] = direct
                unary[f"Arc{name.capitalize()}{h}"] = inverse
                unary[f"{reciprocal}{h}"] = _composed(partial(self._over, one), direct)
                unary[f"Arc{reciprocal}{h}"] = _composed(inverse, partial(self._over, one))
        unary |= {
            "Arg": _composed(known["imag_part"], self._log),
            "Log2": partial(self._log, graph.number(2)),
            "Log10": partial(self._log, graph.number(10)),
            "Minus": lambda z: graph.sum((z,), (-1,)),
            "Factorial": self._factorial,
            "Zeta": self._zeta,
        }
        many = 1 << 62
        unchanged = "N Normal Expand Factor Together Simplify FullSimplify Hold HoldForm Evaluate"
        return {
            **{name: _Function(build) for name, build in unary.items()},
            **dict.fromkeys(unchanged.split(), _Function(lambda value, *_: value)),
            "N": _Function(lambda value, *_: value, 1, 2),
            "Log": _Function(self._log, 1, 2),
            "ArcTan": _Function(lambda *z: self._angle(*z) if z[1:] else known["atan"](*z), 1, 2),
            "Plus": _Function(lambda *terms: graph.sum(terms, [1] * len(terms)), 0, many),
            "Times": _Function(self._times, 0, many),
            "List": _Function(lambda *items: graph.list_of(items), 0, many),
            "Power": _Function(graph.power, 2, 2),
            **dict.fromkeys(("Rational", "Divide"), _Function(self._over, 2, 2)),
            "Subtract": _Function(lambda *terms: graph.sum(terms, (1, -1)), 2, 2),
            "Complex": _Function(self._complex, 2, 2),
            "Part": _Function(self._part, 2, many),
            "ReplaceAll": _Function(self._replace, 2, 2),
            "ReplaceRepeated": _Function(self._replace_repeatedly, 2, 2),
            "SeriesData": _Function(self._series, 6, 6),
            "PolyLog": _Function(
                lambda *a: self._nielsen(*a) if a[2:] else self._polylog(*a), 2, 3
            ),
            "Li": _Function(self._li, 2, 2),
            **dict.fromkeys(
                ("HPL", "H"), _Function(partial(self._hpl, "above"), 2, _MAX_WEIGHT + 1)
            ),
            "G": _Function(self._gpl, 2, _MAX_WEIGHT + 1),
            "MZV": _Function(self._zeta),
        }

    def _times(self, *factors: int) -> int:
        return self._graph.product(factors, [1] * len(factors))

    def _over(self, numerator: int, denominator: int) -> int:
        return self._graph.product((numerator, denominator), (1, -1))

    def _complex(self, x: int, y: int) -> int:
        return self._graph.sum((x, self._times(self._graph.i, y)), (1, 1))

    def _log(self, *base_and_z: int) -> int:
        logs = [self._graph.call("log", (z,)) for z in reversed(base_and_z)]
        return self._over(*logs) if logs[1:] else logs[0]

    def _angle(self, x: int, y: int) -> int:
        return self._graph.call("angle", (x, y))

    def _integer(self, node: int, what: str, valid: range) -> int:
        value = self._graph.rational(node)
        if not (isinstance(value, int) and value in valid):
            raise Refusal(f"{what} must be an integer from {valid[0]} to {valid[-1]}")
        return value

    def _as_list(self, nodes: Sequence[int]) -> Sequence[int]:
        """The items of {a, b}, or those written without the braces."""
        items = self._graph.items(nodes[0]) if len(nodes) == 1 else None
        if len(nodes if items is None else items) > _MAX_WEIGHT:
            raise _too_heavy()
        return nodes if items is None else items

    def _indices(self, nodes: Sequence[int], least: int) -> tuple[int, ...]:
        valid = range(least, _MAX_WEIGHT + 1)
        indices = tuple(self._integer(node, "each index", valid) for node in self._as_list(nodes))
        if sum(max(abs(index), 1) for index in indices) > _MAX_WEIGHT:
            raise _too_heavy()
        return indices

    def _factorial(self, n: int) -> int:
        valid = range(_MAX_FACTORIAL + 1)
        return self._graph.number(math.factorial(self._integer(n, "its argument", valid)))

    def _polylog(self, order: int, z: int) -> int:
        value = self._graph.rational(order)
        if value is None or not _ORDERS.start <= value < _ORDERS.stop:
            raise Refusal("the order must be a rational number from -100 to 2^53")
        return self._graph.call("polylog", (z,), value)

    def _nielsen(self, n: int, p: int, z: int) -> int:
        zeros, ones = self._indices((n, p), 1)
        return self._graph.call("hpl", (z,), ((0,) * zeros + (1,) * ones, None))

    def _hpl(self, side: str | None, *arguments: int) -> int:
        word = expand(self._indices(arguments[:-1], -_MAX_WEIGHT), "a word")
        if not word:
            return self._graph.number(1)
        return self._graph.call("hpl", arguments[-1:], (word, side))

    def _gpl(self, *arguments: int) -> int:
        graph, conventions = self._graph, self._conventions
        has_signs = len(arguments) == 3 and graph.items(arguments[1]) is not None
        letters = self._as_list(arguments[:1] if has_signs else arguments[:-1])
        signs = [conventions.signs.get(letter, conventions.other_sign) for letter in letters]
        if has_signs:
            stated = self._as_list(arguments[1:2])
            signs = [self._integer(sign, "each sign", range(-1, 2)) or 1 for sign in stated]
        if len(signs) != len(letters) or any(graph.items(a) is not None for a in letters):
            raise Refusal("it takes its letters, perhaps a list of as many signs, and its argument")
        if not letters:
            return graph.number(1)
        data = tuple(signs), conventions.regularize
        return graph.call("gpl", (*letters, arguments[-1]), data)

    def _li(self, m: int, x: int) -> int:
        if self._graph.items(m) is None:
            return self._polylog(m, x)
        order, indices, points = (
            self._conventions.li_order,
            self._indices([m], 1),
            self._as_list([x]),
        )
        if not (order or self._is_ginac) and (indices, points) != (indices[::-1], points[::-1]):
            self.has_guessed_li_order = True
        step = -1 if order == "ascending" else 1
        return self._multiple(indices[::step], points[::step])

    def _multiple(self, m: Sequence[int], x: Sequence[int]) -> int:
        if len(m) != len(x):
            raise Refusal(f"it has {len(m)} indices, but {len(x)} arguments")
        if len(m) < 2:
            return self._graph.call("polylog", x, m[0]) if m else self._graph.number(1)
        return self._graph.call("multiple_polylog", x, tuple(m))

    def _zeta(self, m: int, signs: int | None = None) -> int:
        graph = self._graph
        if signs is None and graph.items(m) is None:
            return graph.node("constant", (), self._integer(m, "its argument", range(2, 10_001)))
        # For the HPL package, a negative index makes its sum alternate.
        indices = self._indices([m], 1 if self._is_ginac else -_MAX_WEIGHT)
        stated = indices if signs is None else self._indices([signs], -_MAX_WEIGHT)
        if 0 in indices:
            raise Refusal("an index is 0")
        x = [graph.number(-1 if sign < 0 else 1) for sign in stated]
        return self._multiple([abs(index) for index in indices], x)

    def _part(self, whole: int, *places: int) -> int:
        for place in places:
            items = self._graph.items(whole)
            if not items:
                raise Refusal("this is no list with items")
            index = self._integer(place, "the index", range(-len(items), len(items) + 1))
            if not index:
                raise Refusal("the first item is 1, not 0")
            whole = items[index - (index > 0)]
        return whole

    def _replace(self, value: int, rules: int) -> int:
        graph, replacements = self._graph, {}
        items = graph.items(rules)
        graph.spend(len(items or ()))
        for rule in reversed((rules,) if items is None else items):
            operation, sides, _ = graph.nodes[rule]
            # Mathematica would look for a sum or a product inside longer ones too.
            kind = graph.nodes[sides[1]].operation if operation == "rule" and sides[1:] else None
            if kind in (None, "sum", "product", "number"):
                raise Refusal("each rule must replace a symbol or a call, without patterns")
            replacements[sides[1]] = sides[0]
        return self.replaced(value, replacements)

    def _replace_repeatedly(self, value: int, rules: int) -> int:
        while (new := self._replace(value, rules)) != value:
            value = new
        return value

    def _series(self, x: int, origin: int, listed: int, first: int, _: int, steps: int) -> int:
        """Without its O(x^n), as Normal gives it."""
        graph, coefficients = self._graph, self._graph.items(listed)
        if coefficients is None:
            raise Refusal("its third argument must be a list")
        start = self._integer(first, "the first power", range(-10_000, 10_001))
        denominator = self._integer(steps, "the denominator", range(1, 10_001))
        distance = graph.sum((x, origin), (1, -1))
        terms = []
        for power, coefficient in enumerate(coefficients, start):
            exponent: Rational = Fraction(power, denominator)
            terms.append(self._times(coefficient, graph.power(distance, graph.number(exponent))))
        graph.spend(4 * len(terms))
        return graph.sum(terms, [1] * len(terms))


def _composed(outer: Callable[[int], int], inner: Callable[[int], int]) -> Callable[[int], int]:
    return lambda z: outer(inner(z))


def _too_heavy() -> Refusal:
    return Refusal(f"the weight is past the limit of {_MAX_WEIGHT}")
