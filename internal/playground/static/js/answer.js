// Shows what the server said.

import { button, byId, html, note } from "./dom.js";
import { drawFront } from "./figures/front.js";
import { figure, plural } from "./format.js";
import { mark, reveal } from "./input/panel.js";
import { axesOf, drawMeasures, drawSolution } from "./views/views.js";

const [status, explanation, front, solution] = ["status", "explanation", "front", "solution"].map((id) => byId(id, HTMLElement));

const meanings = {
  infeasible: "There is no solution: the requirements cannot all be met.",
  unbounded: "From some level on there is no best solution, because one can always do better. Any solutions above that level are shown.",
  partial: "The solve stopped early. What is shown is feasible and its measures are true, but there may be more, or better.",
};

let redraw = () => {};
let drawnWidth = 0;
window.addEventListener("resize", () => drawnWidth !== status.parentElement?.clientWidth && redraw());
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => redraw());

/** Returns the width in pixels that a figure has inside its card. */
export function figureWidth() {
  const [cardPadding, narrowest] = [34, 240];
  drawnWidth = status.parentElement?.clientWidth ?? 0;
  return Math.max(drawnWidth - cardPadding, narrowest);
}

/** @param {string} headline */
export function setHeadline(headline, rest = "") {
  status.replaceChildren(html("strong", {}, headline), html("span", { class: "quiet" }, rest && ` · ${rest}`));
}

/** Empties the panel, but for a line on top. @param {string} headline */
export function showStatus(headline, rest = "") {
  setHeadline(headline, rest);
  for (const part of [explanation, front, solution]) part.replaceChildren();
  front.onkeydown = null;
  redraw = () => {};
  mark([]);
}

/** @param {string} sentence */
function capitalised(sentence) {
  return sentence[0].toUpperCase() + sentence.slice(1);
}

const isInFull = (/** @type {Solution | undefined} */ s) => Object.keys(s ?? {}).length > 1;

/** @param {Setting} setting @param {Answer} answer @param {(point: Solution) => Promise<Solution | undefined>} inFull solves one point again */
export function showAnswer(setting, { status: outcome, reason = "", solutions, warnings = [], stats }, inFull) {
  const milliseconds = Number((1000 * stats.solve_seconds).toPrecision(2));
  showStatus(capitalised(outcome), `${plural(solutions.length, "solution")} in ${figure(milliseconds)} ms`);
  showFaults("Is this what you meant?", warnings);
  if (outcome !== "optimal") explanation.append(html("div", { class: "notice" }, html("strong", {}, meanings[outcome]), html("p", {}, `${capitalised(reason)}.`)));
  if (solutions.length === 0) return;
  let [chosen, before, wait] = [Math.max(0, solutions.findIndex(isInFull)), -1, 0];
  const figures = () => drawSolution({ ...setting, solutions, chosen, before: solutions[before] && { number: before + 1, solution: solutions[before] } }, solutions[chosen], figureWidth());
  /** @param {number} k */
  const choose = (k) => {
    if (k !== chosen && isInFull(solutions[chosen])) before = chosen;
    if (before === k) before = -1;
    chosen = k;
    clearTimeout(wait);
    if (isInFull(solutions[k])) return solution.replaceChildren(...figures());
    const waiting = note(`Solving point ${k + 1} in full…`);
    solution.prepend(waiting);
    for (const old of solution.querySelectorAll(":scope > p:not(:first-child)")) old.remove();
    wait = setTimeout(async () => {
      const found = await inFull(solutions[k]).catch(() => undefined);
      solutions[k] = found ?? solutions[k];
      if (waiting.isConnected) solution.replaceChildren(...(found ? figures() : [note("This point could not be solved again in time.")]));
    }, 200);
  };
  redraw = () => {
    if (solutions.length === 1) solution.replaceChildren(drawMeasures(solutions[0]), ...figures());
    else drawFront(front, solutions, axesOf(setting.problem, solutions[0]), chosen, choose);
  };
  redraw();
}

/** @param {Fault} fault */
function placeOf({ pointer, part, sheet, row, column }) {
  return part ? [part, sheet && `sheet ${sheet}`, row && `row ${row}`, column && `column ${column}`].filter(Boolean).join(", ") : pointer;
}

/** Lists errors or warnings, each with a link to its place. @param {string} title @param {Fault[]} faults */
export function showFaults(title, faults) {
  if (faults.length === 0) return;
  const items = faults.map((fault) => html("li", {}, placeOf(fault) ? button(placeOf(fault), () => reveal(fault), { class: "link" }) : "", ` ${fault.detail}`));
  explanation.append(html("div", faults[0].kind ? { class: "notice" } : { class: "notice error", role: "alert" }, html("strong", {}, title), html("ul", {}, ...items)));
  mark(faults);
}

/** Shows an error, and goes to its first place in a JSON request. @param {Refusal} refusal */
export function showRefusal({ title, detail, errors = [], line, column }) {
  showStatus("Not solved");
  showFaults(title, errors.length > 0 ? errors : [{ pointer: "", detail: `${capitalised(detail)}.` }]);
  if (line) reveal({ pointer: "", detail, line, at: column });
  else if (errors[0]?.pointer && !errors[0].part) reveal(errors[0]);
}
