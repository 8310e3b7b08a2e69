"""Record what a release offers, as the lists and the stored files beside this script.

Run it on a checkout of the release, never on later code to make a test pass:

    cd CHECKOUT && PYTHONPATH=. python PATH/TO/record.py

What is here comes from release 0.1.0, commit eea428b. All data in ``stored`` are simulated. They
are written only if that folder is absent. The tests use the same functions on the present code.
A line of a list is a name with its signature, or ``where: item | item``.
"""

import contextlib
import dataclasses
import hashlib
import inspect
import json
import re
import shutil
import tempfile
from collections import deque
from importlib import import_module
from pathlib import Path
from unittest import mock

import matplotlib.pyplot as plt
import pandas as pd
import typer

import analyses
import data_loaders
import reports
from analyses.result import Result
from reports.cli import main
from reports.cli.app import _build_app

HERE = Path(__file__).resolve().parent
STORED = HERE / "stored"
PACKAGES = ("seastate", "data_loaders", "analyses", "reports")
FLEET = "simulated-fleet.parquet"
SHIP = "--ship 200,32,11,0.7 --lives 1000"
ROUTE = f"route {FLEET} --via 34.7,141 --via 44.5,-171 --via 37.6,-123.5 --corridor 1500"
RUNS = {
    "study": f"study {FLEET} --min-reports-per-day 0.2 --resamples 40 --shuffles 99 {SHIP}",
    "loads": f"loads {FLEET} {SHIP}",
    "table_loads": f"loads --climate iacs-rec34-rev2 {SHIP}",
    "route": ROUTE,
    "routes": f"{ROUTE} --versus-legs rhumb",
    "extremes": f"extremes {FLEET} --resamples 100",
    "hindcast": "hindcast simulated-ship.csv --fetch 100",
    "storm": "hindcast --storm simulated-storm.csv --site 30,136 --storm-radius 80 --fetch 300",
    "homogeneity": f"homogeneity {FLEET} --shuffles 99 --workers 1",
    "record": "record --demo --wind-speed 15 --climate iacs-rec34-rev2",
    "inspect": f"inspect {FLEET}",
}
# Tables whose rows are a fixed list, with the column that names them.
ROWS = {
    "study/tables/lifetime.csv": "level",
    "study/tables/components.csv": "term",
    "study/tables/fits.csv": "law",
    "loads/tables/load_quantiles.csv": "maximum",
    "routes/tables/comparison.csv": "quantity",
    "extremes/tables/return_values.csv": "law",
}
# File to open: its reading options.
TABLES = {
    FLEET: {},
    "simulated-ship.csv": {},
    "simulated-archive": {},
    "simulated-logbook.csv": {"settings": "settings.toml"},
}
SETTINGS = """# How to read simulated-logbook.csv.
timezone = "UTC+10"
date_format = "dmy"
missing = ["-9"]

[column]
wave_height = "Reading"

[unit]
wave_height = "ft"
"""
STORM = """time,lat,lon,central_pressure,origin
2000-09-01T00:00Z,26,134,950,simulated
2000-09-01T12:00Z,29,135,945,simulated
2000-09-02T00:00Z,32,137,960,simulated
"""


def is_ours(item):
    return getattr(item, "__module__", "").split(".")[0] in PACKAGES


def members(kind):
    """A class's public fields, methods and properties, without those of foreign bases."""
    names = {name for base in kind.__mro__ if is_ours(base) for name in vars(base)}
    if dataclasses.is_dataclass(kind):
        names |= {field.name for field in dataclasses.fields(kind)}
    return sorted(name for name in names if not name.startswith("_"))


def resolve(path):
    """What a dotted name stands for, as an attribute or else as a module to import."""
    parent, _, name = path.rpartition(".")
    if not parent:
        return import_module(name)
    owner = resolve(parent)
    if inspect.ismodule(owner) and not hasattr(owner, name):
        return import_module(path)
    if inspect.isclass(owner) and name in members(owner):
        return getattr(owner, name, None)  # a field without a default is no class attribute
    return getattr(owner, name)


def is_literal(value):
    if type(value) is tuple:
        return all(map(is_literal, value))
    return type(value) in (bool, int, float, str, type(None)) and repr(value) not in ("inf", "nan")


