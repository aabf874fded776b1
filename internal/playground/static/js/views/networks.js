// Routes, trees and flows.

import { card } from "../dom.js";
import { drawMembership } from "../figures/membership.js";
import { drawNetwork } from "../figures/network.js";
import { drawRanges } from "../figures/ranges.js";
import { table } from "../figures/table.js";
import { amount, figure } from "../format.js";
import { corners, likely, normalQuantile, rampEnds, toFuzzy } from "../fuzzy.js";

/** @param {Problem} problem @param {Solution} solution @param {string} quantity @param {Fuzzy} total @param {number} width */
function againstGoal({ goal, shape }, { measures }, quantity, total, width) {
  const kind = "necessity" in measures ? "necessity" : "possibility";
  return goal === undefined ? [] : [drawMembership({ title: `The ${quantity} against the goal`, quantity, total, goal, shape, kind, value: measures[kind] }, width)];
}

/** @param {FuzzyInput | undefined} input */
function about(input) {
  const { low, core, high } = corners(input);
  return `${high > low ? "≈" : ""}${figure(core)}`;
}

/** Returns what the drawings of all networks have in common. @param {Scene} scene @param {Arc[]} arcs @param {Solution} solution @param {(s: Solution) => number[]} used */
function networkOf({ positions, before }, arcs, solution, used) {
  const [now, then] = [new Set(used(solution)), new Set(used(before?.solution ?? solution))];
  return { arcs, positions, chosen: [...now], added: [...now].filter((k) => !then.has(k)), dropped: [...then].filter((k) => !now.has(k)), since: before?.number };
}

/** @param {Arc[]} arcs @param {(k: number) => string} caption @param {string} quantity @returns {(k: number) => string} */
const describer = (arcs, caption, quantity) => (k) => `Arc ${arcs[k].id ?? k}: ${arcs[k].from} to ${arcs[k].to}; ${quantity} ${caption(k)}; existence ${figure(arcs[k].existence ?? 1)}`;

/** @type {View} */
export function path(scene, solution, width) {
  const { problem, solutions, chosen } = scene;
  const { arcs = [], source = "", target = "", directed = true } = problem;
  const { nodes = [], length = toFuzzy(0) } = solution;
  const caption = (/** @type {number} */ k) => about(arcs[k].length);
  let sofar = 0;
  const steps = (solution.arcs ?? []).map((arc, k) => {
    const { low, core, high } = corners(arcs[arc].length);
    sofar += core;
    return { cells: [k + 1, String(nodes[k]), String(nodes[k + 1]), String(arcs[arc].id ?? arc), low, core, high, sofar, arcs[arc].existence ?? 1] };
  });
  const routes = solutions.map(({ measures: m }, k) => ({ name: `#${k + 1}`, low: m.low, core: (m.core_low + m.core_high) / 2, high: m.high, flagged: k === chosen }));
  return [
    drawNetwork({
      ...networkOf(scene, arcs, solution, (s) => s.arcs ?? []), title: "The route", quantity: "length", caption, describe: describer(arcs, caption, "length"),
      isOneWay: (k) => !(arcs[k].two_way ?? !directed), ends: [source, target],
    }, width),
    ...("core_low" in solution.measures
      ? [card("How long each route can be", ...drawRanges(routes, { quantity: "length", item: "route", core: "likely", range: "from best to worst", flagged: "the chosen route" }, width))]
      : againstGoal(problem, solution, "length", length, width)),
    card("The steps", table(["step", "from", "to", "arc", "best", "likely", "worst", "likely so far", "existence"], steps, { isMain: true }).element),
  ];
}

/** @type {View} */
export function tree(scene, solution, width) {
  const { edges = [], confidence = 0.5, goal = 0 } = scene.problem;
  const { cost, edges: used = [] } = solution;
  const caption = (/** @type {number} */ k) => (edges[k].built ? "built" : about(edges[k].cost ?? edges[k].mean));
  const built = [...edges.keys()].filter((k) => edges[k].built);
  const links = used.map((k) => {
    const { from, to, id = k, cost: own, mean = 0, stddev = 0, spread = 0 } = edges[k];
    return { from: String(from), to: String(to), id: String(id), ...corners(own ?? { center: mean, spread: spread + 2 * stddev }) };
  }).sort((a, b) => b.high - a.high);
  const figures = [drawNetwork({
    ...networkOf(scene, edges, solution, (s) => [...built, ...(s.edges ?? [])]), title: "The tree", quantity: "cost", caption, describe: describer(edges, caption, "cost"), isOneWay: () => false, ends: [],
  }, width)];
  const random = edges[used[0]]?.mean !== undefined;
  if (cost) figures.push(...againstGoal(scene.problem, solution, "cost", "mean" in cost ? toFuzzy({ center: cost.mean + normalQuantile(confidence) * cost.stddev, spread: cost.spread }) : cost, width));
  else {
    figures.push(card("Each link against the goal", ...drawRanges(links.map((l) => ({ ...l, name: `${l.from} – ${l.to}`, limit: rampEnds(goal).full })),
      { quantity: "cost", item: "link", core: "mean", range: "its spread and two deviations", limit: "the goal is fully met" }, width)));
  }
  const rows = links.map(({ from, to, id, low, core, high }) => ({ cells: [from, to, id, low, core, high] }));
  return [...figures, card("The links, dearest first", table(["from", "to", "edge", ...(random ? ["low", "mean", "high"] : ["best", "likely", "worst"])], rows, { isMain: true }).element)];
}

