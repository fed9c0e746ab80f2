"""polylogs.jax: NumPy's values, and derivatives against differences of Arb's values."""

import math
from fractions import Fraction
from functools import partial

import numpy as np
import pytest
from flint import acb, arb, ctx

import polylogs
from tests.support import assert_same_bits, mixed_complex, mixed_reals, run_python

jax = pytest.importorskip("jax")
jnp = jax.numpy
pj = pytest.importorskip("polylogs.jax")

#: What docs/jax.md promises for a derivative.
RELATIVE = 1e-12


@pytest.fixture(autouse=True)
def _x64():
    before = jax.config.jax_enable_x64
    jax.config.update("jax_enable_x64", True)
    yield
    jax.config.update("jax_enable_x64", before)


def derivative(function, times):
    """Elementwise, in forward mode."""
    if not times:
        return function
    lower = derivative(function, times - 1)
    return lambda z: jax.jvp(lower, (z,), (jnp.ones_like(z),))[1]


def derivatives(function, z, most):
    """The first to the `most`-th, in one compilation."""
    return jax.jit(lambda z: [derivative(function, m + 1)(z) for m in range(most)])(jnp.array(z))


def differences(function, z, most):
    """The same from steps along the real axis. Their error is about 2^-100 of the next one."""
    bits = 100 * most + 100
    while True:
        with ctx.workprec(bits):
            step = arb(min(abs(z), 1) or 1) / 2**100
            row, found = [function(acb(z) + k * step) for k in range(most + 1)], []
            for _ in range(most):
                row = [(b - a) / step for a, b in zip(row, row[1:], strict=False)]  # noqa: RUF007
                found.append(row[0])
        if all(value.rel_accuracy_bits() > 60 for value in found):
            return [complex(value) for value in found]
        bits *= 2
        assert bits < 10_000


def assert_derivatives(function, truth, points, most):
    expected = np.transpose([differences(truth, z, most) for z in points])
    actual = np.array(derivatives(function, points, most))
    expected = expected if np.iscomplexobj(actual) else expected.real
    np.testing.assert_allclose(actual, expected, rtol=RELATIVE, atol=0, equal_nan=False)


def li(s):
    return lambda z: z.polylog(s)


def flushed(array):
    """XLA has no subnormal numbers."""
    array = np.array(array, order="C")
    parts = array.view(array.real.dtype)
    parts[abs(parts) < np.finfo(parts.dtype).tiny] *= 0
    return array


CALLS = [
    ("li2", ()),
    ("li3", ()),
    ("li4", ()),
    ("polylog", (-3,)),
    ("polylog", (np.array([[7], [2.5], [np.nan], [np.inf]]),)),
    ("hpl", ((1, -2, 0),)),
    ("nielsen", ([[1], [2]], 2)),
    ("fermi_dirac", (0.5,)),
    ("bose_einstein", (1.5,)),
    ("clausen", (2,)),
    ("glaisher", (3,)),
    ("fermi_dirac_inverse", (0.5,)),
    ("bose_einstein_inverse", (-0.5,)),
]


@pytest.mark.parametrize(("name", "orders"), CALLS)
def test_values_are_numpys(name, orders):
    x, z = flushed(mixed_reals(200)), mixed_complex(200)
    # Extreme parts would pass through subnormal numbers.
    z = z[(abs(np.frexp(z.real)[1]) < 100) & (abs(np.frexp(z.imag)[1]) < 100)]
    with np.errstate(all="ignore"):
        short, short_z = flushed(x.astype(np.float32)), flushed(z.astype(np.complex64))
    cases = [(x, None), (short, None)]
    if name not in ("clausen", "glaisher", "fermi_dirac_inverse", "bose_einstein_inverse"):
        cases += [(z, None), (short_z, None), (x, "above"), (short, "below")]

    def values(module, arguments):
        function = partial(getattr(module, name), *orders)
        pairs = zip(arguments, cases, strict=True)
        return [function(z, side=side) if side else function(z) for z, (_, side) in pairs]

    arguments = [argument for argument, _ in cases]
    under_jit = jax.jit(partial(values, pj))(arguments)
    for actual, expected in zip(under_jit, values(polylogs, arguments), strict=True):
        assert_same_bits(flushed(actual), flushed(expected))


REALS = [
    1e-30,
    -1e-9,
    1e-3,
    -0.03,
    0.2,
    -0.5,
    0.79,
    -0.81,
    -1.001,
    1 - 1e-9,
    1.01,
    3.0,
    -40.0,
    1e30,
]
COMPLEX = [1e-20j, 0.01 - 0.02j, -0.4 + 0.5j, 0.6 + 0.8j, 1 + 1e-6j, 2 + 0j, -5 - 3j]


