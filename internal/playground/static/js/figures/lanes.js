// A Gantt chart with a lane for each task, job or machine. Only the lanes in view are drawn, so any number stays readable.

import { html, note, svg } from "../dom.js";
import { figure, plural, shorten } from "../format.js";
import { canvas, extent, line, scale, text } from "./chart.js";

const row = 22;
const lanesInView = 26;
const axisHeight = 20;
const scrollBar = 16;
/** A lane with more bars draws them as one shape, with no labels. */
const mostLabelled = 200;

/**
 * @typedef {{ from: number, to: number, isCritical: boolean, label?: string, title: string }} Bar
 * @typedef {{ name: string, bars: Bar[], range?: number[], due?: number }} Lane `range` is when it could end
 */

export const diamond = (x = 13, y = 7, style = "due") => svg("polygon", { points: `${x},${y - 6} ${x + 5},${y} ${x},${y + 6} ${x - 5},${y}`, class: style });
export const bar = (x = 1, y = 7, width = 24, style = "", height = 12) => svg("rect", { x, y: y - height / 2, width, height, rx: 3, class: `bar ${style}` });
export const whisker = (from = 2, to = 24, y = 7) => svg("path", { d: `M${from} ${y - 3}v6m0 -3H${to}m0 -3v6`, class: "whisker" });

/** @param {Bar[]} bars @param {import("./chart.js").Scale} x @param {number} y */
function drawBars(bars, x, y) {
  const widthOf = (/** @type {Bar} */ { from, to }) => Math.max(x.at(to) - x.at(from), 1.5);
  if (bars.length > mostLabelled) {
    return [false, true].map((isCritical) => {
      const boxes = bars.filter((own) => own.isCritical === isCritical).map((own) => `M${x.at(own.from).toFixed(1)} ${y - 7}h${widthOf(own).toFixed(1)}v14H${x.at(own.from).toFixed(1)}z`);
      return svg("path", { d: boxes.join(""), class: `bar ${isCritical ? "critical" : ""}` });
    });
  }
  return bars.flatMap((own) => {
    const box = bar(x.at(own.from), y, widthOf(own), own.isCritical ? "critical" : "", 15);
    box.append(svg("title", {}, own.title));
    const letters = Math.floor((widthOf(own) - 4) / 7);
    const isLabelled = own.label && (letters >= own.label.length || letters >= 4);
    return isLabelled ? [box, text(x.at((own.from + own.to) / 2), y, shorten(own.label ?? "", letters), own.isCritical ? "on-bar" : "")] : [box];
  });
}

/** @param {number[]} times */
function withMargin(times) {
  const [low, high] = extent(times);
  return [Math.max(0, low - (high - low) / 10), high + (high - low) / 2];
}

/** @param {Lane[]} lanes @param {string} noun what a lane is @param {number} fullWidth @param {Writer} write */
export function drawLanes(lanes, noun, fullWidth, write = figure) {
  const isLong = lanes.length > lanesInView;
  const width = fullWidth - (isLong ? scrollBar : 0);
  const letters = width < 480 ? 11 : 26;
  const left = 12 + 7 * extent(lanes.map(({ name }) => shorten(name, letters).length))[1];
  const scaleOf = (/** @type {number[]} */ times) => scale(...extent(times), left, width - 20, write === figure ? 50 : 90, write);
  const height = axisHeight + row * Math.min(lanes.length, lanesInView);
  const picture = canvas(width, height, `A Gantt chart of ${plural(lanes.length, noun)}.`);

  /** @param {number} first */
  function drawFrom(first) {
    const shown = lanes.slice(first, first + lanesInView);
    // In a long chart, the time axis follows the bars in view, which would otherwise be slivers.
    const runs = shown.flatMap(({ bars }) => bars.flatMap(({ from, to }) => [from, to]));
    const x = scaleOf(isLong ? withMargin(runs) : [0, ...runs, ...shown.flatMap(({ range = [], due = 0 }) => [...range, due])]);
    const within = (/** @type {number} */ time) => Math.max(x.from, Math.min(x.at(time), x.to));
    picture.replaceChildren(...x.ticks.flatMap((t) => [line([[x.at(t), axisHeight - 4], [x.at(t), height]], "grid"), text(x.at(t), 7, write(t), "tick")]));
    shown.forEach(({ name, bars, range, due }, k) => {
      const y = axisHeight + row * (k + 0.5);
      const heading = text(left - 8, y, shorten(name, letters), "", "end");
      heading.append(svg("title", {}, name));
      picture.append(heading, ...drawBars(bars, x, y));
      if (range && range[1] > range[0]) {
        const isWhole = range.every((time) => Math.abs(within(time) - x.at(time)) < 1);
        picture.append(isWhole ? whisker(x.at(range[0]), x.at(range[1]), y + 5) : line(range.map((time) => [within(time), y + 9]), "helper"));
      }
      if (due !== undefined && Math.abs(within(due) - x.at(due)) < 1) picture.append(diamond(x.at(due), y - 2));
    });
  }

  drawFrom(0);
  if (!isLong) return picture;
  const track = html("div", {}, picture);
  const scroller = html("div", { class: "lanes", tabindex: 0, "aria-label": `Scroll for all ${plural(lanes.length, noun)}` }, track);
  picture.style.width = `${width}px`;
  track.style.height = `${axisHeight + row * lanes.length}px`;
  scroller.style.height = `${height}px`;
  scroller.onscroll = () => drawFrom(Math.round(scroller.scrollTop / row));
  return html("div", {}, scroller, note("Scroll for more. The time axis follows the lanes in view, and a dotted range goes on beyond it."));
}
