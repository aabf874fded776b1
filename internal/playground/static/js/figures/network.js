// A network with the chosen arcs picked out, or a table of those if it is too large.

import { canvas, legend, line, text } from "./chart.js";
import { card, note, svg } from "../dom.js";
import { figure, plural, shorten } from "../format.js";
import { layOutGraph } from "./layout.js";
import { table } from "./table.js";

const mostNodes = 60;
const mostArcs = 200;
const mostCaptions = 30;

/**
 * @typedef {object} Network
 * @property {string} title
 * @property {Arc[]} arcs
 * @property {number[]} chosen
 * @property {string} quantity what the captions show
 * @property {(arc: number) => string} caption
 * @property {boolean} directed
 * @property {Id[]} ends the nodes to stress; the first goes on the left
 * @property {number[]} [cut]
 */

/** @type {WeakMap<Arc[], Map<string, number[]> | null>} */
const layouts = new WeakMap();

/** @param {Network} network */
function placesOf({ arcs, ends }) {
  if (!layouts.has(arcs)) {
    const names = arcs.length > mostArcs ? [] : [...new Set(arcs.flatMap((a) => [String(a.from), String(a.to)]))];
    const index = (/** @type {Id} */ id) => Math.max(0, names.indexOf(String(id)));
    const places = names.length > 0 && names.length <= mostNodes &&
      layOutGraph(names.length, arcs.map((a) => [index(a.from), index(a.to)]), index(ends[0]));
    layouts.set(arcs, places ? new Map(names.map((name, k) => [name, places[k]])) : null);
  }
  return layouts.get(arcs);
}

/** @param {Network} network */
function fallBack({ title, arcs, chosen, quantity, caption, cut }) {
  const inCut = new Set(cut);
  const rows = table(["arc", "from", "to", quantity, ...(cut ? ["bottleneck"] : [])], chosen.length, (k) => {
    const arc = chosen[k];
    return [String(arc), String(arcs[arc].from), String(arcs[arc].to), caption(arc), ...(cut ? [inCut.has(arc) ? "yes" : ""] : [])];
  });
  return card(title, note(`With ${plural(arcs.length, "arc")}, this network is too large to draw. These are the ${figure(chosen.length)} in use.`), rows.element);
}

/**
 * Returns a curve from p to q, as a function from 0…1 to a place and a heading.
 * @param {number[]} p @param {number[]} q @param {number} bend in pixels, to the right
 */
function curve(p, q, bend) {
  const length = Math.hypot(q[0] - p[0], q[1] - p[1]);
  /** @type {(t: number) => number[]} */
  const place = length === 0
    ? (t) => [p[0] + (12 + bend / 4) * Math.sin(2 * Math.PI * t), p[1] + (12 + bend / 4) * (1 - Math.cos(2 * Math.PI * t))]
    : (t) => [0, 1].map((k) => p[k] + t * (q[k] - p[k]) + ((2 * k - 1) * 4 * t * (1 - t) * bend * (q[1 - k] - p[1 - k])) / length);
  return (/** @type {number} */ t) => {
    const [[x, y], [nextX, nextY]] = [place(t), place(t + 0.01)];
    return { x, y, transform: `translate(${x} ${y}) rotate(${(Math.atan2(nextY - y, nextX - x) * 180) / Math.PI})` };
  };
}

const cutMark = (transform = "translate(13 7)") => svg("path", { d: "M-3 -7V7M3 -7V7", class: "cut", transform });

/** @param {Network} network @param {number} width */
export function drawNetwork(network, width) {
  const { title, arcs, chosen, quantity, caption, directed, ends, cut = [] } = network;
  const places = placesOf(network);
  if (!places) return fallBack(network);
  const upright = width < 480;
  const height = Math.round(Math.max(upright ? 380 : 250, 70 * Math.sqrt(places.size)));
  const at = (/** @type {Id} */ id) => {
    const [x, y] = upright ? (places.get(String(id)) ?? []).toReversed() : places.get(String(id)) ?? [];
    return [44 + x * (width - 88), 26 + y * (height - 52)];
  };
  const [strokes, words] = [svg("g"), svg("g")];
  /** @type {Map<string, number>} */
  const drawn = new Map();
  arcs.forEach((arc, k) => {
    const [pair, reverse] = [[arc.from, arc.to], [arc.to, arc.from]].map((ids) => JSON.stringify(ids.map(String)));
    const opposed = pair !== reverse && arcs.some((other) => JSON.stringify([other.to, other.from].map(String)) === pair);
    const along = curve(at(arc.from), at(arc.to), 22 * (drawn.get(pair) ?? 0) + (opposed ? 9 : 0));
    drawn.set(pair, (drawn.get(pair) ?? 0) + 1);
    const style = chosen.includes(k) ? "chosen" : "";
    const unsure = (arc.existence ?? 1) < 1;
    const points = Array.from({ length: 21 }, (_, step) => along(step / 20)).map(({ x, y }) => [x, y]);
    strokes.append(line(points, `arc ${style} ${unsure ? "unsure" : ""}`));
    if (directed) strokes.append(svg("path", { d: "M-7 -5.5 5 0-7 5.5z", class: `head ${style}`, transform: along(0.82).transform }));
    if (cut.includes(k)) strokes.append(cutMark(along(0.68).transform));
    if (arcs.length <= mostCaptions) {
      const { x, y } = along(0.4);
      words.append(text(x, y, caption(k) + (unsure ? ` (${figure(arc.existence ?? 1)})` : ""), `halo ${style ? "strong" : "minor"}`));
    }
  });
  for (const name of places.keys()) {
    const [cx, cy] = at(name);
    strokes.append(svg("circle", { cx, cy, r: 6, class: ends.map(String).includes(name) ? "node end" : "node" }, svg("title", {}, name)));
    words.append(text(cx, cy + (cy > height * 0.55 ? 17 : -17), shorten(name), "strong halo"));
  }
  const picture = canvas(width, height, `${title}: ${plural(chosen.length, "arc")} of ${arcs.length} in use.`);
  picture.append(strokes, words);
  /** @type {[SVGElement | string, string][]} */
  const keys = [["arc chosen", arcs.length <= mostCaptions ? `in use, with its ${quantity}` : "in use"], ["arc", "not in use"]];
  if (arcs.some((arc) => (arc.existence ?? 1) < 1)) keys.push(["arc unsure", "may be absent (existence)"]);
  if (cut.length > 0) keys.push([cutMark(), "bottleneck"]);
  return card(title, picture, legend(keys));
}