@pytest.mark.parametrize("s", [-3, 2, 3, 4, 12])
@pytest.mark.parametrize("points", [REALS, COMPLEX], ids=["real", "complex"])
def test_derivatives_of_polylog(s, points):
    function = {2: pj.li2, 3: pj.li3, 4: pj.li4}.get(s, partial(pj.polylog, s))
    assert_derivatives(function, li(s), points, 4)


@pytest.mark.parametrize("s", [-0.5, 2.5])
def test_derivatives_of_fractional_polylog(s):
    assert_derivatives(partial(pj.polylog, s), li(s), [1e-9, 0.01, -0.3, 0.9, -4, 0.2 + 2j], 3)


def test_a_fractional_order_that_needs_more_precision():
    assert_derivatives(partial(pj.polylog, 12.1), li(12.1), [-0.9, 2 + 0j], 2)


WORDS = {
    (0, 0): lambda z: z.log() ** 2 / 2,
    (1, 1, 1): lambda z: -((1 - z).log() ** 3) / 6,
    (1, 0): lambda z: -z.log() * (1 - z).log() - z.polylog(2),
    (-3,): lambda z: -(-z).polylog(3),
    (0, 0, 1, 0): lambda z: z.log() * z.polylog(3) - 3 * z.polylog(4),
    (-1, 1): lambda z: ((1 + z) / 2).polylog(2) - arb(2).log() * (1 + z).log(),
    (0, 1, 1): lambda z: (
        z.log() * (1 - z).log() ** 2 / 2 + (1 - z).log() * (1 - z).polylog(2) - (1 - z).polylog(3)
    ),
}


@pytest.mark.parametrize("word", WORDS, ids=str)
def test_derivatives_of_hpl(word):
    function = partial(pj.hpl, word)
    assert_derivatives(function, WORDS[word], [1e-25, 1e-4, 0.1, 0.6, 0.9, 1 - 1e-7], 4)
    assert_derivatives(function, WORDS[word], [1e-8j, -0.2 - 0.1j, -1 + 0.1j, 3 + 2j], 2)


@pytest.mark.parametrize("side", [None, "above", "below"])
def test_derivatives_on_the_cuts(side):
    for x in (-1e-3, -0.5, -3.0, 2.0):
        sign = {"above": 1, "below": -1, None: -np.sign(x)}[side]
        shifted = lambda z: WORDS[0, 0, 1, 0](z + acb(0, sign * 2.0**-300))  # noqa: B023, E731
        assert_derivatives(partial(pj.hpl, (3, 0), side=side), shifted, [x], 2)


def test_taylor_coefficients_at_zero():
    harmonic = [sum(Fraction(1, i) for i in range(1, k)) for k in range(5)]
    for function, coefficient, zero in [
        (pj.li3, lambda k: k**-3, 0.0),
        (partial(pj.polylog, -2.5), lambda k: k**2.5, 0j),
        (partial(pj.hpl, (-2,)), lambda k: -((-1) ** k) / k**2, -0.0),
        (partial(pj.nielsen, 2, 2), lambda k: float(harmonic[k] / k**3), 0.0),
    ]:
        expected = [math.factorial(k) * coefficient(k) for k in range(1, 5)]
        np.testing.assert_allclose(derivatives(function, zero, 4), expected, rtol=1e-15)


def test_limits():
    inf, zeta2, zeta3 = np.inf, float(arb(2).zeta()), float(arb(3).zeta())
    for function, x, expected in [
        (pj.li4, 1.0, [zeta3, zeta2 - zeta3, inf, inf]),
        (pj.li3, -inf, [0, 0]),
        (pj.li3, np.nan, [np.nan, np.nan]),
        (partial(pj.hpl, (1, 0)), 1.0, [-1, 1 / 2, -2 / 3]),  # ln(x) / (1 - x)
        (partial(pj.hpl, (1, 0)), 0.0, [-inf, inf, -inf]),
        (partial(pj.hpl, (1, 1, 0)), 0.0, [0, -inf]),
        (partial(pj.hpl, (0, -1)), -1.0, [inf, -inf]),  # ln(1 + x) / x
        (partial(pj.hpl, (1,) * 4), 1e-100, [1e-300 / 6, 1e-200 / 2]),
        (partial(pj.hpl, ()), 0.5, [0, 0]),
        (partial(pj.polylog, np.nan), 0.5, [np.nan]),
        (partial(pj.polylog, inf), 3.0, [1, 0]),
        (partial(pj.clausen, 3), 0.0, [0, -inf]),
        (partial(pj.fermi_dirac_inverse, 0.5), 0.0, [inf, -inf, inf]),
    ]:
        np.testing.assert_allclose(derivatives(function, x, len(expected)), expected, rtol=RELATIVE)


