// The left half of the page. Every change goes into the desk, and all that is shown is then drawn from that.

import { byId } from "../dom.js";
import { arrangementOf, fittingModels, unusedPart } from "./arrange.js";
import { elementAt, menuAt } from "./columns.js";
import { blankDesk, blankInput, changeLayout, chooseColumn, hasOwnData, isWorthKeeping, replaceInput, takeEarlier } from "./desk.js";
import * as editor from "./editor.js";
import { drawFiles, onFiles } from "./files.js";
import { locateLine, locatePointer } from "./locate.js";
import { choicesOfPart, ignoredSlot } from "./mapping.js";
import { chooseModel, exampleOf, mayBeFor, open } from "./opening.js";
import { drawOptions, showHints } from "./options.js";
import { read } from "./reading.js";
import { asJSON, questionOf } from "./request.js";
import { restoreShared } from "./shared.js";
import { load, save } from "./store.js";
import { drawSuggestions, drawTasks, fillModels } from "./tasks.js";

const modelField = byId("model", HTMLSelectElement);
const typingPause = 400;

/** @type {Model[]} */
let models = [];
/** @type {Task[]} */
let tasks = [];
/** @type {PanelEvents} */
let events;
let desk = blankDesk();
let isAsking = false;
/** @type {Reading | undefined} The last that came back. */
let lastReading;
let reader = new AbortController();
let pause = 0;
/** Files and examples arrive one after another, in the order in which they were asked for. */
let arrivals = Promise.resolve();

/** @returns {Situation} */
export function situation() {
  const { input } = desk;
  const arrangement = arrangementOf(input, models);
  const isEmpty = input.json === "" && input.files.length === 0;
  return {
    isEmpty,
    timeout: input.timeout.trim(),
    question: arrangement && !isEmpty ? questionOf(desk, arrangement) : undefined,
    lacking: arrangement?.lacking ?? [],
    unplaced: input.files.filter((table) => !arrangement?.placed.some((own) => own.table === table)),
    tables: arrangement?.placed.filter(({ part }) => part !== unusedPart) ?? [],
  };
}

const requestText = () => desk.input.json || (lastReading?.text ? asJSON(lastReading.text) : "");

function draw() {
  const { input } = desk;
  const arrangement = arrangementOf(input, models);
  const model = arrangement?.model;
  const task = tasks.find(({ name }) => name === input.task);
  document.body.classList.toggle("empty", !model && !hasOwnData(input));
  byId("start", HTMLElement).hidden = Boolean(model) && !isAsking;
  byId("ask", HTMLButtonElement).hidden = !model || isAsking;
  byId("reset", HTMLButtonElement).hidden = !model;
  byId("back", HTMLButtonElement).hidden = desk.shelf.length === 0;
  byId("summary", HTMLElement).textContent = task ? `${task.question} ${task.about}` : (model?.summary ?? "");
  modelField.value = model?.name ?? "";
  history.replaceState(null, "", model ? `#${task?.name ?? model.name}` : location.pathname);
  for (const tab of ["form", "json"]) {
    byId(`${tab}-tab`, HTMLButtonElement).setAttribute("aria-selected", String(tab === desk.tab));
    byId(tab, HTMLElement).hidden = tab !== desk.tab;
  }
  drawSuggestions(hasOwnData(input) ? fittingModels(input, models).filter((other) => other !== model) : [], (other) => choose(other));
  drawOptions(input, arrangement, () => edited(typingPause));
  drawFiles({ desk, arrangement, reading: lastReading, changed: edited });
}

/** Reads the input now. It returns nothing if there is no question yet, or another has come meanwhile. */
export async function refresh() {
  clearTimeout(pause);
  reader.abort();
  reader = new AbortController();
  const { signal } = reader;
  const now = situation();
  const { question } = now;
  const reading = question && (await read(question, signal).catch(() => undefined));
  if (signal.aborted) return undefined;
  for (const preview of reading?.tables ?? []) preview.tableId = now.tables.find(({ part }) => part === preview.part)?.table.id;
  lastReading = reading;
  draw();
  if (reading) showHints(reading);
  if (desk.tab === "json") editor.setText(requestText());
  events.read(now, reading);
  return question && reading && { question, reading };
}

/** Follows any change of the desk. @param {number} delay until the input is read again */
function changed(delay = 0) {
  reader.abort();
  clearTimeout(pause);
  save(desk);
  draw();
  events.changed(situation());
  pause = setTimeout(refresh, delay);
}

/** Follows a change that the user made to the input. */
function edited(delay = 0) {
  desk.input.isEdited = true;
  changed(delay);
}

/** @param {() => Promise<void>} arrive */
function inTurn(arrive) {
  events.busy();
  arrivals = arrivals.then(arrive).catch(events.failed);
}

/** Resolves once the files and examples that were asked for are on the desk. */
export const arrived = () => arrivals;

/** @param {Model} model @param {Task} [task] */
function showExample(model, task) {
  inTurn(async () => {
    replaceInput(desk, await exampleOf(model, task));
    isAsking = false;
    changed();
    events.solve();
  });
}

/** @param {Model} model @param {Task} [task] */
function choose(model, task) {
  if (task ? !mayBeFor(desk.input, model, models) : !hasOwnData(desk.input)) return showExample(model, task);
  chooseModel(desk.input, model, task, tasks);
  isAsking = false;
  changed();
}

