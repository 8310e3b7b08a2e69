"""Interpolation beside xarray's, and ``encounter`` on a simulated grid of 20 GB.

``python -m benchmarks.speed.encounter [GB MILLIONS]`` sets the size of the second part, which needs
that much room in the temporary folder.
"""

import json
import sys
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.speed._harness import agree, measure, show, show_peer, verdict
from benchmarks.speed.scale import command

_START = np.datetime64("2021-01-01", "s")
_POSITIONS = 2_000_000


def sea(hours, lat, lon):
    """A smooth travelling field with some land, in the variables of ERA5."""
    import xarray as xr

    along = np.radians(6 * lon - 1.7 * hours[:, None, None]).astype("f4")
    wave = np.sin(along) * np.cos(np.radians(9 * lat, dtype="f4"))[:, None]
    land = np.where(np.outer(lat, lon % 120 < 12) > 20, np.float32("nan"), np.float32(0))
    fields = {
        "swh": (3 + 2 * wave + land, "m"),
        "mwp": (9 + 2 * wave + land, "s"),
        "mwd": (180 + 100 * wave + land, "degree true"),
        "u10": (5 + 8 * wave, "m s**-1"),
        "v10": (4 * wave, "m s**-1"),
    }
    dims = ("time", "latitude", "longitude")
    times = (_START + hours.astype("m8[h]")).astype("M8[ns]")
    data = {name: (dims, values, {"units": unit}) for name, (values, unit) in fields.items()}
    return xr.Dataset(data, dict(zip(dims, (times, lat, lon), strict=True)))


def _month():
    rng = np.random.default_rng(0)
    dataset = sea(np.arange(744), np.arange(70, 19.9, -0.5), np.arange(-80, 10.1, 0.5))
    seconds = _START.astype(int) + rng.integers(743 * 3600, size=_POSITIONS)
    return dataset, seconds, rng.uniform(20, 70, _POSITIONS), rng.uniform(-80, 10, _POSITIONS)


def ours(variables):
    from analyses import sample_grid
    from data_loaders import open_grid

    dataset, *positions = _month()
    open_sea = (positions[2] > -79) & (positions[2] < -1)

    def work():
        found = sample_grid(open_grid(dataset[variables]), *positions)
        return lambda: found["wave_height"].to_numpy()[open_sea][:10_000]

    return work


def by_xarray(variables):
    dataset, seconds, lat, lon = _month()
    where = {"time": seconds.astype("M8[s]").astype("M8[ns]"), "latitude": lat, "longitude": lon}

    def work():
        found = dataset[variables].interp({name: ("at", each) for name, each in where.items()})
        return lambda: found["swh"].to_numpy()[(lon > -79) & (lon < -1)][:10_000]

    return work


def simulate(folder, gigabytes, millions):
    """A file a day of a global hourly grid of 0.5°, and ships that report every hour."""
    import pandas as pd

    def work():
        lat, lon = np.arange(90, -90.1, -0.5), np.arange(0, 360, 0.5)
        days = round(gigabytes * 1e9 / (24 * 5 * 4 * len(lat) * len(lon)))
        Path(folder, "grid").mkdir()
        for day in range(days):
            sea(24 * day + np.arange(24), lat, lon).to_netcdf(f"{folder}/grid/{day:03}.nc")
        hours, rng = np.arange(24 * days - 1) + 0.25, np.random.default_rng(0)
        ships = int(np.ceil(millions * 1e6 / (len(hours) - 1)))
        north, east, phase = rng.uniform([-45, 0, 0], [45, 360, 7], (ships, 3)).T[:, :, None]
        table = {
            "platform": pd.Categorical(np.repeat(np.arange(ships), len(hours))).rename_categories(
                str
            ),
            "time": np.tile(_START + (hours * 3600).astype("m8[s]"), ships),
            "lat": (north + 10 * np.sin(hours / 100 + phase)).ravel(),
            "lon": ((east + 0.22 * hours) % 360 - 180).ravel(),
        }
        pd.DataFrame(table).to_parquet(f"{folder}/tracks.parquet")

    return work


def same_tables(first, second):
    import pyarrow.parquet as pq

    def column(folder, name):
        return pq.read_table(f"{folder}/encounters.parquet", columns=[name])

    names = pq.read_schema(f"{first}/encounters.parquet").names
    return all(column(first, name).equals(column(second, name)) for name in names)


def main(gigabytes=20, millions=20):
    from distributed import LocalCluster

    for variables in (["swh"], ["swh", "mwp", "mwd", "u10", "v10"]):
        print(f"{_POSITIONS:,} scattered positions in a month of {', '.join(variables)}")
        own, theirs = (measure(side, variables, repeats=5) for side in (ours, by_xarray))
        agree(own.answer, theirs.answer, 1e-9)
        show("seastate", own)
        show_peer("xarray's interp", theirs, own, 3)
    with tempfile.TemporaryDirectory() as folder:
        measure(simulate, folder, gigabytes, millions)
        given = "encounter", f"{folder}/tracks.parquet", "--grid", f"{folder}/grid"
        given += "--ship", "280,40,13,0.65", "-o"
        local = measure(command, *given, f"{folder}/local")
        count = json.loads(Path(folder, "local/encounter.json").read_bytes())["input"]["positions"]
        print(f"{count:,} positions in {gigabytes:g} GB of grid, with loads and the report")
        show("seastate encounter", local, verdict(local.peak < 4000, "under 4 GB"))
        with LocalCluster(n_workers=2, threads_per_worker=1, dashboard_address=None) as cluster:
            address = "--scheduler", cluster.scheduler_address
            shared = measure(command, *given, f"{folder}/dask", *address)
        if not same_tables(f"{folder}/local", f"{folder}/dask"):
            raise SystemExit("The tables differ on Dask")
        show("on two Dask workers", shared, "an equal table")


if __name__ == "__main__":
    main(*map(float, sys.argv[1:]))
