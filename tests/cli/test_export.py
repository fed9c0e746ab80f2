"""`polylogs export`, and programs that are built from what it prints."""

import math
import os
import re
import shlex
import shutil
import subprocess
import sys

import mpmath
import numpy as np
import pytest

from polylogs import formulas
from polylogs.formulas._running.export import LANGUAGES
from polylogs.formulas._running.export.identifiers import identifiers_for
from tests.support import assert_same_bits
from tests.support.cli import run

STRICT = ["-O2", "-Wall", "-Wextra", "-pedantic", "-Werror"]
COMPILERS = {
    "gcc": ["gcc", "-std=c99", "-Wshadow", "-Wconversion", "-Wmissing-prototypes"],
    "clang": ["clang", "-std=c99"],
    "g++": ["g++", "-std=c++11", "-xc++"],
    "gfortran": ["gfortran", "-std=f2008", "-fcheck=all", "-fopenmp"],
}
TEXT = r"""
A2 = PolyLog[2, 1 - x] + G[0, 1 - y, x] Zeta[3]/2 + HPL[{1, -1}, y] Sqrt[x]/7;
matrix = {{x, y^2, 1/3}, {Log[x], 12345678901 y, I}};
fixed = Pi^2;
empty = {};
extreme = {10^400, -10^400, 10^400 - Exp[10^3], 10^-320, -3 10^-310 x, 10^308 Conjugate[I x]};
"""
#: Each reads points from a file, and writes what they give twice: point by point in many
#: threads, which race to the first call; and then through the array form.
IN_C = """
    #include <pthread.h>
    #include <stdio.h>
    #include "exported.c"
    enum { COUNT = @count, WIDTH = @width, HEIGHT = @height };
    static polylogs_complex points[COUNT * WIDTH + 1], values[2 * COUNT * HEIGHT + 1];
    static void *at_point(void *place) {
        @name(points + (size_t)place * WIDTH, values + (size_t)place * HEIGHT);
        return NULL;
    }
    int main(void) {
        pthread_t threads[COUNT];
        FILE *in = fopen("points", "rb"), *out = fopen("values", "wb");
        if (fread(points, sizeof *points, COUNT * WIDTH, in) != COUNT * WIDTH) return 1;
        for (size_t i = 0; i < COUNT; i++) pthread_create(threads + i, NULL, at_point, (void *)i);
        for (size_t i = 0; i < COUNT; i++) pthread_join(threads[i], NULL);
        printf("%d", @name_array(COUNT, points, values + COUNT * HEIGHT));
        @name_array(0, NULL, NULL);
        fwrite(values, sizeof *values, 2 * COUNT * HEIGHT, out);
        return fclose(out);
    }
"""
IN_FORTRAN = """
    program main
      use @name_module
      implicit none
      complex(kind(1d0)) :: points(@width, @count), values(@height, @count, 2) = 0
      integer :: i, code
      open (10, file="points", access="stream")
      open (11, file="values", access="stream")
      read (10) points
      !$omp parallel do num_threads(8)
      do i = 1, @count
        call @name(points(:, i), values(:, i, 1))
      end do
      call @name_array(@count, points, values(:, :, 2), code)
      write (11) values
      print *, code
    end program
"""
each_language = pytest.mark.parametrize("compiler", ["gcc", "gfortran"])


@pytest.fixture(autouse=True)
def file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "result.m").write_text(TEXT)
    return tmp_path / "result.m"


def call(*command):
    if sys.platform != "linux" or shutil.which(command[0]) is None:
        pytest.skip(f"this needs {command[0]} on Linux")
    process = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert process.returncode == 0, process.stderr[:3000]
    return process.stdout


def write(name, text):
    with open(name, "w", encoding="utf-8") as file:
        file.write(text)
    return name


def exported(compiler, *arguments):
    language = "fortran" if compiler == "gfortran" else "c"
    status, lines, errors = run("export", *arguments, "--language", language)
    assert status == 0, errors
    assert all(line.isascii() and line.isprintable() for line in lines)
    assert language == "c" or max(map(len, lines)) <= 132
    return "\n".join(lines) + "\n"


