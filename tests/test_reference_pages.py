"""The pages that map the paper and list the sources agree with the code."""

import ast
import pkgutil
import re
from pathlib import Path

import pytest

from seastate.longterm import noise_experiment

ROOT = Path(__file__).parents[1]
PAPER = (ROOT / "docs/kawabe-mano.md").read_text("utf-8")


def test_every_function_named_for_the_paper_exists():
    names = set(re.findall(r"`(\w+(?:\.\w+)+)`", PAPER))
    assert len(names) > 30
    for name in names:
        pkgutil.resolve_name(name)


def test_the_exact_sizes_on_the_page_are_those_of_the_experiment():
    steps, exact = (
        [float(cell) for cell in re.search(rf"\| {head} \|(.*)\|", PAPER)[1].split("|")]
        for head in (r"Step \(days\)", "N′, exact")
    )
    assert [noise_experiment(step).exact for step in steps] == pytest.approx(exact, abs=0.005)


def test_every_reference_of_a_docstring_is_in_the_bibliography():
    cited = set()
    for path in (ROOT / "seastate").rglob("*.py"):
        source = path.read_text("utf-8")
        for node in ast.walk(ast.parse(source)) if "References\n" in source else ():
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                section = (ast.get_docstring(node) or "").partition("References\n----------")[2]
                entries = section.partition("\n\n")[0].split("\n- ")[1:]
                cited |= {" ".join(entry.split()) for entry in entries}
    bibliography = (ROOT / "docs/bibliography.md").read_text("utf-8")
    assert len(cited) > 25
    assert [work for work in cited if work not in bibliography] == []
