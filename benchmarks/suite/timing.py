"""Timing calls against each other."""

import math
import time
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from typing import TypeVar

Key = TypeVar("Key", bound=Hashable)


@dataclass(frozen=True)
class Job:
    run: Callable[[], object]
    #: How many values one run computes.
    elements: int


def best_times(jobs: Mapping[Key, Job], rounds: int) -> dict[Key, float]:
    """The least seconds per element of each job. They take turns, so a drift reaches all alike."""
    best = dict.fromkeys(jobs, math.inf)
    for _ in range(rounds):
        for key, job in jobs.items():
            # The first run of a turn brings the job's data back into the cache.
            for _ in range(2):
                start = time.perf_counter()
                job.run()
                best[key] = min(best[key], (time.perf_counter() - start) / job.elements)
    return best
