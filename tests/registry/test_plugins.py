"""Backends written by others: what the facade supplies, and what it catches."""

import ast
import textwrap
from types import SimpleNamespace

import numpy as np
import pytest

import polylogs
from polylogs import Accuracy, li3
from tests.support import assert_same_bits, run_python

X = np.arange(6.0).reshape(2, 3)


def doubling(**forms):
    return SimpleNamespace(name="mine", **forms)


def double_in_place(x):
    assert (x.dtype, x.ndim, x.flags.carray) == (np.float64, 1, True)
    x *= 2
    return x


@pytest.mark.parametrize(
    "form",
    [
        {"li3": double_in_place},
        {"li3_scalar": lambda x: 2 * x},
        {"li3_into": lambda x, out: np.multiply(x, 2, out=out)},
    ],
)
def test_any_one_form_serves_every_kind_of_call(register, form):
    with polylogs.use_backend(register(doubling(**form))):
        assert type(li3(2.0)) is np.float64
        assert li3(2) == 4
        assert_same_bits(li3(X.T), 2 * X.T)
        assert_same_bits(li3(X.astype("f4"), workers=4), (2 * X).astype("f4"))
        assert_same_bits(li3(X[0], out=np.empty((3, 2)).T), 2 * X[[0, 0]])
        x = X.copy()
        assert_same_bits(li3(x, out=x), 2 * X)
    assert X[1, 2] == 5


def test_foreign_ufunc_computes_in_double(register):
    name = register(doubling(li3=np.sqrt))
    assert_same_bits(li3(np.int8([2]), backend=name), np.sqrt([2.0]))


def test_flags_of_unused_branches_raise_no_warning(register):
    name = register(doubling(li3=lambda x: np.where(x > 0, np.log(x), 0)))
    assert li3(-1.0, backend=name) == 0


@pytest.mark.parametrize(
    ("function", "error", "message"),
    [
        (lambda x: x[:-1], ValueError, "shape"),
        (lambda x: x[:, None], ValueError, "shape"),
        (lambda x: x.sum(), ValueError, "shape"),
        (lambda x: None, TypeError, "NoneType"),
        (lambda x: x.tolist(), TypeError, "list"),
        (lambda x: x.astype("f4"), TypeError, "float32"),
        (lambda x: x + 0j, TypeError, "complex128"),
    ],
)
@pytest.mark.parametrize("workers", [1, 2])
def test_wrong_result_is_caught_before_it_is_written(register, function, error, message, workers):
    name = register(doubling(li3=lambda x: function(x) if x[-1] == 5 else x))
    out = np.full(X.shape, 7.0)
    with pytest.raises(error, match=f"li3 of backend 'mine'.*{message}"):
        li3(X, backend=name, out=out, workers=workers)
    assert (out == 7).all()


@pytest.mark.parametrize("argument", [0.5, X])
def test_wrong_scalar_result_is_caught(register, argument):
    with pytest.raises(TypeError, match=r"'mine'.*str"):
        li3(argument, backend=register(doubling(li3_scalar=str)))


class Uninstantiated:
    name = "class"

    def li3(self, x):
        return x


@pytest.mark.parametrize(
    ("backend", "error", "message"),
    [
        (SimpleNamespace(li3=abs), TypeError, "SimpleNamespace.*`name`"),
        (SimpleNamespace(name=3, li3=abs), TypeError, "SimpleNamespace.*string"),
        (SimpleNamespace(name="", li3=abs), ValueError, "SimpleNamespace.*''"),
        (SimpleNamespace(name="my own", li3=abs), ValueError, "'my own'"),
        (SimpleNamespace(name="c", li3=abs), ValueError, "takes the name of backend 'c'"),
        (doubling(), TypeError, "'mine'.*none of the functions"),
        (doubling(li3=3), TypeError, "li3 of backend 'mine'.*not a function"),
        (doubling(li3=abs, accuracy=1e-9), TypeError, "'mine'.*Accuracy"),
        (doubling(li3=abs, accuracy={"li9": Accuracy(ulp=1)}), ValueError, "'mine'.*li9"),
        (Uninstantiated, TypeError, "Uninstantiated.*instance"),
    ],
)
def test_registration_validates(backend, error, message):
    before = polylogs.available_backends()
    with pytest.raises(error, match=message):
        polylogs.register_backend(backend)
    assert polylogs.available_backends() == before


@pytest.mark.parametrize(
    "fields", [{}, {"ulp": 1, "relative": 1}, {"ulp": 0}, {"relative": np.nan}]
)
def test_accuracy_validates(fields):
    with pytest.raises((TypeError, ValueError), match=r"ulp|bound"):
        Accuracy(**fields)


def test_missing_function_names_the_backends_that_have_it(register):
    name = register(doubling(li3_precise=abs))
    with pytest.raises(NotImplementedError, match=r"'mine'.*has no li3.* c, .*python"):
        li3(0.5, backend=name)


