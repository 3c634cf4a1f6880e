"""The fonts of a PDF, and the room that words take in them.

Western European text is set in Helvetica, which every reader of PDF has. Other scripts are set in Kurinto Sans, from
the package weblate-fonts, of which only the letters that are used are embedded.
"""

import unicodedata
from functools import cache
from importlib.resources import files
from pathlib import Path

WESTERN = "windows-1252"

_FACES = ("KurintoSans", "KurintoSansJP", "KurintoSansSC", "KurintoSansTC", "KurintoSansKR")
"""The first has every alphabet, and the others the characters of Japan, China and Korea."""
_WIDE, _NARROW = 1.0, 0.68
"""The room that is left for a letter that Helvetica lacks, in ems."""


def is_western(words: str) -> bool:
    return len(words.encode(WESTERN, "ignore")) == len(words)


def width_in_ems(words: str) -> float:
    """Exact for Western text. Any other is narrowed, if need be, to this width."""
    if is_western(words):
        from fpdf.fonts import CORE_FONTS_CHARWIDTHS

        widths = CORE_FONTS_CHARWIDTHS["helvetica"]
        return sum(widths[chr(code)] for code in words.encode(WESTERN)) / 1000
    spacing = (letter for letter in words if not unicodedata.combining(letter))
    return sum(_WIDE if unicodedata.east_asian_width(letter) in "WF" else _NARROW for letter in spacing)


def font_file(face: str) -> Path:
    return Path(str(files("weblate_fonts") / "static" / "weblate_fonts" / "kurinto" / "ttf" / f"{face}-Rg.ttf"))


@cache
def _letters_of(face: str) -> frozenset[str]:
    from fontTools.ttLib import TTFont

    with TTFont(font_file(face), lazy=True) as font:
        return frozenset(map(chr, font.getBestCmap()))


def faces_for(words: str) -> list[str]:
    """One face that has all these letters, if there is one; or else each face that has some."""
    whole = next((face for face in _FACES if _letters_of(face).issuperset(words)), None)
    if whole is not None:
        return [whole]
    faces, wanted = [_FACES[0]], set(words) - _letters_of(_FACES[0])
    for face in _FACES[1:]:
        if wanted & _letters_of(face):
            faces.append(face)
            wanted -= _letters_of(face)
    return faces


def letters_with_no_font(words: str) -> list[str]:
    if is_western(words):
        return []
    return [letter for letter in dict.fromkeys(words) if not any(letter in _letters_of(face) for face in _FACES)]
