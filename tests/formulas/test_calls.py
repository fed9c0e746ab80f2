"""What a formula takes and gives, what it shares, and its pickles."""

import base64
import pickle
import tracemalloc
from collections import Counter
from types import SimpleNamespace

import numpy as np
import pytest

import polylogs
from polylogs import formulas

TEXT = "PolyLog[2, 1 - x] + G[0, 1 - y, x] Zeta[3]/2"


def by_hand(x, y):
    return polylogs.li2(1 - x + 0j) - polylogs.li2(x / (1 - y) + 0j) * 1.2020569031595942 / 2


def test_types_and_broadcasting():
    f, x, y = formulas.parse(TEXT), np.linspace(0.1, 3, 5), np.array([[0.25], [0.5]])
    assert (f.variables, f.shape, repr(f)) == (("x", "y"), (), "<Formula in x, y>")
    np.testing.assert_allclose(f(x=x, y=y), by_hand(x, y), rtol=1e-13)
    assert type(f(x=0.5, y=0)) is np.complex128
    assert f(x=[], y=1).shape == (0,)
    assert formulas.parse("2")(x=x).tolist() == [2] * 5
    assert np.isnan(f(x=np.nan, y=0.5))
    assert f(x=np.ma.array([0.5, 0.6], mask=[0, 1]), y=0).mask.tolist() == [False, True]


@pytest.mark.parametrize("backend", ["python", "mpmath"])
def test_other_backends(backend):
    value = formulas.parse(TEXT)(x=0.3, y=0.25, backend=backend)
    assert value == pytest.approx(by_hand(0.3, 0.25), rel=1e-14)


def test_work_is_shared(register):
    calls = Counter()

    def li2(x):
        calls["li2"] += x.size
        return polylogs.li2(x, backend="c")

    def gpl_plan(words):
        def plan(alphabet, z, i0, regularize, out):
            calls[f"{len(words)} words"] += 1
            polylogs.GplSet(words)(alphabet, z, backend="c", out=out)

        return plan

    def hpl_rows(words, x, out):
        calls["table"] += 1
        out[:] = [polylogs.hpl(word, x, backend="c") for word in words]

    shared = {"li2": li2, "gpl_plan": gpl_plan, "hpl_rows": hpl_rows}
    name = register(SimpleNamespace(name="counting", gpl=pytest.fail, hpl=pytest.fail, **shared))
    text = """PolyLog[2, 1 - x]^2 + y PolyLog[2, -x + 1] + G[0, y, x] + G[1, x] G[Sqrt[y], y, x] +
        HPL[{0, 1}, y] + HPL[{1, 1}, y] HPL[{1}, y]"""
    formulas.parse(text)(x=0.1, y=0.5, backend=name)
    assert calls == {"li2": 1, "3 words": 1, "table": 1}


def test_memory_beside_the_result_does_not_grow():
    f = formulas.parse("PolyLog[2, x] Log[y]^2 + x^3/(1 + y)")

    def extra(rows):
        x = np.linspace(0, 1, rows)[:, np.newaxis]
        tracemalloc.start()
        size = f(x=x, y=np.linspace(1, 2, 1000)).nbytes
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak - size

    assert extra(1000) < extra(20) + 100_000


def test_pickles():
    f = pickle.loads(pickle.dumps(formulas.parse(TEXT)))
    assert f(x=0.3, y=0.25) == pytest.approx(by_hand(0.3, 0.25), rel=1e-14)
    with pytest.raises(ValueError, match="column 30: the variable y"):
        f(x=1)


def test_a_pickle_of_the_first_format_loads():
    stored = base64.b64decode(
        "gASVWgEAAAAAAACMEXBvbHlsb2dzLmZvcm11bGFzlIwHRm9ybXVsYZSTlCmBlH2UKIwHdmVyc2lvbpRLAYwFbm9k"
        "ZXOUXZQojAh2YXJpYWJsZZQpjAF4lIeUjANzdW2USwCFlEsBSv////+GlIeUjAdwb2x5bG9nlEsBhZRLAoeUjAZu"
        "dW1iZXKUKUsAh5RoCCmMAXmUh5RoC0sEhZRLAUr/////hpSHlIwDZ3BslEsDSwVLAIeUSwBLAIaUiYaUh5SMCGNv"
        "bnN0YW50lClLA4eUjAdwcm9kdWN0lEsGSweGlEsBSwGGlIeUaAtLAksIhpRLAEsBjAlmcmFjdGlvbnOUjAhGcmFj"
        "dGlvbpSTlEsBSwKGlFKUh5SHlGWMBnBsYWNlc5R9lChoCYwRbGluZSAxLCBjb2x1bW4gMTaUaBSMEWxpbmUgMSwg"
        "Y29sdW1uIDMwlHWMCGFzc2lnbmVklF2UdWIu"
    )
    assert pickle.loads(stored)(x=0.3, y=0.25) == pytest.approx(by_hand(0.3, 0.25), rel=1e-14)


@pytest.mark.parametrize(
    ("keywords", "error", "message"),
    [
        ({"x": [1, 2], "y": [1, 2, 3]}, ValueError, "broadcast"),
        ({"x": None, "y": 1}, TypeError, "a formula"),
        ({"x": "one", "y": 1}, ValueError, "one"),
        ({"x": 1, "y": 1, "digits": 0}, ValueError, "digits must be"),
        ({"x": 1, "y": 1, "tolerance": 1e-30}, ValueError, "pass digits="),
        ({"x": 1, "y": 1, "workers": 0}, ValueError, "workers"),
        ({"x": 1, "y": 1, "backend": "none"}, ValueError, "none"),
    ],
)
def test_bad_calls(keywords, error, message):
    with pytest.raises(error, match=message):
        formulas.parse(TEXT)(**keywords)


@pytest.mark.parametrize("name", ['v["a b"]', 'v[" ",1]', r'v["\[Mu]"]'])
def test_a_string_in_the_name_of_a_variable_stays_as_it_is(name):
    formula = formulas.parse(f'{name}^2 - v["ab"]')
    assert formula({name: 3, 'v[ "ab" ]': 1}) == 8
    assert formula.substitute({name: 3})({'v["ab"]': 1}) == 8
    assert formula.derivative(name)({name: 3}) == 6
