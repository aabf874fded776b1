// Writes tables as a workbook. Text is written as text, so none is taken for a formula.

import { zip } from "./zip.js";

const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const schemas = "http://schemas.openxmlformats.org";
const mainSpace = `${schemas}/spreadsheetml/2006/main`;
const linkSpace = `${schemas}/officeDocument/2006/relationships`;
const sheetType = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const longestText = 32_000;
const longestName = 28;
const mostRows = 1 << 20;

/** Escapes markup, what XML cannot hold, and text that a spreadsheet would take for an escape. @param {string} text */
function escaped(text) {
  const code = (/** @type {string} */ letter) => `_x${letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return text.slice(0, longestText).toWellFormed()
    .replace(/_(?=x[0-9A-Fa-f]{4}_)|[^\t\n\u0020-\uFFFD]/g, code)
    .replace(/[&<>"]/g, (letter) => `&#${letter.charCodeAt(0)};`);
}

/** @param {number} column from 0 @returns {string} */
const lettersOf = (column) => (column < 26 ? "" : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

/** @param {Cell} cell @param {string} place */
function cellOf(cell, place) {
  if (typeof cell === "number") return Number.isFinite(cell) ? `<c r="${place}"><v>${cell}</v></c>` : "";
  return cell === "" ? "" : `<c r="${place}" t="inlineStr"><is><t xml:space="preserve">${escaped(cell)}</t></is></c>`;
}

/** @param {Cell[][]} rows */
function sheetOf(rows) {
  const lines = rows.map((cells, k) => `<row r="${k + 1}">${cells.map((cell, column) => cellOf(cell, lettersOf(column) + (k + 1))).join("")}</row>`);
  return `${declaration}<worksheet xmlns="${mainSpace}"><sheetFormatPr defaultColWidth="16" defaultRowHeight="15"/><sheetData>${lines.join("")}</sheetData></worksheet>`;
}

/** @param {string} links */
const relationships = (links) => `${declaration}<Relationships xmlns="${schemas}/package/2006/relationships">${links}</Relationships>`;

/** Gives each table a name that a sheet may have, and goes on in another sheet when one is full. @param {{ title: string, rows: Cell[][] }[]} tables */
function asSheets(tables) {
  /** @type {Map<string, Cell[][]>} */
  const sheets = new Map();
  for (const { title, rows } of tables) {
    const stem = title.split(/[,:]/)[0].replace(/[\\/?*[\]']/g, " ").slice(0, longestName).trim() || "Table";
    for (let first = 0; first < rows.length; first += mostRows) {
      let name = stem;
      for (let number = 2; sheets.has(name); number++) name = `${stem} ${number}`;
      sheets.set(name, rows.slice(first, first + mostRows));
    }
  }
  return [...sheets].map(([name, rows], k) => ({ name, rows, number: k + 1, path: `worksheets/sheet${k + 1}.xml` }));
}

/** @param {{ title: string, rows: Cell[][] }[]} tables */
export function workbook(tables) {
  const sheets = asSheets(tables);
  const list = sheets.map(({ name, number }) => `<sheet name="${escaped(name)}" sheetId="${number}" r:id="sheet${number}"/>`);
  const links = sheets.map(({ number, path }) => `<Relationship Id="sheet${number}" Type="${linkSpace}/worksheet" Target="${path}"/>`);
  const types = [
    '<Default Extension="xml" ContentType="application/xml"/>',
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    `<Override PartName="/xl/workbook.xml" ContentType="${sheetType}.sheet.main+xml"/>`,
    ...sheets.map(({ path }) => `<Override PartName="/xl/${path}" ContentType="${sheetType}.worksheet+xml"/>`),
  ];
  return zip({
    "[Content_Types].xml": `${declaration}<Types xmlns="${schemas}/package/2006/content-types">${types.join("")}</Types>`,
    "_rels/.rels": relationships(`<Relationship Id="book" Type="${linkSpace}/officeDocument" Target="xl/workbook.xml"/>`),
    "xl/workbook.xml": `${declaration}<workbook xmlns="${mainSpace}" xmlns:r="${linkSpace}"><sheets>${list.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships(links.join("")),
    ...Object.fromEntries(sheets.map(({ path, rows }) => [`xl/${path}`, sheetOf(rows)])),
  }, `${sheetType}.sheet`);
}
