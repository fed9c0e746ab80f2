"""The `c-exact` backend: real li2, li3 and li4, correctly rounded on every machine."""

from types import SimpleNamespace

import polylogs

from .._extension import chosen_isa, rounded_kernels

_ISA = chosen_isa()


@polylogs.hookimpl
def polylogs_get_backends() -> list[object]:
    accuracy = polylogs.Accuracy(ulp=0.5)
    # Sums of its values would cancel, and not be correctly rounded.
    traits = {"name": "c-exact", "isa": _ISA, "accuracy": accuracy, "derives_hpl": False}
    return [SimpleNamespace(**traits, **rounded_kernels(_ISA))]
