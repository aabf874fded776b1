// The HTTP request that the desk stands for.

import { layOut } from "../format.js";
import { positionsPart, unusedPart } from "./arrange.js";
import { layoutOf } from "./desk.js";

/** Reports whether an option is one of a model's. Those typed for another model are kept, but not sent. @param {string} name @param {Arrangement} arrangement */
function applies(name, { model, placed }) {
  const [head, list, inner] = name.split(".");
  if (head === "default") {
    const fields = model.fields.find((field) => field.name === list)?.fields;
    return placed.some(({ part }) => part === list) && Boolean(fields?.some((field) => field.name === inner));
  }
  return model.form.settings.some((setting) => setting.name === name) || model.fields.some((field) => field.name === head && !field.table);
}

/** Returns the options that are set. A ramp with one figure is a hard limit. @param {Input} input @param {Arrangement} arrangement */
function optionParts(input, arrangement) {
  const parts = new Map(Object.entries(input.parts).filter(([name, value]) => value.trim() !== "" && applies(name, arrangement)));
  const isHardLimit = (/** @type {string} */ name) => name.endsWith(".full") && !parts.has(name.replace(/full$/, "zero"));
  return Object.fromEntries([...parts].map(([name, value]) => [isHardLimit(name) ? name.slice(0, -".full".length) : name, value]));
}

/** Returns the parts that say where a table is, and which of its rows count. @param {Desk} desk @param {Placed} placed */
function tableParts(desk, { table, part }) {
  const { settings, isList } = layoutOf(desk, table);
  const entries = Object.entries({
    ...settings,
    ...(table.sheets > 1 && { sheet: table.outline?.sheet ?? "" }),
    ...(isList && part === "costs" && { from: "#1", to: "#2" }),
  });
  return entries.map(([word, value]) => [`${part}.${word}`, value]);
}

/** Returns a copy of all that an answer depends on. @param {Desk} desk @param {Arrangement} arrangement @returns {Question} */
export function questionOf(desk, arrangement) {
  const { input } = desk;
  const sent = arrangement.placed.filter(({ part }) => part !== positionsPart && part !== unusedPart);
  const columns = Object.fromEntries(sent.map(({ table, part }) => [part, layoutOf(desk, table).columns[part] ?? []]));
  const layout = Object.fromEntries(sent.flatMap((placed) => tableParts(desk, placed)));
  const options = optionParts(input, arrangement);
  const changes = Object.fromEntries(input.changes.map(({ pointer, to }) => [pointer, to]));
  const tableKey = JSON.stringify([arrangement.model.name, sent.map(({ table, part }) => [table.id, part]), layout]);
  return {
    key: JSON.stringify([tableKey, columns, Object.entries(options).sort(), changes]) + input.json,
    tableKey,
    topic: `${input.id} ${arrangement.model.name}`,
    model: arrangement.model,
    columns,
    layout,
    form: { json: input.json, files: sent.map(({ table, part }) => ({ part, file: table.file })), parts: { ...layout, ...options }, changes },
    positions: arrangement.placed.find(({ part }) => part === positionsPart)?.table.positions,
  };
}

/** Returns the parts that are text. @param {Form} form @returns {[string, string][]} */
export function textParts({ parts, changes }) {
  const all = { ...parts, changes: Object.keys(changes).length > 0 ? JSON.stringify(changes) : "" };
  return Object.entries(all).filter(([, value]) => value !== "");
}

/** Reports whether a request is just its JSON. @param {Form} form */
export const isPlainJSON = (form) => form.json !== "" && form.files.length === 0 && textParts(form).length === 0;

/** @param {Form} form @param {Record<string, string>} parts @returns {Form} */
export const withParts = (form, parts) => ({ ...form, parts: { ...form.parts, ...parts } });

/** @param {Form} form @param {Record<string, Json>} changes @returns {Form} */
export const withChanges = (form, changes) => ({ ...form, changes: { ...form.changes, ...changes } });

/** @param {Form} form */
export function bodyOf(form) {
  if (isPlainJSON(form)) return form.json;
  const body = new FormData();
  if (form.json) body.append("file", new Blob([form.json]), "request.json");
  for (const { part, file } of form.files) body.append(part, file);
  for (const [name, value] of textParts(form)) body.append(name, value);
  return body;
}

/** @param {Form} form */
export const sizeOf = ({ files, json }) => files.reduce((sum, { file }) => sum + file.size, json.length);

/** Returns a converted form as the text of a request. @param {string} converted */
export function asJSON(converted) {
  const { meta, ...request } = JSON.parse(converted);
  const { tables: _tables, warnings: _warnings, ...own } = meta ?? {};
  return layOut(Object.keys(own).length > 0 ? { ...request, meta: own } : request);
}
