"""``seastate study`` of 2,000 small files, and of 20,000 ships that are all compared."""

import tempfile
from pathlib import Path

from benchmarks.peers import ROOT
from benchmarks.speed._harness import measure, show, verdict
from benchmarks.speed.release import command


def simulate(folder):
    import analyses
    import data_loaders

    def work():
        Path(folder, "files").mkdir()
        for name, rows in analyses.simulate_fleet(2000, 1).groupby("platform", observed=True):
            rows.head(20).to_csv(f"{folder}/files/{name}.csv", index=False)
        # Each simulated ship becomes 40, which take turns of three days.
        fleet = analyses.simulate_fleet(500, 3)
        turn = (fleet["time"].dt.day_of_year // 3 % 40).astype(str)
        fleet["platform"] = fleet["platform"].astype(str) + "-" + turn
        data_loaders.save(fleet.sort_values(["platform", "time"]), f"{folder}/ships.csv")

    return work


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        measure(simulate, folder)
        for name, path in (("2,000 files of 20 reports", "files"), ("20,000 ships", "ships.csv")):
            timing = measure(command, ROOT, ["study", f"{folder}/{path}"], "input.reports")
            print(f"{name}: {timing.answer:,} simulated reports")
            show("with the report", timing, verdict(timing.seconds < 10, "under 10 s"))


if __name__ == "__main__":
    main()
