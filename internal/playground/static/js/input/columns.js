// A table's first rows, with a menu above each column that says what it holds.

import { html, menu, note } from "../dom.js";
import { plural } from "../format.js";
import { ignoredSlot } from "./mapping.js";

/** @param {Preview} preview @param {number} column @param {string} slot what it holds now @param {(column: number, slot: string) => void} chosen */
function columnMenu({ list, header, slots = [], terms }, column, slot, chosen) {
  const choices = [...slots.map(({ name, label }) => [name, label]), [ignoredSlot, "Ignore it"]];
  if (!choices.some(([name]) => name === slot)) choices.unshift([slot, terms?.[column] ? `Figures for ${terms[column]}` : "Not read"]);
  else choices.unshift(["", "As the header says"]);
  const select = menu(choices, slot, (picked) => chosen(column, picked));
  select.setAttribute("aria-label", `What the column ${header[column] || column + 1} holds`);
  select.id = `column-${list}-${column}`;
  return select;
}

/** Draws rows as the file has them. @param {Outline | Preview} table @param {(column: number) => boolean} isRead @param {(column: number) => Node} [menuOf] */
export function drawRows({ header, rows }, isRead, menuOf) {
  const columns = [...header.keys()].filter((k) => header[k] || rows.some((row) => row.cells[k]));
  const place = (/** @type {number} */ k) => ({ "data-column": header[k] || `#${k + 1}`, class: isRead(k) ? "" : "unused" });
  const names = html("tr", {}, html("th", { scope: "col" }, "row"), ...columns.map((k) => html("th", { scope: "col", ...place(k) }, header[k])));
  const menus = menuOf ? [html("tr", {}, html("td"), ...columns.map((k) => html("td", {}, menuOf(k))))] : [];
  const body = rows.map(({ row, cells }) =>
    html("tr", { "data-row": row }, html("td", { class: "quiet" }, String(row)), ...columns.map((k) => html("td", place(k), cells[k] ?? ""))));
  return html("div", { class: "scroll", tabindex: 0 }, html("table", {}, html("thead", {}, ...menus, names), html("tbody", {}, ...body)));
}

/** @param {Preview} preview @param {string[]} held what each column holds @param {(column: number, slot: string) => void} chosen */
export function drawPreview(preview, held, chosen) {
  const { rows, count, slots, terms } = preview;
  const isRead = (/** @type {number} */ k) => !slots || Boolean(terms?.[k]) || (Boolean(held[k]) && held[k] !== ignoredSlot);
  return [
    drawRows(preview, isRead, slots && ((k) => columnMenu(preview, k, held[k] ?? "", chosen))),
    note(`${rows.length < count ? `${rows.length} of ` : ""}${plural(count, "row")}${slots ? "" : ", read as a matrix"}`),
  ];
}

/** Returns the cell or the field that a fault is in, or the nearest thing to it that is shown. @param {Place} place */
export function elementAt({ part, row, column }) {
  /** @param {ParentNode | undefined} within @param {string} name @param {string | number | undefined} value */
  const first = (within, name, value) => [...(within?.querySelectorAll(`[data-${name}]`) ?? [])].find((e) => e.getAttribute(`data-${name}`) === String(value));
  const [list] = (part ?? "").split(".");
  const whole = first(document, "part", part) ?? first(document, "part", `${part}.full`) ?? first(document, "part", list);
  const line = first(whole, "row", row);
  return first(line, "column", column) ?? first(whole, "column", column) ?? line ?? whole;
}

/** Returns the menu that says what a column holds, or else the first one of its table that is not read. @param {Place} place */
export function menuAt({ part = "", column }) {
  const table = elementAt({ part: part.split(".")[0] });
  const heading = column ? elementAt({ part, column }) : table?.querySelector("th.unused");
  const place = heading instanceof HTMLTableCellElement ? heading.cellIndex : 1;
  return table?.querySelector("thead tr")?.children[place]?.querySelector("select") ?? undefined;
}
