// A table that shows its rows a page at a time, so that any number of them is cheap.

import { html } from "../dom.js";
import { figure } from "../format.js";

const page = 100;

/**
 * Numbers are set flush right. The result's show(k) makes the page with row k the one shown.
 * @param {string[]} headings @param {number} count @param {(k: number) => (string | number)[]} cells
 */
export function table(headings, count, cells) {
  const kinds = (count > 0 ? cells(0) : []).map((cell) => ({ class: typeof cell === "number" ? "number" : "" }));
  const body = html("tbody");
  const scroller = html("div", { class: "scroll", tabindex: 0 }, html("table", {},
    html("thead", {}, html("tr", {}, ...headings.map((heading, c) => html("th", { scope: "col", ...kinds[c] }, heading)))), body));
  const [previous, next, place] = [html("button", {}, "Previous"), html("button", {}, "Next"), html("span", { class: "quiet" })];
  let first = -1;

  /** @param {number} k */
  function show(k) {
    if (first !== k - (k % page)) {
      first = k - (k % page);
      body.replaceChildren(...Array.from({ length: Math.min(page, count - first) }, (_, r) => html("tr", { "data-row": first + r },
        ...cells(first + r).map((cell, c) => html("td", kinds[c], typeof cell === "number" ? figure(cell) : cell)))));
      place.textContent = `${figure(first + 1)}–${figure(first + body.rows.length)} of ${figure(count)}`;
      previous.disabled = first === 0;
      next.disabled = first + page >= count;
      scroller.scrollTop = 0;
    }
    return body.rows[k - first];
  }

  previous.onclick = () => show(first - page);
  next.onclick = () => show(first + page);
  show(0);
  const pager = count > page ? [html("div", { class: "row" }, previous, next, place)] : [];
  return { element: html("div", {}, scroller, ...pager), scroller, show };
}
