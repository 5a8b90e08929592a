"""Prints reference values, and checks that a test quotes each to its last written digit."""

import atexit
import os
import re
from decimal import Decimal
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
_missing = []


def confirm(test, what, *values, within=1e-15):
    """`test` names a Java class. `within` is the relative error of the method that made the values."""
    (source,) = [*ROOT.glob(f"tests/*/test/**/{test}.java"), *ROOT.glob(f"bundles/*/test/**/{test}.java")]
    written = [Decimal(text) for text in re.findall(r"-?\d+\.\d+(?:e-?\d+)?", source.read_text())]
    # A number of one or two digits would match by chance, unless it is exact.
    def quotes(number, value):
        _, digits, exponent = number.as_tuple()
        allowed = 10.0**exponent if len(digits) > 2 else 1e-6 * abs(value)
        return abs(float(number) - value) <= allowed + within * abs(value)

    absent = [v for v in values if not any(quotes(number, v) for number in written)]
    print(f"{test}, {what}:", *(f"{value:.12g}" for value in values))
    if absent:
        print("  NOT IN THE TEST:", *absent)
        _missing.extend(absent)


@atexit.register
def _fail():
    if _missing:
        print(end="", flush=True)
        os._exit(1)
