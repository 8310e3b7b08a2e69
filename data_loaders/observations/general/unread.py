"""Name the columns that look like waves or wind and were not read."""

import re
from collections.abc import Collection, Iterable

from data_loaders.text import vocabulary
from data_loaders.text.folding import fold, listed, word_set, words
from data_loaders.wording import Assumption

_SIGNS = {name: re.compile(fold(signs)) for name, signs in vocabulary.SIGNS.items()}
_UNRELATED = word_set(f"{vocabulary.UNRELATED_WORDS}, {vocabulary.FLAG_WORDS}, unit, units")


def unread_notes(headings: Iterable[str], read: Collection[str]) -> list[str]:
    """Sentences on these headings. One that may hold what the table lacks is an `Assumption`."""
    held = {re.sub("^sea", "wave", name) for name in read}
    held |= {"wind_speed", "wind_direction"} if "wind_u" in read else set()
    wanted, spare = [], []
    for heading in headings:
        quantities = _looks_like(heading)
        if quantities - held:
            wanted.append(heading)
        elif len(quantities) == 1:
            spare.append(heading)
    notes: list[str] = [f"Also not read: {listed(spare, 12)}."] if spare else []
    if wanted:
        relative = any(_SIGNS["relative"].search(fold(heading)) for heading in wanted)
        text = (
            f"Not recognised, and left out: {listed(wanted, 6)}. "
            f"{'Values relative to the ship are not read. ' * relative}If one is a significant "
            "height, a period, or a true wind or direction, name it with --column."
        )
        notes.append(Assumption(text))
    return notes


def _looks_like(heading: str) -> set[str]:
    parts = [fold(word) for word in words(heading)]
    if _UNRELATED.intersection(parts) or "sea water" in " ".join(parts):
        return set()
    text = f"{' '.join(parts)} {fold(heading)}"
    has = {name for name, signs in _SIGNS.items() if signs.search(text)}
    subjects = {"wave"} & has or {"wind"} & has
    if "direction" in has:
        return {f"{subject}_direction" for subject in subjects or ("wave", "wind")}
    if "period" in has and "wind" not in subjects:
        return {"wave_period"}
    return {"wave_height" if subject == "wave" else "wind_speed" for subject in subjects}
