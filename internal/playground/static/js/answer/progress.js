// A search that goes on: its best plan, and how far that may still be from the best there is.

import { button, card, html } from "../dom.js";
import { canvas, extent, legend, line, scale, xAxis, yAxis } from "../figures/chart.js";
import { amount, figure, label } from "../format.js";
import { drawSolution } from "../views/views.js";
import { settingOf } from "./answer.js";
import { figureWidth, front, setHeadline, solution } from "./frame.js";
import { ownMeasure } from "./measures.js";

const height = 170;
/** The plan is drawn again only after this many times as long as drawing it took. */
const drawingShare = 10;

/** @typedef {{ seconds: number, best: number, bound: number | undefined }} Step */

/** @param {Step[]} steps @param {string} measure @param {number} width */
function drawSteps(steps, measure, width) {
  const y = scale(...extent(steps.flatMap(({ best, bound = best }) => [best, bound])), height - 40, 8, 30);
  const left = 30 + 6.5 * extent([0, ...y.ticks.map((tick) => figure(tick).length)])[1];
  const x = scale(0, 1.1 * steps[steps.length - 1].seconds, left, width - 16, 60);
  /** @param {(step: Step) => number | undefined} value */
  const stairs = (value) => steps.flatMap((step, k) => {
    const at = value(step);
    return at === undefined ? [] : [[x.at(step.seconds), y.at(at)], [steps[k + 1] ? x.at(steps[k + 1].seconds) : x.to, y.at(at)]];
  });
  const bounds = stairs((step) => step.bound);
  const picture = canvas(width, height, `The ${measure} of the best plan, over time.`);
  picture.append(...xAxis(x, y.to, y.from, "seconds"), ...yAxis(y, x, measure), line(stairs((step) => step.best), "curve"), bounds.length > 0 ? line(bounds, "goal") : "");
  return [picture, legend([["curve", "the best plan so far"], ["goal", "no plan beats this"]])];
}

/** @param {Step} step @param {string} measure */
function gapWords({ best, bound }, measure) {
  if (bound === undefined) return `${measure} ${amount(best)}`;
  const gap = Math.abs(best - bound);
  const size = measure === "satisfaction" || best === 0 ? figure(gap) : `${figure(Number(((100 * gap) / Math.abs(best)).toPrecision(2)))}%`;
  return `${measure} ${amount(best)}, with a gap of at most ${size}`;
}

/** Returns what shows each partial answer of a search. @param {Job} job @param {() => void} stop */
export function watchSearch(job, stop) {
  const setting = settingOf(job);
  /** @type {Step[]} */
  const steps = [];
  const chart = html("div");
  const frame = card("The search goes on",
    html("progress", { "aria-label": "Searching" }),
    chart,
    html("div", {}, button("Stop and keep this", stop, { id: "keep", class: "primary" })));
  let nextDrawing = 0;
  let wait = 0;
  /** @param {Solution[]} solutions */
  const drawPlan = (solutions) => {
    if (!frame.isConnected) return;
    const began = performance.now();
    const chosen = solutions.length - 1;
    solution.replaceChildren(...drawSolution({ ...setting, solutions, chosen }, solutions[chosen], figureWidth()));
    nextDrawing = began + drawingShare * (performance.now() - began);
  };
  return {
    isShown: () => frame.isConnected,
    /** @param {Answer} answer */
    show({ solutions, stats }) {
      const best = solutions.at(-1);
      if (!best) return;
      const measure = ownMeasure(setting.model, setting.problem, best);
      const step = { seconds: stats.solve_seconds, best: best.measures[measure], bound: best.measures.bound };
      steps.push(step);
      setHeadline("Searching…", gapWords(step, label(measure)));
      if (!frame.isConnected) front.replaceChildren(frame);
      chart.replaceChildren(...drawSteps(steps, label(measure), figureWidth()));
      clearTimeout(wait);
      wait = setTimeout(() => drawPlan(solutions), nextDrawing - performance.now());
    },
  };
}
