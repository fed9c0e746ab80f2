"""Turning what callers pass into arrays, and refusing what would give a wrong number."""

import itertools
from collections.abc import Sequence

import numpy as np

from polylogs._call.precision import refuse_lost_precision
from polylogs._contract.arrays import Array, DType, Foreign

_DOUBLE_TYPES = (int, float, complex, np.bool_, np.number)
_BARE_TYPES = frozenset([np.ndarray, int, float, complex, np.float32, np.float64, np.complex128])
_PLAIN_TYPES = _BARE_TYPES | {list, tuple}
_OWN_PROTOCOL = np.ndarray.__array_ufunc__
_MAX_AXES = 64


def is_container(value: object) -> bool:
    """Whether it handles ufuncs itself, and so holds more than numpy.asarray would keep."""
    return type(value) not in _PLAIN_TYPES and _overrides_ufuncs(type(value))


def _overrides_ufuncs(kind: type) -> bool:
    return getattr(kind, "__array_ufunc__", _OWN_PROTOCOL) is not _OWN_PROTOCOL


def is_masked(value: object) -> bool:
    # The first test spares most programs the import of numpy.ma.
    return hasattr(value, "_mask") and np.ma.isMaskedArray(value)


def unmasked(value: Foreign, stand_in: int = 1) -> object:
    """Whatever lies under a mask is not to be judged."""
    return value.filled(stand_in) if is_masked(value) else value


def is_long(array: Array) -> bool:
    return array.dtype.char in "gG"


def as_operand(value: object, function: str, takes_long: bool = False) -> Array:
    """A plain array: of a numeric dtype, or else of exact objects."""
    if type(value) not in _BARE_TYPES:
        _refuse_lossy_conversion(value, function)
    array = np.asarray(value)
    if array.dtype.kind in "UT":
        # From `value`, as NumPy has turned any numbers beside the strings into text.
        return np.asarray(value, dtype=object)
    if array.dtype.kind == "O":
        return _from_objects(array, function, takes_long)
    if array.dtype.kind not in "biufc":
        raise TypeError(f"{function} takes numbers, not {array.dtype} data")
    if not takes_long and array.dtype.itemsize > (16 if array.dtype.kind == "c" else 8):
        raise TypeError(
            f"{function} would have to round this {array.dtype} argument to a double; "
            "convert it with .astype(), or pass mpmath numbers"
        )
    return array


def _refuse_units(value: object, function: str) -> None:
    """Some arrays, such as Astropy's Column, have units but leave ufuncs to NumPy."""
    for attribute in ("unit", "units"):
        unit = getattr(value, attribute, None)
        if unit is not None and str(unit) not in ("", "1"):
            raise TypeError(f"{function} takes numbers without units, not in {unit}")


def _refuse_lossy_conversion(value: object, function: str) -> None:
    """NumPy would strip `value`, or what it lists, of labels, masks or units."""
    level = [value]
    for _ in range(_MAX_AXES):
        kinds = set(map(type, level))
        for kind in kinds - _PLAIN_TYPES:
            if _overrides_ufuncs(kind) or (issubclass(kind, np.ndarray) and hasattr(kind, "mask")):
                raise TypeError(
                    f"{function} got a {kind.__name__} inside a list or a masked array, where it "
                    "would lose its labels, mask or units; pass it by itself"
                )
        if not kinds <= _PLAIN_TYPES:
            for item in level:
                _refuse_units(item, function)
        if not any(issubclass(kind, list | tuple) for kind in kinds):
            return
        # By identity, as a list may hold another, or itself, many times.
        rows = {id(item): item for item in level if isinstance(item, list | tuple)}
        level = list(itertools.chain.from_iterable(rows.values()))


def _from_objects(array: Array, function: str, takes_long: bool) -> Array:
    items = array.ravel().tolist()
    if not all(isinstance(item, _DOUBLE_TYPES) for item in items):
        for item in items:
            refuse_lost_precision(item, function)
        return array
    try:
        numbers = [float(item) if isinstance(item, int) else item for item in items]
    except OverflowError:
        raise ValueError(
            f"an integer argument of {function} is too large for a double; pass an mpmath number"
        ) from None
    return as_operand(np.array(numbers).reshape(array.shape), function, takes_long)


def broadcast_shape(arrays: Sequence[Array], function: str) -> tuple[int, ...]:
    shapes = [array.shape for array in arrays]
    try:
        return shapes[0] if len(shapes) == 1 else np.broadcast_shapes(*shapes)
    except ValueError:
        listed = " and ".join(str(shape) for shape in shapes if shape)
        raise ValueError(f"{function} got shapes {listed}, which do not broadcast") from None


def common_type(given: Sequence[object], arrays: Sequence[Array]) -> DType:
    """As in NumPy, a Python number beside an array does not raise its precision."""
    if len(arrays) == 1:
        return arrays[0].dtype
    weak = {int: 0, float: 0.0, complex: 0j}
    return np.result_type(*(weak.get(type(a), b.dtype) for a, b in zip(given, arrays, strict=True)))


def long_dtype(dtype: DType) -> DType:
    return np.dtype(np.clongdouble if dtype.kind == "c" else np.longdouble)


def result_dtype(given: DType, kernel_dtype: DType) -> DType:
    """Single precision stays so; everything else gives the kernel's double."""
    if given.char not in "efF":
        return kernel_dtype
    return np.dtype(np.complex64 if kernel_dtype.kind == "c" else np.float32)


def checked_out(out: object, shape: tuple[int, ...], dtype: DType) -> Array:
    """`out`, if it can take a result of this shape and dtype without loss."""
    if isinstance(out, tuple) and len(out) == 1:
        (out,) = out
    if not isinstance(out, np.ndarray) or is_container(out):
        raise TypeError(f"out must be a NumPy array, not {type(out).__name__}")
    widest = max(dtype.itemsize, 16 if dtype.kind == "c" else 8)
    if out.dtype.kind != dtype.kind or not dtype.itemsize <= out.dtype.itemsize <= widest:
        raise TypeError(f"out has dtype {out.dtype}, but the result is {dtype}")
    if out.shape != shape and not _broadcasts_to(shape, out.shape):
        raise ValueError(f"out has shape {out.shape}, but the result has shape {shape}")
    if not out.flags.writeable:
        raise ValueError("out is read-only")
    if 0 in out.strides and out.size > 1:
        repeats = zip(out.shape, out.strides, strict=True)
        if any(length > 1 and not stride for length, stride in repeats):
            raise ValueError("out is a broadcast view, whose elements share their memory")
    return out


def _broadcasts_to(shape: tuple[int, ...], target: tuple[int, ...]) -> bool:
    pairs = zip(reversed(shape), reversed(target), strict=False)
    return len(shape) <= len(target) and all(length in (1, wanted) for length, wanted in pairs)
