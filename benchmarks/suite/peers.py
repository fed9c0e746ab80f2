"""Other libraries' ways to compute a workload, each asked for the 53 bits of a double."""

from collections.abc import Callable
from operator import attrgetter
from typing import Any

import mpmath
import numpy as np
from flint import acb, ctx
from scipy.special import spence

from .compiled import loop_job
from .workloads import Array, Interval, Workload

Peer = Callable[[Workload, Array], Callable[[], object]]

_INTEGRAL_SIGNS = {"fermi_dirac": -1, "bose_einstein": 1}
_FIXED_ORDERS = {"li2": 2, "li3": 3, "li4": 4}


def _order(workload: Workload) -> Any:
    if workload.is_iterated:
        raise NotImplementedError(f"no peer has {workload.function}")
    return workload.orders[0] if workload.orders else _FIXED_ORDERS[workload.function]


def _is_polylog(workload: Workload) -> bool:
    return workload.function in (*_FIXED_ORDERS, "polylog")


def _is_on_circle(workload: Workload) -> bool:
    return workload.function in ("clausen", "glaisher")


def _is_sine_series(workload: Workload) -> bool:
    return bool(_order(workload) % 2 == 0) == (workload.function == "clausen")


def _scipy(workload: Workload, x: Array) -> Callable[[], object]:
    if workload.function != "li2":
        raise NotImplementedError(f"SciPy has no {workload.function}")
    # spence(1 - x) is Li2(x). On the cut, its real form gives up with a NaN.
    shifted = 1 - x if (x.real <= 1).all() else 1 - x.astype(complex)
    out = np.empty_like(shifted)
    return lambda: spence(shifted, out=out)


def _to_53_bits(function: Callable[[Any], Any], values: list[Any]) -> list[Any]:
    """Arb's precision is that of its steps: at 53 bits, Li_100(0.8) has no correct digit."""

    def ball(value: Any) -> Any:
        for bits in (96 << doublings for doublings in range(8)):
            with ctx.workprec(bits):
                result = function(value)
            if result.rel_accuracy_bits() >= 53:
                return result
        raise ArithmeticError(f"python-flint does not reach 53 bits at {value}")

    return [ball(value) for value in values]


def _flint(workload: Workload, x: Array) -> Callable[[], object]:
    order, values = _order(workload), x.tolist()
    if _is_polylog(workload):
        return lambda: _to_53_bits(lambda value: acb(value).polylog(order), values)
    if _is_on_circle(workload):
        part = attrgetter("imag" if _is_sine_series(workload) else "real")
        return lambda: _to_53_bits(lambda value: part(acb(0, value).exp().polylog(order)), values)
    if sign := _INTEGRAL_SIGNS.get(workload.function):
        return lambda: _to_53_bits(
            lambda eta: sign * (sign * acb(eta).exp()).polylog(order + 1), values
        )
    raise NotImplementedError(f"python-flint has no {workload.function}")


def _mpmath(workload: Workload, x: Array) -> Callable[[], object]:
    if _is_polylog(workload):
        function = mpmath.polylog
    elif _is_on_circle(workload):
        function = mpmath.clsin if _is_sine_series(workload) else mpmath.clcos
    elif sign := _INTEGRAL_SIGNS.get(workload.function):

        def function(j: float, eta: complex) -> Any:
            return sign * mpmath.polylog(j + 1, sign * mpmath.exp(eta))

    else:
        raise NotImplementedError(f"mpmath has no {workload.function}")
    order, values = _order(workload), x.tolist()
    return lambda: [function(order, value) for value in values]


def _gsl(workload: Workload, x: Array) -> Callable[[], object]:
    names = {("fermi_dirac", 0.5): "fermi_dirac_half", ("li2",): "dilog", ("clausen", 2): "clausen"}
    name = names.get((workload.function, *workload.orders))
    # Its handler of errors ends the process, as at a huge angle.
    if name is None or not isinstance(workload.arguments, Interval):
        raise NotImplementedError(f"GSL has no {workload.function} for these arguments")
    return loop_job(f"gsl_sf_{name}(x)", x, "#include <gsl/gsl_sf.h>", ["-lgsl"]).run


PEERS: dict[str, Peer] = {
    "peer scipy": _scipy,
    "peer GSL": _gsl,
    "peer python-flint": _flint,
    "peer mpmath": _mpmath,
}
