"""Formulas under JAX's transformations, against closed forms and differences in mpmath."""

import gc
import weakref

import mpmath
import numpy as np
import pytest

import polylogs
from polylogs import formulas
from tests.support import assert_same_bits, run_python

jax = pytest.importorskip("jax")
jnp = jax.numpy

F = formulas.parse("PolyLog[3, x y] Log[1 + x] + G[0, 1/y, x]/y")


def in_mpmath(x, y):
    return mpmath.polylog(3, x * y) * mpmath.log(1 + x) - mpmath.polylog(2, x * y) / y


def partial_of(function, point, orders):
    with mpmath.workdps(30):
        return complex(mpmath.diff(function, point, orders))


def assert_close(actual, expected):
    np.testing.assert_allclose(actual, expected, rtol=1e-12, atol=1e-13)


@pytest.fixture(autouse=True)
def _x64():
    before = jax.config.jax_enable_x64
    jax.config.update("jax_enable_x64", True)
    yield
    jax.config.update("jax_enable_x64", before)


@pytest.fixture(params=["lent", "copied"])
def fresh(request, monkeypatch):
    """`parse`, with each of the two kinds of callback."""
    if request.param == "copied":
        monkeypatch.setattr("polylogs.jax._callback.buffer_callback", None)
    return formulas.parse


def test_jit_and_vmap_give_the_bits_of_numpy(fresh):
    f = fresh("{{Log[x] v[2], PolyLog[2, x/y]}, {1, G[1, y, x]}, {y, x}}")
    x, y = np.linspace(-2, 3, 4), np.array([[0.3 + 1j], [0.7]])
    expected = f({"v[2]": 2}, x=x, y=y)

    def call(x, y):
        return f({"v[2]": 2, "x": x}, y=y)

    assert_same_bits(np.asarray(jax.jit(call)(x, y)), expected)
    assert_same_bits(np.asarray(jax.jit(lambda x: call(x, y))(x)), expected)
    mapped = jax.vmap(jax.vmap(call, (0, None), -1), (None, 0), -2)(x, y[:, 0])
    assert_same_bits(np.asarray(mapped), expected)
    assert_same_bits(np.asarray(jax.vmap(call, (0, None), -1)(x, y[:, 0])), expected)


def test_derivatives_to_the_third():
    point = jnp.array([0.3, 0.6])

    def real(p):
        return F(x=p[0], y=p[1]).real

    def expected(order):
        places = np.indices((2,) * order).sum(0)
        return np.array(
            [partial_of(in_mpmath, (0.3, 0.6), (order - k, k)) for k in range(order + 1)]
        )[places]

    for first in jax.grad(real), jax.jit(jax.jacfwd(real)), jax.jacrev(jax.jit(real)):
        assert_close(first(point), expected(1))
    assert_close(jax.jit(jax.hessian(real))(point), expected(2))
    assert_close(jax.jit(jax.jacrev(jax.jacrev(jax.jacrev(real))))(point), expected(3))


def test_gradients_of_a_list_that_broadcasts(fresh):
    f, x = fresh("{PolyLog[2, a x], a^2}"), np.array([0.5, 2.0, 4.0])
    slopes = jax.jit(jax.vmap(jax.jacfwd(lambda a: f(a=a, x=x))))(jnp.array([0.75]))
    assert_close(slopes[0], [-np.log(1 - 0.75 * x + 0j) / 0.75, [1.5] * 3])
    total = jax.jit(jax.grad(lambda a: f(a=a, x=x).imag.sum()))(0.75)
    assert_close(total, -2 * np.pi / 0.75)


def test_scan():
    f = formulas.parse("a Log[1 + x]")

    def iterate(a):
        return jax.lax.scan(lambda x, _: (f(a=a, x=x).real, None), 1.0, length=2)[0]

    expected = partial_of(lambda a: a * mpmath.log(1 + a * mpmath.log(2)), (0.7,), (1,))
    assert_close(jax.grad(iterate)(0.7), expected)


@pytest.mark.parametrize(
    ("text", "twin"),
    [
        ("Log[z] z^2", lambda z: jnp.log(z) * z**2),
        (
            "Re[z^2] Log[z] + Im[Exp[z]] Conjugate[z]^2 + Abs[1 + z] Arg[z]",
            lambda z: (
                (z**2).real * jnp.log(z)
                + jnp.exp(z).imag * z.conj() ** 2
                + abs(1 + z) * jnp.angle(z)
            ),
        ),
    ],
)
def test_complex_tangents(text, twin):
    f = formulas.parse(text)

    def derivatives(function):
        def of_parts(p):
            return (function(p[0] + 1j * p[1]) * (1 + 2j)).real

        z = 0.3 - 0.8j
        forward = jax.jvp(function, (z,), (0.5 + 2j,))[1]
        backward = jax.vjp(function, z)[1](0.5 + 2j)[0]
        return forward, backward, jax.hessian(of_parts)(jnp.array([0.3, -0.8]))

    found, expected = jax.jit(lambda: (derivatives(lambda z: f(z=z)), derivatives(twin)))()
    jax.tree.map(assert_close, found, expected)


def test_an_infinite_slope_spoils_no_other():
    f = formulas.parse("Sqrt[x] + y^2")
    assert jax.jacfwd(lambda x, y: f(x=x, y=y).real, (0, 1))(0.0, 3.0)[1] == 6


def test_a_gradient_is_one_call_to_the_host():
    both = jax.value_and_grad(lambda x, y: F(x=x, y=y).real, (0, 1))
    assert jax.jit(both).lower(0.3, 0.6).as_text().count("custom_call") == 1


