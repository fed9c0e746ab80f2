"""examples/muon_decay.py, against the known correction and against what it has simulated."""

import numpy as np
import pytest
from scipy.integrate import dblquad

pytest.importorskip("jax")
pytest.importorskip("vegas")

from examples import muon_decay


def test_the_correction_to_the_rate_is_the_known_one():
    value, error = muon_decay.correction(np.random.default_rng(1))
    assert abs(value - (25 / 4 - np.pi**2)) < 4 * error < 0.01


def test_the_fit_finds_the_parameters_of_the_simulation(tmp_path):
    random = np.random.default_rng(2)
    events, (points, weights) = muon_decay.simulate(random), muon_decay.sample(random)
    integrand = muon_decay.RATE.low_level_callable(
        "cosine", "energy", "mass", "polarisation", "alpha", part="real"
    )
    truth = muon_decay.MUON_MASS, muon_decay.POLARISATION
    seen = dblquad(integrand, *np.ravel(muon_decay.ACCEPTANCE), args=(*truth, muon_decay.ALPHA))[0]
    assert weights @ muon_decay.rate(points) == pytest.approx(seen, rel=2e-4)

    found = muon_decay.fit(events, points, weights)
    assert (abs(found.values - truth) < 4 * found.errors).all()
    assert (found.errors < [1.5, 0.06]).all()

    pytest.importorskip("matplotlib")
    muon_decay.plot(str(tmp_path / "plot.png"), events, found)
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")
