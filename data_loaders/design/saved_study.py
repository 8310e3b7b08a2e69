"""The random mean that an earlier study found, from its ``study.json``."""

import json
import math
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from data_loaders.design.sheet import open_source, read_lines
from data_loaders.observations.table import ORIGINS
from seastate.longterm.interval import Estimate


@dataclass(frozen=True, kw_only=True)
class SavedStudy:
    """Standard deviations of ln H; NaN for a term that the study could not estimate."""

    name: str
    platform: float
    year: float
    platform_year: float
    years: float
    sigma_mu: Estimate
    origin: str | None


def read_saved_study(path: str | PathLike[str]) -> SavedStudy:
    """Read ``study.json``, or the one in a study's output folder."""
    source = open_source(Path(path) / "study.json" if Path(path).is_dir() else path)
    remedy = "Give the study.json that `seastate study` wrote."
    try:
        content = json.loads("\n".join(text for _, text in read_lines(source)))
    except (ValueError, RecursionError):
        raise source.error("the file is not JSON", remedy) from None
    of_a_study = isinstance(content, dict) and {"lifetime", "wave_height"} <= content.keys()
    if not of_a_study or content.get("schema") != 1:
        raise source.error("the file is not a study of schema 1", remedy)

    def number(*keys: str) -> float:
        value: Any = content
        for key in keys:
            value = value.get(key) if isinstance(value, dict) else None
        if value is not None and not (isinstance(value, int | float) and 0 <= value < math.inf):
            raise source.error(f"{'.'.join(keys)} is not a number of 0 or more", remedy)
        return math.nan if value is None else float(value)

    names = ("platform", "year", "platform_year")
    # The first release stored no terms of the lifetime's own, and used the components.
    has_own = isinstance(content["lifetime"], dict) and content["lifetime"].get("terms")
    place = ("lifetime", "terms") if has_own else ("wave_height", "components")
    terms = {name: number(*place, name, "sigma") for name in names}
    if all(map(math.isnan, terms.values())):
        raise source.error(
            "the study could estimate no part of the random mean of wave height",
            "Use a study of 3 years or platforms or more, or give --random-mean paper.",
        )
    origin = content.get("origin")
    return SavedStudy(
        name=source.name,
        years=number("lifetime", "years"),
        sigma_mu=Estimate(*(number("lifetime", f"sigma_mu{end}") for end in ("", "_low", "_high"))),
        origin=origin if origin in ORIGINS else None,
        **terms,
    )
