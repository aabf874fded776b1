// A table that sorts and filters, and shows its rows a page at a time, so that any number is cheap.

import { button, html } from "../dom.js";
import { amount, figure } from "../format.js";

const page = 100;
const fewRows = 12;
const collator = new Intl.Collator("en", { numeric: true });

/** Empty cells come last either way. @param {Cell} a @param {Cell} b @param {number} direction */
function compare(a, b, direction) {
  if (a === "" || b === "") return Number(a === "") - Number(b === "");
  return direction * (typeof a === "number" && typeof b === "number" ? a - b : collator.compare(String(a), String(b)));
}

/**
 * Flagged rows come first, and stand out. The result's show(k) turns to the page with row k.
 * @param {string[]} headings @param {Row[]} rows
 */
export function table(headings, rows, { filtered = true } = {}) {
  const kinds = headings.map((_, c) => ({ class: typeof rows.find((row) => row.cells[c] !== "")?.cells[c] === "number" ? "number" : "" }));
  const write = (/** @type {Cell} */ cell) => (typeof cell === "number" ? amount(cell) : cell);
  let sorted = [...rows.keys()].sort((a, b) => Number(Boolean(rows[b].flagged)) - Number(Boolean(rows[a].flagged)));
  let [listed, first] = [sorted, 0];
  const [body, place] = [html("tbody"), html("span", { class: "quiet" })];
  const [previous, next] = [button("Previous", () => turn(first - page)), button("Next", () => turn(first + page))];
  const filter = html("input", { type: "search", placeholder: "Filter", "aria-label": "Filter the rows" });
  const heads = headings.map((heading, c) => html("th", { scope: "col", ...kinds[c] }, button(heading, () => sortBy(c))));
  const scroller = html("div", { class: "scroll", tabindex: 0 }, html("table", {}, html("thead", {}, html("tr", {}, ...heads)), body));

  /** @param {number} start */
  function turn(start) {
    first = start;
    body.replaceChildren(...listed.slice(first, first + page).map((k) => html("tr", { "data-row": k, class: rows[k].flagged ? "flagged" : "" },
      ...rows[k].cells.map((cell, c) => html("td", { ...kinds[c], title: cell }, write(cell))))));
    place.textContent = `${figure(Math.min(first + 1, listed.length))}–${figure(first + body.rows.length)} of ${figure(listed.length)}`;
    previous.disabled = first === 0;
    next.disabled = first + page >= listed.length;
    scroller.scrollTop = 0;
  }

  function narrow() {
    const words = filter.value.trim().toLowerCase();
    listed = words ? sorted.filter((k) => rows[k].cells.some((cell) => String(cell).toLowerCase().includes(words))) : sorted;
    turn(0);
  }

  /** @param {number} column */
  function sortBy(column) {
    const direction = heads[column].getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const head of heads) head.removeAttribute("aria-sort");
    heads[column].setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
    sorted = sorted.toSorted((a, b) => compare(rows[a].cells[column], rows[b].cells[column], direction));
    narrow();
  }

  /** @param {number} k */
  function show(k) {
    const at = listed.indexOf(k);
    if (at < first || at >= first + page) turn(at - (at % page));
    return body.rows[at - first];
  }

  filter.oninput = narrow;
  turn(0);
  const controls = [...(filtered && rows.length > fewRows ? [filter] : []), ...(rows.length > page ? [previous, next, place] : [])];
  return { element: html("div", { class: "listing" }, ...(controls.length > 0 ? [html("div", { class: "row" }, ...controls)] : []), scroller), scroller, show };
}
