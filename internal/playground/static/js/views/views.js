// Chooses the figures for a solution by the fields that it has.

import { card, html, note } from "../dom.js";
import { figure, label } from "../format.js";
import { add, normalQuantile, rampPoints, toFuzzy } from "../fuzzy.js";
import { drawSequence, drawTimetable } from "../figures/gantt.js";
import { drawMembership } from "../figures/membership.js";
import { drawNetwork } from "../figures/network.js";
import { table } from "../figures/table.js";

/** @param {Problem} problem @param {Solution} solution @param {string} quantity @param {Fuzzy} total @param {number} width */
function againstGoal({ goal = 0, shape }, { measures }, quantity, total, width) {
  const kind = "necessity" in measures ? "necessity" : "possibility";
  return drawMembership({ title: `The ${quantity} against the goal`, quantity, total, goal, shape, kind, value: measures[kind] }, width);
}

/** @param {FuzzyInput | undefined} input */
function about(input) {
  const { core, left, right } = toFuzzy(input ?? 0);
  return `${left + right > 0 || core[0] < core[1] ? "≈" : ""}${figure((core[0] + core[1]) / 2)}`;
}

/** @type {View} */
function path(problem, solution, width) {
  const { arcs = [], source = "", target = "", directed = true } = problem;
  return [
    drawNetwork({
      title: "The route", arcs, chosen: solution.arcs ?? [], quantity: "length", caption: (k) => about(arcs[k].length),
      directed: String(directed) === "true", ends: [source, target],
    }, width),
    againstGoal(problem, solution, "length", solution.length ?? toFuzzy(0), width),
  ];
}

/** @type {View} */
function tree(problem, solution, width) {
  const { edges = [], confidence = 0.5 } = problem;
  const { cost = toFuzzy(0) } = solution;
  const total = "mean" in cost ? toFuzzy({ center: cost.mean + normalQuantile(confidence) * cost.stddev, spread: cost.spread }) : cost;
  return [
    drawNetwork({
      title: "The tree", arcs: edges, chosen: solution.edges ?? [], quantity: "cost", caption: (k) => about(edges[k].cost ?? edges[k].mean),
      directed: false, ends: [],
    }, width),
    againstGoal(problem, solution, "cost", total, width),
  ];
}

/** @type {View} */
function flow({ arcs = [], source, target, supplies = {}, sources = [], sinks = [] }, { flows = [], cut, received }, width) {
  const amounts = new Map(flows.map((f) => [f.arc, f.flow]));
  const givers = Object.keys(supplies).toSorted((a, b) => supplies[b] - supplies[a]);
  const ends = [source, target, ...givers, ...[...sources, ...sinks].map((end) => end.node)].filter((id) => id !== undefined);
  /** @param {number} k */
  const caption = (k) => {
    const { capacity, cost } = arcs[k];
    const limits = capacity === undefined ? [] : rampPoints(capacity).map(([x]) => figure(x));
    const range = [...new Set([limits[0], limits.at(-1)])].join("–");
    return figure(amounts.get(k) ?? 0) + (range && `/${range}`) + (cost === undefined ? "" : ` at ${about(cost)}`);
  };
  const quantity = arcs[0].cost === undefined ? "flow/capacity" : "flow/capacity at its cost";
  const figures = [drawNetwork({ title: "The flow", arcs, chosen: [...amounts.keys()], quantity, caption, directed: true, ends, cut }, width)];
  if (received) {
    figures.push(card("The shares", table(["sink", "weight", "receives", "for each unit of weight"], sinks.length, (k) => {
      const { node, weight = 1 } = sinks[k];
      return [String(node), weight, received[k], received[k] / weight];
    }).element));
  }
  return figures;
}

/** @type {View} */
function sequence(problem, { order = [], jobs: judged, measures }, width) {
  const jobs = new Map(problem.jobs?.map((job, k) => [String(job.id ?? k), job]));
  let completion = toFuzzy(0);
  const slots = order.map((id, k) => {
    const { duration = 0, due = 0 } = jobs.get(String(id)) ?? {};
    const { satisfaction, overdue, tardy } = judged?.[k] ?? {};
    completion = add(completion, toFuzzy(duration));
    const lateness = Number((completion.core[1] - Number(due)).toPrecision(12));
    const remark = overdue === undefined ? figure(satisfaction ?? lateness) : `${tardy ? "tardy, " : ""}${Math.round(100 * overdue)}%`;
    return { id, completion, due, remark, satisfaction, late: tardy ?? (!judged && lateness > 0) };
  });
  const figures = [drawSequence(slots, !judged ? "lateness" : "tardy" in measures ? "overdue" : "satisfaction", width)];
  if (slots[0].satisfaction !== undefined) {
    const least = slots.reduce((a, b) => ((b.satisfaction ?? 1) < (a.satisfaction ?? 1) ? b : a));
    figures.push(drawMembership({
      title: `The least satisfied job: ${least.id}`, quantity: "end", total: least.completion, goal: least.due, shape: problem.shape,
      kind: problem.measure === "necessity" ? "necessity" : "possibility", value: least.satisfaction ?? 1,
    }, width));
  }
  return figures;
}

/** @type {View} */
function shipments(_, { shipments: list = [] }) {
  return [card("The shipments", table(["from", "to", "amount"], list.length, (k) => [String(list[k].from), String(list[k].to), list[k].amount]).element)];
}

/** @type {View} */
function values(_, solution) {
  const entries = Object.entries(solution.values ?? {});
  return [card("The variables", table(["variable", "value"], entries.length, (k) => entries[k]).element)];
}

/** @type {[keyof Solution, View][]} */
const views = [["nodes", path], ["edges", tree], ["flows", flow], ["shipments", shipments], ["values", values], ["order", sequence], ["jobs", drawTimetable]];

/** @type {View} */
export function drawSolution(problem, solution, width) {
  const view = views.find(([field]) => field in solution)?.[1];
  return view?.(problem, solution, width) ?? [note("Only the measures of this solution were asked for. To see it, set Detail to “All solutions”.")];
}

/** @param {Solution} solution */
export function drawMeasures({ measures }) {
  const entries = Object.entries(measures).map(([name, value]) => html("div", {}, html("dt", {}, label(name)), html("dd", {}, figure(value))));
  return html("div", { class: "card" }, html("dl", { class: "measures" }, ...entries));
}

/** Returns the measures on the front's x and y axes. @param {Problem} problem @param {Solution} solution */
export function axesOf({ criterion }, { measures }) {
  if ("center" in measures) return ["center", "spread"];
  const names = Object.keys(measures);
  return [names[names.length - 1], criterion === "max-min" ? "min_amount" : names[0]];
}
