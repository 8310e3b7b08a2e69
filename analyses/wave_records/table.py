"""records.csv: its columns, and the rows that measured spectra give."""

import numpy as np
import pandas as pd

from analyses.common.notes import caution
from data_loaders.records import MeasuredSpectra
from seastate.records import sea_states

_ALWAYS = """
    record platform time wave_height wave_period period_kind
    waves hmax h13 hm0 tz doubtful""".split()  # noqa: SIM905
_WHERE_KNOWN = """
    wind_speed wave_age hm0_error h13_error tz_error h110 hmean tmax t110 t13 crest_t13 tc
    hmax_ratio crest_max highest_sample steepness freak_waves freak_waves_all_three
    tp second_peak tm10 tm01 tm02 tm02_error m0 m1 m2 m4 spectrum_dof phillips_beta tail_from
    tail_to mean_level sigma skewness skewness_error kurtosis kurtosis_error
    bandwidth_full band_full_from band_full_to bandwidth_threshold band_threshold_from
    band_threshold_to bandwidth_counts tucker_h13 rayleigh_chi2 rayleigh_dof rayleigh_p
    bretschneider_chi2 bretschneider_dof bretschneider_p crest_period_chi2 crest_period_dof
    crest_period_p kappa kappa2 groupiness mase_shape file gauge offset duration rate samples
    unusable gaps flagged spikes flat_runs clipped burstiness trend_share""".split()  # noqa: SIM905


def spectra_rows(spectra: MeasuredSpectra) -> pd.DataFrame:
    """A sea state from each measured spectrum. Its zero-crossing period is Tm02."""
    sea = sea_states(spectra.frequency, spectra.density, spectra.duration)
    names = ("hm0", "tp", "tm10", "tm01", "tm02", "m0", "m1", "m2", "m4")
    empty, doubt = sea.m0 == 0, caution("doubt.no_energy", "the spectrum holds no energy")
    return pd.DataFrame(
        {
            "platform": spectra.platform,
            "time": spectra.time,
            "file": spectra.file,
            "duration": spectra.duration,
            **{name: getattr(sea, name) for name in names},
            "tz": sea.tm02,
            "hm0_error": sea.hm0 * sea.hm0_cov,
            "tz_error": sea.tm02 * sea.tm02_cov,
            "tm02_error": sea.tm02 * sea.tm02_cov,
            "bandwidth_full": sea.bandwidth,
            "band_full_from": spectra.frequency[0],
            "band_full_to": spectra.frequency[-1],
            "doubtful": empty,
            "notes": [[doubt] * is_empty for is_empty in empty.tolist()],
        }
    )


def numbered(parts: list[pd.DataFrame]) -> pd.DataFrame:
    """All the rows, numbered from 1, with the columns that make them observations."""
    table = pd.concat(parts, ignore_index=True).reindex(columns=[*_ALWAYS, *_WHERE_KNOWN, "notes"])
    table["time"] = pd.to_datetime(table["time"], utc=True).dt.as_unit("us")
    table["doubtful"] = table["doubtful"].astype(bool)
    sound = ~table["doubtful"]
    return table.assign(
        record=np.arange(1, len(table) + 1),
        wave_height=table["hm0"].where(sound),
        wave_period=table["tz"].where(sound),
        period_kind="tz",
    )


def trimmed(table: pd.DataFrame) -> pd.DataFrame:
    """The table without the optional columns that no row fills."""
    empty = [name for name in _WHERE_KNOWN if table[name].isna().all()]
    return table.drop(columns=empty)
