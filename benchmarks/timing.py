"""Timing, and the table in which every benchmark reports."""

import statistics
import time
from collections.abc import Callable, Iterable

from sheerline.analysis.evaluation import forget


def median_seconds(job: Callable[[], object], repeats: int, warm_up: bool = True) -> float:
    """The median time of a job. The stages' caches are emptied before each run, so no reuse is timed."""
    times = []
    for _ in range(repeats + warm_up):
        forget()
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return statistics.median(times[warm_up:])


def print_table(header: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    """In Markdown, as docs/benchmarks.md holds it."""
    names = list(header)
    print("| " + " | ".join(names) + " |\n|" + "---|" * len(names))
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |")