/** @param {Party[]} sinks @param {Solution} solution @param {number} width */
function shares(sinks, { received = [], satisfactions }, width) {
  const least = received.reduce((lowest, x, k) => Math.min(lowest, x / (sinks[k].weight ?? 1)), Infinity);
  const list = sinks.map(({ node, weight = 1, demand }, k) => ({
    name: String(node), core: received[k], limit: demand === undefined ? undefined : rampEnds(demand).full, weight, share: satisfactions?.[k] ?? received[k] / weight,
    flagged: satisfactions ? satisfactions[k] < 1 : received[k] / weight <= least * (1 + 1e-9),
  })).sort((a, b) => a.share - b.share);
  const words = { quantity: "amount", item: "sink", core: "received", fromZero: true, ...(satisfactions ? { limit: "wanted", flagged: "short" } : { flagged: "least for its weight" }) };
  return card("The sinks, worst served first", ...drawRanges(list, words, width), table(["sink", "receives", ...(satisfactions ? ["wants", "satisfaction"] : ["weight", "for each unit of weight"])],
    list.map(({ name, core, limit, weight, share, flagged }) => ({ cells: [name, core, limit ?? weight, share], flagged }))).element);
}

/** @type {View} */
export function flow(scene, solution, width) {
  const { arcs = [], source, target, supplies = {}, sources = [], sinks = [] } = scene.problem;
  const { flows = [], cut, received } = solution;
  const amounts = new Map(flows.map((f) => [f.arc, f.flow]));
  const givers = Object.keys(supplies).toSorted((a, b) => supplies[b] - supplies[a]);
  const ends = [source, target, ...givers, ...[...sources, ...sinks].map((end) => end.node)].filter((id) => id !== undefined);
  const limits = (/** @type {number} */ k) => Object.values(rampEnds(arcs[k].capacity ?? Infinity)).filter((x) => x < 1e20);
  /** @param {number} k */
  const caption = (k) => {
    const range = [...new Set(limits(k).map(figure))].join("–");
    return figure(amounts.get(k) ?? 0) + (range && `/${range}`) + (arcs[k].cost === undefined ? "" : ` at ${about(arcs[k].cost)}`);
  };
  const costed = arcs[0]?.cost !== undefined;
  const quantity = costed ? "flow/capacity at its cost" : "flow/capacity";
  const inCut = new Set(cut);
  const rows = flows.map(({ arc, flow: carried, reverse }) => {
    const { from, to, id = arc, cost } = arcs[arc];
    const [capacity = Infinity] = limits(arc);
    const state = inCut.has(arc) ? "bottleneck" : carried > capacity * (1 + 1e-9) ? `over by ${amount(carried - capacity)}` : carried >= capacity * (1 - 1e-9) ? "full" : "";
    const cells = [...(reverse ? [to, from] : [from, to]).map(String), String(id), carried, capacity < Infinity ? capacity : "", ...(costed ? [carried * likely(cost)] : []), state];
    return { cells, flagged: state !== "", rank: inCut.has(arc) ? Infinity : carried };
  }).sort((a, b) => (a.rank === b.rank ? 0 : b.rank - a.rank));
  return [
    drawNetwork({
      ...networkOf(scene, arcs, solution, (s) => s.flows?.map((f) => f.arc) ?? []), title: "The flow", quantity, caption, describe: describer(arcs, caption, quantity),
      isOneWay: (k) => !arcs[k].two_way, ends, cut,
    }, width),
    ...(received ? [shares(sinks, solution, width)] : []),
    card("The arcs in use, full ones first", table(["from", "to", "arc", "flow", "capacity", ...(costed ? ["cost"] : []), "state"], rows, { isMain: true }).element),
  ];
}
