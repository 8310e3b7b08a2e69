"""The ships' own reports against the hindcast."""

import math
from dataclasses import astuple, dataclass

import numpy as np
import pandas as pd

from analyses.common.notes import Notes
from analyses.common.wording import counted, with_interval
from analyses.encountered_seas.passages import seconds_in
from seastate.constants import DAY
from seastate.encounter.reference import compare_with_reference
from seastate.errors import NotEstimable
from seastate.longterm.coded import CodedValues
from seastate.longterm.interval import Estimate

# In less, rounding is most of a report, and a ratio says little.
LOWEST = {"wave_height": 1.5, "wind_speed": 5.0}
# A report that is off by more than this factor is mistyped, or a calm written for a blank.
_GROSS = 5
_CODING = {"wave_height": CodedValues.of_heights, "wind_speed": CodedValues.of_speeds}


@dataclass(frozen=True, eq=False)
class OwnReports:
    """One variable's reports, each the hindcast times exp(bias + error).

    Attributes
    ----------
    common_bias : Estimate
        The mean of the ships' biases, which ships in company cannot show.
    bias : Estimate
        The standard deviation of the persistent biases between ships; NaN under 5 ships.
    error : Estimate
        The standard deviation of one report, less rounding. It holds the hindcast's error too.
    ships : DataFrame
        By ``platform``: its ``reports``, and its own ``bias`` and ``error`` with 95% limits.
    """

    variable: str
    reports: int
    common_bias: Estimate
    bias: Estimate
    error: Estimate
    ships: pd.DataFrame

    def sentence(self) -> str:
        ratio = Estimate(*map(math.exp, astuple(self.common_bias)))
        spread = f"{with_interval(self.bias, '.1%')} between ships' biases, and "
        return (
            f"In {counted(self.reports, 'report')}, the ships' own "
            f"{self.variable.replace('_', ' ')}s are {with_interval(ratio, '.2f')} times the "
            f"hindcast's. The standard deviation is {spread * (not math.isnan(self.bias.value))}"
            f"{with_interval(self.error, '.1%')} for the error of one report."
        )


def own_reports(table: pd.DataFrame, variable: str, notes: Notes) -> OwnReports:
    """Compare the ships' own reports of one variable with the hindcast.

    Parameters
    ----------
    table : DataFrame
        The seas met, with the ``reported_*`` columns.
    variable : str
        ``wave_height`` [m] or ``wind_speed`` [m/s].

    Returns
    -------
    OwnReports
        Biases and errors, as natural logarithms of report over hindcast [-].

    Raises
    ------
    NotEstimable
        If no ship has enough reports.
    """
    reported = table[f"reported_{variable}"].to_numpy()
    if variable not in table:
        raise NotEstimable("the grid has none")
    # Chosen by the hindcast: choosing by the report would pick the reports that err upwards.
    compared = (table[variable].to_numpy() >= LOWEST[variable]) & ~np.isnan(reported)
    rows = table.loc[compared, ["platform", "time", variable]].assign(reported=reported[compared])
    rows = rows[(rows["reported"] / rows[variable]).between(1 / _GROSS, _GROSS)]
    if rows.empty:
        raise NotEstimable(
            f"no report is within {_GROSS} times a hindcast of {LOWEST[variable]:g} or more"
        )
    if gross := int(compared.sum()) - len(rows):
        text = f"{counted(gross, 'report')} of {variable.replace('_', ' ')} over {_GROSS} times off"
        notes.add("observers.gross_errors", f"Left out of the comparison as gross errors: {text}.")
    values, coded = rows["reported"].to_numpy(), _CODING[variable](reported)
    week, names = seconds_in(rows) // (7 * DAY), table["platform"].cat.categories
    found = compare_with_reference(
        rows["platform"].array.codes.astype(np.int64),
        week - week.min(),
        np.log(values / rows[variable].to_numpy()),
        coded.rounding_variance[coded.interval_of(values)],
        len(names),
    )
    ships = pd.DataFrame({"platform": names, "reports": found.reports})
    for name, parts in (("bias", found.bias), ("error", found.error)):
        ships[[name, f"{name}_low", f"{name}_high"]] = parts.T
    used = int(ships.loc[ships["bias"].notna(), "reports"].sum())
    sizes = found.common_bias, found.bias_spread, found.pooled_error
    return OwnReports(variable, used, *sizes, ships[ships["reports"] > 0].reset_index(drop=True))
