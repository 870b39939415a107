"""Python's keywords are the rows of the library's tables of options."""

import inspect

import pytest
import spanwise
from spanwise import _core

PATH = spanwise.Graph.from_arrays([0, 1], [1, 2], [3, 4])


@pytest.mark.parametrize("command", ["connect", "tour"])
def test_the_signature_names_each_row_of_the_table_and_no_other(command):
    signature = inspect.signature(getattr(spanwise, command))
    keywords = {name.removesuffix("_") for name in signature.parameters}
    assert keywords - {"graph", "threads", "progress", "reading"} == set(
        _core.list_site_options(command, False)
    )


@pytest.mark.parametrize(
    ("keyword", "value"),
    [("max_drop", -1), ("effort", 1.5), ("attach", "wall"), ("prize", ["a", "b"]), ("seed", -1)],
)
def test_a_bad_value_is_refused_by_its_keyword(keyword, value):
    with pytest.raises(spanwise.SettingError, match=f"^{keyword} takes"):
        spanwise.connect(PATH, [0, 2], **{keyword: value})


def test_verify_takes_the_rules_and_not_the_search():
    plan = spanwise.connect(PATH, [0, 2], root=0)
    assert spanwise.verify(PATH, plan, sites=[0, 2], root=0, max_drop=5)
    with pytest.raises(spanwise.SettingError, match="effort"):
        spanwise.verify(PATH, plan, sites=[0, 2], effort=1)
