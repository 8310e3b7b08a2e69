import numpy as np
import pytest

from data_loaders import InputError, read_scatter, read_transfer_function
from data_loaders.wording import Assumption
from seastate.loads import MainDimensions, SeaModel, long_term, short_term

HYDROSTAR = """# File : made-up.rao
#            Forward speed :   5.0000  m/s
#   AMP/PHASE
#RAOTYPE    :  INTERNALLOAD
#COMPONENT  :  5
#UNIT       :  kN.m/m
#NBHEADING  3
#HEADING   0.00   90.00   180.00
#---w(r/s)---------
  0.4000  1.0E+00  2.0E+00  3.0E+00  10.0  20.0  30.0
  0.8000  4.0E+00  5.0E+00  6.0E+00  40.0  50.0  60.0
#------------------
#ENDFILE made-up.rao
"""
VERES = (
    " MOTION TRANSFER FUNCTIONS  - VERES\n Run name:\n Ship name:\n Loading:\n\n Exported\n"
    " 1025. 9.81\n 100. 16. 6.\n 0. 5.\n 1 3 2 2\n 5.0 0. 0.\n"
) + "".join(
    f" {heading}\n 0.4\n 3 0 {a}\n 5 0.1 0\n 0.8\n 3 {a + 3} 0\n 5 0.2 0\n"
    for heading, a in ((0, 3), (90, 2), (180, 1))
)
PERIODS = 2 * np.pi / np.array([0.4, 0.8])
TABLES = {
    "grid": "omega (rad/s),0,90,180\n0.4,1,2,3\n0.8,4,5,6\n",
    "spaces": "Heave, 180 = head\nomega (rad/s)  0°  90°  180°\n0.4 1 2 3\n0.8 4 5 6\n",
    "head sea at zero": "head sea = 0;;;\nw;0;90;180\n0,4;3;2;1\n0,8;6;5;4\n",
    "periods": f"T (s),0,90,180\n{PERIODS[1]},4,5,6\n{PERIODS[0]},1,2,3\n",
    "complex": ",0.0,1.5707963,3.1415927\n0.4,(0.6+0.8j),(-2+0j),3j\n0.8,(4+0j),(3-4j),(6+0j)\n",
    "list": "heading,phase,amplitude,frequency,checked\ndeg,deg,m/m,rad/s,\n"
    + "".join(f"{90 * (n % 3)},7,{n + 1},{0.4 + 0.4 * (n // 3)},yes\n" for n in range(6)),
}


def wamit(first_column, ulen=1):
    return "".join(
        f" {first:.6E} {heading:.6E} {mode} {value:.6E} 0.0E+00 {value:.6E} 0.0E+00\n"
        for first, heave, slope in zip(first_column, (0.01, 1), (0.01, 0.1**2 / 9.81), strict=True)
        for heading in (0, 90, 180)
        for mode, value in ((3, heave), (5, ulen * slope * (heading != 90)))
    )


@pytest.fixture
def read(tmp_path):
    def from_text(text, **options):
        (path := tmp_path / "response").write_text(text, "utf-8")
        return read_transfer_function(path, **options)

    return from_text


@pytest.mark.parametrize(
    ("text", "factor"), [(HYDROSTAR, 1000), (VERES, 1), *((text, 1) for text in TABLES.values())]
)
def test_every_format_gives_the_same_function(read, text, factor):
    function = read(text)
    assert function.omega == pytest.approx([0.4, 0.8])
    assert function.heading.tolist() == [0, 90, 180, 270]
    assert function.amplitude[0] / factor == pytest.approx(np.array([[1, 2, 3, 2], [4, 5, 6, 5]]))


def assumed(function):
    return " ".join(note for note in function.notes if isinstance(note, Assumption))


