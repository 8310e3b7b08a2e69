"""The files of a record analysis."""

from analyses.wave_records import Records
from reports.envelope import labelled, table_files
from reports.output import Files, csv_text


def data_files(result: Records) -> Files:
    """``records.csv`` and ``tables/*.csv``."""
    table = result.records
    tables = {
        "waves": result.waves,
        "spectrum": result.detail.spectrum if result.detail else None,
        "freak_waves": result.freaks.found,
        "freak_counts": result.freaks.counts,
        "freak_life": result.freaks.life,
        "wave_directions": result.directions.waves if result.directions else None,
        "directions": result.directions.summary if result.directions else None,
        "wind_series": result.wind.series if result.wind else None,
        "wind_cross_spectrum": result.wind.cross if result.wind else None,
        "faults": result.faults.assign(
            first_lines=[" ".join(map(str, lines)) for lines in result.faults["first_lines"]]
        ),
    }
    return {
        "records.csv": csv_text(table.assign(time=table["time"].dt.strftime("%Y-%m-%dT%H:%M:%SZ"))),
        **table_files(labelled(tables, result.origin)),
    }
