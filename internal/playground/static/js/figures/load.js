// How much of a resource is in use over time, against its capacity.

import { figure, shorten } from "../format.js";
import { canvas, line, scale, text, xAxis, yAxis } from "./chart.js";

const height = 120;

/** Returns the load after each time at which it changes. @param {{ from: number, to: number, amount: number }[]} uses */
export function profileOf(uses) {
  const changes = uses.flatMap(({ from, to, amount }) => [{ time: from, by: amount }, { time: to, by: -amount }]);
  const profile = [{ time: 0, load: 0 }];
  for (const { time, by } of changes.sort((a, b) => a.time - b.time)) {
    const last = profile[profile.length - 1];
    if (time - last.time <= 1e-9 * time) last.load += by;
    else profile.push({ time, load: last.load + by });
  }
  return profile;
}

/** @param {{ name: string, capacity: number, profile: ReturnType<typeof profileOf> }} resource @param {number} end @param {number} width @param {Writer} write */
export function drawLoad({ name, capacity, profile }, end, width, write = figure) {
  const x = scale(0, end, 56, width - 20, write === figure ? 50 : 90, write);
  const y = { ...scale(0, capacity || 1, height - 24, 22, 40), ticks: [0, capacity] };
  const stairs = profile.flatMap(({ time, load }, k) => [[x.at(time), y.at(profile[k - 1]?.load ?? 0)], [x.at(time), y.at(load)]]);
  const picture = canvas(width, height, `The load of ${name} over time.`);
  picture.append(
    ...xAxis(x, y.to, y.from, "", write),
    ...yAxis(y, x, ""),
    text(x.from, 8, shorten(name, 40), "strong", "start"),
    line(stairs, "area"),
    line([[x.from, y.at(capacity)], [x.to, y.at(capacity)]], "goal"));
  return picture;
}
