"""The order of the report on wave records."""

from analyses.wave_records import Records
from reports.page import Page
from reports.pages.wave_records import one_record, sections


def report_page(result: Records) -> Page:
    platforms = list(result.records["platform"].unique())
    subtitle = ", ".join(platforms[:4]) + (" and others" if platforms[4:] else "")
    page = Page("Wave records", subtitle=subtitle, banner=result.banner)
    page.lead(result.summary(), result.cautions)
    sections.add_records(page, result)
    one_record.add_detail(page, result)
    sections.add_freaks(page, result)
    sections.add_directions(page, result)
    sections.add_wind(page, result)
    sections.add_reading(page, result)
    return page
