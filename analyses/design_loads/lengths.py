"""The bending moment and its COV for ships of 100 to 400 m."""

import numpy as np
import pandas as pd

from analyses.design_loads.model import LoadModel
from seastate.loads import MainDimensions
from seastate.longterm.lifetime import LEVELS

LENGTHS = range(100, 401, 25)
# A full-bodied cargo ship, for a response that comes with no main dimensions.
STANDARD_HULL = MainDimensions(200, 32, 11, 0.8)


def by_length(hull: MainDimensions, model: LoadModel) -> pd.DataFrame:
    """A row per ``length`` [m] of a ship with the hull's proportions; moments in N·m."""
    rows = []
    for length in LENGTHS:
        ship = hull.scaled_to(length)
        cells, rule = model.respond(ship), ship.rule_values()
        lifetime = model.lifetime(model.response(cells))
        cov = lifetime.estimate("cov")
        rows.append(
            {
                "length": length,
                "level_1e8": model.design_level(cells),
                "rule_hogging": rule.hogging,
                "rule_sagging": rule.sagging,
                "mean": lifetime.law.mean,
                **{f"cov_{level}": lifetime.levels.at[level, "cov"] for level in LEVELS},
                "cov": cov.value,
                "cov_low": cov.low,
                "cov_high": cov.high,
            }
        )
    return pd.DataFrame(rows)


def length_verdict(table: pd.DataFrame) -> str:
    """Whether the COV grows beyond 250 m, as Kawabe and Mano found."""
    short, middle, long = np.interp([100, 250, 400], table["length"], table["cov"])
    change = long - middle
    trend = "grows" if change > 0.003 else "falls" if change < -0.003 else "hardly changes"
    paper = "as in" if trend == "grows" else "whereas it grows in"
    paper += " Kawabe and Mano's study"
    return (
        f"The COV is {short:.1%} at 100 m, {middle:.1%} at 250 m and {long:.1%} at 400 m. Beyond "
        f"250 m it {trend} in this climate, {paper}."
    )
