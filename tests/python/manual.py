"""Runs the blocks of one language in pages of the manual, each page in a folder of its own.

Usage: manual.py python|sh PAGE...
A block that needs the reader's own files, or installs something, is marked `bash` and is not run.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RUNNERS = {"python": [sys.executable, "-c"], "sh": ["bash", "-euo", "pipefail", "-c"]}


def run_page(language, page):
    """Returns how many blocks there were."""
    blocks = re.findall(rf"^```{language}\n(.*?)^```", Path(page).read_text(), re.M | re.S)
    if not blocks:
        return 0
    with tempfile.TemporaryDirectory() as folder:
        for name in ("datasets/examples", "datasets/plans", "examples"):
            shutil.copytree(ROOT / name, Path(folder, name))
        command = [*RUNNERS[language], "\n".join(blocks)]
        run = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert run.returncode == 0, f"{page}:\n{run.stdout[-2000:]}\n{run.stderr[-2000:]}"
    return len(blocks)


if __name__ == "__main__":
    count = sum(run_page(sys.argv[1], page) for page in sys.argv[2:])
    assert count > 0
    print(f"{count} examples ran")
