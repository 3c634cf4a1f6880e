"""What the validation scripts share: the reference data, and the tables in which they report."""

import os
import sys
from collections.abc import Iterable
from pathlib import Path


def reference_folder() -> Path:
    """Other people's data, which is not ours to ship."""
    folder = Path(os.environ.get("SHEERLINE_REFERENCE", "reference"))
    if not folder.is_dir():
        sys.exit(
            "Set SHEERLINE_REFERENCE to the folder of reference data; docs/validation/data.md lists what it holds."
        )
    return folder


def print_table(header: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    """In Markdown, as the docs hold it."""
    names = list(header)
    print("| " + " | ".join(names) + " |\n|" + "---|" * len(names))
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |")
