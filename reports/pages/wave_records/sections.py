"""The sections on many records, freak waves, directions, wind and the reading."""

from collections import Counter
from functools import partial

from analyses.wave_records import Records
from reports.figures import wave_records as figures
from reports.page import P_VALUE, Columns, Page, limit_columns

_COUNT, _SIZE = ",.0f", "#.3g"
_MOST_ROWS = 200
_RECORD_COLUMNS: Columns = {
    "record": "Record",
    "platform": "Platform",
    "time": "Start (UTC)",
    "waves": ("Waves", _COUNT),
    "hmax": ("Hmax (m)", _SIZE),
    "h13": ("H1/3 (m)", _SIZE),
    "hm0": ("Hm0 (m)", _SIZE),
    "tz": ("Tz (s)", _SIZE),
    "tp": ("Tp (s)", _SIZE),
    "doubtful": "Doubtful",
}
_FAULT_COLUMNS: Columns = {
    "gaps": ("Gaps", _COUNT),
    "flagged": ("Flagged samples", _COUNT),
    "spikes": ("Spikes", _COUNT),
    "flat_runs": ("Flat runs", _COUNT),
    "clipped": ("Clipped", _COUNT),
    "unusable": ("Unusable samples", _COUNT),
}


def add_records(page: Page, result: Records) -> None:
    table = result.records
    if len(table) < 2:
        return
    page.section("Sea states")
    page.figure(
        partial(figures.sea_states, result),
        "Wave heights of each record. Any bars are 95% confidence limits.",
    )
    page.figure(partial(figures.periods, result), "Wave periods of each record.")
    columns = {
        n: spec for n, spec in _RECORD_COLUMNS.items() if n in table and table[n].notna().any()
    }
    page.table(table, "The records; records.csv has every column", columns, most_rows=_MOST_ROWS)
    if remarks := Counter(note for notes in result.record_notes.values() for note in notes):
        page.bullets(f"In {n:,} of {len(table):,}: {text}." for text, n in remarks.most_common(12))


def add_freaks(page: Page, result: Records) -> None:
    freaks, settings = result.freaks, result.settings
    if result.waves.empty and freaks.life.empty:
        return
    page.section("Freak waves")
    page.text(
        f"A freak wave is (I) at least {settings.freak_ratio:g} times H1/3, (II) at least twice "
        "as high as the waves before and after it, and (III) has a crest of at least 65% of its "
        "height."
    )
    if len(freaks.found):
        page.table(
            freaks.found,
            "Waves that meet condition I",
            {
                "record": "Record",
                "offset": ("Crest at (s)", ",.1f"),
                "height": ("Height (m)", _SIZE),
                "period": ("Period (s)", _SIZE),
                "ratio": ("H / H1/3", ".2f"),
                "isolated": "II",
                "crested": "III",
                "mended": "Spike repaired",
                "doubtful": "Record doubtful",
            },
            most_rows=_MOST_ROWS,
        )
    if len(freaks.counts):
        page.table(
            freaks.counts,
            f"Expected and observed counts among the {freaks.counts['waves'].iloc[0]:,} waves of "
            "the records that are not doubtful",
            {
                "conditions": "Conditions",
                "theory": "Theory",
                "expected": ("Expected", ".2g"),
                "observed": "Observed",
                "low": ("Lower 95% limit", ".2g"),
                "high": ("Upper 95% limit", ".3g"),
                "p_value": ("p", P_VALUE),
            },
        )
        page.figure(
            partial(figures.height_exceedance, result),
            "Probability of exceedance of wave height, over all records that are not doubtful.",
        )
    with page.folded("Theoretical probabilities"):
        page.table(
            freaks.probabilities,
            f"Probability per wave, with κ = {freaks.kappa:.3f}, κ2 = {freaks.kappa2:.3f} and a "
            f"Stokes shift of {settings.stokes_shift:g}",
            {
                "conditions": "Conditions",
                "chain": ("Frequency in the Markov chain", ".2e"),
                "paper": ("Kimura and Ohta's formula", ".2e"),
            },
        )
    if len(freaks.life):
        page.table(
            freaks.life,
            f"Expected number of freak waves in {settings.life:g} years of {result.climate}, "
            f"{settings.at_sea:.0%} of them at sea",
            {
                "hs_from": ("Hs from (m)", "g"),
                "height_from": ("Freak wave height from (m)", "g"),
                "waves": ("Waves", _COUNT),
                "high": ("I", ",.1f"),
                "isolated": ("I, II", ",.1f"),
                "all_three": ("I, II, III", ",.2f"),
                "chance_all_three": ("Probability of at least one", ".1%"),
            },
        )
    page.note(
        "These theories assume deep water, long crests and a narrow spectrum. A broad-banded "
        "linear sea meets condition I less often than the Rayleigh distribution predicts, and "
        "the rate of all three conditions changes a hundredfold with the Stokes shift. Kimura "
        "and Ohta's formula, as implemented here, does not reproduce the probabilities printed "
        "in their paper, and has not been tuned to them."
    )


