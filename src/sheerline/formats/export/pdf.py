"""Drawings as the pages of a vector PDF, each at its own true scale."""

from collections.abc import Sequence
from datetime import UTC, datetime

from fpdf import FPDF, ViewerPreferences

from sheerline.formats.export.drawing import CAPITAL, PENS, SHARE_LEFT_OF_ANCHOR, Drawing, Text
from sheerline.formats.export.lettering import (
    WESTERN,
    faces_for,
    font_file,
    is_western,
    letters_with_no_font,
    width_in_ems,
)

_POINTS_A_MILLIMETRE = 72 / 25.4
_NO_DATE = datetime(1970, 1, 1, tzinfo=UTC)
"""Without the time of day, the same boat gives the same file."""
_BASELINE_IN_CELL = 0.8
"""How far under the top of a cell fpdf2 puts the baseline, in ems."""
_NO_LETTER = "\N{REPLACEMENT CHARACTER}"


def pdf_bytes(pages: Sequence[Drawing], paper: tuple[float, float], title: str) -> bytes:
    """`paper` is a width and a height in metres. Each drawing's origin is its page's lower left corner."""
    document = _Document(paper, title)
    for page, before in zip(pages, [None, *pages], strict=False):
        document.draw(page, bookmarked=before is None or before.title != page.title)
    return bytes(document.pdf.output())


class _Document:
    """Works in millimetres, down from the top of the page."""

    def __init__(self, paper: tuple[float, float], title: str) -> None:
        self.height = 1000 * paper[1]
        self.pdf = pdf = FPDF(unit="mm", format=(1000 * paper[0], self.height))
        self.embedded: set[str] = set()
        pdf.core_fonts_encoding = WESTERN
        pdf.c_margin = 0
        pdf.viewer_preferences = ViewerPreferences(print_scaling="None")
        pdf.alias_nb_pages("")  # or it would put the number of pages in place of "{nb}" in a name
        pdf.set_auto_page_break(False)
        pdf.set_creation_date(_NO_DATE)
        pdf.set_title(title)
        pdf.set_creator("Sheerline")

    def draw(self, page: Drawing, bookmarked: bool) -> None:
        pdf, size = self.pdf, 1000 / page.scale
        pdf.add_page()
        if bookmarked:
            pdf.start_section(page.title)
        for layer in page.layers():
            pen = PENS[layer]
            with pdf.local_context(stroke_join_style="round"):
                pdf.set_draw_color(*bytes.fromhex(pen.colour[1:]))
                pdf.set_line_width(pen.width)
                pdf.set_dash_pattern(dash=pen.dash, gap=pen.dash / 2)
                for curve, closed in page.lines.get(layer, ()):
                    pdf.polyline((curve * (size, -size) + (0.0, self.height)).tolist(), polygon=closed)
        for layer, texts in page.texts.items():
            pdf.set_text_color(*bytes.fromhex(PENS[layer].colour[1:]))
            for text in texts:
                self._write(text, size)

    def _write(self, text: Text, size: float) -> None:
        em, baseline = text.height * size / CAPITAL, self.height - text.y * size
        room, share = width_in_ems(text.words) * em, SHARE_LEFT_OF_ANCHOR[text.anchor]
        if is_western(text.words):
            self.pdf.set_font("helvetica", size=em * _POINTS_A_MILLIMETRE)
            self.pdf.text(text.x * size - share * room, baseline, text.words)
            return
        words = text.words.translate(dict.fromkeys(map(ord, letters_with_no_font(text.words)), _NO_LETTER))
        self._choose_fonts(words, em)
        width = self.pdf.get_string_width(words)
        if width > room:
            em, width = em * room / width, room
            self.pdf.set_font_size(em * _POINTS_A_MILLIMETRE)
        self.pdf.set_xy(text.x * size - share * width, baseline - _BASELINE_IN_CELL * em)
        self.pdf.cell(text=words)
        self.pdf.set_text_shaping(False)

    def _choose_fonts(self, words: str, em: float) -> None:
        """With shaping, which joins Arabic letters, forms Indic clusters and orders text that runs to the left."""
        faces = faces_for(words)
        for face in faces:
            if face not in self.embedded:
                self.pdf.add_font(face, fname=font_file(face))
                self.embedded.add(face)
        self.pdf.set_font(faces[0], size=em * _POINTS_A_MILLIMETRE)
        self.pdf.set_fallback_fonts(faces[1:])
        self.pdf.set_text_shaping(True)
