import json

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import analyses
import data_loaders
from analyses.climate_study import study_summary
from analyses.common.summaries import combine, summarise
from reports.output import json_text
from reports.pages.climate_study.content import content

QUICK = {"shuffles": 99, "resamples": 40}


@pytest.fixture(scope="module")
def fleet():
    return analyses.simulate_fleet(6, 3)


@pytest.fixture(scope="module")
def whole(fleet):
    return analyses.study(fleet, **QUICK)


def numbers(study):
    found = pd.json_normalize(json.loads(json_text(content(study)))).iloc[0]
    return {key: value for key, value in found.items() if isinstance(value, int | float)}


def test_row_order_and_column_types_do_not_matter(fleet, whole):
    shuffled = fleet.sample(frac=1, random_state=0).astype({"platform": str})
    shuffled["time"] = shuffled["time"].dt.tz_convert("Asia/Tokyo").dt.as_unit("ns")
    assert numbers(analyses.study(shuffled, **QUICK)) == pytest.approx(numbers(whole), rel=1e-6)


def test_partitions_add_up_to_the_whole(fleet):
    table = fleet.assign(platform=fleet["platform"].mask(fleet.index % 7 == 0))
    part = table["platform"].cat.codes.where(table["platform"].notna(), table.index.to_numpy()) % 3
    summary = combine([summarise(rows) for _, rows in table.groupby(part)])
    parted = study_summary(summary, analyses.StudySettings(**QUICK), attrs=table.attrs)
    assert numbers(parted) == pytest.approx(numbers(analyses.study(table, **QUICK)), rel=1e-6)
    with pytest.raises(ValueError, match="more than one partition"):
        combine([summary, summary])


def test_each_selection_rule_is_named(fleet):
    ship, time = fleet["platform"], fleet["time"]
    table = fleet[
        ~((ship == "SIM0001") & (time.dt.year == 1977))
        & ~((ship == "SIM0002") & ((time.dt.hour > 0) | (time.dt.day_of_year % 2 == 0)))
        & ~((ship == "SIM0003") & ((time.dt.hour > 0) | (time.dt.day_of_year % 5 > 0)))
    ].copy()
    table.loc[(ship == "SIM0004") & (time.dt.month > 6), "lat"] = 10
    zone = data_loaders.load_zone("north-pacific")
    found = analyses.study(table, zone=zone, min_zone_share=0.7, **QUICK)
    assert found.platforms["reason"].tolist() == [
        "reports in fewer than 3 years",
        "under 1 a day at sea",
        "under 1 a day at sea",
        "under 70% in the zone",
        "",
        "",
    ]
    assert found.wave_height.homogeneity["platform"].groups["group"].tolist() == [
        "SIM0005",
        "SIM0006",
    ]
    assert found.wave_height.count + found.input.outside_zone == len(table)
    assert found.input.outside_zone >= (table["lat"] == 10).sum()
    assert found.extent().startswith(f"{found.wave_height.count:,} reports in the zone from 6")


def test_the_advice_selects_as_many_as_it_says(fleet):
    table = fleet[fleet["time"].dt.year != 1976 + fleet["platform"].cat.codes.astype(int) % 3]
    strict = analyses.study(table, strict_selection=True, **QUICK)
    assert strict.input.selected == 0
    assert "`min_years=2` would keep 6" in strict.advice
    assert strict.wave_height.components.terms["platform"] is None
    assert analyses.study(table, min_years=2, **QUICK).input.selected == 6
    with pytest.raises(data_loaders.InputError, match="min_years=2"):
        analyses.study(table, selected_only=True, strict_selection=True)


