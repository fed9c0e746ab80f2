"""asv finds users' stored results by a benchmark's name, version and the text of its parameters."""

import json

import pytest

from tests.released import RELEASES
from tests.released.series import discover


@pytest.fixture(scope="module")
def present():
    pytest.importorskip("asv_runner")
    return discover()


@pytest.mark.parametrize("release", RELEASES)
def test_every_series_goes_on(release, present):
    released = json.loads((RELEASES[release] / "benchmarks.json").read_text())
    assert released.keys() - present.keys() == set()
    for name, old in released.items():
        new = present[name]
        assert new | {"params": None} == old | {"params": None}, name
        for old_values, new_values in zip(old["params"], new["params"], strict=True):
            assert {*old_values} <= {*new_values}, name
