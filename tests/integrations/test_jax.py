"""polylogs.jax: NumPy's values, and derivatives against differences of Arb's values."""

import itertools
import math
import pickle
from fractions import Fraction
from functools import partial

import mpmath
import numpy as np
import pytest
from flint import acb, arb, ctx

import polylogs
from tests.integrations import reported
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
        (partial(pj.polylog, [2, np.nan]), 0.0, [[1, np.nan]]),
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


@pytest.fixture(params=[True, False], ids=["buffers", "copies"])
def has_buffers(request, monkeypatch):
    if not request.param:
        monkeypatch.setattr("polylogs.jax._callback.buffer_callback", None)
    return request.param


def test_batches_with_an_array_of_orders(has_buffers):
    # Orders of their own, or the second run would find the first in the cache of jit.
    orders, x = np.array([2, 5 + has_buffers, 2]), np.random.default_rng(0).uniform(-3, 1, (3, 10))

    def total(x):
        return pj.polylog(orders, x).sum()

    assert has_buffers or "pure_callback" in str(jax.make_jaxpr(total)(x[:, 0]))
    values, slopes = jax.jit(jax.vmap(jax.vmap(jax.value_and_grad(total)), in_axes=1))(x)
    column = orders[:, None, None]
    np.testing.assert_allclose(values.T, polylogs.polylog(column, x).sum(0), rtol=RELATIVE)
    np.testing.assert_allclose(slopes.T, polylogs.polylog(column - 1, x).sum(0) / x, rtol=RELATIVE)


def test_double_precision_in_a_block(has_buffers):
    """The threads of XLA, which run a long computation, do not see the block."""
    jax.config.update("jax_enable_x64", False)
    # A size of its own, or the second run would find the first in the cache of jit.
    x = np.r_[np.linspace(-3, 3, 50_000 + has_buffers), np.inf]

    def values(module, x):
        table = module.hpl_table(1, x[-3:], side="below")
        return module.li3(x), module.li2(x, side="above"), table[1,], module.gpl((x[:2], 2j), 1)

    with jax.enable_x64(True):
        for actual, expected in zip(
            jax.jit(partial(values, pj))(x), values(polylogs, x), strict=True
        ):
            assert_same_bits(np.asarray(actual), expected)


def test_strict_promotion():
    def total(x):
        values = (
            pj.li2(x, side="above"),
            pj.fermi_dirac([0.5], x, side="below")[0],
            pj.gpl((1, 0.5j, x), 2, i0=-1),
            pj.multiple_polylog((2, 1), (x, 1), side="above"),
            pj.hpl_table(1, x, side="above")[1,],
        )
        return sum(value.imag for value in values)

    for x in (np.float32(3), np.float64(3)):
        with jax.numpy_dtype_promotion("strict"), jax.numpy_rank_promotion("raise"):
            _, slope = jax.eval_shape(jax.value_and_grad(lambda x: total(x).astype(x.dtype)), x)
            assert slope.dtype == x.dtype
            assert pj.li2(x, side="above") == polylogs.li2(x, side="above")


def test_the_precision_of_mpmath_is_neither_set_nor_used(monkeypatch):
    def refuse(context, bits):
        assert context is not mpmath.mp
        precision.fset(context, bits)

    precision = type(mpmath.mp).prec
    with mpmath.workprec(10), monkeypatch.context() as patch:
        patch.setattr(type(mpmath.mp), "prec", property(precision.fget, refuse))
        assert_derivatives(partial(pj.polylog, 30), li(30), [-0.95, 2 - 0.1j], 2)
        np.testing.assert_allclose(derivatives(partial(pj.hpl, (1, 0, 0)), 1.0, 2), [0, -0.5])


