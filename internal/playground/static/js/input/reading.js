// Asks the server how it reads a question, and fills in what follows from the data.

import { convert } from "../api.js";
import { readProblem } from "../problem.js";
import { proposeGoal } from "./goals.js";
import { columnParts } from "./mapping.js";
import { bodyOf, withParts } from "./request.js";

/** How the tables of the last question are read with no choice of columns. */
let found = { tableKey: "", tables: /** @type {Preview[]} */ ([]) };

/** @param {Question} question @param {AbortSignal} signal */
async function foundTables({ model, form, layout, tableKey }, signal) {
  if (found.tableKey !== tableKey) {
    const { tables } = await convert(model.name, bodyOf({ ...form, parts: layout, changes: {} }), signal);
    found = { tableKey, tables };
  }
  return found.tables;
}

/** Reports whether a number that the user typed depends on the decimal mark of the tables. @param {Form} form @param {Preview[]} tables */
function followsDecimalComma({ parts }, tables) {
  const marks = new Set(tables.map((table) => table.decimal).filter(Boolean));
  const isDoubtful = (/** @type {string} */ text) => /^\s*-?[1-9]\d{0,2}([.,]\d{3})+\s*$/.test(text);
  return !parts.decimal && marks.size === 1 && marks.has(",") && Object.values(parts).some(isDoubtful);
}

/** Returns the required fields that neither the problem nor its first scenario has. @param {Model} model @param {Problem} problem */
function missingFields({ fields }, problem) {
  const given = [...Object.keys(problem), ...Object.keys(problem.scenarios?.[0] ?? {})].map((key) => key.toLowerCase().replace(/^\/([^/]*).*/, "$1"));
  return fields.filter(({ name, required }) => required && !given.includes(name));
}

/** Reads a form as it stands. @param {Model} model @param {Form} form @param {AbortSignal} signal @returns {Promise<Reading>} */
export async function readForm(model, form, signal) {
  const conversion = await convert(model.name, bodyOf(form), signal);
  const problem = conversion.text ? readProblem(conversion.text) : undefined;
  return { ...conversion, form, problem, proposed: {}, missing: problem ? missingFields(model, problem) : [] };
}

/** @param {Question} question @param {AbortSignal} signal @returns {Promise<Reading>} */
export async function read(question, signal) {
  const { model, columns } = question;
  let { form } = question;
  const hasChoices = Object.values(columns).some((choices) => choices.length > 0);
  const unchosen = hasChoices ? await foundTables(question, signal) : undefined;
  for (const table of unchosen ?? []) form = withParts(form, columnParts(table, columns[table.part] ?? []));
  let reading = await readForm(model, form, signal);
  if (followsDecimalComma(form, reading.tables)) reading = await readForm(model, withParts(form, { decimal: "," }), signal);
  const proposed = reading.problem ? proposeGoal(model, reading.problem) : {};
  if (Object.keys(proposed).length > 0) reading = await readForm(model, withParts(reading.form, proposed), signal);
  return { ...reading, proposed, unchosen };
}
