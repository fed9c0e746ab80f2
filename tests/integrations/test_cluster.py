"""Two worker processes on this machine run the backend that the caller chose."""

import math
import os
import threading
from types import SimpleNamespace

import numpy as np
import pytest

import polylogs
from polylogs import li2, li3
from tests.support import assert_same_bits, run_python

distributed = pytest.importorskip("distributed")
da = pytest.importorskip("dask.array")

X = np.linspace(-3, 3, 64)
LAZY = da.from_array(X, 8)


@pytest.fixture(scope="module")
def client():
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=2,
            host="127.0.0.1",
            scheduler_kwargs={"dashboard": False},
            dashboard_address="127.0.0.1:0",
            # It has no li2, so a worker that used its own default would fail.
            env={"POLYLOGS_BACKEND": "c-rational"},
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        yield client


def test_the_backends_can_be_told_apart(client):
    assert (li2(X, backend="c") != li2(X, backend="python")).any()
    with pytest.raises(NotImplementedError, match="c-rational"):
        client.submit(li2, X).result()


def test_default_keyword_and_block(client):
    with polylogs.use_backend("python"):
        in_block, named = li2(LAZY), li2(LAZY, backend="c")
    default = li2(LAZY)
    assert_same_bits(in_block.compute(), li2(X, backend="python"))
    with polylogs.use_backend("python"):
        assert_same_bits(named.compute(), li2(X, backend="c"))
        assert_same_bits(default.compute(), li2(X, backend="c"))


def test_environment_variable(client):
    code = f"""
        import dask.array as da, distributed, numpy as np, polylogs
        with distributed.Client({client.scheduler.address!r}):
            print(polylogs.li2(da.from_array(np.array({X.tolist()}))).compute().tolist())
    """
    assert run_python(code, POLYLOGS_BACKEND="python") == str(li2(X, backend="python").tolist())


@pytest.mark.parametrize(
    "call",
    [
        lambda x: polylogs.polylog(1.5, x, side="above", workers=2),
        lambda x: polylogs.gpl([x, 1], 3.0, i0=[-1, 1]),
        lambda x: polylogs.nielsen(abs(x) // 1, 2, x),
        lambda x: polylogs.multiple_polylog([2, 1], [x, 0.5]),
        lambda x: polylogs.hpl_table(2, x)[-1, 0],
    ],
)
def test_keywords_and_operands_travel(client, call):
    assert_same_bits(call(LAZY).compute(), call(X))


def test_registered_backend_travels(client, register):
    class Where:
        name = "where"

        def li3(self, x):
            return np.full_like(x, os.getpid())

    with polylogs.use_backend(register(Where())):
        lazy = li3(LAZY, workers=2)
    for worker, pid in client.run(os.getpid).items():
        assert (client.compute(lazy + pid, workers=worker).result() == 2 * pid).all()
    assert not any("where" in names for names in client.run(polylogs.available_backends).values())


def test_registered_backend_outranks_the_workers_namesake(client, register):
    client.run(polylogs.register_backend, SimpleNamespace(name="twin", li3=np.zeros_like))
    register(SimpleNamespace(name="twin", li3=np.ones_like))
    assert li3(LAZY, backend="twin").compute().all()


def test_backend_that_cannot_travel(client, register):
    register(SimpleNamespace(name="locked", li3=np.ones_like, lock=threading.Lock()))
    with pytest.raises(ValueError, match=r"'locked', which this worker .* cannot be pickled"):
        li3(LAZY, backend="locked").compute()
    client.run(polylogs.register_backend, SimpleNamespace(name="locked", li3=np.ones_like))
    assert li3(LAZY + 1, backend="locked").compute().all()


def test_scan_example(client, capsys):
    from examples import scan

    # The midpoint rule's error is about 1/(24 points).
    assert scan.scan(client, 1500**2) == pytest.approx(math.pi**2 / 3 - 3, abs=1 / 1500**2)
    assert "100% Completed" in capsys.readouterr().out


def test_a_formula_travels_with_its_backend(client):
    formula = polylogs.formulas.parse("PolyLog[2, x] + G[0, 1 - y, x]")
    lazy, errors = formula.with_errors(x=LAZY, y=0.25, backend="c")
    assert isinstance(lazy, da.Array)
    assert_same_bits(lazy.compute(), formula(x=X, y=0.25))
    assert (errors.compute() < 1e-12).all()
