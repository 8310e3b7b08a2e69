"""Latitudes and longitudes as people write them."""

import re

from data_loaders.text.folding import fold
from seastate.errors import BadValue

POSITION_PAIR = re.compile(
    r"^\s*(?P<lat>\d[^NS]*[NS]|[NS]\s*\d[^EW]*?|-?\d+\.\d+)[\s,;/]+"
    r"(?P<lon>\d[^EW]*[EW]|[EW]\s*\d.*|-?\d+\.\d+)\s*$"
)
_NUMBER = r"(\d+(?:\.\d*)?|\.\d+)"
# Folding turns º into o, and ″ into two primes.
_ANGLE = re.compile(
    rf"([nsew]?)\s*([-+]?){_NUMBER}(?:[°o:d\s-]+{_NUMBER}(?:['′’:\s]+{_NUMBER})?)?"
    r"[°o'′’\"”\s]*([nsew]?)"
)


def degrees(text: str, hemispheres: str) -> float:
    """Read ``-33.9``, ``33.9S`` or ``33°54'S``. ``hemispheres`` is ``NS`` or ``EW``."""
    if len(text) < 60 and (found := _ANGLE.fullmatch(fold(text))):
        before, sign, whole, minutes, seconds, after = found.groups("0")
        letter = (before + after).upper()
        fits = not letter or (letter in list(hemispheres) and not sign)
        if fits and max(float(minutes), float(seconds)) < 60 and not (found[4] and "." in whole):
            value = float(whole) + float(minutes) / 60 + float(seconds) / 3600
            return -value if sign == "-" or letter == hemispheres[1] else value
    kind = "latitude" if hemispheres == "NS" else "longitude"
    raise BadValue(f"{text.strip()[:60]!r} is not a {kind}")
