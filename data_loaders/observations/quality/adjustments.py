"""Changes to the values, made only when the user asks."""

import numpy as np

from data_loaders.errors import InputError
from data_loaders.observations.batch import Batch
from data_loaders.observations.quality.series import column
from data_loaders.options import ReadingOptions
from data_loaders.wording import Assumption


def adjust(batch: Batch, options: ReadingOptions) -> None:
    """Reduce the wind to 10 m and calibrate. Called after `clean`, and also without it."""
    if options.anemometer_height is not None:
        _reduce_wind(batch, options.anemometer_height)
    for name, coefficients in options.calibration.items():
        _calibrate(batch, name, *coefficients)


def _reduce_wind(batch: Batch, height: float) -> None:
    from seastate.hindcast import reduce_to_10m

    if "wind_speed" not in batch.rows:
        batch.notes.append("There is no wind speed, so --anemometer-height was not applied.")
        return
    measured = column(batch, "wind_speed")
    # The profile is solved by iteration, and a column holds few different speeds.
    speeds = np.unique(measured[np.isfinite(measured)])
    reduced = np.append(reduce_to_10m(speeds, height), np.nan)[np.searchsorted(speeds, measured)]
    if "wind_method" in batch.rows:
        estimated = np.asarray(batch.rows["wind_method"] == "estimated") & ~np.isnan(measured)
        reduced = np.where(estimated, measured, reduced)
        if estimated.any():
            batch.notes.append(
                Assumption(
                    "Estimated winds, such as Beaufort forces, come from no anemometer, so "
                    "--anemometer-height was not applied to them."
                )
            )
    batch.drop_values("wind_speed", np.isnan(reduced) & ~np.isnan(measured), "fits no wind profile")
    batch.rows["wind_speed"] = reduced
    batch.notes.append(
        f"Wind speeds were brought from {height:g} m to 10 m by the neutral logarithmic "
        "profile over the sea."
    )


def _calibrate(batch: Batch, name: str, offset: float, factor: float, power: float) -> None:
    formula = f"{offset:g} + {factor:g} x" + (f"^{power:g}" if power != 1 else "")
    if factor <= 0 or not 0 < power <= 4:
        raise InputError(
            f"the calibration of {name}, {formula}, must rise with x, at a power of at most 4",
            f"Give A,B or A,B,C for A + B x^C, such as --calibrate {name}=0,1.06.",
        )
    if name not in batch.rows:
        batch.notes.append(f"There is no {name}, so its calibration was not applied.")
        return
    values = column(batch, name)
    # An intercept would turn a flat sea or a calm into a rough one.
    calibrated = np.where(
        values > 0, np.maximum(offset + factor * np.abs(values) ** power, 0), values
    )
    batch.rows[name] = calibrated
    batch.notes.append(
        f"Every {name} x above zero was replaced by {formula}, with the coefficients given."
    )
