"""A table as the text of a CSV file, so that the library reads it by the rules of files."""

import csv
import io
import os
import re
import tempfile
from bisect import bisect_left
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from itertools import accumulate
from typing import Any

from ._tables import NamedCells, Table
from ._wording import SCRATCH_PREFIX

# How `text_of` writes, so that nothing is left to guess.
TEXT_FLAGS = {"header": "yes", "separator": ",", "decimal": "point"}


def letters_of(name: Hashable) -> str:
    """As the library compares the names of columns."""
    return re.sub(r"[\s_.:-]", "", str(name).lower())


def columns_of(table: Table, shapes: list[str | None] | None) -> NamedCells:
    """`shapes` is the WKT of its geometry, which comes first so that no other column counts."""
    columns = table.index_columns() + [
        (name, table.cells(at)) for at, name in enumerate(table.names)
    ]
    if shapes is None:
        return columns
    return [("WKT", shapes), *(column for column in columns if column[0] != "WKT")]


def wkt_of(shapes: Any, crs: str | None = None) -> list[str | None]:
    """Of a GeoSeries. The text can name `crs` only if that is an EPSG code."""
    prefix = f"SRID={crs.removeprefix('EPSG:')};" if crs and crs.startswith("EPSG:") else ""
    texts = shapes.to_wkt(rounding_precision=-1).tolist()
    return [prefix + text if isinstance(text, str) else None for text in texts]


def text_of(columns: NamedCells) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    writer.writerow(name for name, _ in columns)
    writer.writerows(zip(*(_with_hex_for_bytes(cells) for _, cells in columns), strict=True))
    return text.getvalue().encode()


def _with_hex_for_bytes(cells: list[Any]) -> list[Any]:
    """As databases print WKB."""
    if not isinstance(next((cell for cell in cells if cell is not None), None), bytes):
        return cells
    return [cell.hex().upper() if isinstance(cell, bytes) else cell for cell in cells]


def last_lines(columns: NamedCells) -> list[int]:
    """Of the header, and then of each row. A cell may hold line ends, so they are counted."""
    rows = [[name for name, _ in columns], *zip(*(cells for _, cells in columns), strict=True)]
    heights = (1 + sum(cell.count("\n") for cell in row if isinstance(cell, str)) for row in rows)
    return list(accumulate(heights))


def row_at_line(table: Table, columns: NamedCells, line: int) -> Hashable | None:
    """Its label, or None for the header."""
    row = bisect_left(last_lines(columns), line) - 1
    return table.index()[row] if 0 <= row < len(table) else None


@contextmanager
def as_file(columns: NamedCells, called: str) -> Iterator[str]:
    """The path of a temporary file. A Listener's messages have `called` in its place."""
    with tempfile.TemporaryDirectory(prefix=SCRATCH_PREFIX) as folder:
        with open(os.path.join(folder, f"{called}.csv"), "wb") as file:
            file.write(text_of(columns))
        yield file.name
