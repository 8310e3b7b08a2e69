"""The files of a route: ``report.html``, ``route.json``, ``scatter.csv`` and ``tables/*.csv``."""

from analyses.route_climate import RouteClimate, RouteComparison
from data_loaders import scatter_csv
from reports.envelope import table_files
from reports.output import Files, csv_text, json_text
from reports.pages.route_climate.content import content, tables


def data_files(result: RouteClimate | RouteComparison) -> Files:
    """The files of a comparison's second route end in ``-versus``."""
    pair = result if isinstance(result, RouteComparison) else None
    first = result.first if isinstance(result, RouteComparison) else result
    found: Files = {
        "route.json": json_text(content(result)),
        "tables/comparison.csv": csv_text(pair.table) if pair else None,
    }
    for climate, ending in ((first, ""), (pair.second if pair else None, "-versus")):
        scatter = climate.scatter_table if climate else None
        own = table_files(tables(climate) if climate else dict.fromkeys(tables(first)), ending)
        found = {**found, f"scatter{ending}.csv": scatter_csv(scatter) if scatter else None, **own}
    return found
