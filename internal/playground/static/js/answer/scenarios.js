// A stream of scenarios: its progress, one chart that compares them, their table, and each one's own answer.

import { linesOf } from "../api.js";
import { button, card, html, note } from "../dom.js";
import { offerDownloads } from "../export/downloads.js";
import { drawRanges } from "../figures/ranges.js";
import { table } from "../figures/table.js";
import { figure, label, plural } from "../format.js";
import { readForm } from "../input/reading.js";
import { withChanges } from "../input/request.js";
import { drawRefusal, drawWarnings } from "./faults.js";
import { emptyAnswer, explanation, figureWidth, front, keepDrawn, setHeadline, solution } from "./frame.js";
import { betterWords, directionOf, ownMeasure } from "./measures.js";

const redrawPause = 500;
const mostWarnings = 20;

/** Returns the best of some solutions by some measures, of which the later ones break ties. @param {Job} job @param {Solution[]} solutions @param {string[]} names */
function bestOf({ question: { model }, problem }, solutions, names) {
  /** @param {Solution} a @param {Solution} b */
  const isBetter = (a, b) => {
    const gains = names.map((name) => directionOf(model, problem, name) * (a.measures[name] - b.measures[name]));
    return (gains.find((gain) => Math.abs(gain) > 0) ?? 0) > 0;
  };
  return solutions.reduce((best, other) => (isBetter(other, best) ? other : best), solutions[0]);
}

/** Returns each scenario with its safest and its boldest solution, and whether none is better. @param {Job} job @param {Outcome[]} outcomes @param {string} measure */
function ranked(job, outcomes, measure) {
  const { safety = [], judged_by: names } = job.question.model;
  const order = [measure, ...names];
  const entries = outcomes.map((outcome) => ({
    ...outcome,
    safest: bestOf(job, outcome.solutions ?? [], [...safety, ...order]),
    boldest: bestOf(job, outcome.solutions ?? [], [...order, ...safety]),
  }));
  const comparable = entries.filter(({ safest }) => safest?.measures[measure] !== undefined).map(({ safest }) => safest);
  const best = bestOf(job, comparable, order);
  return entries.map((entry) => ({ ...entry, isBest: Boolean(entry.safest) && order.every((name) => entry.safest.measures[name] === best.measures[name]) }));
}

/** @param {Job} job @param {Outcome[]} outcomes @param {((k: number) => void) | undefined} open */
function compare(job, outcomes, open) {
  const { question: { model }, problem } = job;
  const first = outcomes.find(({ solutions }) => solutions?.length)?.solutions?.[0];
  const measure = first ? ownMeasure(model, problem, first) : "";
  const entries = ranked(job, outcomes, measure);
  const names = model.measures.map(({ name }) => name).filter((name) => entries.some(({ safest }) => safest?.measures[name] !== undefined));
  const hasFronts = outcomes.some(({ solutions = [] }) => solutions.length > 1);
  /** @type {("safest" | "boldest")[]} */
  const ends = hasFronts ? ["safest", "boldest"] : ["safest"];
  const headings = ends.flatMap((end) => names.map((name) => (hasFronts ? `${end}: ${label(name)}` : label(name))));
  const rows = entries.map((entry) => ({
    cells: [
      String(entry.scenario),
      entry.status ?? "error",
      entry.isBest ? "best" : "",
      ...ends.flatMap((end) => names.map((name) => entry[end]?.measures[name] ?? "")),
      entry.reason ?? entry.error?.detail ?? "",
    ],
    flagged: entry.status !== "optimal",
  }));
  const listing = table(["scenario", "status", "mark", ...headings, "reason"], rows, { open, isMain: true });
  const list = card("The scenarios", listing.element, open ? note("Click a scenario for its full answer.") : "");
  const ranges = entries.filter(({ safest }) => safest?.measures[measure] !== undefined).map(({ scenario, safest, boldest, isBest }) => {
    const [core, other] = [safest.measures[measure], boldest.measures[measure]];
    return { name: String(scenario), core, low: Math.min(core, other), high: Math.max(core, other), flagged: isBest };
  });
  if (ranges.length === 0) return [list];
  const words = { quantity: label(measure), item: "scenario", core: hasFronts ? "its safest solution" : "its solution", range: "as far as its boldest", flagged: "the best" };
  const title = `The ${label(measure)} of each scenario: ${betterWords(directionOf(model, problem, measure))}`;
  return [card(title, ...drawRanges(ranges, words, figureWidth())), list];
}

