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

/** @type {WeakMap<Element, { headings: string[], rows: Cell[][], isMain: boolean }>} */
const contents = new WeakMap();

/** Returns all the rows of a table's element, for saving them. @param {Element} element */
export const contentOf = (element) => contents.get(element);

/**
 * Flagged rows come first, and stand out. The result's show(k) turns to the page with row k.
 * The main table is the one that a CSV file holds. With `open`, a row's first cell is a link.
 * @param {string[]} headings @param {Row[]} rows @param {{ filtered?: boolean, isMain?: boolean, open?: (k: number) => void }} options
 */
export function table(headings, rows, { filtered = true, isMain = false, open } = {}) {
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
      ...rows[k].cells.map((cell, c) => html("td", { ...kinds[c], title: cell }, open && c === 0 ? button(write(cell), () => {}, { class: "link" }) : write(cell))))));
    place.textContent = `${figure(Math.min(first + 1, listed.length))}–${figure(first + body.rows.length)} of ${figure(listed.length)}`;
    previous.disabled = first === 0;
    next.disabled = first + page >= listed.length;
    scroller.scrollTop = 0;
    hideCutFigures();
  }

  /** A figure that the edge cuts through could be taken for another, so it is not shown until it is whole. */
  function hideCutFigures() {
    const frame = scroller.getBoundingClientRect();
    heads.forEach((head, c) => {
      const { left, right } = head.getBoundingClientRect();
      const isCut = kinds[c].class === "number" && (left < frame.left - 1 || right > frame.left + scroller.clientWidth + 1);
      for (const row of body.rows) row.cells[c].classList.toggle("cut-off", isCut);
    });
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
  scroller.onscroll = hideCutFigures;
  new ResizeObserver(hideCutFigures).observe(scroller);
  body.onclick = ({ target }) => {
    const row = target instanceof Element && target.closest("[data-row]");
    if (row) open?.(Number(row.getAttribute("data-row")));
  };
  turn(0);
  const controls = [...(filtered && rows.length > fewRows ? [filter] : []), ...(rows.length > page ? [previous, next, place] : [])];
  const element = html("div", { class: "listing" }, ...(controls.length > 0 ? [html("div", { class: "row" }, ...controls)] : []), scroller);
  contents.set(element, { headings, rows: sorted.map((k) => rows[k].cells), isMain });
  return { element, scroller, show };
}