def build(compiler, source, program=None):
    flags = shlex.split(run("config", "--cflags", "--libs")[1][0])
    if compiler == "gfortran":
        files = [write("exported.f90", source), *[write("main.f90", program or "")] * bool(program)]
    else:
        write("exported.c", source)
        files = ["-pthread", write("main.c", program)] if program else ["exported.c"]
    call(*COMPILERS[compiler], *STRICT, *files, *(flags if program else [flags[0], "-c"]))


def results(compiler, source, name, points, height):
    """The status, and the values by way of calling, by point and by element."""
    count, width = points.shape
    fields = {"name": name, "count": count, "width": width, "height": height}
    program = IN_FORTRAN if compiler == "gfortran" else IN_C
    build(compiler, source, re.sub(r"@([a-z]+)", lambda own: str(fields[own[1]]), program))
    points.astype(complex).tofile("points")
    status = int(call(os.path.abspath("a.out")))
    return status, np.fromfile("values", complex).reshape(2, count, height)


@pytest.mark.parametrize(
    ("compiler", "name"),
    [
        ("clang", "A2"),
        ("g++", "A2"),
        *(
            (compiler, name)
            for compiler in ("gcc", "gfortran")
            for name in ("A2", "matrix", "fixed", "empty", "extreme")
        ),
    ],
)
def test_the_bits_are_those_of_python(file, compiler, name):
    formula = formulas.read(file)[name]
    points = np.random.default_rng(0).uniform(-2, 2, (24, 2 * len(formula.variables)))
    points[::2, 1::2] = 0
    points, height = points.view(complex), math.prod(formula.shape)
    source = exported(compiler, "result.m", "--name", name)
    status, values = results(compiler, source, name, points, height)
    named = dict(zip(formula.variables, points.T, strict=True))
    expected = formula(named, spare=np.zeros(24), backend="c").reshape(height, 24).T
    assert status == 0
    assert_same_bits(values, np.stack([expected] * 2))


@each_language
def test_values_and_conventions_are_built_in(compiler):
    write("f.m", "f = PolyLog[3, x y] + G[a, 1]")
    source = exported(compiler, "f.m", "y=1/3", "a=1/2", "--i0", "-", "--as", "g")
    _, values = results(compiler, source, "g", np.array([[0.75]]), 1)
    assert values == pytest.approx(complex(mpmath.polylog(3, 0.25), -math.pi), rel=1e-14)
    assert "from f.m, with y=1/3 a=1/2 --i0 -." in source


def test_a_scalar_result_in_fortran():
    program = """
        use fixed_module
        complex(kind(1d0)) :: z
        call fixed([complex(kind(1d0)) ::], z)
        print *, real(z)
        end"""
    build("gfortran", exported("gfortran", "result.m", "--name", "fixed"), program)
    assert float(call("./a.out")) == pytest.approx(math.pi**2, rel=1e-15)


@each_language
def test_a_tape_of_a_later_version_gives_nan(compiler):
    source = exported(compiler, "result.m", "--name", "matrix")
    source, count = re.subn(r"(header \*/ +|tape\(1:4\) / )1,", r"\g<1>99,", source)
    status, values = results(compiler, source, "matrix", np.ones((3, 2)), 6)
    assert (count, status) == (1, 18)
    assert np.isnan(values.view(float)).all()


def test_the_head_names_every_place():
    source = exported("gcc", "result.m", "--name", "matrix")
    assert "void matrix(const double complex *variables, double complex *result);" in source
    assert re.search(r"variables\[1\] +y\n", source)
    assert re.search(r"result\[3\] +matrix\[\[2,1\]\]\n", source)
    source = exported("gfortran", "result.m", "--name", "matrix")
    assert re.search(r"result\(4\) +matrix\[\[2,1\]\]\n", source)


@pytest.mark.parametrize(
    ("language", "names", "expected"),
    [
        ("c", "A2 a2 result sum m_t", "A2 a2 result sum m_t"),
        ("c", "Out[1] F[x_,x_] f[[2]] f[-1] αΓ é", "Out_1 F_x_x f_2 f_m1 alphaGamma e"),
        ("c", "I y1 class polylogs", "formula_I formula_y1 formula_class formula_polylogs"),
        ("c", "f[1] f_1 f f_array 1 $", "f_1_2 f_1 f f_array_2 formula_1 formula"),
        ("fortran", "A2 a2 Sum y1 a2_module", "A2 a2_2 formula_Sum y1 a2_module_2"),
        ("fortran", f"{'a' * 70}b {'a' * 70}c", f"{'a' * 56} {'a' * 54}_2"),
    ],
)
def test_identifiers(language, names, expected):
    assert identifiers_for(names.split(), LANGUAGES[language]) == expected.split()