def test_complex_orders_and_high_weights():
    s = 1.5 + 1j
    assert_derivatives(partial(pj.polylog, s), li(acb(s)), [1e-9, -2.0], 2)
    fermi, bose = (lambda eta: -(-eta.exp()).polylog(s)), (lambda eta: eta.exp().polylog(s))
    assert_derivatives(partial(pj.fermi_dirac, s - 1), fermi, [1.0], 1)
    assert_derivatives(partial(pj.bose_einstein, s - 1), bose, [-1.0], 1)
    assert_derivatives(partial(pj.hpl, (14,)), li(14), [0.5], 1)
    assert_derivatives(lambda z: -pj.gpl((0,) * 13 + (1 / z,), 1), li(14), [0.5], 1)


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
        ("hpl", ((13,),), 0.5, {"backend": "c"}),
        ("hpl", ((33,),), 0.5, {}),
        ("polylog", (2j,), 0.5, {"backend": "c"}),
        ("fermi_dirac_inverse", (2j,), 0.5, {}),
        ("hpl_table", (13,), 0.5, {}),
        ("hpl_table", (2,), 0.5, {"alphabet": (0, 2)}),
        ("gpl", (1,), 0.5, {}),
        ("gpl", ((1, np.ones(2)),), np.ones(3), {}),
        ("gpl", ((1, 2),), 0.5, {"i0": (1,)}),
        ("gpl", ((1, 2),), 0.5, {"i0": (1, 0)}),
        ("gpl", ((1, 2),), 0.5, {"regularize": 1}),
        ("gpl", ((1, 2),), 0.5, {"backend": "c-rational"}),
        ("multiple_polylog", ((2, 0),), (0.5, 0.5), {}),
        ("multiple_polylog", ((2, 1),), (0.5,), {}),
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
        lambda s: pj.hpl_table(s, 0.5),
        lambda s: pj.multiple_polylog((2, s), (0.5, 1)),
    ):
        with pytest.raises(TypeError, match="must be static: it cannot be differentiated"):
            transform(function)(order)


def test_what_is_refused_only_under_jax():
    with pytest.raises(TypeError, match="letters of gpl must be of ints or floats"):
        pj.gpl(("1/3",), 1)
    with pytest.raises(MemoryError, match="a table of 797,160 "):
        jax.eval_shape(partial(pj.hpl_table, 12), jax.ShapeDtypeStruct((10**9,), float))
    for order in ("1/3", np.ma.array([2], mask=True)):
        with pytest.raises(TypeError, match="ints or floats"):
            pj.polylog(order, 0.5)
    with pytest.raises(ValueError, match="below the limit of -100"):
        jax.eval_shape(jax.grad(partial(pj.polylog, -100)), 0.5)
    with pytest.raises(NotImplementedError, match="has no polylog"):
        jax.eval_shape(jax.grad(partial(pj.li3, backend="c-rational")), 0.5)


# Functions of several points.


def mixed_difference(function, point, times):
    """From the `mpmath` backend. A step of 2^-70 of each number keeps real ratios real."""
    with mpmath.workprec(70 * sum(times) + 100):
        steps = [mpmath.mpmathify(a or 2.0**-20) / 2**70 for a in point]
        total = sum(
            math.prod((-1) ** (n - k) * math.comb(n, k) for n, k in zip(times, ks, strict=True))
            * function([a + k * step for a, k, step in zip(point, ks, steps, strict=True)])
            for ks in itertools.product(*(range(n + 1) for n in times))
        )
        return complex(total / math.prod(map(pow, steps, times)))


def assert_partials(function, points, *all_times):
    """`function` takes a module and a point."""

    def partial_derivative(times):
        current = partial(function, pj)
        for place in np.repeat(range(len(times)), times):

            def current(p, lower=current, place=place):
                return derivative(lambda a: lower([*p[:place], a, *p[place + 1 :]]), 1)(p[place])

        return current

    columns = list(np.transpose(points) * 1.0)
    actual = np.array(jax.jit(lambda p: [partial_derivative(t)(p) for t in all_times])(columns))
    exact = partial(function, polylogs)
    expected = [[mixed_difference(exact, point, times) for point in points] for times in all_times]
    # Where a derivative is 0, its difference is of the order of a power of the step.
    np.testing.assert_allclose(actual, expected, rtol=RELATIVE, atol=1e-50, equal_nan=False)


def gpl(module, point, **keywords):
    return module.gpl(point[:-1], point[-1], **keywords)


def test_values_of_several_points_are_numpys():
    def values(module, a, z, signs):
        return (
            module.gpl((a, 0, -1), z),
            module.gpl((), z),
            module.gpl((z, a), z, regularize=True),
            module.gpl((a, 0.25), z, (signs, -1)),
            module.gpl(a[:, 0], z, i0=-1),
            module.multiple_polylog((2, 1), (z, a)),
            module.multiple_polylog((1, 1), (z, a), side="above"),
            module.hpl_table(3, z).array,
            module.hpl_table(2, a, alphabet={1, 0}, side="below")[2,],
        )

    a, z = np.array([[0.5], [0], [-2], [np.nan]]), np.array([0, 1, -3, 0.5, 2, np.inf])
    for dtype in (np.float64, np.complex64):
        arguments = a.astype(dtype), z.astype(dtype), np.array([1, -1] * 3)
        under_jit = jax.jit(partial(values, pj))(*arguments)
        for actual, expected in zip(under_jit, values(polylogs, *arguments), strict=True):
            assert_same_bits(np.asarray(actual), expected)


