"""From passages and a grid to the seas met, and all that follows from them."""

import numpy as np
import pandas as pd

from analyses.common.notes import Notes, Severity, cautions_in
from analyses.common.partitions.mapping import slices
from analyses.common.reading_notes import reading_notes
from analyses.common.settings.encounter import EncounterSettings
from analyses.common.wording import listed
from analyses.encountered_seas import ships
from analyses.encountered_seas.avoidance import measure_avoidance
from analyses.encountered_seas.loads import Hull, ship_loads
from analyses.encountered_seas.observers import LOWEST, own_reports
from analyses.encountered_seas.order import GridOrder
from analyses.encountered_seas.passages import Passages, seconds_in
from analyses.encountered_seas.result import Encounter
from analyses.encountered_seas.sampling import sample_grid
from analyses.result import Progress
from data_loaders import Grid, InputError, mark_origin
from data_loaders.observations.table import COLUMNS, labels, origins_in

_HINDCAST = (
    "A hindcast has errors of its own, and tends to run low in storms and near coasts. Check its "
    "highest seas against a buoy or an altimeter before you design on them."
)
_MISSING = {
    "outside_period": "outside the grid's times",
    "outside_area": "outside its area",
    "land_or_ice": "on its land or ice",
}


def encounter_of(
    passages: Passages, grid: Grid, hull: Hull | None, chosen: EncounterSettings, progress: Progress
) -> Encounter:
    """Match the passages with the grid, and work out avoidance, observers and loads.

    Parameters
    ----------
    passages : Passages
        The ships' positions at even steps.
    grid : Grid
        The hindcast.
    hull : Hull or None
        The ship whose loads are wanted, if any.
    chosen : EncounterSettings
        The step [h], and the height of high seas [m].

    Returns
    -------
    Encounter
        In SI units, with times at sea in hours.
    """
    table = _seas_met(passages, grid, chosen, progress)
    notes, missing = Notes(reading_notes(passages.account)), _missing(table, grid)
    why = listed(
        [f"{missing[name]:,} {words}" for name, words in _MISSING.items() if missing[name]]
    )
    if (share := sum(missing.values()) / len(table)) == 1:
        raise InputError(
            f"no position of the tracks has a wave height: {why}",
            f"Give a grid of {GridOrder.of(passages).extent()}.",
        )
    if share:
        text = f"{share:.1%} of the positions have no wave height: {why}."
        notes.add(
            "grid.missing", text, severity=Severity.CAUTION if share > 0.02 else Severity.REMARK
        )
    notes.caution("grid.assumed", *grid.cautions)
    notes.caution("origin.hindcast", _HINDCAST * (grid.origin == "hindcast"))
    notes.add("tracks.left_out", passages.losses())
    notes.caution("tracks.shared_name", passages.doubts())
    layers = grid.describe()
    has_heights = ["wave_height" in layer.fields for layer in grid.layers]
    if (hours := layers.loc[has_heights, "hours"].max()) > 6:
        notes.caution(
            "grid.sparse",
            f"The grid has wave heights only every {hours:g} hours, so the peaks of storms are "
            "missed and the highest seas and loads come out low. Use 3-hourly or hourly fields.",
        )
    if lacking := [n for n in ("wave_period", "wave_direction", "wind_speed") if n not in table]:
        notes.add(
            "grid.lacks",
            f"The grid has no {' or '.join(lacking).replace('_', ' ')} under a known name. If it "
            f"has one under another, add --grid-variable {lacking[0]}=NAME.",
        )

    progress("Summing up each ship")
    parts = [
        (ships.totals(part, chosen.step), ships.worst_seas(part), ships.sums_by_height(part))
        for part in slices(table)
    ]
    totals, worst, sums = (pd.concat(each, ignore_index=True) for each in zip(*parts, strict=True))
    by_height = ships.by_height(sums, chosen.step)
    by_height.insert(0, "platform", table["platform"].cat.categories[sums["platform"]])
    fleet = ships.by_height(sums.groupby("class", as_index=False).sum(), chosen.step)

    avoidance = loads = None
    with notes.attempt(
        "avoidance.not_estimable", "Storm avoidance is not estimable", Severity.CAUTION
    ):
        avoidance = measure_avoidance(table, grid, chosen, notes, progress)
    observers = {}
    for name in (name for name in LOWEST if f"reported_{name}" in table):
        opening = f"The ships' own {name.replace('_', ' ')}s cannot be compared"
        with notes.attempt(f"observers.{name}_not_estimable", opening):
            observers[name] = own_reports(table, name, notes)
    if unused := passages.counts["reports"] - passages.counts["reports_kept"]:
        text = "are in port, have no usable position, or are not the nearest to a step"
        notes.add("observers.left_out", f"Of the ships' own reports, {unused:,} {text}.")
    if hull:
        progress("Working out each ship's load")
        with notes.attempt("loads.not_estimable", "The loads are not estimable", Severity.CAUTION):
            loads = ship_loads(table, hull, chosen.step, notes)
    tracks = passages.ships.drop(columns=["hours_sailed", "steps"])
    return Encounter(
        settings=chosen,
        table=table,
        counts={**passages.counts, "positions": len(table), **missing},
        grid=layers,
        ships=totals.astype({"platform": str}).merge(tracks, "right", "platform"),
        worst=worst.astype({"platform": str}),
        by_height=by_height,
        fleet_by_height=fleet,
        avoidance=avoidance,
        observers=observers,
        loads=loads,
        cautions=cautions_in(notes.ordered()),
        notes=notes.ordered(),
        account=passages.account,
        origin=table.attrs["origin"],
        true_observers=passages.attrs.get("true_observers"),
    )


def _seas_met(
    passages: Passages, grid: Grid, chosen: EncounterSettings, progress: Progress
) -> pd.DataFrame:
    steps = passages.table
    positions = seconds_in(steps), steps["lat"].to_numpy(), steps["lon"].to_numpy()
    seas = sample_grid(grid, *positions, scheduler=chosen.scheduler, progress=progress)
    columns = {name: each.array for part in (steps, seas) for name, each in part.items()}
    columns["platform_type"] = labels("platform_type", np.zeros(len(steps), np.int8))
    names = sorted(
        columns, key=lambda name: COLUMNS.index(name) if name in COLUMNS else len(COLUMNS)
    )
    table = pd.DataFrame({name: columns[name] for name in names}, copy=False)
    is_made_up = "simulated" in {grid.origin, *origins_in(passages.attrs["origin"])}
    return mark_origin(table, "simulated" if is_made_up else "hindcast")


def _missing(table: pd.DataFrame, grid: Grid) -> dict[str, int]:
    """The positions without a wave height, by the keys of `_MISSING`."""
    found = np.zeros(3, np.int64)
    for part in slices(table[["platform", "time", "lat", "lon", "wave_height"]]):
        rows = part[part["wave_height"].isna()]
        in_time = grid.has_times(seconds_in(rows))
        in_area = grid.has_places(rows["lat"].to_numpy(), rows["lon"].to_numpy())
        found += np.bincount(in_time * (1 + in_area), minlength=3)
    return dict(zip(_MISSING, found.tolist(), strict=True))
