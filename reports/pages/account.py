"""Lay out what was read, assumed and dropped."""

from data_loaders import Account
from reports.page import Columns, Page

_COUNT = ",d"


def add_account(page: Page, account: Account | None) -> None:
    """Add the account to the current section of a page."""
    if account is None:
        page.text(
            "The observations were passed as a table, so there is no log of how they were read."
        )
        return
    page.text(" ".join(account.totals()))
    with page.folded("Reading log: files, columns, units and dropped rows"):
        if account.notes:
            page.bullets(account.notes)
        page.table(
            account.files,
            "Files read",
            {
                "file": "File",
                "format": "Format",
                "platforms": "Platforms",
                "rows_read": ("Rows read", _COUNT),
                "rows_kept": ("Kept", _COUNT),
                "rows_dropped": ("Dropped", _COUNT),
            },
        )
        layouts = account.files.groupby(["format", "columns", "units", "timezone"], sort=False)[
            "file"
        ]
        page.table(
            layouts.agg(
                lambda files: files.iloc[0] + f" and {len(files) - 1} more" * (len(files) > 1)
            )
            .reset_index()
            .replace("", "–"),
            "Columns, units and time zones as read",
            {"file": "Files", "columns": "Columns", "units": "Units", "timezone": "Time zone"},
        )
        counted: Columns = {
            "reason": "Reason",
            "count": ("Count", _COUNT),
            "first_lines": "First lines",
        }
        if len(account.dropped):
            page.table(account.dropped, "Rows dropped", {"file": "File", **counted})
        if len(account.dropped_values):
            caption = "Single values dropped; the rest of each report was kept"
            page.table(
                account.dropped_values, caption, {"file": "File", "column": "Column", **counted}
            )