/** Chooses a task or a model by its name, and reports whether there is one. @param {string} name */
function chooseNamed(name) {
  const task = tasks.find((own) => own.name === name);
  const model = models.find((own) => own.name === (task?.model ?? name));
  if (model) choose(model, task);
  return Boolean(model);
}

/** From the first key on, the text is the request. @param {string} json */
function typed(json) {
  const { input } = desk;
  const model = arrangementOf(input, models)?.model.name ?? "";
  if (!input.json) replaceInput(desk, { ...blankInput(), timeout: input.timeout, files: input.files.filter((table) => table.positions) });
  Object.assign(desk.input, { json, model });
  changed(typingPause);
}

/** Does what some parts of a form would, such as those that a fault proposes. @param {string[][]} parts each a name and a value @param {Place} place of the fault */
export function apply(parts, place) {
  for (const [name, value] of parts) {
    const [list, word] = name.split(".");
    const placed = situation().tables.find(({ part }) => part === list);
    const header = lastReading?.tables.find(({ part }) => part === list)?.header ?? [];
    if (!placed) desk.input.parts[name] = value;
    else if (word === "header" || word === "totals") changeLayout(desk, placed.table, (layout) => (layout.settings[word] = value));
    else if (value === ignoredSlot) chooseColumn(desk, placed, header.indexOf(place.column ?? ""), ignoredSlot);
    else for (const { column, slot } of choicesOfPart(header, word, value)) chooseColumn(desk, placed, column, slot);
  }
  changed();
}

/** @param {Change[]} changes */
export function applyRepair(changes) {
  desk.input.changes = [...desk.input.changes.filter((old) => !changes.some(({ pointer }) => pointer === old.pointer)), ...changes];
  edited();
}

/** Outlines the cells and fields of some faults, or warnings. @param {Fault[]} faults */
export function mark(faults) {
  for (const element of document.querySelectorAll(".faulty, .doubtful")) element.classList.remove("faulty", "doubtful");
  for (const fault of faults) elementAt(fault)?.classList.add(fault.kind ? "doubtful" : "faulty");
}

/** @param {Desk["tab"]} tab */
function showTab(tab) {
  if (tab === desk.tab) return;
  desk.tab = tab;
  draw();
  editor.setText(requestText());
}

/** @param {Element | undefined} element */
function goTo(element) {
  showTab("form");
  element?.closest("details")?.setAttribute("open", "");
  element?.scrollIntoView({ block: "center", inline: "nearest" });
  const control = element?.matches(".attachment") ? element.querySelector("select") : element;
  if (control instanceof HTMLElement) control.focus({ preventScroll: true });
}

/** Takes the user to the place of a fault. @param {Fault} fault */
export function reveal(fault) {
  const isTyped = fault.part?.split(".").some((_, k, steps) => desk.input.parts[steps.slice(0, k + 1).join(".")]);
  const isInText = desk.input.json && !isTyped && (!fault.part || fault.part === "file" || desk.tab === "json");
  showTab(isInText ? "json" : "form");
  if (!isInText) return goTo(elementAt(fault));
  const text = editor.getText();
  editor.select(fault.line ? locateLine(text, fault.line, fault.at ?? 1) : locatePointer(text, fault.pointer, fault.detail.startsWith("unknown field")));
}

/** Takes the user to the menu above a column. @param {Place} place */
export function revealMenu(place) {
  showTab("form");
  goTo(menuAt(place));
}

/** Takes the user to the menu that says what a table is for. @param {Attachment} table */
export function revealTable(table) {
  showTab("form");
  goTo(document.querySelector(`[data-table="${table.id}"]`) ?? undefined);
}

function wire() {
  modelField.onchange = () => {
    const model = models.find(({ name }) => name === modelField.value);
    if (model) return choose(model);
    desk.input = hasOwnData(desk.input) ? { ...desk.input, model: "", task: undefined } : blankInput();
    changed();
  };
  byId("ask", HTMLButtonElement).onclick = () => {
    isAsking = true;
    draw();
    byId("start", HTMLElement).querySelector("button")?.focus();
  };
  byId("reset", HTMLButtonElement).onclick = () => {
    const model = models.find(({ name }) => name === modelField.value) ?? models[0];
    showExample(model, tasks.find((task) => task.name === desk.input.task && task.model === model.name));
  };
  byId("back", HTMLButtonElement).onclick = () => {
    takeEarlier(desk);
    changed();
  };
  byId("form-tab", HTMLButtonElement).onclick = () => showTab("form");
  byId("json-tab", HTMLButtonElement).onclick = () => showTab("json");
  onFiles((files) => inTurn(async () => {
    await open(desk, files, models, tasks);
    isAsking = false;
    changed();
  }));
  editor.onChange(typed);
}

/** @param {Model[]} catalogue @param {Task[]} questions @param {PanelEvents} listeners */
export async function start(catalogue, questions, listeners) {
  models = catalogue;
  tasks = questions;
  events = listeners;
  const linked = location.hash.slice(1);
  desk = await load();
  if (desk.shelf.length === 0 && !hasOwnData(desk.input)) await restoreShared(desk, models);
  fillModels(modelField, models);
  drawTasks(tasks, (task) => chooseNamed(task.name));
  wire();
  if (isWorthKeeping(desk.input) || !chooseNamed(linked)) changed();
}
