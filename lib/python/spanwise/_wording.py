"""The library's messages in Python's terms: keywords for flags, and rows for lines of text."""

import re
import tempfile
from collections.abc import Callable, Hashable, Mapping

from . import _core

# Tables in memory that must reach the library as files lie in a folder whose name starts so.
SCRATCH_PREFIX = "spanwise-table-"

# For each table in memory, by what messages call it: the label of the row at a line of its text.
RowFinders = Mapping[str, Callable[[int], Hashable | None]]

# Other flags, such as those of a program that a message recommends, stay as they are.
_GENERAL_KEYWORDS = """
    format weight missing_weight network coordinates source target header separator decimal encoding
    layer join snap crs reproject factor existing threads maximum trees max_weight dirty clean
    algorithm journal transcript trust_rejections clean_jobs clean_timeout clean_cost
"""
_KEYWORDS = {
    *_GENERAL_KEYWORDS.split(),
    *_core.list_site_options("connect", False),
    *_core.list_site_options("tour", False),
}
_VALUES = r"unit|geometry|distance|last|point|comma|yes|no|matrix|edges|crossings|EPSG:\d+"
_QUOTATION_OR_FLAG = re.compile(
    r"(?<!\w)'[^']*'|`[^`]*`|(?<![\w/-])--(?P<flag>[a-z]+(?:-[a-z]+)*)"
    rf"(?: (?:(?P<value>{_VALUES})|(?P<placeholder>[A-Z][A-Z,]*[A-Z]))\b)?"
)


def _as_keyword(found: re.Match[str]) -> str:
    keyword = (found["flag"] or "").replace("-", "_")
    if keyword not in _KEYWORDS:
        return found[0]
    if found["value"]:
        return f'{keyword}="{found["value"]}"'
    return f"{keyword}={found['placeholder']}" if found["placeholder"] else f"`{keyword}`"


def without_scratch_folders(message: str) -> str:
    folder = re.escape(f"{tempfile.gettempdir()}/{SCRATCH_PREFIX}")
    return re.sub(rf"{folder}\w+/([^/.]+)\.csv", r"\1", message)


def reworded(message: str, tables: RowFinders) -> str:
    if SCRATCH_PREFIX in message:
        message = without_scratch_folders(message)
    for called, row_at in tables.items():
        if found := re.search(re.escape(called) + r":(\d+)", message):
            row = row_at(int(found[1]))
            message = message.replace(found[0], called if row is None else f"{called}, row {row!r}")
    return _QUOTATION_OR_FLAG.sub(_as_keyword, message)