@pytest.mark.parametrize(
    ("text", "before", "limits", "rows"),
    [
        (HYDROSTAR, "  0.4000", " 0.0" + " 0.0" * 6 + "\n-1.0" + " NaN" * 6 + "\n", 2),
        (VERES.replace("1 3 2 2", "1 3 3 2"), " 0.4\n", " -1\n 3 NaN NaN\n 5 NaN NaN\n", 3),
        (wamit([3, 60]), " 3.000000E+00 0.000000E+00 3", "-1.0E+00 3 0\n0.0E+00 3 0\n", 2),
        (TABLES["grid"], "0.4,", "0,0,0,0\n-1,,,\nInf,NaN,NaN,NaN\n", 3),
        (TABLES["grid"], "0.4,", "0,#DIV/0!,#DIV/0!,#DIV/0!\n", 1),
        (TABLES["periods"], f"{PERIODS[1]},", "0,0,0,0\n", 1),
        (TABLES["list"], "0,7,1,", "0,0,0,-1,\n90,0,0,-1,\n", 2),
    ],
)
def test_rows_for_the_limits_of_frequency_are_skipped_and_counted(read, text, before, limits, rows):
    found = read(text.replace(before, limits + before))
    plain = read(text.replace("1 3 3 2", "1 3 2 2"))
    assert found.omega.tolist() == plain.omega.tolist()
    assert found.amplitude.tolist() == plain.amplitude.tolist()
    assert any(note.startswith(f"Skipped {rows} row") for note in found.notes)


def test_a_table_may_start_at_zero_frequency(read):
    assert read(TABLES["grid"].replace("0.4", "0")).omega.tolist() == [0, 0.8]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            wamit([3, 60]).replace("1.000000E-02", "1E-06").replace("3 1.000000E+00", "3 1E-04"),
            "of 60 s, heave is 0.0001 times their amplitude",
        ),
        # The slope at 0.2 rad/s is 0.00408 rad/m, or 0.2336 deg/m.
        ("Pitch (rad/m)\nw,0,90,180\n0.2,0.2336,0,0.2336\n1,1,0,1\n", "57.3 times their slope"),
        ("w,0,180\n0.4,1,-999\n0.8,1,1\n", "1 negative value, down to -999"),
        ("w,0,180,0,180\n0.4,1,1,9,9\n0.8,1,1,9,9\n", "first column was read"),
        (f"Speed 15 knots\n{TABLES['grid']}", "A speed in the table's titles is not read"),
        (f"Per unit wave height\n{TABLES['grid']}", "the loads are twice these"),
        (HYDROSTAR, "frequencies in rad/s, head sea at 180°, response in kN.m per metre"),
    ],
)
def test_doubts_and_conventions_are_marked_for_the_answer(read, text, words):
    assert words in assumed(read(text))


def test_a_motion_that_follows_the_longest_waves_is_not_doubted(read):
    for text in (wamit([3, 60]), "Pitch (deg/m)\nw,0,90,180\n0.2,0.2336,0,0.2336\n1,1,0,1\n"):
        assert "Check" not in assumed(read(text))


def test_a_prefix_set_apart_still_counts(read):
    spaced = read(HYDROSTAR.replace("kN.m/m", "K N.M/M"))
    assert spaced.amplitude == pytest.approx(read(HYDROSTAR).amplitude)


def test_units_speeds_and_conventions_are_read(read):
    moment, pitch = read(HYDROSTAR), read(VERES, mode="pitch")
    assert (moment.name, moment.unit, moment.speed[0]) == ("vertical bending moment", "N·m", 5)
    assert (pitch.name, pitch.unit, pitch.speed[0], pitch.amplitude.max()) == (
        "pitch",
        "rad",
        5,
        0.2,
    )
    assert [read(TABLES[name]).bow_known for name in ("grid", "spaces")] == [False, True]
    assert read(TABLES["grid"], unit="deg/m").amplitude.max() == pytest.approx(np.radians(6))
    assert "Heave was taken" in " ".join(read(VERES).notes)


