// Chooses the figures for a solution by the fields that it has.

import { html } from "../dom.js";
import { amount, label } from "../format.js";
import { assignments, knapsack, shipments } from "./choices.js";
import { flow, path, tree } from "./networks.js";
import { plan } from "./programs.js";
import { sequence, timetable } from "./schedules.js";

/** @type {[keyof Solution, View][]} */
const views = [
  ["nodes", path], ["edges", tree], ["flows", flow], ["shipments", shipments], ["assignments", assignments], ["items", knapsack], ["values", plan], ["order", sequence], ["jobs", timetable],
];

/** @type {View} */
export function drawSolution(scene, solution, width) {
  return views.find(([field]) => field in solution)?.[1](scene, solution, width) ?? [];
}

/** @param {Solution} solution */
export function drawMeasures({ measures }) {
  const entries = Object.entries(measures).map(([name, value]) => html("div", {}, html("dt", {}, label(name)), html("dd", {}, amount(value))));
  return html("div", { class: "card" }, html("dl", { class: "measures" }, ...entries));
}

/** Returns the measures on the front's x and y axes. @param {Problem} problem @param {Solution} solution */
export function axesOf({ criterion }, { measures }) {
  if ("center" in measures) return ["center", "spread"];
  if ("core_low" in measures) return ["high", "core_low"];
  const names = Object.keys(measures).filter((name) => name !== "bound");
  return [names[names.length - 1], criterion === "max-min" ? "min_amount" : names[0]];
}
