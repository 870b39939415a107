"""The README and the manual work as they are written."""

import os
import re
import shutil
from pathlib import Path

import pytest
import spanwise
from manual import ROOT, run_page

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def pages_with(language):
    pages = [page for page in PAGES if f"```{language}\n" in page.read_text()]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pages_with("sh")
def test_commands(page, monkeypatch):
    if ".shp" in page.read_text() and not shutil.which("ogrinfo"):
        pytest.skip("GDAL comes with tools/test.sh --all")
    monkeypatch.setenv("PATH", str(Path(spanwise.__file__).parent / "bin"), prepend=os.pathsep)
    assert run_page("sh", page) > 0


@pages_with("python")
def test_python(page):
    if "import osmnx" in page.read_text():
        pytest.importorskip("osmnx", reason="OSMnx comes with tools/test.sh --all")
    assert run_page("python", page) > 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r'(?:\]\(|src=")([^)"# ]*)#?([^)" ]*)[)"]', page.read_text()):
        linked = page.parent / target if target else page
        assert target.startswith("http") or linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(), re.M)
            assert anchor in [
                re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings
            ]
