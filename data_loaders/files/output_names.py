"""The names that each command writes in its folder, its main file first.

They tell the outputs of release 0.1.0, and let a clash with an input be refused before the work.
A name that is not here is still refused, once the work is done.
"""


def _names(own: str, tables: str = "") -> tuple[str, ...]:
    return (*own.split(), "report.html", *(f"tables/{name}.csv" for name in tables.split()))


_LOAD = """load_by_heading load_by_length load_by_sea_state load_exceedance load_levels
    load_quantiles load_samples"""
_EXTREMES = "annual_maxima contours return_values storm_peaks thresholds"
_STUDY = """autocorrelation components dropped_rows dropped_values files fits groups highest hme
    hme_by_group homogeneity lifetime observers platforms population scatter scatter_by_group
    scatter_by_length sites tail_sensitivity yearly_means"""
_ROUTE = "along exceedance gaps headings hme months observers roses stretches voyage"
_VERSUS = " ".join(f"{name}-versus" for name in _ROUTE.split())
_RECORD = """directions faults freak_counts freak_life freak_waves spectrum wave_directions waves
    wind_cross_spectrum wind_series"""
_ENCOUNTER = "avoidance avoidance_curve by_height observers ship_loads ships worst_seas"

OUTPUTS = {
    "study": _names("study.json", f"{_STUDY} {_LOAD}"),
    "loads": _names("loads.json", f"observers {_LOAD} {_EXTREMES}"),
    "route": _names("route.json scatter.csv scatter-versus.csv", f"comparison {_ROUTE} {_VERSUS}"),
    "homogeneity": _names("homogeneity.json homogeneity.csv years.csv failures.csv"),
    "extremes": _names("extremes.json", _EXTREMES),
    "record": _names("records.csv", _RECORD),
    "hindcast": _names("hindcast.json hindcast.csv", "fetch gaps source_terms spectra storm"),
    "encounter": _names("encounter.json encounters.parquet", _ENCOUNTER),
    "inspect": _names("inspection.json", "columns coverage highest platforms stuck"),
}
