"""Workloads of schedules, and a knapsack."""
import random
from collections.abc import Callable

from common import Json, Workload, ramp, seeded

JOBS = 100_000


def jobs(r: random.Random, due: Callable[[], Json]) -> Json:
    return [{"duration": [(p := r.randint(5, 15)) - 2, p, p + 4], "due": due()} for _ in range(JOBS)]


def due_dates() -> Workload:
    r = seeded(9)
    listed = jobs(r, lambda: ramp((d := r.randint(0, 9 * JOBS)), d + r.randint(JOBS // 10, 2 * JOBS)))
    return Workload("due-dates", {"jobs": listed})


def tardy_jobs() -> Workload:
    r = seeded(9)
    return Workload("tardy-jobs", {"jobs": jobs(r, lambda: r.randint(0, 7 * JOBS))})


def lateness() -> Workload:
    r = seeded(9)
    listed = jobs(r, lambda: r.randint(0, 9 * JOBS))
    pairs = (sorted(r.sample(range(JOBS), 2)) for _ in range(JOBS))
    precedences: Json = [{"before": a, "after": b, "reversed": r.randint(1, 1000) / 1000} for a, b in pairs]
    return Workload("lateness", {"jobs": listed, "precedences": precedences})


def open_shop() -> Workload:
    r = seeded(10)
    windows = [(t := r.randint(0, 5000), t + r.randint(10, 30)) for _ in range(5000)]
    listed: Json = [{"start": ramp(a, a - 150), "end": ramp(b, b + 150)} for a, b in windows]
    return Workload("open-shop", {"machines": 10, "jobs": listed})


def knapsack() -> Workload:
    """Strongly correlated: each item is worth its weight and 100."""
    r = seeded(22)
    items: Json = [{"weight": (w := r.randint(1, 1000)), "value": [w + 50, w + 100, w + 120], "stddev": r.randint(0, 50)}
                   for _ in range(10_000)]
    return Workload("knapsack", {"items": items, "capacity": ramp(50_000, 60_000), "goal": ramp(180_000, 90_000),
                                 "confidence": 0.95})


WORKLOADS = (knapsack, due_dates, lateness, tardy_jobs, open_shop)
