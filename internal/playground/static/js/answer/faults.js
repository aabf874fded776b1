// Errors and warnings. The server words its advice as parts of a form; here each becomes the control that does the same.

import { button, html } from "../dom.js";
import { capitalised, label } from "../format.js";
import { timeLimit } from "../input/options.js";
import { apply, mark, reveal, revealMenu, situation } from "../input/panel.js";
import { nameOf } from "../input/desk.js";
import { check, showStatus } from "./frame.js";

/** @param {string} words @param {() => void} act */
const link = (words, act) => button(words, act, { class: "link" });

/** @param {string} part */
const labelOfOption = (part) => document.querySelector(`label[for="option-${CSS.escape(part)}"], label[for="option-${CSS.escape(part)}.full"]`)?.firstChild?.textContent;

/** @type {Record<string, string>} */
const settingWords = { none: "say that row 1 is data", drop: "leave it out", keep: "keep it" };

/** @type {[RegExp, (match: string[], fault: Fault) => (Node | string)[]][]} */
const advice = [
  [/\. If the columns are what they seem, add:.*$/s, () => []],
  [/, and clock\.unit/, () => [", and ", link("Unit of time", () => reveal({ pointer: "", detail: "", part: "clock.unit" }))]],
  [/(?:add the part )?(\w+\.(?:header|totals))=(none|drop|keep)(?:, and name the columns by number)?/,
    ([, name, value], fault) => [link(settingWords[value], () => apply([[name, value]], fault))]],
  [/(?:add |with )?the part \w+\.[\w.]+=(?:COLUMN|FIRST,SECOND)(?: \(or [A-Z,]+\))?/,
    ([text], fault) => [text.startsWith("add") ? "choose it in " : "in ", link("the menu above its column", () => revealMenu(fault))]],
  [/with the part \w+\.\w+$/, (_, fault) => ["in ", link("the menus above them", () => revealMenu(fault))]],
  [/(\w+\.[\w.]+)=-$/, ([, name], fault) => [link("ignore the column", () => apply([[name, "-"]], fault))]],
  [/add the part decimal with ","/, (_, fault) => [link("read it so", () => apply([["decimal", ","]], fault))]],
  [/add the parts? (clock\.\w+|decimal)/, ([, part]) => ["set ", link(labelOfOption(part) ?? part, () => reveal({ pointer: "", detail: "", part }))]],
  [/with \?timeout=/, () => ["under ", link("Time limit", () => reveal({ pointer: "", detail: "", part: timeLimit }))]],
  [/(?:,| or)? (?:add|ask for less with) \?detail=last(?: or \?detail=values to the URL)?/, () => []],
];

/** @param {string} text @param {Fault} fault @returns {(Node | string)[]} */
function withControls(text, fault) {
  for (const [pattern, replace] of advice) {
    const match = pattern.exec(text);
    if (!match) continue;
    const after = text.slice(match.index + match[0].length);
    return [...withControls(text.slice(0, match.index), fault), ...replace(match, fault), ...withControls(after, fault)];
  }
  return [text];
}

/** Returns a fault's place as the page shows it. @param {Fault} fault */
function placeOf({ pointer, part, row, column }) {
  if (!part) return pointer;
  const table = situation().tables.find((own) => own.part === part.split(".")[0])?.table;
  const name = labelOfOption(part) ?? (table ? nameOf(table) : part === "file" ? pointer : part);
  return [name, row && `${table && !table.outline ? "line" : "row"} ${row}`, column && `column ${column}`].filter(Boolean).join(", ");
}

/** @param {Fault} fault */
function proposalOf(fault) {
  const parts = (fault.proposal ?? []).map((part) => part.split(/=(.*)/s)).filter(([name]) => !name.endsWith(".sheet"));
  if (parts.length === 0) return "";
  const words = parts.map(([name, value]) => `${value.replaceAll(",", ", ")} as ${label(name.split(".").at(-1) ?? "")}`);
  return html("div", {}, button(`Read ${words.join("; ")}`, () => apply(parts, fault), { class: "proposal" }));
}

/** @param {Fault} fault */
function itemOf(fault) {
  const place = placeOf(fault);
  const ignore = fault.kind === "ignored-column" ? [". ", link("That is right", () => apply([[`${fault.part}.ignore`, "-"]], fault))] : [];
  return html("li", {},
    place ? link(place, () => reveal(fault)) : "",
    place ? ": " : "",
    ...withControls(fault.detail, fault),
    ...ignore,
    proposalOf(fault));
}

/** Returns a list of errors or warnings, each with a link to its place. @param {string} title @param {Fault[]} faults */
export function drawFaults(title, faults) {
  if (faults.length === 0) return [];
  mark(faults);
  const style = faults[0].kind ? { class: "notice", role: "note" } : { class: "notice error", role: "alert" };
  return [html("div", style, html("strong", {}, title), html("ul", {}, ...faults.map(itemOf)))];
}

/** @param {Fault[] | undefined} warnings */
export const drawWarnings = (warnings = []) => drawFaults("Is this what you meant?", warnings);

/** @param {Refusal} refusal @returns {Fault[]} */
const faultsOf = ({ errors = [], detail, line, column }) => (errors.length > 0 ? errors : [{ pointer: "", detail: `${capitalised(detail)}.`, line, at: column }]);

/** @param {Refusal} refusal */
export const drawRefusal = (refusal) => drawFaults(refusal.title, faultsOf(refusal));

/** Shows why a solve was refused, and goes to the first place if that is in the request's text. @param {Refusal} refusal */
export function showRefusal(refusal) {
  showStatus("Not solved");
  check.replaceChildren(...drawRefusal(refusal));
  const [first] = faultsOf(refusal);
  if (situation().question?.form.json && (first.line || first.pointer)) reveal(first);
}
