"""GiNaC, as it prints expressions and as its shell ginsh reads them."""

import re
from dataclasses import replace

from polylogs.formulas._reading.functions import elementary, gamma, polylogarithms
from polylogs.formulas._reading.functions.builder import Builder, Function, named
from polylogs.formulas._reading.languages.record import Language
from polylogs.formulas._reading.syntax import grammar
from polylogs.formulas._reading.syntax.grammar import Grammar, Layout, Passage
from polylogs.formulas._reading.syntax.source import Source, blank

_COMMENT = re.compile(r"/\*(?s:.*?)(\*/|\Z)|(?://|#).*+")
_REMARK = re.compile(r"/\*(?s:.*?)(?:\*/|\Z)|(?:^|;)[ \t]*+(?://|#(?![^&\n]*+&)).*+", re.MULTILINE)
_OF_MATHEMATICA = re.compile(r'[\w\\] ?\[|\(\*|:=|->|\*\^|[`"&]|<<')
_MARKS = re.compile(r"\b(?:G|H|Li|zeta)\(\{|\b(?:tgamma|Order)\(|\bEuler\b")
#: Those that other languages with round brackets have too.
_WEAK_MARKS = re.compile(r"[a-z]{3}\(|\b(?:Li[23]?|ln)\(|\b[GHS]\((?:\{|[^(),]*+,)|_|==|\*\*")
_LOOP = re.compile(r"\b(?:Loop|TSIL)\w++\([^(),]*+,")


def _may_be(text: str, marks: re.Pattern[str]) -> bool:
    code, remarks = _REMARK.subn("", text) if "/" in text or "#" in text else (text, 0)
    has_marks = (remarks and marks is _WEAK_MARKS) or marks.search(code)
    return not _OF_MATHEMATICA.search(code) and bool(has_marks)


def _layout(source: Source) -> Layout:
    """What ginsh prints has a result on each line, and no semicolons."""
    for comment in _COMMENT.finditer(source.text):
        if comment[1] == "":
            raise source.error(comment.start(), "no */ closes this comment")
    code = _COMMENT.sub(blank, source.text)
    if ";" in code and not re.search(r"[\w)}\]][ \t]*+\n\s*+[\w({\[]", code):
        return Layout(code, [*grammar.between(re.compile("[;:]"), code)])
    return Layout(code.replace(":", ";"), [Passage(0, len(code))], is_by_lines=True)


def _gpl(graph: Builder, *arguments: int) -> int | None:
    """Of three arguments, the second holds the signs."""
    if len(arguments) == 3:
        return polylogarithms.generalized(graph, arguments[:1], arguments[2], arguments[1])
    return polylogarithms.gpl(graph, *arguments)


def _zeta(graph: Builder, m: int, signs: int | None = None) -> int:
    if signs is None and graph.items(m) is None:
        return polylogarithms.zeta(graph, m)
    ones = graph.list_of([graph.one] * len(graph.items(m) or ()))
    return polylogarithms.mzv(graph, m, ones if signs is None else signs)


_FUNCTIONS: dict[str, Function] = {
    **elementary.UNARY,
    **{"ln": elementary.UNARY["log"], "real_part": elementary.real, "imag_part": elementary.imag},
    **{"pow": elementary.power, "power": elementary.power, "atan2": elementary.atan2},
    **dict.fromkeys(
        ("evalf", "expand", "normal", "factor", "series_to_poly"), elementary.unchanged
    ),
    **{"Factorial": gamma.factorial, "factorial": gamma.factorial, "binomial": gamma.binomial},
    **{"tgamma": gamma.gamma, "psi": gamma.polygamma, "beta": gamma.beta},
    **{"Li2": polylogarithms.of_order(2), "Li3": polylogarithms.of_order(3)},
    **{"Li": polylogarithms.li, "S": polylogarithms.nielsen, "H": polylogarithms.hpl(None)},
    **{"G": _gpl, "zeta": _zeta},
    "Order": lambda graph, size: graph.dropped(size),
}

LANGUAGE = Language(
    recognizes=lambda text: _may_be(text, _MARKS),
    grammar=Grammar(
        _layout,
        grammar.tokens(grammar.DECIMAL, grammar.WORD, r"\*\*|=="),
        infix={**grammar.ARITHMETIC, "**": grammar.POWER, "=": grammar.SET, "==": grammar.RULE},
        prefix={"-": grammar.MINUS},
        postfix={"!": grammar.FACTORIAL},
        calls={"(": ""},
        brackets={"{": "List", "[": "List"},
    ),
    functions=_FUNCTIONS,
    constants={
        **{"I": named("j"), "Pi": named("pi"), "π": named("pi")},
        **{"Catalan": named("catalan"), "Euler": named("euler")},
    },
    commands=frozenset(["print", "print_latex", "print_csrc", "iprint", "quit", "exit"]),
    scratch=re.compile("Digits"),
)
#: For a text in round brackets that no program need have printed. People write G(a, b, z) there.
UNMARKED = replace(
    LANGUAGE,
    recognizes=lambda text: _may_be(text, _WEAK_MARKS),
    functions=_FUNCTIONS | {"G": polylogarithms.gpl},
)
#: For one that has nothing to tell it by but the call of a loop integral.
WITH_LOOPS = replace(UNMARKED, recognizes=lambda text: _may_be(text, _LOOP))
