// Says what the input still needs, before it is solved.

import { button, html } from "../dom.js";
import { plain } from "../format.js";
import { nameOf } from "../input/desk.js";
import { mark, reveal, revealTable } from "../input/panel.js";
import { drawRefusal, drawWarnings } from "./faults.js";
import { check, setHeadline } from "./frame.js";

/** @param {string} title @param {HTMLElement[]} items */
const notice = (title, items) => (items.length > 0 ? [html("div", { class: "notice" }, html("strong", {}, title), html("ul", {}, ...items))] : []);

/** @param {Situation} now @param {Reading | undefined} reading */
function drawNeeds({ lacking, unplaced, question }, reading) {
  const options = reading?.missing.filter((field) => !lacking.some(({ part }) => part === field.name)) ?? [];
  const needs = [
    ...lacking.map(({ label, meaning }) => html("li", {}, `A table: ${label}. ${plain(meaning)}`)),
    ...options.map(({ name, label, meaning }) =>
      html("li", {}, button(label, () => reveal({ pointer: `/${name}`, detail: "", part: name }), { class: "link" }), `: ${plain(meaning)}`)),
  ];
  const doubts = unplaced.map((table) => html("li", {}, button(nameOf(table), () => revealTable(table), { class: "link" })));
  return [...notice("Still needed", needs), ...(question ? notice("What are these tables for? They are not read until you say.", doubts) : [])];
}

/** @param {Situation} now @param {Reading | undefined} reading @param {Refusal | undefined} refusal */
function headlineOf({ isEmpty, question, lacking }, reading, refusal) {
  if (isEmpty) return ["There is no input yet", "open your files, or press Example"];
  if (refusal) return ["Your input needs a change", ""];
  if (!question) return ["What do you want to decide?", "your files do not show it; choose a question, or a model"];
  if (!reading) return ["The server cannot be reached", "press Solve to try again"];
  if (lacking.length > 0 || reading.missing.length > 0) return ["Your input is not complete", ""];
  return ["Your input is ready", "check the model and the options, then press Solve"];
}

/** @param {Situation} now @param {Reading | undefined} reading @param {boolean} hasAnswer an earlier one, which keeps the line of status */
export function showCheck(now, reading, hasAnswer) {
  const refusal = now.question ? reading?.refusal : now.unplaced.find((table) => table.refusal)?.refusal;
  const [lead, rest] = headlineOf(now, reading, refusal);
  if (!hasAnswer) setHeadline(lead, rest);
  mark([]);
  check.replaceChildren(...drawNeeds(now, reading), ...(refusal ? drawRefusal(refusal) : drawWarnings(reading?.warnings)));
}
