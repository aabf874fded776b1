// A table's first rows, with a menu above each column that says what it holds.

import { html, menu, note } from "../dom.js";
import { label, plural } from "../format.js";

const ignored = "-";

/** @type {Record<string, string[]>} */
const suffixes = { fuzzy: ["_low", "", "_high", "_core_low", "_core_high", "_spread"], ramp: ["", "_full", "_zero", "_power"] };

/** @param {Field} field */
const slotsOf = ({ name, kind }) => (suffixes[kind] ?? [""]).map((suffix) => name + suffix);

/** Returns the fields that a list's columns can hold. @param {Model} model @param {string} list @returns {Field[]} */
function fieldsOf(model, list) {
  if (list === "scenarios") return [{ name: "name" }, ...model.fields.filter((f) => !f.table)].map(({ name }) => ({ name, kind: "id" }));
  const field = model.fields.find((f) => f.name === list);
  if (field?.kind === "map") return [{ name: "node", kind: "id" }, { name: "amount", kind: "number" }];
  if (field?.kind === "matrix") return ["from", "to", "cost"].map((name) => ({ name, kind: "id" }));
  return field?.fields?.filter((f) => !f.table) ?? [];
}

/** Writes the parts that take a field from the columns that hold it. @param {Record<string, string>} parts @param {Preview} table @param {Field} field */
function pin(parts, { list, header, fields = [] }, field) {
  const column = (/** @type {string} */ suffix) => header[fields.indexOf(field.name + suffix)];
  const used = (suffixes[field.kind] ?? [""]).filter(column);
  for (const slot of slotsOf(field)) delete parts[`${list}.${slot}`];
  if (["_low,,_high", "_full,_zero"].includes(used.join()) && !used.some((suffix) => column(suffix).includes(","))) {
    parts[`${list}.${field.name}`] = used.map(column).join();
    return;
  }
  parts[`${list}.${field.name}`] = ignored;
  for (const suffix of used) parts[`${list}.${field.name}${suffix}`] = column(suffix);
}

/** @param {Preview} table @param {Input} input @param {Model} model @param {() => void} changed */
export function drawPreview(table, input, model, changed) {
  const { list, part, sheet = "", header, rows, count, fields: held } = table;
  const fields = fieldsOf(model, list);
  /** @param {number} column @param {string[]} slots */
  const columnMenu = (column, slots) => {
    const choices = [...new Set([...fields.flatMap(slotsOf), slots[column]])].filter(Boolean).map((slot) => [slot, label(slot)]);
    const select = menu([["", "not used"], [ignored, "ignore it"], ...choices], slots[column], (slot) => {
      const touched = (/** @type {Field} */ f) => slotsOf(f).some((s) => s === slot || s === slots[column]) ||
        (slot === ignored && f.required === false && !slotsOf(f).some((s) => slots.includes(s)));
      const affected = fields.filter(touched);
      if (slots.includes(slot)) slots[slots.indexOf(slot)] = "";
      slots[column] = slot === ignored ? "" : slot;
      for (const field of affected) pin(input.parts, table, field);
      changed();
    });
    select.setAttribute("aria-label", `What the column ${header[column]} holds`);
    select.id = `column-${list}-${column}`;
    return select;
  };
  const place = (/** @type {number} */ k) => ({ "data-column": header[k] ?? "", class: held && !held[k] ? "unused" : "" });
  const columns = header.map((_, k) => k).filter((k) => header[k] || rows.some((row) => row.cells[k]));
  const head = html("thead", {}, html("tr", {}, html("th", { scope: "col" }, "row"), ...columns.map((k) => html("th", { scope: "col", ...place(k) }, header[k]))));
  if (held && fields.length > 0) head.prepend(html("tr", {}, html("th"), ...columns.map((k) => html("th", {}, header[k] ? columnMenu(k, held) : ""))));
  const body = rows.map(({ row, cells }) => html("tr", { "data-row": row }, html("td", { class: "quiet" }, String(row)), ...columns.map((k) => html("td", place(k), cells[k] ?? ""))));
  return html("div", { "data-part": part, "data-sheet": sheet },
    html("div", { class: "scroll", tabindex: 0 }, html("table", {}, head, html("tbody", {}, ...body))),
    note(`${label(list)}: ${rows.length < count ? `the first ${rows.length} of ` : ""}${plural(count, "row")}${sheet && ` of the sheet ${sheet}`}`));
}

/** Returns the cell or the field that a fault is in, or the nearest thing to it that is shown. @param {Fault} fault */
export function elementAt({ part, sheet = "", row, column }) {
  /** @param {ParentNode | undefined} within @param {string} name @param {string | number | undefined} value */
  const all = (within, name, value) => [...(within?.querySelectorAll(`[data-${name}]`) ?? [])].filter((e) => e.getAttribute(`data-${name}`) === String(value));
  const parts = [...all(document, "part", part), ...all(document, "part", `${part}.full`)];
  const whole = parts.findLast((e) => e.getAttribute("data-sheet") === sheet) ?? parts[0];
  const [line] = all(whole, "row", row);
  return all(line, "column", column)[0] ?? all(whole, "column", column)[0] ?? line ?? whole;
}