MINIMAL = """
    import polylogs

    class Mine:
        name = "{name}"

        def li3(self, x):
            return x + 1

    @polylogs.hookimpl
    def polylogs_get_backends():
        return [Mine()]
"""


@pytest.fixture
def install(tmp_path):
    """Put a distribution with one entry point where a new interpreter finds it."""

    def write(name, source, target=None):
        (tmp_path / f"plugin_{name}.py").write_text(textwrap.dedent(source))
        metadata = tmp_path / f"plugin_{name}-1.0.dist-info"
        metadata.mkdir()
        (metadata / "METADATA").write_text(f"Name: plugin-{name}\nVersion: 1.0\n")
        (metadata / "entry_points.txt").write_text(
            f"[polylogs]\n{name} = {target or f'plugin_{name}'}\n"
        )
        return tmp_path

    return write


def test_installed_plugin_is_found_but_neither_default_nor_imported_early(install):
    code = """
        import sys, polylogs
        print(polylogs.li3(0.0), "plugin_any" in sys.modules, polylogs.li3(0.0, backend="mine"))
    """
    path = install("any", MINIMAL.format(name="mine"))
    assert run_python(code, PYTHONPATH=path) == "0.0 False 1.0"


def test_plugin_may_use_polylogs_while_it_is_imported(install):
    source = MINIMAL.format(name="mine") + "\n    polylogs.li3(0.5), polylogs.available_backends()"
    code = "import polylogs; print(polylogs.li3(0.0, backend='mine'), polylogs.failed_plugins())"
    assert run_python(code, PYTHONPATH=install("any", source)) == "1.0 {}"


@pytest.mark.parametrize("target", ["my-plugin.backend", "a b", "a:b:c", ":"])
def test_misspelt_entry_point_is_a_failed_plugin(install, target):
    code = "import polylogs; print(polylogs.li3(0.0), polylogs.failed_plugins()['mine'])"
    value, reason = run_python(code, PYTHONPATH=install("mine", "", target)).split(" ", 1)
    assert value == "0.0"
    assert f"{target!r} is not the name of a module" in reason


def test_misspelt_entry_point_of_another_group_does_no_harm(install):
    path = install("any", MINIMAL.format(name="mine"))
    with (path / "plugin_any-1.0.dist-info" / "entry_points.txt").open("a") as file:
        file.write("# old = gone\n\n[console_scripts]\nother = a b\n")
    code = "import polylogs; print(polylogs.li3(0.0, backend='mine'), polylogs.failed_plugins())"
    assert run_python(code, PYTHONPATH=path) == "1.0 {}"


def test_quick_entry_answers_or_declines(register):
    calls = []

    def li3_quick(*arguments):
        calls.append(arguments)
        return "answer" if arguments[0] is X else NotImplemented

    name = register(doubling(li3=double_in_place, li3_quick=li3_quick))
    assert li3(X, side="up", workers=0, backend=name) == "answer"
    assert li3(3, backend=name) == 6
    assert calls == [(X, "up", None, 0), (3, None, None, None)]


def test_rows_serve_a_table(register):
    def rows(words, x, out):
        for word, row in zip(words, out, strict=True):
            assert row.flags.carray
            row[:] = sum(word) + x

    name = register(doubling(hpl_into=lambda word, x, out: 1 / 0, hpl_rows=rows))
    x = np.arange(5000.0)
    table = polylogs.hpl_table(5, x, backend=name)
    assert_same_bits(table.array, [sum(word) + x for word in table])


def test_broken_plugins_are_skipped_and_explained(install):
    reasons = {
        "raises": ("raise RuntimeError('no licence')", "RuntimeError: no licence"),
        "exits": ("raise SystemExit('bye')", "bye"),
        "hookless": ("", "no polylogs_get_backends"),
        "misspelt": (MINIMAL.replace("get_backends", "get_backend"), "polylogs_get_backend'"),
        "bare": (MINIMAL.replace("[Mine()]", "Mine()"), "must return a list"),
        "a_usurper": (MINIMAL.format(name="c"), "takes the name of backend 'c'"),
        "badname": (MINIMAL.format(name="a b"), "'a b'"),
    }
    for name, (source, _) in reasons.items():
        install(name, source)
    code = """
        import polylogs
        assert "good" in polylogs.available_backends() and polylogs.li3(0.0) == 0
        print(polylogs.failed_plugins())
        try:
            polylogs.li3(0.0, backend="raises")
        except ImportError as error:
            print(error)
    """
    path = install("z_good", MINIMAL.format(name="good"))
    failed, error = run_python(code, PYTHONPATH=path).splitlines()
    failed = ast.literal_eval(failed)
    assert failed.keys() == reasons.keys()
    for name, (_, reason) in reasons.items():
        assert reason in failed[name]
        assert f"plugin-{name} 1.0" in failed[name]
    assert "no licence" in error
