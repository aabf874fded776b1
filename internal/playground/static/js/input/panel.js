// The left half of the page. Whatever replaces a user's input first puts it on a shelf.

import { convert, inspect } from "../api.js";
import { byId, html } from "../dom.js";
import { readProblem } from "../problem.js";
import { elementAt } from "./columns.js";
import * as editor from "./editor.js";
import { drawFiles, onFiles } from "./files.js";
import { locateLine, locatePointer } from "./locate.js";
import { drawOptions, hintIds } from "./options.js";
import { asJSON, blank, bodyOf, exampleOf, isPlainJSON, positionsPart, sentFiles } from "./request.js";
import { load, save } from "./store.js";
import { assign, belongs, suggest } from "./suggest.js";

const modelField = byId("model", HTMLSelectElement);
const backButton = byId("back", HTMLButtonElement);
const shelfSize = 20;
const typingPause = 400;

/** @type {Model[]} */
let models = [];
/** @type {Desk} */
let desk = { input: blank(""), shelf: [], tab: "form" };
/** @type {PanelEvents} */
let events;
/** @type {AbortController | undefined} */
let reading;
let pause = 0;
/** @type {Fault[]} */
let marked = [];

export const current = () => ({ input: desk.input, model: models.find((m) => m.name === desk.input.model) ?? models[0] });

/** Asks the server how it reads the input, and shows that. It returns the refusal, if there is one. */
async function refresh() {
  const { input, model } = current();
  clearTimeout(pause);
  reading?.abort();
  reading = new AbortController();
  const { signal } = reading;
  const empty = isPlainJSON(input, model) || (!input.json && sentFiles(input).length === 0);
  const result = empty ? {} : await convert(model.name, bodyOf(input, model), signal).catch(() => /** @type {Conversion} */ ({}));
  if (signal.aborted) return {};
  drawFiles(input, model, result.tables ?? [], () => edited(0));
  if (result.text) hintIds(readProblem(result.text));
  if (desk.tab === "json") editor.setText(result.text ? asJSON(result.text) : input.json);
  mark(marked);
  return result;
}

/** @param {number} delay until the input is read again */
function edited(delay) {
  desk.input.own = true;
  save(desk);
  clearTimeout(pause);
  pause = setTimeout(async () => delay > 0 ? refresh() : events.read(await refresh()), delay);
}

async function redraw() {
  const { input, model } = current();
  modelField.value = model.name;
  history.replaceState(null, "", `#${model.name}`);
  byId("summary", HTMLElement).textContent = model.summary;
  backButton.hidden = desk.shelf.length === 0;
  for (const tab of ["form", "json"]) {
    byId(`${tab}-tab`, HTMLButtonElement).setAttribute("aria-selected", String(tab === desk.tab));
    byId(tab, HTMLElement).hidden = tab !== desk.tab;
  }
  const buttons = suggest(input.files, models).map(({ model: { name, summary } }) => {
    const button = html("button", { type: "button", title: summary }, name);
    button.onclick = () => chooseModel(name);
    return button;
  });
  byId("suggestions", HTMLElement).replaceChildren(...(buttons.length > 0 ? [html("span", { class: "quiet" }, "Your files fit"), ...buttons] : []));
  drawOptions(input, model, () => edited(typingPause));
  save(desk);
  return refresh();
}

/** @param {Input} input */
function replace(input) {
  const { own, json, files } = desk.input;
  if (own && (json || files.length > 0)) desk.shelf = [desk.input, ...desk.shelf].slice(0, shelfSize);
  desk.input = input;
}

/** @param {string} name */
async function showExample(name) {
  events.busy();
  const example = await exampleOf(models.find((m) => m.name === name) ?? models[0]);
  if (modelField.value !== example.model) return; // another has been chosen meanwhile
  replace(example);
  await redraw();
  if (desk.input === example) events.solve();
}

/** @param {string} name */
async function chooseModel(name) {
  modelField.value = name;
  if (!desk.input.own) return showExample(name);
  events.busy();
  desk.input.model = name;
  assign(desk.input, current().model);
  events.read(await redraw());
}

