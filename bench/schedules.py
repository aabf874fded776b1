"""Projects with scarce resources, and job shops."""
from collections.abc import Callable
from typing import TypedDict

from common import seeded


class Task(TypedDict, total=False):
    id: int | str
    duration: int
    after: list[int | str]
    needs: dict[str, int]


class Resource(TypedDict, total=False):
    id: str
    capacity: int


class Operation(TypedDict, total=False):
    job: int | str
    step: float
    machine: int | str
    duration: int


class Schedule(TypedDict, total=False):
    tasks: list[Task]
    resources: list[Resource]
    operations: list[Operation]


def project(size: int) -> Schedule:
    r, trades = seeded(50), ["joiners", "fitters", "painters", "cranes"]
    tasks: list[Task] = []
    for k in range(size):
        earlier = range(max(0, k - size // 3), k)
        tasks.append({
            "duration": r.randint(1, 10),
            "after": [*r.sample(earlier, min(k // 3, r.randint(1, 2)))],
            "needs": {trade: r.randint(1, 10) for trade in r.sample(trades, 3)},
        })
    return {"tasks": tasks, "resources": [{"id": trade, "capacity": r.randint(14, 20)} for trade in trades]}


def shop(jobs: int, machines: int, alternatives: int = 1) -> Schedule:
    r, rows = seeded(51), list[Operation]()
    for job in range(jobs):
        for step, first in enumerate(r.sample(range(machines), machines)):
            for machine in range(first, first + r.randint(1, alternatives)):
                rows.append({"job": job, "step": step, "machine": machine % machines, "duration": r.randint(1, 99)})
    return {"operations": rows}


SCHEDULES: dict[str, Callable[[], Schedule]] = {
    "project-30": lambda: project(30),
    "project-60": lambda: project(60),
    "project-120": lambda: project(120),
    "shop-10x10": lambda: shop(10, 10),
    "shop-20x15": lambda: shop(20, 15),
    "shop-50x15": lambda: shop(50, 15),
    "shop-flexible": lambda: shop(20, 10, 3),
}
