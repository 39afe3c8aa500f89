"""Timing, and reporting a figure against its target."""

import gc
import statistics
import time
from collections.abc import Callable
from typing import NamedTuple


class Figure(NamedTuple):
    work: str
    detail: str
    value: float
    bound: float
    is_upper: bool

    @property
    def met(self) -> bool:
        return self.value <= self.bound if self.is_upper else self.value >= self.bound

    def __str__(self) -> str:
        target = f"{'at most' if self.is_upper else 'at least'} {self.bound:g}"
        return f"{'ok  ' if self.met else 'MISS'} {self.work}: {self.value:.4g} ({target}); {self.detail}"


def side_by_side(*works: Callable[[], object], rounds: int) -> list[float]:
    """Each work's median seconds. They take turns after a warm-up, so that a slow moment falls on all alike."""
    times: list[list[float]] = [[] for _work in works]
    for turn in range(rounds + 1):
        for work, taken in zip(works, times, strict=True):
            # Or one work would pay for collecting another's garbage.
            gc.collect()
            start = time.perf_counter()
            work()
            if turn:
                taken.append(time.perf_counter() - start)
    return [statistics.median(taken) for taken in times]
