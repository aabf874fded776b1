// Shipments, assignments, rosters and knapsacks.

import { card, html } from "../dom.js";
import { canvas, dots, extent, labelSpace, legend, scale, text, xAxis, yAxis } from "../figures/chart.js";
import { drawPairs } from "../figures/pairs.js";
import { drawRanges } from "../figures/ranges.js";
import { table } from "../figures/table.js";
import { amount, figure, plural, shorten } from "../format.js";
import { corners, likely, rampEnds } from "../fuzzy.js";

/**
 * Draws what some parties get or give against their soft limits, the worst off first.
 * @param {string} item @param {"wanted" | "allowed"} bound @param {{ id: Id, amount: number, ramp: RampInput }[]} parties @param {number} width
 */
function against(item, bound, parties, width) {
  const list = parties.map(({ id, amount, ramp }) => {
    const { full } = rampEnds(ramp);
    const miss = Math.max(0, bound === "wanted" ? full - amount : amount - full);
    return { name: String(id), core: amount, limit: full < 1e20 ? full : undefined, miss, flagged: miss > 1e-9 * amount };
  }).sort((a, b) => b.miss - a.miss);
  const state = bound === "wanted" ? "short" : "over";
  return card(`Each ${item}, ${state === "short" ? "the shortest" : "the most stretched"} first`, ...drawRanges(list, { quantity: "amount", item, core: "planned", limit: bound, flagged: state, fromZero: true }, width),
    table([item, "planned", bound, `${state} by`], list.map(({ name, core, limit = "", miss, flagged }) => ({ cells: [name, core, limit, flagged ? miss : ""], flagged }))).element);
}

/** @type {View} */
export function shipments({ problem }, { shipments: list = [], sources = [], sinks = [] }, width) {
  return [
    card("The shipments", ...drawPairs(list.map(({ from, to }) => ({ left: from, right: to, chosen: true })), ["sources", "receivers"], width).slice(0, 1),
      table(["from", "to", "amount"], list.toSorted((a, b) => b.amount - a.amount).map(({ from, to, amount }) => ({ cells: [String(from), String(to), amount] })), { isMain: true }).element),
    against("receiver", "wanted", sinks.map((sink, k) => ({ ...sink, ramp: problem.sinks?.[k].demand ?? 0 })), width),
    against("source", "allowed", sources.map((source, k) => ({ ...source, ramp: problem.sources?.[k].supply ?? 0 })), width),
  ];
}

/** @type {View} */
export function assignments({ problem: { pairs = [], people, posts = [] }, before }, solution, width) {
  const [now, then] = [solution, before?.solution ?? solution].map((s) => new Set(s.assignments?.map((a) => a.pair)));
  const all = pairs.map((p, k) => ({ ...p, left: p.worker ?? p.person ?? "", right: p.task ?? p.post ?? "", chosen: now.has(k), added: now.has(k) && !then.has(k), liking: p.preference ?? p.suitability ?? 1 }));
  const used = all.filter((p) => p.chosen).sort((a, b) => a.liking - b.liking);
  const rows = used.map((p) => ({ cells: [String(p.left), String(p.right), p.liking, ...(people ? [likely(p.cost)] : Object.values(corners(p.value)))] }));
  if (!people) {
    const listing = table(["worker", "task", "preference", "low", "likely value", "high"], rows, { isMain: true });
    const { workers = [], tasks = [] } = solution.unassigned ?? {};
    const spare = [...workers.map((id) => ({ cells: ["worker", String(id)] })), ...tasks.map((id) => ({ cells: ["task", String(id)] }))];
    return [
      card("Who does what", ...drawPairs(all, ["workers", "tasks"], width), listing.element),
      ...(spare.length > 0 ? [card("Left out", table(["kind", "name"], spare).element)] : []),
    ];
  }
  /** @param {Party[]} parties @param {"left" | "right"} side */
  const counted = (parties, side) => {
    const counts = Map.groupBy(used, (p) => String(p[side]));
    return parties.map((party, k) => ({ id: party.id ?? k, amount: counts.get(String(party.id ?? k))?.length ?? 0, ramp: party.need ?? party.load ?? 1 }));
  };
  return [
    against("post", "wanted", counted(posts, "right"), width),
    card("The roster", ...drawPairs(all, ["people", "posts"], width), table(["person", "post", "suitability", "cost"], rows, { isMain: true }).element),
    against("person", "allowed", counted(people, "left"), width),
  ];
}

/** @type {View} */
export function knapsack({ problem: { items = [] } }, solution, width) {
  const [height, mostNames] = [300, 40];
  const taken = new Set(solution.items?.map(String));
  const list = items.map(({ id, weight, value }, k) => ({ name: String(id ?? k), weight, ...corners(value), taken: taken.has(String(id ?? k)) }));
  const [lowest, highest] = extent([0, ...list.map((item) => item.core)]);
  const y = scale(lowest, 1.1 * highest, height - 40, 8, 30);
  const x = scale(0, 1.1 * extent([0, ...list.map((item) => item.weight)])[1], 30 + 6.5 * extent(y.ticks.map((t) => figure(t).length))[1], width - 16, 60);
  const picture = canvas(width, height, `${plural(taken.size, "item")} of ${items.length} taken.`);
  const room = labelSpace(width, height);
  picture.append(...xAxis(x, y.to, y.from, "weight"), ...yAxis(y, x, "likely value"),
    ...[false, true].map((which) => dots(list.filter((item) => item.taken === which).map((item) => [x.at(item.weight), y.at(item.core)]), `${which ? "chosen" : ""} ${list.length > 500 ? "fine" : ""}`)));
  for (const { name, weight, core, taken: strong } of list.length <= mostNames ? list : []) {
    const offset = [-12, 12].find((dy) => room(x.at(weight), y.at(core) + dy, shorten(name).length));
    if (offset) picture.append(text(x.at(weight), y.at(core) + offset, shorten(name), strong ? "strong" : "minor"));
  }
  const rows = list.toSorted((a, b) => Number(b.taken) - Number(a.taken) || b.core - a.core).map((item) => ({ cells: [item.name, item.taken ? "yes" : "no", item.weight, item.low, item.core, item.high] }));
  const { low, core, high } = corners(solution.value);
  const range = high > low ? `, and from ${amount(low)} to ${amount(high)}` : "";
  return [card("The items",
    html("p", {}, `${plural(taken.size, "item")} taken. Their total value is likely `, html("strong", {}, amount(core)), `${range}.`),
    picture,
    legend([[dots([[13, 7]], "chosen"), "taken"], [dots([[13, 7]], ""), "left"]]),
    table(["item", "taken", "weight", "low", "likely value", "high"], rows, { isMain: true }).element)];
}