def test_a_selection_that_keeps_too_few_is_loosened_unless_the_user_set_it(fleet):
    table = fleet[fleet["time"].dt.year != 1976 + fleet["platform"].cat.codes.astype(int) % 3]
    table = table[(table["platform"] != "SIM0006") | (table.index % 30 == 0)]
    found = analyses.study(table, **QUICK)
    assert found.platforms["reason"].tolist() == [""] * 5 + ["under 100 reports"]
    assert "keeps 0 of 6 platforms, so the 5 with at least 100 reports, over 2 years" in repr(found)
    assert found.wave_height.components.terms["platform"] is not None
    assert numbers(analyses.study(table, found.settings)) == numbers(found)
    assert analyses.study(table, min_reports_per_day=1.0, **QUICK).input.selected == 0


def test_one_station_in_two_files_is_suspected(fleet):
    ship = fleet[fleet["platform"] == "SIM0001"]
    table = ship.assign(platform=np.where(ship["time"].dt.year < 1978, "early", "late"))
    assert "`platform=NAME`" in analyses.study(table, **QUICK).advice


def test_groups_drawn_from_the_population_lie_inside_its_curves():
    population = analyses.study(analyses.simulate_fleet(30, 3), **QUICK).population
    assert 0.88 < population.share_inside <= 1
    short = analyses.study(analyses.simulate_fleet(8, 1).query("time.dt.month == 1"), **QUICK)
    assert short.population.share_wholly_inside <= short.population.share_inside <= 1


def test_selected_only_pools_the_selected(fleet):
    table = fleet[(fleet["platform"] != "SIM0001") | (fleet["time"].dt.year > 1976)]
    found = analyses.study(table, selected_only=True, **QUICK)
    assert found.wave_height.count == (table["platform"] != "SIM0001").sum()


def test_a_stray_report_of_the_year_before_is_no_year(fleet):
    stray = fleet.head(1).assign(time=pd.Timestamp("1975-12-31 23:50", tz="UTC"))
    found = analyses.study(pd.concat([stray, fleet[fleet["time"].dt.year < 1978]]), **QUICK)
    assert (found.input.years, found.input.selected) == ([1976, 1977], 6)
    assert found.wave_height.components.terms["year"] is None


def test_mistyped_years_are_no_part_of_the_period(fleet):
    times = pd.to_datetime(["1955-01-03", "1955-11-20", "1981-06-01", "1990-02-02"], utc=True)
    table = pd.concat([fleet, fleet.head(4).assign(time=times)], ignore_index=True)
    found = analyses.study(table, **QUICK)
    assert (found.input.years, found.input.stray) == ([1976, 1977, 1978], 4)
    assert (found.input.first.year, found.input.last.year, found.input.selected) == (1976, 1978, 6)
    assert found.wave_height.count == len(table)


def test_anonymous_reports_join_the_climate_but_no_comparison(fleet):
    table = fleet.assign(platform=fleet["platform"].cat.remove_categories("SIM0001"))
    found = analyses.study(table, **QUICK)
    assert found.wave_height.count == len(fleet)
    assert found.input.anonymous == (fleet["platform"] == "SIM0001").sum()
    assert len(found.wave_height.homogeneity["platform"].groups) == 5


def test_thinning_leaves_one_report_a_day(fleet, whole):
    days = fleet.groupby(["platform", (fleet["time"] + pd.Timedelta("12h")).dt.date], observed=True)
    assert whole.wave_height.thinned_count == days.ngroups
    assert analyses.study(fleet, thin=True, **QUICK).wave_height.count == days.ngroups


def test_the_scatter_table_is_a_plain_count_centred_on_the_codes(fleet, whole):
    cell = whole.scatter.pooled.query("height_from == 1.75 and period_from == 6.5")
    assert cell["count"].item() == len(fleet.query("wave_height == 2 and wave_period == 7"))
    assert whole.scatter.table.sum().sum() == len(fleet)


def test_peak_periods_become_zero_crossing_periods(fleet, whole):
    peaks = fleet.assign(wave_period=1.408 * fleet["wave_period"], period_kind="tp")
    found = analyses.study(peaks, **QUICK).lifetime
    assert found.mean("waves_only").value == pytest.approx(whole.lifetime.mean("waves_only").value)


