"""The order of the study's report, and its opening and closing sections."""

from functools import partial

from analyses.climate_study import Study
from analyses.common.wording import counted, listed
from reports.figures import climate_study as figures
from reports.page import Columns, Page
from reports.pages.account import add_account
from reports.pages.climate_study import climate, differences, extreme
from reports.pages.design_loads.page import add_sections as add_loads
from reports.pages.observers.page import add_observers


def report_page(study: Study) -> Page:
    """The whole page: the answer, then the steps that lead to it."""
    title = "Wave climate study" if study.wave_height else "Wind climate study"
    page = Page(title, subtitle=study.extent(), banner=study.banner)
    add_answer(page, study)
    extreme.add_lifetime(page, study)
    if study.loads:
        page.section("The ship's load")
        page.lead(study.loads.answer(), study.loads.cautions)
        add_loads(page, study.loads)
    differences.add_homogeneity(page, study)
    differences.add_components(page, study)
    add_observers(page, study)
    climate.add_scatter(page, study)
    climate.add_distributions(page, study)
    differences.add_population(page, study)
    climate.add_correlation(page, study)
    _add_data(page, study)
    page.section("Notes and limitations")
    page.bullets(note for note in study.notes if note not in (*study.cautions, study.advice))
    page.text(
        "The method follows Kawabe and Mano, “On the Variety of Wave Conditions Encountered by "
        "Ships Sailing in the Same Sea Zone (Continued)”, Society of Naval Architects of Japan. "
        "A platform is a ship or a station, and H is the significant wave height. COV is the "
        "coefficient of variation: the standard deviation divided by the mean. Intervals are 95% "
        "confidence intervals."
    )
    return page


def add_answer(page: Page, study: Study) -> None:
    """The answer in a few sentences and one figure."""
    load = study.loads.main_figures() if study.loads else []
    page.lead([*study.answer(), *load], [*study.cautions, study.advice])
    if study.lifetime:
        caption = (
            "Coefficient of variation (COV) of the lifetime maximum. The dark bar is the answer, "
            "and the light bars are the levels that lead to it; lines are 95% confidence "
            "intervals. Grey bars are for comparison."
        )
        if study.scatter and study.scatter.governing is not None:
            caption += (
                " The COV of the equivalent maximum wave height H_me is for records that may be "
                "shorter than a service life."
            )
        page.figure(partial(figures.answer, study), caption)
    elif (first := study.variables[0]).main_grouping:
        page.figure(partial(figures.anomalies, study, first.name), differences.ANOMALY_CAPTION)


def _add_data(page: Page, study: Study) -> None:
    page.section("Data")
    if study.truth and study.account is None:
        page.text(
            "The fleet is simulated: ships cross the North Pacific, report in half metres and "
            "whole knots every six hours, and call at ports. All sail through the same seasons "
            "and storms. The true effects of ships, years and observers are known, and are shown "
            "beside the estimates."
        )
    else:
        add_account(page, study.account)
    data, settings = study.input, study.settings
    unused = {
        "with neither height nor wind speed": data.no_value,
        "outside the zone": data.outside_zone,
        "without a position to place in the zone": data.no_position,
    }
    if any(unused.values()):
        parts = [f"{counted(count, 'report')} {why}" for why, count in unused.items() if count]
        page.text(f"Not studied: {'; '.join(parts)}.")
    if data.stray:
        page.text(
            "The period excludes years that contain only stray dates "
            f"({counted(data.stray, 'report')} in all). Those reports still count in the pooled "
            "climate."
        )
    years = (
        f"at least {counted(settings.min_years, 'year')}" if settings.min_years else "every year"
    )
    zone = getattr(settings.zone, "name", "")
    pooled = "every valid report" + (f" ({data.anonymous:,} anonymous)" if data.anonymous else "")
    if settings.selected_only:
        pooled = "only the reports of those platforms"
    rules = [f"reports in {years} (the period has {len(data.years)})"]
    if settings.min_reports:
        rules.append(f"has {settings.min_reports:,} or more reports{' in the zone' * bool(zone)}")
    if settings.min_reports_per_day:
        rules.append(
            f"makes {settings.min_reports_per_day:g} or more reports per day at sea (a gap of "
            f"over {settings.voyage_gap_days:g} days ends a voyage)"
        )
    if zone and settings.min_zone_share:
        rules.append(f"has {settings.min_zone_share:.0%} of them in the zone {zone}")
    page.text(
        f"A platform is selected for comparison if it {listed(rules)}."
        + f" These rules select {data.selected:,} of {data.platforms:,}."
        + f" The pooled climate contains {pooled}."
        + (" Reports are thinned to the one nearest 00 UTC each day." if settings.thin else "")
    )
    columns: Columns = {
        "platform": "Platform",
        "reports": ("Reports", ",d"),
        "years": "Years",
        "reports_per_day": ("Reports per day at sea", ".2f"),
        **({"zone_share": ("In the zone", ".0%")} if zone else {}),
        "selected": "Selected",
        "reason": "Reason if not",
    }
    if len(study.platforms):
        ranked = study.platforms.sort_values(
            ["selected", "reports"], ascending=False, kind="stable"
        )
        page.table(ranked, "Platforms and their selection", columns)
