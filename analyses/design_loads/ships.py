"""A ship's loading conditions, from the ways in which callers give them."""

import os
from collections.abc import Mapping
from os import PathLike
from typing import Any

import numpy as np

import data_loaders
from analyses.common.settings.loads import ShipChoice
from data_loaders.errors import InputError
from data_loaders.options.design import TransferOptions
from data_loaders.options.gathering import refuse
from data_loaders.options.kinds import floats
from seastate.loads import MainDimensions, Ship
from seastate.loads.long_term import Conditions, loading_conditions

ShipSource = Ship | Conditions | tuple[float, float, float, float] | str | PathLike[str]


class NoShip(InputError, TypeError):
    """An argument that describes no ship."""


def conditions_of(given: Mapping[str, Any]) -> list[tuple[Ship, float]]:
    """The ship in each loading condition, with its share of the time."""
    chosen, stated = ShipChoice.from_given(given), TransferOptions.among(given)
    if (chosen.ship is None) == (chosen.rao is None):
        cause = "No ship was given" if chosen.ship is None else "Both --ship and --rao were given"
        raise InputError(cause, "Give --ship L,B,T,CB or --rao FILE.")
    source = chosen.rao if chosen.ship is None else chosen.ship
    is_several = isinstance(source, tuple | list) and not any(map(_is_number, source))
    parts = [_with_share(each) for each in (source if is_several else [source])]
    if chosen.rao is None and not any(_is_file(ship) for ship, _ in parts):
        refuse(given, [TransferOptions], "a --rao file")
    shares = chosen.condition_shares or [share for _, share in parts]
    if len(shares) != len(parts):
        raise InputError(
            f"--condition-shares does not fit {len(parts)} loading conditions",
            "Give one share for each: 0.6,0.4.",
        )
    ships = [
        data_loaders.read_transfer_function(ship, **stated)
        if _is_file(ship, chosen.rao)
        else _ship(ship)
        for ship, _ in parts
    ]
    return loading_conditions(list(zip(ships, shares, strict=True)))


def _is_number(item: Any) -> bool:
    return isinstance(item, int | float | np.number)


def _with_share(item: Any) -> tuple[Any, float]:
    is_pair = isinstance(item, tuple | list) and len(item) == 2 and not _is_number(item[0])
    return (item[0], item[1]) if is_pair else (item, 1.0)


def _is_file(ship: Any, rao: object = None) -> bool:
    """Text that starts with a digit is a ship's dimensions, unless there is such a file."""
    if isinstance(ship, str):
        return rao is not None or not ship.strip()[:1].isdigit() or os.path.isfile(ship)  # noqa: PTH113
    return isinstance(ship, PathLike)


def _ship(given: Any) -> Any:
    if hasattr(given, "amplitude_at"):
        return given
    try:
        dimensions = floats(given, 4)
    except (TypeError, ValueError):
        raise NoShip(
            f"--ship cannot be {given!r:.60}",
            "Give L,B,T,CB, such as 200,32,11,0.8, or a transfer function.",
        ) from None
    return MainDimensions(*dimensions)
