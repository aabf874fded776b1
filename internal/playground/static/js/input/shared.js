// Brings back the inputs that the page kept for all tabs together, before each had a desk.

import { arrangementOf } from "./arrange.js";
import { blankInput, chooseColumn } from "./desk.js";
import { choicesOfPart } from "./mapping.js";
import { attachmentsOf } from "./opening.js";
import { loadShared } from "./store.js";

/** @param {SharedInput} old @returns {Promise<Input>} */
async function inputOf({ model, json, files, parts, timeout }) {
  const input = { ...blankInput(), model, json, parts, timeout };
  for (const { file, part } of files) {
    const tables = await attachmentsOf(file);
    for (const table of tables) {
      const namedFor = Object.keys(parts).find((name) => name.endsWith(".sheet") && parts[name] === table.outline?.sheet);
      const use = tables.length === 1 ? part : namedFor?.split(".")[0];
      input.files.push({ ...table, use: use ? { part: use, rank: 0 } : undefined });
    }
  }
  return input;
}

/** Puts them on the shelf, with their choices of columns. @param {Desk} desk @param {Model[]} models */
export async function restoreShared(desk, models) {
  for (const old of await loadShared()) {
    const input = await inputOf(old);
    for (const placed of arrangementOf(input, models)?.placed ?? []) {
      const own = Object.entries(input.parts).filter(([name]) => name.startsWith(`${placed.part}.`));
      const choices = own.flatMap(([name, value]) => choicesOfPart(placed.table.outline?.header ?? [], name.split(".")[1], value));
      for (const { column, slot } of choices) chooseColumn(desk, placed, column, slot);
    }
    desk.shelf.push(input);
  }
}
