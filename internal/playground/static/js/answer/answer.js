// Shows an answer: its summary first, then the trade-off, and the chosen solution.

import { button, html, note } from "../dom.js";
import { offerDownloads } from "../export/downloads.js";
import { drawFront } from "../figures/front.js";
import { amount, capitalised, figure, plural } from "../format.js";
import { applyRepair } from "../input/panel.js";
import { drawSolution } from "../views/views.js";
import { drawChances } from "./chances.js";
import { drawWarnings } from "./faults.js";
import { askForSolve, emptyAnswer, explanation, figureWidth, front, keepDrawn, setHeadline, solution } from "./frame.js";
import { axesOf, drawMeasures } from "./measures.js";
import { drawOwnPlan } from "./own-plan.js";

/** How long the choice of a point must rest before that point is solved in full, in milliseconds. */
const choicePause = 200;

const meanings = {
  infeasible: "The requirements cannot all be met.",
  unbounded: "From some level on there is no best solution, because one can always do better. Any solutions above that level are shown.",
  partial: "The solve stopped early. What is shown is feasible and its measures are true, but there may be more, or better.",
};

/** @param {Solution | undefined} point */
const isInFull = (point) => Object.keys(point ?? {}).length > 1;

/** @param {Json} limit a number, a fuzzy number or a ramp */
function limitWords(limit) {
  if (typeof limit === "number") return amount(limit);
  const isRamp = limit !== null && typeof limit === "object" && "full" in limit;
  return isRamp ? `${limit.full} (not met at ${limit.zero})` : JSON.stringify(limit);
}

/** @param {RepairStep[]} repair */
function drawRepair(repair) {
  const changes = repair.map(({ pointer, name, from, to }) => ({ pointer, to, words: `${capitalised(name)}: from ${limitWords(from)} to ${limitWords(to)}` }));
  const mend = () => {
    applyRepair(changes);
    askForSolve();
  };
  return html("div", { class: "card" },
    html("h2", {}, "The least change that gives a solution"),
    html("ul", {}, ...changes.slice(0, 100).map(({ words }) => html("li", {}, words))),
    changes.length > 100 ? note(`And ${figure(changes.length - 100)} more.`) : "",
    html("div", {}, button("Make this change and solve", mend, { id: "repair", class: "primary" })));
}

/** @param {Job} job @param {Answer} answer */
function drawExplanation({ reading: { proposed } }, { status, summary, reason = "", repair, warnings }) {
  const figures = Object.entries(proposed).map(([name, value]) => `${name.replace(".", " ")} ${figure(Number(value))}`);
  const hasReason = summary?.toLowerCase().includes(reason.toLowerCase());
  return [
    summary ? html("p", { class: "card summary" }, summary) : "",
    status === "optimal" ? "" : html("div", { class: "notice" }, html("strong", {}, meanings[status]), hasReason ? "" : html("p", {}, `${capitalised(reason)}.`)),
    repair ? drawRepair(repair) : "",
    figures.length > 0 ? note(`This answer rests on figures that the page proposed from your data: ${figures.join(", ")}. Type your own to change them.`) : "",
    ...drawWarnings(warnings),
  ];
}

/** @param {Job} job @returns {Setting} */
export function settingOf({ question, reading: { form }, problem }) {
  return { model: question.model, problem, positions: question.positions, start: form.parts["clock.start"], unit: form.parts["clock.unit"] };
}

/** @param {Job} job @param {Answer} answer @param {InFull} inFull */
export function showAnswer(job, answer, inFull) {
  const { solutions, plan, status, stats } = answer;
  const setting = settingOf(job);
  const { model, problem } = setting;
  let chosen = Math.max(0, solutions.findIndex(isInFull));
  let before = -1;
  let wait = 0;
  const offer = () => offerDownloads({
    name: model.name,
    status,
    summary: [answer.summary, answer.reason].filter(Boolean).join(" "),
    point: solutions[chosen] && { number: chosen + 1, measures: solutions[chosen].measures },
    json: () => JSON.stringify(answer),
  });

  function drawChosen() {
    const point = solutions[chosen];
    const width = figureWidth();
    const scene = { ...setting, solutions, chosen, before: solutions[before] && { number: before + 1, solution: solutions[before] } };
    solution.replaceChildren(
      ...(point ? [drawMeasures(model, point)] : []),
      ...(plan ? drawOwnPlan(setting, plan, point) : []),
      ...(point ? [...drawChances(setting, point, plan, width), ...drawSolution(scene, point, width)] : []));
    offer();
  }

  /** @param {number} k */
  function choose(k) {
    if (k !== chosen && isInFull(solutions[chosen])) before = chosen;
    if (before === k) before = -1;
    chosen = k;
    clearTimeout(wait);
    if (isInFull(solutions[k])) return drawChosen();
    const waiting = note(`Solving point ${k + 1} in full…`);
    solution.replaceChildren(waiting);
    offerDownloads(undefined);
    wait = setTimeout(async () => {
      const found = await inFull(solutions[k]).catch(() => undefined);
      if (isInFull(found)) solutions[k] = found ?? solutions[k];
      if (!waiting.isConnected) return;
      if (isInFull(found)) drawChosen();
      else solution.replaceChildren(note("This point could not be solved again in time."));
    }, choicePause);
  }

  emptyAnswer();
  setHeadline(capitalised(status), `${plural(solutions.length, "solution")} in ${figure(Number((1000 * stats.solve_seconds).toPrecision(2)))} ms`);
  explanation.append(job.heading ?? "", ...drawExplanation(job, answer));
  keepDrawn(() => (solutions.length > 1 ? drawFront(front, solutions, axesOf(model, problem, solutions), chosen, choose) : drawChosen()));
}
