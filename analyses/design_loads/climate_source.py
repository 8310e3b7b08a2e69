"""Which of the ways to give a wave climate a caller took."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import data_loaders
from analyses.climate_study import Study
from analyses.common.settings.loads import ClimateChoice
from analyses.common.settings.shared import Scope
from analyses.common.settings.study import StudySettings
from analyses.common.sources import Source, paths_in, scatter_of
from data_loaders.errors import InputError
from data_loaders.options import ReadingOptions
from data_loaders.options.design import ScatterOptions
from data_loaders.options.gathering import refuse
from seastate.errors import BadValue
from seastate.extremes import HeightPeriodModel
from seastate.loads import ScatterTable, standard_climate, zone_climate


def climate_and_reports(
    given: Mapping[str, Any], observations: Source | None
) -> tuple[Study | ScatterTable | None, Source | None]:
    """The climate, or None if the reports have yet to be studied, and the reports, if any."""
    climate = given.get("climate")
    # Reports are a climate of their own, unless they are the one given or lie behind its study.
    are_behind = observations is climate or isinstance(climate, Study)
    observed = observations is not None and not are_behind
    if len(ClimateChoice.among(given)) + observed != 1:
        raise InputError(
            "One wave climate is needed, and no more",
            "Give observation files, --scatter FILE, --climate NAME or --zone-parameters.",
        )
    if observed:
        return None, observations
    if "scatter" in given:
        _refuse_name(given["scatter"])
        return scatter_of(given), None
    if "zone_parameters" in given:
        return _zone(given["zone_parameters"]), None
    if isinstance(climate, Study):
        return climate, observations
    if isinstance(climate, ScatterTable):
        return climate, None
    if isinstance(climate, HeightPeriodModel):
        return zone_climate(climate), None
    if isinstance(climate, str) and (table := _named(climate)):
        return table, None
    return None, climate


def refuse_unused(given: Mapping[str, Any], *, studies: bool, reads: bool) -> None:
    """Refuse the options of a table, a study or reports where there is none."""
    if "scatter" not in given:
        refuse(given, [ScatterOptions], "a --scatter table", but=["period_kind"])
    subject, shared = "observations that are to be studied", ["life", "seed", "scratch"]
    if reads or "scatter" in given:
        shared.append("period_kind")
    if not studies:
        refuse(given, [StudySettings], subject, but=shared)
    if not reads:
        refuse(given, [Scope, ReadingOptions], subject, but=shared)


def _named(text: str) -> ScatterTable | None:
    """The standard climate of that name; None for the name of a file."""
    try:
        return standard_climate(text)
    except BadValue:
        if set(text) & set("./\\*") or Path(text).exists():
            return None
        raise


def _refuse_name(scatter: Any) -> None:
    """Say so if what should be a file is the name of a standard climate."""
    if not isinstance(scatter, str | os.PathLike) or os.path.lexists(scatter):
        return
    try:
        standard_climate(os.fspath(scatter))
    except BadValue:
        return
    raise InputError("this is a standard climate, not a file", "Give it as --climate.", scatter)


def _zone(values: Sequence[float]) -> ScatterTable:
    if len(values) == 6:
        # The zones of DNV-RP-C205 share a location of 0, an a0 of 0.70 and a b0 of 0.07.
        values = [*values[:2], 0.0, 0.70, *values[2:4], 0.07, *values[4:]]
    scale, shape, location, a0, a1, a2, b0, b1, b2 = values
    model = HeightPeriodModel(
        scale=scale, shape=shape, location=location, mean=(a0, a1, a2), std=(b0, b1, b2)
    )
    return zone_climate(model, f"a zone of Weibull scale {scale:g} m and shape {shape:g}")


def refuse_scatter(source: Any) -> None:
    """Say so if the one small file that could not be read is a scatter table."""
    try:
        path, *others = paths_in(source)
        if others or Path(path).stat().st_size >= 2**16:
            return
        data_loaders.read_scatter(path)
    except (BadValue, OSError):
        return
    raise InputError("this is a scatter table, not observations", "Give it as --scatter.", path)
