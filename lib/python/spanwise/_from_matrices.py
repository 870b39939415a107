"""SciPy's sparse matrices, and NumPy's square ones."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._calling import Options, numbers, refuse_options
from ._errors import SettingError
from ._graph import Graph
from ._results import Forest
from ._source import Source


def from_sparse(matrix: Any, options: Options, bare: bool) -> Source:
    """Each stored entry is an edge, a zero too."""
    import scipy.sparse

    refuse_options(options, "a sparse matrix")
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise SettingError(f"the matrix must be square, and not of the shape {matrix.shape}")
    rows = matrix.tocsr()
    if rows.dtype != np.float64 and not rows.has_canonical_format:
        # SciPy adds up repeated entries when it converts their type.
        rows = rows.copy()
        rows.sum_duplicates()
    count = rows.indptr[-1]
    columns, values = rows.indices[:count], numbers(rows.data[:count], "the matrix")

    def graph_with(weights: NDArray[Any]) -> Graph:
        starts, targets = numbers(rows.indptr, "indptr"), numbers(columns, "indices")
        return Graph(_core.from_csr(starts, targets, weights, None, options.get("threads") or 0))

    def same_kind(forest: Forest) -> Any:
        size, chosen = matrix.shape[0], forest.record["forest_edges"]
        starts, targets, kept = (
            np.empty(size + 1, np.uint32),
            np.empty(chosen, np.uint32),
            np.empty(chosen),
        )
        weights = np.ascontiguousarray(values, np.float64)
        forest._core.fill_rows(weights, starts, targets, kept, forest.record["threads"])
        indices = (each.view(np.int32) if size < 2**31 else each for each in (targets, starts))
        is_matrix = isinstance(matrix, scipy.sparse.spmatrix)
        kind = scipy.sparse.csr_matrix if is_matrix else scipy.sparse.csr_array
        return kind((kept, *indices), shape=matrix.shape)

    try:
        return Source(graph_with(values), same_kind)
    except SettingError:
        if not bare or np.isnan(values).any():
            raise
        return Source(graph_with(ranks(values)), same_kind)


def ranks(weights: NDArray[Any]) -> NDArray[Any]:
    """In the same order, and finite. Only the order decides the forest."""
    return np.unique(weights, return_inverse=True)[1]


def has_empty_diagonal(square: NDArray[Any]) -> bool:
    return not _entries(square).diagonal().any()


def is_plainly_a_matrix(square: NDArray[Any]) -> bool:
    """By the rule for files. Three rows of three numbers are also a usual list of edges."""
    entries = _entries(square)
    is_symmetric = bool((entries == entries.T).all())
    if len(square) > 3:
        return is_symmetric or has_empty_diagonal(square)
    is_triangle = not np.triu(entries, 1).any() or not np.tril(entries, -1).any()
    return has_empty_diagonal(square) and (is_symmetric or is_triangle)


def _entries(square: NDArray[Any]) -> NDArray[np.float64]:
    """With 0 wherever there is no edge."""
    values = np.asarray(np.ma.filled(square, 0), np.float64)
    return np.where(np.isfinite(values), values, 0)


def from_square(array: NDArray[Any], options: Options) -> Source:
    """As in SciPy, 0, infinity and NaN are no edge. In a masked array, an unmasked 0 is one."""
    refuse_options(options, "a matrix")
    values = numbers(np.asarray(array).ravel(), "the matrix").reshape(array.shape)
    is_masked = isinstance(array, np.ma.MaskedArray)
    is_edge = np.isfinite(values) & (~np.ma.getmaskarray(array) if is_masked else values != 0)
    rows, columns = np.nonzero(is_edge)

    def same_kind(forest: Forest) -> Any:
        tree = np.ma.MaskedArray(np.zeros_like(values), True) if is_masked else np.zeros_like(array)
        chosen = rows[forest.edges], columns[forest.edges]
        tree[chosen] = values[chosen]
        return tree

    threads = options.get("threads") or 0
    graph = Graph.from_arrays(
        rows, columns, values[is_edge], vertex_count=len(array), threads=threads
    )
    return Source(graph, same_kind)