def signature(item):
    """Without annotations, and with ``...`` for a default that is no simple literal."""
    if not (callable(item) and is_ours(item)):
        return ""
    try:
        found = inspect.signature(item).parameters.values()
    except ValueError:  # an exception that keeps the built-in constructor
        return ""
    bare = [
        each.replace(
            annotation=each.empty,
            default=each.default if each.default is each.empty or is_literal(each.default) else ...,
        )
        for each in found
    ]
    return str(inspect.Signature(bare)).replace("=Ellipsis", "=...")


def exported(module):
    if "__all__" in vars(module):
        names = module.__all__
    else:
        functions = inspect.getmembers(module, inspect.isfunction)
        names = [n for n, f in functions if f.__module__ == module.__name__ and n[0] != "_"]
    for name in names:
        yield f"{module.__name__}.{name}"
        if inspect.ismodule(item := getattr(module, name)):
            yield from exported(item)


def documented(root):
    """The names that the manual and the notebooks import or spell out."""
    ours = "|".join(PACKAGES)
    for page in [root / "README.md", *root.glob("docs/*.md"), *root.glob("reports/*/*.ipynb")]:
        text = page.read_text("utf-8")
        yield from re.findall(rf"(?<![\w./])(?:{ours})(?:\.\w+)+", text)
        for module, names in re.findall(rf"from ((?:{ours})[\w.]*) import ([\w, ]+)", text):
            for name, alias in re.findall(r"(\w+)(?: as (\w+))?", names):
                yield f"{module}.{name}"
                for used in re.findall(rf"(?<![\w.]){alias or name}\.(\w+)\(", text):
                    yield f"{module}.{name}.{used}"


def names(root):
    paths = set(documented(root))
    for init in (path for name in PACKAGES for path in root.glob(f"{name}/**/__init__.py")):
        module = import_module(".".join(init.parent.relative_to(root).parts))
        if "__all__" in vars(module):
            paths.update(exported(module))
    for path in list(paths):
        if inspect.isclass(kind := resolve(path)):
            paths.update(f"{path}.{name}" for name in members(kind))
    return [path + signature(resolve(path)) for path in sorted(paths)]


def flags():
    """Each spelling of each flag and argument, with what it takes."""
    program = typer.main.get_command(_build_app([]))
    found = {}
    for name, command in {"seastate": program, **program.commands}.items():
        for each in command.params:
            takes = ["switch" if getattr(each, "is_flag", False) else "value"]
            takes += ["repeated"] * (each.multiple or each.nargs == -1)
            takes += ["required"] * each.required
            found |= {f"{name} {flag}": takes for flag in each.opts + each.secondary_opts}
    return found


def run(command, folder):
    """Run a command on the stored files, without rendering figures. Give the result it wrote."""
    with (
        contextlib.chdir(STORED),
        mock.patch("reports.page.Page.figure", lambda *_, **__: plt.close("all")),
        mock.patch("reports.writing.write", wraps=reports.write) as write,
    ):
        assert main([*command.split(), "-o", str(folder)]) == 0, command
    return write.call_args.args[0]


def attributes(name, result):
    """By path from a result: the names in the first object of each class, and tables' columns."""
    found, seen, queue = {}, set(), deque([(name, result)])
    while queue:
        path, item = queue.popleft()
        if isinstance(item, Result) and path != name:
            continue  # it has a run of its own
        if isinstance(item, pd.DataFrame):
            found[f"{path}.columns"] = [c for c in item if str(c).isidentifier()]
        elif is_ours(type(item)) and type(item) not in seen:
            seen.add(type(item))
            own = {key for key in getattr(item, "__dict__", ()) if not key.startswith("_")}
            found[path] = sorted(own.union(members(type(item))))
            queue += [(f"{path}.{key}", getattr(item, key)) for key in found[path]]
        elif isinstance(item, dict):
            queue += [(f"{path}[{k!r}]", v) for k, v in item.items() if isinstance(k, str)]
        elif isinstance(item, list | tuple) and item:
            queue.append((f"{path}[0]", item[0]))
    return {path: names for path, names in found.items() if names}


def objects(path, value):
    if isinstance(value, list):
        for item in value:
            yield from objects(f"{path}[]", item)
    elif isinstance(value, dict):
        yield path, value
        for key, item in value.items():
            yield from objects(f"{path}.{key}", item)


def keys(name, folder):
    """The keys of every object in a run's JSON files, by its path."""
    found = {}
    for file in sorted(folder.glob("*.json")):
        for path, item in objects(f"{name}/{file.name} $", json.loads(file.read_bytes())):
            found[path] = list(dict.fromkeys([*found.get(path, ()), *item]))
    found.pop("homogeneity/homogeneity.json $.verdicts", None)  # its keys are findings
    return {path: names for path, names in found.items() if names}


