// How files, examples and choices of a model come onto the desk.

import { inspect } from "../api.js";
import { arrange, arrangementOf, fittingModels, unusedPart } from "./arrange.js";
import { blankInput, hasOwnData, layoutOf, newId, ownParts, replaceInput, shelve, signatureOf } from "./desk.js";
import { readJSON } from "./editor.js";

/** Returns a file as an attachment for each of its tables, or as one for a whole problem. @param {File} picked @returns {Promise<Attachment[]>} */
export async function attachmentsOf(picked) {
  const file = new File([await picked.arrayBuffer()], picked.name); // A copy outlives changes on the disk.
  const { fits, tables = [], sheets = [], positions, refusal } = await inspect(file);
  if (tables.length === 0) return [{ id: newId(), file, sheets: 0, fits, refusal }];
  const placesNodes = (/** @type {Outline} */ { header }) => tables.length === 1 || header.some((name) => /^(x|lon|longitude)$/i.test(name));
  return tables.map((outline) => ({
    id: newId(),
    file,
    sheets: sheets.length,
    fits,
    outline,
    positions: placesNodes(outline) ? positions : undefined,
  }));
}

/** Returns the table that a new one is another version of, if there is one. @param {Attachment} table @param {Input} input @param {Model[]} models */
function earlierVersion(table, input, models) {
  const sameName = input.files.find((old) => old.file.name === table.file.name && old.outline?.sheet === table.outline?.sheet);
  const sameHeader = input.files.find((old) => signatureOf(old) === signatureOf(table));
  const now = arrangementOf(input, models);
  if (sameName || !now) return sameName ?? sameHeader;
  const fitsAs = (/** @type {string} */ part) => table.outline?.uses.some((use) => use.model === now.model.name && use.part === part && use.complete);
  if (now.lacking.some(({ part }) => fitsAs(part))) return undefined;
  if (sameHeader) return sameHeader;
  const alone = arrange({ ...input, files: [table] }, now.model).placed[0];
  const rival = now.placed.find(({ part }) => part === alone?.part && part !== unusedPart);
  const replacesGuess = rival && !rival.isSure && !rival.table.outline?.uses.some((use) => use.model === now.model.name && use.part === rival.part);
  return alone?.isSure || replacesGuess ? rival?.table : undefined;
}

/** Reports whether new files are another problem, and no further tables of this one. @param {Attachment[]} added @param {Input} input @param {Model[]} models */
function isAnotherProblem(added, input, models) {
  const now = arrangementOf(input, models);
  if (added.some((table) => !table.outline)) return !input.files.some((old) => !old.outline);
  if (!now || now.lacking.length > 0) return false;
  const [rival] = fittingModels({ ...blankInput(), files: added }, models);
  if (!rival) return false;
  const together = arrange({ ...input, files: [...input.files, ...added] }, now.model);
  const alone = arrange({ ...blankInput(), files: added }, rival);
  /** A table joins if this model is the user's choice and has a use for it, or reads as much of it as the rival. @param {Attachment} table */
  const joins = (table) => {
    const [here, there] = [together, alone].map(({ placed }) => placed.find((own) => own.table === table));
    const isVersion = earlierVersion(table, input, models) && (input.model || rival === now.model);
    const hasSameHeader = input.files.some((old) => signatureOf(old) === signatureOf(table));
    return isVersion || hasSameHeader || table.positions || (here?.isSure && (input.model || here.columns >= (there?.columns ?? 0)));
  };
  return !added.every(joins);
}

/** Returns an input with no data, for the same choice of a model. @param {Input} input @returns {Input} */
function emptied(input) {
  return { ...blankInput(), model: input.model, task: input.task, timeout: input.timeout };
}

