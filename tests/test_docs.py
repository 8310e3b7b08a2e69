import re
import runpy
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = {page.name: page for page in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))}


def test_the_api_reference_is_current():
    reference = runpy.run_path(str(ROOT / "docs/make_api.py"))["reference"]()
    assert PAGES["api.md"].read_text("utf-8") == reference, "run python docs/make_api.py"


def test_what_comes_from_the_options_is_current():
    for name, text in runpy.run_path(str(ROOT / "docs/make_options.py"))["files"]().items():
        assert (ROOT / name).read_text("utf-8") == text, "run python docs/make_options.py"


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    links = re.findall(r"\]\((?!https?:)([^)#]+)", PAGES[name].read_text("utf-8"))
    assert [link for link in links if not (PAGES[name].parent / link).exists()] == []
    assert name == "README.md" or f"docs/{name}" in PAGES["README.md"].read_text("utf-8")


def test_every_option_in_an_example_exists(cli):
    text = "\n".join(page.read_text("utf-8") for page in PAGES.values()).replace("\\\n", "")
    examples = re.findall(r"(?:^|`)seastate ([a-z]+) ([^`#|\n]*)", text, re.MULTILINE)
    assert len(examples) > 30
    for command in {command for command, _ in examples}:
        known = set(re.findall(r"--[\w-]+", cli(command, "--help").out))
        used = " ".join(rest for name, rest in examples if name == command)
        assert set(re.findall(r"--[\w-]+", used)) <= known, command
