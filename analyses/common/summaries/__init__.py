"""Small tables that add up over platforms. Every later statistic reads these, never the rows."""

from analyses.common.summaries.rows import ANONYMOUS, VARIABLES, Area
from analyses.common.summaries.summary import Summary, combine, summarise
from analyses.common.summaries.variable import CLASS_WIDTH, VariableSummary

__all__ = [
    "ANONYMOUS",
    "CLASS_WIDTH",
    "VARIABLES",
    "Area",
    "Summary",
    "VariableSummary",
    "combine",
    "summarise",
]
