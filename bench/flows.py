"""Workloads of flows and matchings."""
import math
import random
from collections.abc import Iterator

from common import Json, Row, Workload, both_ways, existence, grid, peer_input, ramp, seeded, sparse


def layers(r: random.Random, width: int) -> Iterator[tuple[int, int, int]]:
    """Forty layers between a source (0) and a target (1). Yields each arc with a capacity."""
    def node(layer: int, k: int) -> int:
        return 2 + layer * width + k % width
    yield from ((a, b, 1000) for k in range(width) for a, b in ((0, node(0, k)), (node(39, k), 1)))
    yield from ((node(layer, k), node(layer + 1, k + r.randint(-20, 20)), r.randint(1, 100))
                for layer in range(39) for k in range(width) for _ in range(5))


def max_flow() -> Workload:
    r = seeded(4)
    rows: list[Row] = [(a, b, c, c, existence(r)) for a, b, c in layers(r, 200)]
    arcs: Json = [{"from": a, "to": b, "capacity": c, "existence": e} for a, b, c, _, e in rows]
    peer = peer_input("max-flow", 2 + 40 * 200, rows, (0, 1))
    return Workload("max-flow", {"arcs": arcs, "source": 0, "target": 1}, "value", peer)


def flexible(nodes: int, rows: list[Row], ends: tuple[int, int], goal: dict[str, float]) -> Workload:
    arcs: Json = [{"from": a, "to": b, "capacity": ramp(c, z)} for a, b, c, z, _ in rows]
    return Workload("flexible-flow", {"arcs": arcs, "source": ends[0], "target": ends[1], "goal": goal},
                    "satisfaction", peer_input("flexible", nodes, rows, ends, goal))


def flexible_flow() -> Workload:
    r = seeded(5)
    rows: list[Row] = [(a, b, c, c + r.randint(0, c), 1) for a, b, c in layers(r, 500)]
    return flexible(2 + 40 * 500, rows, (0, 1), ramp(130_000, 60_000))


def flexible_grid() -> Workload:
    r, side, n = seeded(15), 200, 200**2
    rows: list[Row] = [(a, b, (c := r.randint(1, 100)), c + r.randint(0, c), 1) for a, b in grid(side)]
    rows += [(a, b, 1000, 1000, 1) for k in range(0, n, side) for a, b in ((n, k), (k + side - 1, n + 1))]
    return flexible(n + 2, rows, (n, n + 1), ramp(70 * side, 25 * side))


def sharing() -> Workload:
    r = seeded(6)
    arcs: Json = [{"from": a, "to": b, "capacity": r.randint(1, 100), "existence": math.ceil(existence(r) * 100) / 100}
                  for a, b in both_ways(sparse(r, 2000, 4))]
    return Workload("sharing", {"arcs": arcs, "criterion": "max-min", "sources": [{"node": k} for k in range(20)],
                                "sinks": [{"node": 200 + k, "weight": r.randint(1, 9)} for k in range(50)]})


def cheapest(rows: list[Row], amounts: list[int]) -> Workload:
    arcs: Json = [{"from": a, "to": b, "cost": c, "capacity": u, "existence": e} for a, b, c, u, e in rows]
    peer = peer_input("min-cost", len(amounts), rows, supplies=[(x, x) for x in amounts])
    supplies = {str(k): x for k, x in enumerate(amounts) if x}
    return Workload("min-cost-flow", {"arcs": arcs, "supplies": supplies}, "cost", peer)


def min_cost() -> Workload:
    r = seeded(7)
    rows: list[Row] = [(a, b, r.randint(1, 10_000), r.randint(1, 1000), existence(r))
                       for a, b in both_ways(sparse(r, 4000, 4))]
    return cheapest(rows, [100, -100] * 100 + [0] * 3800)


def min_cost_grid() -> Workload:
    r, side = seeded(14), 70
    rows: list[Row] = [(a, b, r.randint(1, 1000), r.randint(50, 300), existence(r)) for a, b in grid(side)]
    rows += [(a, b, 5000, 10**5, 1) for a, b in grid(side)]
    return cheapest(rows, [60 * ((k % side == 0) - (k % side == side - 1)) for k in range(side**2)])


def distances(r: random.Random, sources: int, sinks: int) -> list[list[int]]:
    places = [(r.randrange(1000), r.randrange(1000)) for _ in range(sources + sinks)]
    return [[1 + round(math.dist(a, b)) for b in places[sources:]] for a in places[:sources]]


def shipping(r: random.Random, costs: list[list[int]], give: list[tuple[int, int]], goal: dict[str, float]) -> Workload:
    take = [((x := r.randint(600, 1600)), x - r.randint(100, 500)) for _ in costs[0]]
    request: dict[str, Json] = {"sources": [{"supply": ramp(a, b)} for a, b in give], "costs": costs, "budget": goal,
                                "integer": True, "sinks": [{"demand": ramp(a, b)} for a, b in take]}
    rows: list[Row] = [(i, len(give) + j, c, 10**6, 1) for i, row in enumerate(costs) for j, c in enumerate(row)]
    peer = peer_input("transport", len(give + take), rows, goal=goal, supplies=give + [(-a, -b) for a, b in take])
    return Workload("transportation", request, "satisfaction", peer)


def transportation() -> Workload:
    r, n = seeded(8), 500
    costs = distances(r, n, n)
    give = [((x := r.randint(500, 1500)), x + r.randint(100, 600)) for _ in range(n)]
    return shipping(r, costs, give, ramp(round(500_000 * math.sqrt(n)), round(2_000_000 * math.sqrt(n))))


def transportation_wide() -> Workload:
    """Few depots, many shops."""
    r, n = seeded(16), 8000
    costs = distances(r, 40, n)
    give = [((x := r.randint(12 * n, 38 * n)), x + r.randint(2 * n, 15 * n)) for _ in costs]
    return shipping(r, costs, give, ramp(60_000 * n, 150_000 * n))


def assignment() -> Workload:
    r, n = seeded(20), 2000
    rows: list[Row] = [(i, n + j, 10**5, 1, 1) if i == j else (i, n + j, r.randint(1, 10_000), 1, existence(r))
                       for i in range(n) for j in sorted({i, *r.sample(range(n), 20)})]
    pairs: Json = [{"worker": i, "task": j, "value": c, "preference": e} for i, j, c, _, e in rows]
    peer = cheapest(rows, [1] * n + [-1] * n).peer
    return Workload("assignment", {"pairs": pairs, "sense": "min"}, "total", peer, "preference")


def staffing() -> Workload:
    r = seeded(21)
    pairs: Json = [{"person": i, "post": j, "suitability": r.randint(1, 1000) / 1000, "cost": r.randint(10, 99)}
                   for i in range(5000) for j in r.sample(range(500), 20)]
    return Workload("staffing", {"people": [{"load": ramp(2, r.randint(3, 6))} for _ in range(5000)], "pairs": pairs,
                                 "posts": [{"need": ramp(r.randint(10, 40), 0)} for _ in range(500)]})


WORKLOADS = (max_flow, min_cost, min_cost_grid, flexible_flow, flexible_grid, transportation, transportation_wide,
             sharing, assignment, staffing)
