// Turns what the user says about a table's columns into the parts of a form, and back.

/** The slot of a column that is to be left out without a warning. */
export const ignoredSlot = "-";
const planSlot = "plan";

/** @type {Record<number, string[]>} The roles of the columns that one part names, by their number. */
const rolesByCount = { 1: [""], 2: ["_full", "_zero"], 3: ["_low", "", "_high"], 4: ["_low", "_core_low", "_core_high", "_high"] };

/** Returns a column's header, or its place if the header could be misread in a part. @param {string[]} header @param {number} column */
function nameOf(header, column) {
  const name = header[column];
  const isPlain = /^[^,#{["-][^,]{0,99}$/.test(name) && header.filter((other) => other.toLowerCase() === name.toLowerCase()).length === 1;
  return isPlain ? name : `#${column + 1}`;
}

/**
 * Returns what each column holds. A later choice takes its slot from any other column, which has it back when that choice moves on.
 * @param {Preview} found how the table is read with no choice @param {ColumnChoice[]} choices
 */
export function slotsOfColumns({ fields = [], slots = [] }, choices) {
  const held = [...fields];
  const valid = choices.filter(({ column, slot }) => column < held.length && (slot === ignoredSlot || slots.some(({ name }) => name === slot)));
  for (const { column } of valid) held[column] = "";
  for (const { column, slot } of valid) {
    const isShared = slot === ignoredSlot || slots.some(({ name, several }) => name === slot && several);
    if (!isShared && held.includes(slot)) held[held.indexOf(slot)] = "";
    held[column] = slot;
  }
  return held;
}

/** Returns the parts that give a field its columns. @param {string} part such as "arcs.length" @param {{ role: string, name: string }[]} columns */
function partsOfField(part, columns) {
  const roles = columns.map(({ role }) => role).join();
  if (roles === rolesByCount[columns.length]?.join() || (columns.length > 0 && columns.every(({ role }) => role === ""))) {
    return { [part]: columns.map(({ name }) => name).join() };
  }
  return { [part]: "-", ...Object.fromEntries(columns.map(({ role, name }) => [part + role, name])) };
}

/** Returns the parts that make the server read a table as the user chose. @param {Preview} found @param {ColumnChoice[]} choices */
export function columnParts(found, choices) {
  const { list, header, fields = [], slots = [] } = found;
  const held = slotsOfColumns(found, choices);
  const namesOf = (/** @type {string} */ slot) => [...held.keys()].filter((k) => held[k] === slot).map((k) => nameOf(header, k));
  /** @type {Record<string, string>} */
  const parts = { [`${list}.ignore`]: namesOf(ignoredSlot).join() };
  for (const [field, own] of Map.groupBy(slots, (slot) => slot.field)) {
    const isChanged = own.some(({ name }) => held.some((slot, k) => (slot === name) !== (fields[k] === name)));
    if (!isChanged) continue;
    const columns = own.flatMap((slot) => namesOf(slot.name).map((name) => ({ role: slot.name.slice(field.length), name })));
    Object.assign(parts, partsOfField(field === planSlot ? "plan.column" : `${list}.${field}`, columns));
  }
  return parts;
}

/** Returns the choices that a part such as arcs.length=best,usual,worst stands for. @param {string[]} header @param {string} field @param {string} value @returns {ColumnChoice[]} */
export function choicesOfPart(header, field, value) {
  const names = header.includes(value) ? [value] : value.split(",");
  const roles = rolesByCount[names.length] ?? [];
  return roles.map((role, k) => ({ column: header.indexOf(names[k]), slot: field + role })).filter(({ column }) => column >= 0);
}
