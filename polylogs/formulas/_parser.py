"""From text to statements, by operator precedence. Its stack is a list, so any depth will do.

    text      = statement {(";" | newline) statement}
    statement = operand {infix operand}
    operand   = {"-" | "+"} primary {"!" | "&" | "[" items "]" | "[[" items "]]"}
    primary   = number | name | pattern | string | "(" statement ")" | "{" items "}"
    items     = [statement {"," statement}]

Two operands in a row are a product. GiNaC has no such product, and calls with round brackets.
"""

import re
import warnings
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from polylogs._contract.text import quoted
from polylogs.formulas._source import FormulaError, Source, plain_name
from polylogs.formulas._tree import Kind, Statement, Term, Tree

#: Of brackets and operators that are open at once.
MAX_DEPTH = 100_000


class _Operator(NamedTuple):
    precedence: int
    kind: int
    name: str = ""
    is_right: bool = False


_PLUS, _TIMES = _Operator(310, Kind.SUM), _Operator(400, Kind.PRODUCT)
_POWER, _SIGN = _Operator(590, Kind.POWER, is_right=True), _Operator(480, Kind.SUM)
_RULE, _SET = (_Operator(120, Kind.RULE, is_right=True), _Operator(40, Kind.SET, is_right=True))
_SEQUENCE = _Operator(10, Kind.SEQUENCE)
_AFTER, _BEFORE = _Operator(70, Kind.CALL), _Operator(640, Kind.CALL, is_right=True)
_APPLICATIONS = _AFTER.precedence, _BEFORE.precedence
_ARITHMETIC = {"+": _PLUS, "-": _PLUS, "*": _TIMES, "/": _TIMES, "^": _POWER, "=": _SET}
_INFIX = {
    "ginac": _ARITHMETIC | {"**": _POWER, "==": _RULE},
    "mathematica": {
        **_ARITHMETIC,
        **dict.fromkeys(("->", ":>", "→"), _RULE),
        ":=": _Operator(40, Kind.SET_DELAYED, is_right=True),
        "//": _AFTER,
        "@": _BEFORE,
        **{
            mark: _Operator(precedence, Kind.CALL, name)
            for mark, precedence, name in (
                *(("/.", 110, "ReplaceAll"), ("//.", 110, "ReplaceRepeated")),
                *(("/;", 130, "Condition"), ("||", 215, "Or"), ("&&", 216, "And")),
                *(("==", 290, "Equal"), ("!=", 290, "Unequal"), ("===", 290, "SameQ")),
                *(("<", 290, "Less"), ("<=", 290, "LessEqual")),
                *((">", 290, "Greater"), (">=", 290, "GreaterEqual")),
                *((".", 490, "Dot"), ("<>", 600, "StringJoin")),
                *(("/@", 620, "Map"), ("@@", 620, "Apply")),
                *(("?", 680, "PatternTest"), ("::", 750, "MessageName")),
            )
        },
    },
}
_POSTFIX = {"!": _Operator(610, Kind.CALL, "Factorial"), "&": _Operator(90, Kind.CALL, "Function")}
_CLOSERS = {"(": ")", "[": "]", "{": "}", "<|": "|>"}

_DIGITS = r"(?:[0-9]++(?:\.[0-9]*+)?|\.[0-9]++)"
_NUMBER = rf"{_DIGITS}(?:``?(?:-?{_DIGITS}(?<=\.)|{_DIGITS})?)?(?:(?:\*\^|[eE])[+-]?[0-9]++)?"
_ESCAPE = r"\\\[[A-Za-z]++\]|\\:[0-9a-fA-F]{4}"
_WORD = rf"(?:[^\W\d_]|[$∞°]|{_ESCAPE})(?:[^\W_]++|\$|{_ESCAPE})*+"
#: An exponent that is whole, and is itself the operand of nothing. It saves a turn on the stack.
_EXPONENT = r"\^([0-9]++)(?![.`eE]|\s*+(?:[\^\[(!@?]|\*[*^]|/@|::|<>))"
#: The groups are such an exponent, a single mark, a number, a name or a pattern, and anything else.
_TOKENS = {
    "mathematica": re.compile(
        rf"""[ \t]*+(?: {_EXPONENT} | ([][*+,(){{}}^]|-(?!>)|/(?![./;@])) | ({_NUMBER})
        | (`?{_WORD}(?:`{_WORD})*+(?:_++[^\W_]*+)? | _++[^\W_]*+ | \#++[0-9]*+)
        | ("(?:[^"\\]|\\.)*+" | <<[^\n;]++ | //\.? | /[;@] | /\.(?![0-9]) | ===? | -> | :[>=:]
          | [<>!]= | <[|>] | \|[|>] | && | @@ | !! | . | \Z) )""",
        re.VERBOSE | re.DOTALL,
    ),
    "ginac": re.compile(
        rf"""[ \t]*+(?: {_EXPONENT} | (\*\*|[][*+,(){{}}^/-]) | ({_NUMBER}) | ([^\W\d]\w*+)
        | (==|.|\Z) )""",
        re.VERBOSE | re.DOTALL,
    ),
}
_EXPONENT_GROUP, _NUMBER_GROUP, _NAME_GROUP = 1, 3, 4
#: Short brackets, with at most one more level in them. Amplitudes repeat few of these many times.
_PLAIN = r'[^][(){}"]{0,80}+'
_PHRASE = re.compile(rf"[(\[]{_PLAIN}(?:[(\[{{]{_PLAIN}[])}}]{_PLAIN}){{0,8}}+[])]")
_NEXT_LINE = re.compile(r"(\s*+)(.?)")


