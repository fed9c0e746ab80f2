"""Elementary functions. What follows from the others has its cuts from them."""

from collections.abc import Callable
from fractions import Fraction
from typing import TypeAlias

from polylogs.formulas._reading.functions.builder import Builder

Unary: TypeAlias = Callable[[Builder, int], int]


def primitive(operation: str) -> Unary:
    return lambda graph, z: graph.call(operation, z)


def _rotated(operation: str) -> Unary:
    return lambda graph, z: graph.over(graph.call(operation, graph.times(graph.i, z)), graph.i)


def reciprocal(function: Unary) -> Unary:
    return lambda graph, z: graph.over(graph.one, function(graph, z))


def of_reciprocal(function: Unary) -> Unary:
    return lambda graph, z: function(graph, graph.over(graph.one, z))


def unchanged(graph: Builder, value: int) -> int:
    return value


def sqrt(graph: Builder, z: int) -> int:
    return graph.sqrt(z)


def power(graph: Builder, base: int, exponent: int) -> int:
    return graph.power(base, exponent)


def quotient(graph: Builder, a: int, b: int) -> int:
    return graph.over(a, b)


def complex_number(graph: Builder, x: int, y: int) -> int:
    return graph.plus(x, graph.times(graph.i, y))


def log(graph: Builder, base: int, z: int | None = None) -> int:
    return graph.call("log", base) if z is None else graph.over(log(graph, z), log(graph, base))


def log_to(base: int) -> Unary:
    return lambda graph, z: log(graph, graph.number(base), z)


def atan2(graph: Builder, y: int, x: int) -> int:
    return graph.call("angle", x, y)


def _at_zero(value: Callable[[Builder], int], function: Unary) -> Unary:
    """For a function whose formula has no value there."""

    def whole(graph: Builder, z: int) -> int:
        if z == graph.zero:
            return value(graph)
        if not graph.is_number(z):
            is_list = graph.items(z) is not None
            return (
                graph.by_item(lambda own: whole(graph, own), z) if is_list else function(graph, z)
            )
        return graph.choice(graph.call("equal", z, graph.zero), value(graph), function(graph, z))

    return whole


def _right_angle(graph: Builder) -> int:
    return graph.sum([graph.constant("pi")], [Fraction(1, 2)])


_PRIMITIVE = "exp log sin cos tan sinh cosh tanh asin acos acosh atanh abs conjugate"
#: Under their names in C.
UNARY: dict[str, Unary] = {
    **{name: primitive(name) for name in _PRIMITIVE.split()},
    **{"sqrt": sqrt, "atan": _rotated("atanh"), "asinh": _rotated("asin")},
}
real, imag = primitive("real"), primitive("imag")
arg = _at_zero(lambda graph: graph.zero, lambda graph, z: imag(graph, log(graph, z)))
sign = _at_zero(lambda graph: graph.zero, lambda graph, z: graph.over(z, graph.call("abs", z)))
acot = _at_zero(_right_angle, of_reciprocal(UNARY["atan"]))
acoth = _at_zero(lambda g: g.times(g.i, _right_angle(g)), of_reciprocal(UNARY["atanh"]))
