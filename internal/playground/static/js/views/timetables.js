// Projects and shops: when each task runs, which are critical, and how busy each resource is.

import { card, checkbox, html, note } from "../dom.js";
import { legend } from "../figures/chart.js";
import { bar, diamond, drawLanes, whisker } from "../figures/lanes.js";
import { drawLoad, profileOf } from "../figures/load.js";
import { table } from "../figures/table.js";
import { clockOf, figure } from "../format.js";
import { middle, rampEnds } from "../fuzzy.js";

const mostLoads = 8;

/** @param {number} share */
const percent = (share) => Math.round(100 * share);

/** @typedef {Timing & { name: string, from: number, to: number, due: number | undefined, isCritical: boolean, title: string }} Entry */

/** @param {Timing} timing @param {string} name @param {RampInput | undefined} due @param {Writer} write @returns {Entry} */
function entryOf(timing, name, due, write) {
  const [from, to] = [middle(timing.start), middle(timing.end)];
  const title = `${name}: likely ${write(from)} to ${write(to)}`;
  return { ...timing, name, from, to, title, due: due === undefined ? undefined : rampEnds(due).full, isCritical: timing.float === 0 };
}

/** @param {Entry[]} entries */
function keysOf(entries) {
  /** @type {[SVGElement, string][]} */
  const keys = [[bar(), "likely run"], [bar(1, 7, 24, "critical"), "on the critical path, by mean durations"], [whisker(), "when it could end"]];
  return legend(entries.some(({ due }) => due !== undefined) ? [...keys, [diamond(), "due"]] : keys);
}

/** @template {Entry} E @param {E[]} entries @param {string[]} headings @param {(entry: E) => Cell[]} cellsOf @param {Writer | undefined} clock */
function listingOf(entries, headings, cellsOf, clock) {
  const time = (/** @type {number | undefined} */ x) => (x === undefined ? "" : (clock?.inFull?.(x) ?? x));
  const hasDues = entries.some(({ due }) => due !== undefined);
  const hasDraws = entries.some(({ criticality }) => criticality !== undefined && criticality > 0 && criticality < 1);
  const rows = entries.map((entry) => ({
    cells: [
      ...cellsOf(entry), time(entry.from), time(entry.to), time(entry.end[0]), time(entry.end[3]),
      ...(hasDues ? [time(entry.due)] : []), entry.float, ...(hasDraws ? [percent(entry.criticality ?? 0)] : []),
    ],
  }));
  const all = [...headings, "likely start", "likely end", "end at best", "end at worst", ...(hasDues ? ["due"] : []), "can slip by", ...(hasDraws ? ["critical in % of draws"] : [])];
  return table(all, rows, { isMain: true }).element;
}

/** @param {Problem} problem @param {(Entry & { needs: Record<string, number> })[]} entries @param {number} width @param {Writer} write */
function drawLoads({ resources = [] }, entries, width, write) {
  const end = entries.reduce((latest, { to }) => Math.max(latest, to), 0);
  const uses = entries.flatMap(({ from, to, needs }) => Object.entries(needs).map(([name, amount]) => ({ name, from, to, amount })));
  const loads = [...Map.groupBy(uses, ({ name }) => name)].map(([name, own]) => {
    const capacity = resources.find(({ id }, k) => String(id ?? k) === name)?.capacity ?? 1;
    const work = own.reduce((sum, { from, to, amount }) => sum + amount * (to - from), 0);
    return { name, capacity, profile: profileOf(own), share: work / (capacity * end) || 0 };
  }).sort((a, b) => b.share - a.share);
  if (loads.length === 0) return [];
  const rows = loads.map(({ name, capacity, profile, share }) => ({ cells: [name, capacity, profile.reduce((most, { load }) => Math.max(most, load), 0), percent(share)] }));
  return [card("The resources, busiest first",
    ...loads.slice(0, mostLoads).map((load) => drawLoad(load, end, width, write)),
    legend([["curve", "in use, with likely durations"], ["goal", "capacity"]]),
    table(["resource", "capacity", "peak", "% in use"], rows).element)];
}

/** @type {View} */
function project(scene, { tasks = [] }, width) {
  const clock = clockOf(scene);
  const entries = tasks.map((task, k) => {
    const { name, due, needs = {} } = scene.problem.tasks?.[k] ?? {};
    return { ...task, ...entryOf(task, name === undefined ? String(task.id) : `${task.id} ${name}`, due, clock ?? figure), needs };
  }).sort((a, b) => a.from - b.from || a.to - b.to);
  const chart = html("div");
  /** @param {boolean} onlyCritical */
  const draw = (onlyCritical) => {
    const lanes = entries.filter(({ isCritical }) => isCritical || !onlyCritical).map((entry) => ({ ...entry, bars: [entry], range: [entry.end[0], entry.end[3]] }));
    chart.replaceChildren(drawLanes(lanes, "task", width, clock));
  };
  draw(false);
  const waits = entries.some(({ waits_for: others }) => others.length > 0);
  return [
    card("The plan", checkbox("only-critical", "Only the critical path", false, draw), chart, keysOf(entries)),
    ...drawLoads(scene.problem, entries, width, clock ?? figure),
    card("The tasks, by their start",
      listingOf(entries, ["task", ...(waits ? ["also waits for"] : [])], (entry) => [entry.name, ...(waits ? [entry.waits_for.join(", ")] : [])], clock),
      note(waits ? "A task also waits for these, so that the resources suffice however long each takes." : "")),
  ];
}

/** @type {View} */
function shop(scene, { operations = [] }, width) {
  const clock = clockOf(scene);
  const shared = new Set(operations.filter(({ unit }) => unit > 0).map(({ machine }) => machine));
  const entries = operations.map((own) => {
    const place = `${own.machine ?? "machine"}${shared.has(own.machine) ? ` ${own.unit + 1}` : ""}`;
    const { due } = scene.problem.operations?.[own.operation] ?? {};
    return { ...entryOf(own, `${own.job} on ${place}`, due, clock ?? figure), job: String(own.job), place };
  }).sort((a, b) => a.from - b.from);
  const end = entries.reduce((latest, { to }) => Math.max(latest, to), 0);
  const machines = [...Map.groupBy(entries, ({ place }) => place)]
    .map(([name, own]) => ({ name, bars: own.map((entry) => ({ ...entry, label: entry.job })), busy: own.reduce((sum, { from, to }) => sum + to - from, 0) }))
    .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  const jobs = [...Map.groupBy(entries, ({ job }) => job)].map(([name, own]) => {
    const last = own[own.length - 1];
    return { name, bars: own.map((entry) => ({ ...entry, label: entry.place })), range: [last.end[0], last.end[3]], due: last.due };
  });
  return [
    card("The machines", drawLanes(machines, "machine", width, clock),
      table(["machine", "operations", "likely busy for", "% in use"], machines.map(({ name, bars, busy }) => ({ cells: [name, bars.length, busy, percent(busy / end || 0)] }))).element),
    card("The jobs", drawLanes(jobs, "job", width, clock), keysOf(entries)),
    card("The operations, by their start", listingOf(entries, ["job", "machine"], ({ job, place }) => [job, place], clock)),
  ];
}

/** @type {View} */
export const timetable = (scene, solution, width) => (solution.tasks ? project : shop)(scene, solution, width);
