"""One declaration serves the function, the command, the TOML file and the docs."""

import inspect
import pickle
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import analyses
import data_loaders
from analyses.common.notes import Note
from analyses.common.settings import questions
from analyses.wave_records import RecordSettings, demo_record
from data_loaders import InputError
from data_loaders.options.gathering import gather, options_in
from data_loaders.spelling import command_line, for_caller
from reports.cli.app import COMMANDS
from seastate.constants import KNOT

QUESTIONS = {name: groups for name in COMMANDS if (groups := vars(questions).get(name.upper()))}
OPTIONS = [each for groups in QUESTIONS.values() for each in options_in(groups).values()]
QUICK = {"shuffles": 19, "resamples": 40}
SHIP = (200, 32, 11, 0.7)


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("fleet") / "fleet.parquet"
    data_loaders.save(analyses.simulate_fleet(4, 3).iloc[::3], path)
    return path


@pytest.mark.parametrize("name", QUESTIONS)
def test_a_function_shows_and_takes_all_that_its_command_does(name, cli):
    function, options = getattr(analyses, name), options_in(QUESTIONS[name])
    assert set(options) <= set(inspect.signature(function).parameters)
    assert all(re.search(rf"\b{keyword}\b", function.__doc__) for keyword in options)
    flags = set(re.findall(r"--[\w-]+", cli(name, "--help").out))
    assert {flag for each in options.values() for flag in each.flags} <= flags


@pytest.mark.parametrize("name", QUESTIONS)
def test_the_keyword_in_a_message_is_one_that_the_function_takes(name):
    for option in options_in(QUESTIONS[name]).values():
        told = for_caller(option.flags[0]).strip("`")
        assert gather(QUESTIONS[name], {told: None}) == {}
        assert told == option.name or (name, told) == ("record", "fetch_km")


def test_every_option_says_what_it_means():
    assert [each.name for each in OPTIONS if not re.fullmatch(r"[A-Z].*\.", each.description)] == []


@pytest.mark.parametrize(
    ("settings", "wrong"),
    [
        (analyses.StudySettings, {"shuffles": 99.5}),
        (analyses.HomogeneitySettings, {"shuffles": 99.5}),
        (analyses.RouteSettings, {"min_years": 2.5}),
        (analyses.ExtremesSettings, {"resamples": "many"}),
        (analyses.LoadSettings, {"lives": True}),
        (RecordSettings, {"lags": 20.5}),
    ],
)
def test_all_settings_refuse_alike(settings, wrong):
    with pytest.raises(InputError, match=rf"^`{next(iter(wrong))}` cannot be .* a whole number"):
        settings(**wrong)


@given(
    st.sampled_from([each for each in OPTIONS if each.name != "zone"]),
    st.one_of(st.text(max_size=8), st.floats(), st.integers(), st.lists(st.integers(), max_size=3)),
)
def test_a_value_is_refused_or_takes_a_form_that_passes_again(option, value):
    try:
        checked = option.checked(value)
    except InputError:
        return
    assert repr(option.checked(checked)) == repr(checked)


def test_a_file_of_settings_is_in_the_command_s_units_and_keywords_win(tmp_path):
    toml = tmp_path / "job.toml"
    toml.write_text(
        'strength = 9000\nspeed = "0:15,6:10"\nlife = 25\nno-quality = true\nlives = 2000'
    )
    found = gather(questions.LOADS, {"lives": 3000}, toml)
    chosen = analyses.LoadSettings.from_given(found)
    assert (chosen.strength, chosen.life, chosen.lives, found["quality"]) == (9e9, 25, 3000, False)
    assert chosen.operation.speed == {0: 15 * KNOT, 6: 10 * KNOT}


def test_an_unknown_keyword_is_a_type_error_with_a_hint(file):
    with pytest.raises(TypeError, match="Did you mean shuffles"):
        analyses.study(file, shufles=19)


def test_every_analysis_takes_paths(file):
    table = data_loaders.load(file)
    for ask in (
        lambda source: analyses.study(source, **QUICK),
        lambda source: analyses.extremes(source, resamples=40),
        lambda source: analyses.hindcast(source, 100, end="1976-01"),
        lambda source: analyses.route(source, [(35, 141), (45, -171)], corridor_km=2000),
        analyses.inspect,
    ):
        assert ask(str(file)).summary() == ask(table).summary()


def test_loads_take_the_options_of_their_study(file):
    found = analyses.loads(file, SHIP, tail="none", speed_knots=10, lives=1000, **QUICK)
    assert (found.study.settings.tail, found.settings.operation.speed) == ("none", 10 * KNOT)
    with pytest.raises(InputError, match="`tail` applies only to observations"):
        analyses.loads("iacs-rec34-rev2", SHIP, tail="none")


