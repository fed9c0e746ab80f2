"""Where the missing values of pandas need more than its handling of ufuncs gives."""

import numpy as np

from polylogs._contract.arrays import Foreign


def with_ones_under_na(item: Foreign) -> Foreign:
    """A nullable array calls back with what lies under NA, which may be a bad order."""
    if not (hasattr(type(item), "__arrow_array__") and hasattr(item, "_mask")):
        return item
    if (is_na := item.isna()).any():
        item = item.fillna(item.dtype.type(1))
        item[is_na] = None
    return item


def with_na_masked(array: Foreign) -> Foreign:
    """Beside another input, a DataFrame calls back with objects, and pandas.NA among them."""
    if type(array) is not np.ndarray or array.dtype != object:
        return array
    is_na = [type(item).__name__ == "NAType" for item in array.flat]
    return np.ma.array(array, mask=is_na) if any(is_na) else array


def is_arrow_backed(item: Foreign) -> bool:
    """Of the array inside a Series. A Series itself has no `__arrow_array__`."""
    dtype = getattr(item, "dtype", None) if hasattr(type(item), "__arrow_array__") else None
    return hasattr(dtype, "pyarrow_dtype")
