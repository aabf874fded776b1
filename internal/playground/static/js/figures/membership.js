// A fuzzy total against its goal, with the measure marked.

import { canvas, legend, line, scale, text, xAxis, yAxis } from "./chart.js";
import { card, note, svg } from "../dom.js";
import { figure } from "../format.js";
import { rampPoints, reach } from "../fuzzy.js";

const height = 200;
const levels = Array.from({ length: 51 }, (_, k) => Math.max(k / 50, 1e-9));

const lessons = {
  possibility: "Possibility is how well it can turn out: the height at which the goal crosses the low side.",
  necessity: "Necessity is how sure you are that it will not turn out badly: the height at which the goal crosses the high side, turned upside down.",
};

/**
 * @param {{ title: string, quantity: string, total: Fuzzy, goal: RampInput, shape?: ShapeInput, kind: "possibility" | "necessity", value: number, write?: Writer }} what
 * @param {number} width
 */
export function drawMembership({ title, quantity, total, goal, shape, kind, value, write = figure }, width) {
  const low = (/** @type {number} */ h) => total.core[0] - (total.left && total.left * reach(shape, "left", h));
  const high = (/** @type {number} */ h) => total.core[1] + (total.right && total.right * reach(shape, "right", h));
  const ramp = rampPoints(goal);
  const from = Math.min(Math.max(low(0), total.core[0] - 3 * total.left), ramp[0][0]);
  const to = Math.max(Math.min(high(0), total.core[1] + 3 * total.right), ramp[ramp.length - 1][0]);
  const margin = (to - from) / 12 || 1;
  const x = scale(from - margin, to + margin, 46, width - 10, write === figure ? 45 : 75, write);
  const y = scale(0, 1, height - 40, 12, 60);
  const place = (/** @type {number[]} */ [at, h]) => [x.at(Math.max(from - margin, Math.min(at, to + margin))), y.at(h)];

  const picture = canvas(width, height, `The ${quantity} and the goal. The ${kind} is ${figure(value)}.`);
  const outline = [...levels.map((h) => [low(h), h]), ...levels.toReversed().map((h) => [high(h), h])];
  picture.append(...xAxis(x, y.to, y.from, quantity, write), ...yAxis(y, x, "degree"), line(outline.map(place), "area"),
    line([[-Infinity, 1], ...ramp, [Infinity, 0]].map(place), "goal"));
  /** @type {[string, string][]} */
  const keys = [["curve", `how possible each ${quantity} is`], ["goal", "how well it meets the goal"]];
  if (kind === "necessity") {
    picture.append(line([...levels.toReversed().map((h) => [high(h), 1 - h]), [Infinity, 1]].map(place), "helper"));
    keys.push(["helper", "how sure it is to be no more"]);
  }
  const [cx, cy] = place([kind === "necessity" ? high(1 - value) : low(value), value]);
  const side = cx > width - 140 ? -1 : 1;
  picture.append(svg("circle", { cx, cy, r: 6, class: "mark" }),
    text(cx + 12 * side, cy - 9, `${kind} ${figure(value)}`, "strong halo", side > 0 ? "start" : "end"));
  return card(title, picture, legend(keys), note(lessons[kind]));
}
