"""The same rows give the same load however they come, and a mixture is called one."""

import numpy as np
import pandas as pd
import pytest

import analyses
import reports
from analyses.common.partitions import Partitions
from analyses.design_loads import pipeline, reports_behind
from analyses.design_loads.random_mean import random_mean_of
from data_loaders import convert, load, save
from data_loaders.observations.table import mark_origin, origin_of
from seastate.geometry import Zone
from seastate.loads import TransferFunction

QUICK = {"shuffles": 19, "resamples": 40}
HEAVE = TransferFunction.from_arrays([0.01, 150], [0, 90, 180], [[1, 2, 3]] * 2, unit="m")


@pytest.fixture(scope="module")
def fleet(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fleet")
    table = analyses.simulate_fleet(5, 4).iloc[::2].drop(columns="wind_speed")
    table["platform"] = table["platform"].cat.remove_categories("SIM0005")
    save(table, folder / "fleet.parquet")
    archive = convert(folder / "fleet.parquet", folder / "archive", partition_rows=4000).archive
    return load(folder / "fleet.parquet"), archive


def test_an_archive_and_chosen_years_give_the_load_of_their_table(fleet, monkeypatch):
    table, archive = fleet
    monkeypatch.setattr(pipeline, "by_length", lambda *_: None)  # slow, and beside the point
    options = {"ship": HEAVE, "lives": 1000, "zone": Zone.box(20, 60, 140, -130), **QUICK}
    expected = analyses.study(table[table["time"].dt.year > 1976], **options).loads
    found = analyses.study(archive, years="1977-1979", **options).loads
    headings = found.settings.operation.headings
    assert "headings met" in headings.description
    assert np.array_equal(headings.shares, expected.settings.operation.headings.shares)
    assert found.level_1e8 == pytest.approx(expected.level_1e8, rel=1e-6)
    assert found.storm_effect == expected.storm_effect is not None
    pd.testing.assert_frame_equal(found.extremes.levels, expected.extremes.levels)
    assert found.extremes.settings.zone is options["zone"]


def test_too_many_reports_are_sampled_alike_and_by_whole_years(fleet, monkeypatch):
    table, archive = fleet
    study = analyses.study(table, **QUICK)
    monkeypatch.setattr(reports_behind, "MOST_REPORTS", len(table) // 2)
    sample, share = reports_behind.reports_behind(study, Partitions(archive))
    shuffled = table.sample(frac=1, random_state=0)
    pd.testing.assert_frame_equal(
        reports_behind.reports_behind(study, Partitions(shuffled))[0], sample, check_like=True
    )
    assert share == pytest.approx(0.5, abs=0.01) == pytest.approx(len(sample) / len(table), abs=0.1)
    taken, whole = (
        t.groupby(["platform", t["time"].dt.year], observed=True).size() for t in (sample, table)
    )
    assert taken.tolist() == whole[taken.index].tolist()


@pytest.mark.parametrize("life", [20, 35])
@pytest.mark.parametrize("correlation", [0.7, -0.3])
def test_a_saved_study_gives_the_random_mean_of_the_study(fleet, tmp_path, life, correlation):
    study = analyses.study(fleet[0], year_correlation=correlation, **QUICK)
    reports.write(study, tmp_path, report=False)
    saved, kept = (random_mean_of(source, 0.5, life) for source in (tmp_path, study))
    assert (saved.lifetime, saved.yearly) == (kept.lifetime, kept.yearly)


def test_a_hindcast_among_visual_reports_is_not_corrected_and_has_no_truth(fleet):
    visual = analyses.simulate_fleet(3, 2)
    computed = mark_origin(analyses.simulate_fleet(1, 2, first_ship=3), "hindcast")
    mixed = pd.concat([visual, computed])
    mixed.attrs = visual.attrs
    stated = {"observer_error": 0.2, **QUICK}
    assert analyses.study(visual, **stated).lifetime.terms.observers
    study = analyses.study(mixed, **stated)
    assert study.lifetime.terms.observers is study.truth is study.true_observers is None
    assert {"origin.mixed", "observers.ignored"} <= {note.code for note in study.cautions}
    for result in (
        study,
        analyses.extremes(mixed, resamples=40),
        analyses.inspect(mixed),
        analyses.route(mixed, [(35, 141), (45, -171)], corridor_km=2000),
    ):
        assert result.origin == "partly simulated, partly hindcast"
        assert result.summary()[0].startswith("Mixed data")


def test_chosen_years_of_a_mixture_have_their_own_origin(fleet, tmp_path):
    early = fleet[0]["time"].dt.year < 1978
    save(fleet[0][early], tmp_path / "in" / "simulated.csv")
    save(mark_origin(fleet[0][~early], None), tmp_path / "in" / "observed.csv")
    for source in (load(tmp_path / "in"), convert(tmp_path / "in", tmp_path / "out").archive):
        found = [Partitions(source, years=y).attrs["origin"] for y in (None, 1977, 1978)]
        assert found == ["partly simulated", "simulated", None]


def test_records_of_two_origins_keep_their_own(tmp_path):
    samples = pd.DataFrame({"elevation (m)": np.sin(np.arange(1000.0))})
    samples.assign(origin="simulated").to_csv(tmp_path / "a.csv", index=False)
    samples.to_csv(tmp_path / "b.csv", index=False)
    both = analyses.record(tmp_path, rate=2)
    assert both.origin == origin_of(both.records) == "partly simulated"
    assert both.records["origin"].isna().tolist() == [False, True]
