"""Events that an interface can follow without loading numba."""

from collections.abc import Callable

on_compile: list[Callable[[str], None]] = []
"""Each is called with the module's name when a kernel is not in the cache and must be compiled."""

before_compile: list[Callable[[str], None]] = []
"""Each is called likewise, after those above. It may wait for another process to put that kernel in the cache."""
