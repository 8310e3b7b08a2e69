"""Two routes, or two seasons, side by side."""

from dataclasses import astuple, dataclass

import numpy as np
import pandas as pd

from analyses.common.run import recorded
from analyses.result import Result
from analyses.route_climate.result import RouteClimate
from data_loaders.errors import InputError
from data_loaders.observations.table import joint_origin

_ESTIMATES = [
    f"{of}{end}" for of in ("first", "second", "difference") for end in ("", "_low", "_high")
]
_IN_THE_ANSWER = ("mean_wave_height", "wave_height_over_limit", "worst_sea", "largest_wave")


@dataclass(frozen=True, repr=False, eq=False)
class RouteComparison(Result):
    """The result of `analyses.compare_routes`.

    Attributes
    ----------
    first, second : RouteClimate
        The two climates that are compared.
    labels : two str
        What tells the two apart: their names, their seasons, or both.
    table : DataFrame
        Per ``quantity``: its ``title`` and ``unit``, the ``first``, the ``second`` and their
        ``difference`` (first minus second), each with 95% limits, and a ``verdict`` on the first:
        ``higher``, ``lower``, ``no difference shown`` or ``not estimable``. Shares run from 0 to 1.
    """

    first: RouteClimate
    second: RouteClimate
    labels: tuple[str, str]
    table: pd.DataFrame

    @property
    def climates(self) -> dict[str, RouteClimate]:
        """Both, by label."""
        return dict(zip(self.labels, (self.first, self.second), strict=True))

    @property
    def origin(self) -> str | None:
        return joint_origin([self.first.origin, self.second.origin])

    def answer(self) -> list[str]:
        """The main differences, and what bears on them."""
        shown = self.table[self.table["quantity"].isin(_IN_THE_ANSWER)]
        main, *others = (
            _sentence(row) for _, row in (shown if len(shown) else self.table).iterrows()
        )
        sentences = [f"First {self.labels[0]}, then {self.labels[1]}. {main}", *others]
        shared = [caution for caution in self.first.cautions if caution in self.second.cautions]
        for label, climate in self.climates.items():
            own = (caution for caution in climate.cautions if caution not in shared)
            sentences += [f"{caution.removesuffix('.')} ({label})." for caution in own]
        sentences += shared
        return sentences

    def summary(self) -> list[str]:
        extents = [f"Route {each.name}: {each.extent()}" for each in self.climates.values()]
        return [*filter(None, [self.banner]), *extents, *self.answer()]

    def headline(self) -> pd.DataFrame:
        table = self.table.drop(columns="quantity")
        table.loc[table["unit"] == "%", _ESTIMATES] *= 100
        return table


@recorded()
def compare_routes(first: RouteClimate, second: RouteClimate) -> RouteComparison:
    """Compare two routes, or one route in two seasons.

    Parameters
    ----------
    first, second : RouteClimate
        Results of `analyses.route`, with the same limits and the same service life.

    Returns
    -------
    RouteComparison
        Each quantity on both routes and the difference, first minus second, with 95% intervals.
        Heights are in m, wind speeds in m/s, and fractions of time run from 0 to 1.

    Raises
    ------
    InputError
        If the two have different limits or service lives, or no variable in common.

    Notes
    -----
    The interval of a difference comes from a paired jackknife, which leaves each year and each
    group of ships out of both at once. A stormy year, or a ship that reports high, then largely
    cancels, so a difference can be significant although the two intervals overlap. See
    docs/routes.md.

    Examples
    --------
    >>> from analyses import route, simulate_fleet
    >>> wind = simulate_fleet(ships=3, years=2)[["platform", "time", "lat", "lon", "wind_speed"]]
    >>> winter, summer = (route(wind, [(36, 150), (40, 170)], months=m) for m in ("DJF", "JJA"))
    >>> compare_routes(winter, summer).table.loc[0, "difference"].round().item()  # mean wind [m/s]
    3.0
    """
    for name in ("limit", "wind_limit", "life"):
        values = [getattr(each.plan.settings, name) for each in (first, second)]
        if values[0] != values[1]:
            cause = f"The two have different values of {name}, {values[0]:g} and {values[1]:g}"
            raise InputError(cause, "Give both the same.")
    rows = []
    for name, one in first.quantities.items():
        if other := second.quantities.get(name):
            difference = (one.replicates - other.replicates).estimate()
            estimates = (one.estimate, other.estimate, difference)
            rows.append((name, one.title, one.unit, *(x for e in estimates for x in astuple(e))))
    if not rows:
        raise InputError("One corridor has only waves and the other only wind", "Widen --corridor.")
    table = pd.DataFrame(rows, columns=["quantity", "title", "unit", *_ESTIMATES])
    low, high = table["difference_low"], table["difference_high"]
    table["verdict"] = np.select(
        [low.isna(), low > 1e-9, high < -1e-9],
        ["not estimable", "higher", "lower"],
        "no difference shown",
    )
    return RouteComparison(first, second, _labels(first, second), table)


def _labels(first: RouteClimate, second: RouteClimate) -> tuple[str, str]:
    if first.name != second.name and first.season != second.season:
        return f"{first.name}, {first.season}", f"{second.name}, {second.season}"
    if first.name != second.name:
        return first.name, second.name
    if first.season != second.season:
        return first.season, second.season
    return "the first route", "the second route"


def _sentence(row: pd.Series) -> str:
    scale, unit, step = (
        (100, "%", " points") if row["unit"] == "%" else (1, *[" " + row["unit"]] * 2)
    )
    spec = ".2f" if row["quantity"].startswith("mean") else ".1f"
    first, second, difference, low, high = scale * row[["first", "second", *_ESTIMATES[-3:]]]
    opening = f"{row['title']}: {first:{spec}}{unit} against {second:{spec}}{unit}"
    if row["verdict"] == "not estimable":
        return f"{opening}; the interval of the difference is not estimable."
    doubt = (
        ", which is not statistically significant"
        if row["verdict"] == "no difference shown"
        else ""
    )
    return (
        f"{opening}, a difference of {difference:+z{spec}}{step} "
        f"(95% interval {low:+z{spec}} to {high:+z{spec}}){doubt}."
    )
