// A network of any size on a canvas, with pan, zoom and hover.

import { button, html, note } from "../dom.js";
import { shorten } from "../format.js";
import { extent, labelSpace } from "./chart.js";
import { embed } from "./embedding.js";

const mostLabels = 80;
const margin = 24;

/** @typedef {{ names: string[], links: number[][], places: number[][], view?: { x: number, y: number, zoom: number, width: number } }} Atlas */

/** Each network keeps its places and its view from one point of a front to the next. @type {WeakMap<Arc[], Atlas>} */
const atlases = new WeakMap();

/** Nodes that have no position go between their neighbours. @param {Atlas} atlas @param {Position[]} positions */
function placesFrom({ names, links }, positions) {
  const given = new Map(positions.map(({ id, x, y }) => [String(id), [Number(x), -Number(y)]]));
  const places = names.map((name) => given.get(name)).map((p) => (p?.every(Number.isFinite) ? p : undefined));
  const any = places.find(Boolean);
  for (let round = 0; round < 5 && any; round++) for (const [i, j] of links) [places[i], places[j]] = [places[i] ?? places[j], places[j] ?? places[i]];
  return any && places.map((p) => p ?? any);
}

/** @param {Network} network */
function atlasOf({ arcs, positions = [] }) {
  const known = atlases.get(arcs);
  if (known) return known;
  /** @type {Map<string, number>} */
  const index = new Map();
  const links = arcs.map(({ from, to }) => [String(from), String(to)].map((name) => index.get(name) ?? index.set(name, index.size).size - 1));
  /** @type {Atlas} */
  const atlas = { names: [...index.keys()], links, places: [] };
  atlas.places = placesFrom(atlas, positions) ?? embed(index.size, links);
  atlases.set(arcs, atlas);
  return atlas;
}

/** @param {number[]} p @param {number[]} a @param {number[]} b */
function distanceToSegment([x, y], [ax, ay], [bx, by]) {
  const t = Math.max(0, Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1)));
  return Math.hypot(x - ax - t * (bx - ax), y - ay - t * (by - ay));
}

