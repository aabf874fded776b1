// Shows what the server said.

import { byId, html } from "./dom.js";
import { figure, plural } from "./format.js";
import { drawFront } from "./figures/front.js";
import { locateLine, locatePointer } from "./input/locate.js";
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

/** Empties the panel, but for a line on top. @param {string} headline */
export function showStatus(headline, rest = "") {
  status.replaceChildren(html("strong", {}, headline), html("span", { class: "quiet" }, rest && ` · ${rest}`));
  for (const part of [explanation, front, solution]) part.replaceChildren();
  redraw = () => {};
}

/** @param {string} sentence */
function capitalised(sentence) {
  return sentence[0].toUpperCase() + sentence.slice(1);
}

/** @param {Problem} problem @param {Answer} answer */
export function showAnswer(problem, { status: outcome, reason = "", solutions, stats }) {
  const milliseconds = Number((1000 * stats.solve_seconds).toPrecision(2));
  showStatus(capitalised(outcome), `${plural(solutions.length, "solution")} in ${figure(milliseconds)} ms`);
  if (outcome !== "optimal") explanation.append(html("div", { class: "notice" }, html("strong", {}, meanings[outcome]), html("p", {}, `${capitalised(reason)}.`)));
  if (solutions.length === 0) return;
  let chosen = Math.max(0, solutions.findIndex((s) => Object.keys(s).length > 1));
  redraw = () => {
    const [cardPadding, narrowest] = [32, 240];
    drawnWidth = status.parentElement?.clientWidth ?? 0;
    const figures = () => drawSolution(problem, solutions[chosen], Math.max(drawnWidth - cardPadding, narrowest));
    if (solutions.length === 1) {
      solution.replaceChildren(drawMeasures(solutions[0]), ...figures());
      return;
    }
    drawFront(front, solutions, axesOf(problem, solutions[0]), chosen, (k) => {
      chosen = k;
      solution.replaceChildren(...figures());
    });
  };
  redraw();
}

/**
 * Shows an error, and selects its first place in the request.
 * @param {Refusal} refusal @param {string} request @param {(range: [number, number]) => void} select
 */
export function showRefusal({ title, detail, errors = [], line, column }, request, select) {
  showStatus("Not solved");
  const placed = errors.filter((fault) => fault.pointer);
  const items = placed.map((fault) => {
    const link = html("button", { class: "link" }, fault.pointer);
    link.onclick = () => select(locatePointer(request, fault.pointer));
    return html("li", {}, link, ` ${fault.detail}`);
  });
  const body = items.length > 0 ? html("ul", {}, ...items) : html("p", {}, `${capitalised(detail)}.`);
  explanation.append(html("div", { class: "notice error", role: "alert" }, html("strong", {}, title), body));
  if (placed.length > 0) select(locatePointer(request, placed[0].pointer));
  else if (line && column) select(locateLine(request, line, column));
}
