"""Tables as people save them give what their bare numbers do, or a message with the line."""

import csv
import io
import itertools
import random
import shlex
import tracemalloc

import pytest

from polylogs._cli.display import CommandError
from polylogs._cli.stream import as_text
from polylogs._cli.tables import Column, read_table
from polylogs._cli.tables.rows import MAX_AHEAD, MAX_ROW_LENGTH
from tests.support.cli import run


def li2(options, table):
    data = table if isinstance(table, bytes) else table.encode()
    return run("li2", *shlex.split(options), stdin=data)


def answers(values):
    """What the bare numbers give."""
    status, lines, errors = run("li2", *values.split())
    assert (status, errors) == (0, "")
    return lines


def cells(chunks, *columns):
    batches = read_table(as_text(chunks), list(map(Column.read, columns)))
    return [texts for points in batches for _, texts in points]


#: Each has 0.5 and -3 in its second column, x.
FORMS = {
    "clean": "n,x\n1,0.5\n2,-3\n",
    "no last line end": "n,x\n1,0.5\n2,-3",
    "CRLF": "n,x\r\n1,0.5\r\n2,-3\r\n\x1a",
    "CR": "n,x\r1,0.5\r2,-3\r",
    "capitals": "N,X\n1,0.5\n2,-3\n",
    "padding": " n , x \n 1 , 0.5 \n 2 , -3\u00a0\n",
    "commas and tabs": "n,\tx\n1,\t0.5\n2,\t-3\n",
    "semicolons": "n;x\n1;0.5\n2;-3\n",
    "tabs": "n\tx\n1\t0.5\n2\t-3\n",
    "bars": "n|x\n1|0.5\n2|-3\n",
    "spaces": "  n     x\n  1   0.5\n  2    -3\n",
    "spaces in names": "run number  x\n1  0.5\n2  -3\n",
    "spaces before units": "T (K) x\n1 0.5\n2 -3\n",
    "decimal commas": "n;x\n1,5;0,5\n2;-3,0E+00\n",
    "decimal commas and tabs": "n\tx\n1\t0,5\n2\t-3\n",
    "decimal commas and spaces": "n x\n1 0,5\n2 -3\n",
    "decimal commas in quotes": 'n,x\n1,"0,5"\n2,-3\n',
    "commas in names": "T, K;x;p, bar\n1,5;0,5;2,5\n2;-3;1\n",
    "sep": "sep=;\nn;x\n1;0,5\n2;-3\n",
    "sep in quotes": '\ufeff"sep=:"\r\nn:x\r\n1:0.5\r\n2:-3\r\n',
    "quotes": '"n","x"\n"1","0.5"\n"2", "-3"\n',
    "single quotes": "'n','x'\n'a','0.5'\n'b','-3'\n",
    "separators in quotes": '"a;b, c",x\n"1,2;""3"",4",0.5\n5" pipe,-3\n',
    "lines in quotes": '"run\nnumber",x\n"a\n\n# 1,7\n",0.5\nb,-3\n',
    "semicolon in a cell": "n,x,note\n1,0.5,a;b\n2,-3,c\n",
    "numbers in a cell": "n,x,note\n1,0.5,runs 1 2 3 4\n2,-3,c\n",
    "numbers in names": "Run 3, March\nSample 1,x,Sample 2\n1,0.5,2\n2,-3,3\n",
    "labels": "name,x\nalpha,0.5\nbeta,-3\n",
    "labels, commas and spaces": "name, x\nalpha, 0.5\nbeta, -3\n",
    "labels and spaces": "name x\nalpha 0.5\nbeta -3\n",
    "dates": "t,x\n2024-01-05 12:00,0.5\n2024-01-06 12:00,-3\n",
    "an index": ",x\n0,0.5\n1,-3\n",
    "a column named i": "i,x\n1,0.5\n2,-3\n",
    "a complex neighbour": "z,x\n(1,2),0.5\n(3.0, 4.0),-3\n",
    "title": "Values of x\n\nn,x\n1,0.5\n2,-3\n",
    "title with a comma": "Run 3, March\nn,x\n1,0.5\n2,-3\n",
    "title with a number": "Results, 2024\nn,x\n1,0.5\n2,-3\n",
    "title with a number first": "2024 results\nn;x\n1;0,5\n2;-3\n",
    "titles": "Experiment A\nRun 3\nn x\n1 0.5\n2 -3\n",
    "title as a row": "Results;;\n;;\nn;x;y\n1;0,5;\n2;-3;\n",
    "title that is the name": "x\nn,x\n1,0.5\n2,-3\n",
    "underlined": "Results\n=======\nn    x\n--  ---\n1  0.5\n2   -3\n",
    "pasted from Markdown": "```csv\nn,x\n1,0.5\n2,-3\n```\n",
    "comments": "# x,n\n" * 300 + "n,x\n# 0,7\n1,0.5 # a, b\nitem #2,-3#c\n",
    "header in a comment": "# from numpy.savetxt\n# n x\n1 0.5\n2 -3\n",
    "header that starts with #": "#;x\n1;0,5\n2;-3\n",
    "empty rows": '\n,\nn,x\n\n1,0.5\n,\n"",""\n \n2,-3\n\n,\n',
    "empty neighbours": "n,x,y\n,0.5,\n2,-3\n",
    "trailing separators": "n,x,\n1,0.5,\n2,-3,,,\n",
    "trailing separators in rows only": "n;x\n1;0,5;\n2;-3;\n",
    "a remark with no name": "n,x,\n1,0.5,\n2,-3,check\n",
    "typeset minus": "n,x\n1,0.5\n2,\u22123\n",
}


