// Axes, legends and the frame that the figures share.

import { html, svg } from "../dom.js";
import { figure } from "../format.js";

/** @param {number} width @param {number} height @param {string} description */
export function canvas(width, height, description) {
  return svg("svg", { class: "figure", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": description });
}

/** @param {number} x @param {number} y @param {string} words */
export function text(x, y, words, style = "", anchor = "middle") {
  return svg("text", { x, y, class: style, "text-anchor": anchor, "dominant-baseline": "central" }, words);
}

/** @param {number[][]} points @param {string} style */
export function line(points, style) {
  return svg("path", { d: `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}`, class: style });
}

/** Draws any number of dots as one element. @param {number[][]} points @param {string} style */
export function dots(points, style) {
  return svg("path", { d: points.map(([x, y]) => `M${x.toFixed(1)} ${y.toFixed(1)}h0`).join(""), class: `dots ${style}` });
}

/** @param {number[]} values @returns {[number, number]} */
export function extent(values) {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** Returns a function that takes the room for a label, and reports whether it was free. @param {number} width @param {number} height */
export function labelSpace(width, height) {
  /** @type {number[][]} */
  const taken = [];
  return (/** @type {number} */ x, /** @type {number} */ y, /** @type {number} */ letters) => {
    const half = 3.4 * letters + 2;
    const free = x >= half && x + half <= width && y >= 7 && y + 7 <= height && taken.every(([ox, oy, other]) => Math.abs(ox - x) >= half + other || Math.abs(oy - y) >= 13);
    return free && taken.push([x, y, half]) > 0;
  };
}

/**
 * Maps a range of values onto pixels, and picks round ticks about some pixels apart.
 * @param {number} low @param {number} high @param {number} from @param {number} to @param {number} apart @param {Writer} [write]
 */
export function scale(low, high, from, to, apart, write) {
  if (high - low <= 1e-12 * Math.abs(high)) [low, high] = [low - (Math.abs(low) / 10 || 1), high + (Math.abs(high) / 10 || 1)];
  const rough = ((high - low) * apart) / Math.abs(to - from);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = write?.steps?.find((round) => round >= rough) ?? unit * ([1, 2, 5].find((m) => m * unit >= rough) ?? 10);
  const origin = write?.midnight ?? 0;
  const first = Math.ceil((low - origin) / step - 1e-9);
  const ticks = Array.from({ length: Math.floor((high - origin) / step + 1e-9) - first + 1 }, (_, k) => origin + (first + k) * step);
  return { ticks, from, to, at: (/** @type {number} */ x) => from + ((x - low) / (high - low)) * (to - from) };
}

/** @typedef {ReturnType<typeof scale>} Scale */

/** @param {Scale} x @param {number} top @param {number} bottom @param {string} title */
export function xAxis(x, top, bottom, title, write = figure) {
  const marks = x.ticks.flatMap((t) => [line([[x.at(t), top], [x.at(t), bottom]], "grid"), text(x.at(t), bottom + 12, write(t), "tick")]);
  return [...marks, text((x.from + x.to) / 2, bottom + 30, title, "title")];
}

/** @param {Scale} y @param {Scale} x @param {string} title */
export function yAxis(y, x, title, write = figure) {
  const marks = y.ticks.flatMap((t) => [line([[x.from, y.at(t)], [x.to, y.at(t)]], "grid"), text(x.from - 6, y.at(t), write(t), "tick", "end")]);
  const heading = text(0, 0, title, "title");
  heading.setAttribute("transform", `translate(7 ${(y.from + y.to) / 2}) rotate(-90)`);
  return [...marks, heading];
}

/** Each entry is a drawing 26 by 14 in size, or the style of a line, and its meaning. @param {[SVGElement | string, string][]} entries */
export function legend(entries) {
  return html("ul", { class: "legend" }, ...entries.map(([sample, meaning]) => {
    const drawing = typeof sample === "string" ? line([[1, 7], [25, 7]], sample) : sample;
    return html("li", {}, svg("svg", { class: "figure", viewBox: "0 0 26 14", "aria-hidden": "true" }, drawing), meaning);
  }));
}
