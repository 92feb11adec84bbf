"""Starts JupyterLab, and lets it show the shipped notebooks' stored outputs in full."""

from __future__ import annotations

import shutil
from contextlib import closing
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbformat.sign import NotebookNotary

from launcher.environment import JUPYTER_HOME, PYTHON
from launcher.project import NOTEBOOKS, ROOT, Command, capture, is_root

DATA = JUPYTER_HOME / "data"
START_PAGE = [
    f"--ServerApp.root_dir={ROOT}",
    "--LabApp.default_url=/lab/tree/notebooks/start.ipynb",
]
PLACE_OPTIONS = ("--notebook-dir", "--ServerApp.root_dir", "--LabApp.default_url")


def command(options: list[str]) -> Command:
    """Opens the start page, unless an option names a place. The rest is in config/jupyter."""
    start = [] if any(map(_names_a_place, options)) else START_PAGE
    as_root = ["--allow-root"] if is_root() and "--allow-root" not in options else []
    return [PYTHON, "-m", "jupyterlab", *as_root, *start, *options]


def _names_a_place(option: str) -> bool:
    return option.startswith(PLACE_OPTIONS) if option.startswith("-") else Path(option).exists()


def trust(content: NotebookNode) -> None:
    """JupyterLab strips scripts, styles and SVG from the outputs of an unsigned notebook."""
    DATA.mkdir(parents=True, exist_ok=True)
    notary = NotebookNotary(data_dir=str(DATA))
    with closing(notary.store):
        notary.sign(content)


def trust_shipped() -> None:
    for path in _shipped():
        trust(nbformat.read(path, as_version=4))


def _shipped() -> list[Path]:
    """Never a notebook that someone else sent: trusting it would let its scripts run."""
    present = list(NOTEBOOKS.glob("*.ipynb"))
    if not (shutil.which("git") and (ROOT / ".git").exists()):
        # In an unpacked archive, what is there at the first start came with it.
        return [] if DATA.exists() else present
    tracked = capture(["git", "ls-tree", "-z", "--name-only", "HEAD"], NOTEBOOKS).stdout
    edited = capture(["git", "diff", "-z", "--name-only", "--relative", "HEAD"], NOTEBOOKS).stdout
    untouched = set(tracked.split("\0")) - set(edited.split("\0"))
    return [path for path in present if path.name in untouched]
