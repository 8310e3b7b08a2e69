"""Storm avoidance and observers, against simulated fleets whose behaviour is known.

The truths come from the simulated sea itself, with no grid and no shifting of tracks.
"""

import numpy as np
import pandas as pd

import analyses
from analyses.encountered_seas.demo import simulated_grid
from analyses.simulation.fleet import ETA, ocean_of
from analyses.simulation.sea import STEP, sea_heights

HIGH_SEA = 4.5
RULE = {3.0: 0.0, 6.0: 0.8}
OBSERVERS = {"common_bias": 0.15, "bias": 0.1, "error": 0.25}
_WEEK = 28


def world(ships, years, seed, **fleet):
    """Tracks with the height that each fix really met, their sea, and its grid of heights."""
    tracks = analyses.simulate_fleet(ships, years, seed=seed, **fleet)
    ocean = ocean_of(1976, years, ETA, seed)
    tracks = tracks[["platform", "time", "lat", "lon"]]
    return tracks, ocean, simulated_grid(ocean, ["wave_height"])


def steps_of(tracks, ocean):
    return (tracks["time"].array.asi8 // 10**6 - ocean.seconds[0]) // STEP


def heights(tracks, ocean, later=0):
    """In the same seasons and years, but with the storms of so many steps ``later``."""
    steps = steps_of(tracks, ocean)
    track = {"lat": tracks["lat"].to_numpy(), "lon": tracks["lon"].to_numpy() % 360}
    return sea_heights(np.add(*ocean.climate(steps, track)), *ocean.weather(steps, track, [later]))


def false_alarms(fleets, ships, years, days=None):
    rows = []
    for seed in range(fleets):
        tracks, _, grid = world(ships, years, seed)
        if days:
            start = pd.Timestamp("1976-02-01", tz="UTC")
            tracks = tracks[tracks["time"].between(start, start + pd.Timedelta(days=days))]
        found = analyses.encounter(tracks, grid).avoidance
        if found:
            own = found.ships.dropna()
            covered = ((own["factor_low"] <= 1) & (own["factor_high"] >= 1)).mean()
            rows.append((found.factor.value, found.verdict == "no avoidance shown", covered))
    table = pd.DataFrame(rows, columns=["mean factor", "told so", "ships' intervals hold 1"])
    return pd.Series({"estimable": len(rows) / fleets, **table.mean()})


def diversion(fleets):
    """Ships that go up to 2° north or south before a storm."""
    rows = []
    for seed in range(fleets):
        tracks, ocean, grid = world(12, 2, seed, diversion=2.0)
        found = analyses.encounter(tracks, grid, step="6h", high_sea=HIGH_SEA).avoidance
        others = [(heights(tracks, ocean, n) >= HIGH_SEA).sum() for n in range(200, 2800, 130)]
        met = (heights(tracks, ocean) >= HIGH_SEA).sum()
        rows.append((met, np.mean(others), found.factor, found.verdict == "avoids"))
    met, others, factors, shown = zip(*rows, strict=True)
    truth = np.sum(met) / np.sum(others)
    return pd.Series(
        {
            "true factor": truth,
            "mean factor": np.mean([factor.value for factor in factors]),
            "covered": np.mean([factor.covers(truth) for factor in factors]),
            "shown": np.mean(shown),
        }
    )


def known_curve(fleets):
    """Ships that are absent from a known share of the seas of each height."""
    curves = []
    for seed in range(fleets):
        tracks, ocean, grid = world(12, 2, seed)
        share = np.interp(heights(tracks, ocean), list(RULE), list(RULE.values()))
        # A master's nerve lasts for a week, so that storms are avoided whole.
        nerve = np.random.default_rng(seed).random((12, len(ocean.seconds) // _WEEK + 1))
        sails = nerve[tracks["platform"].cat.codes, steps_of(tracks, ocean) // _WEEK] >= share
        found = analyses.encounter(tracks[sails], grid, step="6h", max_gap_hours=7).avoidance
        curves.append(found.curve[1:])
    table = pd.concat(curves).rename_axis("class")
    table["truth"] = np.interp(table["height"], list(RULE), list(RULE.values()))
    table["covered"] = table["truth"].between(table["low"], table["high"])
    return table.groupby("class")[["height", "truth", "measured", "avoided", "covered"]].mean()


def observers(fleets):
    rows = []
    for seed in range(fleets):
        tracks, ocean, grid = world(12, 1, seed)
        rng = np.random.default_rng(seed)
        biases = rng.normal(OBSERVERS["common_bias"], OBSERVERS["bias"], 12)
        seen = rng.lognormal(biases[tracks["platform"].cat.codes], OBSERVERS["error"])
        tracks = tracks.assign(wave_height=(2 * heights(tracks, ocean) * seen).round() / 2)
        found = analyses.encounter(tracks, grid, step="6h").observers["wave_height"]
        for name, truth in OBSERVERS.items():
            rows.append(
                (name, truth, getattr(found, name).value, getattr(found, name).covers(truth))
            )
        own = found.ships
        holds = (own["bias_low"] <= biases) & (biases <= own["bias_high"])
        rows.append(("a ship's bias", biases.mean(), own["bias"].mean(), holds.mean()))
    return pd.DataFrame(rows, columns=["of", "truth", "found", "covered"]).groupby("of").mean()


def main(fleets=100):
    worlds = {
        "12 ships, 2 years": (12, 2),
        "1 ship, 2 years": (1, 2),
        "40 ships, 60 days": (40, 1, 60),
    }
    nulls = {name: false_alarms(fleets, *sizes) for name, sizes in worlds.items()}
    for title, table in (
        ("Fleets that avoid nothing", pd.DataFrame(nulls).T),
        ("A known diversion", diversion(fleets)),
        ("A known curve", known_curve(fleets)),
        ("Known observers", observers(fleets)),
    ):
        print(
            f"{title}, {fleets} simulated fleets each\n{table.round(3).to_string()}\n", flush=True
        )


if __name__ == "__main__":
    main()
