"""A formula: its variables and its items, and the way from the caller's values to its own."""

import math
import operator
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial, wraps
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from polylogs._call import operands
from polylogs._call.containers import dispatch
from polylogs._contract.arrays import Array, Foreign
from polylogs._contract.notices import warn
from polylogs._contract.tape import HasTape
from polylogs._contract.words import USUAL_MAX_WEIGHT, integer
from polylogs._registry.registry import chosen, quick, registry
from polylogs.formulas._algebra.calculus import coefficient_of, differentiated
from polylogs.formulas._algebra.rules import of_number, rules_of
from polylogs.formulas._algebra.substitution import substituted
from polylogs.formulas._algebra.workspace import Expression, Workspace
from polylogs.formulas._frameworks import has_tracer
from polylogs.formulas._frameworks.in_scipy import integrand
from polylogs.formulas._graph.nodes import Node, reachable, value_of
from polylogs.formulas._graph.operations.record import Number
from polylogs.formulas._keywords import KEYWORDS, Request, check_spare, request_of
from polylogs.formulas._names import as_keyword, by_spelling, spellings, variable_name
from polylogs.formulas._origin import Origin
from polylogs.formulas._running.doubles import Doubles, Plan
from polylogs.formulas._running.ladder import Ladder, Rung

if TYPE_CHECKING:
    from polylogs.formulas._frameworks.in_jax import InJax
    from polylogs.formulas._running.precise import Precise

_Call = TypeVar("_Call", bound=Callable[..., object])

_PICKLE_VERSION = 3
_LIKE_INTEGRAL = re.compile(r"(A00?|A0i|D?B[01]+|[BCD]0i?)\[|(?:Loop|TSIL)\w+[\[(]")


def _about_integral(variable: str) -> str:
    """Advice, if its name is like the call of an integral."""
    if not (found := _LIKE_INTEGRAL.match(variable)):
        return ""
    kind, option = ("one-loop", "mu2") if found[1] else ("loop", "qq")
    advice = f"to read it as a {kind} integral, pass {option}=1 or --{option} 1"
    return f" ({advice}, and give it all its arguments)"


def _with_quick_entry(call: _Call) -> _Call:
    """Python compares each variable's name with every keyword's, which costs more than a point.

    So the entry is asked first. It declines any keyword as a spare variable.
    """

    @wraps(call)
    def first(self: "Formula", values: Foreign = None, /, **named: Foreign) -> object:
        backend = named.pop("backend", None)
        entry = self._quick.get(quick[chosen() if backend is None else str(backend)].formula)
        if entry and (values is None or not named):
            value = entry(named if values is None else values)
            if value is not NotImplemented:
                return value
        return call(self, values, backend=backend, **named)

    return cast(_Call, first)


