"""Build a self-contained HTML report from text, tables and figures."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
import pandas as pd
from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from analyses.common.notes import Severity
from analyses.common.wording import p_value
from data_loaders.spelling import for_caller
from reports.images import Drawing, Image, images_of
from seastate import __version__

_TEMPLATES = Environment(
    loader=PackageLoader("reports"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_FOLD_ABOVE_ROWS = 16
# What a URL, or the single quotes round it, would take for something else. "%" must come first.
_RESERVED = b"%#&'<>:?\t\r\n"
# In place of a format specification, for a column of p-values.
P_VALUE = "p"
Columns = dict[str, str | tuple[str, str]]


def limit_columns(name: str, title: str, spec: str, *, bare: bool = False) -> Columns:
    """A column and its 95% limits, ``name_low`` and so on; if ``bare``, just ``low``."""
    start = "" if bare else f"{name}_"
    return {
        name: (title, spec),
        f"{start}low": ("Lower 95% limit", spec),
        f"{start}high": ("Upper 95% limit", spec),
    }


class Page:
    """A report under construction. All text is escaped, and its options are spelled for the caller.

    Parameters
    ----------
    banner : str
        A warning above everything else, such as that the data are simulated.
    """

    def __init__(self, title: str, *, subtitle: str = "", banner: str = "") -> None:
        self._head = {"title": title, "subtitle": subtitle, "banner": banner}
        self._blocks: list[dict[str, Any]] = []
        self._is_folded = False

    def section(self, heading: str) -> None:
        """Start a section, which the contents list."""
        self._add("section", text=heading, anchor=f"section-{len(self._blocks)}")

    def subsection(self, heading: str, *, anchor: str = "") -> None:
        self._add("subsection", text=heading, anchor=anchor)

    @contextmanager
    def folded(self, label: str) -> Iterator[None]:
        """Fold what is added meanwhile under a label. Paper shows it all; folds do not nest."""
        if self._is_folded:
            yield
            return
        self._add("fold", text=label)
        self._is_folded = True
        yield
        self._is_folded = False
        self._add("unfold")

    def lead(self, sentences: Iterable[str], cautions: Collection[str] = ()) -> None:
        """The answer, less what the banner says, and apart from it the cautions.

        Those are ``cautions``, and the sentences that are notes of that severity.
        """
        said = [each for each in sentences if each != self._head["banner"]]
        grave = [each for each in said if getattr(each, "severity", "") is Severity.CAUTION]
        apart = list(dict.fromkeys(filter(None, [*grave, *cautions])))
        self._add("lead", sentences=[each for each in said if each not in apart], cautions=apart)

    def facts(self, pairs: Iterable[tuple[str, str]]) -> None:
        """Names and their values, which are shown exactly as given."""
        self._add("facts", pairs=list(pairs))

    def text(self, text: str) -> None:
        self._add("text", text=for_caller(text))

    def note(self, text: str) -> None:
        """A caution, or the reason why something is not estimable."""
        self._add("note", text=for_caller(text))

    def bullets(self, sentences: Iterable[str]) -> None:
        self._add("bullets", sentences=list(map(for_caller, sentences)))

    def table(
        self,
        table: pd.DataFrame,
        caption: str,
        columns: Mapping[str, str | tuple[str, str]] | None = None,
        *,
        most_rows: int = 500,
    ) -> None:
        """Add a table; a long one is folded.

        ``columns`` picks the columns and gives each a heading, or a heading and a format
        specification: ``{"platform": "Ship", "cov": ("COV", ".1%")}``.
        """
        chosen = columns or {name: str(name) for name in table.columns}
        shown = table.head(most_rows)
        heads, cells = [], []
        for name, spec in chosen.items():
            heading, number_format = (spec, "") if isinstance(spec, str) else spec
            heads.append({"text": heading, "numeric": shown[name].dtype.kind in "iufM"})
            cells.append([_cell(value, number_format) for value in shown[name]])
        rows = list(zip(*cells, strict=True))
        folded = len(rows) > _FOLD_ABOVE_ROWS and not self._is_folded
        if len(table) > most_rows:
            caption += f" (first {most_rows:,} of {len(table):,} rows)"
        elif folded:
            caption += f" ({len(rows):,} rows)"
        self._add("table", caption=for_caller(caption), heads=heads, rows=rows, folded=folded)

    def figure(self, drawing: Drawing, caption: str) -> None:
        """Add a figure. It is drawn when the page is rendered, unless it is not estimable."""
        self._add("figure", drawing=drawing, caption=caption)

    def template(self, name: str, **values: Any) -> None:
        """Add a block laid out by a template of ``reports/templates``."""
        self._add("markup", html=Markup(_TEMPLATES.get_template(name).render(values)))

    def render(self) -> str:
        template = _TEMPLATES.get_template("page.html")
        figures = [block for block in self._blocks if block["kind"] == "figure"]
        for block, image in zip(figures, images_of([f["drawing"] for f in figures]), strict=True):
            block["image"] = image
            if image:
                block["source"] = _data_url(image)
        blocks: list[dict[str, Any]] = []
        counts = {"figure": 0, "table": 0}
        for block in self._blocks:
            kind = block["kind"]
            if kind == "unfold" and blocks[-1]["kind"] == "fold":
                blocks.pop()
            elif kind != "figure" or block["image"]:
                counts[kind] = counts.get(kind, 0) + 1
                blocks.append(block | {"number": counts[kind]})
        return template.render(self._head, blocks=blocks, version=__version__)

    def _add(self, kind: str, **content: Any) -> None:
        self._blocks.append({"kind": kind, **content})


def _data_url(image: Image) -> Markup:
    """The link cannot share the picture's copy without a script, so SVG is kept as text."""
    content = image.content.strip().replace(b" \n", b" ")
    for byte in _RESERVED:
        content = content.replace(bytes([byte]), b"%%%02X" % byte)
    return Markup(f"data:{image.media},{content.decode()}")


def _cell(value: Any, number_format: str) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, Sequence):
        return ", ".join(map(str, value))
    if pd.isna(value):
        return "–"
    if number_format == P_VALUE:
        return p_value(value)
    if isinstance(value, float) and np.isinf(value):
        return "∞" if value > 0 else "−∞"
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, pd.Timestamp):
        return str(value.strftime(number_format or "%Y-%m-%d %H:%M"))
    if isinstance(value, float) and not number_format:
        number_format = ",.0f" if abs(value) >= 10_000 else ".4g"
    return format(value, number_format)