@pytest.mark.parametrize("column", ["x", "X", "2"])
@pytest.mark.parametrize("form", FORMS)
def test_a_form_gives_what_the_clean_copy_does(form, column):
    assert li2(f"--column {column}", FORMS[form]) == (0, answers("0.5 -3"), "")


@pytest.mark.parametrize("form", FORMS)
def test_it_does_not_matter_how_the_bytes_arrive(form):
    data = FORMS[form].encode()
    bytewise = [data[k : k + 1] for k in range(len(data))]
    assert cells(bytewise, "x") == cells(bytewise, "2") == cells([data], "x")


@pytest.mark.parametrize("name", ["größe µ", "GRÖSSE μ"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(encoding, name):
    table = "Größe µ\tcafé\r\n0,5\t€\r\n\u20133\té\r\n".encode(encoding)
    assert li2(f"--column '{name}'", table) == (0, answers("0.5 -3"), "")


@pytest.mark.parametrize(
    ("options", "table", "values"),
    [
        ("", "x\n0.5\n-3\n", "0.5 -3"),
        ("", '\ufeff# c\n\nRun 3\n"x (mm)"\n\n"0.5" # one\n-3', "0.5 -3"),
        ("", "x1\n0,5\n-3\n", "0.5 -3"),
        ("", "Größe, mm\n0.5\n", "0.5"),
        ("", "x;\n0,5;\n", "0.5"),
        ("", ",x\n,0.5\n", "0.5"),
        ("", "sep=;\n0,5\n", "0.5"),
        ("", "z value\n1 + 2i\n(1,5)\n0,5-1,5i\n1/3", "1+2i 1+5i 0.5-1.5i 1/3"),
        ("", "x\nnan\ninf\n", "nan inf"),
        ("--column 1", "0.5\n-3\n", "0.5 -3"),
        ("--column 2", "1,5\n2,7\n", "5 7"),
        ("--column 1", "1,5\n2,0.5\n", "1 2"),
        ("--column 1", "n,x\n1,5\n", "1"),
        ("--column 1", "n,x\n1\n2,5\n", "1 2"),
        ("--column 2", "1;0,5\n", "0.5"),
        ("--column 2", "1 0,5\n", "0.5"),
        ("--column 2", "100 200\n", "200"),
        ("--column 2", "alpha,0.5\nbeta,-3\n", "0.5 -3"),
        ("--column 2", "1,0.5,check\n2,-3,\n", "0.5 -3"),
        ("--column 2", "Run 3, March\n1;0,5\n", "0.5"),
        ("--column 2", "Run 3, March\nalpha\t0,5\n", "0.5"),
        ("--column 2", "Results\n1,0.5\n", "0.5"),
        ("--column 2", "n,x\ncount,mm\n1,0.5\n", "0.5"),
        ("--column x", "Temperature,4.2\nPressure,1\n\nn,x\n1,0.5\n", "0.5"),
        ("--column x", "X,x\n1,0.5\n", "0.5"),
        ("--column x", "a,a,x\n1,2,0.5\n", "0.5"),
        ("--column j", "i,j\n1,0.5\n", "0.5"),
        ("--column 'a, b'", '"a, b",c\n0.5,1\n', "0.5"),
        ("--column 2theta", "2theta\n0.5\n", "0.5"),
        ("--column 0.25", "0.125,0.25\n1,0.5\n", "0.5"),
        ("--column 2024", "name,2023,2024\nalpha,1,0.5\n", "0.5"),
        ("--column name:2", "a,b,2\n1,7,0.5\n", "0.5"),
        ("--column name:1", "0,1\n7,5\n", "5"),
        ("--column x", "x\n1,125\n7\n0,5\n", "1.125 7 0.5"),
        ("--column x", "x;y\n1,125;0,5\n", "1.125"),
        ("--column x", "x;y\n1;0,5\n1,125;1\n", "1 1.125"),
        ("--column x", "x;y\n1.125;1\n", "1.125"),
        ("--column x", "x;y\n1.234,5;1\n1 234,5;1\n1.234.567;1\n", "1234.5 1234.5 1234567"),
        ("--column x", 'x,y\n"1,234.5",1\n1\'234.5,1\n1\u202f000,1\n', "1234.5 1234.5 1000"),
        ("--decimal comma", "0,5\n1,234\n1.234\n", "0.5 1.234 1234"),
        ("--decimal point --column 1", "1,5\n", "1"),
        ("--decimal . --column x", 'n,x\n1,"1,234"\n2,1.234\n', "1234 1.234"),
    ],
)
def test_readings(options, table, values):
    assert li2(options, table) == (0, answers(values), "")


def test_a_row_of_totals_gets_a_warning():
    status, output, errors = li2("--column x", "name,x\na,0.5\nb,-3\nTotal,-2.5\n")
    assert (status, output) == (0, answers("0.5 -3 -2.5"))
    assert "warning: line 4: the row 'Total'" in errors


def test_digits_take_a_cell_exactly():
    assert li2("--digits 30", "x\n0,1\n")[1] == answers("--digits 30 1/10")


@pytest.mark.parametrize("table", ["", "n,x\n", "sep=;\n", "# n x\n", "Title\nn;x\n;\n"])
def test_no_rows_give_no_results(table):
    assert li2("--column x", table) == (0, [], "")


@pytest.mark.parametrize(
    ("options", "table", "before", "message"),
    [
        ("", "n,x\n1,0.5\n", 0, "line 1: a result takes 1 column, but the table has 2 ('n', 'x')"),
        ("", "\nabc\n", 0, "line 2: 'abc' is not a number, and none follows"),
        ("", "0.5\nx\n1\n", 1, "line 2: 'x' is not a number"),
        ("", "x\n0.5\ntotal\n", 1, "line 3: 'total' is not a number"),
        ("", "0.5 GeV\n1\n", 0, "line 1: "),
        ("", "0,5\n", 0, "with --column or --decimal"),
        ("", "x\n100 200\n", 0, "line 2: '100 200' is ambiguous"),
        ("", "x\n1,234\n5\n", 0, "line 2: '1,234' is ambiguous"),
        ("", "x\n0.5\n1,234\n", 1, "line 3: '1,234' is ambiguous"),
        ("", "x\n0,5\n1.234\n", 1, "line 3: '1.234' is ambiguous"),
        ("", "x\n0.5\n1,5\n", 1, "line 3: '1,5' is written for a decimal comma, but line 2"),
        ("", "x\n0,5\n0.5\n", 1, "line 3: '0.5' is written for a decimal point, but line 2"),
        ("--decimal comma", "0.5\n", 0, "but --decimal says comma"),
        ("--column x", "x;y\n1.234;1\n2;0,5\n", 0, "line 2: '1.234' is ambiguous"),
        ("--column 1", "0,5\n1,5\n", 0, "line 1: '0,5' is ambiguous"),
        ("--column 1", "x, mm\n0,5\n", 0, "line 2: '0,5' is ambiguous"),
        (
            "--column y",
            "Title\nn,x\n1,2\n",
            0,
            "line 2: no column is named 'y'; the header has 'n'",
        ),
        ("--column y", "# n x\n1 2\n", 0, "line 1: no column is named 'y'; the header has 'n'"),
        ("--column y", "n,x\n", 0, "line 1: no column is named 'y'; the header has 'n'"),
        ("--column y", "1,0.5\n", 0, "line 1: no column is named 'y', as there is no header"),
        ("--column x", "x,n,x\n1,2,3\n", 0, "line 1: columns 1 and 3 are both named 'x'"),
        ("--column x", "n x\na 1 0.5\n", 0, "line 1: the header has 2 names, but the row"),
        ("--column 3", "n,x\n1,2\n", 0, "line 1: there is no column 3"),
        ("--column 2024", "2023,2024\n1,2\n", 0, "write --column 'name:2024'"),
        ("--column 2", "a,b,2\n1,2,3\n", 0, "line 1: '2' is ambiguous"),
        ("--column 2", "a,2,b\n1,2,3\n", 0, "--column 'name:2'"),
        ("--column 2", "n,j\n1,2\n", 0, "line 1: 'j' is ambiguous"),
        ("--column 2", "1,abc\n2,0.5\n", 0, "line 1: '1' is ambiguous"),
        ("--column 2", "n,x\n1,abc\n2,0.5\n", 0, "line 2: 'abc' is not a number"),
        ("--column 2", "a,1\nb,abc\nc,2\nd,3\n", 1, "line 2: 'abc' is not a number"),
        ("--column 2", "name,x\nalpha,\nbeta,1\n", 0, "line 2: column 'x' is empty"),
        ("--column x", "x\nabc\n0.5\n", 0, "line 2: 'abc' holds no number"),
        ("--column x", "n,x\n-,mm\n1,0.5\n", 0, "line 2: '-,mm' holds no number; if it is part"),
        ("--column x", "x\nabout 0.5\n", 0, "line 2: 'about 0.5' is not a number"),
        ("", "x\nabout 0.5\n1\n", 0, "line 2: 'about 0.5' is ambiguous"),
        ("--column x", "n,x\n1,0.5\n2,\n3,1\n", 1, "line 3: column 'x' is empty; write nan"),
        ("--column x", "n,x\n1,0.5\n2\n", 1, "line 3: column 'x' is empty"),
        ("--column x", "n,x\n1,#N/A\n", 0, "line 2: '#N/A' is not a number"),
        ("--column x", "n,x\n1,0,5\n", 0, "line 2: the row has 3 cells, but the table has 2"),
        ("--column x", "x\n0,,5\n", 0, "line 2: the row has 3 cells"),
        ("--column x", "n,x,\n1,0,5,\n", 0, "line 2: the row has 3 cells"),
        ("--column x", "n,x,y\n1,2,3\n1,0,5\n1,0,5,3\n", 2, "line 4: the row has 4 cells"),
        ("--column x", "n x y\n1 2 3\n1 3\n", 1, "line 3: the row has 2 cells"),
        ("--column x", 'x,n\n1,a\n2,"b\n3,c\n', 1, "line 3: a quote"),
        ("--column x", 'x,n\n1,a\n2,"b\n3,"c"\n', 1, "line 3: a quote"),
        ("--column x", 'x,n\n1,"a\nb"\nO,c\n', 1, "line 4: 'O' is not a number"),
        ("--column x", "PK\x03\x04\x14\n", 0, "line 1: the input is not text"),
        ("--column 0", "", 0, "a number from 1"),
        ("--column -1", "", 0, "a number from 1"),
        ("--column ''", "", 0, "a column is a name"),
        ("--column a --column b", "", 0, "--column: a result takes 1, not 2"),
        ("--column x data.csv", "", 0, "put < before its name"),
        ("--decimal dot", "", 0, "must be comma or point"),
    ],
)
def test_refusals(options, table, before, message):
    status, output, errors = li2(options, table)
    assert (status, len(output)) == (2, before)
    assert message in errors


@pytest.mark.parametrize(
    "typo",
    [
        *("O.5", "o.5", "l.5", "1O", "-O", "1e", "e5", "0..5", "nan?", "inff", "--3", "0.5x"),
        *("x0.5", "0.5abc", "$5", "~1", "5%", "pi/2", "sqrt(2)", "1/0", "1e99999"),
        *("NA", "n/a", "null", "-", "?", "#N/A", "#DIV/0!"),
    ],
)
def test_a_mistyped_number_is_never_skipped(typo):
    for options, table, line in [
        ("", "{}\n1\n", 1),
        ("", "x\n{}\n1\n", 2),
        ("--column 1", "{}\n1\n", 1),
        ("--column 2", "a;{}\nb;1\nc;2\n", 1),
        ("--column 2", "name,x\na,{}\nb,1\n", 2),
        ("--column x", "name,x\na,{}\nb,1\n", 2),
    ]:
        status, output, errors = li2(options, table.format(typo))
        assert (status, output) == (2, []), table
        assert f"line {line}: " in errors, table


@pytest.mark.parametrize(
    ("options", "table"),
    [
        ("--column b,a", "a;n;b\n0,25;1;0,5\n"),
        ("--column B --column 1", "a;n;b\n0,25;1;0,5\n"),
        ("--column 3,1", "0.25,1,0.5\n"),
        ("--column 'x, 1' --column 'x, 2'", "x, 1;x, 2\n0,5;0,25\n"),
        ("", "x1,x2\n0.5,0.25\n"),
    ],
)
def test_several_columns_make_a_point(options, table):
    command = ["multiple_polylog", "2,1"]
    expected = run(*command, "0.5", "0.25")
    assert run(*command, *shlex.split(options), stdin=table.encode()) == expected


@pytest.mark.parametrize(
    ("table", "values"),
    [("i\n0.5\n", "i 0.5"), ("i,j\n1 2\n", "i j 1 2"), ("# x,y\n0.5,2\n3", "0.5 2 3")],
)
def test_bare_numbers_are_never_a_table(table, values):
    assert li2("", table) == (0, answers(values), "")


def test_random_tables_from_the_csv_module():
    source = random.Random(0)
    remarks = ["ok", "", "a, b", "a;b", 'say "1"', "two\nlines", "run 1 2", "x", "a #1", "é\t"]
    for _ in range(300):
        separator, mark = source.choice(",;\t"), source.choice(".,")
        count = source.randint(1, 4)
        place = source.randrange(count)
        values = [f"{source.uniform(-9, 9):.{source.choice([0, 1, 2, 5])}f}" for _ in range(4)]
        rows = [["x" if k == place else f"note {k}" for k in range(count)]]
        for value in values:
            rows.append(source.choices(remarks, k=count))
            rows[-1][place] = value.replace(".", mark)
        file = io.StringIO(newline="")
        file.write(source.choice(["", "Results\n", "Run 3, March\n\n", f"sep={separator}\n"]))
        quoting = source.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
        csv.writer(file, delimiter=separator, quoting=quoting).writerows(rows)
        data = file.getvalue().encode(source.choice(["utf-8-sig", "utf-16", "cp1252"]))
        for column in ("x", str(place + 1)):
            assert cells([data], column) == [[value] for value in values], file.getvalue()


def test_any_text_gives_rows_or_a_message():
    choose = random.Random(0).choices
    pieces = [*"\n\n\n,,;\t \"#()'.-10xxy", "0.5", "1,234", "sep=;\n"]
    outcomes = set()
    for _ in range(600):
        text = "".join(choose(pieces, k=12))
        for columns in (1, [Column.read("x")], [Column.read("2")]):
            try:
                outcomes.add(any(list(read_table([text], columns))))
            except CommandError as error:
                line = int(str(error).split()[1].rstrip(":"))
                outcomes.add("refused" if 1 <= line <= text.count("\n") + 1 else text)
    assert outcomes == {True, False, "refused"}


@pytest.mark.parametrize("column", ["x", "2"])
@pytest.mark.parametrize("top", ["Title\nn,x\n1,0.5\n", "name;x\na;0,5\n", "# n x\n1 0.5\n"])
def test_a_row_is_given_before_more_is_read(top, column):
    def pipe():
        yield top
        pytest.fail("it waited for another row")

    assert next(read_table(pipe(), [Column.read(column)]))[0][1] == ["0.5"]


@pytest.mark.parametrize(
    ("start", "filler", "message"),
    [
        ("x\n", "1" * 4096, f"line 2: the row is past the limit of {MAX_ROW_LENGTH:,}"),
        ('x\n"', "1\n", "line 2: a quote"),
        ("x\n", "1,234\n", "line 2: '1,234' is ambiguous"),
        ("", "1,5\n", "line 1: '1,5' is ambiguous"),
        ("", "words\n", f"none follows it in the first {MAX_AHEAD} rows"),
    ],
)
def test_an_endless_doubt_ends(start, filler, message):
    with pytest.raises(CommandError, match=message):
        list(read_table(itertools.chain([start], itertools.repeat(filler)), [Column.read("1")]))


def test_memory_does_not_grow_with_the_rows():
    def peak(pieces):
        texts = itertools.chain(["n;x\n"], itertools.repeat("1;0,5\n# c\n" * 100, pieces))
        tracemalloc.start()
        try:
            assert sum(map(len, read_table(texts, [Column("x")]))) == 100 * pieces
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(200) < 2 * peak(5)
