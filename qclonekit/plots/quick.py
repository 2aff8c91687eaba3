"""Artists that go straight to Agg, and give the pixels of their matplotlib parents.

Their parents prepare for hatches, units, colour maps and more at every draw, which takes longer
than drawing a few marks. Whatever is not plain, and any other renderer, is left to the parent.
"""

from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.collections import PathCollection
from matplotlib.lines import Line2D
from matplotlib.path import Path

_VERSION = matplotlib.__version_info__[:2]
# matplotlib calls the arguments of `draw_path_collection` provisional, so only known ones are used.
_KNOWN = _VERSION <= (3, 11)
_NO_HATCH = {"hatchcolors": np.zeros((0, 4))} if _VERSION == (3, 11) else {}


def _is_plain(artist: Artist, renderer: Any) -> bool:
    effects = artist.get_clip_on() or artist.get_path_effects() or artist.get_sketch_params()
    return type(renderer) is RendererAgg and artist.get_visible() and not effects


class QuickCollection(PathCollection):
    """Shapes with colours of their own, on linear axes."""

    def draw(self, renderer: Any) -> None:
        offsets: Any = self.get_offsets()
        if not len(offsets):
            return  # Older matplotlib would draw one shape in the figure's corner.
        if not (_KNOWN and _is_plain(self, renderer)) or self.get_hatch():
            super().draw(renderer)
            return
        self.set_sizes(self.get_sizes(), renderer.dpi)
        context = renderer.new_gc()
        context.set_snap(self.get_snap())
        renderer.draw_path_collection(
            context,
            self.get_transform().get_affine().get_matrix(),
            self.get_paths(),
            self.get_transforms(),
            offsets,
            self.get_offset_transform().get_affine().get_matrix(),
            self.get_facecolor(),
            self.get_edgecolor(),
            self.get_linewidth(),
            self.get_linestyle(),
            self.get_antialiased(),
            self.get_urls(),
            "screen",
            **_NO_HATCH,
        )


class QuickLine(Line2D):
    """A line without markers, on linear axes."""

    def draw(self, renderer: Any) -> None:
        if not _is_plain(self, renderer) or self.get_linestyle() != "-":
            super().draw(renderer)
            return
        context = renderer.new_gc()
        context.set_foreground(self.get_color())
        if (alpha := self.get_alpha()) is not None:
            context.set_alpha(alpha)
        context.set_linewidth(self.get_linewidth())
        context.set_capstyle(self.get_solid_capstyle())
        context.set_snap(self.get_snap())
        path = Path(np.column_stack(self.get_data()))
        renderer.draw_path(context, path, self.get_transform().get_affine())