class Formula(Ladder, HasTape):
    """An expression, or a list of them, that can be evaluated. `parse` and `read` make them.

    A list has a length, and its items are formulas: by position, or by the left side of a rule.
    """

    _noun = "a formula"
    #: For the quick entry of each backend that has served it: that entry, given all but the values.
    _quick: Mapping[object, Callable[[object], object]] = MappingProxyType({})

    def __init__(self, nodes: Sequence[Node], root: int, origin: Origin) -> None:
        self._nodes, self._root, self._origin = nodes, value_of(nodes, root), origin
        #: The root with the label of its rule, and the remainders of its series.
        self._whole = root

    @cached_property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, sorted."""
        nodes, known = self._nodes, self._origin.text.variables
        found, fresh = set[int](), {self._root}
        while fresh:
            found |= fresh
            inner = (a for node in fresh if node not in known for a in nodes[node].arguments)
            fresh = {value_of(nodes, argument) for argument in inner} - found
        names = frozenset(nodes[node].data for node in found if nodes[node].operation == "variable")
        known[self._root] = names = names.union(*(known[node] for node in found if node in known))
        return tuple(sorted(names, key=_natural))

    @property
    def shape(self) -> tuple[int, ...]:
        """The axes that a list puts in front of those of the points."""
        return self._layout[0]

    @property
    def labels(self) -> tuple[str | None, ...]:
        """For each item of a list, the left side of its rule, or None."""
        items = map(self._nodes.__getitem__, self._items or ())
        return tuple(item.data if item.operation == "rule" else None for item in items)

    @_with_quick_entry
    def __call__(
        self,
        values: Mapping[str, object] | None = None,
        /,
        *,
        digits: int | None = None,
        tolerance: float | None = None,
        backend: str | None = None,
        workers: int | None = None,
        **named: object,
    ) -> Any:
        """The complex value at each point.

        Parameters
        ----------
        values, **named : scalars, arrays or containers
            For the variables. They broadcast. Names such as "v[2]" go in the mapping. An mpmath
            number, a Fraction or a string gives mpmath numbers, right to the working precision.
            A value that JAX traces gives a JAX array.
        digits : int, optional
            Take the values exactly, and give mpmath numbers with this many right digits.
        tolerance : float, optional
            Where the estimated error is above this fraction of the value, compute it again at a
            higher precision.
        backend, workers : optional
            The name of a backend, and the number of threads.

        Examples
        --------
        >>> from polylogs import formulas
        >>> formulas.parse("Log[x] + v[2]")({"v[2]": 1}, x=[1, -1])
        array([1.+0.j        , 1.+3.14159265j])
        """
        request = request_of(workers, digits, tolerance, with_errors=False)
        return self._evaluate(self._operands(values, named), request, backend)[0]

    def with_errors(
        self,
        values: Mapping[str, object] | None = None,
        /,
        *,
        digits: int | None = None,
        tolerance: float | None = None,
        backend: str | None = None,
        workers: int | None = None,
        **named: object,
    ) -> tuple[Any, Any]:
        """What a call gives, and an estimate of the absolute error of each value."""
        request = request_of(workers, digits, tolerance, with_errors=True)
        result, errors = self._evaluate(self._operands(values, named), request, backend)
        return result, errors

    def substitute(
        self, rules: "Mapping[str, object] | Formula | Sequence[Formula]", /
    ) -> "Formula":
        """The formula with values in place of some variables, all at once.

        Parameters
        ----------
        rules : mapping or Formula
            From names to numbers or formulas; or a rule, or a list of rules, as `parse` and `read`
            give them. Numbers are taken exactly. Rules for other variables are passed over.

        Examples
        --------
        >>> from polylogs import formulas
        >>> f = formulas.parse("x - 2 y")
        >>> f.substitute({"y": 3}).variables
        ('x',)
        >>> print(f.substitute(formulas.parse("{x -> y, y -> x}"))(x=1, y=5))
        (3+0j)
        """
        given, values, brought = rules_by_name(rules), dict[str, Expression](), dict[str, Origin]()
        names = self._meant(given)
        for key, name in names.items():
            if name in values:
                raise ValueError(f"{name} is given twice")
            if name in self._spellings:
                value = given[key]
                if isinstance(value, Formula):
                    values[name] = value._expression
                    brought |= dict.fromkeys(value.variables, value._origin)
                else:
                    values[name] = of_number(name, value)
        return Formula(*substituted(self._expression, values), self._origin.derived(brought))

    def derivative(self, variable: str, /) -> "Formula":
        """The exact partial derivative, as the variable moves parallel to the real axis.

        It is NaN where the formula changes from one case to another.

        Raises
        ------
        ValueError
            If a part has no derivative that is known, as a one-loop integral has none.

        Examples
        --------
        >>> from polylogs import formulas
        >>> print(formulas.parse("G[a, 1]").derivative("a")(a=2))
        (0.5+0j)
        """
        name = self._meant([variable])[variable]
        return Formula(*differentiated(self._expression, name), self._origin.derived({}))

    def coefficient(self, variable: str, power: int, /) -> "Formula":
        """The coefficient of a power of a variable, in the Laurent series at 0.

        Raises
        ------
        ValueError
            Past the last order of a series in the text, and if there is no Laurent series, as for
            a logarithm or a root of the variable.

        Examples
        --------
        >>> from polylogs import formulas
        >>> f = formulas.parse("Gamma[eps] x^eps")
        >>> print(f"{f.coefficient('eps', 0)(x=1).real:.6f}")
        -0.577216
        """
        name, power = self._meant([variable])[variable], integer(power, "the power")
        return Formula(*coefficient_of(self._expression, name, power), self._origin.derived({}))

    def low_level_callable(self, *variables: str, part: Literal["real", "imag"]) -> Any:
        """A `scipy.LowLevelCallable`, which `quad`, `dblquad` and `nquad` call without Python.

        Parameters
        ----------
        *variables : str
            Every variable, in the order of SciPy's arguments: that of the innermost integral
            first, and those of ``args=`` last. With another number of arguments the value is NaN.
        part : {"real", "imag"}
            Which part of the complex value it gives.

        Examples
        --------
        >>> from scipy.integrate import quad
        >>> from polylogs import formulas
        >>> f = formulas.parse("PolyLog[2, a x]/x").low_level_callable("x", "a", part="real")
        >>> print(f"{quad(f, 0, 1, args=(0.5,))[0]:.9f}")
        0.537213194
        """
        if self.shape:
            raise TypeError(f"SciPy integrates one number, not a {repr(self)[1:-1]}; take an item")
        return integrand(_compiled_plan(self), self.variables, variables, part)

    def __len__(self) -> int:
        if self._items is None:
            raise TypeError("this formula is not a list")
        return len(self._items)

    def __bool__(self) -> bool:
        return True

    def __iter__(self) -> Iterator["Formula"]:
        """An item that could not be read hides no other: it raises its error when it is used."""
        return map(self._item, range(len(self)))

    def __getitem__(self, key: int | str) -> "Formula":
        if self._items is None:
            raise TypeError("this formula is not a list")
        if isinstance(key, str):
            places = [self._by_label[own] for own in spellings(key) if own in self._by_label]
            if not places:
                raise KeyError(key)
            key = places[0]
        item = self._item(operator.index(key))
        _check_readable([self._nodes[item._root]])
        return item

    def __repr__(self) -> str:
        kind = "Formula" if self._items is None else f"list of {len(self):,} formulas"
        names = [*self.variables[:12], *["..."] * (len(self.variables) > 12)]
        return f"<{kind} in {', '.join(names) or 'no variables'}>"

    def __getstate__(self) -> dict[str, Any]:
        """Only its own nodes, as plain tuples."""
        order = reachable(self._nodes, [self._whole])
        new = {node: place for place, node in enumerate(order)}.__getitem__
        nodes = map(self._nodes.__getitem__, order)
        return {
            "version": _PICKLE_VERSION,
            "nodes": [(kind, tuple(map(new, arguments)), data) for kind, arguments, data in nodes],
            "places": {name: self._origin.place(name) for name in self.variables},
            "reserved": {**self._origin.reserved},
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["version"] > _PICKLE_VERSION:
            raise ValueError("this formula was pickled by a later release of polylogs")
        self._nodes = list(map(Node._make, state["nodes"]))
        self._whole = len(self._nodes) - 1
        self._root = value_of(self._nodes, self._whole)
        assigned = dict.fromkeys(state.get("assigned", ()), "the text itself gives it a value")
        self._origin = Origin.recorded(state["places"], state.get("reserved", assigned))

    @property
    def _expression(self) -> Expression:
        _check_readable([self._nodes[self._root]])
        return Expression(self._nodes, self._whole)

    def _meant(self, keys: Iterable[str]) -> dict[str, str]:
        """The name of the variable that each key stands for, which the formula may lack."""
        own = by_spelling(self.variables)
        names = {}
        for key in keys:
            if not isinstance(key, str):
                raise TypeError(f"the name of a variable is a str, not {type(key).__name__}")
            names[key] = name = own.get(variable_name(key), variable_name(key))
            if name not in own and name in self._origin.reserved:
                raise ValueError(f"{name} is no variable, as {self._origin.reserved[name]}")
        if names and not any(n in own or self._origin.mentions(n) for n in names.values()):
            warn(f"{self!r} does not depend on {', '.join([*names.values()][:12])}")
        meant = {*names.values()}
        for name in self.variables:
            first = name.partition("[")[2].partition(",")[0]
            if first in meant and name not in meant and (advice := _about_integral(name)):
                warn(f"{name} is a variable, and is taken as free of {first}{advice}")
        return names

    def _item(self, place: int) -> "Formula":
        return Formula(self._nodes, (self._items or ())[place], self._origin)

    @property
    def _items(self) -> tuple[int, ...] | None:
        operation, items, _ = self._nodes[self._root]
        return items if operation == "list" else None

    @cached_property
    def _by_label(self) -> dict[str | None, int]:
        return {label: place for place, label in reversed([*enumerate(self.labels)])}

    @cached_property
    def _layout(self) -> tuple[tuple[int, ...], list[int]]:
        """The shape, and the node of each element."""
        shape: list[int] = []
        level = [self._root]
        while True:
            nodes = [self._nodes[node] for node in sorted({*level})]
            _check_readable(nodes)
            lengths = {len(n.arguments) if n.operation == "list" else None for n in nodes}
            if len(lengths) > 1 or any(node.operation == "string" for node in nodes):
                raise ValueError("the items of this list are not numbers of one shape; take one")
            if not lengths or (length := lengths.pop()) is None:
                return tuple(shape), level
            shape.append(length)
            level = [value_of(self._nodes, a) for n in level for a in self._nodes[n].arguments]

    @cached_property
    def _doubles(self) -> Doubles:
        return Doubles(self._nodes, self._layout[1], self.variables)

    @cached_property
    def _precise(self) -> "Precise":
        from polylogs.formulas._running.precise import Precise

        return Precise(self._nodes, self._layout[1], self.variables)

    @cached_property
    def _in_jax(self) -> "InJax":
        from polylogs.formulas._frameworks.in_jax import InJax

        origin = self._origin.derived({})
        return InJax(self._expression, lambda own: Formula(*own, origin.derived({})))

    @cached_property
    def _spellings(self) -> frozenset[str]:
        return frozenset(by_spelling(self.variables))

    def _operands(self, values: Foreign, named: dict[str, object]) -> list[object]:
        """One for each variable, and then those that it does not use, which still broadcast."""
        if values is not None and not hasattr(values, "keys"):
            raise TypeError("a formula takes values by name, as in f(x=1) or f({'v[2]': 1})")
        given, spare = named, named.keys() - self._spellings
        for name in spare:
            check_spare(name)
        for key, value in {**values}.items() if values is not None else ():
            if (name := variable_name(str(key))) in given:
                raise TypeError(f"{name} is given twice")
            spare |= {name} - self._spellings
            # A table's other columns may hold anything.
            if isinstance(values, Mapping) or name not in spare:
                given[name] = value
        for name in sorted(spare & self._origin.reserved.keys()) if spare else ():
            raise ValueError(f"{name} is no variable, as {self._origin.reserved[name]}")
        found = []
        for name in self.variables:
            key = name if name in given or as_keyword(name) in self.variables else as_keyword(name)
            if key not in given:
                problem = f"{self._origin.place(name)}: the variable {name} has no value"
                raise ValueError(problem + _about_integral(name))
            found.append(given.pop(key))
        return [*found, *given.values()]

    def _evaluate(self, given: list[object], request: Request, backend: str | None) -> list[Any]:
        """The values, and then their errors if those are asked for."""
        if has_tracer(given):
            return self._in_jax(given, request, backend)
        if not any(map(operands.is_container, given)):
            return self._on_arrays(given, request, backend)
        if self.shape:
            each = [item._evaluate(given, request, backend) for item in self]
            return [tuple(own[part] for own in each) for part in range(1 + request.with_errors)]
        calls = (partial(self._part, k, tuple(request)) for k in range(1 + request.with_errors))
        return [dispatch("formula", call, given, backend, None) for call in calls]

    @property
    def _work(self) -> int:
        return self._doubles.program.rows + math.prod(self.shape)

    def _rung(self, backend: str | None) -> Rung:
        plan, entry = self._doubles.plan(backend), registry.get(backend).formula_quick
        if entry and plan.own and entry not in self._quick and self._spellings.isdisjoint(KEYWORDS):
            self._quick = {
                **self._quick,
                entry: partial(entry, plan.own, self.variables, self.shape),
            }
        return plan

    def _exact(
        self,
        point: Sequence[object],
        bits: int,
        backend: str | None,
        only: Sequence[int],
        least: float = -math.inf,
    ) -> Sequence[tuple[Number, Number]]:
        return self._precise(point, bits, backend, only, least)


def find_variables(formulas: Iterable[Formula]) -> None:
    """Those of many formulas of one text. In this order, no node is looked at again and again."""
    for formula in sorted(formulas, key=lambda own: own._root):
        _ = formula.variables


def compiled_tape(formula: Formula) -> Array:
    """For `polylogs_formula_array` of polylogs.h, with the constants that the `c` backend gives."""
    return _compiled_plan(formula).tape


def _compiled_plan(formula: Formula) -> Plan:
    plan = formula._doubles.plan("c")
    if plan.own is None:
        raise ValueError(
            f"the compiled library cannot run {formula!r}: it has words only up to weight "
            f"{USUAL_MAX_WEIGHT}, and orders of PolyLog only from -100 on"
        )
    return plan


def expression_of(formula: Formula) -> Expression:
    return formula._expression


def elements_of(graph: Workspace, formula: Formula) -> list[int]:
    """Copies of its numbers, in the order of a result."""
    return [graph.copied(Expression(formula._nodes, node)) for node in formula._layout[1]]


def operands_of(formula: Formula, values: Foreign, named: dict[str, object]) -> list[object]:
    return formula._operands(values, named)


def rung_of(formula: Formula, backend: str | None) -> Rung:
    return formula._rung(backend)


def is_number(formula: Formula) -> bool:
    """And no list or text. An item that could not be read raises its error."""
    _check_readable([root := formula._nodes[formula._root]])
    return root.operation not in ("list", "string")


def reserved_names(formula: Formula) -> Mapping[str, str]:
    """Those that its text uses but that are no variables, and why not."""
    return {
        name: why
        for name, why in formula._origin.reserved.items()
        if name not in formula._spellings
    }


def joined(formulas: Sequence[Formula]) -> Formula:
    """The list of some formulas of one text, in which what they share is computed once."""
    nodes, text = formulas[0]._nodes, formulas[0]._origin.text
    whole = Node("list", tuple(formula._root for formula in formulas))
    spans = [*dict.fromkeys(span for formula in formulas for span in formula._origin.spans)]
    return Formula([*nodes, whole], len(nodes), Origin(replace(text, variables={}), spans))


def rules_by_name(rules: Foreign) -> Mapping[str, object]:
    """Of two rules for one name the first counts, as in Mathematica."""
    if isinstance(rules, Mapping):
        return rules
    listed = rules if isinstance(rules, list | tuple) else [rules]
    found: dict[str, Formula] = {}
    for own in listed:
        if not isinstance(own, Formula):
            raise TypeError(
                "substitute takes a mapping, or rules as from formulas.parse('{x -> 1}'), "
                f"not {type(own).__name__}"
            )
        for name, value in rules_of(own._expression):
            found.setdefault(name, Formula(*value, own._origin))
    return found


def _check_readable(nodes: Iterable[Node]) -> None:
    for node in nodes:
        if node.operation == "unreadable":
            raise ValueError(node.data)


def _natural(name: str) -> list[tuple[str, int, str]]:
    """v[2] comes before v[10]."""
    return [(text, len(digits), digits) for text, digits in re.findall(r"([^0-9]*)([0-9]*)", name)]
