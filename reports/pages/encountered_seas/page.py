"""The report of the seas met along tracks."""

from functools import partial

import pandas as pd

from analyses.encountered_seas import Encounter
from reports.figures import encountered_seas as figures
from reports.page import Columns, Page, limit_columns
from reports.pages.account import add_account
from seastate.constants import KNOT

_SHIP: Columns = {"platform": "Ship"}
_AT_MOST = f"At most {figures.MOST_SHIPS} ships are drawn."


def report_page(result: Encounter) -> Page:
    page = Page("Encountered seas", subtitle=result.extent(), banner=result.banner)
    page.lead(result.answer())
    page.figure(
        partial(figures.track_map, result),
        "The tracks, coloured by the significant wave height encountered. A ring marks the "
        "highest; grey positions have no wave data.",
    )
    _add_ships(page, result)
    _add_operation(page, result)
    _add_avoidance(page, result)
    _add_observers(page, result)
    _add_loads(page, result)
    page.section("Notes and limitations")
    page.bullets(note for note in result.notes if note not in result.cautions)
    page.section("Data")
    spans = {name: (f"{name.title()} (°)", ".2f") for name in ("south", "north", "west", "east")}
    steps = {"degrees": ("Step (°)", ".3g"), "hours": ("Step (h)", ".3g")}
    times = {"variables": "Variables", "first": "From (UTC)", "last": "To"}
    page.table(result.grid, "Extent and resolution of the hindcast grid", times | spans | steps)
    add_account(page, result.account)
    return page


def _in_knots(table: pd.DataFrame, name: str = "speed") -> pd.DataFrame:
    return table.assign(knots=table[name] / KNOT)


def _add_ships(page: Page, result: Encounter) -> None:
    page.section("Time at sea and highest sea states")
    ships = result.ships.sort_values("hours_at_sea", ascending=False, kind="stable")
    hours = {"at_sea": "At sea", "with_waves": "With waves", "in_port": "In port", "gap": "In gaps"}
    page.table(
        _in_knots(ships, "mean_speed"),
        "Time at sea and sea states encountered, by ship",
        {
            **_SHIP,
            **{f"hours_{name}": (f"{title} (h)", ",.0f") for name, title in hours.items()},
            "false_fixes": ("Rejected positions", ",d"),
            "distance_km": ("Distance (km)", ",.0f"),
            "knots": ("Speed (kn)", ".1f"),
            "mean_wave_height": ("Mean Hs (m)", ".2f"),
            "highest_wave_height": ("Highest Hs (m)", ".1f"),
        },
    )
    columns: Columns = {
        "wave_height": ("Hs (m)", ".1f"),
        "time": "Time (UTC)",
        "lat": ("Latitude", ".1f"),
        "lon": ("Longitude", ".1f"),
        "wave_period": ("Period (s)", ".1f"),
        "period_kind": "Kind of period",
        "wind_speed": ("Wind (m/s)", ".0f"),
        "heading": ("Heading (°)", ".0f"),
        "knots": ("Speed (kn)", ".1f"),
    }
    worst = _in_knots(result.worst).sort_values("wave_height", ascending=False, kind="stable")
    with page.folded("Highest sea states of each ship"):
        page.table(
            worst,
            "Each ship's three highest sea states, more than two days apart. A heading of 180° "
            "is a head sea",
            _SHIP | {name: title for name, title in columns.items() if name in worst},
        )


def _add_operation(page: Page, result: Encounter) -> None:
    page.section("Speed and heading against wave height")
    page.text(
        "Speed and course are over the ground, and come from the positions. Head and following "
        "seas lie within 45° of the bow and the stern."
    )
    page.figure(
        partial(figures.speed_by_height, result),
        f"Mean speed in each class of significant wave height. {_AT_MOST}",
    )
    with page.folded("Headings, and values by ship"):
        page.figure(
            partial(figures.heading_by_height, result),
            "Headings relative to the waves, and the hours on which they are based.",
        )
        page.table(
            _in_knots(result.by_height),
            "Speed and headings by ship and class of significant wave height",
            {
                **_SHIP,
                "height_from": ("Hs from (m)", "g"),
                "height_to": ("To", "g"),
                "hours": ("Hours", ",.0f"),
                "knots": ("Speed (kn)", ".1f"),
                **{name: (name.title(), ".0%") for name in ("head", "beam", "following")},
            },
        )


