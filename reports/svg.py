"""A finished figure as SVG: quickly, of a modest size, and always in the same bytes."""

import io
import re
from collections.abc import Callable, Hashable
from functools import lru_cache, partial
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_mixed import MixedModeRenderer
from matplotlib.backends.backend_svg import FigureCanvasSVG, RendererSVG
from matplotlib.collections import Collection, QuadMesh
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.ticker import LogFormatterSciNotation, NullLocator

_POINTS = 72  # to the inch
_DPI = 300  # of what is rasterised, as journals ask
# Above this, in one set of axes, a picture of the data is smaller than their outlines.
_MOST_BYTES = 400_000
_BYTES_PER_SHAPE, _BYTES_PER_VERTEX = 130, 24
# Letters are outlines, so that the figure looks the same where its fonts are not installed.
_SETTINGS: Any = {"svg.fonttype": "path", "svg.hashsalt": "seastate", "svg.image_inline": True}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_NO_METADATA = dict.fromkeys(["Creator", "Date", "Format", "Type"])
# Smoothed edges would show as seams between the cells of a mesh.
_CELLS = b'g[id^="cells"]{shape-rendering:crispEdges}</style>'


def svg_of(figure: Figure) -> bytes:
    """The figure is used up: it must not be changed or drawn afterwards."""
    for ax in figure.axes:
        _rasterise_if_dense(ax)
        for axis in (ax.xaxis, ax.yaxis):
            _drop_unseen_ticks(axis)
            if type(axis.get_major_formatter()) is LogFormatterSciNotation:
                axis.set_major_formatter(_PowersOfTen())
            _remember_ticks(axis)
    meshes = (each for ax in figure.axes for each in ax.collections if isinstance(each, QuadMesh))
    for number, mesh in enumerate(meshes):
        mesh.set_gid(f"cells-{number}")
    file = io.StringIO()
    FigureCanvasSVG(figure)
    figure.set_dpi(_POINTS)
    width, height = figure.get_size_inches()
    with mpl.rc_context(_SETTINGS):
        # Straight to the renderer, since savefig would draw everything twice.
        svg: Any = _Renderer(width, height, file)
        mixed: Any = MixedModeRenderer(figure, width, height, _DPI, svg)
        vars(figure)["_get_renderer"] = lambda: mixed  # or the layout would make one of its own
        figure.draw(mixed)
        svg.finalize()
    return file.getvalue().encode().replace(b"</style>", _CELLS, 1)


class _Renderer(RendererSVG):
    """Measures each text once for all the figures."""

    def __init__(self, width: float, height: float, file: io.StringIO) -> None:
        start: Any = super().__init__
        start(width * _POINTS, height * _POINTS, file, image_dpi=_DPI, metadata=_NO_METADATA)

    def get_text_width_height_descent(self, s: str, prop: FontProperties, ismath: Any) -> Any:
        return _measured(s, prop.copy(), ismath)


_measured = lru_cache(4096)(text_to_path.get_text_width_height_descent)


class _PowersOfTen(LogFormatterSciNotation):
    """With the font's own superscripts, since Matplotlib is slow to typeset mathematics."""

    def __call__(self, x: float, pos: int | None = None) -> str:
        label = super().__call__(x, pos)
        power = re.fullmatch(r"\$\\mathdefault\{10\^\{(-?\d+)\}\}\$", label)
        return f"10{power[1].translate(_SUPERSCRIPTS)}" if power else label


def _rasterise_if_dense(ax: Axes) -> None:
    """Rasterise the heaviest data until the rest is light. Text and axes stay outlines."""
    data: list[Line2D | Collection] = [*ax.lines, *ax.collections]
    sizes = np.array([0 if each.get_rasterized() else _size(each) for each in data])
    if sizes.sum() > _MOST_BYTES:
        # By a limit, not one by one: many like lines go together, into one picture.
        ordered = np.sort(sizes)
        limit = ordered[np.cumsum(ordered) > _MOST_BYTES / 20][0]
        for each, size in zip(data, sizes, strict=True):
            if size >= limit / 2:
                each.set_rasterized(True)


def _size(artist: Line2D | Collection) -> int:
    """Roughly the bytes that it takes as outlines."""
    if isinstance(artist, Line2D):
        points = len(np.asarray(artist.get_xydata()))
        marked = artist.get_marker() not in ("None", "none", "", " ", None)
        return _BYTES_PER_SHAPE + points * (_BYTES_PER_SHAPE if marked else _BYTES_PER_VERTEX)
    if isinstance(artist, QuadMesh):
        cells = np.size(artist.get_coordinates()) // 2
        return cells * (_BYTES_PER_SHAPE + 5 * _BYTES_PER_VERTEX)
    paths = artist.get_paths()
    shapes = max(len(paths), len(np.asarray(artist.get_offsets())))
    return shapes * _BYTES_PER_SHAPE + sum(map(len, paths)) * _BYTES_PER_VERTEX


def _drop_unseen_ticks(axis: Axis) -> None:
    """Over two decades or more the minor ticks have no labels, and our style gives them no mark."""
    low, high = sorted(axis.get_view_interval())
    if axis.get_scale() == "log" and high >= 100 * low:
        tick = axis.minorTicks[0]
        if not any(line.get_visible() for line in (tick.tick1line, tick.tick2line, tick.gridline)):
            axis.set_minor_locator(NullLocator())


def _remember_ticks(axis: Axis) -> None:
    """Matplotlib places and measures an axis's labels some ten times; once or twice will do."""

    def state() -> Hashable:
        return (*axis.get_view_interval(), axis.get_tick_space())

    def remember_labels(ticks: Any) -> None:
        for tick in ticks:
            if "_get_layout" not in vars(label := tick.label1):
                _remember(label, "_get_layout", partial(_look, label))

    _remember(axis.label, "_get_layout", partial(_look, axis.label))
    if axis.axes.name == "rectilinear":
        _remember(axis, "_update_ticks", state, remember_labels)


def _look(text: Text) -> Hashable:
    alignment = text.get_horizontalalignment(), text.get_verticalalignment()
    return text.get_text(), text.get_rotation(), alignment


def _remember(
    owner: object,
    method: str,
    state: Callable[[], Hashable],
    then: Callable[[Any], None] = lambda answer: None,
) -> None:
    """Call one object's method again only when the state has changed.

    The methods are private to Matplotlib. Should they be renamed, drawing is merely slower.
    """
    work: Any = getattr(owner, method, None)
    last: dict[Hashable, Any] = {}

    def remembered(*args: Any, **kwargs: Any) -> Any:
        if (now := state()) not in last:
            last.clear()
            last[now] = work(*args, **kwargs)
            then(last[now])
        return last[now]

    if work:
        setattr(owner, method, remembered)
