"""Which backend a call uses."""

import asyncio
import threading
from types import SimpleNamespace

import numpy as np
import pytest

import polylogs
from polylogs import li3, use_backend
from tests.support import BUILT_IN, run_python


@pytest.fixture
def constants(register):
    """Backends named "1" and "2" that return their name."""
    for value in (1.0, 2.0):
        register(SimpleNamespace(name=f"{value:.0f}", li3_scalar=lambda x, value=value: value))


def test_built_in_backends_are_available():
    assert set(BUILT_IN) <= set(polylogs.available_backends())


@pytest.mark.parametrize("argument", [0.5, [0.5], "0.5"])
def test_unknown_backend_lists_the_known_ones(argument):
    with pytest.raises(ValueError, match=r"'fortran'.* c, .*c-rational.*mpmath.*python"):
        li3(argument, backend="fortran")


@pytest.mark.parametrize("name", [3, ["c"]])
def test_backend_must_be_a_name(name):
    with pytest.raises(TypeError, match="name"):
        li3(0.5, backend=name)


def test_use_backend_checks_the_name_on_entry():
    with pytest.raises(ValueError, match="fortran"), use_backend("fortran"):
        pass


@pytest.mark.usefixtures("constants")
class TestUseBackend:
    def test_nests_and_yields_to_the_keyword(self):
        with use_backend("1"):
            with use_backend("2"):
                assert (li3(0.0), li3([0.0])[0], li3(0.0, backend="1")) == (2, 2, 1)
            assert li3(0.0) == 1
        assert li3(0.0) == 0

    def test_ends_with_an_exception(self):
        with pytest.raises(KeyError), use_backend("1"):
            raise KeyError
        assert li3(0.0) == 0

    def test_is_private_to_a_thread(self):
        barrier, seen = threading.Barrier(3, timeout=60), {}

        def work(name):
            with use_backend(name):
                barrier.wait()
                seen[name] = li3(0.0)
                barrier.wait()

        threads = [threading.Thread(target=work, args=(name,)) for name in "12"]
        for thread in threads:
            thread.start()
        barrier.wait()
        seen["main"] = li3(0.0)
        barrier.wait()
        for thread in threads:
            thread.join()
        assert seen == {"1": 1, "2": 2, "main": 0}

    def test_is_private_to_a_task(self):
        async def work(name):
            with use_backend(name):
                await asyncio.sleep(0)
                return li3(0.0)

        async def both():
            return await asyncio.gather(work("1"), work("2"))

        assert asyncio.run(both()) == [1, 2]

    def test_reaches_the_workers(self):
        with use_backend("2"):
            assert (li3(np.zeros(10), workers=3) == 2).all()


def test_environment_sets_the_default():
    code = "import polylogs; print(polylogs.li3(85.17))"
    assert li3(85.17, backend="python") != li3(85.17)
    assert float(run_python(code, POLYLOGS_BACKEND="python")) == li3(85.17, backend="python")


def test_unknown_backend_in_the_environment_is_named():
    code = """
        import polylogs
        try:
            polylogs.li3(0.5)
        except ValueError as error:
            print(error)
    """
    assert "POLYLOGS_BACKEND is 'nope'" in run_python(code, POLYLOGS_BACKEND="nope")


def test_backends_are_imported_on_first_use():
    code = """
        import sys, polylogs
        print("polylogs_backends" in sys.modules, "mpmath" in sys.modules)
        polylogs.li3([0.5])
        print("polylogs_backends" in sys.modules, "mpmath" in sys.modules)
    """
    assert run_python(code).split() == ["False", "False", "True", "False"]


def test_first_calls_may_race():
    code = """
        import polylogs
        from concurrent.futures import ThreadPoolExecutor
        names = [None, "c", "python", "mpmath", "c-rational"] * 4
        with ThreadPoolExecutor(20) as pool:
            print(set(pool.map(lambda name: float(polylogs.li3(1.0, backend=name)), names)))
        print(polylogs.failed_plugins())
    """
    assert run_python(code).splitlines() == ["{1.2020569031595942}", "{}"]


def test_missing_extension_falls_back_with_one_warning():
    code = """
        import sys, warnings, polylogs
        sys.modules["polylogs_backends._glue"] = None
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            values = [polylogs.li3(85.17), polylogs.li3([85.17])[0]]
        assert values == [polylogs.li3(85.17, backend="python")] * 2
        assert "c" not in polylogs.available_backends()
        (warning,) = caught
        print(warning.filename, warning.message)
        try:
            polylogs.li3(0.5, backend="c")
        except ImportError as error:
            print(error)
    """
    warning, error = run_python(code).splitlines()
    assert warning.startswith("<string>")
    assert "'python'" in warning
    assert "_glue" in warning
    assert "_glue" in error
