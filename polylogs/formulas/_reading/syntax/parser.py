"""From text to statements, by operator precedence. Its stack is a list, so any depth will do.

passage   = statement {(";" | newline) statement}
statement = operand {infix operand}
operand   = {prefix} primary {postfix | call items close}
primary   = number | name | string | "(" statement ")" | bracket items close
items     = [statement {"," statement}]
"""

import re
from dataclasses import dataclass
from typing import TypeAlias

from polylogs._contract.notices import warn
from polylogs._contract.text import quoted
from polylogs.formulas._errors import Refusal
from polylogs.formulas._names import plain_name
from polylogs.formulas._reading.syntax.grammar import (
    POWER,
    SET,
    TIMES,
    WORD,
    Grammar,
    Operator,
    Passage,
)
from polylogs.formulas._reading.syntax.source import Source
from polylogs.formulas._reading.syntax.tree import Kind, Statement, Term, Tree

#: Of brackets and operators that are open at once.
MAX_DEPTH = 100_000

_CLOSERS = {"(": ")", "[": "]", "{": "}", "<|": "|>"}
_LABELLED = "Set", "SetDelayed", "Rule", "RuleDelayed"
_BRACKET = Operator(0)
_EXPONENT_GROUP, _NUMBER_GROUP, _NAME_GROUP = 1, 3, 4
#: Short brackets, with at most one more level in them. Amplitudes repeat few of these many times.
_PLAIN = r'[^][(){}"]{0,80}+'
_PHRASE = re.compile(rf"[(\[]{_PLAIN}(?:[(\[{{]{_PLAIN}[])}}]{_PLAIN}){{0,8}}+[])]")
_NEXT_LINE = re.compile(r"(\s*+)(\+\+|--|.?)")
#: These take all that a semicolon before them has ended, as in a = 1; // Timing.
_GOES_ON = re.compile(r"[ \t]*+(?:&(?!&)|/[/;.](?![0-9])|>>)")
_ASSIGNED = re.compile(
    rf"(?<!\w)({WORD})\s*+(?:[(\[][^])]{{0,80}}+[])]\s*+)?(?=(?:,[\w\s,]{{0,80}}+)?[:+]?=)"
)
_ABOUT_CELLS = "this is a row of a table, or else a product; write a list with {} and commas, or *"

#: The term before some brackets, if that is a function, and their text.
_Phrase: TypeAlias = tuple[int | None, str]


@dataclass(slots=True)
class _Open:
    """An operator that waits for its last operand, or a bracket, whose precedence is 0."""

    precedence: int
    operator: Operator
    parts: list[int]
    offset: int
    #: Where that operand starts.
    after: int
    #: Of an operator: whether that operand is subtracted, or divides; and the names in a chain.
    is_inverse: bool = False
    names: tuple[str, ...] = ()
    #: Of a bracket: its mark, its function, and what it is to be known by if it is a phrase.
    opener: str = ""
    function: int | None = None
    phrase: _Phrase | None = None


def parsed(source: Source, grammar: Grammar, is_one_formula: bool) -> Tree:
    """In one formula, a line that starts with a sign always continues the line before."""
    return _Parser(source, grammar, is_one_formula).run()