def test_keywords_win_over_settings_and_none_resets_them():
    base = analyses.StudySettings(life=30, zone="north-pacific", resamples=50)
    found = gather(questions.STUDY, {"thin": True, "zone": None, "resamples": 60}, base)
    assert found == {"life": 30, "thin": True, "resamples": 60}
    assert gather(questions.STUDY, {}, {"life": "50"}) == {"life": 50}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda file: analyses.study(file, SHIP), "settings cannot be"),
        (lambda file: analyses.extremes(file, analyses.RouteSettings()), "settings cannot be"),
        (lambda file: analyses.study(file, ship=SHIP, load_settings={"life": 3}), "LoadSettings"),
        (lambda file: analyses.study(file, ship="200x32x11x0.8"), "Give L,B,T,CB"),
        (lambda file: analyses.loads(file, SHIP, random_mean=True), "`random_mean` cannot"),
        (lambda file: analyses.hindcast(file, shoreline=True), "`shoreline` cannot"),
        (lambda file: analyses.route(file, route=5), "`route` cannot"),
        (lambda file: analyses.record(None, climate=file), "`climate` cannot"),
        (lambda _: analyses.record(demo_record(), units="cm"), "`units` applies only to files"),
    ],
)
def test_an_argument_of_the_wrong_kind_is_refused_and_never_ignored(call, message, file):
    with pytest.raises(InputError, match=message):
        call(file)


def test_one_report_is_no_bug(file):
    assert analyses.study(data_loaders.load(file).head(1), **QUICK).input.reports == 1


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("Add --timezone.", "Add `timezone`."),
        ("Add --date-format dmy, or --fetch KM.", "Add `date_format='dmy'`, or `fetch_km=KM`."),
        (
            "Use --column time=1 --column wave_height=2.",
            "Use `columns={'time': '1', 'wave_height': '2'}`.",
        ),
        ("Try --no-quality (--head-sea 180).", "Try `quality=False` (`head_sea=180`)."),
        (
            "Add --via LAT,LON or --wind-speed M/S.",
            "Add `via=[(LAT,LON), ...]` or `wind_speed=M/S`.",
        ),
        ("The file a--b.csv is -- empty.", "The file a--b.csv is -- empty."),
        ("Run `seastate extremes --only A`.", "Run `seastate extremes --only A`."),
    ],
)
def test_python_callers_are_told_of_keywords_and_commands_of_flags(written, shown):
    note = Note("input.test", written)
    assert (note, str(InputError("Wrong", written))) == (shown, f"Wrong. {shown}")
    with command_line():
        assert pickle.loads(pickle.dumps(note)) == written
        assert str(InputError("Wrong", written)) == f"Wrong. {written}"


@pytest.mark.parametrize("bug", [ValueError("shapes differ"), KeyError("year")])
def test_a_bug_has_its_own_status_and_a_traceback_on_request(bug, cli, file, tmp_path, monkeypatch):
    def broken(*_):
        raise bug

    monkeypatch.setattr("analyses.ship_study.study_of", broken)
    plain, traced = (cli("study", file, "-o", tmp_path, *more) for more in ([], ["--traceback"]))
    assert (plain.status, traced.status) == (70, 70)
    assert "a bug in seastate" in plain.err
    assert ("in broken" in plain.err, "in broken" in traced.err) == (False, True)
    assert cli("study", file, "-o", tmp_path, "--life", "-1").status == 2


@pytest.mark.parametrize("name", COMMANDS)
def test_help_fits_80_columns_and_lists_each_option_once(name, cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    text = cli(name, "--help").out
    assert max(map(len, text.splitlines())) <= 80
    listed = re.findall(r"^  (?:-\w, )?(--[\w-]+)", text, re.MULTILINE)
    assert len(listed) == len(set(listed))
    assert {each.flags[0] for each in options_in(COMMANDS[name][1]).values()} <= set(listed)


def test_help_puts_the_common_options_first_and_the_rest_in_small_groups(cli):
    sections = re.findall(r"^(\S.*):\n((?:  .*\n)+)", cli("study", "--help").out, re.MULTILINE)
    groups = {title: re.findall(r"^  (?:-\w, )?(--[\w-]+)", rows, re.M) for title, rows in sections}
    assert list(groups)[:2] == ["Arguments", "Common options"]
    assert {"--output", "--demo", "--zone", "--life", "--settings"} <= set(groups["Common options"])
    assert "--min-years" in groups["Selecting the platforms to compare"]
    assert max(map(len, groups.values())) <= 15


def test_help_shows_how_to_turn_off_only_what_is_on(cli):
    text = cli("study", "--help").out
    assert "--no-quality" in text
    assert "--no-thin" not in text
