"""The random mean that an earlier study found, from its ``study.json``."""

import json
import math
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from data_loaders.files.opening import open_source
from data_loaders.observations.table import ORIGINS, origins_in
from data_loaders.text.encoding import document_text
from seastate.longterm.components import TERMS
from seastate.longterm.interval import Estimate


@dataclass(frozen=True, kw_only=True)
class SavedStudy:
    """Standard deviations of ln H; None for what the study could not estimate."""

    name: str
    terms: dict[str, Estimate | None]
    year_correlation: float
    years: float
    sigma_mu: Estimate | None
    origin: str | None


def read_saved_study(path: str | PathLike[str]) -> SavedStudy:
    """Read ``study.json``, or the one in a study's output folder."""
    source = open_source(Path(path) / "study.json" if Path(path).is_dir() else path)
    remedy = "Give the study.json that `seastate study` wrote."
    try:
        content = json.loads(document_text(source))
    except (ValueError, RecursionError):
        raise source.error("the file is not JSON", remedy) from None
    of_a_study = isinstance(content, dict) and {"lifetime", "wave_height"} <= content.keys()
    if not of_a_study or content.get("schema") != 1:
        raise source.error("the file is not a study of schema 1", remedy)

    def number(*keys: str, least: float = 0) -> float:
        value: Any = content
        for key in keys:
            value = value.get(key) if isinstance(value, dict) else None
        if value is not None and not (isinstance(value, int | float) and least <= value < math.inf):
            raise source.error(f"{'.'.join(keys)} is not a number of {least} or more", remedy)
        return math.nan if value is None else float(value)

    def estimate(*place: str, keys: tuple[str, ...]) -> Estimate | None:
        value, low, high = (number(*place, key) for key in keys)
        # JSON has no infinity, so no upper limit was written as null.
        high = math.inf if math.isnan(high) and not math.isnan(low) else high
        return None if math.isnan(value) else Estimate(value, low, high)

    # The first release stored no terms of the lifetime's own, and used the components.
    has_own = isinstance(content["lifetime"], dict) and content["lifetime"].get("terms")
    place = ("lifetime", "terms") if has_own else ("wave_height", "components")
    terms = {name: estimate(*place, name, keys=("sigma", "low", "high")) for name in TERMS}
    if not any(terms.values()):
        raise source.error(
            "the study could estimate no part of the random mean of wave height",
            "Use a study of 3 years or platforms or more, or give --random-mean paper.",
        )
    origin, correlation = (
        str(content.get("origin")),
        number("settings", "year_correlation", least=-1),
    )
    return SavedStudy(
        name=source.name,
        years=number("lifetime", "years"),
        sigma_mu=estimate("lifetime", keys=("sigma_mu", "sigma_mu_low", "sigma_mu_high")),
        origin=origin if origins_in(origin) & {*ORIGINS} else None,
        terms=terms,
        year_correlation=0.0 if math.isnan(correlation) else correlation,
    )
