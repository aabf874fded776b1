// Amounts side by side: each with its range, and against its limit if it has one.

import { svg } from "../dom.js";
import { amount, figure, plural, shorten } from "../format.js";
import { canvas, dots, extent, legend, line, scale, text, xAxis, yAxis } from "./chart.js";

const mostRows = 30;
const row = 22;

/**
 * @typedef {{ name: string, core: number, low?: number, high?: number, limit?: number, flagged?: boolean }} Range
 * @typedef {{ quantity: string, item: string, core: string, range?: string, limit?: string, flagged?: string, fromZero?: boolean }} Words
 */

/** @param {Range[]} ranges @param {Words} words */
const span = (ranges, { fromZero }) => extent([...(fromZero ? [0] : []), ...ranges.flatMap(({ core, low = core, high = core, limit = core }) => [low, high, limit])]);

/** @param {Range[]} ranges @param {Words} words @param {number} width */
function drawRows(ranges, words, width) {
  const letters = width < 480 ? 11 : 24;
  const left = 14 + 7 * extent(ranges.map(({ name }) => shorten(name, letters).length))[1];
  const bottom = 4 + row * ranges.length;
  const x = scale(...span(ranges, words), left, width - 18 - 7 * extent(ranges.map(({ core }) => amount(core).length))[1], 60);
  const picture = canvas(width, bottom + 40, `The ${words.quantity} of ${plural(ranges.length, words.item)}.`);
  picture.append(...xAxis(x, 4, bottom, words.quantity));
  ranges.forEach(({ name, core, low = core, high = core, limit, flagged }, k) => {
    const y = 4 + row * (k + 0.5);
    picture.append(text(left - 10, y, shorten(name, letters), "", "end"), text(width, y, amount(core), flagged ? "strong" : "", "end"));
    if (words.fromZero) picture.append(svg("rect", { x: x.at(Math.min(0, core)), y: y - 7, width: Math.abs(x.at(core) - x.at(0)), height: 14, rx: 2, class: flagged ? "bar late" : "bar" }));
    if (high > low) picture.append(svg("path", { d: `M${x.at(low)} ${y - 3}v6m0 -3H${x.at(high)}m0 -3v6`, class: "whisker" }));
    if (!words.fromZero) picture.append(svg("circle", { cx: x.at(core), cy: y, r: 5, class: flagged ? "mark" : "point" }));
    if (limit !== undefined) picture.append(line([[x.at(limit), y - 9], [x.at(limit), y + 9]], "cut"));
  });
  return picture;
}

/** Many are drawn as a curve, by rising amount. @param {Range[]} ranges @param {Words} words @param {number} width */
function drawMany(ranges, words, width) {
  const height = 280;
  const sorted = ranges.toSorted((a, b) => a.core - b.core);
  const y = scale(...span(ranges, words), height - 40, 8, 30);
  const x = scale(1, sorted.length, 30 + 6.5 * extent(y.ticks.map((t) => figure(t).length))[1], width - 16, 60);
  const picture = canvas(width, height, `The ${words.quantity} of ${plural(ranges.length, words.item)}.`);
  const places = (/** @type {(r: Range) => number | false | undefined} */ value) => sorted.flatMap((r, k) => (typeof value(r) === "number" ? [[x.at(k + 1), y.at(Number(value(r)))]] : []));
  const whiskers = sorted.map(({ low = 0, high = 0 }, k) => (high > low ? `M${x.at(k + 1).toFixed(1)} ${y.at(low).toFixed(1)}V${y.at(high).toFixed(1)}` : ""));
  picture.append(...xAxis(x, y.to, y.from, `${words.item}s, by rising ${words.quantity}`), ...yAxis(y, x, words.quantity), svg("path", { d: whiskers.join(""), class: "arc" }),
    dots(places((r) => r.limit), "late fine"), dots(places((r) => r.core), "chosen"));
  return picture;
}

/** @param {Range[]} ranges @param {Words} words @param {number} width */
export function drawRanges(ranges, words, width) {
  if (ranges.length === 0) return [];
  const many = ranges.length > mostRows;
  const bar = (style = "bar") => svg("rect", { x: 1, y: 1, width: 24, height: 12, rx: 2, class: style });
  const point = (style = "point") => svg("circle", { cx: 13, cy: 7, r: 5, class: style });
  /** @type {[SVGElement | string, string][]} */
  const keys = [[many ? dots([[13, 7]], "chosen") : words.fromZero ? bar() : point(), words.core]];
  if (words.range && ranges.some(({ low = 0, high = 0 }) => high > low)) keys.push([many ? "arc" : "whisker", words.range]);
  if (words.limit) keys.push([many ? dots([[13, 7]], "late fine") : line([[13, 1], [13, 13]], "cut"), words.limit]);
  if (words.flagged && !many && ranges.some((r) => r.flagged)) keys.push([words.fromZero ? bar("bar late") : point("mark"), words.flagged]);
  return [(many ? drawMany : drawRows)(ranges, words, width), legend(keys)];
}
