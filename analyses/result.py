"""What every result shares: a short summary that shows itself in a terminal or notebook."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from html import escape

import pandas as pd

Progress = Callable[[str], None]
ORIGIN_LABELS = {
    "simulated": "Simulated data: these figures describe no real sea.",
    "hindcast": "Hindcast data: the waves were computed from wind, not observed.",
    "partly simulated": "Mixed data: some of the reports are simulated, and describe no real sea.",
    "partly hindcast": "Mixed data: some of the waves were computed from wind, not observed.",
    "partly simulated, partly hindcast": "Mixed data: some are simulated, and some are hindcast.",
}


def no_progress(step: str) -> None:
    """Ignore a progress message."""


class Result(ABC):
    """Base of the results. Declare subclasses with ``@dataclass(repr=False, eq=False)``."""

    @abstractmethod
    def summary(self) -> list[str]:
        """The answer in a few plain sentences."""

    @property
    def banner(self) -> str:
        """The warning that the data are not observations; empty if they are."""
        origin = getattr(self, "origin", None)
        return ORIGIN_LABELS.get(origin, f"These are {origin} data.") if origin else ""

    def headline(self) -> pd.DataFrame | None:
        """The one small table shown under the summary in a notebook."""
        return None

    def _shown_headline(self) -> pd.DataFrame | None:
        return self.headline()

    def __repr__(self) -> str:
        return "\n".join(self.summary())

    def _repr_html_(self) -> str:
        html = "".join(f"<p>{escape(sentence)}</p>" for sentence in self.summary())
        table = self._shown_headline()
        if table is not None:
            html += table.to_html(index=False, na_rep="–", float_format="{:.4g}".format)
        # The classes keep Jupyter from typesetting dollar signs in users' names.
        return f'<div class="tex2jax_ignore mathjax_ignore">{html}</div>'