def test_wamit_is_checked_against_long_waves(read):
    periods = 2 * np.pi / np.array([2, 0.1])
    assert read(wamit(periods)).omega == pytest.approx([0.1, 2])
    with pytest.raises(InputError, match="`frequency_unit"):
        read(wamit([2, 0.1]))
    assert read(wamit([2, 0.1]), frequency_unit="rad/s").amplitude[0, :, 0].tolist() == [1, 0.01]
    with pytest.raises(InputError, match=r"100 times their slope.*`ulen"):
        read(wamit(periods, 100), mode="pitch")
    assert read(wamit(periods, 100), mode=5, ulen=100).amplitude.max() == pytest.approx(0.01)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HYDROSTAR.partition("#------------------")[0], "#ENDFILE"),
        (HYDROSTAR.replace("5.0E+00", "NaN"), "line 11: 'NaN'"),
        (HYDROSTAR.replace("  60.0", ""), "line 11: the line has 6 numbers"),
        (HYDROSTAR.replace("w(r/s)", "T(s)"), "`frequency_unit"),
        (VERES[:-10], "line 10: the counts call for"),
        (wamit([3, 60]).rpartition(" 6.000000E+01")[0], "do not fill"),
        (TABLES["grid"].replace("omega (rad/s)", "frequency"), "`frequency_unit"),
        (TABLES["grid"].replace("omega", "encounter frequency"), "not encounter frequencies"),
        (TABLES["grid"].replace("omega (rad/s)", "lambda/L"), "`length"),
        (TABLES["grid"].replace("0.4", "#DIV/0!"), "line 2: '#DIV/0!'"),
        (TABLES["grid"].partition("\n")[2], "line 1: the numbers start before any header"),
        (TABLES["grid"].replace("omega (rad/s)", "omega*sqrt(L/g)"), "convert any other"),
        (TABLES["grid"].replace("rad/s", "deg/s"), "convert any other"),
        (f"Encounter frequencies\n{TABLES['grid']}", "not encounter frequencies"),
        (TABLES["grid"].replace("0.4", "-0.4"), "must be positive"),
        ("omega,0.4,0.8\n0,1,4\n90,2,5\n180,3,6\n", "headings run down the side"),
        ("omega,phase\n0.4,10\n0.8,20\n", "'phase' holds no amplitudes"),
        ("Dear colleague,\nthe file follows.\n", "not a HydroStar"),
    ],
)
def test_what_is_wrong_or_open_is_named(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize("file", ["s175.re1.gz", "tanker.4.gz", "fpso.4.gz"])
def test_real_ships_follow_the_longest_waves(data, file):
    path = data / "design/rao" / file
    heave, pitch = (read_transfer_function(path, mode=mode) for mode in ("heave", "pitch"))
    assert "Check" not in assumed(heave) + assumed(pitch)
    longest, head = heave.omega[:1], np.array([180.0])
    assert heave.amplitude_at(longest, head, 0) == pytest.approx(1, abs=0.01)
    assert pitch.amplitude_at(longest, head, 0)[0] == pytest.approx(longest**2 / 9.81, rel=0.03)


def test_veres_head_sea_is_turned_to_180(data):
    heave = read_transfer_function(data / "design/rao/s175.re1.gz")
    assert heave.amplitude_at(heave.omega, np.array([180.0]), 10.29).max() == pytest.approx(
        1.468, abs=1e-3
    )


def test_levels_on_the_iacs_table(data):
    """Snoopy's figures come from ``python -m benchmarks.validation loads``."""
    height, tz, share = read_scatter(data / "design/iacs_rec34_rev1_hs_tz.csv").cells()
    seas = height, tz * SeaModel().peak_over("tz"), share
    cells = long_term(read_transfer_function(data / "design/rao/my_10.rao"), *seas)
    assert cells.level(1e-8, by_cycles=True) == pytest.approx(1329.6e6, rel=2e-3)
    assert cells.return_level(25) == pytest.approx(1314.7e6, rel=2e-3)
    closed_form = long_term(MainDimensions(320, 58, 20.8, 0.81), *seas)
    assert closed_form.level(1e-8) == pytest.approx(8373e6, rel=1e-3)


def test_short_term_heave_matches_waveresponse(data):
    """The figures come from `benchmarks.validation.loads.with_waveresponse`."""
    heave = read_transfer_function(data / "design/rao/rao_heave_symmetric.csv")
    found = short_term(heave, [10], [45])
    assert (found.scale[0, 0], 1 / found.rate[0, 0]) == pytest.approx((0.04348, 11.6222), rel=2e-3)
