"""From the bytes of standard input to doubles."""

import itertools
import random

import pytest

from polylogs._cli.doubles import _from_exact, nearest_doubles
from polylogs._cli.splitting import split_values
from polylogs._cli.stream import as_text, blocks
from polylogs._contract.text import MAX_LENGTH, parse_number
from tests.call.test_text import COMPLEXES, REALS


def read(chunks):
    """Each value's text, with its line number."""
    return [
        (number, text.strip())
        for first, block in blocks(as_text(chunks))
        for number, line in enumerate(block.split("\n"), first)
        for text in split_values(line)
    ]


def chunked(data, size):
    return (data[start : start + size] for start in range(0, len(data), size))


@pytest.mark.parametrize("size", [1, 3, 1000])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        *itertools.product(["", "\ufeff"], ["utf-8", "utf-16-le", "utf-16-be"]),
        ("\ufeff", "utf-32-le"),
    ],
)
def test_encodings_and_line_ends_however_the_bytes_arrive(mark, encoding, newline, size):
    text = mark + newline.join(["# é", "0.5", "", "\u22122\u00a0# two", "3"])
    assert read(chunked(text.encode(encoding), size)) == [(2, "0.5"), (4, "-2"), (5, "3")]


def test_a_legacy_code_page_is_harmless_in_a_comment():
    assert read(["# Größe\n1\n".encode("cp1252")]) == [(2, "1")]


@pytest.mark.parametrize(
    ("line", "values"),
    [
        ("  0.5   -2\t1/3;4 ", [0.5, -2, 1 / 3, 4]),
        ("0.5,0.25,1e3,2, 3,", [0.5, 0.25, 1000, 2, 3]),
        ("1.234,5.6", [1.234, 5.6]),
        ('"0.5","2"', [0.5, 2]),
        ("98 99 100 101", [98, 99, 100, 101]),
        ("100, 200", [100, 200]),
        ("1 -2 -inf", [1, -2, float("-inf")]),
        ("1 2i", [1, 2j]),
        ("1, -2i", [1, -2j]),
        ("1\t-2i", [1, -2j]),
        ("1 -2+3i", [1, -2 + 3j]),
        ("1+2i -3i", [1 + 2j, -3j]),
        ("0.5 1 + 2 I 3", [0.5, 1 + 2j, 3]),
        (" ( 1.0 , 2.0 ) (3,4)  (5+6j)", [1 + 2j, 3 + 4j, 5 + 6j]),
        ("0.5#note, 1,5", [0.5]),
        ("0.5\x1a", [0.5]),
        (",,,", []),
    ],
)
def test_several_values_on_a_line(line, values):
    assert nearest_doubles(split_values(line)) == values


@pytest.mark.parametrize("text", [*REALS, *COMPLEXES])
def test_no_number_is_split(text):
    assert list(map(parse_number, split_values(f"7; {text}\n7")))[1:-1] == [parse_number(text)]


@pytest.mark.parametrize(
    "line",
    [
        *("0,5", ",5", "-,5", '"0,5"', "1;0,5", "1,5e-3", "1,234.5", "1.234,5", "1,234,567"),
        *("1 234.5", " -1 234 567", "0.5\t12 345", "0.123 456", "0.5 1 000", "2 1\u00a0234"),
        *("1 -2i", "1. +2.j", "1 -2.5e-3i", "1 -2 I", "1 -I", "1 -i/2", "2 I", "1/2i", "1 - 2"),
        *("1.0-100", "(0.5)", "1.#INF", "-1.#IND", "#N/A", "#DIV/0!", "1.5 10^-3", "(1,2"),
    ],
)
def test_nothing_doubtful_passes_as_a_list_or_a_comment(line):
    with pytest.raises(ValueError, match=r"is ambiguous|is not a number"):
        nearest_doubles(split_values(f"1\n{line}\n2"))


@pytest.mark.parametrize("line", ["0.5,,0.25", ",0.5", "1; ;2", "1, , 2"])
def test_a_missing_cell_is_refused(line):
    with pytest.raises(ValueError, match="empty field"):
        nearest_doubles(split_values(line))


@pytest.mark.parametrize("size", [4099, 65536])
def test_a_long_line_is_cut_between_values_only(size):
    line = "0.5 + 2 I ( 1 , 2 ) 1 / 3, 100 200 0.25,7 " * 3000
    assert [text for _, text in read(chunked(line.encode(), size))] == split_values(line)


@pytest.mark.parametrize(("start", "filler"), [(b"", b"0.5 "), (b"1 #", b" 2"), (b"1", b" ")])
def test_an_endless_line_comes_in_bounded_blocks(start, filler):
    chunks = itertools.chain([start], itertools.repeat(filler * 8000, 20), [b"\n3"])
    found = [block for _, block in blocks(as_text(chunks))]
    assert max(map(len, found)) < 6 * MAX_LENGTH
    values = [text for block in found for text in split_values(block)]
    assert values == (["1", "3"] if start else ["0.5"] * 160_000 + ["3"])


@pytest.mark.parametrize("shift", range(-12, 13))
def test_a_cut_neither_hides_nor_makes_an_ambiguity(shift):
    line = " " * 3 * MAX_LENGTH + "7, 1 234.5, 100 200 0.5,1" + " " * (MAX_LENGTH - 12 + shift)
    values = [text for _, text in read([line.encode()])]
    assert values == ["7", "1 234.5", "100", "200", "0.5", "1"]


def test_an_endless_number_is_refused():
    _, block = next(blocks(itertools.repeat("1" * 4096)))
    with pytest.raises(ValueError, match="limit"):
        nearest_doubles(split_values(block))


@pytest.mark.parametrize("text", ["1e309", "-1e-400", "1.2345e-323", "1+1e-400i", "(1D400,0)"])
def test_a_value_that_a_double_cannot_hold_is_refused(text):
    with pytest.raises(ValueError, match="for a double; add --digits"):
        nearest_doubles(["1", text])


def test_the_extreme_doubles_read_back():
    texts = ["5e-324", "4.9406564584124654e-324", "1.7976931348623157e308", "-0.0", "0e0"]
    assert repr(nearest_doubles(texts)) == repr(list(map(float, texts)))


def test_the_quick_conversion_agrees_with_the_parser():
    def outcome(convert, text):
        try:
            return repr(convert(text))
        except ValueError as error:
            return str(error)

    pieces = ["0", "1", "25", "320", ".", ".", "e", "D", "+", "-", "-", "i", "j", ",", " ", "_"]
    choose = random.Random(0).choices
    for length in range(1, 8):
        for _ in range(500):
            body = "".join(choose(pieces, k=length))
            for text in (body, f"({body})"):
                quick = outcome(lambda text: nearest_doubles([text])[0], text)
                assert quick == outcome(_from_exact, text), text
