"""CP-SAT on two workers. It reads a project or a shop and a time limit as JSON, and prints [makespan, proved, seconds].

It takes whole durations, links with no lag, and machines with one unit. For any other problem it prints null."""
import json
import sys
from collections import defaultdict

from ortools.sat.python import cp_model

from schedules import Operation, Schedule


def is_plain(problem: Schedule) -> bool:
    tasks, operations = problem.get("tasks", []), problem.get("operations", [])
    amounts = [amount for task in tasks for amount in (task["duration"], *task.get("needs", {}).values())]
    amounts += [row["duration"] for row in operations] + [resource.get("capacity", 1) for resource in problem.get("resources", [])]
    return (set(problem) <= {"tasks", "resources", "operations", "meta"}
            and not any("due" in row or "release" in row for row in (*tasks, *operations))
            and all(isinstance(link, (str, int)) for task in tasks for link in task.get("after", []))
            and all(isinstance(amount, int) for amount in amounts))


def add_project(model: cp_model.CpModel, problem: Schedule, finish: cp_model.IntVar, horizon: int) -> None:
    tasks = {str(task.get("id", k)): task for k, task in enumerate(problem["tasks"])}
    start = {name: model.NewIntVar(0, horizon, "") for name in tasks}
    users = defaultdict(list)
    for name, task in tasks.items():
        model.Add(finish >= start[name] + task["duration"])
        for before in map(str, task.get("after", [])):
            model.Add(start[name] >= start[before] + tasks[before]["duration"])
        interval = model.NewFixedSizeIntervalVar(start[name], task["duration"], "")
        for resource, amount in task.get("needs", {}).items():
            users[resource].append((interval, amount))
    capacity = {str(resource["id"]): resource.get("capacity", 1) for resource in problem.get("resources", [])}
    for resource, uses in users.items():
        model.AddCumulative(*zip(*uses), capacity.get(resource, 1))


def add_shop(model: cp_model.CpModel, problem: Schedule, finish: cp_model.IntVar, horizon: int) -> None:
    steps: defaultdict[tuple[str, float], list[Operation]] = defaultdict(list)
    for k, row in enumerate(problem["operations"]):
        steps[str(row["job"]), row.get("step", k)].append(row)
    machines, job_end = defaultdict(list), dict[str, cp_model.IntVar]()
    for (job, _), rows in sorted(steps.items()):
        start, end = model.NewIntVar(0, horizon, ""), model.NewIntVar(0, horizon, "")
        chosen = [model.NewBoolVar("") for _ in rows]
        model.AddExactlyOne(chosen)
        for row, is_chosen in zip(rows, chosen):
            machines[str(row.get("machine"))].append(model.NewOptionalIntervalVar(start, row["duration"], end, is_chosen, ""))
        model.Add(start >= job_end.get(job, 0))
        model.Add(finish >= end)
        job_end[job] = end
    for intervals in machines.values():
        model.AddNoOverlap(intervals)


def run(problem: Schedule, limit: float) -> tuple[float, bool, float]:
    horizon = sum(task["duration"] for task in problem.get("tasks", []))
    horizon += sum(row["duration"] for row in problem.get("operations", []))
    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    finish = model.NewIntVar(0, horizon, "")
    (add_project if "tasks" in problem else add_shop)(model, problem, finish, horizon)
    model.Minimize(finish)
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_search_workers = 2
    status = solver.Solve(model)
    has_plan = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return solver.ObjectiveValue() if has_plan else float("inf"), status == cp_model.OPTIMAL, solver.WallTime()


if __name__ == "__main__":
    given, seconds = json.load(sys.stdin)
    print(json.dumps(run(given, seconds) if is_plain(given) else None))
