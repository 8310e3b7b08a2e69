"""What earlier results found, from their JSON files: a random mean, or observers."""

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


@dataclass(frozen=True)
class SavedObservers:
    """Observers against a hindcast, in ln H: the mean bias, its spread, and a report's error."""

    common_bias: Estimate
    bias: Estimate
    error: Estimate
    simulated: bool


class _Saved:
    """A command's JSON file, or the one in its output folder, which must hold the ``needed``."""

    def __init__(self, path: str | PathLike[str], command: str, needed: set[str]) -> None:
        self.source = open_source(Path(path, f"{command}.json") if Path(path).is_dir() else path)
        self._remedy = f"Give the {command}.json that `seastate {command}` wrote."
        try:
            self.content = json.loads(document_text(self.source))
        except (ValueError, RecursionError):
            raise self.source.error("the file is not JSON", self._remedy) from None
        fits = isinstance(self.content, dict) and needed <= self.content.keys()
        if not fits or self.content.get("schema") != 1:
            kind = "a study" if command == "study" else f"an {command}"
            raise self.source.error(f"the file is not {kind} of schema 1", self._remedy)

    def number(self, *keys: str, least: float = 0) -> float:
        value: Any = self.content
        for key in keys:
            value = value.get(key) if isinstance(value, dict) else None
        if value is not None and not (isinstance(value, int | float) and least <= value < math.inf):
            cause = f"{'.'.join(keys)} is not a number of {least} or more"
            raise self.source.error(cause, self._remedy)
        return math.nan if value is None else float(value)

    def estimate(self, *place: str, keys: tuple[str, ...], least: float = 0) -> Estimate | None:
        value, low, high = (self.number(*place, key, least=least) for key in keys)
        # JSON has no infinity, so no upper limit was written as null.
        high = math.inf if math.isnan(high) and not math.isnan(low) else high
        return None if math.isnan(value) else Estimate(value, low, high)


def read_saved_observers(path: str | PathLike[str]) -> SavedObservers | None:
    """Those of the wave heights in ``encounter.json``; None if it has none."""
    saved = _Saved(path, "encounter", {"observers", "grid"})
    common, bias, error = (
        saved.estimate("observers", "wave_height", keys=(n, f"{n}_low", f"{n}_high"), least=least)
        for n, least in (("common_bias", -10), ("bias", 0), ("error", 0))
    )
    if not (common and error):
        return None
    simulated = bool(saved.content.get("simulated"))
    return SavedObservers(common, bias or Estimate(math.nan), error, simulated)


def read_saved_study(path: str | PathLike[str]) -> SavedStudy:
    """Read ``study.json``, or the one in a study's output folder."""
    saved = _Saved(path, "study", {"lifetime", "wave_height"})
    source, content, number, estimate = saved.source, saved.content, saved.number, saved.estimate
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
