"""The one way up through the packages: for methods of the public classes, whose work lies above those classes."""

from importlib import import_module
from typing import Any


def members() -> Any:
    """The module `sheerline.members`, which does that work."""
    return import_module("sheerline.members")