def test_partial_derivatives_of_gpl():
    points = [
        (1 + 2j, -0.5, 0.3j, 0.7 - 0.2j),
        (0.3, 0.6, 2, 1),  # on the path
        (2, 2, 2, 1),  # equal neighbours
        (0.5, 0.5, -1, 1),
        (-1, 3, -1, -2),
        (1.5, 1.5 + 1e-9, 1.5 - 1e-12j, 1),  # nearly so
        (3, -2j, 5, 1e-6),  # a small z
        (1e8, 0.5j, -1e-8, 1),
        (2, 2, -1, 0),
    ]
    firsts = np.eye(4, dtype=int).tolist()
    assert_partials(gpl, points, *firsts, (1, 1, 0, 0), (0, 2, 0, 1), (0, 0, 0, 3))


def test_partial_derivatives_of_gpl_with_zeros():
    trailing = [(2, 0, 0, -0.5), (0.5, 0, 0, 3j), (40, 0, 0, -1e-3), (-7j, 3, 0, 1e-3)]
    assert_partials(gpl, trailing, (1, 0, 0, 0), (0, 0, 0, 1), (2, 0, 0, 2))
    # The integral by a zero letter converges, as the inner one starts with t^2.
    assert_partials(gpl, [(0, 2, -1j, 1), (0, 0.5, 0.5, 2)], (1, 0, 0, 0), (1, 0, 1, 0))
    assert_partials(gpl, [(0, 2, 3, 0, 1)], (1, 0, 0, 0, 0))


def test_partial_derivatives_of_gpl_with_i0():
    points = [(0.3, 0.6, 0.8, 1), (-1, 2, -0.5, -3), (2, 2, 2, 1), (0.5, 0.7, 0.7, 1)]
    assert_partials(partial(gpl, i0=(1, -1, -1)), points, (1, 0, 0, 0), (0, 1, 0, 1))
    # Equal letters on opposite sides. Only the one between them can move smoothly.
    assert_partials(partial(gpl, i0=(1, 1, -1)), [(0.5, -1, 0.5, 1)], (0, 1, 0, 0), (0, 0, 0, 2))


def test_a_divergent_partial_derivative_leaves_the_others():
    """G(0, a; z) = -Li2(z/a), and G(a, 0; z) = ln z ln(1 - z/a) + Li2(z/a)."""
    function = lambda p: pj.gpl(p[:2], p[2]).real  # noqa: E731
    points, log = jnp.array([[0, 2, 0.5], [2, 0, 0.5]]), math.log(0.75)
    expected = [
        [np.nan, -log / 2, 2 * log],
        [math.log(0.5) / 6 + log / 2, np.nan, math.log(2) / 1.5],
    ]
    for jacobian in (jax.jacfwd, jax.jacrev):
        actual = jax.jit(jax.vmap(jacobian(function)))(points)
        np.testing.assert_allclose(actual, expected, rtol=RELATIVE)


def test_limits_of_gpl():
    inf, nan = np.inf, np.nan
    for function, x, expected in [
        (partial(pj.gpl, (0, 2)), 0.0, [-1 / 2, -1 / 8]),  # -Li2(z/2)
        (partial(pj.gpl, (2, 0)), 0.0, [inf]),
        (partial(pj.gpl, (1, 0)), 1.0, [1, -1 / 2]),  # ln(z) / (z - 1)
        (partial(pj.gpl, (0, 2)), 2.0, [-inf]),
        (partial(pj.gpl, (2, 3, 4)), 1e-150, [1e-300 / -48]),
        (partial(pj.gpl, ()), 0.5, [0]),
        (lambda a: pj.gpl((a, 1), 0.5), np.array([inf, nan]), [[0, nan]]),
    ]:
        actual = np.real(derivatives(function, x, len(expected)))
        np.testing.assert_allclose(actual, expected, rtol=RELATIVE)


def test_a_regularised_first_letter_moves_with_z():
    def function(module, point):
        a, z = point
        return module.gpl((z, z, a, 0), z, regularize=True)

    assert_partials(function, [(3, 2), (0.5j, -1)], (1, 0), (0, 1), (1, 2))


