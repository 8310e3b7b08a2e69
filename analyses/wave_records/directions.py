"""The directions of single waves, in each window that has two gauges."""

import cmath
import math
from dataclasses import dataclass, fields

import numpy as np
import pandas as pd

from analyses.common.notes import Note, Notes
from analyses.common.settings.record import RecordSettings
from analyses.wave_records.windows import Window
from data_loaders.errors import InputError
from seastate import records
from seastate.errors import NotEstimable
from seastate.waves import wave_length


@dataclass(frozen=True, kw_only=True, eq=False)
class Directions:
    """Directions in degrees from the normal to the gauges' line, positive towards the second.

    Attributes
    ----------
    waves
        Each wave, under the ``record`` number of the first gauge.
    summary
        For each window: waves by fate, the median with its 95% limits, quartiles, κ and ψ0.
    record, density
        One window, and the narrow-band density [1/degree] for all its waves and for its high ones.
    cautions
        Why the directions may mislead.
    """

    waves: pd.DataFrame
    summary: pd.DataFrame
    record: int
    density: pd.DataFrame
    cautions: list[Note]


def directions_of(
    windows: list[Window], shown: int, settings: RecordSettings, notes: Notes
) -> Directions | None:
    """Directions from the first two gauges; ``shown`` is the number of the record in detail."""
    pairs = [
        (number, window, windows[number])
        for number, window in enumerate(windows, start=1)
        if len(window.source.gauges) > 1 and window.gauge == next(iter(window.source.gauges))
    ]
    if settings.spacing is None:
        if pairs:
            text = "For directions from the first two gauges, add --spacing METRES."
            notes.add("directions.no_spacing", text)
        return None
    if not pairs:
        raise InputError(
            "--spacing needs two gauges in one file, and no file has them",
            "Give a file with two columns of elevations, or leave out --spacing.",
        )
    tables, rows = [], []
    for number, first, second in pairs:
        opening = f"Directions are not estimable in record {number}"
        with notes.attempt("directions.not_estimable", opening):
            waves, correlation = _measure(first, second, settings.spacing, settings)
            tables.append(waves.assign(record=number))
            summed = _summary(waves, correlation, settings.spacing, settings)
            rows.append({"record": number, **summed})
    if not rows:
        return None
    summary = pd.DataFrame(rows)
    chosen = rows[max(int(np.searchsorted(summary["record"], shown, "right")) - 1, 0)]
    return Directions(
        waves=pd.concat(tables, ignore_index=True),
        summary=summary,
        record=int(chosen["record"]),
        density=_law(chosen),
        cautions=_cautions(summary, settings),
    )


def _measure(
    first: Window, second: Window, spacing: float, settings: RecordSettings
) -> tuple[pd.DataFrame, complex]:
    dt = first.source.dt
    one, two = first.elevation(settings), second.elevation(settings)
    if settings.band:
        one, two = (records.band_pass(x, dt, *settings.band) for x in (one, two))
    found = records.wave_directions(one, two, dt, spacing, depth=settings.depth)
    waves = pd.DataFrame({field.name: getattr(found, field.name) for field in fields(found)})
    waves = waves[first.holds(found.time)].rename(columns={"time": "offset"})
    if waves.empty:
        raise NotEstimable("the second gauge holds no whole wave")
    waves["offset"] += first.clock
    return waves, records.measured_correlation(one[first.core], two[first.core])


def _summary(
    waves: pd.DataFrame, correlation: complex, spacing: float, settings: RecordSettings
) -> dict[str, float]:
    valid = waves["direction"].dropna()
    # The median's limits are the order statistics 1.96 binomial standard deviations away.
    reach = min(0.98 / math.sqrt(max(len(valid), 1)), 0.5)
    shares = {"median": 0.5, "low": 0.5 - reach, "high": 0.5 + reach, "q25": 0.25, "q75": 0.75}
    length = float(wave_length(2 * np.pi / waves["period"].mean(), settings.depth))
    return {
        "waves": len(waves),
        "valid": len(valid),
        "invalid": int(waves["invalid"].sum()),
        "unpaired": int((~waves["paired"]).sum()),
        "aliased": int(waves["aliased"].sum()),
        **{name: float(valid.quantile(share)) for name, share in shares.items()},
        "kappa": abs(correlation),
        "mean_phase": cmath.phase(correlation),
        "spacing_ratio": spacing / length,
    }


def _law(row: dict[str, float]) -> pd.DataFrame:
    degrees = np.linspace(-90, 90, 721)
    law = (np.radians(degrees), row["spacing_ratio"], min(row["kappa"], 0.9999), row["mean_phase"])
    amplitude = records.mean_of_highest(3) / 2
    return pd.DataFrame(
        {
            "direction": degrees,
            "all_waves": np.radians(records.direction_density(*law)),
            "significant_wave": np.radians(
                records.direction_density(*law, amplitudes=(amplitude, amplitude))
            ),
        }
    )


def _cautions(summary: pd.DataFrame, settings: RecordSettings) -> list[Note]:
    total = summary[["waves", "invalid", "aliased"]].sum()
    notes = Notes()
    if total["aliased"] > 0.1 * total["waves"]:
        notes.caution(
            "directions.aliased",
            f"{total['aliased'] / total['waves']:.0%} of the waves are no longer than twice the "
            "spacing, so their directions may be aliased. The gauges should stand about a tenth "
            "of a wavelength apart.",
        )
    if total["invalid"] > 0.25 * total["waves"]:
        notes.caution(
            "directions.invalid",
            f"{total['invalid'] / total['waves']:.0%} of the waves are invalid, and the median of "
            "the rest is biased. The waves may run along the line of the gauges, or --spacing or "
            "--depth may be wrong.",
        )
    if not (settings.band or notes):
        notes.caution(
            "directions.broad_spectrum",
            "A broad spectrum biases single-wave directions away from zero, by some 6° at 30°. "
            "Add --band LOW,HIGH (Hz) about the peak to remove that.",
        )
    return list(notes)
