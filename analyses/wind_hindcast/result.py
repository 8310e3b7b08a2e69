"""The result of a hindcast."""

from dataclasses import dataclass

import pandas as pd

from analyses.common.notes import Note
from analyses.common.settings.hindcast import METHODS
from analyses.common.wording import counted
from analyses.result import Result
from analyses.wind_hindcast.comparison import Comparison
from data_loaders import Account


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Hindcast(Result):
    """The result of `analyses.hindcast`: waves computed from wind.

    Attributes
    ----------
    table : DataFrame
        An observation table, marked as hindcast. ``wave_height`` is the significant wave height
        [m], and ``wave_period`` the peak period [s]. Its flags are ``restart`` (the first report
        after a gap), ``spin_up`` (the waves still depend on the calm assumed there) and, for the
        growth laws, ``decaying`` (more than the wind can raise).
    method, depth, fetch_description
        What was run; the depth [m] is None for deep water.
    fetch : DataFrame
        ``fetch_km`` for each ``direction``; empty if the fetch is one number.
    gaps : DataFrame
        ``platform``, ``start``, ``end`` and ``hours`` of each gap that restarted the growth.
    left_out : dict
        The number of reports not in the table, by reason.
    comparison : Comparison
        The bias, scatter index and other scores against the waves that the input held.
    spectra, source_terms : DataFrame
        From the spectral method only: a spectrum [m²/Hz] for each row of the table, and the
        terms of the balance [m²/(Hz·s)] by ``frequency`` when the sea is highest.
    storm : DataFrame
        For wind from `storm_wind`: the storm's centre and the pressure [Pa] at each time.
    wind_origin : str or None
        "simulated" or "hindcast" if the input was not measured.
    notes, warnings : list of Note
        What was assumed, and the ranges of validity that the input exceeded.
    """

    table: pd.DataFrame
    method: str
    depth: float | None
    fetch_description: str
    fetch: pd.DataFrame
    gaps: pd.DataFrame
    left_out: dict[str, int]
    comparison: Comparison
    spectra: pd.DataFrame
    source_terms: pd.DataFrame
    storm: pd.DataFrame
    wind_origin: str | None
    notes: list[Note]
    warnings: list[Note]
    account: Account | None

    @property
    def highest(self) -> pd.Series:
        """The row of the highest sea."""
        return self.table.loc[self.table["wave_height"].idxmax()]

    def summary(self) -> list[str]:
        return [*self.answer(), *(f"Warning: {warning}" for warning in self.warnings)]

    def answer(self) -> list[str]:
        """The summary without the warnings."""
        table, top = self.table, self.highest
        platforms = table["platform"].dropna().unique()
        where = f" at {platforms[0]}" if len(platforms) == 1 else ""
        where += f" from {len(platforms):,} platforms" if len(platforms) > 1 else ""
        water = "deep water" if self.depth is None else f"{self.depth:,g} m of water"
        period = f" with a peak period of {top['wave_period']:.1f} s" * pd.notna(top["wave_period"])
        return [
            f"Hindcast waves for {counted(len(table), 'wind report')}{where}, by "
            f"{METHODS[self.method]}, with {self.fetch_description} in {water}.",
            f"The significant height averages {table['wave_height'].mean():.2f} m and reaches "
            f"{top['wave_height']:.2f} m{period} on {top['time']:%Y-%m-%d at %H:%M} UTC. "
            "Swell from elsewhere is not included.",
            self._agreement(),
            *self._breaks(),
        ]

    def headline(self) -> pd.DataFrame | None:
        skill = self.comparison.skill
        shown = ["variable", "pairs", "bias", "rmse", "scatter_index", "correlation"]
        return None if skill.empty else skill[shown]

    def _agreement(self) -> str:
        if self.comparison.skill.empty:
            return "The input holds no waves to compare with, so the error is not estimable here."
        height = self.comparison.skill.iloc[0]
        interval = f" (95%: {height['bias_low']:+.2f} to {height['bias_high']:+.2f})"
        scatter = f", and the scatter index {height['scatter_index']:.0%}"
        return (
            f"Against {height['pairs']:,} {self.wind_origin or 'measured'} heights in the input, "
            f"the bias is {height['bias']:+.2f} m{interval * pd.notna(height['bias_low'])} on a "
            f"mean of {height['measured_mean']:.2f} m{scatter * pd.notna(height['scatter_index'])}."
            + "".join(
                f" The height exceeded 1% of the time is {row.hindcast:.2f} m against "
                f"{row.measured:.2f} m."
                for row in self.comparison.quantiles.query("probability == 0.99").itertuples()
            )
        )

    def _breaks(self) -> list[str]:
        parts = []
        if len(self.gaps):
            parts.append(f"The growth restarts after {counted(len(self.gaps), 'gap')}.")
        if spinning := int(self.table["spin_up"].sum()):
            parts.append(
                f"The flag spin_up marks {counted(spinning, 'report')} "
                f"({spinning / len(self.table):.0%}) soon after a start from calm, whose waves may "
                "be too low."
            )
        if self.left_out:
            reasons = "; ".join(f"{reason} ({count:,})" for reason, count in self.left_out.items())
            parts.append(f"Reports left out: {reasons}.")
        return [" ".join(parts)] if parts else []