@pytest.mark.parametrize("n", [1, 2, 3])
def test_derivatives_on_the_circle(n):
    def part(is_sine):
        def value(theta):
            point = (theta * 1j).exp().polylog(n)
            return acb(point.imag if is_sine else point.real)

        return value

    angles = [1e-5, -0.7, 3.14159265, 100.0]
    assert_derivatives(partial(pj.clausen, n), part(n % 2 == 0), angles, 4)
    assert_derivatives(partial(pj.glaisher, n), part(n % 2 == 1), angles, n)
    assert derivative(partial(pj.glaisher, n), n + 1)(1.0) == 0


def test_derivatives_of_the_quantum_integrals():
    fermi, bose = (lambda eta: -(-eta.exp()).polylog(1.5)), (lambda eta: eta.exp().polylog(2.5))
    assert_derivatives(partial(pj.fermi_dirac, 0.5), fermi, [-30.0, 0.0, 5.0], 3)
    assert_derivatives(partial(pj.fermi_dirac, 0.5), fermi, [1 + 1j], 2)
    assert_derivatives(partial(pj.bose_einstein, 1.5), bose, [-3.0, -1e-6], 3)
    above = partial(pj.bose_einstein, 1.5, side="above")
    assert_derivatives(above, lambda eta: bose(eta).conjugate(), [0.5], 2)


def test_derivatives_of_the_inverse():
    inverse = partial(pj.fermi_dirac_inverse, 0)
    assert_derivatives(inverse, lambda y: y.expm1().log(), [1e-20, 0.1, 2.0, 30.0], 4)
    identity = derivatives(
        lambda eta: pj.fermi_dirac_inverse(1.5, pj.fermi_dirac(1.5, eta)), 2.0, 3
    )
    np.testing.assert_allclose(identity, [1, 0, 0], rtol=0, atol=RELATIVE)


def test_reverse_mode():
    z = 0.3 + 2j
    first, second, third = differences(li(3), z, 3)
    grad = partial(jax.grad, holomorphic=True)
    np.testing.assert_allclose(jax.jit(grad(jax.jit(grad(grad(pj.li3)))))(z), third, rtol=RELATIVE)
    hessian = jax.jit(jax.hessian(lambda p: pj.li3(p[0] + 1j * p[1]).real))(
        jnp.array([z.real, z.imag])
    )
    expected = [[second.real, -second.imag], [-second.imag, -second.real]]
    np.testing.assert_allclose(hessian, expected, rtol=RELATIVE)
    np.testing.assert_allclose(jax.grad(lambda z: pj.li3(z).real)(z), first, rtol=RELATIVE)
    # Im Li2(x + i0) = pi ln x
    slope = jax.jit(jax.grad(lambda x: pj.li2(x, side="above").imag))(4.0)
    np.testing.assert_allclose(slope, np.pi / 4, rtol=RELATIVE)


@pytest.mark.parametrize("has_buffers", [True, False])
def test_batches_with_an_array_of_orders(has_buffers, monkeypatch):
    if not has_buffers:
        monkeypatch.setattr("polylogs.jax._callback.buffer_callback", None)
    # Orders of their own, or the second run would find the first in the cache of jit.
    orders, x = np.array([2, 5 + has_buffers, 2]), np.random.default_rng(0).uniform(-3, 1, (3, 10))

    def total(x):
        return pj.polylog(orders, x).sum()

    assert has_buffers or "pure_callback" in str(jax.make_jaxpr(total)(x[:, 0]))
    values, slopes = jax.jit(jax.vmap(jax.vmap(jax.value_and_grad(total)), in_axes=1))(x)
    column = orders[:, None, None]
    np.testing.assert_allclose(values.T, polylogs.polylog(column, x).sum(0), rtol=RELATIVE)
    np.testing.assert_allclose(slopes.T, polylogs.polylog(column - 1, x).sum(0) / x, rtol=RELATIVE)


def test_long_and_empty_arrays_and_control_flow():
    x = np.linspace(-2, 0.9, 20_000)
    np.testing.assert_allclose(derivatives(pj.li2, x, 1)[0], -np.log1p(-x) / x, rtol=RELATIVE)
    assert derivatives(pj.li2, np.empty((0, 3)), 2)[1].shape == (0, 3)
    slope = jax.jit(jax.grad(lambda x: jax.lax.map(jax.checkpoint(pj.li2), x).sum()))(x[:3])
    np.testing.assert_allclose(slope, -np.log1p(-x[:3]) / x[:3], rtol=RELATIVE)


