"""Programs with whole variables, as planners write them: with a loose M, and with no cuts added by hand."""
from common import seeded
from programs import Constraint, Program, Relation, Variable


def row(terms: dict[str, float], relation: Relation, rhs: float) -> Constraint:
    return {"terms": terms, "relation": relation, "rhs": rhs}


def switch(name: str, cost: float = 0) -> Variable:
    return {"name": name, "cost": cost, "upper": 1, "integer": True}


def lots() -> Program:
    """When is each of eight products made, on one line, over a year?"""
    r, products, months = seeded(60), range(8), range(12)
    variables, rows = list[Variable](), list[Constraint]()
    for p in products:
        setup = r.randint(200, 700)
        for m in months:
            make, stock, run = f"make{p}_{m}", f"stock{p}_{m}", f"run{p}_{m}"
            variables += [{"name": make}, {"name": stock, "cost": 2}, switch(run, setup)]
            carried: dict[str, float] = {f"stock{p}_{m - 1}": 1} if m else {}
            rows += [row({make: 1, stock: -1, **carried}, "=", r.randint(20, 120)), row({make: 1, run: -1e5}, "<=", 0)]
    rows += [row({f"make{p}_{m}": 1 for p in products}, "<=", 1000) for m in months]
    return {"variables": variables, "constraints": rows}


def balance() -> Program:
    """How are 24 jobs shared among 5 people, so that the busiest has the least to do?"""
    r, people = seeded(61), range(5)
    hours = [r.randint(10, 90) for _ in range(24)]
    variables: list[Variable] = [switch(f"x{j}_{p}") for j in range(len(hours)) for p in people]
    rows = [row({f"x{j}_{p}": 1 for p in people}, "=", 1) for j in range(len(hours))]
    rows += [row({"most": -1, **{f"x{j}_{p}": h for j, h in enumerate(hours)}}, "<=", 0) for p in people]
    return {"variables": [*variables, {"name": "most", "cost": 1}], "constraints": rows}


def depots() -> Program:
    """Which of 20 depots are opened, to serve 70 shops?"""
    r, sites, shops = seeded(62), range(20), range(70)
    variables: list[Variable] = [{"name": f"ship{d}_{s}", "cost": r.randint(2, 30)} for d in sites for s in shops]
    variables += [switch(f"open{d}", r.randint(800, 1600)) for d in sites]
    rows = [row({f"ship{d}_{s}": 1 for d in sites}, "=", r.randint(5, 35)) for s in shops]
    rows += [row({f"open{d}": -r.randint(150, 400), **{f"ship{d}_{s}": 1 for s in shops}}, "<=", 0) for d in sites]
    return {"variables": variables, "constraints": rows}


def portfolio() -> Program:
    """Which of 50 projects fit four budgets?"""
    r = seeded(63)
    needs = [[r.randint(10, 500) for _ in range(4)] for _ in range(50)]
    variables = [switch(f"p{k}", sum(own) // 4 + r.randint(0, 250)) for k, own in enumerate(needs)]
    rows = [row({f"p{k}": need for k, need in enumerate(column)}, "<=", sum(column) // 3) for column in zip(*needs)]
    return {"sense": "max", "variables": variables, "constraints": rows}


WHOLE = (lots, balance, depots, portfolio)
