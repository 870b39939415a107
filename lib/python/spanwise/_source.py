"""What the converters of other libraries' graphs share."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

import numpy as np

from ._graph import Graph
from ._results import Forest


@dataclass
class Source:
    graph: Graph
    same_kind: Callable[[Forest], Any] = lambda forest: forest


def attribute(name: object, values: Iterable[Any]) -> tuple[str, list[str], str]:
    """As the library keeps it: a name, texts and their type. None and NaN are no value."""
    held = [None if isinstance(value, float) and value != value else value for value in values]
    types = set(map(type, held)) - {type(None)}
    if types and all(issubclass(each, bool | np.bool_) for each in types):
        return str(name), ["" if value is None else str(value).lower() for value in held], "boolean"
    kinds = ((Integral, "integer"), (Real, "real"), (object, "text"))
    kind = next(word for base, word in kinds if all(issubclass(each, base) for each in types))
    return str(name), ["" if value is None else str(value) for value in held], kind
