"""A PDF as another library reads it: its words and lines, in millimetres from each page's lower left corner."""

import ctypes
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np
import pypdfium2
from pypdfium2 import raw

MM = 25.4 / 72


@dataclass
class Page:
    page: pypdfium2.PdfPage

    @cached_property
    def text(self):
        return " ".join(self.page.get_textpage().get_text_bounded().split())

    @property
    def size(self):
        return MM * np.array(self.page.get_size())

    @property
    def scale(self):
        found = re.search(r"Scale 1:(\d+)", self.text)
        return int(found[1]) if found else None

    @cached_property
    def text_boxes(self):
        return MM * np.array([each.get_bounds() for each in self.page.get_objects([raw.FPDF_PAGEOBJ_TEXT])])

    @cached_property
    def paths(self):
        x, y, found = ctypes.c_float(), ctypes.c_float(), []
        for path in self.page.get_objects([raw.FPDF_PAGEOBJ_PATH]):
            points = []
            for index in range(raw.FPDFPath_CountSegments(path)):
                raw.FPDFPathSegment_GetPoint(raw.FPDFPath_GetPathSegment(path, index), x, y)
                points.append((x.value, y.value))
            found.append(MM * np.array(points))
        return found


def pages_of(path):
    return [Page(page) for page in pypdfium2.PdfDocument(path)]


def read_figure(figure):
    """Metres, from millimetres or from feet, inches and fractions."""
    if not figure.endswith('"'):
        return float(figure) / 1000
    feet, _, inches = figure.strip('-"').rpartition("'")
    return (
        (-1 if figure.startswith("-") else 1) * 0.0254 * float(12 * int(feet or 0) + sum(map(Fraction, inches.split())))
    )
