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
        "The tracks by the height met, with a ring round the highest. Grey positions have none.",
    )
    _add_ships(page, result)
    _add_operation(page, result)
    _add_avoidance(page, result)
    _add_observers(page, result)
    _add_loads(page, result)
    page.section("Notes, and what the data cannot show")
    page.bullets(result.notes)
    page.section("The data")
    spans = {name: (f"{name.title()} (°)", ".2f") for name in ("south", "north", "west", "east")}
    steps = {"degrees": ("Step (°)", ".3g"), "hours": ("Step (h)", ".3g")}
    times = {"variables": "Variables", "first": "From (UTC)", "last": "To"}
    page.table(result.grid, "The grid", times | spans | steps)
    add_account(page, result.account)
    return page


def _in_knots(table: pd.DataFrame, name: str = "speed") -> pd.DataFrame:
    return table.assign(knots=table[name] / KNOT)


def _add_ships(page: Page, result: Encounter) -> None:
    page.section("Time at sea and worst seas")
    ships = result.ships.sort_values("hours_at_sea", ascending=False, kind="stable")
    hours = {"at_sea": "At sea", "with_waves": "With waves", "in_port": "In port", "gap": "In gaps"}
    page.table(
        _in_knots(ships, "mean_speed"),
        "Each ship's time and seas",
        {
            **_SHIP,
            **{f"hours_{name}": (f"{title} (h)", ",.0f") for name, title in hours.items()},
            "false_fixes": ("False fixes", ",d"),
            "distance_km": ("Distance (km)", ",.0f"),
            "knots": ("Speed (kn)", ".1f"),
            "mean_wave_height": ("Mean Hs (m)", ".2f"),
            "highest_wave_height": ("Highest (m)", ".1f"),
        },
    )
    columns: Columns = {
        "wave_height": ("Hs (m)", ".1f"),
        "time": "Time (UTC)",
        "lat": ("Latitude", ".1f"),
        "lon": ("Longitude", ".1f"),
        "wave_period": ("Period (s)", ".1f"),
        "period_kind": "Kind",
        "wind_speed": ("Wind (m/s)", ".0f"),
        "heading": ("Heading (°)", ".0f"),
        "knots": ("Speed (kn)", ".1f"),
    }
    worst = _in_knots(result.worst).sort_values("wave_height", ascending=False, kind="stable")
    page.table(
        worst,
        "Each ship's three highest seas, more than two days apart; a heading of 180° is head sea",
        _SHIP | {name: title for name, title in columns.items() if name in worst},
    )


def _add_operation(page: Page, result: Encounter) -> None:
    page.section("Speed and heading against height")
    page.text(
        "Speed and course are over the ground, and come from the positions. Head and following "
        "seas lie within 45° of the bow and the stern."
    )
    page.figure(
        partial(figures.speed_by_height, result), f"Mean speed in each class of seas. {_AT_MOST}"
    )
    page.figure(partial(figures.heading_by_height, result), "Headings, and the hours behind them.")
    page.table(
        _in_knots(result.by_height),
        "Each ship's speed and headings by class of seas",
        {
            **_SHIP,
            "height_from": ("Hs from (m)", "g"),
            "height_to": ("to", "g"),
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
        "Each track is sailed again at up to six other times of the same season. A ship that "
        "ignores the weather meets as many high seas at those times as it really did, and has a "
        "factor of 1. The factor shows what masters and routers do about each storm. It does not "
        "show the choice of a calmer route or season, since the tracks stay as they are."
    )
    page.text(" ".join(found.sentences()))
    page.figure(partial(figures.avoidance_curve, result), "Seas avoided, against the lower half.")
    page.figure(partial(figures.avoidance_by_ship, result), f"Each ship's factor. {_AT_MOST}")
    page.table(
        found.ships,
        f"Hours in seas above {found.height:.1f} m; a ship with too few storms has no factor",
        {
            **_SHIP,
            "hours_met": ("Met (h)", ",.0f"),
            "hours_expected": ("At other times (h)", ",.0f"),
            **limit_columns("factor", "Factor", ".2f"),
        },
    )


def _add_observers(page: Page, result: Encounter) -> None:
    if not result.observers:
        return
    page.section("The ships' own reports")
    page.text(
        "Each report is set against the hindcast, where that reaches 1.5 m or 5 m/s. Unlike ships "
        "in company, this shows a bias that the whole fleet shares. But the hindcast errs too, and "
        "tends to run low in storms, so its error is counted as the observers'. To correct a study "
        "of the reports for these observers, give it --observers with this run's encounter.json."
    )
    if truth := result.true_observers:
        page.text(
            f"The simulated observers have an error of {truth['error']:.0%}, and biases of "
            f"{truth['bias']:.0%} between ships about a mean of zero."
        )
    for name, found in result.observers.items():
        title = name.replace("_", " ").capitalize()
        page.text(found.sentence())
        page.figure(
            partial(figures.observer_biases, result, name), f"{title}: each ship's bias. {_AT_MOST}"
        )
        page.table(
            found.ships,
            f"{title}: logarithms of report over hindcast, in which 0.1 is about 10%",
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
        "The linear response is worked out at every step, from the height, period, heading and "
        "speed of that step. The 90% range is that of the waves within those seas, and leaves out "
        "the errors of the hindcast and of the transfer function. The standard climate is "
        f"{loads.standard}, for as many hours as each ship has waves. "
        + f"Fatigue {'rests on' if has_damage else 'is not estimable:'} {loads.fatigue_basis}."
    )
    page.figure(
        partial(figures.load_by_ship, result), f"The largest expected {loads.name}. {_AT_MOST}"
    )
    page.figure(partial(figures.fatigue_by_ship, result), f"Fatigue damage used. {_AT_MOST}")
    titles = {
        "largest": "Largest",
        "largest_q05": "90% from",
        "largest_q95": "to",
        "standard_largest": "Standard climate",
    }
    damage: Columns = {"damage": ("Damage", ".2g"), "standard_damage": ("Standard climate", ".2g")}
    page.table(
        ships.assign(**{name: ships[name] * factor for name in titles}),
        f"Each ship's largest expected {loads.name} ({unit}), and its fatigue damage",
        {**_SHIP, "hours": ("Hours", ",.0f"), **titles, **(damage if has_damage else {})},
    )
