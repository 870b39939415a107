"""The package's modules import each other in one direction only."""

import ast
from graphlib import CycleError, TopologicalSorter

import pytest


def imported_by(text, modules):
    """Wherever the import stands: at the top, in a function, or under TYPE_CHECKING."""
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Import):
            paths = [alias.name.split(".") for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            start = ["spanwise"] if node.level else []
            start += node.module.split(".") if node.module else []
            paths = [[*start, alias.name] for alias in node.names]
        else:
            continue
        for package, *inside in paths:
            if package == "spanwise":
                yield inside[0] if inside and inside[0] in modules else "__init__"


def check_for_cycles(texts):
    imports = {name: set(imported_by(text, texts)) for name, text in texts.items()}
    TopologicalSorter(imports).prepare()


def test_the_package_has_no_import_cycle(root):
    files = (root / "lib/python/spanwise").rglob("*.py*")
    texts = {file.stem: file.read_text("utf-8") for file in files if file.suffix in (".py", ".pyi")}
    assert "_graph" in texts
    check_for_cycles(texts)


@pytest.mark.parametrize(
    "way_back",
    [
        "from ._a import A",
        "from . import _a",
        "from . import A",
        "import spanwise",
        "def f():\n    import spanwise._a",
        "if TYPE_CHECKING:\n    from spanwise._a import A",
    ],
)
def test_a_cycle_is_found(way_back):
    texts = {"__init__": "from ._a import A", "_a": "from ._b import B", "_b": "import numpy"}
    check_for_cycles(texts)
    with pytest.raises(CycleError):
        check_for_cycles(texts | {"_b": way_back})
