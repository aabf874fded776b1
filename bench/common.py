"""What the workloads share: seeds, graphs, and the input of the LEMON peer."""
import os
import random
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

Json: TypeAlias = "None | float | str | Sequence[Json] | Mapping[str, Json]"
Request: TypeAlias = Mapping[str, Json]
Row: TypeAlias = tuple[int, int, float, float, float]  # from, to, two numbers of the model's, existence


class Workload(NamedTuple):
    model: str
    request: Request
    measure: str = ""
    peer: str = ""  # empty where there is none
    level: str = "existence"


def seeded(k: int) -> random.Random:
    return random.Random(k + int(os.environ.get("BENCH_SEED", 0)))


def ramp(full: float, zero: float) -> dict[str, float]:
    return {"full": full, "zero": zero}


def peer_input(kind: str, nodes: int, rows: Sequence[Row], ends: tuple[int, int] = (0, 0),
               goal: Mapping[str, float] | None = None, supplies: Sequence[tuple[int, int]] = ()) -> str:
    goal = goal or ramp(0, 0)
    head = (kind, nodes, len(rows), len(supplies), *ends, goal["full"], goal["zero"])
    lines: list[Iterable[float | str]] = [head, *rows, *supplies]
    return "\n".join(" ".join(map(str, line)) for line in lines)


def sparse(r: random.Random, n: int, degree: int) -> list[tuple[int, int]]:
    """A connected random graph."""
    spine = [(k, r.randrange(k)) for k in range(1, n)]
    return spine + [(r.randrange(n), r.randrange(n)) for _ in range((degree - 1) * n)]


def both_ways(edges: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    return [arc for a, b in edges for arc in ((a, b), (b, a))]


def grid(side: int) -> list[tuple[int, int]]:
    across = [(y * side + x, y * side + x + 1) for y in range(side) for x in range(side - 1)]
    return both_ways(across + [(k, k + side) for k in range(side * (side - 1))])


def existence(r: random.Random) -> float:
    """A third of the arcs are certain. The rest spread over a thousand levels."""
    return 1 if r.random() < 1 / 3 else r.randint(1, 1000) / 1000
