"""Making and finishing figures, without pyplot and without changing any of Matplotlib's settings."""

from __future__ import annotations

from functools import partial
from importlib import import_module
from io import BytesIO
from typing import TYPE_CHECKING, Any

from ..errors import ExactGameError
from ..pages.game import short_label
from ..render.text import visible

if TYPE_CHECKING:
    from matplotlib.figure import Figure

BLUE, ORANGE, RED, GREY, INK = "#0b6fb0", "#e69500", "#c8202f", "#8c8c8c", "#1a1a1a"
_LONGEST_TITLE = 64


def extra(module: str) -> Any:
    """A module of the `notebook` extra."""
    try:
        return import_module(module)
    except ImportError as error:
        raise ExactGameError(
            f"this needs {module.partition('.')[0]}, which comes with exactgame's `notebook` extra; run "
            '`pip install ".[notebook]"` in the exactgame checkout, or `pip install "PATH[notebook]"` with its path'
        ) from error


def new_figure(width: float, height: float, title: str) -> Figure:
    figure: Figure = extra("matplotlib.figure").Figure((width, height), dpi=100, layout="constrained")
    vars(figure)["_repr_png_"] = partial(png, figure)  # a notebook needs this until pyplot has been imported
    if title.strip():
        figure.suptitle(short_label(title, _LONGEST_TITLE), fontweight="bold", fontsize=11)
    return figure


def finished(figure: Figure) -> Figure:
    """The figure with all its words made literal, so that a dollar sign in a label is a dollar sign."""
    for text in figure.findobj(extra("matplotlib.text").Text):
        text.set(parse_math=False, usetex=False, text="\n".join(map(visible, text.get_text().split("\n"))))
    return figure


def png(figure: Figure) -> bytes:
    buffer = BytesIO()
    figure.savefig(buffer, format="png", metadata={"Software": None})
    return buffer.getvalue()