def _add_avoidance(page: Page, result: Encounter) -> None:
    if (found := result.avoidance) is None:
        return
    page.section("Storm avoidance")
    page.text(
        "Each track is replayed at up to six other times in the same season. A ship that ignores "
        "the weather would meet as many high seas at those times as it really did, and has an "
        "avoidance factor of 1. The factor measures the response of masters and weather routing "
        "to individual storms. It does not include the choice of a calmer route or season, since "
        "the tracks are unchanged."
    )
    page.text(" ".join(found.sentences()))
    page.figure(
        partial(figures.avoidance_curve, result),
        "Avoidance by wave height, relative to the lower half of the sea states.",
    )
    with page.folded("Avoidance by ship"):
        page.figure(
            partial(figures.avoidance_by_ship, result), f"Avoidance factor of each ship. {_AT_MOST}"
        )
        page.table(
            found.ships,
            f"Hours in seas above {found.height:.1f} m; a ship with too few storms has no factor",
            {
                **_SHIP,
                "hours_met": ("Encountered (h)", ",.0f"),
                "hours_expected": ("At other times (h)", ",.0f"),
                **limit_columns("factor", "Factor", ".2f"),
            },
        )


def _add_observers(page: Page, result: Encounter) -> None:
    if not result.observers:
        return
    page.section("Observer error and bias")
    page.text(
        "Each of the ships' own reports is compared with the hindcast, where that reaches 1.5 m "
        "or 5 m/s. Unlike a comparison of ships in company (collocated ships), this reveals a "
        "bias common to the whole fleet. However, the hindcast has its own error and tends to "
        "underestimate storms, and that error is attributed to the observers. To correct a study "
        "of these reports, give it --observers with this run's encounter.json."
    )
    if truth := result.true_observers:
        page.text(
            f"The simulated observers have an error of {truth['error']:.0%}, and biases of "
            f"{truth['bias']:.0%} between ships about a mean of zero."
        )
    for name, found in result.observers.items():
        title = name.replace("_", " ").capitalize()
        page.text(found.sentence())
        with page.folded(f"{title}: error and bias by ship"):
            page.figure(
                partial(figures.observer_biases, result, name),
                f"{title}: each ship's bias. {_AT_MOST}",
            )
            page.table(
                found.ships,
                f"{title}: logarithm of the ratio of report to hindcast (0.1 is about 10%)",
                {
                    **_SHIP,
                    "reports": ("Reports", ",d"),
                    **limit_columns("bias", "Bias", ".2f"),
                    **limit_columns("error", "Error", ".2f"),
                },
            )


def _add_loads(page: Page, result: Encounter) -> None:
    if (loads := result.loads) is None:
        return
    (unit, factor), ships = loads.shown_unit, loads.ships
    has_damage = ships["damage"].notna().any()
    page.section("Load and fatigue")
    page.text(
        "The linear response is computed at every time step from the wave height, period, "
        "heading and speed. The 90% range is that of short-term variability alone (the waves "
        "within the sea states), and excludes errors in the hindcast and the transfer function. "
        f"The standard climate is {loads.standard}, for as many hours as each ship has wave data. "
        + f"Fatigue {'is based on' if has_damage else 'is not estimable:'} {loads.fatigue_basis}."
    )
    with page.folded("Load and fatigue damage against the standard climate"):
        page.figure(
            partial(figures.load_by_ship, result), f"The largest expected {loads.name}. {_AT_MOST}"
        )
        page.figure(
            partial(figures.fatigue_by_ship, result), f"Accumulated fatigue damage. {_AT_MOST}"
        )
    titles = {
        "largest": "Largest",
        "largest_q05": "5% quantile",
        "largest_q95": "95% quantile",
        "standard_largest": "Largest, standard climate",
    }
    damage: Columns = {
        "damage": ("Damage", ".2g"),
        "standard_damage": ("Damage, standard climate", ".2g"),
    }
    page.table(
        ships.assign(**{name: ships[name] * factor for name in titles}),
        f"Each ship's largest expected {loads.name} ({unit}), and its fatigue damage",
        {**_SHIP, "hours": ("Hours", ",.0f"), **titles, **(damage if has_damage else {})},
    )
