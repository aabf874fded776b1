// What a model's measures mean, and which of them a solution is judged by. The API declares both.

import { html } from "../dom.js";
import { amount, label, plain } from "../format.js";

/** Returns 1 if more of a measure is better, -1 if less is, and else 0. @param {Model} model @param {Problem} problem @param {string} name */
export function directionOf({ measures, fields }, problem, name) {
  const better = measures.find((measure) => measure.name === name)?.better;
  if (better !== "sense") return { higher: 1, lower: -1 }[better ?? ""] ?? 0;
  const addsMeasures = problem.tasks?.some((task) => task.goal !== undefined);
  return addsMeasures || (problem.sense ?? fields.find((field) => field.name === "sense")?.default) === "max" ? 1 : -1;
}

/** @param {number} direction */
export const betterWords = (direction) => ["lower is better", "", "higher is better"][direction + 1];

/** Returns the model's own measure among those that a solution has. @param {Model} model @param {Problem} problem @param {Solution} solution */
export function ownMeasure({ judged_by: names }, { criterion }, { measures }) {
  return (criterion === "max-min" ? names.toReversed() : names).find((name) => name in measures) ?? Object.keys(measures)[0];
}

/** Returns the measures on a front's x and y axes. @param {Model} model @param {Problem} problem @param {Solution[]} solutions */
export function axesOf(model, problem, solutions) {
  const varies = (/** @type {string} */ name) => solutions.some(({ measures }) => measures[name] !== solutions[0].measures[name]);
  const safety = model.safety?.find(varies);
  if (safety) return [safety, ownMeasure(model, problem, solutions[0])];
  // With no safety to trade, the front is that of the measures that the model lists last.
  return model.measures.map(({ name }) => name).filter(varies).slice(-2);
}

/** Draws a solution's measures, each with what it means. @param {Model} model @param {Solution} solution */
export function drawMeasures(model, { measures }) {
  const entries = Object.entries(measures).map(([name, value]) => html("div", {},
    html("dt", {}, label(name)),
    html("dd", {}, amount(value)),
    html("dd", { class: "meaning" }, plain(model.measures.find((measure) => measure.name === name)?.meaning ?? ""))));
  return html("div", { class: "card" }, html("dl", { class: "measures" }, ...entries));
}
