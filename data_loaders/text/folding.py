"""Text as people type it, reduced to what matters."""

import re
import unicodedata
from functools import cache

from data_loaders.wording import first_few

_PLAIN = str.maketrans({"ø": "o", "æ": "ae", "ł": "l", "ı": "i", "ð": "d", "−": "-", "–": "-"})
_WORD_START = re.compile(
    r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?<=[a-z]{4})(?=\d+m)"
)


def fold(text: str) -> str:
    """Lower case, without accents, full-width forms or invisible characters."""
    if text.isascii():
        return text.lower().strip()
    parts = unicodedata.normalize("NFKD", text.casefold())
    plain = "".join(c for c in parts if unicodedata.category(c) not in ("Mn", "Cf"))
    return unicodedata.normalize("NFC", plain).translate(_PLAIN).strip()


def words(text: str) -> list[str]:
    """The words of a heading as written, with camelCase split."""
    return re.findall(r"[^\W_]+", _WORD_START.sub(" ", unicodedata.normalize("NFKC", text)))


@cache
def word_set(listed: str) -> frozenset[str]:
    """The folded items of a list with commas."""
    return frozenset(fold(item) for item in listed.split(","))


def quoted(text: object, most: int = 60) -> str:
    """A cell or heading, for a message."""
    shown = str(text)
    return repr(shown if len(shown) <= most else shown[:most] + "...")


def listed(headings: list[str], most: int = 70) -> str:
    """Headings, for a message."""
    return first_few([heading[:40] for heading in headings if heading], most)
