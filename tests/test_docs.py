import re
import runpy
from pathlib import Path

import pytest

import seastate

ROOT = Path(__file__).parents[1]
PAGES = {page.name: page for page in sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])}


def test_what_comes_from_the_options_is_current():
    for name, text in runpy.run_path(str(ROOT / "docs/make_options.py"))["files"]().items():
        assert (ROOT / name).read_text("utf-8") == text, "run python docs/make_options.py"


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    links = re.findall(r"\]\((?!https?:)([^)#]+)", PAGES[name].read_text("utf-8"))
    assert [link for link in links if not (PAGES[name].parent / link).exists()] == []
    assert name == "README.md" or f"{name})" in PAGES["README.md"].read_text("utf-8")


def test_every_option_in_an_example_exists(cli):
    text = "\n".join(page.read_text("utf-8") for page in PAGES.values()).replace("\\\n", "")
    examples = re.findall(r"(?:^|`)seastate ([a-z]+) ([^`#|\n]*)", text, re.MULTILINE)
    assert len(examples) > 30
    for command in {command for command, _ in examples}:
        known = set(re.findall(r"--[\w-]+", cli(command, "--help").out))
        used = " ".join(rest for name, rest in examples if name == command)
        assert set(re.findall(r"--[\w-]+", used)) <= known, command


def test_the_citation_names_this_version():
    assert f"\nversion: {seastate.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")


FIGURE = {"data": {"image/png": ""}}
LABEL = {"data": {"text/html": "<p>Simulated data</p>"}}


@pytest.mark.parametrize(
    ("outputs", "fault"),
    [
        ([LABEL, *[FIGURE] * 3], "fewer than 4 figures"),
        ([FIGURE] * 4, "simulated"),
        ([LABEL, *[FIGURE] * 4, {"name": "stderr", "text": "RuntimeWarning"}], "RuntimeWarning"),
        ([LABEL, *[FIGURE] * 4, {"name": "stdout", "text": "Not shown: no ships."}], "no ships"),
    ],
)
def test_the_build_of_the_manual_finds_a_notebooks_fault(outputs, fault):
    (found,) = runpy.run_path(str(ROOT / "docs/site/examples.py"))["faults"](outputs)
    assert fault in found
