"""Workloads of trees and paths."""
import math
import random
from collections.abc import Callable

from common import Json, Row, Workload, existence, grid, peer_input, ramp, seeded, sparse

NODES = 100_000


def spanning(nodes: int, rows: list[Row], goal: dict[str, float], interaction: str) -> Workload:
    edges: list[Json] = [{"from": a, "to": b, "cost": [c, c, c + s]} for a, b, c, s, _ in rows]
    if interaction == "ellipsoid":
        rows = [(a, b, c, s * s, 1) for a, b, c, s, _ in rows]
    peer = peer_input("tree" if interaction == "none" else "ellipsoid", nodes, rows, goal=goal)
    return Workload("spanning-tree", {"edges": edges, "goal": goal, "interaction": interaction}, "necessity", peer)


def tree(interaction: str = "none") -> Workload:
    r, widest = seeded(1), 5000 if interaction == "none" else round(3000 * math.sqrt(NODES))
    rows: list[Row] = [(a, b, r.randint(1, 10_000), r.randint(0, widest), 1) for a, b in sparse(r, NODES, 5)]
    return spanning(NODES, rows, ramp(1200 * NODES, 3000 * NODES), interaction)


def tree_ellipsoid() -> Workload:
    return tree("ellipsoid")


def tree_opposed() -> Workload:
    """The cheaper an edge, the wider its spread."""
    r, side = seeded(13), 300
    rows: list[Row] = [(a, b, (c := r.randint(1, 10_000)), (10_000 - c + r.randint(0, 500)) * side // 3, 1)
                       for a, b in grid(side)]
    return spanning(side**2, rows, ramp(1200 * side**2, 12_000 * side**2), "ellipsoid")


def random_edges(r: random.Random, least: int, most: int) -> Json:
    return [{"from": a, "to": b, "mean": r.randint(1, 10_000), "stddev": r.randint(least, most),
             "spread": r.randint(0, 900)} for a, b in sparse(r, NODES, 5)]


def random_tree() -> Workload:
    edges = random_edges(seeded(2), 0, round(1000 * math.sqrt(NODES)))
    goal = ramp(1000 * NODES, 3000 * NODES)
    return Workload("random-spanning-tree", {"edges": edges, "confidence": 0.95, "goal": goal})


def bottleneck_tree() -> Workload:
    edges = random_edges(seeded(19), 1, 1000)
    return Workload("bottleneck-tree", {"edges": edges, "confidence": 0.95, "goal": ramp(5000, 20_000)})


def path(rows: list[Row], source: int, target: int, goal: dict[str, float]) -> Workload:
    arcs: Json = [{"from": a, "to": b, "length": [round(c - s, 4), c, c], "existence": e} for a, b, c, s, e in rows]
    peer = peer_input("path", 1 + max(max(row[:2]) for row in rows), rows, (source, target), goal)
    request: dict[str, Json] = {"arcs": arcs, "source": source, "target": target, "goal": goal}
    return Workload("shortest-path", request, "possibility", peer)


def across(side: int, rows: list[Row], hopeless: int) -> Workload:
    corner = side // 10 * (side + 1)
    return path(rows, corner, side**2 - 1 - corner, ramp(20 * side, hopeless * side))


def path_grid() -> Workload:
    r = seeded(3)
    return across(316, [(a, b, (c := r.randint(10, 100)), r.randint(0, c // 2), existence(r)) for a, b in grid(316)], 200)


def path_risky() -> Workload:
    """The shorter an arc, the less surely it exists."""
    r = seeded(11)
    rows: list[Row] = [(a, b, (c := r.randint(5, 30) + round(70 * e)), r.randint(0, c // 2), e)
                       for a, b in grid(150) for e in [existence(r)]]
    return across(150, rows, 300)


def vague_grid(r: random.Random, side: int) -> list[dict[str, Json]]:
    return [{"from": a, "to": b, "length": [(c := r.randint(10, 100)) - r.randint(0, c // 2), c, c + r.randint(0, c)]}
            for a, b in grid(side)]


def path_product() -> Workload:
    r, side = seeded(12), 100
    arcs: Json = [{**arc, "existence": round(1 - r.random() * 0.02, 4)} for arc in vague_grid(r, side)]
    return Workload("shortest-path", {"arcs": arcs, "source": 0, "target": side**2 - 1,
                                      "goal": ramp(20 * side, 200 * side), "existence_rule": "product"})


def pareto_grid() -> Workload:
    return Workload("pareto-path", {"arcs": vague_grid(seeded(18), 160), "source": 0, "target": 160**2 - 1})


WORKLOADS: tuple[Callable[[], Workload], ...] = (
    tree, tree_ellipsoid, tree_opposed, random_tree, bottleneck_tree,
    path_grid, path_risky, path_product, pareto_grid)