def test_types(fresh):
    f, single = fresh("(PolyLog[2, x] - x)/y^2"), np.float32(1e-4)
    call = jax.jit(lambda x, y: f(x=x, y=y))
    assert call(single, single) == f(x=single, y=single).astype(np.complex64)
    assert call(single, 2.0).dtype == call(jnp.bfloat16(0.5), 2).dtype == np.complex64
    assert call(single, np.float64(2)).dtype == np.complex128
    assert call(-3, 2) == f(x=-3, y=2)
    assert jax.jit(lambda x: f(x=x, y=0.1))(single) == f(x=single, y=0.1).astype(np.complex64)
    with jax.enable_x64(False), jax.numpy_dtype_promotion("strict"):
        slope = jax.jit(jax.grad(lambda x: f(x=x, y=np.array([10**10])).real.sum()))(0.5)
        assert slope.dtype == np.float32
        assert float(slope) == pytest.approx((2 * np.log(2) - 1) / 1e20, rel=1e-6, abs=0)


def test_an_array_that_is_not_traced_gives_doubles_in_numpy():
    value = F(x=jnp.array([0.25], np.float32), y=0.5)
    assert type(value) is np.ndarray
    assert_same_bits(value, F(x=[0.25], y=0.5))


def test_lists_spare_values_and_no_points():
    assert_close(jax.jit(lambda x: F(x=[x, 0.2], y=0.5))(0.1), F(x=[0.1, 0.2], y=0.5))
    constant = formulas.parse("Zeta[2]")
    assert_close(jax.jit(lambda t: constant(t=t))(np.ones(2)), [np.pi**2 / 6] * 2)
    assert jax.grad(lambda t: constant(t=t).real)(1.0) == 0
    assert jax.jit(lambda x: F(x=x, y=0.5))(np.empty((0, 2))).shape == (0, 2)


def test_tolerance_reaches_the_derivatives():
    f = formulas.parse("(PolyLog[2, x] - x)/x^2")
    both = jax.jit(jax.value_and_grad(lambda x: f(x=x, tolerance=1e-13).real))(1e-13)
    assert_close(both, [1 / 4, 1 / 9])


def test_errors():
    f = formulas.parse("{(PolyLog[2, x] - x)/x^2, x/3}")
    x = np.array([1e-13, 0.5])
    for found, expected in zip(
        jax.jit(lambda x: f.with_errors(x=x))(x), f.with_errors(x=x), strict=True
    ):
        assert_same_bits(np.asarray(found), expected)
    value, error = jax.jit(lambda x: f.with_errors(x=x))(np.float32(1))
    assert error.dtype == np.float32
    assert float(error[1]) == pytest.approx(abs(complex(value[1]) - 1 / 3), rel=1e-5)
    slopes = jax.jit(jax.jacfwd(lambda x: f.with_errors(x=x)))(0.5)
    assert_close([slopes[0][1], slopes[1][1]], [1 / 3, 0])


def test_the_backend_is_that_of_the_trace(register):
    class Halves:
        name = "halves"

        def polylog(self, n, x):
            return x / 2

        li3 = li3_complex = staticmethod(lambda x: x / 2)

    register(Halves())
    f = formulas.parse("PolyLog[3, x]")
    assert jax.jit(lambda x: f(x=x, backend="halves"))(0.5) == 0.25
    with polylogs.use_backend("halves"):
        assert jax.jit(lambda x: f(x=x))(0.5) == 0.25
    assert jax.jit(lambda x: f(x=x))(0.5) == polylogs.li3(0.5)


def test_a_one_loop_integral_is_a_constant_factor():
    f = formulas.parse("g^2 B0[s, 1, 1]", mu2=1)
    s = np.array([-1.0, 4.0])
    slopes = jax.jit(jax.vmap(jax.grad(lambda g, s: f(g=g, s=s).real), (None, 0)))(3.0, s)
    assert_close(slopes, 6 * polylogs.oneloop.B0(s, 1, 1).real)
    with pytest.raises(ValueError, match=r"derivative of .* is not known"):
        jax.grad(lambda s: f(g=1, s=s).real)(1.0)


@pytest.mark.parametrize(
    ("others", "kind", "message"),
    [
        ({"y": 1, "digits": 20}, TypeError, "JAX cannot trace"),
        ({"y": "1/3"}, TypeError, "not exact numbers"),
        ({"y": np.ma.array([1.0])}, TypeError, "pass a plain array"),
        ({"y": np.ones(3)}, ValueError, "broadcast"),
        ({"y": 1, "backend": "nothing"}, ValueError, "nothing"),
        ({}, ValueError, "y has no value"),
    ],
)
def test_bad_calls_raise_while_tracing(others, kind, message):
    with pytest.raises(kind, match=message):
        jax.eval_shape(lambda x: F(x=x, **others), np.ones(2))


def test_nothing_is_traced_twice_or_outlives_its_formula(monkeypatch):
    from polylogs.formulas._frameworks import in_jax

    ladders, filled = [], in_jax._formula

    def spy(ladder, *others):
        ladders.append(weakref.ref(ladder))
        return filled(ladder, *others)

    monkeypatch.setattr(in_jax, "_formula", spy)

    def use(f):
        for k in range(1, 4):
            jax.grad(lambda x, k=k: f(x=x, y=k / 7).real)(k / 5)

    use(formulas.parse("PolyLog[2, x y]"))
    assert len(ladders) == 1
    for _ in range(3):
        gc.collect()
    assert ladders[0]() is None


def test_formulas_leave_the_frameworks_alone():
    code = """
        import sys
        from polylogs import formulas
        formulas.parse("Log[x]").with_errors(x=[1, 2])
        print({"jax", "numba", "scipy"} & {*sys.modules})
    """
    assert run_python(code) == "set()"
