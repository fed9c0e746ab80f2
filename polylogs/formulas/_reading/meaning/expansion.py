"""From terms to nodes: names are looked up, and the functions of the text are expanded.

As in Mathematica, a name with no value stays a symbol, and a call with no meaning stays as it is.
Each use of a stored value brings it up to date with what has been defined since. Every step costs
the graph's budget, so no text expands for ever.
"""

import inspect
import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import cache, partial
from typing import TypeAlias

from polylogs.formulas._errors import Endless, NeedsValue, NoValue, OutOfSteps, Refusal
from polylogs.formulas._graph.nodes import Holders
from polylogs.formulas._reading.functions import conditions
from polylogs.formulas._reading.functions.builder import Builder, Function
from polylogs.formulas._reading.languages.record import Language, spelled
from polylogs.formulas._reading.meaning.branches import branched, returned
from polylogs.formulas._reading.meaning.cases import Case, Cases
from polylogs.formulas._reading.meaning.definitions import Definition, Definitions, Role
from polylogs.formulas._reading.meaning.effects import JUMP
from polylogs.formulas._reading.meaning.patterns import Match
from polylogs.formulas._reading.meaning.scope import Key, Run, Scope, Step, Steps
from polylogs.formulas._reading.syntax.tree import Kind, Term, Tree

#: Mathematica's own limit.
MAX_RECURSION = 1024
#: A shorter integer cannot be refused, and needs no step of its own.
_QUICK_DIGITS = 70

#: From the expander, the term of the call, the scope, and the terms or the nodes of the arguments.
Form: TypeAlias = Callable[..., Step]


