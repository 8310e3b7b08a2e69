"""The observers in JSON and in a table, alike for a study, a load and a route."""

import pandas as pd

from analyses.climate_study import Study
from analyses.common.lifetime.observers import Observers
from reports.envelope import Json, stacked, with_limits

SIZES = {
    "error": "Random error of one report",
    "bias": "Observer bias, between ships",
    "exposure": "Real exposure, between ships",
    "anomaly": "Total difference between ships",
}


def observers_content(found: Observers | None) -> Json | None:
    if found is None:
        return None
    content: Json = {"source": found.source, "pairs": found.pairs, "platforms": found.platforms}
    for name in SIZES:
        content |= with_limits(name, getattr(found, name))
    return content


def observers_table(study: Study) -> pd.DataFrame | None:
    """A row per variable and ship that was met in company."""
    met = [each for each in study.variables if each.observers and each.observers.pairs]
    return stacked({each.name: each.observers and each.observers.ships for each in met}, "variable")
