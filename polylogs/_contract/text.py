"""Numbers written as text, read exactly: for string arguments and for the command line."""

import re
from decimal import Decimal
from fractions import Fraction

#: Limits that keep the exact value small enough to compute with at once.
MAX_DECIMAL_EXPONENT = 10_000
MAX_LENGTH = 20_000

#: A float only where a Fraction cannot hold the value: an infinity, NaN or -0.0.
Part = Fraction | float

#: What every kind of no-break or thin space becomes. It may group digits, so it is not " ".
NO_BREAK_SPACE = "\u00a0"

_PLAIN_CHARACTERS = str.maketrans(
    dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\ufe63\uff0d", "-")
    | dict.fromkeys("\u2007\u2009\u200a\u202f", NO_BREAK_SPACE)
    # Invisible: the byte-order mark, zero-width spaces and marks of writing direction.
    | dict.fromkeys("\ufeff\u200b\u2060\u200e\u200f\u202a\u202c", "")
    | {"×": "*", "∞": "inf"}
)


def _pattern(source: str) -> re.Pattern[str]:
    return re.compile(source, re.IGNORECASE | re.ASCII)


# The patterns match in linear time: a run of digits or spaces can be taken in one way only.
_DIGITS = r"(?:\d++(?:\.\d*+)?|\.\d++)"
_PRECISION_MARK = rf"(?:``?{_DIGITS}?)?"  # Mathematica's, which leaves the digits as they are
_DECIMAL = rf"{_DIGITS}{_PRECISION_MARK}(?:(?:[edq]|\*\^)[+-]?\d++)?"
_SCIENTIFIC = rf"{_DIGITS} *+\* *+10\^(?:[+-]?\d++|\([+-]?\d++\))"
_FACTOR = rf"(?:{_SCIENTIFIC}|{_DECIMAL}|infinity|inf|nan)"
_OVER = rf" *+/ *+{_DECIMAL}"
_MAGNITUDE = rf"(?:{_DECIMAL}{_OVER}|{_FACTOR})"
_UNIT = r"(?:im|i|j)"
_TIMES = r"(?: *+\* *+| ++)"

_REAL = _pattern(rf"[+-]?{_MAGNITUDE}")
_PAIR = _pattern(rf"\( *+({_REAL.pattern}) *+, *+({_REAL.pattern}) *+\)")
# Older versions of numpy.savetxt write a negative imaginary part as "+-".
_SUM = _pattern(rf"(?P<real>{_REAL.pattern}) *+(?:\+(?=-))?(?P<sign>[+-]) *+(?P<term>[^ +-].*)")
_IMAGINARY_FORMS = [
    _pattern(rf"(?P<sign>[+-]?){form}")
    for form in (
        rf"(?P<factor>{_FACTOR}){_TIMES}?{_UNIT}(?P<over>{_OVER})?",
        rf"(?P<factor>{_DECIMAL})(?P<over>{_OVER}){_TIMES}{_UNIT}",
        rf"{_UNIT}(?: *+\* *+(?P<factor>{_FACTOR}))?(?P<over>{_OVER})?",
        rf"\((?P<factor>-?{_DECIMAL}){_TIMES}{_UNIT}\)(?P<over>{_OVER})",
    )
]
_DIGITS_AND_EXPONENT = _pattern(rf"({_DIGITS}){_PRECISION_MARK}(?:.*?[edq^]\(?([+-]?\d+)\)?)?")

#: Text that is refused, and what to tell its writer. The first pattern that fits is used.
_ADVICE = [
    (_pattern(source), advice)
    for source, advice in (
        (r".*[\x00-\x08\ufffd\udc80-\udcff].*", "is not text; save the input as UTF-8"),
        (r"[,;](?!\d++(?!\.)).*", "starts with an empty field; write nan for a missing value"),
        (
            r"[+-]?[\d.' ]*+,\d.*",
            "is ambiguous: the comma may mark decimals, group digits or separate numbers; "
            "write 1234.5 for one number, or put a space after a comma between two",
        ),
        (
            r"[+-]?[\d.]++(?:[ '’_]\d[\d.,]*+)+|[+-]?\d{1,3}(?:\.\d{3}){2,}",
            "is ambiguous: it may be one number with its digits in groups, or several; "
            "write 1234.5 for one number, or separate several with a comma and a space",
        ),
        (
            rf"({_REAL.pattern}) ++([+-][^ ].*{_UNIT}.*|[+-]{_UNIT}.*)",
            r"is ambiguous: write \1\2 for one number, or '\1, \2' for two",
        ),
        (
            rf"({_REAL.pattern}) ++({_UNIT})",
            r"is ambiguous: write \1*\2 for one number, or '\1, \2' for two",
        ),
        (
            rf"(.*[^/ ]) */ *+({_DECIMAL})({_UNIT})",
            r"is ambiguous: write \1\3/\2 if \3 is in the numerator, and flip that term's sign "
            "if it is in the denominator",
        ),
        (
            rf"([+-]?{_DIGITS})([+-]\d++)",
            r"is ambiguous: write \1e\2 if it is Fortran's exponent without a letter, "
            r"or \1\2i if it is complex",
        ),
        (
            rf"\( *+({_MAGNITUDE}) *+\)",
            r"is ambiguous: write \1, or -\1 if the brackets mark a negative number",
        ),
        (rf"({_REAL.pattern}) *+%", r"is a percentage; write \1/100"),
        (r"[+-]|[+-] .*|.*[\d. ][+-]", "has a stray sign; write numbers like -1 and 1+2i"),
        (r"[a-z]{3}[\w=:]*", "is not a number; put # before a heading or a remark"),
        (r"[\[{].*|.*[\]}]", "is not a number; leave out the brackets of a list"),
    )
]
_GENERAL_ADVICE = "is not a number; write it like 0.5, -1e3, 1/3 or 1+2i"
_MAX_QUOTED = 60
_MAX_ADVISED = 200