/** Returns each warning once. One that only some scenarios have names the first of them. @param {Outcome[]} outcomes */
function warningsOf(outcomes) {
  const all = outcomes.flatMap(({ scenario, warnings = [] }) => warnings.map((warning) => ({ scenario, warning })));
  const answered = outcomes.filter(({ error }) => !error).length;
  return [...Map.groupBy(all, ({ warning }) => JSON.stringify(warning)).values()].slice(0, mostWarnings).map((same) => {
    const [{ scenario, warning }] = same;
    const others = same.length > 1 ? ` and ${figure(same.length - 1)} more` : "";
    return { ...warning, detail: same.length === answered && answered > 1 ? warning.detail : `in the scenario ${scenario}${others}, ${warning.detail}` };
  });
}

/** Returns the job of one scenario by itself. @param {Job} job @param {number} k @param {AbortSignal} signal */
async function jobOf(job, k, signal) {
  const { form } = job.reading;
  const changes = Object.entries(job.problem.scenarios?.[k] ?? {}).filter(([key]) => key.trim().toLowerCase() !== "name");
  const alone = {
    ...form,
    files: form.files.filter(({ part }) => part !== "scenarios"),
    parts: Object.fromEntries(Object.entries(form.parts).filter(([name]) => !name.startsWith("scenarios."))),
  };
  const reading = await readForm(job.question.model, withChanges(alone, { ...Object.fromEntries(changes), scenarios: null }), signal);
  return { ...job, reading, problem: reading.problem ?? {}, signal };
}

/** @typedef {(job: Job, stop: () => void) => Promise<Refusal | undefined>} Solver */

/** Shows one scenario's full answer, with a way back. @param {Job} job @param {number} k @param {Id} name @param {Solver} solve @param {() => void} back */
async function openScenario(job, k, name, solve, back) {
  const controller = new AbortController();
  const goBack = () => {
    controller.abort();
    back();
  };
  const bar = html("div", { class: "row" }, html("h2", { class: "grow" }, `Scenario ${name}`), button("Back to all scenarios", goBack, { id: "all-scenarios" }));
  emptyAnswer();
  explanation.append(bar);
  setHeadline("Solving…");
  // Whatever else takes the panel removes the bar, and this answer is then no longer wanted.
  const watcher = new MutationObserver(() => !bar.isConnected && controller.abort());
  watcher.observe(explanation, { childList: true });
  const refusal = await jobOf(job, k, controller.signal)
    .then((own) => own.reading.refusal ?? solve({ ...own, heading: bar }, () => controller.abort()))
    .catch((error) => ({ title: "No answer came", detail: String(error) }));
  watcher.disconnect();
  if (!refusal || !bar.isConnected) return;
  setHeadline("Not solved");
  explanation.append(...drawRefusal(refusal));
}

/** Reads a stream to its end, or until it is cancelled. @param {Job} job @param {Response} response @param {Solver} solve */
export async function showScenarios(job, response, solve) {
  const total = job.problem.scenarios?.length ?? 0;
  const progress = html("progress", { max: total, value: 0, "aria-label": "Scenarios solved" });
  front.replaceChildren(progress);
  /** @type {Outcome[]} */
  const outcomes = [];
  const count = () => `${figure(outcomes.length)} of ${plural(total, "scenario")}`;
  let text = "";
  let isDone = false;
  let drawnAt = 0;
  try {
    for await (const lines of linesOf(response)) {
      for (const line of lines) {
        const outcome = JSON.parse(line);
        text += `${line}\n`;
        isDone = "done" in outcome;
        if (!isDone) outcomes.push(outcome);
      }
      progress.value = outcomes.length;
      setHeadline("Solving…", count());
      if (performance.now() - drawnAt < redrawPause + outcomes.length / 10) continue;
      solution.replaceChildren(...compare(job, outcomes, undefined));
      drawnAt = performance.now();
    }
  } catch (error) {
    if (!progress.isConnected) throw error; // Something else has taken the panel.
  }
  const status = isDone ? "Done" : job.signal.aborted ? "Cancelled" : "The stream broke off";
  const showAll = () => {
    emptyAnswer();
    setHeadline(status, count());
    explanation.append(isDone ? "" : note("The scenarios that were solved until then are shown."), ...drawWarnings(warningsOf(outcomes)));
    keepDrawn(() => solution.replaceChildren(...compare(job, outcomes, (k) => openScenario(job, k, outcomes[k].scenario, solve, showAll))));
    offerDownloads({ name: job.question.model.name, status: `${status.toLowerCase()}: ${count()}`, summary: "", json: () => text, isStream: true });
  };
  showAll();
}
