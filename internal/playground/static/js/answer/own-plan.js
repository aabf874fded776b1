// The user's own plan beside a solution: their measures, what differs, and what the plan breaks.

import { card, note } from "../dom.js";
import { table } from "../figures/table.js";
import { label } from "../format.js";
import { middle } from "../fuzzy.js";
import { drawFaults } from "./faults.js";
import { directionOf } from "./measures.js";

/** @typedef {{ item: string, none: Cell, entries: (solution: Solution, problem: Problem) => [string, Cell][] | undefined }} Contents */

/** @param {Arc[] | undefined} arcs @param {number} k */
const arcName = (arcs, k) => `${arcs?.[k].from} – ${arcs?.[k].to} (${arcs?.[k].id ?? k})`;

/** @type {Record<string, Contents>} What a plan of each shape consists of. */
const contents = {
  route: { item: "link", none: "no", entries: (s, { arcs }) => s.arcs?.map((k) => [arcName(arcs, k), "yes"]) },
  tree: { item: "link", none: "no", entries: (s, { edges }) => s.edges?.map((k) => [arcName(edges, k), "yes"]) },
  flow: { item: "link", none: 0, entries: (s, { arcs }) => s.flows?.map(({ arc, flow, reverse }) => [arcName(arcs, arc), reverse ? -flow : flow]) },
  shipments: { item: "route", none: 0, entries: (s) => s.shipments?.map(({ from, to, amount }) => [`${from} → ${to}`, amount]) },
  pairs: { item: "pair", none: "no", entries: (s) => s.assignments?.map((a) => [`${a.worker ?? a.person} – ${a.task ?? a.post}`, "yes"]) },
  items: { item: "item", none: "no", entries: (s) => s.items?.map((id) => [String(id), "yes"]) },
  values: { item: "variable", none: 0, entries: (s) => Object.entries(s.values ?? {}) },
  order: { item: "job, and its place", none: "", entries: (s) => s.order?.map((id, k) => [String(id), k + 1]) },
  periods: { item: "job, and its periods", none: "", entries: (s) => s.jobs?.map(({ id, periods }) => [String(id), periods?.join(", ") ?? ""]) },
  timetable: {
    item: "task, and its likely start",
    none: "",
    entries: (s) => s.tasks?.map(({ id, start }) => [String(id), middle(start)]) ??
      s.operations?.map(({ operation, job, machine = "", start }) => [`${job} ${machine} (${operation})`, middle(start)]),
  },
};

/** @param {Cell} a @param {Cell} b */
const differ = (a, b) => (typeof a === "number" && typeof b === "number" ? Math.abs(a - b) > 1e-9 * Math.max(Math.abs(a), Math.abs(b)) : a !== b);

/** @param {Setting} setting @param {Solution} plan @param {Solution} best */
function drawDifferences({ model, problem }, plan, best) {
  const { item, none, entries } = contents[model.plan_shape];
  const [own, other] = [plan, best].map((solution) => new Map(entries(solution, problem)));
  const rows = [...new Set([...other.keys(), ...own.keys()])]
    .map((name) => ({ cells: [name, own.get(name) ?? none, other.get(name) ?? none] }))
    .filter(({ cells }) => differ(cells[1], cells[2]));
  return card("What differs", rows.length > 0 ? table([item, "your plan", "this solution"], rows).element : note("Your plan is this solution."));
}

/** @param {Setting} setting @param {Solution} plan @param {Solution | undefined} best */
export function drawOwnPlan(setting, plan, best) {
  const { model, problem } = setting;
  const rows = Object.entries(plan.measures).map(([name, own]) => {
    const other = best?.measures[name];
    if (other === undefined || !differ(own, other)) return { cells: [label(name), own, other ?? "", "", ""] };
    const verdict = ["yours", "", "this solution"][Math.sign((other - own) * directionOf(model, problem, name)) + 1];
    return { cells: [label(name), own, other, other - own, verdict] };
  });
  const broken = plan.violations?.map((violation) => ({ ...violation, kind: "violation" })) ?? [];
  return [
    card("Your own plan",
      table(["measure", "your plan", "this solution", "difference", "better"], rows).element,
      ...(broken.length > 0 ? drawFaults("What your plan breaks", broken) : [note("Your plan breaks no rule.")])),
    ...(best ? [drawDifferences(setting, plan, best)] : []),
  ];
}
