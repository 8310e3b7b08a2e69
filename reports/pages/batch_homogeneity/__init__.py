"""The files of a homogeneity batch."""

from analyses.batch_homogeneity import Homogeneity
from reports.envelope import envelope
from reports.output import Files, csv_text, json_text
from reports.writing import files_of as files

__all__ = ["files", "tables"]


def tables(result: Homogeneity) -> Files:
    """All the outputs but the page."""
    stations = result.stations
    content = {
        "platforms": stations["platform"].nunique(),
        "verdicts": stations["verdict"].value_counts().sort_index().to_dict(),
        "failures": result.failures,
        "settings": {
            name: getattr(result.settings, name)
            for name in ("level", "variable", "year_correlation", "shuffles", "seed", "reading")
        },
        "account": result.account.to_dict() if result.account else None,
    }
    label = {"origin": result.origin} if result.origin else {}
    return {
        "homogeneity.csv": csv_text(stations.assign(**label)),
        "years.csv": csv_text(result.years.assign(**label)),
        "failures.csv": csv_text(result.failures),
        "homogeneity.json": json_text(envelope(result, content)),
    }


data_files = tables
