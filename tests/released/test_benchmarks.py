"""asv finds users' stored results by a benchmark's name, version and the text of its parameters."""

import json

import pytest

from tests.released import DATA
from tests.released.series import discover


def test_every_series_goes_on():
    pytest.importorskip("asv_runner")
    released, present = json.loads((DATA / "benchmarks.json").read_text()), discover()
    assert released.keys() - present.keys() == set()
    for name, old in released.items():
        new = present[name]
        assert new | {"params": None} == old | {"params": None}, name
        for old_values, new_values in zip(old["params"], new["params"], strict=True):
            assert {*old_values} <= {*new_values}, name
