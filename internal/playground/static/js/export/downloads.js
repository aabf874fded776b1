// Saves what is on the screen. Nothing is solved again for it.

import { byId, html } from "../dom.js";
import { contentOf } from "../figures/table.js";
import { workbook } from "./workbook.js";

const buttons = {
  workbook: byId("download-xlsx", HTMLButtonElement),
  csv: byId("download-csv", HTMLButtonElement),
  json: byId("download", HTMLButtonElement),
};

/** @type {Saving | undefined} */
let offered;
let isSuspended = false;

function enable() {
  for (const element of Object.values(buttons)) element.disabled = !offered || isSuspended;
}

/** @param {Saving | undefined} saving */
export function offerDownloads(saving) {
  offered = saving;
  enable();
}

/** @param {boolean} is */
export function suspendDownloads(is) {
  isSuspended = is;
  enable();
}

/** Returns each table of the answer with all its rows, under the title of its card. */
function tablesOnScreen() {
  return [...byId("result", HTMLElement).querySelectorAll(".listing")].flatMap((element) => {
    const content = contentOf(element);
    const title = element.closest(".card")?.querySelector("h2")?.textContent ?? "";
    return content ? [{ ...content, title }] : [];
  });
}

/** Quotes what needs it, and keeps a spreadsheet from taking text for a formula. @param {Cell} cell */
function csvCell(cell) {
  if (typeof cell === "number") return String(cell);
  const text = /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]|^ /.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Returns the main table, with the status and the solution's measures before each row. @param {Saving} saving */
function csv({ status, summary, point, isStream }) {
  const { headings = [], rows = [] } = tablesOnScreen().find(({ isMain }) => isMain) ?? {};
  const leading = { [isStream ? "stream" : "status"]: status, ...(point && { solution: point.number, ...point.measures }) };
  const ownHeadings = headings.map((heading) => (heading in leading ? `its ${heading}` : heading));
  const body = (rows.length > 0 ? rows : [headings.map(() => "")]).map((cells, k) => [...Object.values(leading), ...cells, k === 0 ? summary : ""]);
  const lines = [[...Object.keys(leading), ...ownHeadings, "summary"], ...body].map((cells) => `${cells.map(csvCell).join()}\r\n`);
  return new Blob(["\uFEFF", ...lines], { type: "text/csv" });
}

/** Returns a sheet for the summary, and one for each table. @param {Saving} saving */
function sheetsOf({ name, status, summary, point }) {
  const remarks = [...byId("explanation", HTMLElement).querySelectorAll("li")].map((item) => ["note", item.textContent ?? ""]);
  /** @type {Cell[][]} */
  const measures = point ? [["solution", point.number], ...Object.entries(point.measures)] : [];
  return [
    { title: "Summary", rows: [["model", name], ["status", status], ["summary", summary], ...measures, ...remarks] },
    ...tablesOnScreen().map(({ title, headings, rows }) => ({ title, rows: [headings, ...rows] })),
  ];
}

/** @param {(saving: Saving) => [string, Blob]} make returns the file's ending and its content */
const saver = (make) => () => {
  if (!offered) return;
  const [ending, content] = make(offered);
  const url = URL.createObjectURL(content);
  html("a", { href: url, download: `${offered.name}-answer.${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(url), 10_000);
};

buttons.workbook.onclick = saver((saving) => ["xlsx", workbook(sheetsOf(saving))]);
buttons.csv.onclick = saver((saving) => ["csv", csv(saving)]);
buttons.json.onclick = saver(({ json, isStream }) => [isStream ? "ndjson" : "json", new Blob([json()], { type: "application/json" })]);
