"""The plots of the validation pages, in one style. Each is a small PNG in ``docs/validation/images``."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from numpy.typing import ArrayLike
from PIL import Image

IMAGES = Path(__file__).parents[1] / "docs" / "validation" / "images"
OURS, THEIRS, PEER = "#0b6fb8", "#222222", "#d9730d"
"""The colours of Sheerline, of the data that it is checked against, and of another program."""

_PANEL_INCHES = (4.2, 3.5)
_PALETTE_SIZE = 64


@contextmanager
def plot(name: str, panels: int = 1) -> Iterator[Sequence[Axes]]:
    """Panels side by side, saved as ``NAME.png``. A panel whose curves have labels gets a legend."""
    width, height = _PANEL_INCHES
    figure = Figure((width * panels, height), dpi=100, layout="constrained")
    yield list(figure.subplots(1, panels, squeeze=False)[0])
    for axes in figure.axes:
        axes.grid(color="#e4e4e4")
        axes.set_axisbelow(True)
        axes.spines[["top", "right"]].set_visible(False)
        axes.title.set_fontsize(10)
        if axes.get_legend_handles_labels()[0]:
            axes.legend(fontsize=8, frameon=False)
    save(figure, name)


def save(figure: Figure, name: str) -> None:
    """As ``NAME.png``, in few colours."""
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    picture = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    IMAGES.mkdir(exist_ok=True)
    picture.quantize(_PALETTE_SIZE, Image.Quantize.FASTOCTREE).save(IMAGES / f"{name}.png", optimize=True)


def parity(axes: Axes, theirs: ArrayLike, ours: ArrayLike, their_label: str, our_label: str, log: bool = False) -> None:
    """Ours against theirs, with the line on which they would agree."""
    ends = min(np.min(theirs), np.min(ours)), max(np.max(theirs), np.max(ours))
    axes.plot(ends, ends, color=THEIRS, linewidth=0.8, label="Agreement")
    axes.plot(theirs, ours, ".", color=OURS, markersize=4)
    scale = "log" if log else "linear"
    axes.set(xlabel=their_label, ylabel=our_label, xscale=scale, yscale=scale)


def error_band(axes: Axes, places: Sequence[object], errors: Sequence[ArrayLike], label: str) -> None:
    """At each place, the median of its relative errors, and the band that holds four in five of them."""
    low, median, high = 100 * np.transpose([np.quantile(each, (0.1, 0.5, 0.9)) for each in errors])
    axes.axhline(0, color=THEIRS, linewidth=0.8)
    axes.fill_between(places, low, high, color=OURS, alpha=0.2, linewidth=0, label="10th to 90th percentile")
    axes.plot(places, median, "o-", color=OURS, markersize=4, label="Median")
    axes.set(xlabel=label, ylabel="Error, %")
