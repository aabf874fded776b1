// What the user has put together, and the HTTP request that it stands for.

import { layOut } from "../format.js";

/** The parts of a form that belong to no model. */
const settings = new Set(["decimal", "relax", "clock"]);

/** The use of a file that only places the nodes of a drawing. It is not sent. */
export const positionsPart = "nodes";

/** @param {string} model @returns {Input} */
export const blank = (model) => ({ model, own: true, json: "", files: [], parts: {}, timeout: "" });

/** Returns a model's example, with its lists as CSV files. @param {Model} model */
export async function exampleOf({ name, example, fields }) {
  const input = { ...blank(name), own: false };
  for (const field of fields.filter((f) => f.name in example)) {
    const value = example[field.name];
    if (field.table) {
      const path = `examples/${name}/${field.name}.csv`;
      const file = new File([await (await fetch(`static/${path}`)).blob()], `${field.name}.csv`);
      input.files.push({ file, path, part: field.name, inspection: { fits: [] } });
    } else if (Array.isArray(value)) input.parts[field.name] = value.join(", ");
    else if (typeof value === "object" && value) for (const [key, item] of Object.entries(value)) input.parts[`${field.name}.${key}`] = String(item);
    else input.parts[field.name] = String(value);
  }
  return input;
}

/** Returns the parts that a model's form can have files for. @param {Model} model */
export function fileParts({ fields }) {
  const lists = fields.filter((f) => f.table).map((f) => f.name);
  return [...lists, ...(fields.some((f) => f.fields?.some((inner) => inner.name === "task")) ? ["matrix"] : []), "file", "scenarios"];
}

/** @param {Input} input */
export const sentFiles = ({ files }) => files.filter((f) => f.part !== positionsPart);

/**
 * Returns the text parts that apply. Those typed for another model are kept, but not sent.
 * @param {Input} input @param {Model} model @returns {[string, string][]}
 */
export function sentParts(input, model) {
  const tables = new Set(input.files.map((f) => f.part));
  const inner = model.fields.flatMap((f) => f.fields ?? []).map((f) => f.name);
  /** @param {string} name */
  const applies = (name) => {
    const [head, tail] = name.split(".");
    const field = model.fields.find((f) => f.name === head);
    if (head === "spread") return inner.includes(tail);
    if (head === "scenarios") return tables.has(head);
    if (!field?.table) return Boolean(field) || settings.has(head);
    return (tables.has(head) || tables.has("file")) && (tail === "sheet" || !field.fields || field.fields.some((f) => tail.startsWith(f.name)));
  };
  const parts = new Map(Object.entries(input.parts).filter(([name, value]) => value.trim() !== "" && applies(name)));
  return [...parts].map(([name, value]) => [name.endsWith(".full") && !parts.has(name.replace(/full$/, "zero")) ? name.slice(0, -5) : name, value]);
}

/** Reports whether the request is just its JSON. @param {Input} input @param {Model} model */
export const isPlainJSON = (input, model) => input.json !== "" && sentFiles(input).length === 0 && sentParts(input, model).length === 0;

/** @param {Input} input @param {Model} model @param {Record<string, string>} changes to its parts */
export function bodyOf(input, model, changes = {}) {
  const changed = { ...input, parts: { ...input.parts, ...changes } };
  if (isPlainJSON(changed, model)) return input.json;
  const form = new FormData();
  if (input.json) form.append("file", new Blob([input.json]), "request.json");
  for (const { part, file } of sentFiles(input)) form.append(part, file);
  for (const [name, value] of sentParts(changed, model)) form.append(name, value);
  return form;
}

/** @param {Input} input */
export const sizeOf = (input) => sentFiles(input).reduce((sum, { file }) => sum + file.size, input.json.length);

/** Returns a converted form as the text of a request. @param {string} converted */
export function asJSON(converted) {
  const { meta, ...request } = JSON.parse(converted);
  const { tables: _tables, warnings: _warnings, ...own } = meta ?? {};
  return layOut(Object.keys(own).length > 0 ? { ...request, meta: own } : request);
}
