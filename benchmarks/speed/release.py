"""Whole commands, and the study alone, beside the first release. It needs a git checkout."""

import compileall
import json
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
SHIP = ["--ship", "300,48,17,0.82"]
BUOY = REAL["NDBC 46035"][0]
# Name: files, arguments, and a key of the JSON on which both sides must agree within 1%.
COMMANDS = {
    "study of NDBC 46035": (BUOY, ["study"], "wave_height.mean"),
    "loads at NDBC 46035": (BUOY, ["loads", *SHIP], "level_1e8"),
    "loads in a standard climate": (
        "",
        ["loads", "--climate", "iacs-rec34-rev2", *SHIP],
        "level_1e8",
    ),
    "route --demo": ("", ["route", "--demo"], "distance_km"),
}


def command(code, arguments, key):
    folder = tempfile.TemporaryDirectory()

    def answer():
        with folder:
            assert Path(folder.name, "report.html").exists()
            found = json.loads(Path(folder.name, f"{arguments[0]}.json").read_bytes())
        for part in key.split("."):
            found = found[part]
        return found

    def run():
        line = [sys.executable, "-m", "reports.cli", *arguments, "-o", folder.name]
        subprocess.run(line, cwd=code, check=True)
        return answer

    return run


def compile_source(code) -> None:
    """As an installation does."""
    for package in ("seastate", "data_loaders", "analyses", "reports"):
        compileall.compile_dir(Path(code, package), quiet=1)


def compare_commands(release) -> None:
    for code in (release, ROOT):
        compile_source(code)
    data = data_folder()
    for name, (pattern, arguments, key) in COMMANDS.items():
        if pattern and not data:
            continue
        line = [*arguments, *(sorted(data.resolve().glob(pattern)) if pattern else [])]
        theirs, ours = (measure(command, code, line, key, repeats=3) for code in (release, ROOT))
        agree(ours.answer, theirs.answer, 0.01)
        compare(f"{name}, with its report", theirs, ours, 0.5)


def compare(name, theirs, ours, goal) -> None:
    ratio = ours.seconds / theirs.seconds
    print(name)
    show("the first release", theirs)
    show("now", ours, f"{ratio:.2f} times its time{verdict(ratio <= goal, f'at most {goal}')}")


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
        compare_commands(folder)
        for ships in (35, 500):
            measure(simulate, path := Path(folder, f"{ships}.parquet"), ships)
            cases[f"{ships} simulated ships for 6 years"] = [path], {}
        if data := data_folder():
            cases |= {name: (sorted(data.glob(files)), how) for name, (files, how) in REAL.items()}
        for name, case in cases.items():
            theirs, ours = (measure(study, code, *case, repeats=5) for code in (folder, ROOT))
            agree(ours.answer, theirs.answer, 1e-9)
            compare(name, theirs, ours, 1.5)


if __name__ == "__main__":
    main()
