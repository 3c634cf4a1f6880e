"""Writing files so that a failure loses nothing."""

import os
import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from sheerline.errors import InputError


@contextmanager
def naming_failure(path: Path) -> Iterator[None]:
    """Put `path` in an error of the system's, such as a full disk, which names no file or only a temporary one."""
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), str(path)) from None


@contextmanager
def atomic_write(path: Path) -> Iterator[Path]:
    """Yield a temporary path with the same suffix, and rename it over `path` once the block succeeds."""
    if path.is_dir():
        raise InputError(f"{path} is a folder. Name a file to write.")
    temporary = path.with_name(f".{secrets.token_hex(6)}.part{path.suffix}")
    try:
        with naming_failure(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            yield temporary
            os.replace(temporary, path)
    except (PermissionError, NotADirectoryError, FileExistsError, FileNotFoundError) as error:
        raise InputError(f"{path} cannot be written: {error.strerror}. Close it, or name another place.") from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def write_bytes(path: Path, data: bytes) -> None:
    with atomic_write(path) as temporary:
        temporary.write_bytes(data)


def write_text(path: Path, text: str) -> None:
    """Write UTF-8 with the line endings as given, on every system."""
    write_bytes(path, text.encode("utf-8", "replace"))


def file_stem(name: str) -> str:
    """A user's text as a harmless file name."""
    stem = re.sub(r"[\W_]+", "-", name.casefold()).strip("-")[:60] or "boat"
    return f"{stem}-boat" if re.fullmatch(r"con|prn|aux|nul|com\d|lpt\d", stem) else stem


def spreadsheet_text(text: str) -> str:
    """A user's text for a CSV cell, marked so that a spreadsheet does not run it as a formula."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r")) else text
