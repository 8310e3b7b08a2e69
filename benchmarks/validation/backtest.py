"""The annual and the long maximum of real buoys: fitted on half the years, scored on the rest."""

from pathlib import Path

import numpy as np
import pandas as pd

import analyses
import data_loaders
from benchmarks import data_folder
from seastate.constants import TZ_PER_PERIOD

BUOYS = {
    "A": "buoys/A*.txt.gz",
    "B": "buoys/B*.txt.gz",
    "42040": "long-buoys/42040h*",
    "44013": "long-buoys/44013*",
    "46026": "long-buoys/46026h*",
    "46035": "stations/ndbc/46035h*",
    "46240": "long-buoys/46240h*",
}
_HOURS_A_YEAR = 8766
_WAVES = np.linspace(0.05, 60, 1200)


def buoy(folder: Path, name: str) -> pd.DataFrame:
    """One height an hour, with its period."""
    table = data_loaders.load(sorted(folder.glob(BUOYS[name])), platform=name)
    table = table.dropna(subset="wave_height")
    table = table[~table["time"].dt.floor("h").duplicated()]
    return table[["platform", "time", "wave_height", "wave_period", "period_kind"]]


def outcome(table: pd.DataFrame) -> np.ndarray:
    """The probability of each of `_WAVES` being the largest: Rayleigh's waves, hour by hour."""
    high = table.nlargest(2000, "wave_height")
    tz = high["wave_period"] * high["period_kind"].map(TZ_PER_PERIOD).astype(float)
    height = high["wave_height"].to_numpy()
    tz = np.where(tz > 0, tz, 3.55 * np.sqrt(height))
    below = np.exp(-np.exp(-2 * np.outer(_WAVES, 1 / height) ** 2) @ (3600 / tz))
    return np.diff(below, prepend=0)


def halves(years: np.ndarray) -> list[np.ndarray]:
    """The years to fit on: the early, the late, the odd and the even ones."""
    middle = len(years) // 2
    return [years[:middle], years[middle:], years[::2], years[1::2]]


def backtest(table: pd.DataFrame) -> pd.DataFrame:
    """A row per split. The errors are of the forecast's mean, as logarithms."""
    year, rows = table["time"].dt.year, []
    hours = year.value_counts().sort_index()
    for fitted in halves(hours.index[hours > _HOURS_A_YEAR / 12].to_numpy()):
        fit, rest = table[year.isin(fitted)], table[~year.isin(fitted)]
        # A year with gaps is scored as a whole one only if it has nearly all its hours.
        whole = [part for _, part in rest.groupby(year) if len(part) > 0.8 * _HOURS_A_YEAR]
        row = {}
        for name, parts in (("annual", whole), ("long", [rest])):
            if not parts:
                continue
            life = np.mean([len(part) for part in parts]) / _HOURS_A_YEAR
            forecast = analyses.study(fit, life=life, shuffles=19).lifetime.maximum
            met = np.mean([outcome(part) for part in parts], axis=0)
            row[f"{name} error"] = np.log(forecast.random_mean.mean / (met @ _WAVES))
            row[f"{name} error without storms"] = np.log(forecast.sea_states.mean / (met @ _WAVES))
            for level in ("random_mean", "predictive"):
                low, high, top = getattr(forecast, level).ppf([0.05, 0.95, 0.99])
                row[f"{name} outside 90% of {level}"] = met[(low > _WAVES) | (high < _WAVES)].sum()
            row[f"{name} above the predictive 99%"] = met[top < _WAVES].sum()
        rows.append(row)
    return pd.DataFrame(rows)


def main() -> None:
    if (folder := data_folder()) is None:
        print("No real data: the backtest is not run.")
        return
    table = pd.DataFrame({name: backtest(buoy(folder, name)).mean() for name in BUOYS})
    print(table.assign(all=table.mean(axis=1)).round(3).to_string())
