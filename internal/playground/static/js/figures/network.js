// A network with the chosen arcs picked out: a diagram if it is small, and else a map.

import { card, svg } from "../dom.js";
import { figure, plural, shorten } from "../format.js";
import { canvas, labelSpace, legend, line, text } from "./chart.js";
import { layOutGraph } from "./layout.js";
import { drawMap } from "./map.js";

const mostNodes = 40;
const mostArcs = 80;
const mostCaptions = 30;

/** @type {WeakMap<Arc[], Map<string, number[]> | null>} */
const layouts = new WeakMap();

/** @param {Network} network */
function placesOf({ arcs, ends, positions }) {
  if (!layouts.has(arcs)) {
    const names = arcs.length > mostArcs || positions ? [] : [...new Set(arcs.flatMap((a) => [String(a.from), String(a.to)]))];
    const index = (/** @type {Id} */ id) => Math.max(0, names.indexOf(String(id)));
    const places = names.length > 0 && names.length <= mostNodes &&
      layOutGraph(names.length, arcs.map((a) => [index(a.from), index(a.to)]), index(ends[0]));
    layouts.set(arcs, places ? new Map(names.map((name, k) => [name, places[k]])) : null);
  }
  return layouts.get(arcs);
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

/** A label that finds no free place is left out; the table has it. @param {Network} network @param {Map<string, number[]>} places @param {number} width */
function drawDiagram({ title, arcs, chosen, added, dropped, caption, describe, isOneWay, ends, cut = [] }, places, width) {
  const upright = width < 480;
  const height = Math.round(Math.max(upright ? 420 : 270, 80 * Math.sqrt(places.size)));
  const at = (/** @type {Id} */ id) => {
    const [x, y] = upright ? (places.get(String(id)) ?? []).toReversed() : places.get(String(id)) ?? [];
    return [56 + x * (width - 112), 26 + y * (height - 52)];
  };
  const [strokes, words, room] = [svg("g"), svg("g"), labelSpace(width, height)];
  for (const name of places.keys()) room(at(name)[0], at(name)[1], 2);
  for (const name of places.keys()) {
    const [[cx, cy], short] = [at(name), shorten(name)];
    const [away, aside] = [cy > height * 0.55 ? 17 : -17, 13 + 3.4 * short.length];
    const spot = [[cx, cy + away], [cx, cy - away], [cx + aside, cy], [cx - aside, cy]].find(([x, y]) => room(x, y, short.length));
    words.append(svg("circle", { cx, cy, r: 6, class: ends.map(String).includes(name) ? "node end" : "node" }, svg("title", {}, name)));
    if (spot) words.append(text(spot[0], spot[1], short, "strong halo"));
  }
  /** @type {Map<string, number>} */
  const drawn = new Map();
  const curves = arcs.map((arc) => {
    const [pair, reverse] = [[arc.from, arc.to], [arc.to, arc.from]].map((ids) => JSON.stringify(ids.map(String)));
    const opposed = pair !== reverse && arcs.some((other) => JSON.stringify([other.to, other.from].map(String)) === pair);
    drawn.set(pair, (drawn.get(pair) ?? 0) + 1);
    return curve(at(arc.from), at(arc.to), 22 * ((drawn.get(pair) ?? 1) - 1) + (opposed ? 9 : 0));
  });
  for (const k of new Set([...chosen, ...arcs.keys()])) {
    const [along, { existence = 1 }] = [curves[k], arcs[k]];
    const style = added.includes(k) ? "added" : chosen.includes(k) ? "chosen" : dropped.includes(k) ? "dropped" : "";
    const stroke = line(Array.from({ length: 21 }, (_, step) => along(step / 20)).map(({ x, y }) => [x, y]), `arc ${style} ${existence < 1 ? "unsure" : ""}`);
    stroke.append(svg("title", {}, describe(k)));
    strokes.prepend(stroke);
    if (isOneWay(k)) strokes.append(svg("path", { d: "M-7 -5.5 5 0-7 5.5z", class: `head ${style}`, transform: along(0.82).transform }));
    if (cut.includes(k)) strokes.append(cutMark(along(0.68).transform));
    const writing = caption(k) + (existence < 1 ? ` (${figure(existence)})` : "");
    const spot = arcs.length <= mostCaptions && [0.42, 0.52, 0.32, 0.6, 0.24].map(along).find(({ x, y }) => room(x, y, writing.length));
    if (spot) words.append(text(spot.x, spot.y, writing, `halo ${chosen.includes(k) ? "strong" : "minor"}`));
  }
  const picture = canvas(width, height, `${title}: ${plural(chosen.length, "arc")} of ${arcs.length} in use.`);
  picture.append(strokes, words);
  return picture;
}

/** @param {Network} network @param {number} width */
export function drawNetwork(network, width) {
  const { title, arcs, quantity, added, dropped, since, cut = [] } = network;
  const places = placesOf(network);
  /** @type {[SVGElement | string, string][]} */
  const keys = [["arc chosen", places && arcs.length <= mostCaptions ? `in use, with its ${quantity}` : "in use"], ["arc", "not in use"]];
  if (added.length > 0) keys.push(["arc added", `new since #${since}`]);
  if (dropped.length > 0) keys.push(["arc dropped", `used by #${since} only`]);
  if (places && arcs.some((arc) => (arc.existence ?? 1) < 1)) keys.push(["arc unsure", "may be absent (existence)"]);
  if (cut.length > 0) keys.push([places ? cutMark() : "cut", "bottleneck"]);
  return card(title, places ? drawDiagram(network, places, width) : drawMap(network, width), legend(keys));
}
