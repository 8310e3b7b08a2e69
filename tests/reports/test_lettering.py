"""Names that the figures' font cannot draw."""

import io
import warnings
from html import unescape

import pandas as pd
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib import font_manager
from matplotlib import pyplot as plt

import analyses
from reports import lettering
from reports.figures.inspection import coverage
from reports.page import Page

# Two letters of the Yi script.
ONE, TWO = "\ua000", "\ua001"


def inspection():
    names = [ONE, TWO, TWO, "Ægir"]
    time = pd.date_range("2020", periods=4)
    table = pd.DataFrame({"platform": names, "time": time, "wave_height": 1.0})
    return analyses.inspect(table.assign(wind_speed=[5.0, None, None, None]))


def drawn_names(ax):
    with warnings.catch_warnings():
        warnings.filterwarnings("error", "Glyph")
        ax.figure.savefig(io.BytesIO(), dpi=20)
    plt.close(ax.figure)
    return [label.get_text() for label in ax.get_yticklabels()]


@pytest.fixture
def font(tmp_path, monkeypatch):
    """A font with the two letters, installed after Matplotlib made its list."""
    builder, names = FontBuilder(1000), [".notdef", "letter"]
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap({ord(ONE): "letter", ord(TWO): "letter"})
    builder.setupGlyf({name: TTGlyphPen(None).glyph() for name in names})
    builder.setupHorizontalMetrics(dict.fromkeys(names, (600, 0)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Made Up", "styleName": "Regular"})
    builder.setupOS2()
    builder.setupPost()
    builder.save(path := str(tmp_path / "made-up.ttf"))
    own = [each for each in font_manager.fontManager.ttflist if each.name == lettering.FONT]
    monkeypatch.setattr(font_manager, "findSystemFonts", lambda: [path])
    monkeypatch.setattr(font_manager.fontManager, "ttflist", own)
    lettering._installed.cache_clear()
    yield
    lettering._installed.cache_clear()


def test_an_installed_font_draws_the_names(font):
    ax = coverage(inspection())
    assert sorted(drawn_names(ax)) == ["Ægir", ONE, TWO]
    assert not ax.figure.get_label()


def test_without_one_they_get_numbers_that_hold_in_every_figure(monkeypatch):
    monkeypatch.setattr(lettering, "_installed", dict)
    result, page = inspection(), Page("Names")
    assert sorted(drawn_names(coverage(result))) == ["#1", "#2", "Ægir"]
    wind = coverage(result, "wind_speed")
    assert drawn_names(wind) == ["#2"]
    page.figure(lambda: wind, "Wind.")
    assert f"#2 is {ONE}." in unescape(page.render())
