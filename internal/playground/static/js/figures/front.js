// The front: a plot beside a table, in either of which a point can be chosen.

import { canvas, extent, line, scale, text, xAxis, yAxis } from "./chart.js";
import { card, html, note, svg } from "../dom.js";
import { figure, label } from "../format.js";
import { table } from "./table.js";

const height = 240;
const mostMarkers = 120;

/** @param {number[]} values @returns {[number, number]} */
function range(values) {
  const [low, high] = extent(values);
  return [low - (high - low) / 14, high + (high - low) / 14];
}

/** @param {Solution[]} solutions @param {string[]} axes @param {number} width */
function plot(solutions, axes, width) {
  const [xs, ys] = axes.map((name) => solutions.map((s) => s.measures[name]));
  const y = scale(...range(ys), height - 40, 8, 24);
  const x = scale(...range(xs), 30 + 6.5 * Math.max(...y.ticks.map((t) => figure(t).length)), width - 12, 45);
  const points = xs.map((value, k) => [x.at(value), y.at(ys[k])]);
  const picture = canvas(width, height, `${label(axes[1])} against ${label(axes[0])}. The arrow keys choose a point.`);
  picture.append(...xAxis(x, y.to, y.from, label(axes[0])), ...yAxis(y, x, label(axes[1])),
    line(points.toSorted((p, q) => p[0] - q[0]), points.length > mostMarkers ? "curve" : "helper"));
  if (points.length <= mostMarkers) picture.append(...points.map(([cx, cy]) => svg("circle", { cx, cy, r: 5, class: "point" })));
  return { picture, points };
}

/**
 * Draws the front into a container, and calls back with each point that is chosen.
 * @param {HTMLElement} container @param {Solution[]} solutions @param {string[]} axes
 * @param {number} first @param {(k: number) => void} onChoice
 */
export function drawFront(container, solutions, axes, first, onChoice) {
  const names = Object.keys(solutions[0].measures);
  const list = table(["#", ...names.map(label)], solutions.map(({ measures }, k) => ({ cells: [k + 1, ...names.map((name) => measures[name] ?? "")] })), { filtered: false });
  const frame = html("div");
  container.replaceChildren(card("The trade-off", html("div", { class: "beside" }, frame, list.element),
    note("No point is better than another in every respect. Click one, or use the arrow keys.")));
  const { picture, points } = plot(solutions, axes, Math.max(frame.clientWidth, height));
  const marker = svg("g");
  picture.append(marker);
  picture.setAttribute("tabindex", "0");
  frame.append(picture);
  let chosen = first;

  /** @param {number} k */
  function choose(k) {
    chosen = Math.max(0, Math.min(k, points.length - 1));
    const [cx, cy] = points[chosen];
    marker.replaceChildren(svg("circle", { cx, cy, r: 8, class: "mark" }), text(cx + 12, cy - 11, `#${chosen + 1}`, "strong halo", "start"));
    container.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const row = list.show(chosen);
    row.setAttribute("aria-current", "true");
    const top = row.offsetTop - list.scroller.scrollTop;
    if (top < row.offsetHeight || top > list.scroller.clientHeight - row.offsetHeight) list.scroller.scrollTop += top - list.scroller.clientHeight / 2;
    onChoice(chosen);
  }

  picture.onclick = (event) => {
    const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM()?.inverse());
    const distance = (/** @type {number} */ k) => Math.hypot(points[k][0] - at.x, points[k][1] - at.y);
    choose(points.reduce((best, _, k) => (distance(k) < distance(best) ? k : best), 0));
  };
  list.scroller.onclick = (event) => {
    const row = event.target instanceof Element && event.target.closest("[data-row]");
    if (row) choose(Number(row.getAttribute("data-row")));
  };
  container.onkeydown = (event) => {
    const rightward = Math.sign(points[points.length - 1][0] - points[0][0]);
    const step = { ArrowDown: 1, ArrowUp: -1, ArrowRight: rightward, ArrowLeft: -rightward, End: Infinity, Home: -Infinity }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    choose(chosen + step);
  };
  choose(first);
}