@pytest.mark.parametrize("side", [None, "above"])
def test_partial_derivatives_of_multiple_polylog(side):
    def function(module, x):
        return module.multiple_polylog((2, 1), x, side=side)

    reals = [(0.3, -0.7), (3, 0.5), (-4, -2), (0.9, 1), (1e-7, 2), (5, 1e-9), (1 - 1e-9, 0.5)]
    zeros = [(0, 0.5), (0.5, 0), (3, 0), (0, 0), (1, 0)]
    if side:
        assert_partials(function, [(3 + 1j, 3 - 1j), (2, 1j), (0.1j, 3), (2, 3)], (1, 0), (1, 1))
        return
    assert_partials(function, reals, (1, 0), (0, 1), (0, 2), (2, 1))
    assert_partials(function, zeros, (0, 1))
    taylor = derivatives(lambda t: function(pj, (t, t)), 0.0, 4)  # t^3/4 + t^4/9
    np.testing.assert_allclose(taylor, [0, 0, 6 / 4, 24 / 9], rtol=RELATIVE)


def test_hessians_by_the_stuffle_product():
    """Li_{2,3}(x, y) + Li_{3,2}(y, x) = Li2(x) Li3(y) - Li5(xy)."""

    def left(p):
        return pj.multiple_polylog((2, 3), p) + pj.multiple_polylog((3, 2), p[::-1])

    def right(p):
        return pj.li2(p[0]) * pj.li3(p[1]) - pj.polylog(5, p[0] * p[1])

    points = jnp.array([[0.3, -0.6], [-3, 0.9], [-1, -0.5]])
    expected = jax.jit(jax.vmap(jax.hessian(right)))(points)
    actual = jax.jit(jax.vmap(jax.jacrev(jax.jacrev(left))))(points)
    np.testing.assert_allclose(actual, expected, rtol=10 * RELATIVE)


def test_gradients_of_broadcast_letters():
    """G(a; z) = ln(1 - z/a)."""
    a, z = np.array([[2], [1j]]), np.array([0.5, -3, 1 + 1j])
    total = jax.grad(lambda a, z: pj.gpl((a,), z).sum(), (0, 1), holomorphic=True)
    by_a, by_z = jax.jit(total)(a, z)
    np.testing.assert_allclose(by_a[:, 0], (z / a / (a - z)).sum(1), rtol=RELATIVE)
    np.testing.assert_allclose(by_z, (1 / (z - a)).sum(0), rtol=RELATIVE)
    signs = jax.vmap(lambda sign: pj.gpl((0.5,), 1, sign))(jnp.array([1, -1]))
    np.testing.assert_allclose(signs, [1j * np.pi, -1j * np.pi], rtol=RELATIVE)


def test_a_table_is_a_pytree():
    x, table = np.array([0.25, -0.5, 3.0]), partial(pj.hpl_table, 2, alphabet=(0, 1))
    expected = polylogs.hpl_table(2, x, alphabet=(0, 1))
    mapped = jax.jit(jax.vmap(table))(x)
    for actual in (table(x), mapped, pickle.loads(pickle.dumps(mapped))):
        assert isinstance(actual, polylogs.HplTable)
        assert list(actual) == list(expected)
        assert (0, 0, 1) not in actual
        assert_same_bits(np.asarray(actual.array), expected.array)
        assert_same_bits(np.asarray(jax.jit(lambda t: t[1, 0])(actual)), expected[1, 0])
    jacobian = jax.jit(jax.jacfwd(table))(x)
    for word, slope in jacobian.items():
        inner = expected[word[1:]] if word[1:] else 1
        np.testing.assert_allclose(slope, np.diag(inner / (1 - x if word[0] else x)), rtol=RELATIVE)
    # At 0 other rows have infinite slopes.
    assert jax.jit(jax.grad(jax.grad(lambda x: table(x)[0, 1])))(0.0) == 0.5


def test_reported_inputs():
    reported.assert_values(jax.jit(reported.calls_of(pj))(*reported.POINTS))
    for actual, expected in [
        (pj.fermi_dirac(0.5 + 1j, 1.0), 1.643295883171678 + 0.5011102904457968j),
        (pj.multiple_polylog((3, 1) * 4, (1,) * 8), 2 * np.pi**16 / math.factorial(18)),
        (pj.gpl((0.5,), [1, 1], i0=([1, -1],)), [1j * np.pi, -1j * np.pi]),
    ]:
        np.testing.assert_allclose(actual, expected, rtol=1e-14)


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
