"""The project's own Python environment, and the variables that keep Jupyter inside it."""

from __future__ import annotations

import locale
import os
import shutil
import sys
from collections.abc import MutableMapping
from pathlib import Path

from launcher.project import (
    CACHE,
    CONFIG,
    ROOT,
    WINDOWS,
    LauncherError,
    require,
    setup_lock,
    stamp_matches,
    step,
)

# The environment that environment.yml makes stands in for .venv.
IN_CONDA = Path(sys.prefix).name == "wabah" and Path(sys.prefix, "conda-meta").is_dir()
PREFIX = Path(sys.prefix) if IN_CONDA else ROOT / ".venv"
PYTHON = (
    Path(sys.executable)
    if IN_CONDA
    else PREFIX / ("Scripts/python.exe" if WINDOWS else "bin/python")
)
JUPYTER_HOME = CACHE / "jupyter"

NOTEBOOK_PINS = CONFIG / "requirements.txt"
LINT_PINS = CONFIG / "requirements-lint.txt"
BROWSER_PINS = CONFIG / "requirements-browser.txt"


def ensure(*more_pins: Path) -> None:
    """Installs what notebooks need, and the given pins, unless that has been done."""
    JUPYTER_HOME.mkdir(parents=True, exist_ok=True)
    with setup_lock():
        if not _is_installed(NOTEBOOK_PINS) and not IN_CONDA:
            _create()
        for pins in (NOTEBOOK_PINS, *more_pins):
            if not _is_installed(pins):
                _install(pins)


def _create() -> None:
    shutil.rmtree(PREFIX, ignore_errors=True)
    # Inside the old environment, sys.executable has just been deleted.
    python = getattr(sys, "_base_executable", sys.executable)
    require(
        [python, "-m", "venv", PREFIX],
        f"{python} could not make a virtual environment in {PREFIX}."
        " On Debian and Ubuntu: sudo apt install python3-venv.",
    )


def _install(pins: Path) -> None:
    name = pins.relative_to(ROOT).as_posix()
    options = ["--quiet", "--disable-pip-version-check", "--no-input", "--no-user"]
    with step(f"Installing {name} into {PREFIX.name} (once)"):
        require(
            [PYTHON, "-m", "pip", "install", *options, "--prefer-binary", "-r", pins],
            f"pip could not install {name}; its message is above. It needs the network (a proxy"
            " is set in HTTPS_PROXY). Run the same command again to retry.",
        )
    _stamp(pins).write_text(_state(pins), encoding="utf-8")


def _stamp(pins: Path) -> Path:
    return PREFIX / f"wabah-{pins.stem}.stamp"


def _state(pins: Path) -> str:
    # An environment survives neither a move nor an upgrade of the Python that it links to.
    return f"{PREFIX}\n{PYTHON.resolve()}\n{pins.read_text(encoding='utf-8')}"


def _is_installed(pins: Path) -> bool:
    return PYTHON.exists() and stamp_matches(_stamp(pins), _state(pins))


def prepare(variables: MutableMapping[str, str]) -> None:
    """Sets what every command needs: the cache, and UTF-8 in arguments and file names."""
    variables["WABAH_CACHE"] = variables.get("WABAH_CACHE") or str(CACHE)
    for name in ("WABAH_CACHE", "WABAH_DATA", "WABAH_SHARED"):
        if variables.get(name):  # Kernels and tests run in other folders than the user's.
            variables[name] = str(Path(variables[name]).expanduser().absolute())
    variables["PYTHONUTF8"] = "1"
    if sys.platform == "linux" and _locale_is_ascii():
        variables["LC_ALL"] = "C.UTF-8"


def _locale_is_ascii() -> bool:
    try:
        locale.setlocale(locale.LC_ALL, "")
        return locale.nl_langinfo(locale.CODESET) in ("ANSI_X3.4-1968", "ASCII")
    except locale.Error:
        return True  # Java, too, falls back to ASCII when the named locale is not installed.


def isolate(variables: MutableMapping[str, str]) -> None:
    """Keeps Jupyter out of the user's own folders, and their kernels and packages out of it."""
    foreign = ("JUPYTER", "PYTHONPATH", "PYTHONHOME")
    for name in [name for name in variables if name.startswith(foreign)]:
        del variables[name]
    variables.update(
        JUPYTER_CONFIG_DIR=str(JUPYTER_HOME / "config"),
        JUPYTER_DATA_DIR=str(JUPYTER_HOME / "data"),
        JUPYTER_RUNTIME_DIR=str(JUPYTER_HOME / "runtime"),
        IPYTHONDIR=str(JUPYTER_HOME / "ipython"),
        JUPYTER_CONFIG_PATH=str(CONFIG / "jupyter"),
        JUPYTER_PATH=str(PREFIX / "share" / "jupyter"),
        PYTHONNOUSERSITE="1",
    )
    # JShell compiles cells into the package REPL: this makes "assert" work there, and only there.
    options = variables.get("JJAVA_JVM_OPTS", "")
    variables["JJAVA_JVM_OPTS"] = f"-Dfile.encoding=UTF-8 -ea:REPL... {options}".strip()


def chromium() -> str | None:
    """The browser that WABAH_CHROMIUM names, or else a Chromium or Chrome on PATH."""
    named = os.environ.get("WABAH_CHROMIUM")
    if named and not shutil.which(named):
        raise LauncherError(f"WABAH_CHROMIUM is {named}, which is not a program. Mend or unset it.")
    names = [named] if named else ["chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, names)), None)
