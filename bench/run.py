"""Times a server beside its peers, and fails if their answers differ. scripts/bench starts it."""
import gzip
import json
import math
import re
import subprocess
import sys
import tempfile
import time
import urllib.request
from pathlib import Path
from typing import TypedDict

import flows
import graphs
import jobs
from common import Request, Workload
from programs import PROGRAMS, Program, highs

Measures = dict[str, float]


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


def solve(url: str, model: str, request: Request | Program) -> tuple[float, list[Measures]]:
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


def glpk(file: Path, text: bytes) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        model, report = Path(folder, "model"), Path(folder, "report")
        model.write_bytes(text)
        start = time.perf_counter()
        subprocess.run(["glpsol", "--lp" if ".lp" in file.suffixes else "--freemps", model, "-o", report],
                       check=True, capture_output=True)
        return time.perf_counter() - start, float(re.findall(r"Objective:.*= (\S+)", report.read_text())[0])


def beside_solver(url: str, name: str, program: Program, peer: tuple[float, float]) -> tuple[float, float]:
    seconds, front = solve(url, "linear-program", program)
    agree(name, front[0]["objective"], peer[1])
    print(f"{name:20} {1000 * seconds:8.1f} ms  {seconds / peer[0]:.2f} of the peer", flush=True)
    return seconds, peer[0]


def model_file(url: str, file: Path) -> tuple[float, float]:
    """A program with whole variables is set against GLPK, and any other against HiGHS."""
    text = gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes()
    form = b'--edge\r\nContent-Disposition: form-data; name="file"\r\n\r\n' + text + b"\r\n--edge--\r\n"
    program: Program = json.loads(post(f"{url}/v1/convert/linear-program", form, "multipart/form-data; boundary=edge"))
    whole = any(v.get("integer") for v in program["variables"])
    return beside_solver(url, file.name, program, glpk(file, text) if whole else highs(program))


def shifted_mean(times: tuple[float, ...]) -> float:
    return math.exp(sum(math.log(t + 0.01) for t in times) / len(times)) - 0.01


def main(url: str, peer: str, *chosen: str) -> None:
    makers = [*graphs.WORKLOADS, *flows.WORKLOADS, *jobs.WORKLOADS]
    workloads = {make.__name__.replace("_", "-"): make for make in makers}
    programs, times = {make.__name__: make for make in PROGRAMS}, []
    for name in chosen or (*workloads, *programs):
        if name in workloads:
            beside_lemon(url, peer, name, workloads[name]())
        elif name in programs:
            program = programs[name]()
            times.append(beside_solver(url, name, program, highs(program)))
        elif Path(name).is_file():
            times.append(model_file(url, Path(name)))
        else:
            sys.exit(f"{name} is no file, and none of: {' '.join([*workloads, *programs])}")
    if times:
        ours, theirs = map(shifted_mean, zip(*times))
        print(f"{len(times)} programs: {1000 * ours:.1f} ms, {ours / theirs:.2f} of the peer (geometric means, shifted by 10 ms)")


if __name__ == "__main__":
    main(*sys.argv[1:])
