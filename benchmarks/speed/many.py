"""``seastate study`` of 2,000 small files, and of 20,000 ships that are all compared."""

import tempfile
from pathlib import Path

from benchmarks.peers import ROOT
from benchmarks.speed._harness import measure, show, verdict
from benchmarks.speed.release import command, compile_source

NARROW = ["time", "wave_height", "wind_speed"]
CASES = {
    "2,000 files of 20 reports and 3 columns": "narrow",
    "2,000 files of 20 reports and 13 columns": "wide",
    "20,000 ships": "ships.csv",
}


def simulate(folder):
    import analyses
    import data_loaders

    def work():
        for kind in ("narrow", "wide"):
            Path(folder, kind).mkdir()
        for name, rows in analyses.simulate_fleet(2000, 1).groupby("platform", observed=True):
            rows.head(20).to_csv(f"{folder}/wide/{name}.csv", index=False)
            rows.head(20)[NARROW].to_csv(f"{folder}/narrow/{name}.csv", index=False)
        # Each simulated ship becomes 40, which take turns of three days.
        fleet = analyses.simulate_fleet(500, 3)
        turn = (fleet["time"].dt.day_of_year // 3 % 40).astype(str)
        fleet["platform"] = fleet["platform"].astype(str) + "-" + turn
        data_loaders.save(fleet.sort_values(["platform", "time"]), f"{folder}/ships.csv")

    return work


def main() -> None:
    compile_source(ROOT)
    with tempfile.TemporaryDirectory() as folder:
        measure(simulate, folder)
        for name, path in CASES.items():
            timing = measure(
                command, ROOT, ["study", f"{folder}/{path}"], "input.reports", repeats=2
            )
            print(f"{name}: {timing.answer:,} simulated reports")
            show("with the report", timing, verdict(timing.seconds < 10, "under 10 s"))


if __name__ == "__main__":
    main()
