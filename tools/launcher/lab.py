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


def command(options: list[str]) -> Command:
    """Our defaults are in config/jupyter, so that any option can override them."""
    as_root = ["--allow-root"] if is_root() and "--allow-root" not in options else []
    return [PYTHON, "-m", "jupyterlab", *as_root, *options]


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
