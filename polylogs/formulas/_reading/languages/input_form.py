"""The grammar of Mathematica's InputForm, and its numbers."""

import re
from fractions import Fraction

from polylogs.formulas._errors import Refusal
from polylogs.formulas._graph.nodes import Rational
from polylogs.formulas._names import ESCAPE
from polylogs.formulas._reading.languages.record import decimal
from polylogs.formulas._reading.syntax import grammar
from polylogs.formulas._reading.syntax.grammar import (
    DIGITS,
    STRING,
    Grammar,
    Layout,
    Operator,
    Passage,
)
from polylogs.formulas._reading.syntax.source import Source, end_of_nested

#: Operators that have no meaning of their own. The first stands for those that are spelled out.
_TYPESET = "⊙⊕⊖⊗∘±∓∈∉⊂⊃⊆⊇∪∩⋃⋂≡≈≃∼∝≪≫⋆⋀⋁⇒⟹↔←⨯∙•∖"
_TYPESET_NAME = re.compile(
    r"Circle(?:Dot|Plus|Minus|Times)|\w*(?:Arrow|Element|Subset|Superset|Tilde|Edge|Product)\w*"
    r"|CenterDot|SmallCircle|PlusMinus|MinusPlus|Union|Intersection|Congruent|Proportional|Cross"
    r"|Star|Wedge|Vee|Diamond|Backslash|Implies|Equivalent|Xor|Distributed|Conditioned|Colon"
)
_NAMED_OPERATORS = {
    **dict.fromkeys(("Times", "InvisibleTimes"), "*"),
    **dict.fromkeys(("InvisibleSpace", "NonBreakingSpace", "NoBreak", "AlignmentMarker"), " "),
    **{f"{width}Space": " " for width in ("VeryThin", "Thin", "Medium", "Thick")},
    **{"Minus": "-", "Divide": "/", "Rule": "->", "RuleDelayed": ":>", "Function": "|->"},
    **{"Equal": "==", "LongEqual": "==", "NotEqual": "!=", "LessEqual": "<=", "GreaterEqual": ">="},
    **{"And": "&&", "Or": "||", "Not": "¬", "Sqrt": "√", "Transpose": "ᵀ", "InvisibleComma": ","},
    **{"LeftDoubleBracket": "[[", "RightDoubleBracket": "]]"},
    **{"LeftAssociation": "<|", "RightAssociation": "|>", "IndentingNewLine": "\n"},
}
#: What is not read as code: comments, strings, the names of files, and typeset boxes.
_APART = re.compile(
    rf'\(\*|{STRING}|(<<|(?<!\|)>>>?)[ \t]*+[^\s;,"\])}}]++|(?:\\!)?\\\(|\A#!.*+|{ESCAPE.pattern}',
    re.DOTALL,
)

_MARK = rf"(?:``[+-]?{DIGITS}|`(?:[+-]?{DIGITS})?)"
#: In 2e+3e^2, each e is a symbol.
_TYPED_EXPONENT = r"e[+-]?[0-9]++(?!e\b)|E[+-]?[0-9]++(?!E\b)"
_NUMBER = rf"(?:[0-9]++\^\^[0-9a-zA-Z.]++|{DIGITS}){_MARK}?(?:\*\^[+-]?[0-9]++|{_TYPED_EXPONENT})?"
_ESCAPE = r"\\\[[A-Za-z]++\]|\\:[0-9a-fA-F]{4}|\\\.[0-9a-fA-F]{2}"
_WORD = rf"(?:[^\W\d_ᵀ]|[$∞°▯]|{_ESCAPE})(?:[^\W_ᵀ]++|\$|{_ESCAPE})*+"
_SYMBOL = rf"`?{_WORD}(?:`{_WORD})*+"
_BLANK = rf"_\.(?![.0-9])|_++(?:{_SYMBOL})?"
_NAME = rf"{_SYMBOL}(?:{_BLANK})?|{_BLANK}|\#++[^\W_]*+|%++[0-9]*+"


def _operators(*rows: tuple[int, str, str]) -> dict[str, Operator]:
    """A row has a precedence, a grouping, and marks that each have a name after them."""
    return {
        mark: Operator(precedence, name, grouping)  # type: ignore[arg-type]
        for precedence, grouping, words in rows
        for mark, name in zip(words.split()[::2], words.split()[1::2], strict=True)
    }