def parse_number(text: str) -> tuple[Part, Part | None]:
    """The real and the imaginary part; the second is None for a real number.

    docs/command-line.md lists the forms. Any other text raises a ValueError that says what to fix.
    """
    if len(text) > MAX_LENGTH:
        raise ValueError(f"{quoted(text)} is past the limit of {MAX_LENGTH} characters a number")
    plain = with_plain_characters(text).strip().replace(NO_BREAK_SPACE, " ").replace("\t", " ")
    try:
        parts = _read(plain)
    except ZeroDivisionError:
        raise ValueError(f"{quoted(text)} divides by zero") from None
    except OverflowError:
        raise ValueError(
            f"the exponent of {quoted(text)} is past the limit of {MAX_DECIMAL_EXPONENT}"
        ) from None
    if parts is None:
        raise ValueError(f"{quoted(text)} {_advice(plain)}")
    return parts


def with_plain_characters(text: str) -> str:
    """`text` with the typesetter's characters replaced by those of a keyboard."""
    return text if text.isascii() else text.translate(_PLAIN_CHARACTERS)


def quoted(text: str) -> str:
    """`text` as a message shows it: on one line, and cut short."""
    text = text.strip()
    return repr(text if len(text) <= _MAX_QUOTED else f"{text[:_MAX_QUOTED]}...")


def _read(text: str) -> tuple[Part, Part | None] | None:
    if _REAL.fullmatch(text):
        return _real(text), None
    if pair := _PAIR.fullmatch(text):
        return _real(pair[1]), _real(pair[2])
    if text.startswith("(") and text.endswith(")"):
        return _complex(text[1:-1].strip(), is_enclosed=True)
    return _complex(text, is_enclosed=False)


def _complex(text: str, is_enclosed: bool) -> tuple[Part, Part] | None:
    """Outside brackets, text that could as well be a list of two numbers is refused."""
    if total := _SUM.fullmatch(text):
        after_real, before_term = text[total.end("real")], text[total.start("term") - 1]
        if after_real == " " and before_term != " " and not is_enclosed:
            return None
        imaginary = _imaginary(total["sign"] + total["term"])
        return None if imaginary is None else (_real(total["real"]), imaginary)
    if re.search(r"[^ *] ++[ij]m?$", text, re.IGNORECASE) and not is_enclosed:
        return None
    imaginary = _imaginary(text)
    return None if imaginary is None else (Fraction(0), imaginary)


def _imaginary(text: str) -> Part | None:
    for form in _IMAGINARY_FORMS:
        if term := form.fullmatch(text):
            factor = term["factor"] or "1"
            is_negative = (term["sign"] == "-") != factor.startswith("-")
            return _real("-" * is_negative + factor.lstrip("-") + (term["over"] or ""))
    return None


def _real(text: str) -> Part:
    """The value of a signed factor, with or without a denominator."""
    numerator, slash, denominator = text.lstrip("+-").partition("/")
    value = float(numerator) if numerator[0].isalpha() else _decimal(numerator)
    if slash:
        divisor = _decimal(denominator)
        # A huge divisor does not convert to a float, and leaves an infinity or NaN as it is.
        value /= divisor if isinstance(value, Fraction) else bool(divisor)
    if not text.startswith("-"):
        return value
    return -value if value else -0.0


def _decimal(text: str) -> Fraction:
    match = _DIGITS_AND_EXPONENT.fullmatch(text.strip())
    assert match
    # Decimal, as int() refuses a string of thousands of digits.
    digits, exponent = match[1], Decimal(match[2] or 0)
    if exponent.copy_abs() > MAX_DECIMAL_EXPONENT:
        raise OverflowError
    return Fraction(Decimal(f"{digits}e{exponent}"))


def _advice(text: str) -> str:
    for pattern, advice in _ADVICE:
        if match := pattern.fullmatch(text[:_MAX_ADVISED]):
            return match.expand(advice)
    return _GENERAL_ADVICE
