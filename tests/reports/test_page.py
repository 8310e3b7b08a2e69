"""What all reports share: cautions, p-values, what was run, and doing without the page."""

import re
import subprocess
import sys
from dataclasses import replace
from html import unescape
from pathlib import Path

import pandas as pd
import pytest

import analyses
import data_loaders
from analyses.common.notes import Note, caution
from analyses.common.run import in_words, recorded, run_of
from data_loaders.files.output_names import OUTPUTS
from reports.page import P_VALUE, Page
from reports.writing import page_of

ROOT = Path(__file__).parents[2]


@pytest.fixture
def buoy(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(Page, "figure", lambda *_: None)
    data_loaders.save(analyses.simulate_fleet(1, 3)[::4], "buoy.csv")
    return "buoy.csv"


def facts(html):
    return dict(re.findall("<dt>(.*?)</dt><dd>(.*?)</dd>", unescape(html)))


def test_cautions_stand_apart_from_the_answer():
    page = Page("Title")
    sentences = ["Answer.", caution("a.b", "Grave."), Note("a.c", "Remark."), "Plain."]
    page.lead(sentences, ["Plain.", ""])
    answer, _, cautions = page.render().partition('class="lead"')[2].partition("<aside")
    assert re.findall("<p>(.*?)</p>", answer) == ["Answer.", "Remark."]
    assert re.findall("<li>(.*?)</li>", cautions) == ["Grave.", "Plain."]


def test_no_p_in_a_table_is_zero():
    page = Page("Title")
    page.table(pd.DataFrame({"p": [0, 4e-4, 0.001, 0.25, None]}), "Tests", {"p": ("p", P_VALUE)})
    cells = re.findall('<td class="n">(.*?)</td>', page.render())
    assert list(map(unescape, cells)) == ["< 0.001", "< 0.001", "0.001", "0.250", "–"]


def test_command_shows_its_run_and_repeats_its_bytes(cli, buoy, tmp_path):
    Path("job.toml").write_text("shuffles = 29")
    for folder in ("one", tmp_path / "two"):
        options = "--seed", 7, "--settings", "job.toml", "-o", folder
        assert cli("homogeneity", buoy, *options).status == 0
    html = Path("one/report.html").read_text("utf-8")
    assert html == Path("two/report.html").read_text("utf-8")
    assert str(tmp_path) not in html
    assert facts(html).items() >= {"Input": buoy, "Seed": "7", "--shuffles": "29"}.items()
    assert "<td>--level</td><td>0.05</td>" in html


def test_python_shows_its_run_by_keyword(buoy):
    Path("job.toml").write_text("shuffles = 29\nseed = 1")
    table = data_loaders.load(buoy)
    result = analyses.homogeneity(table, "job.toml", seed=2, year_correlation=0.25)
    found = facts(page_of(result).render())
    assert found["Input"] == f"a table of {len(table):,} rows (simulated), read from {buoy}"
    expected = {
        "Settings file": "job.toml",
        "Seed": "2",
        "shuffles": "29",
        "year_correlation": "0.25",
    }
    assert found.items() >= expected.items()
    certain = replace(result, stations=result.stations.assign(p_classical=0.0))
    assert "&lt; 0.001" in certain._repr_html_()
    assert "were not recorded" in page_of(replace(result)).render()


def test_result_of_a_result_keeps_the_earlier_run(buoy):
    @recorded()
    def again(first):
        return replace(first)

    first = analyses.inspect(buoy, timezone="UTC")
    assert run_of(again(first)).earlier == (run_of(first),)
    assert run_of(first).given == {"timezone": "UTC"}


def test_a_run_holds_the_options_that_applied_however_they_were_given(buoy):
    base = data_loaders.ReadingOptions(timezone="UTC+10", platform="A")
    run = run_of(analyses.inspect(buoy, settings=base, timezone=None, no_quality=True))
    assert run.given == {"platform": "A", "quality": "no"}
    assert list(run.inputs) == ["table"]


@pytest.mark.parametrize(
    ("value", "words"),
    [
        (frozenset({1991, 1990}), "1990, 1991"),
        ([Path("obs/a.csv"), Path("obs/b.csv")], "a.csv, b.csv in obs"),
        (["50,-8", "44,-60"], "50,-8; 44,-60"),
        ([(34.7, 141.0)], "(34.7, 141)"),
        ({"wave_height": "ft"}, "wave_height=ft"),
        (object(), "object in memory"),
    ],
)
def test_arguments_in_words(value, words):
    assert in_words(value) == words


def test_no_report_imports_no_plotting_library(buoy, tmp_path):
    script = f"""
import importlib, sys
from reports.cli import main
from reports.writing import _WRITERS
assert main(["inspect", r"{tmp_path / buoy}", "-o", r"{tmp_path / "out"}", "--no-report"]) == 0
for name in _WRITERS.values():
    importlib.import_module("reports.pages." + name).data_files
assert not {{"matplotlib", "seaborn"}} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=True)
    assert Path("out/inspection.json").exists()
    assert not Path("out/report.html").exists()


@pytest.mark.parametrize("command", OUTPUTS)
def test_every_command_has_no_report_and_its_files_in_the_docs(cli, command):
    assert "--no-report" in cli(command, "--help").out
    docs = (ROOT / "docs/outputs.md").read_text("utf-8")
    listed = re.findall("`(.*?)`", re.search(rf"^\| `{command}` .*", docs, re.M)[0])[1:]
    names = {name if "." in name else f"tables/{name}.csv" for name in listed}
    assert names | {"report.html"} == {name for name in OUTPUTS[command] if "-versus" not in name}
