"""The launcher's entry: "python tools COMMAND". Any Python can parse this file."""

import sys

OLDEST_PYTHON = (3, 9)

if sys.version_info < OLDEST_PYTHON:
    sys.stderr.write(
        "Wabah needs Python 3.9 or later, but this is "
        + sys.version.split()[0]
        + ". Install a newer one from python.org; WABAH_PYTHON can name it.\n"
    )
    sys.exit(2)

from launcher.cli import main  # noqa: E402

sys.exit(main(sys.argv[1:]))