/** Adds files to the input if they belong to it, and else starts a new one. @param {File[]} files */
async function open(files) {
  events.busy();
  /** @type {Attachment[]} */
  const added = [];
  for (const picked of files) {
    const file = new File([await picked.arrayBuffer()], picked.name); // a copy, which outlives changes on the disk
    added.push({ file, part: "file", inspection: await inspect(file) });
  }
  const joining = added.every((attachment) => belongs(attachment, desk.input, current().model));
  if (joining) desk.input.files = desk.input.files.filter((f) => !added.some(({ file }) => file.name === f.file.name));
  else replace(blank(desk.input.model));
  const { input } = desk;
  for (const attachment of added) {
    const text = input.json ? "" : await editor.readJSON(attachment.file);
    if (text) input.json = text;
    else input.files.push(attachment);
  }
  const fitting = suggest(input.json ? added : input.files, models);
  const best = fitting.filter(({ worth }) => worth === fitting[0].worth).map(({ model }) => model.name);
  if (!joining && best.length > 0 && !best.includes(input.model)) input.model = best[0];
  input.own = true;
  desk.tab = input.json && !joining ? "json" : "form";
  assign(input, current().model);
  events.read(await redraw());
}

/** From the first key on, the text is the request. @param {string} json */
function typed(json) {
  const { input, model } = current();
  if (!isPlainJSON(input, model)) replace({ ...blank(input.model), timeout: input.timeout, files: input.files.filter((f) => f.part === positionsPart) });
  Object.assign(desk.input, { json, own: true });
  backButton.hidden = desk.shelf.length === 0;
  drawOptions(desk.input, model, () => edited(typingPause));
  clearTimeout(pause);
  reading?.abort();
  save(desk);
}

/** Outlines the cells and fields of some faults, or warnings. @param {Fault[]} faults */
export function mark(faults) {
  marked = faults;
  for (const element of document.querySelectorAll(".faulty, .doubtful")) element.classList.remove("faulty", "doubtful");
  for (const fault of faults) elementAt(fault)?.classList.add(fault.kind ? "doubtful" : "faulty");
}

/** Takes the user to a fault. @param {Fault & { line?: number, at?: number }} fault */
export async function reveal(fault) {
  const { input, model } = current();
  const tab = isPlainJSON(input, model) || (input.json && fault.part === "file") ? "json" : "form";
  if (tab !== desk.tab) {
    desk.tab = tab;
    await redraw();
  }
  if (tab === "json") return editor.select(fault.line ? locateLine(editor.getText(), fault.line, fault.at ?? 1) : locatePointer(editor.getText(), fault.pointer, fault.detail.startsWith("unknown field")));
  const element = elementAt(fault);
  element?.closest("details")?.setAttribute("open", "");
  element?.scrollIntoView({ block: "nearest", inline: "nearest" });
  if (element instanceof HTMLElement) element.focus();
}

/** @param {Model[]} catalogue @param {PanelEvents} listeners */
export async function start(catalogue, listeners) {
  [models, events] = [catalogue, listeners];
  modelField.append(...[...new Set(models.map((m) => m.family))].map((family) =>
    html("optgroup", { label: family }, ...models.filter((m) => m.family === family).map(({ name }) => html("option", {}, name)))));
  modelField.value = (models.find(({ name }) => `#${name}` === location.hash) ?? models[0]).name;
  desk = (await load()) ?? desk;
  modelField.onchange = () => chooseModel(modelField.value);
  byId("reset", HTMLButtonElement).onclick = () => showExample(modelField.value);
  backButton.onclick = async () => {
    const [earlier, ...others] = desk.shelf;
    desk = { ...desk, input: earlier, shelf: desk.input.own ? [...others, desk.input] : others };
    events.read(await redraw());
  };
  for (const tab of /** @type {const} */ (["form", "json"])) {
    byId(`${tab}-tab`, HTMLButtonElement).onclick = async () => {
      desk.tab = tab;
      const result = await redraw();
      if (result.refusal) events.read(result);
    };
  }
  onFiles(open);
  editor.onChange(typed);
  if (desk.input.own && desk.input.model) events.read(await redraw());
  else await showExample(modelField.value);
}
