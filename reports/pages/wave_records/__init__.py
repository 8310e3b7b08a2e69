"""The files of a record analysis."""

from analyses.wave_records import Records
from reports.envelope import labelled, table_files
from reports.output import Files, csv_text
from reports.page import Page
from reports.pages.wave_records import one_record, sections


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


def report_page(result: Records) -> Page:
    platforms = list(result.records["platform"].unique())
    subtitle = ", ".join(platforms[:4]) + (" and others" if platforms[4:] else "")
    page = Page("Wave records", subtitle=subtitle, banner=result.banner)
    page.lead(result.summary())
    sections.add_records(page, result)
    one_record.add_detail(page, result)
    sections.add_freaks(page, result)
    sections.add_directions(page, result)
    sections.add_wind(page, result)
    sections.add_reading(page, result)
    return page
