// The files of a request: how they arrive, and what each table is used as.

import { button, byId, checkbox, html, menu, note } from "../dom.js";
import { figure, plain, plural } from "../format.js";
import { positionsPart, unusedPart } from "./arrange.js";
import { drawPreview, drawRows } from "./columns.js";
import { changeLayout, chooseColumn, chooseUse, layoutOf, nameOf, shelve } from "./desk.js";
import { ignoredSlot, slotsOfColumns } from "./mapping.js";

/** Calls back with the files that are chosen or dropped. @param {(files: File[]) => void} open */
export function onFiles(open) {
  const chooser = byId("file", HTMLInputElement);
  const zone = byId("drop", HTMLElement);
  byId("open", HTMLButtonElement).onclick = () => chooser.click();
  chooser.onchange = () => {
    open([...(chooser.files ?? [])]);
    chooser.value = "";
  };
  document.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    zone.classList.add("dropping");
  };
  document.ondragleave = () => zone.classList.remove("dropping");
  document.ondrop = (event) => {
    zone.classList.remove("dropping");
    if (!event.dataTransfer?.files[0]) return;
    event.preventDefault();
    open([...event.dataTransfer.files]);
  };
}

/** @typedef {{ desk: Desk, arrangement?: Arrangement, reading?: Reading, changed: () => void }} Cards what the cards are drawn from */

/** @param {Cards} cards @param {Attachment} table @param {string} part */
function useMenu({ desk, arrangement, changed }, table, part) {
  const choices = [
    ...(part ? [] : [["", "What is it for?"]]),
    ...(arrangement?.model.form.tables ?? []).map((target) => [target.part, target.label]),
    [positionsPart, "Positions, for the drawing"],
    [unusedPart, "Not used"],
  ];
  const select = menu(choices, part, (chosen) => {
    chooseUse(desk, table, chosen);
    changed();
  });
  select.id = `use-${desk.input.files.indexOf(table)}`;
  select.classList.toggle("asking", !part);
  return html("label", {}, "Use as", select);
}

/** Returns the switches for what a table's first rows cannot show. @param {Cards} cards @param {Placed} placed @param {Preview | undefined} preview */
function layoutSwitches({ desk, changed }, { table, part }, preview) {
  const { settings, isList } = layoutOf(desk, table);
  /** @param {(layout: Layout, isOn: boolean) => void} change */
  const setter = (change) => (/** @type {boolean} */ isOn) => {
    changeLayout(desk, table, (layout) => change(layout, isOn));
    changed();
  };
  const switches = [];
  if (preview?.slots || settings.header) {
    const set = setter((layout, isOn) => (layout.settings.header = isOn ? "none" : ""));
    switches.push(checkbox(`no-header-${part}`, "Row 1 is data, not a header", settings.header === "none", set));
  }
  if (part === "costs" && (isList || !preview?.slots)) {
    switches.push(checkbox("is-list", "It has a row for each route", Boolean(isList), setter((layout, isOn) => (layout.isList = isOn))));
  }
  if (settings.totals) {
    const words = settings.totals === "drop" ? "Rows that may be totals are left out" : "Rows that may be totals count";
    switches.push(checkbox(`totals-${part}`, words, true, setter((layout) => (layout.settings.totals = ""))));
  }
  return html("div", { class: "row" }, ...switches);
}

/** Returns what each column's menu shows: the user's choice, or else how the server reads it. @param {Cards} cards @param {Placed} placed @param {Preview} preview */
function shownSlots({ desk, reading }, { table, part }, preview) {
  const choices = layoutOf(desk, table).columns[part] ?? [];
  const unchosen = reading?.unchosen?.find((other) => other.part === part) ?? preview;
  const held = slotsOfColumns(unchosen, choices);
  const isChosen = (/** @type {number} */ k) => held[k] === ignoredSlot || choices.some(({ column, slot }) => column === k && slot === held[k]);
  return (preview.fields ?? []).map((slot, k) => (isChosen(k) ? held[k] : slot));
}

/** @param {Cards} cards @param {Attachment} table @param {string} part */
function drawContent(cards, table, part) {
  const { desk, arrangement, reading, changed } = cards;
  const { outline, positions, file } = table;
  if (!outline) return [note(`A whole problem, of ${figure(Math.ceil(file.size / 1000))} kB. The JSON tab shows how it is read.`)];
  if (part === positionsPart) return [note(positions ? `Positions of ${plural(positions.length, "node")}` : "Positions need the columns id, x and y.")];
  const target = arrangement?.model.form.tables.find((own) => own.part === part);
  const rawRows = () => drawRows({ ...outline, rows: outline.rows.slice(0, target ? undefined : 3) }, () => false);
  if (!target) return [rawRows()];
  const placed = { table, part };
  const preview = reading?.tables.find((own) => own.part === part && own.tableId === table.id);
  /** @param {number} column @param {string} slot */
  const chosen = (column, slot) => {
    chooseColumn(desk, placed, column, slot);
    changed();
  };
  const rows = preview ? drawPreview(preview, shownSlots(cards, placed, preview), chosen) : [rawRows()];
  return [note(plain(target.meaning)), ...rows, layoutSwitches(cards, placed, preview)];
}

/** @param {Cards} cards @param {Attachment} table */
function drawCard(cards, table) {
  const { desk, arrangement, changed } = cards;
  const part = arrangement?.placed.find((own) => own.table === table)?.part ?? "";
  const remove = () => {
    if (!table.path) shelve(desk);
    desk.input.files = desk.input.files.filter((other) => other !== table);
    desk.input.changes = [];
    changed();
  };
  const name = table.path ? html("a", { href: `static/${table.path}`, download: table.file.name }, table.file.name) : nameOf(table);
  const heading = html("div", { class: "row" },
    html("strong", { class: "grow" }, name),
    table.outline && arrangement ? useMenu(cards, table, part) : "",
    button("Remove", remove, { "aria-label": `Remove ${nameOf(table)}`, class: "remove" }));
  return html("div", { class: "attachment", "data-part": part, "data-table": table.id }, heading, ...drawContent(cards, table, part));
}

/** Lists what a repair has changed, with a way back. @param {Cards} cards */
function drawChanges({ desk: { input }, changed }) {
  const undo = () => {
    input.changes = [];
    changed();
  };
  const items = input.changes.map(({ words }) => html("li", {}, words));
  return html("div", { class: "notice", "data-part": "changes" },
    html("strong", {}, "Changed here, but not in your files"), html("ul", {}, ...items), html("div", {}, button("Undo", undo, { id: "undo" })));
}

/** Draws a card for each table, and keeps the focus and each table's scroll. @param {Cards} cards */
export function drawFiles(cards) {
  const { json, files, changes } = cards.desk.input;
  const container = byId("files", HTMLElement);
  const scrollers = () => [...container.querySelectorAll(".scroll")].map((element) => ({ element, id: element.closest("[data-table]")?.getAttribute("data-table") }));
  const scrolled = new Map(scrollers().map(({ id, element }) => [id, element.scrollLeft]));
  const focused = container.contains(document.activeElement) ? document.activeElement?.id : "";
  container.replaceChildren(
    ...(json ? [note("The request is the one in the JSON tab. An option that you set here overrides it.")] : []),
    ...files.map((table) => drawCard(cards, table)),
    ...(changes.length > 0 ? [drawChanges(cards)] : []));
  for (const { id, element } of scrollers()) element.scrollLeft = scrolled.get(id) ?? 0;
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}