class Expander:
    """`forms` take their arguments as terms, and `procedures` as nodes."""

    def __init__(
        self,
        tree: Tree,
        definitions: Definitions,
        graph: Builder,
        language: Language,
        forms: Mapping[str, Form],
        procedures: Mapping[str, Form],
    ) -> None:
        self.tree, self.definitions, self.graph, self.language = tree, definitions, graph, language
        self._forms, self._procedures = forms, procedures
        self.words = frozenset().union(*(own.words for own in definitions.statements))
        #: The offsets at which each variable is used.
        self.uses: dict[str, list[int]] = {}
        #: For each symbol such as v[2], the call that it is.
        self.indexed: dict[int, tuple[str, tuple[int, ...]]] = {}
        #: The functions of the language that have been called; and how each of their nodes was.
        self.heads: set[str] = set()
        self.spellings: dict[int, set[Hashable]] = {}
        #: What applies each pure function, from its arguments and the scope of the call.
        self.closures: list[Callable[[Sequence[int], Scope], Step]] = []
        #: For each e or the like that was read as part of a number, that number.
        self.exponents: dict[str, str] = {}
        #: Nodes with a symbol or a call that the text may give a value.
        self._pending = Holders(graph.nodes)
        self._cases: dict[str, Cases] = {}
        self._stored: dict[Definition, tuple[int, Mapping[Key, int]]] = {}
        #: With the times for which each holds.
        self._remembered: dict[Hashable, tuple[int, float, float]] = {}
        self._open: set[Hashable] = set()

    def evaluated(self, term: int, scope: Scope) -> Step:
        graph, terms, known, values = self.graph, self.tree.terms, scope.nodes, scope.run.values
        if term in known:
            return known[term]
        kind, text, parts = terms[term]
        try:
            graph.spend(1 + len(parts))
            if kind == Kind.NAME:
                node = yield from self._name(text, term, scope)
            elif kind == Kind.CALL and (form := self._form(text, len(parts), scope)):
                node = yield from form(self, term, scope, *parts)
            elif kind == Kind.UNREADABLE:
                raise self.tree.faults[term].at("")
            else:
                nodes = []
                step = self.attempted if kind == Kind.LIST else self.evaluated
                for part in parts:
                    own = part if part >= 0 else ~part
                    if own in scope.nodes:
                        nodes.append(scope.nodes[own])
                    elif (number := _short_integer(terms[own])) is not None:
                        nodes.append(known.setdefault(own, graph.number(number)))
                    else:
                        nodes.append((yield step(own, scope)))
                if kind in (Kind.CALL, Kind.APPLY):
                    node = yield from self._call(term, self._spliced(nodes), scope)
                else:
                    node = self._operation(kind, text, parts, nodes)
        except Refusal as refusal:
            raise refusal if refusal.place else refusal.at(self.definitions.place(term)) from None
        if scope.run.values is not values:
            scope.nodes = {}
        known[term] = node
        return node

    def attempted(self, term: int, scope: Scope) -> Step:
        try:
            return (yield from self.evaluated(term, scope))
        except Refusal as refusal:
            if (isinstance(refusal, Endless) and scope.depth) or self.definitions.effects.of(term):
                raise
            self.graph.renew()
            return self.graph.unreadable(refusal)

    def variable(self, name: str, term: int) -> int:
        self.uses.setdefault(name, []).append(self.tree.offsets[term])
        node = self.graph.variable(name)
        is_bound = name in self.definitions.values or name in self.definitions.iterators
        return self._pending.mark(node) if is_bound or "$" in name else node

    def value(self, key: Key, term: int, scope: Scope) -> Step:
        """That of a global name, or of a call."""
        (name, arguments), run = key, scope.run
        if key in run.values:
            value = run.values[key]
            is_unset = self.graph.nodes[value] == ("variable", (), name)
            return value if is_unset else (yield self.refreshed(value, term, scope, name))
        if arguments is not None:
            return (yield from self._called(name, arguments, term, scope))
        history = self.definitions.values.get(name, ())
        for place in reversed(range(run.past(history))):
            definition = history[place]
            if definition.role is Role.DELAYED:
                body = self._body(definition, Scope(run, depth=scope.depth))
                return (yield self._once(definition, name, body, scope))
            if definition.role is Role.CLEAR:
                break
            value, assigned = yield from self.stored(definition)
            if definition.role is Role.EFFECT:
                self.graph.spend(1)
                if key not in assigned and (assigned or not self._has_failed(definition)):
                    continue
                value = assigned.get(key, value)
            return (yield self.refreshed(value, term, scope, name))
        constant = self.language.constants.get(name)
        return constant(self.graph) if constant else self.variable(name, term)

    def stored(self, definition: Definition) -> Steps[tuple[int, Mapping[Key, int]]]:
        """The value of its body at its time, and what that assigns. A refusal is a node."""
        if definition not in self._stored:
            scope = Scope(Run(definition.time))
            try:
                if definition.refusal:
                    raise definition.refusal
                value = returned(self.graph, (yield self.evaluated(definition.body, scope)), scope)
                self._stored[definition] = value, scope.run.values
            except Refusal as refusal:
                self.graph.renew()
                self._stored[definition] = self.graph.unreadable(refusal), _FAILED
        return self._stored[definition]

    def cases(self, name: str) -> Cases:
        if name not in self._cases:
            self._cases[name] = Cases(self, name, self.definitions.calls[name], self._assigned)
        return self._cases[name]

    def applied(self, function: int, arguments: Sequence[int], term: int, scope: Scope) -> Step:
        graph = self.graph
        operation, indices, data = graph.nodes[graph.checked(function)]
        if operation == "function" and isinstance(data, int):
            return (yield self.closures[data](arguments, _deeper(scope, "a pure function")))
        if operation == "unevaluated":
            data = f"{data[0]}[{spelled(graph, indices, ('variable', 'string')) or '...'}]"
        elif operation not in ("variable", "function"):
            raise Refusal("what is called here is no function")
        return (yield from self.value((data, (*arguments,)), term, scope))

    def refreshed(self, node: int, term: int, scope: Scope, name: str = "a value") -> Step:
        """With the values that its symbols and its calls have now."""
        if node not in self._pending:
            return node
        try:
            return (yield from self._once(node, name, self._refreshed(node, term, scope), scope))
        except NoValue as refusal:
            return self.graph.unreadable(refusal.at(self.definitions.place(term)))

    def replaced(self, root: int, replacements: Mapping[int, int], term: int, scope: Scope) -> Step:
        new = dict(replacements)
        for node in self.graph.holders(root, replacements):
            if node not in replacements:
                arguments = tuple(new.get(a, a) for a in self.graph.nodes[node].arguments)
                new[node] = yield from self._renewed(node, arguments, term, scope)
        return new.get(root, root)

    def _form(self, name: str, count: int, scope: Scope) -> Form | None:
        if name in scope.names:
            return None
        is_command = name in self.language.commands and name not in self.language.functions
        if form := self._forms.get(
            "Print" if is_command and name not in self.definitions.calls else name
        ):
            _check_count(name, form, count, 3)
        return form

    def _operation(self, kind: int, text: str, parts: tuple[int, ...], nodes: list[int]) -> int:
        graph = self.graph
        if kind == Kind.NUMBER:
            return self._number(text)
        if kind == Kind.LIST:
            return graph.list_of(self._spliced(nodes))
        if kind == Kind.STRING:
            return graph.string(text)
        if kind == Kind.PATTERN:
            raise Refusal(f"the pattern {text} stands where a value should")
        signs = [1 if part >= 0 else -1 for part in parts]
        if not self.language.has_listable_arithmetic and not all(map(graph.is_number, nodes)):
            lists = [sign for node, sign in zip(nodes, signs, strict=True) if graph.items(node)]
            if lists and (kind, lists) not in ((Kind.SUM, signs), (Kind.PRODUCT, [1])):
                raise Refusal("lists and matrices can only be added, or multiplied by a number")
        if kind == Kind.POWER:
            return graph.power(*nodes)
        return graph.product(nodes, signs) if kind == Kind.PRODUCT else graph.sum(nodes, signs)

    def _number(self, text: str) -> int:
        if found := "^^" not in text and self.language.symbol_in_number.search(text):
            if (symbol := found[0]) in self.words:
                raise Refusal(
                    f"{text} is ambiguous, as {symbol} is a symbol too; "
                    f"write *^ for a power of ten, or put a space before {symbol}"
                )
            self.exponents.setdefault(symbol, text)
        return self.graph.number(self.language.number(text))

    def _spliced(self, nodes: list[int]) -> list[int]:
        if all(map(self.graph.is_number, nodes)):
            return nodes
        each = ((node, self.graph.nodes[node]) for node in nodes)
        return [a for node, own in each for a in (own[1] if own[0] == "sequence" else [node])]

    def _name(self, name: str, term: int, scope: Scope) -> Step:
        if name in scope.names:
            value = scope.names[name]
            return (yield self.refreshed(value, term, scope)) if scope.run.values else value
        if name in self.tree.ambiguous:
            raise self.tree.ambiguous[name].at("")
        if name[0] in "#%":
            raise Refusal(f"{name} has no value here")
        return (yield from self.value((name, None), term, scope))

    def _call(self, term: int, nodes: list[int], scope: Scope) -> Step:
        graph, (kind, name, _), run = self.graph, self.tree.terms[term], scope.run
        is_named = name not in self.definitions.values and (name, None) not in run.values
        if kind == Kind.APPLY:
            node = yield from self.applied(nodes[0], nodes[1:], term, scope)
        elif is_named and name not in scope.names and name not in self.tree.ambiguous:
            node = yield from self.value((name, (*nodes,)), term, scope)
        else:
            function = yield from self._name(name, term, scope)
            # A name that has a number for its value can still be that of a function in a library.
            is_library = name in self.language.functions and name not in scope.names
            if is_library and graph.nodes[function].operation not in ("variable", "function"):
                raise Refusal(f"{name} has a value, and so is no function")
            node = yield from self.applied(function, nodes, term, scope)
            if name in scope.names and graph.nodes[node].operation == "unevaluated":
                raise NeedsValue(f"{name} must be a function")
        if graph.nodes[node].operation == "unevaluated" and self.definitions.effects.of(term):
            # Nothing tells whether it runs its arguments, or how often.
            raise Refusal(f"{name or 'this'} is not followed, and may assign or return")
        return node

    def _called(self, name: str, arguments: tuple[int, ...], term: int, scope: Scope) -> Step:
        graph = self.graph
        if name in self.definitions.listable and (
            lists := [*filter(None, map(graph.items, arguments))]
        ):
            if len({*map(len, lists)}) > 1:
                raise Refusal("lists of different lengths are combined")
            items = []
            for own in zip(
                *(graph.items(a) or [a] * len(lists[0]) for a in arguments), strict=True
            ):
                items.append((yield self.value((name, own), term, scope)))
            return graph.list_of(items)
        if scope.run.values and any(map(graph.varying.__contains__, arguments)):
            graph.spend(len(scope.run.values) // 8)
            if any(own == name and indices is not None for own, indices in scope.run.values):
                raise NeedsValue(f"the values of {name} are assigned for numbers only")
        if name not in self.definitions.calls:
            return (yield from self._built_in(name, arguments, 0, term, scope))
        step = self._by_cases(name, arguments, term, scope)
        return (yield self._once((name, arguments), name, step, scope))

    def _by_cases(self, name: str, arguments: tuple[int, ...], term: int, scope: Scope) -> Step:
        graph = self.graph
        for argument in {*arguments} - {graph.infinity}:
            graph.checked(argument)
        fitting: list[tuple[Case, Match]] = []
        for case in (yield from self.cases(name).current(scope.run, arguments)):
            match = Match(self, _deeper(scope, name))
            yield from match.run(case.pattern, arguments)
            if match.holds != graph.zero:
                if fitting and fitting[-1][1].is_guess:
                    raise Refusal(
                        f"definitions of {name} differ only in the types of their patterns"
                    )
                fitting.append((case, match))
                if match.holds == graph.one and not match.is_guess:
                    break

        def first_of(place: int) -> Step:
            if place == len(fitting):
                return (yield self._built_in(name, arguments, len(fitting), term, scope))
            case, match = fitting[place]
            value = self._of_case(case, match.scope, term)
            if match.holds == graph.one and not place:
                return (yield value)
            holds = conditions.of_numbers(graph, match.holds)
            ways = self._as_case(value, case.definition), first_of(place + 1)
            return (
                yield branched(
                    graph, holds, ways, scope, partial(self.value, term=term, scope=scope)
                )
            )

        return (yield first_of(0))

    def _as_case(self, step: Step, definition: Definition) -> Step:
        try:
            return (yield step)
        except NoValue as refusal:
            if self.definitions.effects.of(definition.body) - {JUMP}:
                raise
            return self.graph.unreadable(refusal)

    def _of_case(self, case: Case, scope: Scope, term: int) -> Step:
        if case.definition.role is Role.DELAYED:
            return (yield from self._body(case.definition, scope))
        value = case.value
        if value is None:
            # After =, the right side is computed first, and the symbols left in it are replaced.
            value, _ = yield from self.stored(case.definition)
            symbols = {self.variable(name, term): own for name, own in scope.names.items()}
            value = yield self.replaced(value, symbols, term, scope)
        return (yield self.refreshed(value, term, scope))

    def _body(self, definition: Definition, scope: Scope) -> Step:
        return returned(self.graph, (yield self.evaluated(definition.body, scope)), scope)

    def _built_in(
        self, name: str, arguments: tuple[int, ...], tried: int, term: int, scope: Scope
    ) -> Step:
        """For a call that none of the text's definitions fits, or only `tried` of them at some points."""
        graph, history = self.graph, self.definitions.calls.get(name, ())
        function, procedure = self.language.functions.get(name), self._procedures.get(name)
        refusal = Refusal(f"unknown function {name}")
        try:
            if procedure:
                _check_count(name, procedure, len(arguments), 3)
                return (yield procedure(self, term, scope, *arguments))
            # A function of a package may be one that the text defines further down.
            is_awaited = history and name not in self.language.protected and name != "Indexed"
            if is_awaited and scope.run.past(history[-1:]) == 0:
                function = None
            if function and (node := _result(graph, name, function, arguments)) is not None:
                self.heads.add(name)
                if node not in arguments:
                    self.spellings.setdefault(node, set()).add((name, arguments))
                return node
        except NeedsValue as needed:
            if isinstance(needed, Endless):
                raise
            refusal = needed
        else:
            if not tried and (symbol := self.language.symbol(graph, name, arguments)):
                node = self.variable(symbol, term)
                self.indexed[node] = name, arguments
                return self._pending.mark(node) if history else node
            if tried or (history and not function):
                problem = f"no definition of {name} fits these arguments"
                refusal = NoValue(f"{problem}, beyond {tried}") if tried else Refusal(problem)
            if not arguments:
                raise refusal  # It may be a clock, and differ from call to call.
        refusal = refusal.at(self.definitions.place(term))
        return self._pending.mark(graph.unevaluated(name, arguments, refusal))

    def _refreshed(self, node: int, term: int, scope: Scope) -> Step:
        graph = self.graph
        operation, old, data = graph.nodes[node]
        if operation == "variable":
            return (yield self.value(self.indexed.get(node, (data, None)), term, scope))
        arguments = []
        for own in old:
            arguments.append(
                (yield self.refreshed(own, term, scope)) if own in self._pending else own
            )
        if old != (*arguments,):
            return (yield from self._renewed(node, (*arguments,), term, scope))
        if operation != "unevaluated":
            return node
        last = new = yield from self._renewed(node, old, term, scope)
        while graph.nodes[last].operation == "choice":
            last = graph.nodes[last].arguments[2]
        # The cases around it are there already, unless there are more now.
        is_same = graph.nodes[last][:2] == (operation, old)
        return node if is_same and graph.why(last).problem == graph.why(node).problem else new

    def _renewed(self, node: int, arguments: tuple[int, ...], term: int, scope: Scope) -> Step:
        """After symbols in its arguments have been replaced."""
        graph = self.graph
        operation, _, data = graph.nodes[node]
        if operation == "of_numbers":
            return graph.zero
        if operation != "unevaluated":
            return graph.rebuilt(node, arguments)
        graph.spend(1 + len(arguments))
        try:
            name = data[0]
            function = (
                (yield self.value((name, None), term, scope))
                if name in self.definitions.values
                else None
            )
            if function is None:
                new = yield self.value((name, arguments), term, scope)
            else:
                new = yield self.applied(function, arguments, term, scope)
        except Endless:
            raise
        except Refusal as refusal:
            return graph.unreadable(refusal.at(graph.why(node).place))
        if graph.nodes[new].operation == "unevaluated":
            own = graph.why(new)
            refusal = type(own)(own.problem, graph.why(node).place)
            return self._pending.mark(
                graph.unevaluated(graph.nodes[new].data[0], graph.nodes[new].arguments, refusal)
            )
        return new

    def _once(self, what: Hashable, name: str, step: Step, scope: Scope) -> Step:
        """The result of a step is kept for as long as the definitions that it has used."""
        run, values = scope.run, scope.run.values
        self.graph.spend(2 + len(values) // 8)
        key = what, frozenset(values.items())
        node, since, until = self._remembered.get(key, (0, 0, -1))
        if since <= run.time <= until:
            run.narrow(since, until)
            return node
        if (now := (key, run.time)) in self._open:
            run.cuts |= {now}
            raise NoValue(f"{name} is defined by itself")
        outer, cuts = (run.since, run.until), run.cuts
        run.since, run.until, run.cuts = -math.inf, math.inf, frozenset()
        self._open.add(now)
        try:
            node = yield step
            if run.cuts <= {now} and run.values == values:
                self._remembered[key] = node, run.since, run.until
            return node
        finally:
            self._open.remove(now)
            run.narrow(*outer)
            run.cuts = cuts | run.cuts - {now}

    def _has_failed(self, definition: Definition) -> bool:
        return self._stored[definition][1] is _FAILED

    def _assigned(self, definition: Definition) -> Steps[Mapping[Key, int]]:
        value, assigned = yield from self.stored(definition)
        if assigned is _FAILED:
            self.graph.checked(value)
        return assigned


#: What a statement assigns that could not be run to its end.
_FAILED: Mapping[Key, int] = {}


def _deeper(scope: Scope, name: str) -> Scope:
    if scope.depth >= MAX_RECURSION:
        raise Endless(f"the recursion of {name} is past the limit of {MAX_RECURSION} calls")
    return scope


def _result(graph: Builder, name: str, function: Function, arguments: Sequence[int]) -> int | None:
    _check_count(name, function, len(arguments), 1)
    try:
        return function(graph, *arguments)
    except Refusal as refusal:
        if refusal.place or isinstance(refusal, OutOfSteps):
            raise
        raise type(refusal)(f"{name}: {refusal}") from None


def _check_count(name: str, function: Callable[..., object], count: int, first: int) -> None:
    """Its own parameters, before the arguments, are `first` many."""
    least, most = (own - first for own in _parameters(function))
    if not least <= count <= most:
        counts = (
            f"at least {least}"
            if most == math.inf
            else " to ".join(map(str, sorted({least, most})))
        )
        raise Refusal(f"{name} takes {counts} arguments, not {count}")


@cache
def _parameters(function: Callable[..., object]) -> tuple[float, float]:
    """How few and how many it takes."""
    parameters = inspect.signature(function).parameters.values()
    plain = [own for own in parameters if own.kind is not own.VAR_POSITIONAL]
    least = sum(own.default is own.empty for own in plain)
    return least, len(plain) if len(plain) == len(parameters) else math.inf


def _short_integer(term: Term) -> int | None:
    kind, text, _ = term
    is_short = kind == Kind.NUMBER and text.isdigit() and len(text) < _QUICK_DIGITS
    return int(text) if is_short else None
