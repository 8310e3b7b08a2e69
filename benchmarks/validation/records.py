"""Wave records against publishers' figures, and against simulated seas whose truth is known."""

import numpy as np
import pandas as pd

import analyses
from benchmarks import data_folder
from data_loaders import ElevationRecord, RecordSet
from seastate import records, waves
from seastate.longterm import FORRISTALL_SCALE, FORRISTALL_SHAPE


def jonswap(f):
    return waves.jonswap(f, 4, 10)


def show(title: str, rows: list[dict]) -> None:
    print(f"\n{title}\n{pd.DataFrame(rows).to_string(index=False, float_format='{:.4g}'.format)}")


def real_records() -> None:
    if (data := data_folder()) is None:
        print("No real data, so the publishers' figures are skipped: set SEASTATE_DATA.")
        return
    folder, pairs = data / "records", []
    row = analyses.record(folder / "jsce/901.txt").shown
    published = {"waves": 210, "hmax": 4.3988, "h110": 3.405, "h13": 2.6593, "hmean": 1.6516}
    pairs += [(f"901.txt {name}", row[name], value) for name, value in published.items()]
    table = analyses.record(folder / "datawell").records
    buoy = pd.read_csv(folder / "datawell/buoy}2005-07.hiw", header=None)
    pairs.append(("Datawell mean h13", table["h13"].mean(), buoy[6].mean() / 100))
    pairs.append(("Datawell waves", table["waves"].sum(), buoy[11].sum()))
    row = analyses.record(folder / "wafo/sea.dat").shown
    published = {"hm0": 1.9, "tm02": 4.0, "tp": 5.6, "second_peak": 11.5}
    pairs += [(f"sea.dat {name}", row[name], value) for name, value in published.items()]
    rows = [{"what": n, "ours": a, "theirs": b, "off": f"{a / b - 1:+.1%}"} for n, a, b in pairs]
    show("Real records", rows)
    ratio, logs = table["hmax"] / table["hm0"], np.log(table["waves"])
    print(f"Datawell Hmax/Hm0: {ratio.mean():.2f} ± {ratio.sem():.2f}")
    for name, scale, shape in (
        ("Rayleigh", 0.5, 2),
        ("Forristall", FORRISTALL_SCALE, FORRISTALL_SHAPE),
    ):
        expected = scale * (2 * logs) ** (1 / shape) * (1 + np.euler_gamma / (shape * logs))
        print(f"  {name} gives {expected.mean():.2f}")
    print(f"Worst of the 32 Datawell H1/3: {(100 * table['h13'] / buoy[6] - 1).abs().max():.1%}")


def limits(count: int = 600) -> None:
    rows = []
    for name, spectrum in (
        ("JONSWAP", jonswap),
        ("PM", lambda f: waves.pierson_moskowitz(f, 4, 10)),
    ):
        # Pieces of one long sea, which are not periodic as short simulations are.
        long = records.simulate_surface(spectrum, count * 1200, 0.5, seed=1)
        pieces = [ElevationRecord.of(piece, 2) for piece in np.split(long, count)]
        table = analyses.record(RecordSet(elevations=pieces)).records
        whole = records.representative_waves(records.zero_crossing_waves(long, 0.5))
        f = np.linspace(0.001, 1, 5000)
        sea = records.sea_states(f, spectrum(f), 1200)
        truth = {"hm0": sea.hm0, "h13": whole.third.height, "tz": whole.mean.period}
        truth |= {"tm02": sea.tm02, "skewness": 0, "kurtosis": 3}
        covered = {
            n: ((table[n] - v).abs() < 1.96 * table[f"{n}_error"]).mean() for n, v in truth.items()
        }
        seconds = table["second_peak"].count() if "second_peak" in table else 0
        rows.append(
            {"sea": name, **{n: f"{share:.1%}" for n, share in covered.items()}}
            | {"false 2nd peak": f"{seconds / count:.1%}"}
            | {"Rayleigh rejected": f"{(table['rayleigh_p'] < 0.05).mean():.1%}"}
            | {
                "false faults": int(
                    table[["spikes", "flat_runs", "clipped", "doubtful"]].sum(axis=None)
                )
            }
        )
    show(f"Coverage of 95% limits in {count} linear seas of 20 minutes", rows)


