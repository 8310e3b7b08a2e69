"""The content of ``loads.json`` and of the tables, in SI; docs/loads.md lists the keys."""

from collections.abc import Callable
from dataclasses import asdict

import pandas as pd

from analyses.common.lifetime.levels import Maxima
from analyses.design_loads import Loads
from analyses.design_loads.handover import EXPORT_LAWS
from analyses.design_loads.profile import describe_operation, describe_ship
from analyses.design_loads.rev2_sea import REV2_SEA
from reports.envelope import Json, envelope, with_limits
from reports.pages import sea_extremes
from reports.pages.observers import observers_content
from seastate.loads import MainDimensions, Variable

_TABLES: dict[str, Callable[[Loads], pd.DataFrame]] = {
    "load_exceedance": lambda result: result.curve,
    "load_levels": lambda result: result.levels,
    "load_by_sea_state": lambda result: result.design.by_sea_state,
    "load_by_heading": lambda result: result.design.by_heading,
    "load_by_length": lambda result: result.by_length,
    "load_quantiles": lambda result: result.handover.quantiles(),
    "load_samples": lambda result: result.samples,
}


def content(result: Loads) -> Json:
    """The result as plain values."""
    design, mean, first = result.design, result.random_mean, result.levels.iloc[0]
    reported = result.as_reported or result.lifetime.law
    heights = result.study and result.study.wave_height
    found = {
        "origin": result.climate.origin or ("observed" if result.study else "table"),
        "response": result.ship.name,
        "unit": result.unit,
        "level_1e8": result.level_1e8,
        "level_1e8_low": first["low"],
        "level_1e8_high": first["high"],
        "level_1e8_by": result.level_1e8_by,
        "rev2_sea": _rev2_sea(result.level_1e8_rev2_sea),
        "return_levels": result.levels.iloc[1:],
        "cycles_per_second": result.cells.mean_rate,
        "weibull": result.weibull,
        "rule": result.rule,
        "design_sea_state": {
            "period_kind": result.climate.period_kind,
            **{k: v for k, v in vars(design).items() if not isinstance(v, pd.DataFrame)},
        },
        "lifetime": _maxima(result.lifetime)
        | {
            "paper_cov": result.paper_cov,
            "as_reported": {"mean": reported.mean, "cov": reported.cov},
        },
        "annual": _maxima(result.annual),
        "random_mean": {
            "source": mean.source,
            "description": mean.description,
            "platform": mean.platform,
            "yearly": mean.yearly,
        },
        "observers": observers_content(heights.observers if heights else None),
        "variance": result.variance,
        "simulation": result.simulation,
        "whole_months": result.storm_effect,
        "tail_sensitivity": result.tail_sensitivity,
        "by_length": result.by_length,
        "fatigue": result.fatigue,
        "distributions": _distributions(result),
        "reliability": result.reliability,
        "sea_extremes": result.extremes and sea_extremes.content(result.extremes),
        "basis": _basis(result),
    }
    return envelope(result, found)


def tables(result: Loads | None) -> dict[str, pd.DataFrame | None]:
    """The tables by file name; all None for a study without a ship."""
    return {name: None if result is None else part(result) for name, part in _TABLES.items()}


def _rev2_sea(level: float | None) -> Json | None:
    return None if level is None else {**asdict(REV2_SEA), "level_1e8": level}


def _maxima(maxima: Maxima) -> Json:
    years = {"years": maxima.years, "years_at_sea": maxima.maximum.years}
    return {**years, **with_limits("sigma_mu", maxima.sigma_mu), **maxima.levels.to_dict("index")}


def _law(variable: Variable) -> Json:
    return {"mean": variable.mean, "std": variable.std, **variable.parameters}


def _distributions(result: Loads) -> Json:
    handover, laws = result.handover, {}
    quantiles = handover.quantiles()
    for which in handover.maxima:
        errors, rows = handover.tail_errors(which), quantiles[quantiles["maximum"] == which]
        laws[which] = {
            law: _law(handover.variable(which, law)) | {"tail_error": errors[law]}
            for law in EXPORT_LAWS
        } | {"quantiles": dict(zip(rows["probability"], rows["computed"], strict=True))}
    factor = handover.platform_factor
    return laws | {"platform_factor": factor and {"lognormal": _law(factor)}}


def _basis(result: Loads) -> Json:
    settings = result.settings
    return {
        "climate": result.climate.description,
        "conditions": [
            {"ship": describe_ship(ship), "share": share}
            | (asdict(ship) if isinstance(ship, MainDimensions) else {})
            for ship, share in result.conditions
        ],
        "operation": describe_operation(settings.operation, result.ship),
        "at_sea": settings.operation.at_sea,
        "spectrum": settings.sea.spectrum,
        "spreading": settings.sea.spreading,
        "weighting": "cycles" if settings.by_cycles else "time",
        "seed": settings.seed,
    }
