"""Rules, and functions that are applied to the items of a list.

Mathematica replaces what is written, after its own simplifications. A graph has others, so a rule
is refused wherever the two could differ.
"""

from collections.abc import Callable, Iterator, Sequence

from polylogs.formulas._errors import IsCode, NeedsValue, Refusal
from polylogs.formulas._graph.nodes import reachable
from polylogs.formulas._reading.functions.builder import Builder
from polylogs.formulas._reading.meaning.renewal import refreshed, replaced
from polylogs.formulas._reading.meaning.scope import Scope
from polylogs.formulas._reading.meaning.steps import Step, each

#: Heads that are there without being written.
_IMPLIED = frozenset(
    ["Plus", "Times", "Power", "List", "Rule", "Complex", "Rational", "Integer", "Real"]
)
#: The calls that a rule may replace, and the words by which they arise as a part of another.
_REPLACEABLE = {
    "log": {"Arg", "Log2", "Log10", "Series", "SeriesData", "O"},
    "polylog": {"Zeta", "MZV", "Series", "SeriesData", "O"},
    "gpl": set[str](),
    "hpl": {"plus", "minus"},
    "multiple_polylog": set[str](),
    "constant": set[str](),
}
_REWRITING = {"N", "Expand", "ExpandAll", "Factor", "Together", "Simplify", "FullSimplify"}
_ARITHMETIC = "number", "variable", "sum", "product"


def _replace(scope: Scope, value: int, rules: int) -> Step:
    graph = scope.graph
    rules = yield refreshed(scope, rules)
    if (lists := graph.items(rules)) and all(graph.items(own) is not None for own in lists):
        return graph.list_of((yield from each(_replace(scope, value, own) for own in lists)))
    items = graph.items(rules)
    graph.spend(len(items or ()))
    sides = {}
    for rule in reversed((rules,) if items is None else items):
        operation, pair, label = graph.nodes[rule]
        if operation != "rule":
            raise graph.needs("what follows /. must be rules", rule)
        if len(pair) == 1:
            # A function that only rewrites its argument has no formula in it.
            fault = IsCode if graph.nodes[value].operation == "variable" else NeedsValue
            raise fault(f"the rule for {label} must be for a symbol, and have no pattern")
        sides[pair[1]] = pair[0]
    return (yield replaced(scope, value, dict(_replacements(scope, value, sides))))


def _replacements(scope: Scope, root: int, sides: dict[int, int]) -> Iterator[tuple[int, int]]:
    graph = scope.graph
    inside = reachable(graph.nodes, [root])
    graph.spend(len(inside) // 4)
    calls, symbols = {}, set()
    for left, right in sides.items():
        operation, arguments, data = graph.nodes[left]
        if operation == "unevaluated":
            calls[data[0], arguments] = right
            continue
        if operation == "variable":
            symbols.add(data)
        elif operation != "string" and not _is_plain(scope, left, inside):
            raise Refusal(
                "a rule must be for a symbol, or for a call that cannot be written another way"
            )
        yield left, right
    hidden = {*_IMPLIED, *(symbols & scope.language.functions.keys() & scope.session.heads)}
    for node in inside:
        operation, arguments, data = graph.nodes[node]
        if operation == "function" and isinstance(data, int):
            raise Refusal("a rule is not applied inside a pure function")
        if operation == "unevaluated" and (data[0], arguments) in calls:
            yield node, calls[data[0], arguments]
        elif operation == "unevaluated":
            hidden |= {data[0]} & symbols
        elif node in scope.session.indexed and node not in sides:
            name, indices = scope.session.indexed[node]
            hidden |= {name, *(graph.nodes[index].data for index in indices)} & symbols
    for name in sorted(symbols & hidden):
        raise Refusal(
            f"a rule for {name} is not followed, as that is the name of a function or an index"
        )


def _is_plain(scope: Scope, left: int, inside: Sequence[int]) -> bool:
    """Whether a call is in the graph just where it would be in Mathematica's expression."""
    graph = scope.graph
    operation, _, data = graph.nodes[left]
    if operation not in _REPLACEABLE or scope.definitions.words & (
        _REPLACEABLE[operation] | _REWRITING
    ):
        return False
    if len(scope.session.spellings.get(left, ())) != 1 or (
        operation == "constant" and not _is_odd_zeta(data)
    ):
        return False
    holders, is_constant = {left}, left not in graph.varying
    for node in inside:
        own, parts, order = graph.nodes[node]
        if not holders.isdisjoint(parts):
            holders.add(node)
            if own in ("exp", "power"):
                return False  # Exp[Log[x]] is x.
        if own == "polylog" and operation == "log" and order == 1:
            return False
        is_alike = own == operation or (is_constant and own in ("polylog", "polygamma"))
        if is_alike and not _has_plain_arguments(graph, node):
            return False
    return operation == "constant" or _has_plain_arguments(graph, left)


def _is_odd_zeta(name: object) -> bool:
    return isinstance(name, int) and name > 1 and name % 2 == 1


def _has_plain_arguments(graph: Builder, call: int) -> bool:
    """Mathematica rewrites Log[Sqrt[x]^2], Log[1/2] and PolyLog[3, 1]."""
    operation, arguments, _ = graph.nodes[call]
    if call not in graph.varying and operation in ("log", "polylog", "polygamma"):
        value = graph.rational(arguments[0])
        return operation == "log" and isinstance(value, int) and value > 0
    nodes = reachable(graph.nodes, arguments)
    graph.spend(len(nodes) // 4)
    return all(graph.nodes[node].operation in _ARITHMETIC or node == graph.i for node in nodes)


def _replace_repeatedly(scope: Scope, value: int, rules: int) -> Step:
    if any(map(scope.graph.items, scope.graph.items(rules) or ())):
        raise Refusal("what follows //. must be rules, and no lists of them")
    while (new := (yield _replace(scope, value, rules))) != value:
        value = new
    return value


def _map(scope: Scope, function: int, whole: int) -> Step:
    items = scope.graph.listed(whole, "what it is mapped over")
    return scope.graph.list_of((yield from each(scope.applied(function, [own]) for own in items)))


def _apply(scope: Scope, function: int, whole: int) -> Step:
    return scope.applied(function, scope.graph.listed(whole, "what it is applied to"))


PROCEDURES: dict[str, Callable[..., Step]] = {
    "ReplaceAll": _replace,
    "ReplaceRepeated": _replace_repeatedly,
    "ReleaseHold": lambda scope, value: refreshed(scope, value),
    "Map": _map,
    "Apply": _apply,
}
