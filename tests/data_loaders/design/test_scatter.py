import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from data_loaders import InputError, read_scatter, scatter_csv
from seastate.loads import ScatterTable, standard_climate

COUNTS = np.array([[1200, 300, 0], [400, 2500, 80], [0, 500, 20]])
CLEAN = "Hs/Tz,5.5,6.5,7.5\n0.5,1200,300,0\n1.5,400,2500,80\n2.5,0,500,20\n"
AS_TYPED = {
    "clean": CLEAN,
    "transposed": "Tz\\Hs,0.5,1.5,2.5\n5.5,1200,400,0\n6.5,300,2500,500\n7.5,0,80,20\n",
    "under the old corner": "Hs/Tz,0.5,1.5,2.5\n5.5,1200,400,\n6.5,300,2500,500\n7.5,,80,20",
    "totals": "Hs/Tz,5.5,6.5,7.5,Sum\n0.5,1200,300,-,1500\n1.5,400,2500,80,2980\n"
    "2.5,,500,20,520\nTotal,1600,3300,100,5000\n",
    "unlabelled totals": "Hs/Tz,5.5,6.5,7.5,\n0.5,1200,300,0,1500\n1.5,400,2500,80,2980\n"
    "2.5,0,500,20,520\n,1600,3300,100,5000\n",
    "per cent": "Hs/T02;5,5;6,5;7,5\n0,5;24%;6%;\n1,5;8%;50%;1,6%\n2,5;;10%;0,4%\n",
    "thousands": 'Hs/Tz,5.5,6.5,7.5\n0.5,"1,200",300,0\n1.5,400,"2,500",80\n2.5,0,500,20\n',
    "ranges, descending": "Hs (m) / Tz (s),<6,6-7 s,7+\n2–3,0,500,20\n1 - 2,400,2500,80\n"
    "0 to 1 m,1200,300,0\n",
    "two limits": "Hs from,to,5.5,6.5,7.5\n0,1,1200,300,0\n1,2,400,2500,80\n"
    "2,3,0,500,20\nPeriods are Tz\n",
    "titles and a side label": "Site 4,,,,\n,,Zero-crossing period (s),,\n,,5.5,6.5,7.5\n"
    "Hs (m),0.5,1200,300,0\n,1.5,400,2500,80\n,2.5,0,500,20\n\nSource: survey,,,,\n",
    "spaces": "# Tz across\nHs (m)  5.5 6.5 7.5\n0.5  1200 300 0\n1.5  400 2500 80\n2.5 0 500 20",
    "spaces, no corner": "T_z [s]\n  5.5 6.5 7.5\n0.5 1200 300 0\n1.5 400 2500 80\n2.5 0 500 20\n",
    "markdown": "| Hs/Tz | 5.5 | 6.5 | 7.5 |\n|---|---|---|---|\n| 0.5 | 1200 | 300 | |\n"
    "| 1.5 | 400 | 2500 | 80 |\n| 2.5 | | 500 | 20 |\n",
    "in cm": "Hs (cm)/Tz\t5.5\t6.5\t7.5\n50\t1200\t300\t\n150\t400\t2500\t80\n250\t\t500\t20\n",
    "shares after bars": "HS/TZ,5-6 | 32.00%,6-7 | 66.00%,7-8 | 2.00%\n"
    "02.0-03.0 | 10.40%,0,500,20\n01.0-02.0 | 59.60%,400,2500,80\n00.0-01.0 | 30.00%,1200,300,0\n",
    "shares down the side": "Hs/Tz\t5.5\t6.5\t7.5\n0.5 | 30%\t1200\t300\t0\n"
    "1.5 | 60%\t400\t2500\t80\n2.5 | 10%\t0\t500\t20\n",
    "counts along the top": CLEAN.replace("5.5,6.5,7.5", "5.5 (n=1600),6.5 (n=3300),7.5 (n=100)"),
    "shares among spaces": CLEAN.replace(",", " ").replace(".5 ", ".5 (9%) "),
    "inequalities": "Hs,Tz<6,6<Tz≤7,Tz=7.5\n0 <= Hs < 1,1200,300,0\n1<=Hs<2,400,2500,80\n"
    "over 2 metres,,500,20\n",
    "intervals": CLEAN.replace("5.5,6.5,7.5", '"[5,6)","(6.0, 7.0]","(7.0, inf]"'),
    "shares in the margin": CLEAN + "%,32,66,2\n",
    "a depth in feet": f"Water depth 120 ft\n{CLEAN}",
    "a title in feet": f"Depth (ft): 120\n{CLEAN.replace('Hs', 'Hs (m)')}",
    "in dm": "Depth (m) 40 and Hs in dm\nHs/Tz,5.5,6.5,7.5\n5,1200,300,\n15,400,2500,80\n"
    "25,,500,20\n",
    "a list with units": "Tz,Hs,cumulative share,share\ns,cm,-,-\n5.5,50,.24,.24\n6.5,50,.3,.06\n"
    "5.5,150,.38,.08\n6.5,150,.88,.5\n7.5,150,.896,.016\n6.5,250,.996,.1\n7.5,250,1,.004\n",
    "a study's list": "height_from,height_to,period_from,period_to,count\n0,1,5,6,1200\n"
    "0,1,6,7,300\n1,2,5,6,400\n1,2,6,7,2500\n1,2,7,8,80\n2,3,6,7,500\n2,3,7,8,20\n",
    "a plain list": "Tz,Hs,probability\n5.5,0.5,.24\n6.5,0.5,.06\n5.5,1.5,.08\n6.5,1.5,.5\n"
    "7.5,1.5,.016\n6.5,2.5,.1\n7.5,2.5,.004\n",
}


