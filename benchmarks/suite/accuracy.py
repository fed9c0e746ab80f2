"""The largest error on the conformance kit's reference values, from Arb and GiNaC."""

import math
import sys

import numpy as np

from polylogs.conformance._regions import Region, regions

from . import backends
from ._series import OfFunction, Series, for_each_function
from .jobs import public_function
from .workloads import Array, by_kernel

_EVERYWHERE = "everywhere"
#: Kernels with FMA share their bits, and c-scalar stands for those without. mpmath is left out: it
#: rounds correctly, and would take minutes to say so.
_BACKENDS = ("c", "c-scalar", backends.BASELINE, "python")
#: The same goes for the iterated integrals and real orders of python.
_COMPILED_BACKENDS = ("c", "c-scalar")
#: For iterated integrals, in place of intervals: the kit's groups, each with a promise of its own.
_HPL_GROUPS = {"[-1, 1]": "", "(0, 0.01), relative": "small", "elsewhere": "outside"}
_GROUPS = {
    "hpl": _HPL_GROUPS,
    "hpl_complex": _HPL_GROUPS,
    "multiple_polylog": {"all": ""},
    "multiple_polylog_complex": {"all": ""},
    "gpl": {"small z, relative": "small", "elsewhere": ""},
}


class _Accuracy(OfFunction, Series):
    param_names = ("backend", "interval")

    def __init__(self) -> None:
        self._groups = _GROUPS.get(self.workload.kernel)
        self.params = (
            [
                *(
                    _COMPILED_BACKENDS
                    if self._groups or self.workload.has_real_order
                    else _BACKENDS
                ),
                *backends.plugins(),
            ],
            [_EVERYWHERE, *(self._groups or self.workloads)],
        )
        # Only the real li2, li3 and li4 promise ULP, which also holds next to their zeros.
        self._in_ulp = not (self.workload.orders or self.workload.is_complex)
        self.unit = "ULP" if self._in_ulp else "relative error / 2^-52"

    def setup(self, backend: str, interval: str) -> None:
        public_function(self.workload, backend)
        try:
            from polylogs._registry.registry import registry

            own = registry.get(backend)
            self._kernel = {**own.offered(is_exact=False), **own.kernels}[self.workload.kernel]
            self._regions = regions(self.workload.kernel)
        except (ImportError, KeyError, FileNotFoundError):
            raise NotImplementedError("this commit has no reference values for it") from None
        if not any(self._chosen(region, interval).any() for region in self._regions):
            raise NotImplementedError(f"this commit has no reference values in {interval}")

    def track_largest_error(self, backend: str, interval: str) -> float:
        errors = [self._errors(region, interval) for region in self._regions]
        largest = float(np.concatenate(errors).max())
        if not math.isfinite(largest):
            raise ArithmeticError(f"{backend} gives a wrong NaN, infinity or sign of zero")
        return float(f"{largest:.3g}")

    def _chosen(self, region: Region, interval: str) -> Array:
        x = region.points
        if interval == _EVERYWHERE:
            return np.ones(x.shape, bool)
        if self._groups:
            return np.full(x.shape, region.group == self._groups[interval])
        workload = self.workloads[interval]
        chosen = workload.arguments.contains(x)
        if workload.orders and not workload.has_real_order:
            chosen &= [call[0] == workload.order for call in region.calls]
        return chosen

    def _errors(self, region: Region, interval: str) -> Array:
        chosen = self._chosen(region, interval)
        if not chosen.any():
            return np.zeros(0)
        values = region.values_by(self._kernel)
        if self._in_ulp:
            return region.truth.ulp_errors(values)[chosen]
        relative = region.truth.relative_errors(values, region.floor, region.by_part)
        return relative[chosen] / sys.float_info.epsilon


for_each_function(_Accuracy, by_kernel(), globals())