@pytest.mark.parametrize("compiler", COMPILERS)
def test_no_name_or_label_becomes_code(compiler):
    names = "gamma main y1 complex result variables count status tape prepared nan i parts code "
    names += f"results size Int int end std NULL present transfer a A α {'n' * 80}"
    labels = ["*/ oops /*", "/*/", "??/", "x\\\\", "\\n#error", "\n!$omp oops", "\u202e\x0c\u2028"]
    labels += ["*" * 95 + "/ oops", "??/" * 99, "{0} %s &"]
    text = "".join(f"{name} = x + {k};\n" for k, name in enumerate(names.split()))
    text += "rules = {" + ", ".join(f'"{label}" -> v["{label}"]' for label in labels) + "};"
    path = write("*\n#error ??" if os.name == "posix" else "names.m", text)
    chosen = [word for name in [*names.split(), "rules"] for word in ("--name", name)]
    source = exported(compiler, path, *chosen)
    build(compiler, source)
    head, start, rest = source.partition("\nmodule " if compiler == "gfortran" else "\n */\n")
    assert start
    assert "oops" in head
    assert "oops" not in rest
    assert not re.search(r"\\|\?\?|\*/|/\*", head[2:])
    assert all(re.match(r"(!| \*)( |$)", line) for line in head.splitlines()[1:])


def test_no_identifier_clashes_with_the_standard_headers():
    headers = "assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp "
    headers += "stdarg stdbool stddef stdio stdlib string time wchar wctype"
    start = "".join(f"#include <{header}.h>\n" for header in headers.split())
    words = re.findall(r"\b[A-Za-z]\w*", call("gcc", "-E", "-P", "-dD", write("all.c", start)))
    names = identifiers_for(sorted({*words}), LANGUAGES["c"])
    checks = (f"#ifdef {name}\n#error {name}\n#endif\nvoid {name}(char ***);\n" for name in names)
    call("gcc", "-fsyntax-only", "-Werror", write("all.c", start + "".join(checks)))


def test_a_changed_name_is_told():
    status, lines, errors = run("export", write("f.m", "Log[x]"))
    assert (status, errors.count("\n")) == (0, 1)
    assert "Out[1] is exported as Out_1" in errors
    assert any(line.startswith("void Out_1(") for line in lines)


def test_one_formula_needs_no_name_beside_its_functions():
    status, lines, errors = run("export", write("f.m", "F[x_] := x^2\nf = F[x + 1]"), "t=1")
    assert (status, errors) == (0, "polylogs: warning: nothing that is exported depends on t\n")
    assert any(line.startswith("void f(") for line in lines)


@pytest.mark.parametrize(
    ("text", "arguments", "message"),
    [
        ("a = x; b = y", "", "choose a formula with --name; f.m has a, b"),
        ("a = x", "--name b", "has no formula b; it has a"),
        ("", "", "has no formula"),
        ("a = (x", "", "line 1"),
        ("a = x; b = Foo[x + 1]", "", "Foo"),
        ("a = x; b = {x, {y}}", "--name a --name b", "b: the items of this list"),
        (f"a = G[{'1, ' * 13}x]", "", "cannot run"),
        ("a = x", "x=one", "x: 'one'"),
        ("a = x", "x=inf", "not finite"),
        ("c = 2; a = c x", "--name a c=3", "c is no variable"),
        ("a = x", "--name a --name a", "given twice"),
        ("a = x", "--as 2a", "must start with a letter"),
        ("a = x", "--as gamma", "reserved by C"),
        ("a = x", f"--as {'a' * 57}", "more than 56"),
        ("a = x; b = y", "--name a --name b --as f", "once for each"),
        ("a = x; b = y", "--name a --name b --as f --as F --language fortran", "clashes"),
        ("a = x", "--language rust", "invalid choice"),
    ],
)
def test_bad_input_prints_no_source(text, arguments, message):
    status, lines, errors = run("export", write("f.m", text), *arguments.split())
    assert (status, lines) == (2, [])
    assert message in errors


def test_a_missing_file():
    assert run("export", "missing.m")[:2] == (1, [])
