"""The boats and studies that ship with Sheerline. Each file's first line says what it is."""

import os
from pathlib import Path

from sheerline.errors import InputError, suggestion

FOLDER = Path(__file__).parent
DEFAULT_BOAT = "sharpie"
DEFAULT_STUDY = "sharpie-study"


def examples() -> dict[str, str]:
    """Each example's name and what it is."""
    files = sorted(FOLDER.glob("*.toml"), key=lambda file: file.stem)
    return {file.stem: file.read_text(encoding="utf-8").partition("\n")[0].lstrip("# ") for file in files}


def example_path(name: str) -> Path:
    known = name.strip().casefold().removesuffix(".toml")
    if known not in examples():
        raise InputError(f"There is no example {name!r}. {suggestion(known, examples())}")
    return FOLDER / f"{known}.toml"


def file_or_example(given: Path) -> Path:
    """The file that a user names. Where there is none, a bare word may name an example."""
    word = str(given)
    if word == given.stem and not os.path.isfile(word):
        if os.path.isfile(f"{word}.toml"):
            return Path(f"{word}.toml")
        if word.casefold() in examples() or not os.path.exists(word):
            try:
                return example_path(word)
            except InputError as error:
                raise InputError(f"{word}: no such file. {error}") from None
    return given
