"""Compares two texts word for word, letting numbers differ as they do between machines."""

from __future__ import annotations

import re
from decimal import Decimal
from itertools import zip_longest

NUMBER = re.compile(r"[-+]?\d+(?:\.\d+)?(?:[eE][-+]?\d{1,3})?")
# Dates and names such as I2 are words. A sign belongs to the number that it touches.
TOKEN = re.compile(rf"\d{{4}}-\d\d-\d\d|[^\W\d]\w*|{NUMBER.pattern}|\S")
RULE = re.compile(r"[-=─]{3,}")

RELATIVE = Decimal("1e-6")
ROUND_OFF = Decimal("1e-12")
# A residual's round-off grows with the population, so it may be far above ROUND_OFF.
RESIDUAL = Decimal("1e-6")
# With fewer digits than these, a change in the last one is a real change.
DECIMAL_DIGITS = 4
WHOLE_DIGITS = 6


def difference(stored: str, fresh: str, tolerance: float = 0.0) -> str:
    """Describes the first real difference; empty if there is none."""
    negligible = RESIDUAL if "residual" in stored.lower() else ROUND_OFF
    relative = max(RELATIVE, Decimal(str(tolerance)))
    pairs = zip_longest(_tokens(stored), _tokens(fresh), fillvalue=("nothing", "(the end)"))
    for (old, old_line), (new, new_line) in pairs:
        if old != new and not _close(old, new, relative, negligible):
            context = f"\n  stored: {old_line}\n  now:    {new_line}"
            return f"{old} is stored, but it now gives {new}{context}"
    return ""


def _tokens(text: str) -> list[tuple[str, str]]:
    """Each token with its surroundings. Padding and rules follow the width of numbers."""
    lines = [" ".join(line.split()) for line in RULE.sub("", text.replace("−", "-")).splitlines()]
    return [
        (found[0], line[max(0, found.start() - 60) : found.end() + 30])
        for line in lines
        for found in TOKEN.finditer(line)
    ]


def _close(old: str, new: str, relative: Decimal, negligible: Decimal) -> bool:
    if not (NUMBER.fullmatch(old) and NUMBER.fullmatch(new)):
        return False
    a, b = Decimal(old), Decimal(new)
    size = max(abs(a), abs(b))
    return size < negligible or abs(a - b) <= max(relative * size, _last_digit(a, b))


def _last_digit(a: Decimal, b: Decimal) -> Decimal:
    """One unit of the last digit of the finer number, if it has enough digits to spare one."""
    exponent, digits = min((int(x.as_tuple().exponent), len(x.as_tuple().digits)) for x in (a, b))
    enough = digits >= (WHOLE_DIGITS if exponent == 0 else DECIMAL_DIGITS)
    return Decimal(1).scaleb(exponent) if enough else Decimal(0)
