"""Bytes to text, in the encodings in which people save files."""

import codecs
import re

from sheerline.errors import InputError
from sheerline.formats import code_pages

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STRAY = re.compile("[\udc80-\udcff]")


def decode(data: bytes, name: str) -> str:
    """The text of a file, with every line ending as a newline."""
    return decode_with_doubt(data, name)[0]


def decode_with_doubt(data: bytes, name: str) -> tuple[str, str]:
    """The text, and a warning if its encoding had to be guessed, or else ""."""
    doubt = ""
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    head = data[:400]
    if encoding is None and head.count(0) > len(head) // 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        damaged = encoding not in (None, "utf-8-sig")
        text, doubt = ("\0", "") if damaged else _not_utf8(data, name, marked=bool(encoding))
    if "\0" in text:
        raise InputError(f"{name} is not a text file, or is cut short. Save it again as UTF-8 text.")
    return _unfenced(text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")), doubt


def _not_utf8(data: bytes, name: str, marked: bool) -> tuple[str, str]:
    """Some bytes of a code page may chance to be UTF-8, so a text that could be either is taken as the likelier."""
    mended = _mended_utf8(data, marked)
    if mended is not None and (marked or code_pages.reads_as_latin(mended)):
        return mended, ""
    page, sure = code_pages.guess_code_page(data)
    advice = "If a name looks wrong, save the file as UTF-8."
    if mended is not None and page not in code_pages.EAST_ASIAN:
        return mended, f"{name} is only partly UTF-8. {advice}"
    doubt = f"{name} is not UTF-8, and was read as {code_pages.NAMES[page]} text ({page}). {advice}"
    return data.decode(page, "replace"), "" if sure else doubt


def _unfenced(text: str) -> str:
    """Without the code fence that comes with a file copied from a page or a message. Lines keep their numbers."""
    opening = re.match(r"(\n*)```[\w-]*(?=\n)", text)
    return text if opening is None else opening[1] + text[opening.end() :].rstrip().removesuffix("```")


def _mended_utf8(data: bytes, marked: bool) -> str | None:
    """UTF-8 into which a few Windows characters were pasted; None if it seems to be in a code page throughout."""
    text = data.decode("utf-8-sig", "surrogateescape")
    strays = len(_STRAY.findall(text))
    if not marked and len(text) - len(text.encode("ascii", "ignore")) < 2 * strays:
        return None
    return _STRAY.sub(lambda stray: stray[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace"), text)
