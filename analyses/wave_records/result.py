"""The result of a record analysis, and its answer in words."""

from dataclasses import dataclass, field

import pandas as pd

from analyses.common.notes import Note, cautions_in
from analyses.common.settings.record import RecordSettings
from analyses.common.wording import counted
from analyses.result import Result
from analyses.wave_records.detail import Detail
from analyses.wave_records.directions import Directions
from analyses.wave_records.freaks import Freaks
from analyses.wave_records.wind import WindResponse
from seastate.errors import BadValue

_Z95 = 1.96
_FAULTS = {
    "gaps": "gap",
    "flagged": "flagged sample",
    "spikes": "spike",
    "flat_runs": "flat run",
    "clipped": "clipped peak",
}


@dataclass(repr=False, eq=False, kw_only=True)
class Records(Result):
    """The result of `analyses.record`: sea states, individual waves, directions and freak waves.

    Attributes
    ----------
    records
        A row for each record, window, gauge or measured spectrum, in SI units. With times it is
        an observation table, in which a doubtful record has no ``wave_height``.
    waves
        Every whole wave's height [m] and period [s], under its ``record`` number.
    detail
        One record in full.
    freaks, directions, wind
        The last two are None without two gauges and their spacing, or without a changing wind.
    files, faults
        How the files were read, and the faults of their lines.
    climate
        The name of the scatter table on which ``freaks.life`` is based.
    assumptions, notes
        What the user should check first, and all else that was assumed or is not estimable.
    record_notes
        By record, the clauses of its cell in the column ``notes``.
    """

    records: pd.DataFrame
    waves: pd.DataFrame
    detail: Detail | None
    freaks: Freaks
    directions: Directions | None
    wind: WindResponse | None
    files: pd.DataFrame
    faults: pd.DataFrame
    climate: str
    settings: RecordSettings
    origin: str | None
    assumptions: list[Note]
    notes: list[Note]
    record_notes: dict[int, list[Note]] = field(default_factory=dict)

    @property
    def shown(self) -> pd.Series:
        """The row of the record in ``detail``."""
        if self.detail is None:
            raise BadValue("the result holds no record")
        return self.records.iloc[self.detail.record - 1]

    def headline(self) -> pd.DataFrame:
        return self.records[["record", "time", "waves", "hmax", "h13", "hm0", "tz"]].head(12)

    def summary(self) -> list[str]:
        sentences = [self.banner] if self.origin else []
        if len(self.records):
            sentences += self._one() if len(self.records) == 1 else self._many()
            sentences += [*self._faults(), *self._doubts(), *self._cautions()]
        sentences += [*self._freaks(), *self._directions(), *self._wind(), *self.assumptions]
        return sentences

    @property
    def cautions(self) -> list[str]:
        """The sentences of the summary that qualify the answer."""
        of_records = [*self._doubts(), *self._cautions()] if len(self.records) else []
        return [*of_records, *self.assumptions]

    def _one(self) -> list[str]:
        row = self.shown
        sea = f"Hm0 is {_within(row, 'hm0', 'm')}"
        if pd.notna(row.get("tp")):
            second = row.get("second_peak")
            sea += (
                f", and the spectrum peaks at {row['tp']:.3g} s"
                f"{f' and {second:.3g} s' if pd.notna(second) else ''}"
            )
        if pd.isna(row["h13"]):
            return [f"{sea}."]
        return [
            f"The record holds {row['waves']:,.0f} waves in {row['duration'] / 60:.3g} minutes. "
            f"H1/3 is {_within(row, 'h13', 'm')}, the mean period {_within(row, 'tz', 's')} and "
            f"the highest wave {row['hmax']:.3g} m (± gives 95% sampling limits).",
            f"{sea}.",
        ]

    def _many(self) -> list[str]:
        table = self.records
        sound = table[~table["doubtful"]]
        used, which = sound if len(sound) else table, counted(len(sound), "sound record")
        first, last = table["time"].min(), table["time"].max()
        span = (
            "" if pd.isna(first) else f" from {first:%Y-%m-%d %H:%M} to {last:%Y-%m-%d %H:%M} UTC"
        )
        held = f", with {waves:,.0f} waves" if (waves := table["waves"].sum()) else ""
        sentences = [
            f"There are {len(table):,} records{span}{held}. "
            f"{'' if len(used) == len(table) else f'In the {which}, '}"
            f"Hm0 runs from {used['hm0'].min():.3g} to {used['hm0'].max():.3g} m with a mean of "
            f"{used['hm0'].mean():.3g} m, and the zero-crossing period averages "
            f"{used['tz'].mean():.3g} s."
        ]
        if "hm0_error" in used and used["hm0_error"].notna().any():
            share = _Z95 * (used["hm0_error"] / used["hm0"]).median()
            sentences.append(f"The sampling uncertainty of one record's Hm0 is ±{share:.0%} (95%).")
        if used["h13"].notna().any():
            top = used.loc[used["hmax"].idxmax()]
            sentences.append(
                f"H1/3 averages {used['h13'].mean():.3g} m, and the highest wave is "
                f"{top['hmax']:.3g} m, in record {top['record']}."
            )
        return sentences

    def _faults(self) -> list[str]:
        table = self.records
        totals = {what: int(table[name].sum()) for name, what in _FAULTS.items() if name in table}
        found = [counted(count, what) for what, count in totals.items() if count]
        lines = self.faults[self.faults["dropped"].astype(bool)].groupby("fault", sort=False)
        found += [f"{counted(n, 'row')} dropped ({why})" for why, n in lines["count"].sum().items()]
        if found:
            return [f"Faults: {', '.join(found)}."]
        return (
            ["No gap, spike or flat run was found."] if totals and self.settings.screening else []
        )

    def _doubts(self) -> list[str]:
        doubtful = self.records[self.records["doubtful"]]
        if doubtful.empty:
            return []
        found = (self.record_notes.get(number, ()) for number in doubtful["record"])
        reasons = dict.fromkeys(note for notes in found for note in notes if note.topic == "doubt")
        which = (
            "The record is"
            if len(self.records) == 1
            else f"{counted(len(doubtful), 'record')} {'is' if len(doubtful) == 1 else 'are'}"
        )
        return [f"{which} doubtful, and left out of any study: {'; '.join(reasons)}."]

    def _cautions(self) -> list[str]:
        flawed: dict[Note, list[int]] = {}
        for number in self.records["record"][~self.records["doubtful"]]:
            for note in cautions_in(self.record_notes.get(number, ())):
                flawed.setdefault(note, []).append(number)
        sentences = []
        for note, numbers in flawed.items():
            listed = ", ".join(map(str, numbers[:5])) + " and others" * (len(numbers) > 5)
            sentences.append(f"In record{'s' * (len(numbers) > 1)} {listed}, {note}.")
        return sentences

    def _freaks(self) -> list[str]:
        counts, life, ratio = self.freaks.counts, self.freaks.life, self.settings.freak_ratio
        sentences = []
        if len(counts):
            first, last = counts.iloc[0], counts.iloc[-1]
            where = " in the sound records" if self.records["doubtful"].any() else ""
            sentences.append(
                f"Waves of {ratio:g} times H1/3 or more{where}: {first['observed']:,}, where "
                f"the Rayleigh distribution predicts {_rough(first['expected'])}."
            )
            if first["observed"]:
                sentences[-1] += f" Meeting all three freak-wave conditions: {last['observed']:,}."
        if len(life):
            whole = life.iloc[0]
            sentences.append(
                f"In {self.settings.life:g} years of {self.climate}, a ship meets "
                f"{whole['waves'] / 1e6:.3g} million waves. By theory about "
                f"{_rough(whole['high'])} reach {ratio:g} times H1/3, and "
                f"{_rough(whole['all_three'])} meet all three freak-wave conditions; take that "
                "last as an order of magnitude."
            )
        return sentences

    def _directions(self) -> list[str]:
        if self.directions is None:
            return []
        summary = self.directions.summary
        total = summary[["waves", "valid", "invalid", "unpaired", "aliased"]].sum()
        fates = (
            f"Of {total['waves']:,} waves, {total['invalid']:,} are invalid, "
            f"{total['unpaired']:,} unpaired and {total['aliased']:,} possibly aliased."
        )
        if not total["valid"]:
            return [f"No wave has a valid direction. {fates}"]
        low, middle, high = self.directions.waves["direction"].quantile([0.25, 0.5, 0.75])
        return [
            f"The median direction of single waves is {middle:.0f}° from the normal to the gauges' "
            f"line, with quartiles {low:.0f}° and {high:.0f}°. {fates}",
            *self.directions.cautions,
        ]

    def _wind(self) -> list[str]:
        if self.wind is None or (law := self.wind.law) is None:
            return []
        return [
            f"Wave height varies as wind speed to the power {law.exponent:.2f} ± "
            f"{_Z95 * law.exponent_error:.2f} (correlation {law.correlation:.2f})."
        ]


def _within(row: pd.Series, name: str, unit: str) -> str:
    error = row.get(f"{name}_error")
    # Three figures of the value, and its limits to the same place.
    places = max(2 - int(f"{row[name]:.2e}".partition("e")[2] or 0), 0)
    limits = f" ± {_Z95 * error:.{places}f}" if pd.notna(error) else ""
    return f"{row[name]:.{places}f}{limits} {unit}"


def _rough(value: float) -> str:
    return f"{float(f'{value:.2g}'):,.0f}" if value >= 100 else f"{value:.2g}"
