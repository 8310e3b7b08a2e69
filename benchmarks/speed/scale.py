"""1, 10 and 100 million simulated reports of 5,000 ships, through ``convert`` and ``study``.

``python -m benchmarks.speed.scale [MILLIONS ...]``. The largest needs 6 GB in the temporary folder.
No peer does this, so the answers are checked against sums taken while simulating.
"""

import json
import math
import sys
import tempfile
from itertools import pairwise
from pathlib import Path

from benchmarks.speed._harness import Timing, agree, measure, show, verdict

SHIPS = 5000
_SHIPS_AT_ONCE = 100
_REPORTS_A_YEAR = 1030  # of one ship, a little under what the simulation gives


def simulate(folder, millions):
    """Write a file for each year, so that every ship's record is spread over all the files."""
    import pandas as pd
    import pyarrow.parquet as pq

    from analyses import simulate_fleet
    from data_loaders.observations.saving import to_arrow

    years = millions * 1e6 / SHIPS / _REPORTS_A_YEAR
    end = pd.Timestamp("1976", tz="UTC") + pd.Timedelta(days=365.25 * years)

    def work():
        writers, reports, heights = {}, 0, 0.0
        for first in range(0, SHIPS, _SHIPS_AT_ONCE):
            table = simulate_fleet(_SHIPS_AT_ONCE, math.ceil(years), first_ship=first)
            table = table[table["time"] < end]
            reports, heights = reports + len(table), heights + table["wave_height"].sum()
            for year, rows in table.groupby(table["time"].dt.year):
                arrow = to_arrow(rows)
                if year not in writers:
                    writers[year] = pq.ParquetWriter(f"{folder}/{year}.parquet", arrow.schema)
                writers[year].write_table(arrow)
        for writer in writers.values():
            writer.close()
        return [reports, heights / reports]

    return work


def command(*arguments):
    def work():
        from reports.cli import main

        if status := main(arguments):
            raise SystemExit(status)

    return work


def run(millions: float) -> tuple[int, Timing, Timing]:
    with tempfile.TemporaryDirectory() as scratch:
        files, archive, output = (Path(scratch, name) for name in ("files", "archive", "output"))
        files.mkdir()
        reports, mean = measure(simulate, files, millions).answer
        converting = measure(command, "convert", files, "-o", archive)
        size = sum(path.stat().st_size for path in archive.rglob("*"))
        print(f"{reports:,} simulated reports; the archive takes {size / 1e6:,.0f} MB")
        show(
            "seastate convert", converting, f"{converting.seconds / reports * 1e6:.2f} µs a report"
        )
        studying = measure(command, "study", archive, "-o", output)
        found = json.loads((output / "study.json").read_text())
    agree([found["input"]["reports"], found["input"]["platforms"]], [reports, SHIPS], 0)
    # The quality rules take out a few values.
    agree(found["wave_height"]["mean"], mean, 1e-3)
    show("seastate study, with its report", studying, f"{studying.seconds / reports * 1e6:.2f} µs")
    return reports, converting, studying


def main(sizes: tuple[float, ...] = (1, 10, 100)) -> None:
    runs = [run(millions) for millions in sorted(sizes)]
    peak = max(timing.peak for _, *timings in runs for timing in timings)
    print(f"Peak memory {peak / 1000:.2f} GB{verdict(peak < 4000, 'under 4')}")
    for (fewer, *before), (more, *after) in pairwise(runs):
        growth = sum(t.seconds for t in after) / sum(t.seconds for t in before)
        remark = verdict(growth <= 1.1 * more / fewer, "linear")
        print(f"{more / fewer:.1f} times the reports take {growth:.1f} times as long{remark}")


if __name__ == "__main__":
    main(*([tuple(map(float, sys.argv[1:]))] if sys.argv[1:] else []))
