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
    _add_data(page, study)
    climate.add_correlation(page, study)
    climate.add_distributions(page, study)
    differences.add_homogeneity(page, study)
    climate.add_scatter(page, study)
    differences.add_components(page, study)
    add_observers(page, study)
    differences.add_population(page, study)
    extreme.add_lifetime(page, study)
    if study.loads:
        page.section("The ship's load")
        page.lead([*study.loads.answer(), *study.loads.cautions])
        add_loads(page, study.loads)
    page.section("Notes, and what the data cannot show")
    page.bullets(study.notes)
    page.text(
        "The method follows Kawabe and Mano, “On the Variety of Wave Conditions Encountered by "
        "Ships Sailing in the Same Sea Zone (Continued)”, Society of Naval Architects of Japan. "
        f"A platform is a ship or a station. Intervals are at 95%. Seed {study.settings.seed}."
    )
    return page


def add_answer(page: Page, study: Study) -> None:
    """The answer in a few sentences and one figure."""
    page.lead(study.answer())
    if study.loads:
        page.text(" ".join(study.loads.main_figures()))
    if study.advice:
        page.note(study.advice)
    if study.lifetime:
        caption = (
            "How uncertain the lifetime extreme is. The dark bar is the answer, and the light ones "
            "build up to it; lines are 95% intervals. Grey bars are for comparison."
        )
        if study.scatter and study.scatter.governing is not None:
            caption += " That of H_me is for records that may be shorter than a life."
        page.figure(partial(figures.answer, study), caption)
    elif (first := study.variables[0]).main_grouping:
        page.figure(partial(figures.anomalies, study, first.name), differences.ANOMALY_CAPTION)


def _add_data(page: Page, study: Study) -> None:
    page.section("The data")
    if study.truth and study.account is None:
        page.text(
            "The fleet is simulated: ships cross the North Pacific, report half metres and whole "
            "knots every six hours, and call at ports. All sail one sea, with its seasons and "
            "storms. The true effects of ships, years and observers are known, and stand beside "
            "the estimates below."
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
            "The period leaves out years that hold only stray dates "
            f"({counted(data.stray, 'report')} in all). They still count in the pooled climate."
        )
    page.subsection("Selection")
    years = (
        f"at least {counted(settings.min_years, 'year')}" if settings.min_years else "every year"
    )
    zone = getattr(settings.zone, "name", "")
    pooled = "every valid report" + (f" ({data.anonymous:,} anonymous)" if data.anonymous else "")
    if settings.selected_only:
        pooled = "only these"
    rules = [f"reports in {years} (the period has {len(data.years)})"]
    if settings.min_reports:
        rules.append(f"has {settings.min_reports:,} or more reports{' in the zone' * bool(zone)}")
    if settings.min_reports_per_day:
        rules.append(
            f"makes {settings.min_reports_per_day:g} or more reports a day of voyage (a gap over "
            f"{settings.voyage_gap_days:g} days ends one)"
        )
    if zone and settings.min_zone_share:
        rules.append(f"has {settings.min_zone_share:.0%} of them in the zone {zone}")
    page.text(
        f"A platform is compared with others if it {listed(rules)}."
        + f" That keeps {data.selected:,} of {data.platforms:,}."
        + f" The pooled climate holds {pooled}."
        + (" Reports are thinned to the one nearest 00 UTC each day." if settings.thin else "")
    )
    columns: Columns = {
        "platform": "Platform",
        "reports": ("Reports", ",d"),
        "years": "Years",
        "reports_per_day": ("A day at sea", ".2f"),
        **({"zone_share": ("In the zone", ".0%")} if zone else {}),
        "selected": "Selected",
        "reason": "Why not",
    }
    if len(study.platforms):
        ranked = study.platforms.sort_values(
            ["selected", "reports"], ascending=False, kind="stable"
        )
        page.table(ranked, "Platforms", columns)
