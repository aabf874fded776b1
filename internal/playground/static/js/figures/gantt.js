// Schedules as Gantt charts, or if they are long, as completions against due dates.

import { canvas, dots, extent, legend, line, scale, text, xAxis, yAxis } from "./chart.js";
import { card, svg } from "../dom.js";
import { figure, plural, shorten } from "../format.js";
import { likely, rampEnds } from "../fuzzy.js";
import { bar, diamond, whisker } from "./lanes.js";

const mostRows = 40;
const mostPeriods = 120;
const row = 28;

/** @typedef {{ id: Id, completion: Fuzzy, due?: RampInput, remark: string, late: boolean }} Slot */

/** @param {Slot[]} slots @param {number} width @param {Writer} write */
function drawProgress(slots, width, write) {
  const height = 380;
  const [lows, highs] = [slots.map(({ completion: c }) => c.core[0] - c.left), slots.map(({ completion: c }) => c.core[1] + c.right)];
  const dues = slots.map(({ due }) => (due === undefined ? undefined : rampEnds(due).full));
  const y = scale(...extent([0, ...highs, ...dues.filter((due) => due !== undefined)]), height - 40, 8, 40, write);
  const x = scale(1, slots.length, 30 + 6.5 * extent(y.ticks.map((t) => write(t).length))[1], width - 16, 60);
  const along = (/** @type {number[]} */ times) => times.map((t, k) => [x.at(k + 1), y.at(t)]);
  const duePlaces = (/** @type {boolean} */ late) => dues.flatMap((due, k) => (due !== undefined && slots[k].late === late ? [[x.at(k + 1), y.at(due)]] : []));
  const fine = slots.length > 500 ? "fine" : "";
  const picture = canvas(width, height, `When each of ${plural(slots.length, "job")} ends, and is due.`);
  picture.append(line([...along(lows), ...along(highs).reverse()], "band"), ...xAxis(x, y.to, y.from, "place in the order"), ...yAxis(y, x, "time", write),
    dots(duePlaces(false), fine), dots(duePlaces(true), `late ${fine}`), line(along(slots.map((slot) => likely(slot.completion))), "curve"));
  return card("The schedule", picture, legend([
    ["curve", "likely end"], [svg("rect", { x: 1, y: 1, width: 24, height: 12, class: "band" }), "when it could end"], [dots([[13, 7]], ""), "due"], [dots([[13, 7]], "late"), "due, and late or at risk"],
  ]));
}

/** Draws the jobs of one machine, in running order. @param {Slot[]} slots @param {string} heading of the remarks @param {number} width */
export function drawSequence(slots, heading, width, write = figure) {
  if (slots.length > mostRows) return drawProgress(slots, width, write);
  const dues = slots.map(({ due }) => (due === undefined ? [] : Object.values(rampEnds(due))));
  const times = [0, ...dues.flat(), ...slots.map(({ completion: c }) => c.core[1] + c.right)];
  const [top, bottom] = [22, 22 + row * slots.length];
  const x = scale(Math.min(...times), Math.max(...times), 80, width - 90, write === figure ? 50 : 75, write);
  const picture = canvas(width, bottom + 40, `A Gantt chart of ${plural(slots.length, "job")}.`);
  picture.append(...xAxis(x, top, bottom, "time", write), text(width, 8, heading, "minor", "end"));
  slots.forEach(({ id, completion: c, remark, late }, k) => {
    const y = top + row * (k + 0.5);
    const start = x.at(k > 0 ? likely(slots[k - 1].completion) : 0);
    const [full, zero] = [x.at(dues[k][0]), x.at(dues[k][dues[k].length - 1])];
    picture.append(text(72, y, shorten(id, 10), "strong", "end"), bar(start, y, x.at(likely(c)) - start, late ? "late" : "", 20),
      whisker(x.at(c.core[0] - c.left), x.at(c.core[1] + c.right), y + 5), text(width, y, remark, late ? "strong" : "", "end"));
    if (zero > full) picture.append(line([[full, y - 5], [zero, y - 5]], "goal"), diamond(zero, y - 5, "due-end"));
    if (dues[k].length > 0) picture.append(diamond(full, y - 5));
  });
  /** @type {[SVGElement, string][]} */
  const keys = [[bar(), "likely run"], [whisker(), "when it could end"], [diamond(), "due"]];
  if (dues.some((due) => due[0] < due[due.length - 1])) keys.push([diamond(13, 7, "due-end"), "of no use after this"]);
  if (slots.some((slot) => slot.late)) keys.push([bar(1, 7, 24, "late"), "late, or at risk"]);
  return card("The schedule", picture, legend(keys));
}

/** Returns nothing for one that is too large. @param {Solution} solution @param {number} width */
export function drawTimetable({ jobs = [], resource }, width) {
  const machines = jobs[0].periods?.length ?? 0;
  const periods = jobs.flatMap((job) => job.periods ?? []);
  const first = resource ? 0 : periods.reduce((a, b) => Math.min(a, b));
  const end = resource?.length ?? 1 + periods.reduce((a, b) => Math.max(a, b));
  if (machines > mostRows || end - first > mostPeriods) return undefined;
  const bottom = 4 + row * (machines + (resource ? 1 : 0));
  const x = scale(first, end, 80, width - 10, 40);
  const cell = x.at(first + 1) - x.from;
  const picture = canvas(width, bottom + 40, `A timetable of ${plural(jobs.length, "job")} on ${plural(machines, "machine")}.`);
  const middle = (/** @type {number} */ k) => 4 + row * (k + 0.5);
  picture.append(...xAxis({ ...x, ticks: x.ticks.filter(Number.isInteger) }, 4, bottom, "time"));
  for (let k = 0; k < machines; k++) picture.append(text(72, middle(k), `machine ${k}`, "strong", "end"));
  for (const job of jobs) {
    job.periods?.forEach((t, k) => {
      const task = bar(x.at(t) + 1, middle(k), cell - 2, "", 22);
      task.append(svg("title", {}, String(job.id)));
      picture.append(task, text(x.at(t + 0.5), middle(k), cell > 16 ? shorten(job.id, Math.floor(cell / 7)) : ""));
    });
  }
  if (resource) picture.append(text(72, middle(machines), "units drawn", "minor", "end"), ...resource.map((units, t) => text(x.at(t + 0.5), middle(machines), figure(units))));
  return picture;
}
