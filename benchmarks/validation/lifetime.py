"""The lifetime maximum against whole simulated lives, in worlds made to break it."""

import numpy as np
import pandas as pd

import analyses
from benchmarks.worlds import WORLDS, reports, true_maxima

FLEETS = 30


def scores(world: str, fleets: int, truth: tuple[float, float]) -> pd.Series:
    """The headline's errors over so many fleets, against the true mean [m] and COV."""
    rows = []
    for seed in range(fleets):
        life = analyses.study(reports(*WORLDS[world], seed), shuffles=19, seed=seed).lifetime
        mean, cov = life.mean("random_mean"), life.cov("random_mean")
        rows.append(
            {
                "mean": mean.value / truth[0] - 1,
                "COV": cov.value - truth[1],
                "mean covered": mean.covers(truth[0]),
                "COV covered": cov.covers(truth[1]),
                "uncorrected mean": life.as_reported.mean / truth[0] - 1,
                "uncorrected COV": life.as_reported.cov - truth[1],
            }
        )
    table = pd.DataFrame(rows)
    scatter = table[["mean", "COV"]].std().add_prefix("scatter of ")
    return pd.concat(
        [pd.Series({"true mean": truth[0], "true COV": truth[1]}), table.mean(), scatter]
    )


def truth_of(world: str, lives: int = 2000) -> tuple[float, float]:
    largest = true_maxima(WORLDS[world][0], lives=lives)
    return float(np.mean(largest)), float(np.std(largest) / np.mean(largest))


def main() -> None:
    table = pd.DataFrame({world: scores(world, FLEETS, truth_of(world)) for world in WORLDS}).T
    print(f"Errors of the 20-year maximum, {FLEETS} simulated fleets a world")
    print(table.round(3).to_string())
