"""HiGHS on one thread. It reads a program and a time limit as JSON, and prints [objective, proved, seconds].

A program with no whole variables gets the faster of its simplex and interior-point methods."""
import json
import sys
import time

import highspy

from programs import Program


def run(program: Program, limit: float, method: str) -> tuple[float, bool, float]:
    solver, endless = highspy.Highs(), highspy.kHighsInf
    options = {"output_flag": False, "threads": 1, "time_limit": float(limit), "mip_rel_gap": 1e-7, "solver": method}
    for option, value in options.items():
        solver.setOptionValue(option, value)
    column: dict[str, int] = {}
    for j, v in enumerate(program["variables"]):
        column[str(v["name"])] = j
        solver.addCol(v.get("cost", 0), -endless if v.get("free") else v.get("lower", 0), v.get("upper", endless), 0, [], [])
        if v.get("integer"):
            solver.changeColIntegrality(j, highspy.HighsVarType.kInteger)
    for row in program["constraints"]:
        low = -endless if row["relation"] == "<=" else row["rhs"]
        high = endless if row["relation"] == ">=" else row["rhs"]
        solver.addRow(low, high, len(row["terms"]), [column[name] for name in row["terms"]], list(row["terms"].values()))
    if program.get("sense") == "max":
        solver.changeObjectiveSense(highspy.ObjSense.kMaximize)
    start = time.perf_counter()
    solver.run()
    seconds = time.perf_counter() - start
    objective = solver.getInfo().objective_function_value + program.get("offset", 0)
    return objective, solver.getModelStatus() == highspy.HighsModelStatus.kOptimal, seconds


def main(program: Program, limit: float) -> None:
    is_whole = any(v.get("integer") for v in program["variables"])
    runs = [run(program, limit, method) for method in (["choose"] if is_whole else ["simplex", "ipm"])]
    print(json.dumps(min(runs, key=lambda outcome: (not outcome[1], outcome[2]))))


if __name__ == "__main__":
    main(*json.load(sys.stdin))
