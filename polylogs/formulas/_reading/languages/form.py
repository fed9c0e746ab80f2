"""FORM, as it prints expressions: plain, optimised, or in the formats for Maple and Mathematica.

Functions that FORM lacks have the meaning that is usual among its users.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from polylogs.formulas._reading.functions import conditions, elementary, gamma, polylogarithms
from polylogs.formulas._reading.functions.builder import Builder, Function, named
from polylogs.formulas._reading.languages.record import Language, spelled
from polylogs.formulas._reading.syntax import grammar
from polylogs.formulas._reading.syntax.grammar import Grammar, Layout, Passage
from polylogs.formulas._reading.syntax.source import Source, blank

#: A name in square brackets is a symbol, whatever it holds. So is a product of two vectors.
_NAME = rf"(?<![\w\]])\[(?:[^][\n;]|\[[^][\n;]*+\])*+\]|\$?{grammar.WORD}(?:\.{grammar.WORD})?"
_HEADER = re.compile(r"\A\s*+(?:T|Par)?FORM \d.*+")
#: Comments, and what a log says of a run. A narrow format breaks the lines of its statistics.
_NOISE = re.compile(
    r"^(?:\*.*+|W?Time\s+=(?s:.{0,600}?)Bytes\s+used\s*+=\s*+\d++| *+[\d.]++ sec .*+|~~~.*+)",
    re.MULTILINE,
)
#: A line for the preprocessor or the end of a module, or else a statement.
_STATEMENT = re.compile(r"\s*+((?:#|\.[a-zA-Z]).*+|[^;]*+);?")
_RESULT = rf"[ \t]*+(?:{_NAME})(?:[(\[][\d,]++[])])?[ \t]*+\+?="
#: In a log, the lines of the program are indented by four spaces. So are those of some results.
_LISTED = re.compile(
    rf"(?:[ \t]*+\n)++ {{4}}(?!{_RESULT})[ \t]*+"
    r"(?:[#.*].*+|(?:[^;\n]*+\n {4}(?![ \t]*+[#.]))*+.*+)"
)
#: In the format for C, a long sum is added up in parts, of which the first may be empty.
_EMPTY_START = re.compile(r"=\s(?=\s*+;\s*+\w++ \+=)")
#: It ends a remark that has no semicolon.
_PRINTED = re.compile(rf"\n {{3}}(?! )(?={_RESULT})")


def _starting(keywords: str) -> re.Pattern[str]:
    """For a statement. What stands before = is a name, and no keyword."""
    return re.compile(rf"(?:{keywords})(?:[\s,]++(?!\+?=)|\Z)", re.IGNORECASE)


_ASSIGNING = _starting("l|loc|local|g|global|fill")
_REPLACING = _starting("id|identify|al|also")
_DECLARING = _starting(
    "s|symbols?|c?f|c?functions?|commuting|v|vectors?|i|index|indices|c?t|c?tensors?|c?table|set"
    "|auto|autodeclare|dimension|format|n?print|on|off|a?b|(?:anti)?brackets?|extrasymbols"
)
_HARMLESS = re.compile(
    r"\.|#\s*+(?:[-+:]|(?:message|write|(?:clear)?optimize|(?:end)?procedure)\b)", re.IGNORECASE
)
_OF_PROGRAM = re.compile(
    r"#|[a-z]++(?:[\s,]++[\w\[]|\s*+\Z)|(?:if|while|repeat|sum|trace.)\b", re.IGNORECASE
)
#: What the statements after these mean depends on them; so it does on a range of powers, x(:3).
_STEERING = re.compile(r"#\s*+(?:if|do\b|switch)|modulus\b", re.IGNORECASE)
_RANGE = re.compile(r"[^:]*\([^():]*+:")
_ADVICE = "run FORM, and read what it prints"

_COMMENT_OR_INSTRUCTION = re.compile(r"^(?:\*|[ \t]*+#).*+", re.MULTILINE)
_MARKS = re.compile(
    r"\b(?:i|pi)_\b|[a-z2]_[(\[]|\d_ ?=|H[(\[]R[(\[]|[*/]\[[^],]++\]|\A\s*?^\*|;[ \t]*+\n++\*"
    r"|^[ \t]*+(?:\.(?:sort|end)\b|\w++\(\d++\)=)"
    r"|^[ \t]*+(?i:l|local|g|global|id|fill) ++[\w\[][^=;\n]{0,200}+=[^=]",
    re.MULTILINE,
)
_LAYOUT = re.compile(rf"^ {{3}}(?:{_NAME}) ?=\n++ {{6}}|\b(?:den|rat)\(", re.MULTILINE)
_ROUND_CALL, _SQUARE_CALL = re.compile(r"\w\("), re.compile(r"\w\[")
_OF_MATHEMATICA = re.compile(r"\b(?:Pi|I)\b")
#: No one writes a product so.
_INDEXED = re.compile(r"[A-Za-z]\(\d++[,)]")
_OF_OTHERS = re.compile(r":=|->|:>|\(\*|[{&]|/\*|_[^=;\n]{0,200}\] *+=")


def _is_log(text: str) -> bool:
    return bool(_HEADER.match(text)) or "Generated terms" in text


def _recognizes(text: str) -> bool:
    if _is_log(text):
        return True
    if _OF_OTHERS.search(_COMMENT_OR_INSTRUCTION.sub("", text)):
        return False
    return _is_laid_out(text) or bool(_MARKS.search(text))


def _is_laid_out(text: str) -> bool:
    """As FORM prints, in a format that is not for Mathematica."""
    is_for_c = "pow(" in text and "+=" in text
    if not (is_for_c or _LAYOUT.search(text)) or _SQUARE_CALL.search(text):
        return False
    return bool(_ROUND_CALL.search(text) or not _OF_MATHEMATICA.search(text))


def _has_indexed_symbols(text: str) -> bool:
    is_other = _OF_OTHERS.search(text) or _SQUARE_CALL.search(text)
    return not is_other and bool(_INDEXED.search(text))


def _statements(code: str, is_log: bool) -> Iterator[Passage]:
    end = 0
    while end < len(code):
        found = (is_log and _LISTED.match(code, end)) or _STATEMENT.match(code, end)
        assert found
        end = found.end()
        if found.re is _STATEMENT and found[1]:
            start, stop = found.span(1)
            is_other = not (_ASSIGNING.match(found[1]) or _REPLACING.match(found[1]))
            if (
                is_other
                and _OF_PROGRAM.match(found[1])
                and (result := _PRINTED.search(code, start, stop))
            ):
                end = stop = result.start()
            yield Passage(start, stop)


def _layout(source: Source) -> Layout:
    """A program is read for its expressions, until a statement works on them."""
    code = _EMPTY_START.sub("=0", _NOISE.sub(blank, _HEADER.sub(blank, source.text)))
    passages, arrows = list[Passage](), list[int]()
    # The expressions that a statement would work on; all so far; and those that have two values.
    active, known, redefined = list[str](), set[str](), set[str]()
    for start, end, *_ in _statements(code, _is_log(source.text)):
        text = code[start:end]
        if _STEERING.match(text) or (_DECLARING.match(text) and _RANGE.match(text)):
            raise source.error(start, f"this is a program; {_ADVICE}")
        if text.startswith("."):
            redefined.clear()
        if _DECLARING.match(text) or _HARMLESS.match(text):
            continue
        if (keyword := _ASSIGNING.match(text)) or not _OF_PROGRAM.match(text):
            left, equals, right = text[keyword.end() if keyword else 0 :].partition("=")
            names = re.findall(_NAME, left)[:1] if equals else []
            if redefined and redefined & {*re.findall(_NAME, right)}:
                passages.append(
                    Passage(start, end, f"this uses a value from before; {_ADVICE}", names)
                )
            else:
                passages.append(Passage(start + (keyword.end() if keyword else 0), end))
            if keyword and left.strip() in known:
                redefined.update(names)
            active += names
            known.add(left.strip())
            continue
        passages.append(Passage(start, end, f"this statement changes it; {_ADVICE}", active))
        active = []
        if (keyword := _REPLACING.match(text)) and "=" in text:
            passages.append(Passage(start + keyword.end(), end))
            arrows.append(start + text.index("="))
    pieces = zip([-1, *arrows], [*arrows, None], strict=True)
    return Layout("→".join(code[start + 1 : end] for start, end in pieces), passages)


def _symbol(graph: Builder, name: str, indices: Sequence[int]) -> str | None:
    text = None if name == "R" or name.endswith("_") else spelled(graph, indices)
    return text and f"{name}({text})"


def _hpl(graph: Builder, *arguments: int) -> int | None:
    """Remiddi and Vermaseren hold the word in a function R, and read x at x + i0."""
    if len(arguments) == 2:
        operation, word, data = graph.nodes[arguments[0]]
        if operation == "unevaluated" and data[0] == "R":
            arguments = graph.list_of(word), arguments[1]
    return polylogarithms.hpl("above")(graph, *arguments)


_TRIGONOMETRIC = [
    f"{a}{name}{h}" for a in ("", "a") for name in ("sin", "cos", "tan") for h in ("", "h")
]
_FUNCTIONS: dict[str, Function] = {
    **{f"{name}_": elementary.UNARY[name] for name in (*_TRIGONOMETRIC, "sqrt", "abs")},
    **dict.fromkeys(("ln_", "ln", "log", "Log"), elementary.UNARY["log"]),
    **dict.fromkeys(("sqrt", "Sqrt"), elementary.sqrt),
    **dict.fromkeys(("exp", "Exp"), elementary.UNARY["exp"]),
    **{"exp_": elementary.power, "pow": elementary.power, "atan2_": elementary.atan2},
    **{"fac_": gamma.factorial, "invfac_": elementary.reciprocal(gamma.factorial)},
    **{
        "binom_": gamma.binomial,
        "Gamma": gamma.gamma,
        "theta_": lambda g, x: conditions.unit_step(g, x),
    },
    **{"min_": conditions.minimum, "max_": conditions.maximum},
    **{"rat": elementary.quotient, "den": elementary.reciprocal(elementary.unchanged)},
    **{f"Li{n}": polylogarithms.of_order(n) for n in (2, 3, 4)},
    **{"li2_": polylogarithms.of_order(2)},
    **dict.fromkeys(("lin_", "Li", "PolyLog"), polylogarithms.polylog),
    **dict.fromkeys(("zeta", "Zeta"), polylogarithms.zeta),
    **{"G": polylogarithms.gpl, "H": _hpl, "HPL": _hpl},
}

LANGUAGE = Language(
    recognizes=_recognizes,
    grammar=Grammar(
        _layout,
        grammar.tokens(grammar.DECIMAL, _NAME, r"\*\*|\+="),
        infix={
            **{**grammar.ARITHMETIC, "=": grammar.SET, "→": grammar.RULE},
            "+=": grammar.SET._replace(name="AddTo"),
            **dict.fromkeys(("^", "**"), grammar.POWER._replace(grouping="none")),
        },
        prefix={"-": grammar.MINUS},
        postfix={},
        calls={"(": "", "[": ""},
        brackets={},
    ),
    functions=_FUNCTIONS,
    constants={"i_": named("j"), "pi_": named("pi"), "ee_": named("e"), "em_": named("euler")},
    commands=frozenset(),
    symbol=_symbol,
    scratch=re.compile(r"\w+\d_|\$.*"),
)
#: For a text that has nothing else to tell it by.
UNMARKED = replace(LANGUAGE, recognizes=_has_indexed_symbols)
