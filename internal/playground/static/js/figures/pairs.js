// Who goes with what: two columns of names joined by lines, or for many, a dot for each pair.

import { svg } from "../dom.js";
import { plural, shorten } from "../format.js";
import { canvas, dots, legend, line, scale, text, xAxis, yAxis } from "./chart.js";

const mostNames = 25;
const row = 28;

/** Spreads names over pixels, with a tick at each of as many as fit. @param {string[]} names @param {number} from @param {number} to @param {number} apart */
function namedScale(names, from, to, apart) {
  const step = Math.ceil((names.length * apart) / (to - from));
  return {
    ...scale(-0.5, names.length - 0.5, from, to, apart),
    ticks: [...names.keys()].filter((k) => k % step === 0),
    nameAt: (/** @type {number} */ k) => shorten(names[k], 12),
  };
}

/** @param {{ left: Id, right: Id, chosen: boolean, added?: boolean }[]} pairs @param {string[]} sides what the two are called @param {number} width */
export function drawPairs(pairs, sides, width) {
  const [lefts, rights] = [pairs.map((p) => String(p.left)), pairs.map((p) => String(p.right))].map((ids) => new Map([...new Set(ids)].map((id, k) => [id, k])));
  const ends = (/** @type {typeof pairs[0]} */ p) => [lefts.get(String(p.left)) ?? 0, rights.get(String(p.right)) ?? 0];
  const most = Math.max(lefts.size, rights.size);
  const height = most > mostNames ? Math.min(width, 480) : 26 + row * most;
  const picture = canvas(width, height, `${plural(pairs.filter((p) => p.chosen).length, "pair")} of ${pairs.length} in use.`);
  if (most > mostNames) {
    const x = namedScale([...rights.keys()], 104, width - 30, 85);
    const y = namedScale([...lefts.keys()], 8, height - 40, 16);
    const places = (/** @type {typeof pairs} */ some) => some.map(ends).map(([i, j]) => [x.at(j), y.at(i)]);
    const others = pairs.length <= 5000 ? pairs.filter((p) => !p.chosen) : [];
    picture.append(...xAxis(x, y.from, y.to, sides[1], x.nameAt), ...yAxis(y, x, sides[0], y.nameAt), dots(places(others), "fine"), dots(places(pairs.filter((p) => p.chosen)), most > 300 ? "chosen fine" : "chosen"));
    return [picture, legend([[dots([[13, 7]], "chosen"), "in use"], ...(others.length > 0 ? [/** @type {[SVGElement, string]} */ ([dots([[13, 7]], "fine"), "possible"])] : [])])];
  }
  const letters = width < 480 ? 13 : 24;
  const columns = [7 * letters + 14, width - 7 * letters - 14];
  const place = (/** @type {number} */ side, /** @type {number} */ k) => [columns[side], 24 + ((k + 0.5) * row * most) / [lefts, rights][side].size];
  for (const pair of pairs.toSorted((a, b) => Number(a.chosen) - Number(b.chosen))) {
    picture.append(line(ends(pair).map((k, side) => place(side, k)), pair.added ? "arc added" : pair.chosen ? "arc chosen" : "arc"));
  }
  [lefts, rights].forEach((names, side) => {
    picture.append(text(columns[side], 8, sides[side], "minor"));
    for (const [name, k] of names) {
      const [cx, cy] = place(side, k);
      picture.append(svg("circle", { cx, cy, r: 5, class: "node" }), text(cx + (side ? 12 : -12), cy, shorten(name, letters), "strong", side ? "start" : "end"));
    }
  });
  return [picture, legend([["arc chosen", "in use"], ["arc", "possible"], ...(pairs.some((p) => p.added) ? [/** @type {[string, string]} */ (["arc added", "new since the last point"])] : [])])];
}
