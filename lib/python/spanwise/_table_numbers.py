"""On a table's way through text, `decimal` applies to its texts, and not to its numbers."""

import re
from collections.abc import Hashable
from typing import Any

from ._calling import warn
from ._tables import NamedCells

# As "1.200" or "1,200", which may each be 1.2 or 1200.
TWO_WAY_NUMBER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
# Any other number with a mark shows which one its column has.
MARKED_NUMBER = re.compile(r"[+-]?\d[\d.,]*[.,]\d+")


def with_decimal_mark(columns: NamedCells, names: list[Any], decimal: str | None) -> NamedCells:
    """Gives the named columns' numbers that mark. Without one, warns of doubtful text."""
    wanted = {str(name).lower() for name in names if name is not None}
    written = []
    for name, cells in columns:
        is_wanted = str(name).lower() in wanted
        if is_wanted and decimal is None:
            _warn_of_two_readings(name, cells)
        has_commas = is_wanted and decimal == "comma"
        written.append((name, list(map(_with_comma, cells)) if has_commas else cells))
    return written


def with_plain_fractions(cells: list[Any]) -> list[Any]:
    """Floats such as 1.234 get a further 0 where they could all pass for grouped digits."""
    fractions = (str(cell) for cell in cells if isinstance(cell, float))
    if not all(map(TWO_WAY_NUMBER.fullmatch, fractions)):
        return cells
    return [f"{cell}0" if isinstance(cell, float) else cell for cell in cells]


def _with_comma(cell: Any) -> Any:
    return cell if cell is None or isinstance(cell, str) else str(cell).replace(".", ",")


def _warn_of_two_readings(name: Hashable, cells: list[Any]) -> None:
    texts = [cell.strip() for cell in cells if isinstance(cell, str)]
    marked = list(filter(MARKED_NUMBER.fullmatch, texts))
    if marked and all(map(TWO_WAY_NUMBER.fullmatch, marked)):
        warn(
            f"the column {name!r} holds the text {marked[0]!r}, which could be read in two ways; "
            "decimal='point' or decimal='comma' says which is meant"
        )
