// A stream of scenarios: its progress, one chart that compares them, and their table.

import { figureWidth, setHeadline, showFaults } from "./answer.js";
import { linesOf } from "./api.js";
import { byId, card, html, note } from "./dom.js";
import { drawRanges } from "./figures/ranges.js";
import { table } from "./figures/table.js";
import { figure, label, plural } from "./format.js";
import { axesOf } from "./views/views.js";

const redrawPause = 500;

/** @param {Outcome[]} outcomes @param {Problem} problem */
function compare(outcomes, problem) {
  const solved = outcomes.filter((o) => o.solutions?.length);
  const names = [...new Set(solved.flatMap((o) => Object.keys(o.solutions?.[0].measures ?? {})))];
  const rows = outcomes.map(({ scenario, status = "error", solutions = [], reason, error }) => {
    const ends = (/** @type {string} */ name) => [solutions[0], solutions.at(-1)].map((s) => s?.measures[name] ?? "");
    return { cells: [String(scenario), status, solutions.length, ...names.flatMap(ends), reason ?? error?.detail ?? ""], flagged: status !== "optimal" };
  });
  const fronts = solved.some((o) => Number(o.solutions?.length) > 1);
  const headings = ["scenario", "status", "solutions", ...names.flatMap((name) => (fronts ? [`safest: ${label(name)}`, `boldest: ${label(name)}`] : [label(name), ""])), "reason"];
  const shown = (/** @type {Cell[]} */ cells) => cells.filter((_, k) => headings[k] !== "");
  const list = card("The scenarios", table(headings.filter(Boolean), rows.map((row) => ({ ...row, cells: shown(row.cells) }))).element);
  if (solved.length === 0) return [list];
  const measure = axesOf(problem, solved[0].solutions?.[0] ?? { measures: {} })[1];
  const ranges = solved.map(({ scenario, solutions = [] }) => {
    const values = solutions.map((s) => s.measures[measure]).filter((x) => x !== undefined);
    return { name: String(scenario), low: values.reduce((a, b) => Math.min(a, b), Infinity), high: values.reduce((a, b) => Math.max(a, b), -Infinity), core: values[0] };
  }).filter(({ core }) => core !== undefined);
  return [card(`The ${label(measure)} of each scenario`, ...drawRanges(ranges, { quantity: label(measure), item: "scenario", core: fronts ? "its safest solution" : "its solution", range: "its whole front" }, figureWidth())), list];
}

/** Reads a stream to its end or until it is cancelled, and returns its text. @param {Response} response @param {Problem} problem */
export async function showScenarios(response, problem) {
  const total = problem.scenarios?.length ?? 0;
  const [front, solution] = ["front", "solution"].map((id) => byId(id, HTMLElement));
  const progress = html("progress", { max: total, value: 0, "aria-label": "Scenarios solved" });
  front.replaceChildren(progress);
  /** @type {Outcome[]} */
  const outcomes = [];
  let [text, done, drawn, headline] = ["", false, 0, "The stream broke off"];
  try {
    for await (const lines of linesOf(response)) {
      for (const line of lines) {
        const outcome = JSON.parse(line);
        text += `${line}\n`;
        done = "done" in outcome;
        if (!done) outcomes.push(outcome);
      }
      progress.value = outcomes.length;
      setHeadline("Solving…", `${figure(outcomes.length)} of ${plural(total, "scenario")}`);
      if (performance.now() - drawn < redrawPause + outcomes.length / 10) continue;
      solution.replaceChildren(...compare(outcomes, problem));
      drawn = performance.now();
    }
  } catch (error) {
    if (!progress.isConnected) throw error; // something else has taken the panel
    if (error instanceof DOMException && error.name === "AbortError") headline = "Cancelled";
  }
  setHeadline(done ? "Done" : headline, `${figure(outcomes.length)} of ${plural(total, "scenario")}`);
  front.replaceChildren(...(done ? [] : [note("The scenarios that were solved until then are shown.")]));
  showFaults("Is this what you meant?", outcomes.find((o) => o.warnings)?.warnings ?? []);
  solution.replaceChildren(...compare(outcomes, problem));
  return text;
}
