"""Users' names in figures: in an installed font that has their letters, or else by number."""

import re
import warnings
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

import matplotlib.pyplot as plt
import numpy as np
from matplotlib import font_manager
from matplotlib.text import Text

from data_loaders.wording import warn

FONT = "DejaVu Sans"
_Drawn = TypeVar("_Drawn")


@dataclass
class _Lettering:
    """What one figure's names need. ``numbers`` is shared by all the figures of a result."""

    numbers: dict[str, int]
    numbered: set[str] = field(default_factory=set)
    fonts: list[str] = field(default_factory=list)


_CURRENT: ContextVar[_Lettering | None] = ContextVar("lettering", default=None)
_NUMBERS: WeakKeyDictionary[Any, dict[str, int]] = WeakKeyDictionary()


def literal(text: object, *, longest: int = 28) -> str:
    """A user's text as a figure label: shortened, legible, and never read as mathematics."""
    label = name = " ".join(str(text).split())
    if len(label) > longest:
        label = label[: longest - 1] + "…"
    if lettering := _CURRENT.get():
        fonts = _fonts_for(label, lettering.fonts)
        if fonts is None:
            lettering.numbered.add(name)
            return f"#{lettering.numbers.setdefault(name, len(lettering.numbers) + 1)}"
        lettering.fonts = fonts
    return label.replace("$", r"\$")


def lettered(result: object, draw: Callable[[], _Drawn]) -> _Drawn:
    """Draw a figure of the result, then give it the fonts, or the key, that its names need.

    The key is the figure's label, since the figure itself cannot show it.
    """
    if _CURRENT.get():  # a part of a larger figure
        return draw()
    lettering = _Lettering({})
    with suppress(TypeError):
        lettering.numbers = _NUMBERS.setdefault(result, {})
    token = _CURRENT.set(lettering)
    try:
        with warnings.catch_warnings():
            # Seaborn measures labels before they have their fonts.
            warnings.filterwarnings("ignore", "Glyph .* missing")
            axes: Any = draw()
    finally:
        _CURRENT.reset(token)
    if lettering.fonts:
        for text in np.ravel(axes)[0].figure.findobj(Text):
            text.set_fontfamily([FONT, *lettering.fonts])
    if lettering.numbered:
        numbers = sorted((lettering.numbers[name], name) for name in lettering.numbered)
        pairs = (f"#{number} is {name}" for number, name in numbers)
        key = f"No installed font has the letters of some names: {'; '.join(pairs)}."
        np.ravel(axes)[0].figure.set_label(key)
        if plt.isinteractive():
            warn(key)
    drawn: _Drawn = axes
    return drawn


def _fonts_for(label: str, chosen: list[str]) -> list[str] | None:
    """The chosen fonts, and any more that the label needs; None if none will do."""
    lacking = set(map(ord, label)) - _letters(_file_of(FONT))
    for family in chosen:
        lacking -= _letters(_file_of(family))
    if not lacking:
        return chosen
    # One font for a whole name if there is one, so that its letters match.
    installed = _installed()
    best = max(installed, key=lambda name: len(lacking & _letters(installed[name])), default=FONT)
    if best in (FONT, *chosen) or lacking.isdisjoint(_letters(_file_of(best))):
        return None
    return _fonts_for(label, [*chosen, best])


@cache
def _installed() -> dict[str, str]:
    """A file of each family, sans-serif ones first."""
    manager = font_manager.fontManager
    # Matplotlib's stored list lacks the fonts that were installed after its first use.
    for file in sorted(set(font_manager.findSystemFonts()) - {f.fname for f in manager.ttflist}):
        with suppress(Exception):  # it has no one error for a font that it cannot use
            manager.addfont(file)
    # A last-resort font has a box for every letter.
    usable = [f for f in manager.ttflist if not re.search(r"(?i)last ?resort|blank|^\.", f.name)]
    usable.sort(key=lambda f: (not re.search("Sans|Gothic|Hei", f.name), f.name))
    return {font.name: font.fname for font in usable if font.style == "normal"}


@cache
def _file_of(family: str) -> str:
    return font_manager.findfont(font_manager.FontProperties(family=[family]))


@cache
def _letters(file: str) -> frozenset[int]:
    try:
        return frozenset(font_manager.get_font(file).get_charmap())
    except (OSError, RuntimeError):
        return frozenset()