@pytest.fixture
def read(tmp_path):
    def from_text(text, encoding="utf-8", **options):
        (path := tmp_path / "table.csv").write_bytes(text.encode(encoding))
        return read_scatter(path, **options)

    return from_text


def assert_is_the_table(table):
    assert table.period_kind == "tz"
    assert table.height == pytest.approx([0.5, 1.5, 2.5])
    assert table.period == pytest.approx([5.5, 6.5, 7.5])
    assert table.shares == pytest.approx(COUNTS / 5000)


@pytest.mark.parametrize("name", AS_TYPED)
def test_tables_as_people_type_them(read, name):
    assert_is_the_table(table := read(AS_TYPED[name]))
    assert table.cautions == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings(read, encoding):
    assert_is_the_table(read(f"Côte Nord\n{CLEAN}".replace("\n", "\r\n"), encoding))


def test_a_workbook(tmp_path):
    frame = pd.DataFrame(COUNTS, pd.Index([0.5, 1.5, 2.5], name="Hs/Tz"), [5.5, 6.5, 7.5])
    frame.to_excel(tmp_path / "table.xlsx", startrow=2, startcol=1)
    assert_is_the_table(read_scatter(tmp_path / "table.xlsx"))


@pytest.mark.parametrize(
    ("corner", "kind"), [("Tp", "tp"), ("T0m1", "tm10"), ("Tm-1,0", "tm10"), ("Tm01", "tm01")]
)
def test_the_corner_names_the_period(read, corner, kind):
    assert read(CLEAN.replace("Hs/Tz", f'"Hs/{corner}"')).period_kind == kind


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN.replace("Tz", "T"), "`period_kind"),
        (CLEAN.replace("2500", "25OO"), "line 3: '25OO' is not a count"),
        (CLEAN.replace("2500", "-3"), "line 3: '-3' is not a count"),
        (CLEAN.replace(",80", ""), "line 3: the row has 3 cells"),
        (CLEAN.replace("1.5,", "0.5,"), "line 3: the class '0.5' follows"),
        (CLEAN.replace("1.5,", "#REF!,"), "line 3: '#REF!' is not a class"),
        (CLEAN.replace("5.5", "n/a"), "line 1: column 2 holds numbers"),
        (CLEAN + ",7,7,7\n", "line 5: a line of numbers has no class"),
        ("Tz,5,6\n50,1,2\n150,3,4\n", "`height_unit"),
        ("Periods: Tz\n,5,6\n5,1,2\n6,3,4\n", "`heights_in"),
        ("Hs/Tz;5;6\n1;1,200;300\n2;5;6\n", "decimals or thousands"),
        ("Hs/Tz,5,6\n1,0,0\n", "every cell"),
        ("Hs/Tz,05-Jun,06-Jul\n0.5,6,9\n1.5,4,25\n", "line 1: '05-Jun' is not a class.*a date"),
        ("Hs/Tz,5,6\n>0,16,33\n>1,4,30\n>2,0,5\n", "cumulative"),
        ("Number,Tz,Hs,share\n1,5.5,0.5,.7\n2,6.5,1.5,.3\n", "Number, share could each be"),
        ("", "empty"),
    ],
)
def test_what_is_wrong_is_named(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_run_of_upper_limits_gives_classes_of_their_own_widths(read):
    table = read("Hs/Tz,5.5,6.5\n<0.5,12,3\n<1,4,25\n<3,0,5\n")
    assert table.height.tolist() == [0.25, 0.75, 2]


@pytest.mark.parametrize(
    ("text", "words"),
    [(CLEAN + "Higher,,,2\n", "line 5 holds a number"), (CLEAN.replace("Hs", "Hmax"), "maximum")],
)
def test_what_may_be_misread_is_cautioned(read, text, words):
    assert words in read(text).cautions[0]


def test_a_total_that_disagrees_is_reported(read):
    table = read(AS_TYPED["totals"].replace("2500", "250"))
    assert any(note.startswith("Check the table: row 2 adds up to 730") for note in table.notes)


@given(
    st.lists(st.lists(st.integers(0, 10**7), min_size=3, max_size=3), min_size=1, max_size=6),
    st.sampled_from(["tz", "tm01", "tm10", "tp", "visual"]),
    st.sampled_from(["", "simulated"]),
)
def test_what_is_written_reads_back(tmp_path_factory, rows, kind, origin):
    counts = np.array(rows) / 1000 + np.eye(len(rows), 3)
    height, period = np.arange(len(rows)) + 0.125, np.array([6.25, 7, 9.125])
    table = ScatterTable(
        height=height, period=period, counts=counts, period_kind=kind, origin=origin
    )
    (path := tmp_path_factory.mktemp("scatter") / "scatter.csv").write_text(scatter_csv(table))
    found = read_scatter(path)
    assert (found.period_kind, found.origin) == (kind, origin)
    assert (found.height.tolist(), found.period.tolist()) == (height.tolist(), period.tolist())
    assert found.counts == pytest.approx(counts)


@given(st.integers(0, len(CLEAN)), st.integers(0, 9), st.text('0.,;-#"\n Hz', max_size=4))
def test_damage_gives_a_table_or_an_input_error(tmp_path_factory, start, cut, inserted):
    path = tmp_path_factory.mktemp("scatter") / "scatter.csv"
    path.write_text(CLEAN[:start] + inserted + CLEAN[start + cut :])
    try:
        assert read_scatter(path).shares.sum() == pytest.approx(1)
    except InputError as error:
        assert error.file == str(path)


@pytest.mark.parametrize(
    ("file", "name", "means", "moved"),
    [
        ("iacs_rec34_rev1_hs_tz.csv", "iacs-rec34-rev1", (3.407, 8.862), 0.02),
        ("iacs_rec34_rev2_hs_t0m1.csv", "iacs-rec34-rev2", (2.605, 8.641), 0.001),
    ],
)
def test_the_built_in_climates_match_the_iacs_tables(data, file, name, means, moved):
    table, built = read_scatter(data / "design" / file), standard_climate(name)
    found = table.shares.sum(1) @ table.height, table.shares.sum(0) @ table.period
    assert found == pytest.approx(means, abs=5e-4)
    assert built.period_kind == table.period_kind
    assert np.abs(built.shares - table.shares).sum() / 2 < moved


def test_feet_taken_for_metres_are_cautioned(tmp_path):
    path = tmp_path / "feet.csv"
    path.write_text("Hs/Tz,7,9,11\n3,10,20,5\n9,1,30,13\n15,0,4,6\n")
    assert "height_unit='ft'" in read_scatter(path).cautions[0]
    assert not any(read_scatter(path, height_unit=unit).cautions for unit in ("m", "ft"))
