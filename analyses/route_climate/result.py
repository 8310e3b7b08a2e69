"""A route's climate, and its answer in words."""

from collections import Counter
from dataclasses import astuple, dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from analyses.climate_study import Study
from analyses.climate_study.answer import largest_wave_sentence, observer_sentences
from analyses.climate_study.lifetime import Lifetime
from analyses.climate_study.result import why_no_lifetime
from analyses.common.months import months_text
from analyses.common.notes import Note
from analyses.common.wording import counted, listed, with_interval
from analyses.result import Result
from analyses.route_climate.long_term import largest_wave
from analyses.route_climate.plan import RoutePlan
from analyses.route_climate.replicates import Replicates
from analyses.route_climate.variable import RouteVariable
from analyses.route_climate.voyage import Voyage
from seastate.constants import HOUR, KNOT
from seastate.loads.climates import ScatterTable
from seastate.longterm.interval import Estimate


@dataclass(frozen=True, eq=False)
class Quantity:
    """One figure that routes are compared by. A share has the unit ``%``, and runs from 0 to 1."""

    title: str
    unit: str
    estimate: Estimate
    replicates: Replicates


@dataclass(frozen=True, repr=False, eq=False)
class RouteClimate(Result):
    """The result of `analyses.route`. A part that is not estimable is None, and ``notes`` say why.

    Attributes
    ----------
    plan : RoutePlan
        The route, its settings, and the time [hours] spent in each stretch.
    wave_height, wind_speed : RouteVariable or None
        Time-weighted means [m, m/s], exceedance and directions: overall, by stretch and by month.
    voyage : Voyage or None
        The distribution of the highest significant wave height [m] of one voyage.
    study : Study
        The study of the reports in the corridor. Its ``scatter`` and ``lifetime`` are weighted by
        time; its other parts, the variance components among them, weight all reports equally.
    counts : Counter
        The table's ``reports``: those ``used``, and the rest by reason.
    gaps : DataFrame
        Per ``variable``, each run of stretches that lacks the same ``months``.
    positions : DataFrame
        The number of ``reports`` used at each tenth of a degree of ``lat`` and ``lon``.
    cautions, notes : list of Note
        The notes that bear directly on the result, and all notes.
    """

    plan: RoutePlan
    wave_height: RouteVariable | None
    wind_speed: RouteVariable | None
    voyage: Voyage | None
    study: Study
    counts: Counter[str]
    gaps: pd.DataFrame
    positions: pd.DataFrame
    cautions: list[Note]
    notes: list[Note]

    @property
    def name(self) -> str:
        return self.plan.route.name

    @property
    def season(self) -> str:
        return months_text(self.plan.months)

    @property
    def origin(self) -> str | None:
        return self.study.origin

    @property
    def distance_km(self) -> float:
        return self.plan.route.length / 1000

    @property
    def hours(self) -> float:
        """The time that one voyage takes."""
        return float(self.plan.hours.sum())

    @property
    def speed_knots(self) -> float:
        """The mean speed."""
        return self.plan.route.length / (self.hours * HOUR) / KNOT

    @property
    def mean_wave_height(self) -> float:
        """Over the voyage's time [m]; NaN without heights."""
        return self.wave_height.mean.value if self.wave_height else np.nan

    @property
    def variables(self) -> list[RouteVariable]:
        """Wave height and wind speed, where present."""
        return [each for each in (self.wave_height, self.wind_speed) if each is not None]

    @property
    def lifetime(self) -> Lifetime | None:
        """The largest wave of a service life spent on this route."""
        return self.study.lifetime

    @property
    def hme(self) -> pd.DataFrame | None:
        """H_me by period class, as in a study. Its COV is that of the unweighted groups."""
        return self.study.scatter.hme if self.study.scatter else None

    @property
    def scatter(self) -> pd.DataFrame | None:
        """Shares of time by the middles of the classes: height [m] down, and Tz [s] across."""
        if self.study.scatter is None:
            return None
        cells = self.study.scatter.pooled
        middles = {x: (cells[f"{x}_from"] + cells[f"{x}_to"]) / 2 for x in ("height", "period")}
        cells = pd.DataFrame(middles | {"share": cells["count"] / cells["count"].sum()})
        return cells.pivot_table("share", "height", "period", "sum", fill_value=0)

    @property
    def scatter_table(self) -> ScatterTable | None:
        """`scatter` as `analyses.loads` takes it."""
        if (table := self.scatter) is None:
            return None
        return ScatterTable(
            height=table.index.to_numpy(float),
            period=table.columns.to_numpy(float),
            counts=table.to_numpy(float),
            period_kind="tz",
            name=self.name,
            origin=self.origin or "",
        )

    @property
    def stretches(self) -> pd.DataFrame:
        """A row per stretch: its position and hours, and each variable's reports and mean."""
        table = self.plan.stretches()
        for each in self.variables:
            table = table.join(each.by_stretch.drop(columns="stretch").add_prefix(f"{each.name}_"))
        return table

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        """The main figures, by name."""
        found = {}
        for each in self.variables:
            title, limit = each.title.lower(), f"{each.limit:g} {each.unit}"
            found[f"mean_{each.name}"] = Quantity(
                f"Mean {title}", each.unit, each.mean, each.means[0]
            )
            found[f"{each.name}_over_limit"] = Quantity(
                f"Time with {title} over {limit}", "%", each.over, each.means[1]
            )
        if (voyage := self.voyage) and (heights := self.wave_height):
            found["worst_sea"] = Quantity(
                "Worst sea of a voyage", "m", voyage.mean, voyage.worst[0]
            )
            found["worst_sea_one_in_ten"] = Quantity(
                "Worst sea of one voyage in ten", "m", voyage.one_in_ten, voyage.worst[1]
            )
            found["voyages_over_limit"] = Quantity(
                f"Voyages that meet over {heights.limit:g} m", "%", voyage.over_limit, voyage.chance
            )
            if life := self.lifetime:
                found["largest_wave"] = Quantity(
                    f"Largest wave of {life.years:g} years",
                    "m",
                    life.mean("forristall"),
                    largest_wave(heights, life),
                )
        return found

    def extent(self) -> str:
        """The voyage and its reports in one sentence."""
        data = self.study.input
        time = f"{self.hours / 24:.1f} days" if self.hours > 48 else f"{self.hours:.1f} hours"
        return (
            f"{self.distance_km:,.0f} km, {time} at {self.speed_knots:.3g} knots, {self.season}. "
            f"Within {self.plan.settings.corridor_km / 2:g} km of it: "
            f"{counted(data.reports, 'report')} from {counted(data.platforms, 'platform')}, "
            f"{data.first:%Y-%m-%d} to {data.last:%Y-%m-%d}."
        )

    def answer(self) -> list[str]:
        """The sea that a ship meets on this route."""
        sentences = [
            f"{each.title} averages {with_interval(each.mean, '.2f', ' ' + each.unit)}, and is "
            f"over {each.limit:g} {each.unit} for {_share_text(each.over)} of the time."
            for each in self.variables
        ]
        if self.voyage:
            sentences.append(
                f"The worst sea of a voyage averages {with_interval(self.voyage.mean, '.1f', ' m')}"
                f", and one voyage in ten meets over {self.voyage.one_in_ten.value:.1f} m."
            )
        return [*sentences, *self._lifetime_sentences(), *self.cautions]

    def _lifetime_sentences(self) -> list[str]:
        if (life := self.lifetime) is None:
            return [why_no_lifetime(self.study)]
        answer = largest_wave_sentence(life)
        answer += (
            f" By the Rayleigh distribution it averages {life.mean(life.fullest).value:.1f} m."
        )
        terms = {"ships": "platform", "years": "year"}
        if missing := [who for who, term in terms.items() if life.terms.sigmas[term] is None]:
            answer += (
                f" These data cannot show how {listed(missing)} differ, which would add to the COV."
            )
        return [answer, *observer_sentences(life)]

    def summary(self) -> list[str]:
        return [*filter(None, [self.banner]), f"Route {self.name}: {self.extent()}", *self.answer()]

    def headline(self) -> pd.DataFrame:
        rows = [(q.title, q.unit, *astuple(q.estimate)) for q in self.quantities.values()]
        table = pd.DataFrame(rows, columns=["quantity", "unit", "value", "low", "high"])
        table.loc[table["unit"] == "%", ["value", "low", "high"]] *= 100
        return table


def _share_text(share: Estimate) -> str:
    if np.isnan(share.low):
        return f"{share.value:.1%}"
    return f"{share.value:.1%} ({share.low:.1%} to {share.high:.1%})"