def add_directions(page: Page, result: Records) -> None:
    if (found := result.directions) is None:
        return
    page.section("Directions")
    page.text(
        "A direction is measured from the normal to the line of the gauges, and is positive if "
        "the crest reaches the first gauge first. Waves from the two sides of that line look "
        "alike. An invalid wave is delayed by more than any direction explains; an aliased one is "
        "no longer than twice the spacing."
    )
    page.figure(
        partial(figures.directions, result),
        f"Directions in record {found.record}. The area falls short of 1 by the invalid share.",
    )
    page.table(
        found.summary,
        "Directions by record",
        {
            **{n: n.capitalize() for n in ("record", "waves", "invalid", "unpaired", "aliased")},
            **limit_columns("median", "Median (°)", ".1f", bare=True),
            "q25": ("Lower quartile", ".1f"),
            "q75": ("Upper quartile", ".1f"),
            "kappa": ("κ", ".3f"),
            "spacing_ratio": ("D/L", ".2f"),
        },
        most_rows=_MOST_ROWS,
    )


def add_wind(page: Page, result: Records) -> None:
    if (wind := result.wind) is None:
        return
    page.section("Wind and waves")
    page.text(f"The height here is the {wind.basis}.")
    names = {"wind_speed": "Wind speed (m/s)", "height": "Height (m)"}
    page.table(
        wind.variability.replace({"quantity": names}),
        "Variability about the linear trend",
        {"quantity": "", "mean": ("Mean", _SIZE), "rms": ("RMS", _SIZE), "cv": ("COV", ".1%")},
    )
    page.figure(
        partial(figures.wind_law, result),
        "Wave height against wind speed. The fitted relation holds for this site only.",
    )
    if wind.cross.empty:
        return
    page.figure(
        partial(figures.wind_cross_spectrum, result),
        "Coherence, and the phase with its standard error where the coherence is significant.",
    )
    coherent = wind.cross[wind.cross["coherent"]]
    if coherent.empty:
        page.note("No lag is estimable: the coherence is not significant at any period.")
        return
    page.text(
        f"The coherence is significant at {len(coherent)} of {len(wind.cross)} periods; for "
        "unrelated series it would be at one in twenty."
    )
    page.table(
        coherent.nlargest(8, "height"),
        "The strongest coherent periods. A lag is known only up to whole periods",
        {
            "period": ("Period (s)", _COUNT),
            "coherence": ("Coherence", ".2f"),
            "phase": ("Phase (°)", ".0f"),
            "lag": ("Lag (s)", _COUNT),
            "lag_error": ("Standard error (s)", _COUNT),
            "influence_distance": ("Influence distance (m)", _COUNT),
        },
    )


def add_reading(page: Page, result: Records) -> None:
    page.section("Data and quality control")
    if result.notes:
        page.bullets(result.notes)
    with page.folded("Files read, and faults found"):
        if len(result.files):
            page.table(
                result.files,
                "Files read",
                {
                    "file": "File",
                    "format": "Format",
                    "unit": "Unit",
                    "rows_read": ("Rows read", _COUNT),
                    "rows_kept": ("Kept", _COUNT),
                },
                most_rows=_MOST_ROWS,
            )
        if len(result.faults):
            page.table(
                result.faults,
                "Faults in the files",
                {
                    "file": "File",
                    "fault": "Fault",
                    "count": ("Count", _COUNT),
                    "dropped": "Rows dropped",
                    "first_lines": "First lines",
                },
                most_rows=_MOST_ROWS,
            )
        table = result.records
        if "gaps" in table and len(faulty := table[table[list(_FAULT_COLUMNS)].sum(axis=1) > 0]):
            columns = {"record": "Record", **_FAULT_COLUMNS}
            page.table(faulty, "Faults by record", columns, most_rows=_MOST_ROWS)
            page.text(
                "A lone spike is replaced by the curve through its neighbours. Flat runs, short "
                "bursts and flagged samples become gaps, and no wave is built across a gap."
            )