/** @param {Network} network @param {number} width */
export function drawMap(network, width) {
  const { title, arcs, chosen, added, dropped, cut = [], ends, describe } = network;
  const atlas = atlasOf(network);
  const { names, links, places } = atlas;
  const height = Math.round(Math.min(0.75 * innerHeight, Math.max(0.75 * width, 340)));
  const picture = html("canvas", {
    width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio), tabindex: 0, role: "img",
    "aria-label": `${title}: ${chosen.length} of ${arcs.length} arcs in use. The arrow keys pan, and plus and minus zoom.`,
  });
  const remark = note("Drag to pan, scroll to zoom, and point at an arc to read it.");
  const stressed = new Set(ends.map(String));
  const inUse = new Set(chosen);
  const whole = () => {
    const [[left, right], [top, bottom]] = [0, 1].map((axis) => extent(places.map((p) => p[axis])));
    const zoom = Math.min((width - 2 * margin) / (right - left || 1), (height - 2 * margin) / (bottom - top || 1));
    return { x: (left + right) / 2, y: (top + bottom) / 2, zoom, width };
  };
  const view = atlas.view?.width === width ? atlas.view : whole();
  atlas.view = view;
  const at = (/** @type {number} */ v) => [width / 2 + (places[v][0] - view.x) * view.zoom, height / 2 + (places[v][1] - view.y) * view.zoom];
  const inside = (/** @type {number[]} */ [x, y]) => x >= 0 && x <= width && y >= 0 && y <= height;
  let [hovered, frame] = [-1, 0];

  function paint() {
    const pen = picture.getContext("2d");
    if (!pen) return;
    const colour = (/** @type {string} */ name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
    const points = names.map((_, v) => at(v));
    /** @param {Iterable<number>} some @param {string} name @param {number} thickness */
    const stroke = (some, name, thickness) => {
      Object.assign(pen, { strokeStyle: colour(name), lineWidth: thickness, lineCap: thickness > 1 ? "round" : "butt" });
      let pending = 0;
      pen.beginPath();
      for (const k of some) {
        const [[ax, ay], [bx, by]] = [points[links[k][0]], points[links[k][1]]];
        if (Math.max(ax, bx) < 0 || Math.min(ax, bx) > width || Math.max(ay, by) < 0 || Math.min(ay, by) > height) continue;
        pen.moveTo(ax, ay);
        pen.lineTo(bx, by);
        if (++pending % 200 > 0) continue; // one long path is far slower to fill
        pen.stroke();
        pen.beginPath();
      }
      pen.stroke();
    };
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, width, height);
    const visible = [...points.keys()].filter((v) => inside(points[v]));
    const bold = chosen.length > 1000 && visible.length > 1000 ? 1.2 : 3;
    stroke(links.keys(), "faint", visible.length > 1000 ? 0.5 : 1);
    stroke(dropped, "bad", 2);
    stroke(chosen, "accent", bold);
    stroke(added, "added", 3.5);
    stroke(cut, "goal", 5);
    stroke(hovered < 0 ? [] : [hovered], "ink", 4);
    const room = labelSpace(width, height);
    Object.assign(pen, { font: "600 12px system-ui, sans-serif", textAlign: "center", textBaseline: "middle", lineJoin: "round", lineWidth: 4, strokeStyle: colour("card"), fillStyle: colour("ink") });
    const marked = visible.filter((v) => stressed.has(names[v]));
    for (const v of [...marked, ...(visible.length <= mostLabels ? visible.filter((v) => !stressed.has(names[v])) : [])]) {
      const [[x, y], words] = [points[v], shorten(names[v])];
      pen.beginPath();
      pen.arc(x, y, stressed.has(names[v]) && marked.length <= mostLabels ? 5 : 2.5, 0, 2 * Math.PI);
      pen.fill();
      const offset = marked.length <= mostLabels && [-14, 14].find((dy) => room(x, y + dy, words.length));
      if (!offset) continue;
      pen.strokeText(words, x, y + offset);
      pen.fillText(words, x, y + offset);
    }
  }

  const repaint = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(paint);
  };
  /** @param {number} dx @param {number} dy */
  const pan = (dx, dy) => {
    Object.assign(view, { x: view.x + dx / view.zoom, y: view.y + dy / view.zoom });
    repaint();
  };
  /** Keeps the place at an offset from the middle where it is. @param {number} factor */
  const zoom = (factor, dx = 0, dy = 0) => {
    pan(dx, dy);
    view.zoom *= factor;
    pan(-dx, -dy);
  };
  const reset = () => {
    Object.assign(view, whole());
    repaint();
  };
  /** An arc in use wins over one that is as near. @param {PointerEvent} event */
  const hover = ({ offsetX, offsetY }) => {
    const p = [view.x + (offsetX - width / 2) / view.zoom, view.y + (offsetY - height / 2) / view.zoom];
    let [nearest, least] = [-1, 10];
    links.forEach(([i, j], k) => {
      const distance = distanceToSegment(p, places[i], places[j]) * view.zoom - (inUse.has(k) ? 3 : 0);
      if (distance < least) [nearest, least] = [k, distance];
    });
    if (nearest === hovered) return;
    hovered = nearest;
    if (nearest >= 0) remark.textContent = describe(nearest);
    repaint();
  };

  picture.onpointerdown = (event) => {
    picture.setPointerCapture(event.pointerId);
    hover(event);
  };
  picture.onpointermove = (event) => (event.buttons ? pan(-event.movementX, -event.movementY) : hover(event));
  picture.onwheel = (event) => {
    event.preventDefault();
    zoom(1.25 ** -Math.sign(event.deltaY), event.offsetX - width / 2, event.offsetY - height / 2);
  };
  picture.onkeydown = (event) => {
    const step = 60;
    const act = {
      ArrowLeft: () => pan(-step, 0), ArrowRight: () => pan(step, 0), ArrowUp: () => pan(0, -step), ArrowDown: () => pan(0, step),
      "+": () => zoom(1.5), "=": () => zoom(1.5), "-": () => zoom(1 / 1.5), 0: reset,
    }[event.key];
    if (!act || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    act();
  };
  paint();
  return html("div", { class: "map" }, picture, html("div", { class: "row" },
    button("+", () => zoom(1.5), { "aria-label": "Zoom in" }), button("−", () => zoom(1 / 1.5), { "aria-label": "Zoom out" }), button("All", reset)), remark);
}
