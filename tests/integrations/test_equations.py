import dask.array as da
import numpy as np
import pandas as pd
import pytest

from polylogs import oneloop
from tests.equations import systems


@pytest.mark.parametrize("scheduler", ["threads", "processes"])
def test_dask_gives_one_lazy_array(scheduler):
    s, t = da.linspace(-5, 5, 6, chunks=4)[:, np.newaxis], np.array([-2.5, 0.5])
    values, errors = systems.box().with_errors(s=s, t=t, via=[{"s": s}])
    assert values.chunks == errors.chunks == ((3,), (3,), (4, 2), (2,))
    values, errors, s = da.compute(values, errors, s, scheduler=scheduler, num_workers=1)
    assert values[2, 2] == pytest.approx(
        s * t * oneloop.D0(0, 0, 0, 0, s, t, 0, 0, 0, 0), rel=1e-12
    )
    assert errors.dtype == float
    assert 0 < errors.max() < 1e-12


def test_dask_tells_which_roots_have_flipped():
    flips = systems.logarithm("1 + Sqrt[-x]", {"x": -1}).flipped(x=da.arange(-3, 4, 2, chunks=2))
    assert flips["Sqrt[-x]"].compute().tolist() == [False, False, True, True]


def test_a_series_is_refused():
    with pytest.raises(TypeError, match=r"takes no .*Series"):
        systems.box()(s=pd.Series([1.0]), t=1)