def test_one_mistyped_height_shows_in_the_result_without_its_storm(fleet, whole):
    table = fleet.copy()
    table.loc[5000, "wave_height"] = 25
    found = analyses.study(table, tail="none", **QUICK)
    assert found.highest["time"][0] == table["time"][5000]
    means = found.lifetime.sensitivity.set_index(["reports", "tail"])["mean"]
    clean = whole.lifetime.sensitivity.set_index(["reports", "tail"])["mean"]["all reports", "none"]
    assert means["all reports", "none"] > 1.3 * clean
    assert means["without the highest storm", "none"] == pytest.approx(clean, rel=0.01)


def test_five_year_blocks_find_a_step():
    table = analyses.simulate_fleet(1, 12, eta=(0, 0, 0))
    table.loc[table["time"].dt.year > 1980, "wind_speed"] *= 1.2
    test = analyses.study(table, **QUICK).wind_speed.homogeneity["five_years"]
    assert test.groups["group"].tolist() == ["1976–1980", "1981–1985", "1986–1987"]
    assert test.verdict == "differ"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda t: t.drop(columns="time"), "column 'time'"),
        (lambda t: t.assign(wave_height=-9), "impossible value -9"),
        (lambda t: t.assign(wind_speed="calm"), "holds text"),
        (lambda t: t.assign(wave_height=np.nan, wind_speed=np.nan), "has a wave height or"),
        (lambda t: t.head(0), "None of the 0 reports"),
    ],
)
def test_bad_tables_get_a_plain_error(fleet, change, message):
    with pytest.raises(data_loaders.InputError, match=message):
        analyses.study(change(fleet.head(50)))


@st.composite
def thin_tables(draw):
    rng = np.random.default_rng(draw(st.integers(0, 10**6)))
    count = draw(st.sampled_from([1, 2, 5, 30, 300]))
    hours = np.cumsum(rng.integers(1, draw(st.sampled_from([2, 50, 2000])), count))

    def values(step):
        size = draw(st.sampled_from([0, 0.2, 3, 10]))
        column = step * np.round(size * rng.weibull(draw(st.sampled_from([1, 1e6])), count))
        return np.where(rng.random(count) < draw(st.sampled_from([0, 0.5, 1])), np.nan, column)

    names = draw(st.sampled_from([["A"], [None], ["A", "B", None], list("ABCDEFG")]))
    table = pd.DataFrame(
        {
            "platform": rng.choice(np.array(names, object), count),
            "time": pd.Timestamp("1969-12-30", tz="UTC") + pd.to_timedelta(hours, "h"),
            "wave_height": values(0.5),
            "wave_period": values(1),
            "wind_speed": values(1),
        }
    )
    table.loc[0, draw(st.sampled_from(["wave_height", "wind_speed"]))] = draw(
        st.sampled_from([0, 2])
    )
    return table


@pytest.mark.filterwarnings("error")
@settings(max_examples=50)
@given(thin_tables(), st.sampled_from([None, 1]))
def test_thin_data_give_what_they_can_and_a_reason_for_the_rest(table, min_years):
    study = analyses.study(table, min_years=min_years, min_reports_per_day=0, **QUICK)
    found = json.loads(json_text(content(study)))
    assert found["wave_height"]["count"] == table["wave_height"].count()
    assert "nan" not in " ".join(found["summary"] + found["notes"]).lower().split()
    if found["lifetime"]["random_mean"]["cov"] is None:
        assert any(
            note.startswith("Lifetime") and "not estimable" in note for note in found["notes"]
        )
    elif found["lifetime"]["random_mean"]["cov_low"] is None:
        assert any("lifetime intervals are not estimable" in note for note in found["notes"])
    else:
        level = found["lifetime"]["random_mean"]
        assert level["cov_low"] <= level["cov"] * (1 + 1e-9)
        assert level["cov"] <= found["lifetime"]["predictive"]["cov"] * (1 + 1e-9)