class _Parser:
    def __init__(self, source: Source, grammar: Grammar, is_one_formula: bool) -> None:
        self._source, self._grammar, self._is_one_formula = source, grammar, is_one_formula
        self._code, self._passages, self._is_by_lines = grammar.layout(source)
        self._tree = Tree(self._code)
        self._contexts: dict[str, str] = {}
        #: Where the lines end that have been found to continue the statement.
        self._joined_to = 0
        self._start_statement(0)

    def run(self) -> Tree:
        for passage in self._passages:
            self._start_statement(passage.start)
            try:
                resume: tuple[int, int | None] | None = passage.start, None
                while resume and not passage.problem:
                    resume = self._read(*resume, passage.end)
            except Refusal as fault:
                if self._is_by_lines:
                    raise  # Nothing tells where the next statement starts.
                self._pass_over(passage, fault)
            else:
                if passage.problem:
                    self._pass_over(passage, self._source.error(passage.start, passage.problem))
        return self._tree

    def _start_statement(self, offset: int) -> None:
        self._stack = [_Open(0, _BRACKET, [], offset, offset)]
        self._brackets, self._has_joined = 0, False
        self._known: dict[Term, int] = {}
        self._atoms: dict[str, int] = {}
        self._phrases: dict[_Phrase, int] = {}
        #: Where there is a gap as between two cells.
        self._gap: int | None = None

    def _pass_over(self, passage: Passage, fault: Refusal) -> None:
        self._start_statement(passage.start)
        text = self._code[passage.start : passage.end]
        changes = passage.changes if passage.problem else _ASSIGNED.findall(text)
        names = tuple(self._name(name, passage.start) for name in changes)
        term = self._term((Kind.UNREADABLE, "", names), passage.start)
        self._tree.faults[term] = fault
        if passage.procedure:
            parts = self._name(passage.procedure, passage.start), term
            term = self._term((Kind.CALL, "SetDelayed", parts), passage.start)
        words = frozenset(re.findall(WORD, text))
        self._tree.statements.append(Statement(term, *passage[:2], bool(passage.problem), words))

    def _read(self, start: int, operand: int | None, end: int) -> tuple[int, int | None] | None:
        """Up to the end; or to a known phrase, whose end and term it returns.

        `operand` is None where one is expected.
        """
        code, infix, calls = self._code, self._grammar.infix, self._grammar.calls
        for match in self._grammar.tokens.finditer(code, start, end):
            group = match.lastindex or 0
            token, offset = match[group], match.start(group)
            if group in (_NUMBER_GROUP, _NAME_GROUP):
                if operand is not None:
                    self._implied_product(operand, token, offset)
                operand = self._atoms.get(token) or self._atom(token, group, offset)
            elif group == _EXPONENT_GROUP:
                operand = self._power(operand, token, offset)
            elif operand is not None and token in infix and token != ";":
                if (
                    token == "*"
                    and (top := self._stack[-1]).operator is TIMES
                    and not top.is_inverse
                ):
                    top.parts.append(operand)  # as _infix would, for the commonest mark
                else:
                    self._infix(infix[token], token, operand, offset)
                operand = None
            elif token == "," and operand is not None and self._brackets:
                self._end_item(operand, token, offset)
                operand = None
            elif token in _CLOSERS:
                if operand is not None and token not in calls:
                    self._implied_product(operand, token, offset)
                    operand = None
                phrase = (
                    (operand, found[0]) if (found := _PHRASE.match(code, offset, end)) else None
                )
                if phrase and phrase in self._phrases:
                    return offset + len(phrase[1]), self._phrases[phrase]
                self._open(token, operand, offset, phrase)
                operand = None
            else:
                operand = self._other(token, operand, offset)
        return None

    def _term(self, term: Term, offset: int) -> int:
        number = self._known.get(term)
        if number is None:
            number = self._known[term] = len(self._tree.terms)
            self._tree.terms.append(term)
            self._tree.offsets.append(offset)
        return number

    def _name(self, name: str, offset: int) -> int:
        return self._term((Kind.NAME, name, ()), offset)

    def _atom(self, token: str, group: int, offset: int) -> int:
        kind, text = Kind.NUMBER if group == _NUMBER_GROUP else Kind.NAME, token
        if kind == Kind.NAME and not token.isalnum():
            text = plain_name(token)
            if self._grammar.is_mathematica:
                kind = Kind.PATTERN if "_" in text else Kind.NAME
                text = "_".join(self._without_context(part, offset) for part in text.split("_"))
        term = self._atoms[token] = self._term((kind, text, ()), offset)
        return term

    def _without_context(self, text: str, offset: int) -> str:
        context, _, name = text.rpartition("`")
        if context and self._contexts.setdefault(name, context) != context:
            problem = f"{text} and {self._contexts[name]}`{name} differ only in their contexts"
            self._tree.ambiguous.setdefault(
                name, self._source.error(offset, f"{problem}; rename one")
            )
        return name

    def _power(self, base: int | None, digits: str, offset: int) -> int:
        if base is None:
            raise self._unexpected("^", offset - 1)
        if self._stack[-1].precedence >= POWER.precedence:
            base = self._left_operand(self._grammar.infix["^"], base, offset - 1)
        exponent = self._atoms.get(digits) or self._atom(digits, _NUMBER_GROUP, offset)
        return self._term((Kind.POWER, "", (base, exponent)), offset - 1)

    def _push(self, frame: _Open) -> None:
        if len(self._stack) > MAX_DEPTH:
            raise self._source.error(frame.offset, f"nesting is past the limit of {MAX_DEPTH:,}")
        self._stack.append(frame)

    def _reduce(self, operand: int, above: int) -> int:
        """Give the operand to each open operator of a higher precedence."""
        stack = self._stack
        while stack[-1].precedence > above:
            frame = stack.pop()
            frame.parts.append(~operand if frame.is_inverse else operand)
            if frame.operator.kind == Kind.CALL:
                operand = self._call_of_operator(frame)
            else:
                operand = self._term((frame.operator.kind, "", tuple(frame.parts)), frame.offset)
        return operand

    def _call_of_operator(self, frame: _Open) -> int:
        name, parts, offset = frame.operator.name, frame.parts, frame.offset
        if name in ("Prefix", "Postfix"):
            function, argument = parts if name == "Prefix" else reversed(parts)
            return self._call(function, [argument], offset)
        if name == "Infix" and len(parts) % 2:
            left = parts[0]
            for function, right in zip(parts[1::2], parts[2::2], strict=True):
                left = self._call(function, [left, right], offset)
            return left
        if {*frame.names} - {name}:
            names = (self._name(own, offset) for own in (name, *frame.names))
            pairs = zip(names, parts[1:], strict=True)
            name, parts = "Inequality", [parts[0], *(part for pair in pairs for part in pair)]
        term = self._term((Kind.CALL, name, tuple(parts)), offset)
        if name in _LABELLED:
            self._tree.left_sides.setdefault(term, slice(self._stack[-1].after, offset))
        return term

    def _call(self, function: int, arguments: list[int], offset: int) -> int:
        if not (name := self._tree.name(function)):
            return self._term((Kind.APPLY, "", (function, *arguments)), offset)
        start = offset - len(name) * self._code.endswith(name, 0, offset)
        return self._term((Kind.CALL, name, tuple(arguments)), start)

    def _left_operand(self, operator: Operator, operand: int, offset: int) -> int:
        operand = self._reduce(operand, operator.precedence - (operator.grouping == "left"))
        if operator.grouping == "none" and self._stack[-1].precedence == operator.precedence:
            raise self._source.error(
                offset, "these two operators need brackets to say which is first"
            )
        return operand

    def _infix(self, operator: Operator, token: str, operand: int, offset: int) -> None:
        operand = self._left_operand(operator, operand, offset)
        top, after, is_inverse = self._stack[-1], offset + len(token), token in ("-", "/")
        if (
            not self._brackets
            and self._code[offset - 1] == "\t"
            and self._code[after : after + 1] != " "
        ):
            self._gap = offset
        if operator.grouping == "chain" and top.precedence == operator.precedence:
            top.parts.append(~operand if top.is_inverse else operand)
            top.is_inverse, top.after = is_inverse, after
            if operator.name:
                top.names += (operator.name,)
        else:
            self._push(_Open(operator.precedence, operator, [operand], offset, after, is_inverse))

    def _implied_product(self, operand: int, token: str, offset: int) -> None:
        if not self._grammar.is_mathematica:
            raise self._source.error(offset, f"an operator is missing before {quoted(token)}")
        if token[0] == "." and not self._code[offset - 1].isspace():
            raise self._unexpected(token, offset)
        is_number = token[0].isdigit() and self._tree.terms[operand][0] == Kind.NUMBER
        if is_number and not (self._brackets or self._is_one_formula):
            self._gap = offset
        self._infix(TIMES, "", operand, offset)

    def _other(self, token: str, operand: int | None, offset: int) -> int | None:
        grammar, top = self._grammar, self._stack[-1]
        if token == "\n":
            may_end = not self._brackets and (operand is not None or top.operator.absent)
            if not (self._is_by_lines and may_end) or self._is_continued(offset):
                return operand
        if operand is None and top.operator.absent and _GOES_ON.match(token):
            operand = self._reduce(self._name(top.operator.absent, offset), top.precedence - 1)
        if operand is not None and token in grammar.postfix:
            operator = grammar.postfix[token]
            parts = (self._reduce(operand, operator.precedence),)
            return self._term((Kind.CALL, operator.name, parts), offset)
        if token in grammar.prefix or (len(token) > 1 and token[0] == '"'):
            if operand is not None:
                self._implied_product(operand, token, offset)
            if not (own := grammar.prefix.get(token)):
                return self._term((Kind.STRING, token, ()), offset)
            given = [self._name(own.absent, offset)] if own.absent else []
            self._push(_Open(own.precedence, own, given, offset, offset + len(token), token == "-"))
            return None
        if token == "+":
            return None
        if operand is None and top.operator.absent:
            operand = self._name(top.operator.absent, offset)
        is_end = token == ";" and not (self._brackets or self._is_in_operand(offset))
        if token in ("", "\n") or is_end:
            self._end(operand, token, offset)
            return None
        if token == "," and self._brackets:
            self._end_item(operand, token, offset)
            return None
        if token in _CLOSERS.values() and self._brackets:
            return self._close(token, operand, offset)
        if operand is None or token not in grammar.infix:
            raise self._unexpected(token, offset)
        self._infix(grammar.infix[token], token, operand, offset)
        return None

    def _open(self, token: str, function: int | None, offset: int, phrase: _Phrase | None) -> None:
        top = self._stack[-1]
        if function is None and token != "(":
            is_part = token == top.opener == "[" and top.function is not None and not top.parts
            if is_part and self._grammar.is_mathematica:
                phrase = None
            elif token not in self._grammar.brackets:
                raise self._unexpected(token, offset)
        after = offset + len(token)
        self._push(
            _Open(0, _BRACKET, [], offset, after, opener=token, function=function, phrase=phrase)
        )
        self._brackets += 1

    def _end_item(self, operand: int | None, token: str, offset: int) -> None:
        if operand is None:
            if self._stack[-1].precedence or not self._grammar.is_mathematica:
                raise self._unexpected(token, offset)
            operand = self._name("Null", offset)
        operand = self._reduce(operand, 0)
        top = self._stack[-1]
        is_group = top.opener == "(" and top.function is None
        if token == "," and is_group and "(" not in self._grammar.brackets:
            raise self._source.error(offset, "a comma is in round brackets of no function")
        top.parts.append(operand)
        top.after = offset + 1

    def _close(self, token: str, operand: int | None, offset: int) -> int:
        top = self._stack[-1]
        if operand is not None or top.parts or top.precedence:
            self._end_item(operand, token, offset)
        frame = self._stack.pop()
        if token != _CLOSERS[frame.opener]:
            opened = self._source.place(frame.offset)
            raise self._source.error(offset, f"{token!r} closes the {frame.opener!r} of {opened}")
        self._brackets -= 1
        term = self._bracketed(frame, offset)
        if frame.phrase and frame.offset + len(frame.phrase[1]) == offset + 1:
            self._phrases[frame.phrase] = term
        return term

    def _bracketed(self, frame: _Open, end: int) -> int:
        function, parts, offset = frame.function, frame.parts, frame.offset
        if function is None:
            if frame.opener == "(" and len(parts) == 1:
                return parts[0]
            if frame.opener == "(" and "(" not in self._grammar.brackets:
                raise self._unexpected(")", end)
            name = self._grammar.brackets.get(frame.opener, "[[")
            term = (Kind.LIST, "") if name == "List" else (Kind.CALL, name)
            return self._term((*term, tuple(parts)), offset)
        name = self._grammar.calls[frame.opener]
        if len(parts) == 1 and self._tree.head(parts[0]) == "[[":
            name, parts = "Part", [*self._tree.terms[parts[0]][2]]
        if name:
            return self._term((Kind.CALL, name, (function, *parts)), offset)
        return self._call(function, parts, offset)

    def _is_continued(self, offset: int) -> bool:
        """Whether the next line goes on with a statement that could end here.

        For Mathematica it never does. But people write sums so, and Mathematica itself starts no
        statement with an operator, nor with an indented minus.
        """
        if offset < self._joined_to:
            return True
        following = _NEXT_LINE.match(self._code, offset)
        assert following
        gap, first = following.groups()
        if first == "-" and gap.endswith("\n") and not (self._is_one_formula or self._has_joined):
            if self._is_assignment():
                place = self._source.place(following.start(2))
                advice = "to continue the line before, indent it"
                warn(f"{place}: this line starts a new statement; {advice}")
            return False
        if first not in ("+", "-", "*", "/", "^"):
            return False
        self._has_joined, self._joined_to = True, following.start(2)
        return True

    def _is_in_operand(self, semicolon: int) -> bool:
        return self._grammar.is_mathematica and bool(_GOES_ON.match(self._code, semicolon + 1))

    def _is_assignment(self) -> bool:
        return any(frame.precedence == SET.precedence for frame in self._stack[1:2])

    def _end(self, operand: int | None, token: str, offset: int) -> None:
        if self._brackets:
            frame = next(frame for frame in reversed(self._stack) if frame.opener)
            problem = f"no {_CLOSERS[frame.opener]!r} closes this {frame.opener!r}"
            raise self._source.error(frame.offset, problem)
        if operand is not None:
            start, is_bare = self._stack[0].offset, not self._is_assignment()
            term = self._reduce(operand, 0)
            if self._gap is not None and is_bare and self._is_by_lines and token != ";":
                term = self._term((Kind.UNREADABLE, "", ()), self._gap)
                self._tree.faults[term] = self._source.error(self._gap, _ABOUT_CELLS)
            kinds = Kind.NAME, Kind.CALL
            words = frozenset(text for kind, text, _ in self._known if kind in kinds)
            self._tree.statements.append(Statement(term, start, offset, token == ";", words))
        elif len(self._stack) > 1:
            end = len(self._code[:offset].rstrip())
            raise self._source.error(end, "the statement ends where a term should follow")
        self._start_statement(offset + 1)

    def _unexpected(self, token: str, offset: int) -> Refusal:
        return self._source.error(offset, f"unexpected {quoted(token)}")
