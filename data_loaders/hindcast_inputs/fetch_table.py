"""A table of fetch by wind direction."""

import pandas as pd

from data_loaders.hindcast_inputs.tables import Table, opened_table
from data_loaders.options import ReadingOptions
from data_loaders.text.named_table import NamedTable, TableKind
from data_loaders.text.units import KILOMETRES
from seastate.constants import LONGEST_FETCH_KM

_KIND = TableKind(
    {
        "direction": ("direction", "winddirection", "dir", "winddir", "bearing", "azimuth", "from"),
        "fetch": ("fetch", "effectivefetch", "fetchlength", "distance", "length"),
    },
    needs=[("direction", "fetch")],
    example="direction,fetch_km",
)


def read_fetch_table(path: Table) -> pd.DataFrame:
    """Read a CSV file, workbook or DataFrame of fetch by the direction that the wind comes from.

    Directions are degrees true or points of the compass. The fetch's heading states its unit,
    as in ``fetch_km`` or ``Fetch (nmi)``.

    Returns
    -------
    DataFrame
        ``direction`` [degrees, from 0 up to 360] and ``fetch_km``, sorted by direction.
    """
    with opened_table(path) as source:
        table = NamedTable(source, _KIND, ReadingOptions())
        direction = table.complete("direction", table.angles("direction"))
        direction = table.within("direction", direction, 0, 360, "°") % 360
        fetch = table.complete("fetch", table.in_unit("fetch", KILOMETRES))
        fetch = table.within("fetch", fetch, 0, LONGEST_FETCH_KM, " km")
        rows = pd.DataFrame({"direction": direction, "fetch_km": fetch}).drop_duplicates()
        if (again := rows.index[rows["direction"].duplicated()]).size:
            cause = f"the direction {direction[again[0]]:g}° already has another fetch"
            raise table.error(again[0], cause)
    return rows.sort_values("direction", ignore_index=True)
