"""Check the operating profile against the ship and the reports, and say what was taken."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from analyses.common.notes import Notes
from analyses.common.summaries.rows import numbers_in
from data_loaders.errors import InputError
from data_loaders.observations.table import SHIP_TYPES
from data_loaders.wording import Assumption
from seastate.constants import KNOT
from seastate.loads import Headings, MainDimensions, Operation, Ship, TransferFunction
from seastate.loads.long_term import own_speed

_FASTEST_FROUDE = 0.35
_HIGHER_SHARES, _FEWEST_A_CLASS = (0.5, 0.1, 0.02, 0.004), 20


def with_headings(operation: Operation, reports: pd.DataFrame | None, notes: Notes) -> Operation:
    """Fill in the headings: those met, if the reports give them, else twelve equal ones."""
    headings = operation.headings
    if headings is None and reports is not None and {"course", "wave_direction"} <= set(reports):
        # A ship that lies stopped has no course.
        moving = numbers_in(reports, "speed") != 0
        columns = (
            numbers_in(reports, name) for name in ("course", "wave_direction", "wave_height")
        )
        with notes.attempt("operation.equal_headings", "Headings are taken as equally likely"):
            headings = Headings.met(*(column[moving] for column in columns))
    if reports is not None and operation.avoids and _from_ships(reports):
        text = "The seas met already include avoidance of heavy weather, which now counts twice."
        notes.caution("operation.avoided_twice", text)
    if operation.avoids:
        text = "The random mean still scales the highest seas met, as if avoidance eased with it."
        notes.add("operation.avoidance_scaled", text)
    return replace(operation, headings=headings or Headings.equal())


def with_speeds(operation: Operation, reports: pd.DataFrame, notes: Notes) -> Operation:
    """Fill in the speeds sailed, by height, from seas that were computed along ships' tracks."""
    height, speed = (numbers_in(reports, name) for name in ("wave_height", "speed"))
    known = np.isfinite(height + speed)
    if operation.speed is not None or known.sum() < max(len(reports) / 2, _FEWEST_A_CLASS):
        return operation
    height, speed = height[known], speed[known]
    # Classes that narrow towards the high seas, which decide the load.
    shares = [share for share in _HIGHER_SHARES if share * len(height) >= _FEWEST_A_CLASS]
    classes = pd.DataFrame({"height": height, "speed": speed}).groupby(
        np.searchsorted(np.quantile(height, 1 - np.array(shares)), height)
    )
    notes.add("operation.speeds_sailed", "The speeds are those sailed. For another, add --speed.")
    return replace(operation, speed=dict(classes.mean().round(2).to_numpy().tolist()))


def check_ship(ship: Ship, operation: Operation, height: np.ndarray) -> list[str]:
    """Notes on how the ship is modelled; an unknown convention that matters is refused."""
    if isinstance(ship, MainDimensions):
        return [
            "The bending moment is the closed-form expression of Jensen and Mansour: linear, the "
            "same in hogging and sagging, and an estimate for concept design."
        ]
    if not isinstance(ship, TransferFunction):
        return []
    notes, speed = list(ship.notes), operation.speed_in(height, own_speed(ship))
    if not ship.bow_known:
        if speed.any() or not (operation.headings or Headings.equal()).alike_fore_and_aft:
            raise InputError(
                "The transfer function does not say which heading is head sea, and with this "
                "speed or these headings it matters",
                "Add --head-sea 180 or --head-sea 0.",
            )
        notes.append(
            Assumption(
                "The file does not say which heading is head sea. With these headings and no speed "
                "the loads do not depend on it, but the headings shown are the file's own; see "
                "--head-sea."
            )
        )
    return notes


def check_one_hull(ships: list[Ship]) -> None:
    """Loading conditions share the first one's rule moments, so they must be of one ship."""
    hulls = [(ship.length, ship.breadth) for ship in ships if isinstance(ship, MainDimensions)]
    if hulls and not np.allclose(hulls, hulls[0], rtol=0.1):
        sizes = " and ".join(f"{length:g} × {breadth:g} m" for length, breadth in hulls)
        raise InputError(
            f"A repeated --ship gives the loading conditions of one hull, but these are {sizes}",
            "Run each ship on its own.",
        )


def speed_warning(ship: Ship, operation: Operation, height: np.ndarray) -> list[str]:
    """That the ship is run at speeds which its transfer function does not cover."""
    speed = operation.speed_in(height, own_speed(ship))
    if isinstance(ship, MainDimensions):
        froude = ship.froude_number(speed.max())
        if froude > _FASTEST_FROUDE:
            return [
                f"At a Froude number of {froude:.2f} the closed-form expression is outside the "
                "range of ordinary merchant ships. Use a transfer function for that speed."
            ]
    if not isinstance(ship, TransferFunction):
        return []
    if ship.speed[0] - 0.05 <= speed.min() and speed.max() <= ship.speed[-1] + 0.05:
        return []
    return [
        f"The transfer function is for {_knots(ship.speed)}. At other speeds its nearest "
        "amplitudes are used, and only the rate of cycles changes."
    ]


def describe_ship(ship: Ship) -> str:
    if isinstance(ship, MainDimensions):
        return f"L {ship.length:g} m, B {ship.breadth:g} m, T {ship.draught:g} m, Cb {ship.block:g}"
    return f"transfer function of {ship.name}"


def describe_operation(operation: Operation, ship: Ship) -> str:
    parts = [(operation.headings or Headings.equal()).description]
    if isinstance(operation.speed, Mapping):
        points = sorted(operation.speed.items())
        parts.append(", ".join(f"{v / KNOT:.3g} knots in {h:g} m" for h, v in points))
    elif operation.speed is None and own_speed(ship):
        parts.append(f"{own_speed(ship) / KNOT:.3g} knots, the transfer function's own speed")
    else:
        parts.append(f"{operation.speed / KNOT:.3g} knots" if operation.speed else "zero speed")
    parts.append(f"at sea {operation.at_sea:.0%} of the time")
    if operation.avoidance:
        points = sorted(operation.avoidance.items())
        parts.append("avoids " + ", ".join(f"{share:.0%} of {h:g} m seas" for h, share in points))
    if operation.height_limit < np.inf:
        parts.append(f"never meets seas over {operation.height_limit:g} m")
    return "; ".join(parts if operation.avoids else [*parts, "no avoidance of heavy weather added"])


def _knots(speeds: np.ndarray) -> str:
    return " to ".join(f"{speed / KNOT:.3g}" for speed in np.unique(speeds[[0, -1]])) + " knots"


def _from_ships(table: pd.DataFrame) -> bool:
    typed = "platform_type" in table and table["platform_type"].isin(SHIP_TYPES[:1]).any()
    return bool(typed or ("course" in table and table["course"].notna().any()))