def columns(name, folder):
    """Every file of a run, with the columns of a CSV file other than numbered classes."""
    found = {}
    for file in sorted(folder.rglob("*.*")):
        heads = pd.read_csv(file, comment="#", nrows=0) if file.suffix == ".csv" else ()
        found[f"{name}/{file.relative_to(folder).as_posix()}"] = [
            head for head in heads if not head[0].isdigit()
        ]
    return found


def rows(name, folder):
    chosen = {file: label for file, label in ROWS.items() if file.startswith(f"{name}/")}
    return {
        f"{file} {label}": list(pd.read_csv(folder.parent / file)[label].unique())
        for file, label in chosen.items()
    }


def contents(table):
    """A table's origin, the counts of its account, and a digest of each column's values."""
    account = data_loaders.account_of(table)
    found = {
        "origin": [table.attrs.get("origin")],
        "read, kept, dropped": [account.rows_read, account.rows_kept, account.rows_dropped],
        "values dropped": [account.dropped_values["count"].sum()],
        "platforms": account.platforms,
        "anonymous": [account.anonymous],
        "files": account.files["file"],
    }
    for name, column in table.items():
        text = column.to_csv(
            index=False, lineterminator="\n", float_format="%.12g", date_format="%Y%m%d%H%M%S%z"
        )
        found[f"column {name}"] = [column.count(), hashlib.sha256(text.encode()).hexdigest()[:16]]
    return {key: [str(value) for value in values] for key, values in found.items()}


def opened(name):
    with contextlib.chdir(STORED):
        table = data_loaders.load(name, **TABLES[name])
    return {f"{name} {key}": values for key, values in contents(table).items()}


def store(scratch):
    fleet = analyses.simulate_fleet(5, 5, eta=(0.4, 0.3, 0.2))
    data_loaders.save(fleet.iloc[::4], FLEET)
    data_loaders.save(fleet.iloc[:200], "simulated-ship.csv")
    few = fleet[fleet["time"].between("1976-12-25", "1977-01-07")].groupby("platform").head(30)
    logbook = pd.DataFrame(
        {
            "ship": few["platform"],
            "time": (few["time"] + pd.Timedelta(hours=10)).dt.strftime("%d/%m/%Y %H:%M"),
            "lat": few["lat"],
            "lon": few["lon"],
            "Reading": (few["wave_height"] / 0.3048).round(1),
            "wind_speed (m/s)": few["wind_speed"].round(1),
            "origin": "simulated",
        }
    ).reset_index(drop=True)
    logbook.loc[[3, 7], "Reading"] = -9, 400  # a missing code, and a value to drop
    pd.concat([logbook, logbook.tail(1)]).to_csv("simulated-logbook.csv", index=False)
    Path("settings.toml").write_text(SETTINGS)
    Path("simulated-storm.csv").write_text(STORM)
    data_loaders.convert("simulated-logbook.csv", "simulated-archive", settings="settings.toml")
    # The one edit: a manifest holds its inputs' full paths, which belong to this machine.
    (manifest,) = Path("simulated-archive").glob("*.json")
    manifest.write_text(manifest.read_text().replace(f"{STORED.as_posix()}/", ""))
    run(RUNS["study"].removesuffix(SHIP), scratch)
    shutil.copy(scratch / "study.json", "study.json")


def write(name, lines):
    if isinstance(lines, dict):
        lines = [f"{key}: {' | '.join(values)}".rstrip() for key, values in lines.items()]
    (HERE / name).write_text("\n".join(lines) + "\n", encoding="utf-8")


def record(scratch):
    if not STORED.exists():
        STORED.mkdir()
        with contextlib.chdir(STORED):
            store(scratch / "stored")
    write("names.txt", names(Path(analyses.__file__).parents[1]))
    write("flags.txt", flags())
    write("stored.txt", {key: value for name in TABLES for key, value in opened(name).items()})
    results = {name: run(command, scratch / name) for name, command in RUNS.items()}
    found = [attributes(name, result) for name, result in results.items()]
    write("attributes.txt", {path: names for each in found for path, names in each.items()})
    for survey in (keys, columns, rows):
        found = [survey(name, scratch / name) for name in RUNS]
        write(f"{survey.__name__}.txt", {k: v for each in found for k, v in each.items()})


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        record(Path(temporary))
