"""Linear programs with many more rows than variables or with a large network."""
from typing import Literal, NotRequired, TypedDict

from common import seeded

Relation = Literal["<=", ">=", "="]
Line = tuple[dict[int, int], Relation, int]


class Variable(TypedDict):
    name: str
    cost: NotRequired[float]
    lower: NotRequired[float]
    upper: NotRequired[float]
    free: NotRequired[bool]
    integer: NotRequired[bool]


class Constraint(TypedDict):
    terms: dict[str, float]
    relation: Relation
    rhs: float


class Program(TypedDict):
    sense: NotRequired[str]
    offset: NotRequired[float]
    variables: list[Variable]
    constraints: list[Constraint]


def program(costs: list[int], rows: list[Line], upper: float = 1e20, sense: str = "min") -> Program:
    return {"sense": sense, "variables": [{"name": f"x{j}", "cost": c, "upper": upper} for j, c in enumerate(costs)],
            "constraints": [{"terms": {f"x{j}": a for j, a in terms.items()}, "relation": relation, "rhs": b}
                            for terms, relation, b in rows]}


def differences() -> Program:
    r, n = seeded(30), 100
    rows: list[Line] = [({i: 1, j: -1}, "<=", r.randint(1, 99)) for i in range(n) for j in range(n) if i != j]
    return program([r.randint(-9, 9) for _ in range(n)], rows, 1000)


def packing() -> Program:
    r, n = seeded(30), 500
    rows: list[Line] = [({j: r.randint(1, 9) for j in r.sample(range(n), 3)}, "<=", r.randint(50, 200))
                        for _ in range(20_000)]
    return program([r.randint(1, 9) for _ in range(n)], rows, sense="max")


def cover() -> Program:
    r, n = seeded(30), 500
    costs = [r.randint(1, 9) for _ in range(n)]
    return program(costs, [(dict.fromkeys(r.sample(range(n), 2), 1), ">=", 1) for _ in range(5000)], 1)


def facilities() -> Program:
    r, sites, shops = seeded(30), 50, 200
    rows: list[Line] = [({i * shops + j: 1, sites * shops + i: -1}, "<=", 0) for i in range(sites) for j in range(shops)]
    rows += [({i * shops + j: 1 for i in range(sites)}, "=", 1) for j in range(shops)]
    return program([r.randint(1, 99) for _ in range(sites * shops)] + [r.randint(300, 900) for _ in range(sites)], rows, 1)


def network() -> Program:
    r, n = seeded(30), 5000
    arcs = [[k, (k + 1) % n] for k in range(n)] + [r.sample(range(n), 2) for _ in range(4 * n)]
    balance: list[dict[int, int]] = [{} for _ in range(n)]
    for k, (a, b) in enumerate(arcs):
        balance[a][k], balance[b][k] = 1, -1
    return program([r.randint(1, 99) for _ in arcs], [(t, "=", (k < 50) - (50 <= k < 100)) for k, t in enumerate(balance)])


PROGRAMS = (differences, packing, cover, facilities, network)