/** Puts new files beside the input, in the place of their earlier versions, or in a new input. @param {Desk} desk @param {File[]} files @param {Model[]} models @param {Task[]} tasks */
export async function open(desk, files, models, tasks) {
  /** @type {Attachment[]} */
  const added = [];
  /** @type {{ json: string, jsonFits: Fit[] } | undefined} */
  let request;
  for (const file of files) {
    const tables = await attachmentsOf(file);
    const json = request ? "" : await readJSON(file);
    if (json) request = { json, jsonFits: tables[0].fits };
    else added.push(...tables);
  }
  if (!hasOwnData(desk.input)) {
    desk.input = { ...emptied(desk.input), parts: ownParts(desk.input) };
  } else if (request || isAnotherProblem(added, desk.input, models)) {
    const presets = tasks.find(({ name }) => name === desk.input.task)?.presets;
    replaceInput(desk, { ...emptied(desk.input), parts: { ...presets } });
  }
  addTables(desk, added, models);
  Object.assign(desk.input, request);
  desk.tab = request ? "json" : "form";
}

/** @param {Desk} desk @param {Attachment[]} added @param {Model[]} models */
function addTables(desk, added, models) {
  const { input } = desk;
  const replaced = new Set(input.files.filter((old) => added.some((table) => table.file.name === old.file.name)));
  for (const table of added) {
    const earlier = earlierVersion(table, input, models);
    const remembered = layoutOf(desk, table).part;
    table.use = earlier?.use ?? (remembered ? { part: remembered, rank: 0 } : undefined);
    if (earlier) replaced.add(earlier);
  }
  if (replaced.size > 0) {
    shelve(desk);
    input.changes = []; // They name items by their places, which may have moved.
  }
  input.files = [...input.files.filter((old) => !replaced.has(old)), ...added];
}

/** Returns an example's options as the parts of a form. @param {Model} model */
function optionsOf({ example, fields }) {
  /** @type {Record<string, string>} */
  const parts = {};
  for (const { name } of fields.filter((field) => field.name in example && !field.table)) {
    const value = example[name];
    if (Array.isArray(value)) parts[name] = value.join(", ");
    else if (typeof value === "object" && value) for (const [key, item] of Object.entries(value)) parts[`${name}.${key}`] = String(item);
    else parts[name] = String(value);
  }
  return parts;
}

/** Returns the example of a task, or else of a model, with its lists as CSV files. @param {Model} model @param {Task} [task] @returns {Promise<Input>} */
export async function exampleOf(model, task) {
  const lists = task?.tables ?? model.fields.filter((field) => field.table && field.name in model.example).map((field) => field.name);
  const exampleParts = task?.tables ? {} : optionsOf(model);
  const files = [];
  for (const part of lists) {
    const path = `examples/${task?.name ?? model.name}/${part}.csv`;
    const [table] = await attachmentsOf(new File([await (await fetch(`static/${path}`)).blob()], `${part}.csv`));
    files.push({ ...table, path, use: { part, rank: 0 } });
  }
  return { ...blankInput(), model: model.name, task: task?.name, files, exampleParts, parts: { ...exampleParts, ...task?.presets } };
}

/** Sets the model, and swaps the last task's presets for the new one's. @param {Input} input @param {Model} model @param {Task | undefined} task @param {Task[]} tasks */
export function chooseModel(input, model, task, tasks) {
  const before = tasks.find(({ name }) => name === input.task)?.presets ?? {};
  for (const [name, value] of Object.entries(before)) {
    if (input.parts[name] === value) delete input.parts[name];
  }
  if (input.model !== model.name) input.changes = [];
  Object.assign(input.parts, task?.presets);
  input.model = model.name;
  input.task = task?.name;
}

/** Reports whether the user's data could be meant for a model. @param {Input} input @param {Model} model @param {Model[]} models */
export function mayBeFor(input, model, models) {
  if (!hasOwnData(input)) return false;
  const fitsSomehow = (/** @type {Attachment} */ { outline, fits }) => [...(outline?.uses ?? []), ...fits].some((use) => use.model === model.name);
  const now = arrangementOf(input, models);
  return !now || now.model === model || input.files.some(fitsSomehow);
}
