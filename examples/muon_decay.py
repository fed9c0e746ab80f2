"""The decay of a polarised muon at order alpha: its rate by Monte Carlo, and a fit of its mass.

    python examples/muon_decay.py [muon-decay.png]

The spectrum is Kinoshita and Sirlin's, for a positron whose mass matters only in logarithms. It is
in the form that Geant4 takes from F. Scheck, Physics Reports 44 (1978) 187. Energies are in MeV.
The program needs vegas and JAX.
"""

import sys
from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
import numpy as np
import vegas
from numpy.typing import NDArray

from polylogs import formulas

Array = NDArray[np.float64]

ALPHA, MUON_MASS, POLARISATION = 1 / 137.036, 105.658, 0.85
#: What the detector sees: the positron's energy, and the cosine of its angle to the muon's spin.
ACCEPTANCE = [[10.0, 45.0], [-0.9, 0.9]]

#: The rate for each unit of energy and of cosine, over the total rate at lowest order.
RATE = formulas.parse("""
    x = 2 energy/mass;
    L = Log[mass/0.511];
    R = 2 PolyLog[2, x] - Pi^2/3 - 2 + L (3/2 + 2 Log[(1 - x)/x]) - Log[x] (2 Log[x] - 1) +
        (3 Log[x] - 1 - 1/x) Log[1 - x];
    f = (6 - 4 x) R + (6 - 6 x) Log[x] +
        (1 - x)/(3 x^2) ((5 + 17 x - 34 x^2) (L + Log[x]) - 22 x + 34 x^2);
    g = (2 - 4 x) R + (2 - 6 x) Log[x] -
        (1 - x)/(3 x^2) ((1 + x + 34 x^2) (L + Log[x]) + 3 - 7 x - 32 x^2 +
            4 (1 - x)^2/x Log[1 - x]);
    2/mass x^2 (3 - 2 x + alpha/(2 Pi) f - polarisation cosine (1 - 2 x + alpha/(2 Pi) g))
""")


class Fit(NamedTuple):
    """Each has the mass, and then the polarisation."""

    values: Array
    errors: Array


def rate(points: Array, mass: Any = MUON_MASS, polarisation: Any = POLARISATION) -> Any:
    """Each row of `points` is an energy and a cosine. JAX may trace the two parameters."""
    energy, cosine = points.T
    return RATE(
        energy=energy, cosine=cosine, mass=mass, polarisation=polarisation, alpha=ALPHA
    ).real


def correction(random: np.random.Generator) -> tuple[float, float]:
    """The term of the total rate in alpha/(2 pi), which is 25/4 - pi^2, and its error."""
    term = RATE.coefficient("alpha", 1).substitute(
        {"mass": MUON_MASS, "polarisation": POLARISATION}
    )
    integrand = vegas.lbatchintegrand(
        lambda p: 2 * np.pi * term(energy=p[:, 0], cosine=p[:, 1]).real
    )
    integrator = vegas.Integrator([[0, MUON_MASS / 2], [-1, 1]], ran_array_generator=random.random)
    integrator(integrand, nitn=5, neval=20_000)  # adapts to the logarithms at the ends
    result = integrator(integrand, nitn=5, neval=100_000)
    return result.mean, result.sdev


def sample(random: np.random.Generator) -> tuple[Array, Array]:
    """Points in the acceptance, and the weights that make a sum over them an integral."""
    integrator = vegas.Integrator(ACCEPTANCE, ran_array_generator=random.random)
    # vegas needs contiguous values, and a real part is a view.
    integrator(vegas.lbatchintegrand(lambda p: rate(p).copy()), nitn=5, neval=40_000)
    batches = [(np.array(p), np.array(weights)) for p, weights in integrator.random_batch()]
    points, weights = map(np.concatenate, zip(*batches, strict=True))
    return points, weights


def simulate(random: np.random.Generator, trials: int = 200_000) -> Array:
    """The decays that the detector sees, by acceptance and rejection."""
    low, high = np.transpose(ACCEPTANCE)
    points = random.uniform(low, high, (trials, 2))
    rates = rate(points)
    return np.compress(random.uniform(0, rates.max(), trials) < rates, points, axis=0)


def fit(events: Array, points: Array, weights: Array) -> Fit:
    """By the greatest likelihood, with Newton's method. The integral is differentiated too."""

    def cost(parameters: jax.Array) -> jax.Array:
        integral = weights @ rate(points, *parameters)
        return len(events) * jnp.log(integral) - jnp.log(rate(events, *parameters)).sum()

    with jax.enable_x64(True):
        derivatives = jax.jit(lambda p: (jax.grad(cost)(p), jax.hessian(cost)(p)))
        parameters = np.array([100.0, 0.7])
        for _ in range(20):
            gradient, hessian = derivatives(parameters)
            covariance = np.linalg.inv(hessian)
            step, errors = covariance @ np.asarray(gradient), np.sqrt(covariance.diagonal())
            parameters = parameters - step
            if (abs(step) < 1e-2 * errors).all():
                return Fit(parameters, errors)
    raise RuntimeError("the fit has not converged")


def plot(path: str, events: Array, found: Fit) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 3.6), layout="constrained")
    axes = figure.subplots()
    edges = np.arange(ACCEPTANCE[0][0], ACCEPTANCE[0][1] + 1)
    energy, middle = (edges[1:] + edges[:-1]) / 2, ACCEPTANCE[1][1] / 2
    # The rate is linear in the cosine, so its mean over a half is its value in the middle of that.
    curves = [rate(np.c_[energy, 0 * energy + c], *found.values) for c in (middle, -middle)]
    for sign, curve, label in zip((1, -1), curves, ("along", "against"), strict=True):
        counts = np.histogram(events[sign * events[:, 1] > 0, 0], edges)[0]
        axes.errorbar(energy, counts, np.sqrt(counts), fmt=".", label=f"{label} the spin")
        axes.plot(energy, curve * len(events) / np.sum(curves), "k", linewidth=0.8)
    axes.set(xlabel="energy of the positron, MeV", ylabel="decays in each MeV")
    axes.legend()
    figure.savefig(path, dpi=110)


def main(path: str | None = None) -> None:
    random = np.random.default_rng(1959)
    value, error = correction(random)
    print(f"correction    {value:8.4f} +- {error:.4f}, exactly {25 / 4 - np.pi**2:.4f}")
    events = simulate(random)
    found = fit(events, *sample(random))
    for row in zip(("mass", "polarisation"), *found, (MUON_MASS, POLARISATION), strict=True):
        print("{:13} {:8.4f} +- {:.4f}, simulated with {}".format(*row))
    if path:
        plot(path, events, found)


if __name__ == "__main__":
    main(*sys.argv[1:2])
