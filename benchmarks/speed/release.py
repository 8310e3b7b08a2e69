"""The study without figures, beside the first release in the same run. It needs a git checkout."""

import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from benchmarks import data_folder
from benchmarks.peers import ROOT
from benchmarks.speed._harness import agree, measure, show, verdict

RELEASE = "eea428b"
# Name: files, and options that make both sides compare the same ships.
REAL = {
    "NDBC 46035": ("stations/ndbc/46035h*", {}),
    "Gulf of Alaska": ("stations/ndbc/460[078][0136]h*", {}),
    "navy logs, --min-years 3": ("fleets/royal_navy*", {"min_years": 3}),
    "navy logs, where the release compares no ship": ("fleets/royal_navy*", {}),
}


def simulate(path, ships):
    import analyses
    import data_loaders

    fleet = analyses.simulate_fleet(ships, 6, observer_error=0.2, observer_bias=0.1)
    return lambda: data_loaders.save(fleet, path)


def study(code, files, options):
    sys.path.insert(0, code)
    import analyses
    import data_loaders

    assert Path(analyses.__file__).is_relative_to(code)
    table = data_loaders.load(files)
    return lambda: analyses.study(table, **options).wave_height.distributions.mean.value


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        packed, cases = Path(folder, "release.tar"), {}
        subprocess.run(["git", "archive", "-o", packed, RELEASE], cwd=ROOT, check=True)
        with tarfile.open(packed) as archive:
            archive.extractall(folder, filter="data")
        for ships in (35, 500):
            measure(simulate, path := Path(folder, f"{ships}.parquet"), ships)
            cases[f"{ships} simulated ships for 6 years"] = [path], {}
        if data := data_folder():
            cases |= {name: (sorted(data.glob(files)), how) for name, (files, how) in REAL.items()}
        for name, case in cases.items():
            theirs, ours = (measure(study, code, *case, repeats=5) for code in (folder, ROOT))
            agree(ours.answer, theirs.answer, 1e-9)
            ratio = ours.seconds / theirs.seconds
            print(name)
            show("the first release", theirs)
            show("now", ours, f"{ratio:.2f} times its time{verdict(ratio <= 1.5, 'at most 1.5')}")


if __name__ == "__main__":
    main()
