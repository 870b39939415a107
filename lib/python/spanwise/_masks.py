"""Masks, which choose edges or vertices by a truth value for each."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._calling import is_column, warn
from ._errors import SettingError


def chosen_by_mask(values: Any, count: int, what: str) -> NDArray[np.int64] | None:
    """The places that a mask over `count` edges or vertices chooses. None if it is no mask.

    Zeros and ones are a mask if there is one for each, unless they are just the ids 0 and 1.
    """
    array = np.asarray(values)
    if array.dtype == object and array.ndim == 1:
        array = np.array(array.tolist())
    if array.ndim != 1 or array.dtype.kind not in "biuf":
        return None
    if array.dtype.kind == "b":
        if len(array) != count:
            raise SettingError(f"the mask has {len(array)} values, and there are {count} {what}")
        return np.flatnonzero(array)
    if not ((array == 0) | (array == 1)).all() or len(np.unique(array)) == len(array):
        return None
    if len(array) == count:
        return np.flatnonzero(array)
    if len(array) > 2:
        warn(
            f"these {len(array)} zeros and ones are read as ids; "
            f"a mask would have one for each of the {count} {what}"
        )
    return None


def ids_of_edges(given: Any, edge_count: int) -> NDArray[Any] | None:
    """Of a list of ids, or of a mask. None for anything else."""
    if isinstance(given, set | range):
        given = list(given)
    if isinstance(given, list | tuple) and any(isinstance(it, list | tuple) for it in given[:1]):
        return None
    is_list = isinstance(given, list | tuple | np.ndarray)
    if not (is_list or is_column(given)) or np.ndim(given) != 1:
        return None
    chosen = chosen_by_mask(given, edge_count, "edges")
    # The numbers in a Series could as well be labels of rows, so it serves only as a mask.
    return np.asanyarray(given) if chosen is None and is_list else chosen
