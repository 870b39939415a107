"""The weights of edges that come with dicts of attributes, as NetworkX's and igraph's do."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Number, Real
from typing import Any

from ._calling import Options, log, warn
from ._errors import DataError, SettingError

# Each is (u, v, data), or in a multigraph (u, v, key, data).
Edges = Sequence[tuple[Any, ...]]

# Numbers that say which edge it is, and so cannot be its weight.
ID_ATTRIBUTES = ("id", "osmid", "key", "edge", "fid", "index")
# Names that the caller may well have meant as the weight, though they are not taken unasked.
OTHER_WEIGHTS = ("distance", "dist", "price", "time", "travel_time", "duration")


@dataclass
class EdgeWeights:
    values: list[Any] | None = None  # None if each weighs 1, or the length of its line.
    source: str = ""
    kept: Sequence[int] | None = None  # The edges that a function did not hide.
    are_lengths: bool = False


def choose_weights(edges: Edges, options: Options, has_lines: Callable[[], bool]) -> EdgeWeights:
    """It takes `weight` and `missing_weight` out of the options."""
    is_unit = "weight" in options and options["weight"] is None
    asked, stand_in = options.pop("weight", None), options.pop("missing_weight", None)
    if callable(asked):
        return _by_function(edges, asked)
    if not isinstance(asked, Hashable):
        raise SettingError("`weight` is the name of an attribute, a function or None")
    if is_unit or not edges:
        return EdgeWeights()
    if asked in (None, "geometry"):
        names: Sequence[Hashable] = ("weight", "length", "cost") if asked is None else ()
    else:
        names = (asked,)
    for name in names:
        values = [edge[-1].get(name) for edge in edges]
        if missing := sum(value is None for value in values):
            if missing == len(values):
                continue
            values = _filled(values, missing, name, stand_in)
        if asked is None and name == "length":
            _warn_of_unused(edges, ("cost",), "the weights are 'length'")
        return EdgeWeights(values, f"attribute {name!r}")
    if asked in (None, "geometry") and has_lines():
        if asked is None:
            _warn_of_unused(edges, OTHER_WEIGHTS, "each line weighs its length")
        return EdgeWeights(are_lengths=True)
    if asked == "geometry":
        raise DataError('weight="geometry" needs lines, and `x` and `y` or `pos` for each vertex')
    if asked not in (None, "unit"):
        known = ", ".join(sorted({repr(name) for edge in edges for name in edge[-1]}))
        raise DataError(f"no edge has the attribute {asked!r}; they have: {known or 'none'}")
    if asked is None and (unused := _possible_weights(edges)):
        warn(
            f"every edge weighs 1, though they have {unused}; `weight` names one, or is None for 1"
        )
    log.info("every edge weighs 1")
    return EdgeWeights()


def _filled(values: list[Any], missing: int, name: Hashable, stand_in: Any) -> list[Any]:
    if stand_in is None:
        warn(f"{missing} edges have no {name!r}, so they weigh 1; set missing_weight to choose")
        stand_in = 1
    if not isinstance(stand_in, Real):
        raise SettingError("for a graph in memory, missing_weight is a number")
    return [stand_in if value is None else value for value in values]


def _warn_of_unused(edges: Edges, names: Sequence[str], instead: str) -> None:
    for name in names:
        if any(name in edge[-1] for edge in edges):
            warn(f"{instead}, and the attribute {name!r} is not used; `weight` chooses")
            return


def _possible_weights(edges: Edges) -> str:
    names = {
        repr(name)
        for edge in edges
        for name, value in edge[-1].items()
        if (_is_amount(value) or name == "geometry") and str(name).lower() not in ID_ATTRIBUTES
    }
    return ", ".join(sorted(names))


def _is_amount(value: Any) -> bool:
    """GraphML often holds numbers as texts."""
    if isinstance(value, str):
        return value.replace(".", "", 1).isdecimal()
    return isinstance(value, Number) and not isinstance(value, bool)


class _OneParallelEdge(dict[Any, Any]):
    """What a weight function gets in a multigraph.

    NetworkX gives it all parallel edges by their keys, and it gives the least of their weights.
    A tree must know which edge that is, so here it gets one at a time. The edge also answers to
    the usual key 0, and to the names of its attributes.
    """

    def __init__(self, key: Hashable, data: Mapping[Any, Any]) -> None:
        super().__init__({key: data})
        self._data = data

    def __missing__(self, name: Any) -> Any:
        return self._data if name == 0 else self._data[name]

    def __contains__(self, name: Any) -> bool:
        return super().__contains__(name) or name == 0 or name in self._data

    def get(self, name: Any, default: Any = None, /) -> Any:
        return self[name] if name in self else default  # noqa: SIM401


def _by_function(edges: Edges, weigh: Callable[[Any, Any, Any], Any]) -> EdgeWeights:
    """As in NetworkX, None hides an edge."""
    values = [
        weigh(u, v, rest[0] if len(rest) == 1 else _OneParallelEdge(*rest)) for u, v, *rest in edges
    ]
    kept = [at for at, value in enumerate(values) if value is not None]
    return EdgeWeights([values[at] for at in kept], "the caller's function", kept)
