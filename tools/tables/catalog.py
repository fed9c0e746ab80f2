"""The facade's catalog and rules, written out for C. csrc/tables/function.h describes them."""

import ast
import inspect
import json
import math
from collections.abc import Callable, Iterable, Iterator
from typing import get_args

from polylogs._contract import parameters, rules
from polylogs._contract.catalog import FUNCTIONS, METHODS
from polylogs._contract.function import Cut, Function, Method
from tools.tables import c_source

#: C has no kernels for complex orders.
_KERNELS = [method for method in METHODS.values() if method.order_kind is not complex]
_TAKES: dict[type, str] = {
    parameters.Point: "NOTHING",
    parameters.HarmonicWord: "WORD",
    parameters.Count: "COUNTS",
    parameters.MaxWeight: "WORDS",
    parameters.Points: "LETTERS",
    parameters.Composition: "COMPOSITION",
    parameters.Invariant: "INVARIANTS",
}
_DOMAINS: dict[object, str] = {
    "real": "REAL_ONLY",
    "complex": "COMPLEX_ONLY",
    "real to complex": "REAL_TO_COMPLEX",
}
_OPERATORS: dict[type, str] = {
    **{ast.BitAnd: "&&", ast.BitOr: "||", ast.BitXor: "!="},
    **{ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.Gt: ">"},
}


def _takes(function: Function) -> str:
    if function.order:
        return "REAL" if float in function.order.kinds else "INTEGER"
    return _TAKES[type(function.parameters[0])]


def _shape(method: Method) -> str:
    if method.function.is_multivariate:
        return "POINTS"
    return "COMPLEX" if method.is_complex else "REAL"


def _domain(function: Function) -> str:
    return _DOMAINS.get(function.domain, "CUT_PLANE")


def _loop(function: Function) -> str:
    value = "double" if function.domain == "real" else "struct parts"
    return f"{function.name}, {function.c_call(False)}, {value}"


def _macro(name: str, items: Iterable[str]) -> str:
    return " \\\n    ".join([f"#define {name}(X)", *(f"X({item})" for item in items)]) + "\n"


def _number(value: float) -> str:
    return f"{'-' * (value < 0)}INFINITY" if math.isinf(value) else str(value)


def _declaration(function: Function) -> str:
    cut, order, own = function.cut or Cut(), function.order, function.built_on or function
    fields = {"name": f'"{function.name}"', "summary": f'"{function.summary}"'}
    fields |= {"takes": f"TAKES_{_takes(function)}", "domain": _domain(function)}
    for method in own.methods.values():
        if method in _KERNELS:
            field = "integer_kernels" if method.order_kind is int else "kernels"
            fields[f"{field}[{method.is_complex:d}]"] = f"KERNEL_{method.name}"
    fields |= {"cut_left": _number(cut.left), "cut_right": _number(cut.right)}
    fields["cut_of_products"] = f"{cut.of_products:d}"
    if order:
        fields |= {"least_order": str(order.least), "most_order": str(order.most)}
        fields["excludes_least"] = f"{order.excludes_least:d}"
    fields |= {"parameters": str(len(function.parameters)), "cost": str(function.cost)}
    if function.has_long:
        fields |= {"has_long": "1", "own_order": "0" if order else function.name.removeprefix("li")}
    if function.is_loop:
        ranges = [p for p in function.parameters if isinstance(p, parameters.Invariant)]
        fields["masses"] = str(sum(p.least == 0 and not p.excludes_least for p in ranges))
    if function.names:
        fields["rows"] = str(len(function.names))
        fields["row_names"] = "(const char *const[])" + c_source.braces(
            map(json.dumps, function.names)
        )
    return c_source.structure(f"static const struct function function_{function.name}", fields)


def _rows(function: Function) -> str:
    prefix = function.name.upper()
    names = ", ".join(f"{prefix}_{name}" for name in (*function.names, "ROWS"))
    return f"enum {{\n{c_source.wrapped(names)}\n}};\n"


def _rule(rule: Callable[..., object]) -> str:
    types = {
        name: get_args(kind)[1] if get_args(kind) else kind.__name__.replace("float", "double")
        for name, kind in inspect.get_annotations(rule).items()
    }

    def translated(node: ast.expr, is_complex: bool = False) -> str:
        match node:
            case ast.Constant(int(value)):
                return f"(struct parts){{{value}, 0}}" if is_complex else f"{value:d}"
            case ast.Name(name):
                return name
            case ast.Compare(ast.Name(name), [operator], [right]) if "parts" in types[name]:
                negation = {ast.Eq: "", ast.NotEq: "!"}[type(operator)]
                return f"{negation}are_equal({name}, {translated(right, is_complex=True)})"
            case ast.Compare(left, [operator], [right]) | ast.BinOp(left, operator, right):
                return f"({translated(left)} {_OPERATORS[type(operator)]} {translated(right)})"
        raise ValueError(f"{rule.__name__} has {ast.unparse(node)}, which has no translation")

    expression = ast.parse(inspect.getsource(rule).rpartition("return ")[2], mode="eval").body
    result, listed = types.pop("return"), ", ".join(f"{t} {name}" for name, t in types.items())
    body = c_source.wrapped(f"return {translated(expression)};")
    return f"static inline {result} {rule.__name__}({listed})\n{{\n{body}\n}}\n"


def files() -> Iterator[tuple[str, str]]:
    functions = FUNCTIONS.values()
    plain = [f for f in functions if not (f.is_table or f.is_multivariate)]
    parts = [
        c_source.header("From catalog.py and rules.py in polylogs/_contract; see function.h.")
        + '#ifndef POLYLOGS_CATALOG_H\n#define POLYLOGS_CATALOG_H\n\n#include "function.h"\n',
        _macro("EACH_KERNEL", (f"{method.name}, {_shape(method)}" for method in _KERNELS)),
        _macro("EACH_FUNCTION", FUNCTIONS),
        _macro(
            "EACH_ELEMENTWISE_FUNCTION", (f"{f.name}, {_takes(f)}, {_domain(f)}" for f in plain)
        ),
        _macro("EACH_LOOP", (_loop(f) for f in functions if f.is_loop)),
        _macro("EACH_SYMBOL", (s for f in functions for s in (*f.c_symbols, *f.long_symbols))),
        "enum { NO_KERNEL, EACH_KERNEL(KERNEL_ID) KERNEL_COUNT };\n",
        *(_rows(function) for function in functions if function.names),
        *map(_declaration, functions),
        _rule(rules.is_mirrored),
        _rule(rules.diverges),
        "#endif\n",
    ]
    yield "csrc/tables/catalog.h", "\n".join(parts)
