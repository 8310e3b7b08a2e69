import json

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import analyses
from data_loaders import load
from reports.figures.inspection import coverage


@pytest.fixture
def table():
    """A full leap year at one station, with a spike and a stuck week; 73 days at another."""
    time = pd.date_range("2000-01-01", "2000-12-31 18:00", freq="6h", tz="UTC")
    heights = (2.2 + np.sin(np.arange(len(time)) / 5)).round(2)
    heights[100], heights[400:428] = 15, 2.31
    full = pd.DataFrame({"platform": "<b>$x$", "time": time, "wave_height": heights})
    later = pd.date_range("2002-01-01", periods=4 * 73, freq="6h", tz="UTC")
    short = pd.DataFrame({"platform": "B", "time": later})
    return pd.concat([full, short.assign(wave_height=heights[500 : 500 + 4 * 73] + 1)])


def test_coverage_and_suspect_values(table):
    result = analyses.inspect(load(table))
    coverage = result.coverage.set_index(["platform", "year"])["wave_height_share"]
    assert coverage.to_dict() == pytest.approx({("<b>$x$", 2000): 1, ("B", 2002): 0.2})
    assert result.platforms["step_hours"].tolist() == [6, 6]
    assert result.stuck[["value", "reports"]].values.tolist() == [[2.31, 28]]
    assert result.highest["value"].max() == 4.2
    assert result.account.dropped_values["reason"].tolist() == ["isolated spike"]


def test_feet_taken_for_metres_are_pointed_out(table):
    in_feet = table.assign(wave_height=table["wave_height"] / 0.3048)
    assert any("Check the unit" in line for line in analyses.inspect(in_feet).warnings)
    assert not any("Check the unit" in line for line in analyses.inspect(table).warnings)


def test_the_command(table, cli, tmp_path):
    table.to_csv(tmp_path / "waves.csv", index=False)
    run = cli("inspect", tmp_path / "waves.csv", "-o", tmp_path / "out")
    assert run.status == 0
    lines = [line.split() for line in run.out.splitlines()]
    assert ["wave_height", "isolated", "spike", "1", "102"] in lines
    assert ["<b>$x$", "#.."] in lines and ["B", "..2"] in lines
    html = (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert "<b>$x$" not in html and "&lt;b&gt;$x$" in html and "data:image/svg" in html
    content = json.loads((tmp_path / "out/inspection.json").read_text(encoding="utf-8"))
    assert content["account"]["rows_read"] == len(table)


def test_a_table_with_nothing_left(cli, tmp_path):
    (tmp_path / "a.csv").write_text("time,wave_height\n2000-01-01,50\n")
    run = cli("inspect", tmp_path / "a.csv", "-o", tmp_path / "out")
    assert run.status == 0
    assert "No wave height or wind speed is left" in run.out


def test_one_day_of_a_year_is_not_shown_as_none():
    time = pd.date_range("2019-12-31", "2020-12-31", freq="D")
    result = analyses.inspect(
        load(pd.DataFrame({"platform": "A", "time": time, "wind_speed": 5.0}))
    )
    ax = coverage(result, ax=Figure().subplots())
    assert [text.get_text() for text in ax.texts] == ["<1%", "100%"]


def test_arrow_columns_give_the_same_inspection():
    time = pd.date_range("2020", periods=60, freq="3h")
    heights = [None, *[2.3] * 30, *range(1, 30)]
    table = load(
        pd.DataFrame({"platform": "A", "time": time, "wave_height": heights}), quality=False
    )
    arrow = table.convert_dtypes(dtype_backend="pyarrow")
    types = arrow.dtypes
    found = analyses.inspect(arrow)
    assert found.stuck["reports"].tolist() == [30]
    assert found.summary() == analyses.inspect(table).summary()
    assert arrow.dtypes.equals(types)