#: The term before some brackets, if that is a function, and their text.
_Phrase: TypeAlias = tuple[int | None, str]


@dataclass(slots=True)
class _Open:
    """An operator that waits for its last operand, or a bracket, whose precedence is 0."""

    precedence: int
    kind: int
    text: str
    parts: list[int]
    offset: int
    #: Of an operator: whether that operand is subtracted, or divides.
    is_inverse: bool = False
    #: Of a bracket: its mark, and where the item around it began.
    opener: str = ""
    outer_start: int = 0
    #: And what it is to be known by, if it is a phrase.
    phrase: _Phrase | None = None


def parsed(source: Source, is_one_formula: bool) -> Tree:
    """In one formula, a line that starts with a sign always continues the line before."""
    return _Parser(source, is_one_formula).run()


class _Parser:
    def __init__(self, source: Source, is_one_formula: bool) -> None:
        self._source, self._tree = source, Tree([], [], [])
        self._is_ginac = source.syntax == "ginac"
        self._tokens, self._infixes = _TOKENS[source.syntax], _INFIX[source.syntax]
        self._joins_always = is_one_formula or (self._is_ginac and ";" in source.text)
        self._known: dict[Term, int] = {}
        self._atoms: dict[str, int] = {}
        self._phrases: dict[_Phrase, int] = {}
        self._contexts: dict[str, str] = {}
        self._call_mark = "(" if self._is_ginac else "["
        self._stack = [_Open(0, Kind.GROUP, "", [], 0)]
        self._brackets = 0
        #: Where the statement began, and the left side of a rule or an assignment would.
        self._statement_start = self._item_start = 0
        self._has_joined = False
        #: Where the lines end that have been found to continue the statement.
        self._joined_to = 0

    def run(self) -> Tree:
        resume: tuple[int, int | None] | None = 0, None
        while resume:
            resume = self._read(*resume)
        return self._tree

    def _read(self, start: int, operand: int | None) -> tuple[int, int] | None:
        """Up to the end; or to a known phrase, whose end and term it returns.

        `operand` is None where one is expected.
        """
        text, infix, atoms = self._source.text, self._infixes, self._atoms
        stack, times = self._stack, _TIMES.precedence
        for match in self._tokens.finditer(text, start):
            group = match.lastindex or 0
            token, offset = match[group], match.start(group)
            if group in (_NUMBER_GROUP, _NAME_GROUP):
                if operand is not None:
                    self._implied_product(operand, token, offset)
                operand = atoms[token] if token in atoms else self._atom(token, group, offset)
            elif operand is not None and token in infix:
                if token == "*" and (top := stack[-1]).precedence == times and not top.is_inverse:
                    top.parts.append(operand)  # as _infix would, for the commonest mark
                else:
                    self._infix(infix[token], token, operand, offset)
                operand = None
            elif group == _EXPONENT_GROUP:
                operand = self._power(operand, token, offset)
            elif token in _CLOSERS:
                if operand is not None and token != self._call_mark:
                    self._implied_product(operand, token, offset)
                    operand = None
                phrase = (operand, found[0]) if (found := _PHRASE.match(text, offset)) else None
                if phrase and phrase in self._phrases:
                    return offset + len(phrase[1]), self._phrases[phrase]
                self._open(token, operand, offset, phrase)
                operand = None
            else:
                operand = self._punctuation(token, operand, offset)
        return None

    def _power(self, base: int | None, digits: str, offset: int) -> int:
        if base is None:
            raise self._unexpected("^", offset - 1)
        if self._stack[-1].precedence > _POWER.precedence:
            base = self._reduce(base, _POWER.precedence)
        exponent = self._atoms.get(digits) or self._atom(digits, _NUMBER_GROUP, offset)
        return self._term((_POWER.kind, "", (base, exponent)), offset - 1)

    def _term(self, term: Term, offset: int) -> int:
        number = self._known.get(term)
        if number is None:
            terms, offsets, _ = self._tree
            number = self._known[term] = len(terms)
            terms.append(term)
            offsets.append(offset)
        return number

    def _atom(self, token: str, group: int, offset: int) -> int:
        kind, name = Kind.NUMBER, token
        if group == _NAME_GROUP:
            kind = Kind.PATTERN if "_" in token and not self._is_ginac else Kind.NAME
            name = token if token.isalnum() else self._without_context(token, offset)
        term = self._atoms[token] = self._term((kind, name, ()), offset)
        return term

    def _without_context(self, token: str, offset: int) -> str:
        context, _, name = plain_name(token).rpartition("`")
        if context and self._contexts.setdefault(name, context) != context:
            problem = f"{token} and {self._contexts[name]}`{name} differ only in their contexts"
            raise self._source.error(offset, f"{problem}; rename one")
        return name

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
            if frame.precedence in _APPLICATIONS:
                is_after = frame.precedence == _AFTER.precedence
                head, argument = reversed(frame.parts) if is_after else frame.parts
                frame.text, frame.parts = self._head(head, frame.offset), [argument]
            operand = self._term((frame.kind, frame.text, tuple(frame.parts)), frame.offset)
        return operand

    def _infix(self, operator: _Operator, token: str, operand: int, offset: int) -> None:
        precedence, kind, text, is_right = operator
        is_chain = operator is _TIMES or operator is _PLUS or operator is _SEQUENCE
        above = precedence if is_chain or is_right else precedence - 1
        top = self._stack[-1]
        if top.precedence > above:
            operand = self._reduce(operand, above)
            top = self._stack[-1]
        is_inverse = token == "-" or token == "/"
        if is_chain and top.precedence == precedence:
            top.parts.append(~operand if top.is_inverse else operand)
            top.is_inverse = is_inverse
        else:
            if is_right and precedence < _PLUS.precedence:
                text = plain_name(self._source.text[self._item_start : offset])
            self._push(_Open(precedence, kind, text, [operand], offset, is_inverse))
        if precedence < _PLUS.precedence:
            self._item_start = offset + len(token)

    def _implied_product(self, operand: int, token: str, offset: int) -> None:
        if self._is_ginac:
            raise self._source.error(offset, f"an operator is missing before {quoted(token)}")
        if token[0] == "." and self._source.text[offset - 1] != " ":
            raise self._unexpected(token, offset)
        self._infix(_TIMES, "", operand, offset)

    def _punctuation(self, token: str, operand: int | None, offset: int) -> int | None:
        if token == "," and operand is not None and self._brackets:
            operand = self._reduce(operand, 0)
            if self._stack[-1].kind == Kind.GROUP:
                raise self._source.error(offset, "a comma is in round brackets of no function")
            self._stack[-1].parts.append(operand)
            self._item_start = offset + 1
        elif token in (")", "]", "}", "|>") and self._brackets:
            return self._close(token, operand, offset)
        elif token == "\n":
            if self._brackets or operand is None or self._is_continued(offset):
                return operand
            self._end_statement(operand, offset)
        elif token == "-":
            self._push(_Open(_SIGN.precedence, _SIGN.kind, "", [], offset, is_inverse=True))
        elif token == ";" and operand is not None and self._brackets:
            self._infix(_SEQUENCE, token, operand, offset)
        elif token in (";", "") or (token == ":" and self._is_ginac):
            self._end_statement(operand, offset)
        elif token in _POSTFIX and operand is not None:
            operator = _POSTFIX[token]
            parts = (self._reduce(operand, operator.precedence),)
            return self._term((operator.kind, operator.name, parts), offset)
        elif operand is None and len(token) > 1 and token.startswith(('"', "<<")):
            return self._term((Kind.STRING, token, ()), offset)
        elif token != "+":
            raise self._unexpected(token, offset)
        return None

    def _open(self, token: str, operand: int | None, offset: int, phrase: _Phrase | None) -> None:
        """`operand` is the function, if there is one."""
        frame = _Open(0, Kind.LIST, "", [], offset, False, token, self._item_start, phrase)
        if operand is not None:
            frame.kind, frame.parts = Kind.CALL, [operand]
            kind, name, _ = self._tree.terms[operand]
            if kind == Kind.NAME and self._source.text.endswith(name, 0, offset):
                frame.text, frame.offset = name, offset - len(name)
        if token == "(" and frame.kind == Kind.LIST:
            frame.kind = Kind.GROUP
        elif token == "[" and frame.kind == Kind.LIST and not self._is_ginac:
            if self._stack[-1].opener != "[" or len(self._stack[-1].parts) != 1:
                raise self._unexpected(token, offset)
            frame.kind, frame.phrase = Kind.INDICES, None
        self._push(frame)
        self._brackets += 1
        self._item_start = offset + len(token)

    def _close(self, token: str, operand: int | None, offset: int) -> int:
        if operand is not None:
            operand = self._reduce(operand, 0)
            self._stack[-1].parts.append(operand)
        frame = self._stack.pop()
        kind, parts = frame.kind, frame.parts
        is_empty = len(parts) == (kind == Kind.CALL) and kind in (Kind.CALL, Kind.LIST)
        if frame.precedence or (operand is None and not is_empty):
            raise self._unexpected(token, offset)
        if token != _CLOSERS[frame.opener]:
            opened = self._source.place(frame.offset + len(frame.text))
            raise self._source.error(offset, f"{token!r} closes the {frame.opener!r} of {opened}")
        self._brackets -= 1
        self._item_start = frame.outer_start
        term = parts[0] if kind == Kind.GROUP else self._bracketed(frame)
        if frame.phrase:
            self._phrases[frame.phrase] = term
        return term

    def _bracketed(self, frame: _Open) -> int:
        kind, parts = frame.kind, frame.parts
        if kind != Kind.CALL:
            return self._term((kind, "", tuple(parts)), frame.offset)
        if parts[1:] and (last := self._tree.terms[parts[-1]])[0] == Kind.INDICES:
            return self._term((kind, "Part", (parts[0], *last[2])), frame.offset)
        head = frame.text or self._head(parts[0], frame.offset)
        return self._term((kind, head, tuple(parts[1:])), frame.offset)

    def _head(self, term: int, offset: int) -> str:
        """The name of a function. That in f[1][x] is f[1]."""
        terms = self._tree.terms
        kind, text, parts = terms[term]
        if kind == Kind.NAME:
            return text
        if kind == Kind.CALL and not any(terms[part][2] for part in parts) and text.count("[") < 8:
            return f"{text}[{','.join(terms[part][1] for part in parts)}]"
        raise self._source.error(offset, "what is called here is not the name of a function")

    def _is_continued(self, offset: int) -> bool:
        """Whether the next line goes on with a statement that could end here.

        For Mathematica it never does. But people and FORM write sums so, and Mathematica itself
        starts no statement with an operator, nor with an indented minus.
        """
        if offset < self._joined_to:
            return True
        following = _NEXT_LINE.match(self._source.text, offset)
        assert following
        gap, first = following.groups()
        if first == "-" and gap.endswith("\n") and not (self._joins_always or self._has_joined):
            if len(self._stack) > 1 and self._stack[1].kind in (Kind.SET, Kind.SET_DELAYED):
                place = self._source.place(following.start(2))
                advice = "to continue the line before, indent it"
                warnings.warn(f"{place}: this line starts a new statement; {advice}", stacklevel=2)
            return False
        if not (first and first in "+-*/^"):
            return False
        self._has_joined, self._joined_to = True, following.start(2)
        return True

    def _end_statement(self, operand: int | None, offset: int) -> None:
        if self._brackets:
            frame = next(frame for frame in reversed(self._stack) if frame.opener)
            problem = f"no {_CLOSERS[frame.opener]!r} closes this {frame.opener!r}"
            raise self._source.error(frame.offset + len(frame.text), problem)
        if operand is not None:
            term = self._reduce(operand, 0)
            self._tree.statements.append(Statement(term, self._statement_start, offset))
        elif len(self._stack) > 1:
            end = len(self._source.text[:offset].rstrip())
            raise self._source.error(end, "the statement ends where a term should follow")
        self._statement_start = self._item_start = offset + 1
        self._has_joined = False
        self._known.clear()
        self._atoms.clear()
        self._phrases.clear()

    def _unexpected(self, token: str, offset: int) -> FormulaError:
        return self._source.error(offset, f"unexpected {quoted(token)}")
