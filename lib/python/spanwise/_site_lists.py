"""Sites that come without a table: vertices, masks, prizes by vertex, and pairs of coordinates."""

import math
from collections.abc import Hashable, Iterable, Mapping
from numbers import Number, Real
from typing import Any

import numpy as np

from . import _core
from ._calling import is_column, is_instance, warn
from ._errors import DataError, SettingError
from ._graph import Graph, as_points, shapely_points
from ._masks import chosen_by_mask
from ._table_text import letters_of

# The names of a Series that say what its values are.
VERTEX_WORDS = ("vertex", "vertexid", "node", "nodeid", "osmid", "terminal", "id", "site", "name")
PRIZE_WORDS = ("prize", "prizes", "revenue", "profit", "penalty")


def site_list(sites: Any, graph: Graph) -> list[_core.Site]:
    if shapely_points(sites) is not None:
        names = sites.index if is_instance(sites, "pandas", "Series") else None
        return _at_points(sites, names)
    if not hasattr(type(sites), "__iter__"):
        raise SettingError(f"a {type(sites).__name__} holds no sites; give a list, table or file")
    vertices = {name: at for at, name in enumerate(graph.names.tolist())}
    if is_instance(sites, "pandas", "Series") and _is_keyed_by_vertex(sites, vertices):
        pairs = zip(sites.index, sites.to_numpy(object, na_value=None), strict=True)
        return _with_values(list(pairs), vertices)
    if isinstance(sites, Mapping):
        return _with_values(list(sites.items()), vertices)
    given = np.asarray(sites).tolist() if _is_array(sites) else list(sites)
    if not given:
        raise SettingError("there are no sites")
    if all(isinstance(site, list | tuple | np.ndarray) for site in given) and not (
        isinstance(given[0], tuple) and given[0] in vertices
    ):
        return _at_points(given, sites.index if is_instance(sites, "pandas", "Series") else None)
    if all(isinstance(site, Number | np.bool_) for site in given):
        given = _unmasked(given, graph, _has_labels_of(sites, vertices))
    return _with_values([(site, None) for site in given], vertices)


def _is_array(sites: Any) -> bool:
    return isinstance(sites, np.ndarray) or is_column(sites)


def _at_points(points: Any, names: Iterable[Hashable] | None) -> list[_core.Site]:
    places = as_points(points).tolist()
    named = zip(range(len(places)) if names is None else names, places, strict=True)
    return [_core.Site(str(name), None, x=x, y=y) for name, (x, y) in named]


def _has_labels_of(sites: Any, vertices: Mapping[Hashable, int]) -> bool:
    return is_instance(sites, "pandas", "Series") and sites.index.tolist() == list(vertices)


def _unmasked(numbers: list[Any], graph: Graph, has_labels: bool) -> list[Any]:
    chosen = chosen_by_mask(numbers, graph.vertex_count, "vertices")
    if chosen is not None:
        names = list(graph.names[chosen].tolist())
        could_go_by_label = not has_labels and set(graph.names.tolist()) == set(range(len(numbers)))
        if could_go_by_label and set(names) != set(chosen.tolist()):
            warn(
                "the mask goes by the graph's order of vertices, which starts "
                f"{graph.names[:3].tolist()}, and not by their numbers; a list of the vertices "
                "leaves no doubt"
            )
        return names
    if len(set(numbers)) < len(numbers) == graph.vertex_count:
        warn(
            "these numbers are read as vertices, though there is one for each vertex and some "
            "repeat; prizes come as a dict from vertices to prizes"
        )
    return numbers


def _with_values(
    pairs: list[tuple[Any, Any]], vertices: Mapping[Hashable, int]
) -> list[_core.Site]:
    """Each vertex comes with its prize, with None if it is required, or with a truth value."""
    if all(isinstance(value, bool | np.bool_) for _, value in pairs):
        pairs = [(site, None) for site, is_chosen in pairs if is_chosen]
    if not pairs:
        raise SettingError("there are no sites")
    for site, _ in pairs:
        if not isinstance(site, Hashable) or site not in vertices:
            raise DataError(f"the graph has no vertex {site!r}; its first are {[*vertices][:3]}")
    return [_core.Site(str(site), _prize(site, value), vertices[site]) for site, value in pairs]


def _prize(site: Hashable, value: Any) -> float | None:
    if value is None:
        return None
    if not isinstance(value, Number) or isinstance(value, bool | complex):
        raise DataError(f"the prize of the site {site!r} is {value!r}, and not a number")
    prize = float(value)  # type: ignore[arg-type]
    return None if math.isnan(prize) else prize


def _is_keyed_by_vertex(series: Any, vertices: Mapping[Hashable, int]) -> bool:
    """Whether a Series is like a dict from vertices to prizes or truths, and not a list of them."""
    values = series.dropna().tolist()
    if values and all(isinstance(value, bool | np.bool_) for value in values):
        return True
    if not all(isinstance(value, Real) for value in values):
        return False
    if letters_of(series.name) in VERTEX_WORDS:
        return False
    if letters_of(series.name) in PRIZE_WORDS or letters_of(series.index.name) in VERTEX_WORDS[:6]:
        return True
    if not all(label in vertices for label in series.index):
        return False
    is_numbered = series.index.tolist() == list(range(len(series)))
    if is_numbered and len(series) < len(vertices):
        return False
    if series.index.tolist() == list(vertices) and set(values) <= {0, 1}:
        return False  # As a list, it is read as a mask.
    could_be_vertices = len(values) == len(series) and all(value in vertices for value in values)
    # A dict makes a Series without a name, and a frame's column has one.
    is_like_a_dict = series.name is None or not could_be_vertices
    if could_be_vertices or (series.name is not None and series.dtype.kind != "f"):
        warn(
            f"the values of this Series are read as {'prizes' if is_like_a_dict else 'vertices'}; "
            "to_dict() says that they are prizes, and tolist() that they are vertices"
        )
    return is_like_a_dict