def test_gradient_under_shard_map():
    mesh, spec = jax.sharding.Mesh(jax.devices()[:1], ("i",)), jax.sharding.PartitionSpec("i")
    mapped = jax.shard_map(pj.li2, mesh=mesh, in_specs=spec, out_specs=spec)
    x = np.array([-2, 0.5])
    slope = jax.jit(jax.grad(lambda x: mapped(x).sum()))(x)
    np.testing.assert_allclose(slope, -np.log1p(-x) / x, rtol=RELATIVE)


def test_single_precision():
    jax.config.update("jax_enable_x64", False)
    x = np.float32([0, 1e-3, -0.9, 3])
    for argument in (2, 0.5, jnp.bfloat16(0.5), [True]):
        assert pj.li3(argument).dtype == np.float32
    assert pj.li3(2, side="above").dtype == np.complex64
    actual = jax.vmap(jax.grad(jax.grad(pj.li3)))(x)
    assert actual.dtype == np.float32
    expected = [differences(li(3), point, 2)[1].real for point in x.tolist()]
    np.testing.assert_allclose(actual, expected, rtol=2.0**-23)


def test_the_backend_chosen_while_tracing_runs(register):
    class Marked:
        name = "marked"

        def li3(self, x):
            return x + 7

        def polylog(self, n, x):
            return n * x

    name = register(Marked())
    assert pj.li3(1.0, backend=name) == 8
    with polylogs.use_backend(name):
        compiled = jax.jit(jax.value_and_grad(lambda x: pj.li3(x))).lower(0.5).compile()
    assert compiled(0.5) == (7.5, 2)
    assert pj.li3(0.5) == polylogs.li3(0.5)


@pytest.mark.parametrize(
    ("name", "orders", "z", "keywords"),
    [
        ("li3", (), 0.5, {"side": "left"}),
        ("li3", (), 0.5, {"backend": "unknown"}),
        ("li3", (), 0.5j, {"backend": "c-rational"}),
        ("polylog", (-101,), 0.5, {}),
        ("polylog", ([2, 3],), np.ones(3), {}),
        ("clausen", (2.5,), 0.5, {}),
        ("clausen", (2,), 0.5j, {}),
        ("hpl", ((0.5,),), 0.5, {}),
        ("hpl", ((13,),), 0.5, {}),
        ("hpl", ("01",), 0.5, {}),
        ("nielsen", (-1, 2), 0.5, {}),
        ("fermi_dirac_inverse", (-1,), 0.5, {}),
    ],
)
def test_the_errors_are_numpys_and_come_while_tracing(name, orders, z, keywords):
    with pytest.raises((TypeError, ValueError, NotImplementedError)) as expected:
        getattr(polylogs, name)(*orders, z, **keywords)
    with pytest.raises(expected.type) as actual:
        jax.eval_shape(partial(getattr(pj, name), *orders, **keywords), z)
    assert str(actual.value).splitlines()[0] == str(expected.value)


@pytest.mark.parametrize("transform", [jax.grad, jax.jit, jax.vmap])
def test_orders_are_static(transform):
    order = jnp.ones(2) if transform is jax.vmap else 2.0
    for function in (
        lambda s: pj.polylog(s, 0.5),
        lambda s: pj.nielsen(1, s, 0.5),
        lambda s: pj.hpl((0, s), 0.5),
    ):
        with pytest.raises(TypeError, match="must be static: it cannot be differentiated"):
            transform(function)(order)


def test_what_is_refused_only_under_jax():
    for order in (2j, "1/3", np.ma.array([2], mask=True)):
        with pytest.raises(TypeError, match="ints or floats"):
            pj.polylog(order, 0.5)
    with pytest.raises(ValueError, match="below the limit of -100"):
        jax.eval_shape(jax.grad(partial(pj.polylog, -100)), 0.5)
    with pytest.raises(NotImplementedError, match="has no polylog"):
        jax.eval_shape(jax.grad(partial(pj.li3, backend="c-rational")), 0.5)


def test_imports():
    assert sorted(name for name in vars(pj) if not name.startswith("_")) == pj.__all__
    message = run_python("""
        import sys
        import polylogs
        polylogs.li3(0.5)
        assert "jax" not in sys.modules
        sys.modules["jax"] = None
        try:
            import polylogs.jax
        except ImportError as error:
            print(error)
    """)
    assert "pip install 'polylogs[jax]'" in message
