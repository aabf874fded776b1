// What the user has given and chosen. It holds no guess: what a file is for, and which model fits, are worked out
// anew from it each time. Whatever replaces a user's input first puts that on a shelf.

const shelfSize = 20;
const mostLayouts = 200;

/** crypto.randomUUID is missing on a page that is served over plain HTTP. */
export const newId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** @returns {Input} */
export function blankInput() {
  return { id: newId(), model: "", json: "", files: [], parts: {}, exampleParts: {}, changes: [], timeout: "" };
}

/** @returns {Desk} */
export const blankDesk = () => ({ input: blankInput(), shelf: [], tab: "form", layouts: {} });

/** Reports whether an input has data of the user's own. @param {Input} input */
export const hasOwnData = ({ json, files }) => json !== "" || files.some((table) => !table.path);

/** Reports whether an input has anything that could be missed. @param {Input} input */
export const isWorthKeeping = (input) => hasOwnData(input) || Boolean(input.isEdited);

/** Returns the options that are not an example's. @param {Input} input */
export function ownParts({ parts, exampleParts }) {
  return Object.fromEntries(Object.entries(parts).filter(([name, value]) => value !== exampleParts[name]));
}

/** Keeps a copy of the input. @param {Desk} desk */
export function shelve(desk) {
  if (isWorthKeeping(desk.input)) desk.shelf = [structuredClone(desk.input), ...desk.shelf].slice(0, shelfSize);
}

/** @param {Desk} desk @param {Input} input */
export function replaceInput(desk, input) {
  shelve(desk);
  desk.input = input;
}

/** Swaps the input for the latest on the shelf, and puts it last, so that each comes round in turn. @param {Desk} desk */
export function takeEarlier(desk) {
  const [earlier, ...others] = desk.shelf;
  desk.shelf = isWorthKeeping(desk.input) ? [...others, desk.input] : others;
  desk.input = { ...earlier, id: newId() };
}

/** Two tables with the same signature have the same header. A whole problem has none. @param {Attachment} table */
export const signatureOf = ({ outline }) => (outline ? JSON.stringify(outline.header) : "");

/** Returns what the user has said about tables with this header. @param {Desk} desk @param {Attachment} table @returns {Layout} */
export function layoutOf({ layouts }, table) {
  return layouts[signatureOf(table)] ?? { settings: {}, columns: {} };
}

/** @param {Desk} desk @param {Attachment} table @param {(layout: Layout) => void} change */
export function changeLayout(desk, table, change) {
  const layout = layoutOf(desk, table);
  change(layout);
  const others = Object.entries(desk.layouts).filter(([signature]) => signature !== signatureOf(table));
  desk.layouts = Object.fromEntries([...others.slice(-mostLayouts), [signatureOf(table), layout]]);
}

/** Says what a column holds. It outranks earlier choices, but erases only this column's. @param {Desk} desk @param {Placed} placed @param {number} column @param {string} slot */
export function chooseColumn(desk, { table, part }, column, slot) {
  changeLayout(desk, table, (layout) => {
    const others = (layout.columns[part] ?? []).filter((choice) => choice.column !== column);
    layout.columns[part] = [...others, { column, slot }];
  });
}

/** Says what a table is for. It outranks earlier choices, but erases none. @param {Desk} desk @param {Attachment} table @param {string} part */
export function chooseUse(desk, table, part) {
  const latest = Math.max(0, ...desk.input.files.map((other) => other.use?.rank ?? 0));
  table.use = { part, rank: latest + 1 };
  changeLayout(desk, table, (layout) => {
    layout.part = part;
  });
}

/** @param {Attachment} table */
export const nameOf = ({ file, outline, sheets }) => (sheets > 1 ? `${file.name}, sheet ${outline?.sheet}` : file.name);
