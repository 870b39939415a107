"""Arrays and lists, which may hold points, a matrix or edges."""

from collections.abc import Hashable, Mapping, Sequence
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._calling import Options, refuse_options, warn
from ._errors import SettingError
from ._from_graphs import from_edge_data
from ._from_matrices import from_square, has_empty_diagonal, is_plainly_a_matrix
from ._graph import Graph, as_points, shapely_points
from ._source import Source


def from_array(given: Any, options: Options, bare: bool) -> Source:
    """`format` says that it is a matrix or edges, and `degrees` that it is points."""
    role = options.pop("format", "points" if "degrees" in options else None)
    if role not in (None, "points", "matrix", "edges"):
        raise SettingError('the format of an array or a list is "points", "matrix" or "edges"')
    if shapely_points(given) is not None:
        return _from_points(as_points(given), options)
    if role == "edges" or (role is None and _is_list_of_edges(given)):
        return _from_edges(given, options, bare)
    try:
        array = np.asanyarray(given)
    except ValueError:
        raise SettingError("the rows of this list differ in length") from None
    if role == "points" or (role is None and _holds_pairs_of_coordinates(array)):
        return _from_points(array, options)
    if array.ndim != 2 or array.shape[0] != array.shape[1]:
        raise SettingError(
            f"an array is (n, 2) points or a square matrix, and this has the shape {array.shape}; "
            'format="edges" reads rows of two ends and a weight'
        )
    source = from_square(array, options)
    if role is None and len(array) == 3 and _could_be_three_edges(array):
        warn(
            "this 3 by 3 array is read as a matrix, but may be three edges; "
            'format="matrix" or format="edges" says which'
        )
    return source


def _from_points(points: NDArray[Any], options: Options) -> Source:
    degrees = options.pop("degrees", False)
    refuse_options(options, "points")
    graph = Graph.from_points(points, degrees=degrees, threads=options.get("threads") or 0)
    return Source(graph, lambda forest: np.column_stack(forest._ends_in_order()))


def _holds_pairs_of_coordinates(array: NDArray[Any]) -> bool:
    """It warns where two columns could well be something else."""
    if array.ndim != 2 or array.shape[1] != 2:
        return False
    if len(array) == 2 and array[0, 1] == array[1, 0] != 0 and array[0, 0] == array[1, 1]:
        is_matrix = bool(np.ma.is_masked(array) or array[0, 0] == 0)
        warn(
            f"this 2 by 2 array is read as {'a matrix' if is_matrix else 'two points'}; "
            'format="matrix" or format="points" says which it is'
        )
        return not is_matrix
    if _could_be_ends(array):
        warn(
            "these pairs are read as points, but may be the ends of edges; "
            'format="points" or format="edges" says which'
        )
    return not (len(array) == 2 and np.ma.is_masked(array))


def _could_be_three_edges(square: NDArray[Any]) -> bool:
    if np.ma.is_masked(square) or has_empty_diagonal(square):
        return False
    return not np.array_equal(square, square.T, equal_nan=square.dtype.kind == "f")


def _could_be_ends(pairs: NDArray[Any]) -> bool:
    """Whether they are whole numbers that run from 0 or 1 without a gap, and make no loop."""
    if pairs.dtype.kind not in "iu" or len(pairs) < 2 or (pairs[:, 0] == pairs[:, 1]).any():
        return False
    lowest, highest = int(pairs.min()), int(pairs.max())
    if lowest not in (0, 1) or highest > pairs.size:
        return False
    return bool(np.bincount(np.asarray(pairs, np.int64).ravel())[lowest:].all())


def _is_list_of_edges(given: Any) -> bool:
    """As NetworkX lists them: (u, v, weight), (u, v, data), or (u, v) with names as ends."""
    if isinstance(given, np.ndarray) or not given:
        return False
    if not all(isinstance(row, tuple | list) and len(row) in (2, 3) for row in given):
        return False
    if any(isinstance(row[-1], Mapping) for row in given):
        return True
    if any(isinstance(end, str) for row in given for end in row[:2]):
        return True
    if not all(len(row) == 3 and all(isinstance(it, Integral) for it in row[:2]) for row in given):
        return False
    if len(given) == 3 and (isinstance(given[0], list) or is_plainly_a_matrix(np.array(given))):
        return False
    if any(row[0] == row[1] for row in given):
        warn(
            "these rows are read as edges, though some are loops; points have two coordinates, "
            'and format="edges" confirms that these are none'
        )
    return True


def _from_edges(given: Any, options: Options, bare: bool) -> Source:
    is_array = isinstance(given, np.ndarray)
    rows: Sequence[Any] = given.tolist() if is_array else given
    if not all(isinstance(row, tuple | list) and len(row) in (2, 3) for row in rows):
        raise SettingError("an edge is (u, v), (u, v, weight) or (u, v, attributes)")
    edges = [(_vertex(row[0]), _vertex(row[1]), _attributes(row)) for row in rows]
    vertices: dict[Hashable, Any] = {end: {} for edge in edges for end in edge[:2]}
    graph, kept = from_edge_data(vertices, edges, options, bare, "a list of edges")

    def same_kind(forest: Any) -> Any:
        chosen = [kept[edge] for edge in forest.edges.tolist()]
        return given[chosen] if is_array else [given[row] for row in chosen]

    return Source(graph, same_kind)


def _vertex(end: Any) -> Hashable:
    """Real weights make an array's ends real too."""
    return int(end) if isinstance(end, float) and end.is_integer() else end


def _attributes(row: Sequence[Any]) -> Mapping[Any, Any]:
    if len(row) == 2:
        return {}
    if not isinstance(row[2], Mapping | Real | None):
        raise SettingError(f"the third of {tuple(row)!r} is no weight, and no dict of attributes")
    return row[2] if isinstance(row[2], Mapping) else {"weight": row[2]}
