"""Guessing the code page of a text that is not Unicode.

A sheet holds only a few names, which is too little for a statistical detector. So each code page is asked whether
the words that it gives could be words, and the detector is the last resort.
"""

import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from itertools import islice, pairwise

WESTERN = "cp1252"
NAMES = {
    WESTERN: "Western European",
    "cp1250": "Central European",
    "mac_roman": "Macintosh",
    "cp850": "DOS",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp949": "Korean",
    "cp932": "Japanese",
    "euc_jp": "Japanese",
    "gb18030": "simplified Chinese",
    "cp950": "traditional Chinese",
}
EAST_ASIAN = ("cp949", "cp932", "gb18030", "euc_jp", "cp950")
_LATIN = (WESTERN, "cp1250", "mac_roman", "cp850")
_SAMPLE_LINES, _SAMPLE_BYTES = 500, 2000
_WORD = re.compile(r"[^\W\d_²³¹ºªµ¼-¾]+")
_MARKS = "°ºª²³¼½¾–—‘’“”„´€£¥×·•…™®©±µ§«»\xa0"
_NOT_BEFORE_A_LETTER = re.compile(r"[²³¼½¾£¥±™©®][^\W\d_]|[^\x00-\x7f]{4}|(?<![\w.])[^\x00-\x7f]{2}(?![\w.])")
"""Nor do four such characters come together, or two stand alone, as the bytes of a Chinese name would."""
_MARK_IN_A_WORD = re.compile(r"[²³¼½¾£¥±§©®µ·°][Ά-я]|[Ά-я][£¥±§©µ·¼½¾]")
_SHORTEST_WORD = 3
_COMMON_SHARE = 0.7
_USUAL_ENDINGS = (0, 1, 4, 8, 16, 17, 19, 21)
"""Of the 28 that a Hangul syllable may have, those of nearly all names: none, k, n, l, m, p, s and ng."""


def guess_code_page(data: bytes) -> tuple[str, bool]:
    """The likeliest, and whether that is beyond fair doubt, as only plain Western text is."""
    lines = (found[0] for found in re.finditer(rb"[^\r\n]+", data))
    foreign = (line for line in lines if not line.isascii() and len(line) <= _SAMPLE_BYTES)
    sample = b"\n".join(islice(foreign, _SAMPLE_LINES)) or data[:_SAMPLE_BYTES]
    texts = {}
    for page in NAMES:
        with suppress(UnicodeDecodeError):
            texts[page] = sample.decode(page)
    for page in _LATIN:
        if page in texts and reads_as_latin(texts[page], few_accents=page != WESTERN):
            return page, page == WESTERN
    if alphabets := [page for page in ("cp1251", "cp1253") if page in texts and _reads_as_alphabet(texts[page])]:
        greek = "cp1253" in alphabets and all(map(_has_one_accent, _foreign_words(texts["cp1253"])))
        return "cp1253" if greek else alphabets[0], False
    shares = {page: _share(texts[page], is_common) for page, is_common in _COMMON.items() if page in texts}
    if shares and max(shares.values()) >= _COMMON_SHARE:
        return max(shares, key=shares.__getitem__), False
    return _detected(sample), False


def _detected(sample: bytes) -> str:
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=[WESTERN]).best() or from_bytes(sample, cp_isolation=list(NAMES)).best()
    return best.encoding if best is not None and best.encoding in NAMES else WESTERN


def _foreign_words(text: str) -> list[str]:
    return [word for word in _WORD.findall(text) if not word.isascii()]


def _is_well_cased(word: str) -> bool:
    """No accented capital follows a small letter, and no small letter follows two capitals."""
    late_capital = any(one.islower() and two.isupper() and not two.isascii() for one, two in pairwise(word))
    return not late_capital and not (word[:2].isupper() and not word.replace("ß", "").isupper())


def reads_as_latin(text: str, few_accents: bool = False) -> bool:
    """Whether all that is not ASCII could be accented letters and usual marks."""
    words = _foreign_words(text)
    letters = "".join(words)
    if few_accents and 2 * len(letters.encode("ascii", "ignore")) <= len(letters):
        return False
    usual = all(each.isascii() or each in _MARKS or ("À" <= each <= "ž" and each.isalpha()) for each in set(text))
    mixed = all(len(word) == 1 or word.encode("ascii", "ignore") for word in words)
    return usual and mixed and all(map(_is_well_cased, words)) and not _NOT_BEFORE_A_LETTER.search(text)


def _reads_as_alphabet(text: str) -> bool:
    words = _foreign_words(text)
    usual = all(
        each.isascii() or each in _MARKS + "№ЁёІіЇїЄє" or "Ά" <= each <= "ώ" or "А" <= each <= "я" for each in set(text)
    )
    whole = all(not word.encode("ascii", "ignore") and _is_well_cased(word) for word in words)
    worded = any(len(word) >= _SHORTEST_WORD for word in words)
    return worded and usual and whole and not _MARK_IN_A_WORD.search(text)


def _has_one_accent(word: str) -> bool:
    """As each Greek word has, unless it is short or in capitals. Its final sigma comes nowhere else."""
    accents = unicodedata.normalize("NFD", word).count("\u0301")
    return "ς" not in word[:-1] and (accents == 1 or (accents == 0 and (len(word) < 4 or word.isupper())))


def _share(text: str, is_common: Callable[[str], bool]) -> float:
    foreign = [each for each in text if not each.isascii()]
    return sum(map(is_common, foreign)) / max(len(foreign), 1)


def _coded_between(character: str, page: str, *ranges: tuple[int, int]) -> bool:
    code = int.from_bytes(character.encode(page, "ignore"))
    return any(low <= code <= high for low, high in ranges)


def _is_common_korean(character: str) -> bool:
    usual_ending = (ord(character) - ord("가")) % 28 in _USUAL_ENDINGS
    return _coded_between(character, "euc_kr", (0xB0A1, 0xC8FE)) and usual_ending


_COMMON: dict[str, Callable[[str], bool]] = {
    "cp949": _is_common_korean,
    "cp932": lambda each: _coded_between(each, "shift_jis", (0x8140, 0x8396), (0x889F, 0x9872)),
    "gb18030": lambda each: _coded_between(each, "gb2312", (0xA1A1, 0xA3FE), (0xB0A1, 0xD7F9)),
    "euc_jp": lambda each: _coded_between(each, "euc_jp", (0xA1A1, 0xA5F6), (0xB0A1, 0xCFD3)),
    "cp950": lambda each: _coded_between(each, "big5", (0xA140, 0xC67E)),
}
"""Whether a character is a mark, a kana, or in the first level of its standard, which holds those in daily use.

Of pages that read equally well, the earlier is taken: it is the less likely to do so by chance.
"""
