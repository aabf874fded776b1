// What random draws of the vague figures give: the chance of meeting the goal, and the spread of outcomes.

import { card, html, note } from "../dom.js";
import { drawRanges } from "../figures/ranges.js";
import { table } from "../figures/table.js";
import { rampEnds } from "../fuzzy.js";

/** @type {Record<string, string>} What is drawn, by the shape of the plan. */
const quantities = { route: "length", items: "value", values: "objective", pairs: "total", timetable: "finish", order: "lateness" };

/** Drops the digits that other draws would change. @param {number} x */
const rough = (x) => (Math.abs(x) < 1000 ? Number(x.toPrecision(4)) : Math.round(x));

/** Never rounds to certainty. @param {number} share */
function percent(share) {
  const whole = Math.round(100 * share);
  if (whole === 100 && share < 1) return "over 99%";
  return whole === 0 && share > 0 ? "under 1%" : `${whole}%`;
}

/** @param {Setting} setting @param {Solution} best @param {Solution | undefined} plan @param {number} width */
export function drawChances({ model, problem }, best, plan, width) {
  const entries = [{ name: "This solution", ...best.simulation }, { name: "Your plan", ...plan?.simulation }];
  const drawn = entries.flatMap(({ name, p10, p50 = 0, p80 = 0, p90 = 0, chance }) => (p10 === undefined ? [] : [{ name, p10: rough(p10), p50: rough(p50), p80: rough(p80), p90: rough(p90), chance }]));
  if (!drawn.some(({ p10, p90, chance = 0 }) => p90 > p10 || (chance > 0 && chance < 1))) return [];
  const countsJobs = model.plan_shape === "order" && best.jobs !== undefined;
  const quantity = countsJobs ? "number of late jobs" : (quantities[model.plan_shape] ?? "cost");
  const goal = problem.goal ?? problem.budget;
  const limit = goal === undefined || typeof goal === "string" ? undefined : rampEnds(goal).full;
  const { chance } = drawn[0];
  const ranges = drawn.map(({ name, p10, p50, p90 }) => ({ name, low: p10, core: p50, high: p90, limit }));
  const words = { quantity, item: "plan", core: "the middle draw", range: "8 of 10 draws", ...(limit !== undefined && { limit: "the goal is fully met" }) };
  const rows = drawn.map((own) => ({ cells: [own.name, own.p10, own.p50, own.p80, own.p90, ...(chance === undefined ? [] : [percent(own.chance ?? 0)])] }));
  return [card("The chances",
    chance === undefined ? "" : html("p", {}, html("strong", {}, percent(chance)), " of the draws fully meet every goal, due date and limit."),
    ...drawRanges(ranges, words, width),
    table(["plan", "10% at most", "50% at most", "80% at most", "90% at most", ...(chance === undefined ? [] : ["chance"])], rows).element,
    note(`Each vague figure is drawn at random, likely values more often. That is an assumption added to your data. The figures are of the ${quantity}.`))];
}
