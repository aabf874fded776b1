// The right half of the page: its line of status, and the parts that an answer fills.

import { byId, html } from "../dom.js";
import { offerDownloads, suspendDownloads } from "../export/downloads.js";
import { mark } from "../input/panel.js";

const status = byId("status", HTMLElement);
const result = byId("result", HTMLElement);

export const check = byId("check", HTMLElement);
export const explanation = byId("explanation", HTMLElement);
export const front = byId("front", HTMLElement);
export const solution = byId("solution", HTMLElement);

let headline = ["", ""];
let isOutdated = false;
let redraw = () => {};
let drawnWidth = 0;
window.addEventListener("resize", () => drawnWidth !== result.clientWidth && redraw());
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => redraw());

/** Draws now, and again whenever the width or the colours change. @param {() => void} draw */
export function keepDrawn(draw) {
  redraw = draw;
  draw();
}

/** Returns the width in pixels that a figure has inside its card. */
export function figureWidth() {
  const cardPadding = 34;
  const narrowest = 240;
  drawnWidth = result.clientWidth;
  return Math.max(drawnWidth - cardPadding, narrowest);
}

function writeStatus() {
  const [lead, rest] = isOutdated ? ["Out of date", "your input has changed since this answer; press Solve"] : headline;
  status.replaceChildren(html("strong", {}, lead), html("span", { class: "quiet" }, rest && ` · ${rest}`));
}

/** @param {string} lead */
export function setHeadline(lead, rest = "") {
  headline = [lead, rest];
  writeStatus();
}

/** Says whether the answer is for another input than the present one. Such an answer cannot be saved. @param {boolean} is */
export function setOutdated(is) {
  isOutdated = is;
  result.classList.toggle("outdated", is);
  result.inert = is;
  if (!is) check.replaceChildren();
  suspendDownloads(is);
  writeStatus();
}

/** Empties the parts that an answer fills. */
export function emptyAnswer() {
  for (const part of [explanation, front, solution]) part.replaceChildren();
  front.onkeydown = null;
  redraw = () => {};
  offerDownloads(undefined);
}

export function clear() {
  emptyAnswer();
  setOutdated(false);
  mark([]);
}

/** Empties the panel, but for a line on top. @param {string} lead */
export function showStatus(lead, rest = "") {
  headline = [lead, rest];
  clear();
}

/** Asks for a solve, as the button does. */
export const askForSolve = () => document.dispatchEvent(new Event("solve"));