def screening(trials: int = 300) -> None:
    rows, rng = [], np.random.default_rng(2)
    for rate in (1.28, 2.0, 4.0):
        long = records.simulate_surface(jonswap, trials * 1800, 1 / rate, seed=3).round(2)
        seas = np.split(long, trials)
        row = {"Hz": rate}
        for size in (2, 3, 4, 6, 20):
            caught = false_hmax = 0
            for sea in seas:
                dirty, at = sea.copy(), rng.integers(sea.size)
                dirty[at] += size * rng.choice([-1, 1])
                found = records.screen(dirty)
                heights = [
                    records.zero_crossing_waves(x, 1).height.max() for x in (found.readings, sea)
                ]
                caught += found.spike[at]
                false_hmax += heights[0] > 1.05 * heights[1]
            row[f"{size}σ"] = f"{caught / trials:.0%} ({false_hmax})"
        row["large waves touched"] = sum(_touches_large_wave(sea, rate, rng) for sea in seas)
        rows.append(row)
    show(f"Lone spikes caught in {trials} seas (and times that Hmax rose by over 5%)", rows)


def _touches_large_wave(sea: np.ndarray, rate: float, rng: np.random.Generator) -> bool:
    """Raise a focused wave with a linear crest of 5 to 8σ, sharpened to second order."""
    f = np.fft.rfftfreq(sea.size, 1 / rate)
    at, weight = rng.uniform(100, 1700), jonswap(f) * (f < 0.4)
    shape = np.fft.ifft(weight * np.exp(-2j * np.pi * f * at), sea.size) * sea.size / weight.sum()
    wave = shape * (rng.uniform(5, 8) - sea[round(at * rate)])
    found = records.screen(sea + wave.real + 0.04 * (wave**2).real)
    return bool((found.spike | found.flat | found.clipped).any())


def directions() -> None:
    rows = []
    for band in ((0.09, 0.11), (0.05, 0.3)):
        for true in (-30, 0, 30, 60):
            gauges = records.simulate_gauges(
                lambda f, b=band: waves.wallops(f, 4, 10, 5) * ((f >= b[0]) & (f <= b[1])),
                3600,
                0.05,
                spacing=10,
                direction=true,
                seed=4,
            )
            found = records.wave_directions(*gauges, 0.05, 10)
            low, median, high = np.nanquantile(found.direction, [0.25, 0.5, 0.75])
            rows.append(
                {"band Hz": band, "true": true, "median": median, "q25": low, "q75": high}
                | {"invalid": f"{found.invalid.mean():.0%}"}
            )
    show("Directions of an hour's long-crested sea, gauges 10 m apart", rows)


def freak_rates(parts: int = 50, length: int = 2_000_000) -> None:
    kappa, kappa2 = records.wallops_correlations()
    counts = np.zeros(4)
    for rng in map(np.random.default_rng, range(parts)):
        h = records.simulate_heights(length, kappa, seed=rng)
        at = np.flatnonzero(h[1:-1] >= 3.2) + 1
        jump = at[h[at] >= 2 * h[at - 1]]
        isolated = jump[h[jump] >= 2 * h[jump + 1]]
        crested = rng.random(isolated.size) < records.crest_probability(h[isolated], kappa2)
        counts += at.size, jump.size, isolated.size, crested.sum()
    law, paper = records.freak_probability(), records.freak_probability(conditional=True)
    names = ("high", "jump", "isolated", "all_three")
    rows = [
        {
            "conditions": name,
            "simulated": count / parts / length,
            "error": count**0.5 / parts / length,
        }
        | {"chain": getattr(law, name), "paper's recipe": getattr(paper, name)}
        for name, count in zip(names, counts, strict=True)
    ]
    show(f"Freak waves in a chain of {parts * length:,} heights", rows)

    total, counts = 0, np.zeros(3)
    for _ in range(parts // 5):
        surface = records.simulate_surface(
            lambda f: waves.pierson_moskowitz(f, 4, 10), 2**20, 0.5, seed=rng
        )
        found = records.zero_crossing_waves(surface, 0.5)
        met = records.freak_conditions(found, records.representative_waves(found).third.height)
        total += len(found)
        counts += met.high.sum(), (met.high & met.isolated).sum(), met.all_three.sum()
    linear = records.freak_probability(shift=0)
    rows = [
        {"conditions": name, "observed": int(count), "expected": total * getattr(linear, name)}
        for name, count in zip(("high", "isolated", "all_three"), counts, strict=True)
    ]
    show(f"The same theory, with no Stokes shift, on {total:,} waves of a linear PM surface", rows)


def main() -> None:
    real_records()
    limits()
    screening()
    directions()
    freak_rates()


if __name__ == "__main__":
    main()
