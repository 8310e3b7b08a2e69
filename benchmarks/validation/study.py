"""The study on simulated data whose truth is known. The tests run shorter versions of these."""

import numpy as np
import pandas as pd
from scipy import signal, special

import analyses
from analyses.common.class_counts import class_counts
from analyses.common.summaries import summarise
from seastate import longterm

HEIGHTS = ["platform", "time", "wave_height", "wave_period"]
TRUE_LAWS = {
    "wave_height": ("lognormal", {"mu": 0.4, "sigma": 0.7}),
    "wind_speed": ("weibull", {"shape": 1.8, "scale": 7.0}),
}


def rejections(fleets: int, *, ships: int = 15, years: int = 6, **fleet: object) -> pd.Series:
    """Share of fleets that each test of the heights rejects at the 5% level."""
    rows = []
    for seed in range(fleets):
        summary = summarise(analyses.simulate_fleet(ships, years, seed=seed, **fleet)[HEIGHTS[:3]])
        sums, names = summary.variables["wave_height"], summary.platforms["name"].tolist()
        row = {}
        for by in ("year", "platform"):
            table = class_counts(sums.blocks, "wave_height", by, names)
            row[f"{by}, classical"] = table.classical.p
            row[f"{by}, plain shuffles"] = table.calibrated(99, seed).p
            row[f"{by}, calibrated"] = table.calibrated(99, seed, sums.lags.monthly_carry()).p
        rows.append(row)
    return (pd.DataFrame(rows) <= 0.05).mean()


def station(days: int, seed: int) -> pd.DataFrame:
    """Six-hourly half metres and whole m/s that follow `TRUE_LAWS`, with ρ = 0.8 a step."""
    count = 4 * days
    white = np.random.default_rng(seed).standard_normal((2, count + 100))
    normal = signal.lfilter([0.6], [1, -0.8], white)[:, 100:]
    heights, winds = (parameters for _, parameters in TRUE_LAWS.values())
    speed = winds["scale"] * (-special.log_ndtr(normal[1])) ** (1 / winds["shape"])
    return pd.DataFrame(
        {
            "platform": "simulated",
            "time": pd.date_range("2001-01-01", periods=count, freq="6h", tz="UTC"),
            "wave_height": (2 * np.exp(heights["mu"] + heights["sigma"] * normal[0])).round() / 2,
            "wind_speed": speed.round(),
        }
    )


def fit_coverage(stations: int, days: int) -> pd.Series:
    """Share of stations whose 95% intervals hold the true parameters."""
    rows = []
    for seed in range(stations):
        result, row = analyses.study(station(days, seed), shuffles=19, resamples=40), {}
        for variable, (law, truth) in TRUE_LAWS.items():
            fit = getattr(result, variable).distributions.fits[law]
            row |= {name: fit.parameters[name].covers(value) for name, value in truth.items()}
        rows.append(row)
    return pd.DataFrame(rows).mean()


def fleet_estimates(
    fleets: int, *, ships: int = 35, years: int = 6, **fleet: object
) -> pd.DataFrame:
    """The truth, the estimates' mean and scatter, and the share of intervals that cover.

    The true log-normal distribution is that of all the fleets' reports together.
    """
    found, seas = [], []
    for seed in range(fleets):
        table = analyses.simulate_fleet(ships, years, seed=seed, **fleet)[HEIGHTS]
        result = analyses.study(table, shuffles=19, seed=seed)
        components = result.wave_height.components
        found.append(
            components.terms
            | {"sigma_mu": components.sigma_mu}
            | result.wave_height.distributions.fits["lognormal"].parameters
        )
        seas.append(table.value_counts(HEIGHTS[2:]))
    cells = pd.concat(seas).groupby(HEIGHTS[2:]).sum().reset_index()
    height, _, count = cells.to_numpy().T
    truth = dict(table.attrs["truth"]["wave_height"])
    truth["sigma_mu"] = longterm.random_mean_sigma(**truth)
    pooled = longterm.fit_law(longterm.CodedValues.of_heights(height, count), "lognormal")
    truth |= {"mu": pooled["mu"], "sigma": pooled["sigma"]}
    rows = {
        name: {
            "truth": value,
            "mean": np.mean([each[name].value for each in found]),
            "scatter": np.std([each[name].value for each in found]),
            "covered": np.mean([each[name].covers(value) for each in found]),
        }
        for name, value in truth.items()
    }
    return pd.DataFrame(rows).T


def monte_carlo(lives: int) -> pd.DataFrame:
    """The computed maximum of a simulated fleet's pooled climate, beside lives drawn from it."""
    life = analyses.study(analyses.simulate_fleet()[HEIGHTS], shuffles=19, resamples=40).lifetime
    seas, rows = life.climate.merged(), {}
    for level, duration in (("sea_states", 10_800), ("storms", life.seas.duration(20))):
        drawn = longterm.simulate_lives(
            seas.height / 2, 1 / seas.tz, seas.probability, lives=lives, duration=duration
        )
        rows[level] = {
            "mean": life.mean(level).value,
            "simulated mean": drawn.mean(),
            "cov": life.cov(level).value,
            "simulated cov": drawn.std() / drawn.mean(),
        }
    return pd.DataFrame(rows).T


def _show(title: str, table: pd.DataFrame) -> None:
    print(f"{title}\n{table.round(4).to_string()}\n", flush=True)


def main() -> None:
    null = {
        "nothing differs": rejections(1200, eta=(0, 0, 0)),
        "and each laid up": rejections(1200, eta=(0, 0, 0), laid_up=True),
    }
    _show("Rejections at 5%, 1,200 simulated fleets of 15 ships and 6 years", pd.DataFrame(null).T)
    power = {f"eta {eta}": rejections(100, eta=(eta, eta, 0)) for eta in (0.03, 0.05, 0.12)}
    _show("Power, 100 such fleets with ship and year effects", pd.DataFrame(power).T)
    lengths = {"10 years": 3652, "2 years": 730, "4 months": 120}
    covered = {name: fit_coverage(300, days) for name, days in lengths.items()}
    _show("Coverage of the fits' intervals, 300 simulated stations", pd.DataFrame(covered).T)
    _show("200 simulated fleets of 35 ships and 6 years", fleet_estimates(200))
    _show("100,000 simulated lives in the demo fleet's climate", monte_carlo(100_000))
