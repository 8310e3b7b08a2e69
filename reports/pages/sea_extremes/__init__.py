"""The data files of the sea's extremes: ``extremes.json`` and ``tables/*.csv``."""

import pandas as pd

from analyses.sea_extremes import SeaExtremes
from reports.envelope import Json, Tables, envelope, settings_content, table_files
from reports.output import Files, json_text


def data_files(result: SeaExtremes) -> Files:
    return {"extremes.json": json_text(content(result)), **table_files(tables(result))}


def tables(result: SeaExtremes | None) -> Tables:
    """The tables by file name; None for those that the result lacks."""
    storms, contours = (result.storms, result.contours) if result else (None, None)
    return {
        "return_values": result.levels if result else None,
        "annual_maxima": result.annual if result else None,
        "storm_peaks": storms.peaks if storms else None,
        "thresholds": storms.thresholds if storms else None,
        "contours": contours.points if contours else None,
    }


def content(result: SeaExtremes) -> Json:
    """The result as plain values; docs/extremes.md lists the keys."""
    storms, contours = result.storms, result.contours
    found = {
        "variable": result.settings.variable,
        "unit": result.unit,
        "settings": settings_content(result.settings),
        "reports": result.reports,
        "platforms": result.platforms,
        "observed_years": result.observed_years,
        "highest": result.highest,
        "storms": storms
        and {
            "threshold": storms.threshold,
            "count": len(storms.peaks),
            "rate": storms.rate,
            "seasonal_rate": storms.seasonal_rate,
            "fit_p": result.fit_p,
        },
        "fits": fits_table(result).set_index("law").to_dict("index"),
        "preferred": result.preferred,
        "return_values": result.levels,
        "annual_maxima": result.annual,
        "contours": contours and {"model": contours.model, "tops": contours.tops},
    }
    return envelope(result, found)


def fits_table(result: SeaExtremes) -> pd.DataFrame:
    rows = [
        (law, f.count, f.location, f.scale, f.shape, *f.shape_interval, f.runaway or None)
        for law, f in result.fits.items()
    ]
    names = ["law", "count", "location", "scale", "shape", "shape_low", "shape_high", "runaway"]
    return pd.DataFrame(rows, columns=names)
