"""Times a server beside its peers, and fails if their answers differ. scripts/bench starts it."""
import gzip
import json
import math
import os
import subprocess
import sys
import urllib.error
import urllib.request
from pathlib import Path
from typing import NamedTuple, TypedDict

import flows
import graphs
import jobs
from common import Request, Workload
from programs import PROGRAMS, Program
from schedules import SCHEDULES, Schedule
from whole import WHOLE

Measures = dict[str, float]
SEARCH_SECONDS = float(os.environ.get("BENCH_SECONDS", 10))
PACKAGES = {"peer_highs.py": "highspy=1.15.1", "peer_cpsat.py": "ortools-python=9.6"}


class Solution(TypedDict):
    measures: Measures


class Answer(TypedDict):
    status: str
    solutions: list[Solution]
    stats: Measures


def post(url: str, body: bytes, kind: str = "application/json") -> bytes:
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with opener.open(urllib.request.Request(url, body, {"Content-Type": kind})) as response:
        return bytes(response.read())


def solve(url: str, model: str, request: Request) -> tuple[float, list[Measures]]:
    """The best of three times in the solver, and the front."""
    body, times = json.dumps(request).encode(), list[float]()
    while len(times) < 3 and sum(times) < 10:
        answer: Answer = json.loads(post(f"{url}/v1/solve/{model}?timeout=100s&detail=values", body))
        if answer["status"] != "optimal":
            sys.exit(f"{model}: the answer is {answer['status']}")
        times.append(answer["stats"]["solve_seconds"])
    return min(times), [solution["measures"] for solution in answer["solutions"]]


def agree(name: str, ours: float, theirs: float) -> None:
    if not math.isclose(ours, theirs, rel_tol=2e-6, abs_tol=2e-6):
        sys.exit(f"{name}: the service has {ours}, and its peer {theirs}")


def beside_lemon(url: str, peer: str, name: str, w: Workload) -> None:
    seconds, front = solve(url, w.model, w.request)
    line = f"{name:20} {1000 * seconds:8.1f} ms {len(front):6} points"
    if w.peer:
        output = subprocess.check_output([peer], input=w.peer, text=True)
        (one, whole, _), *points = (list(map(float, row.split())) for row in output.splitlines())
        for level, value in points:
            reached = [m[w.measure] for m in front if m.get(w.level, 1) >= level]
            agree(name, reached[-1] if reached else 0, value)
        line += f"  {seconds / whole:.3f} of the LEMON loop, or {seconds / one:.1f} crisp solves"
    print(line, flush=True)


class Run(NamedTuple):
    value: float
    proved: bool
    seconds: float

    def __str__(self) -> str:
        return f"{self.value:12.8g} {'proved' if self.proved else 'open':6} {1000 * self.seconds:8.1f} ms"


def ask_peer(script: str, problem: Program | Schedule) -> Run | None:
    """Runs a peer under a Python of its own, which is installed from conda-forge when it is first needed."""
    home = Path(os.environ["BENCH_TOOLS"], PACKAGES[script].replace("=", "-"))
    if not (home / "bin/python").exists():
        subprocess.run(["micromamba", "create", "-q", "-y", "-p", home, "-c", "conda-forge", PACKAGES[script]],
                       check=True, stdout=subprocess.DEVNULL)
    command = [str(home / "bin/python"), "-B", str(Path(__file__).with_name(script))]
    outcome = json.loads(subprocess.check_output(command, input=json.dumps([problem, SEARCH_SECONDS]), text=True))
    return Run(*outcome) if outcome else None


def search(url: str, model: str, problem: Program | Schedule, measure: str) -> Run:
    """The best of three runs, if they are short."""
    runs = list[Run]()
    while len(runs) < 3 and sum(run.seconds for run in runs) < 2:
        route = f"{url}/v1/solve/{model}?timeout={SEARCH_SECONDS}&detail=values"
        answer: Answer = json.loads(post(route, json.dumps(problem).encode()))
        if not answer["solutions"]:
            sys.exit(f"{model}: the answer is {answer['status']}")
        value = answer["solutions"][0]["measures"][measure]
        runs.append(Run(value, answer["status"] == "optimal", answer["stats"]["solve_seconds"]))
    return min(runs, key=lambda run: run.seconds)


def compare(name: str, ours: Run, theirs: Run | None, peer: str) -> None:
    if theirs and ours.proved and theirs.proved:
        agree(name, ours.value, theirs.value)
    print(f"{name:20} {ours}   {peer}: {theirs or 'not for this problem'}", flush=True)


def beside_highs(url: str, name: str, program: Program) -> tuple[float, float]:
    ours, theirs = search(url, "linear-program", program, "objective"), ask_peer("peer_highs.py", program)
    compare(name, ours, theirs, "HiGHS 1.15.1")
    return ours.seconds, theirs.seconds if theirs else math.nan


def beside_cpsat(url: str, name: str, problem: Schedule) -> None:
    ours = search(url, "project" if "tasks" in problem else "job-shop", problem, "makespan")
    compare(name, ours, ask_peer("peer_cpsat.py", problem), "CP-SAT 9.6")


def convert(url: str, file: Path) -> bytes:
    """The request of a program, a project or a shop, whichever the file is."""
    text = gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes()
    form = b'--edge\r\nContent-Disposition: form-data; name="file"\r\n\r\n' + text + b"\r\n--edge--\r\n"
    faults = []
    for model in ("linear-program", "job-shop", "project"):
        try:
            return post(f"{url}/v1/convert/{model}", form, "multipart/form-data; boundary=edge")
        except urllib.error.HTTPError as refusal:
            faults.append(f"as {model}: {json.load(refusal)['detail']}")
    sys.exit("\n".join([f"{file} cannot be read", *faults]))


def shifted_mean(times: tuple[float, ...]) -> float:
    return math.exp(sum(math.log(t + 0.01) for t in times) / len(times)) - 0.01


def main(url: str, peer: str, *chosen: str) -> None:
    makers = [*graphs.WORKLOADS, *flows.WORKLOADS, *jobs.WORKLOADS]
    workloads = {make.__name__.replace("_", "-"): make for make in makers}
    programs, times = {make.__name__: make for make in (*PROGRAMS, *WHOLE)}, []
    for name in chosen or (*workloads, *programs, *SCHEDULES):
        if name in workloads:
            beside_lemon(url, peer, name, workloads[name]())
        elif name in programs:
            times.append(beside_highs(url, name, programs[name]()))
        elif name in SCHEDULES:
            beside_cpsat(url, name, SCHEDULES[name]())
        elif Path(name).is_file():
            request = json.loads(convert(url, Path(name)))
            if "variables" in request:
                times.append(beside_highs(url, Path(name).name, request))
            else:
                beside_cpsat(url, Path(name).name, request)
        else:
            sys.exit(f"{name} is no file, and none of: {' '.join([*workloads, *programs, *SCHEDULES])}")
    if times:
        ours, theirs = map(shifted_mean, zip(*times))
        print(f"{len(times)} programs: {1000 * ours:.1f} ms, {ours / theirs:.2f} of HiGHS (geometric means, shifted by 10 ms)")


if __name__ == "__main__":
    main(*sys.argv[1:])
