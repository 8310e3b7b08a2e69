"""What the reading of the observations puts beside every answer."""

import pandas as pd

from analyses.common.notes import Note, caution
from data_loaders.observations.account import Account
from data_loaders.observations.plausibility import doubts, tally_of
from data_loaders.wording import Spelled, counted

_MOST = 10


def reading_notes(account: Account | None, table: object = None) -> list[Note]:
    """The account's cautions; for a ``table`` that has none, the doubts about its values."""
    if account is None:
        found = doubts(tally_of(table), checked=False) if isinstance(table, pd.DataFrame) else ()
        return [caution("reading.implausible", sentence) for _, sentence in found]
    notes = [caution("reading.caution", sentence) for sentence in account.cautions[:_MOST]]
    if (rest := len(account.cautions) - _MOST) > 0:
        text = f"The reading log has {counted(rest, 'more caution')}."
        notes.append(caution("reading.more", text))
    return notes


def why_no_values(account: Account | None) -> str:
    """The remedy for a table in which nothing is left to study."""
    known = (account.cautions or account.losses()) if account else []
    written = (Spelled(sentence).written for sentence in known[:_MOST])
    return " ".join([*written, "See which columns were read with `seastate inspect`."])