_SPAN = Operator(305, "Span", "chain", absent="All")
_INFIX = {
    **grammar.ARITHMETIC,
    **grammar.COMPARISONS,
    **dict.fromkeys(_TYPESET, Operator(330, "TypesetOperator")),
    **{";": Operator(10, "CompoundExpression", "chain", absent="Null"), ";;": _SPAN},
    **_operators(
        (30, "left", ">> Put >>> PutAppend"),
        (40, "right", "= Set := SetDelayed ^= UpSet ^:= UpSetDelayed /: TagSet"),
        (70, "left", "// Postfix"),
        (75, "right", "//= ApplyTo"),
        (90, "right", "|-> Function"),
        (100, "right", "+= AddTo -= SubtractFrom *= TimesBy /= DivideBy"),
        (110, "left", "/. ReplaceAll //. ReplaceRepeated"),
        (120, "right", "-> Rule → Rule :> RuleDelayed"),
        (125, "right", "<-> TwoWayRule"),
        (130, "left", "/; Condition"),
        (135, "chain", "~~ StringExpression"),
        (150, "left", ": Optional"),
        (160, "chain", "| Alternatives"),
        (215, "chain", "|| Or ∨ Or"),
        (220, "chain", "&& And ∧ And"),
        (285, "chain", "=== SameQ =!= UnsameQ"),
        (290, "chain", "⩵ Equal ≠ Unequal ≤ LessEqual ≥ GreaterEqual"),
        (490, "left", ". Dot"),
        (510, "chain", "** NonCommutativeMultiply"),
        (600, "chain", "<> StringJoin"),
        (620, "right", "/@ Map //@ MapAll @@ Apply @@@ MapApply"),
        (630, "chain", "~ Infix"),
        (640, "right", "@ Prefix"),
        (648, "chain", "/* RightComposition"),
        (650, "chain", "@* Composition"),
        (680, "left", "? PatternTest"),
        (750, "chain", ":: MessageName"),
    ),
}
_PREFIX = {"-": grammar.MINUS, ";;": _SPAN} | _operators(
    (480, "left", "⊙ TypesetOperator ± TypesetOperator ∓ TypesetOperator"),
    (20, "left", "? Information ?? Information"),
    (230, "left", "! Not ¬ Not"),
    (570, "left", "√ Sqrt"),
    (660, "left", "++ PreIncrement -- PreDecrement"),
    (720, "left", "<< Get"),
)
_POSTFIX = _operators(
    (40, "left", "=. Unset"),
    (90, "left", "& Function"),
    (170, "left", ".. Repeated ... RepeatedNull"),
    (605, "left", "' Derivative ᵀ Transpose"),
    (610, "left", "! Factorial !! Factorial2"),
    (660, "left", "++ Increment -- Decrement"),
)
_LONG_MARKS = sorted(
    {*_INFIX, *_PREFIX, *_POSTFIX, "<|", "|>"}, key=lambda mark: (-len(mark), mark)
)
#: A point before a digit belongs to the number, as in a=.5.
_OTHER = "|".join(
    re.escape(mark) + r"(?![0-9])" * (mark in ("/.", "//.", "=.")) for mark in _LONG_MARKS
)


def _layout(source: Source) -> Layout:
    text, pieces, kept, end = source.text, [], 0, 0
    while found := _APART.search(text, end):
        start, end = found.span()
        if found[0] == "(*":
            end, new = end_of_nested(source, start), ""
        elif found[0].endswith("\\(") and not found[1]:
            end, new = end_of_nested(source, start, "\\(", "\\)"), "▯"
        elif found[0].startswith("#!"):
            end, new = start + len(found[0].partition("\n")[0]), ""
        elif found[1]:
            new = f"{found[1]}_"
        elif found[2] in _NAMED_OPERATORS or _TYPESET_NAME.fullmatch(found[2] or ""):
            new = _NAMED_OPERATORS.get(found[2], _TYPESET[0])
        else:
            continue
        pieces += [text[kept:start], new.ljust(end - start)]
        kept = end
    code = re.sub(r"=( ++)\.(?![0-9])", r"\1=.", "".join([*pieces, text[kept:]]))
    return Layout(code, [Passage(0, len(code))], is_by_lines=True)


def number(text: str) -> Rational:
    """Its precision leaves its digits as they are."""
    if re.search("(?<!`)`[+-]", text):
        raise Refusal(f"{text} is ambiguous; put a space between the ` and a sign")
    text = re.sub(_MARK, "", text)
    base, is_based, digits = text.partition("^^")
    if not is_based:
        return decimal(text)
    whole, _, fraction = (mantissa := digits.partition("*^"))[0].partition(".")
    try:
        exponent = int(mantissa[2] or 0) - len(fraction)
        if abs(exponent) <= 10_000 and int(base) > 1:
            return int(whole + fraction, int(base)) * Fraction(int(base)) ** exponent
    except ValueError:
        pass
    raise Refusal(f"{text[:40]} is no number in a base from 2 to 36, or is past the limits")


GRAMMAR = Grammar(
    _layout,
    grammar.tokens(_NUMBER, _NAME, f"{STRING}|{_OTHER}"),
    _INFIX,
    _PREFIX,
    _POSTFIX,
    calls={"[": ""},
    brackets={"{": "List", "<|": "Association"},
    is_mathematica=True,
)
