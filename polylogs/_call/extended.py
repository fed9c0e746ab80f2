"""Long double through a backend of any precision, where none has kernels for it."""

import numpy as np

from polylogs._call.compute import compute
from polylogs._call.precision import working_at
from polylogs._contract.arrays import Array, Foreign, parts
from polylogs._contract.function import Arguments
from polylogs._registry.kernel import Kernel
from polylogs._registry.registry import registry

_BITS = np.finfo(np.longdouble).nmant + 1
IS_WIDER_THAN_DOUBLE = bool(np.finfo(float).nmant + 1 < _BITS)


def compute_exactly(
    kernel: Kernel, arguments: Arguments, target: Array, side: int, backend: str | None
) -> None:
    """As `compute`, with a kernel and operands of mpmath numbers and a long double target."""
    from polylogs._call.exact import as_numbers

    def in_context(operand: Array, _: object) -> Array:
        return as_numbers(operand, kernel.label) if operand.dtype == object else operand

    values = np.empty(target.shape, object)
    with working_at(_BITS, registry.get(backend)):
        compute(kernel, kernel.method.function.map(in_context, arguments), values, side, 1)
    with np.errstate(all="ignore"):
        real, imaginary = (np.frompyfunc(_as_long, 1, 1)(part) for part in parts(values))
    target.real[...] = real
    if target.dtype.kind == "c":
        target.imag[...] = imaginary


def _as_long(number: Foreign) -> np.longdouble:
    sign, mantissa, exponent, _ = number._mpf_
    if not mantissa:
        return np.longdouble(float(number))
    # NumPy takes a long integer through a double, in some of its releases.
    high, low = divmod(int(mantissa), 1 << 64)
    whole = np.uint64(high) * np.longdouble(2.0**64) + np.longdouble(np.uint64(low))
    return np.longdouble(np.ldexp(-whole if sign else whole, max(-99_999, min(exponent, 99_999))))
