"""The section that closes every report: what was run."""

import pandas as pd

from analyses.common.run import Run, run_of
from analyses.result import Result
from data_loaders.options.gathering import options_in
from data_loaders.spelling import for_caller
from reports.page import Page
from seastate import __version__

_INPUTS = dict.fromkeys(("table", "source", "tracks", "observations"), "Input") | {
    "settings": "Settings file"
}


def add_run(page: Page, result: Result) -> None:
    page.section("What was run")
    if run := run_of(result):
        _add(page, run)
    else:
        page.text(
            f"This report was written by seastate {__version__}. The result did not come straight "
            "from an analysis, so its inputs and settings were not recorded."
        )


def _add(page: Page, run: Run) -> None:
    seed = (run.defaults | run.given).get("seed", "none; this analysis has no such setting")
    facts = [("Version", f"seastate {run.version}"), ("Analysis", run.function)]
    facts += [(_INPUTS.get(name, f"Input: {name}"), text) for name, text in run.inputs.items()]
    facts += [("Seed", seed)]
    given = {name: value for name, value in run.given.items() if name != "seed"}
    facts += [row[:2] for row in _settings(run, given)]
    page.facts(facts)
    if run.defaults:
        with page.folded("Settings left at their defaults"):
            table = pd.DataFrame(
                _settings(run, run.defaults), columns=["Option", "Value", "Meaning"]
            )
            page.table(table, "Default settings; those of a step that was not run have no effect")
    for earlier in run.earlier:
        page.subsection("An earlier run, whose result was an input")
        _add(page, earlier)


def _settings(run: Run, values: dict[str, str]) -> list[tuple[str, str, str]]:
    """Each option as its caller spells it, with its value and meaning."""
    options, rows = options_in(run.groups), []
    for name, value in values.items():
        option = options[name]
        spelt = for_caller(option.flags[0])
        if spelt == option.flags[0] and option.scale != 1:
            value = f"{float(value) / option.scale:.10g}"
        meaning = option.description.partition(" The default is ")[0]
        rows.append((spelt.strip("`"), value, for_caller(meaning)))
    return rows
