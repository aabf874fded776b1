// Wires the page together. It runs one solve at a time, and ties each answer to the question that it is for.

import { showCheck } from "./answer/check.js";
import { showRefusal } from "./answer/faults.js";
import { clear, setOutdated, showStatus } from "./answer/frame.js";
import { run } from "./answer/run.js";
import { authorization, listModels, listTasks, urlOf } from "./api.js";
import { byId } from "./dom.js";
import { copy, curlCommand } from "./export/curl.js";
import * as panel from "./input/panel.js";

const cancelButton = byId("cancel", HTMLButtonElement);
const curlButton = byId("curl", HTMLButtonElement);
const clock = byId("clock", HTMLElement);

/** @type {AbortController | undefined} */
let running;
/** @type {Question | undefined} The question of the answer that is shown, or on its way. */
let asked;

/** @param {AbortController | undefined} controller */
function setRunning(controller) {
  running?.abort();
  running = controller;
  cancelButton.hidden = !controller;
  clock.textContent = controller ? "0.0 s" : "";
  if (!controller) return;
  const start = performance.now();
  const timer = setInterval(() => (clock.textContent = `${((performance.now() - start) / 1000).toFixed(1)} s`), 100);
  controller.signal.addEventListener("abort", () => clearInterval(timer));
}

/** Drops the answer, and ends its solve. */
function forget() {
  asked = undefined;
  setRunning(undefined);
  clear();
}

/** @param {Situation} now */
const isAnswered = ({ question }) => asked !== undefined && asked.key === question?.key;

/** On a narrow screen the answer is below the input. */
function bringIntoView() {
  const answer = byId("answer", HTMLElement);
  const { top } = answer.getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) answer.scrollIntoView();
}

async function solve(isAskedFor = true) {
  await panel.arrived();
  forget();
  const controller = new AbortController();
  setRunning(controller);
  showStatus("Solving…");
  const { question, reading } = (await panel.refresh()) ?? {};
  if (running !== controller) return;
  if (question && reading?.problem) {
    asked = question;
    showStatus("Solving…");
    const job = { question, reading, problem: reading.problem, timeout: panel.situation().timeout, signal: controller.signal };
    const refusal = await run(job, () => setRunning(undefined)).catch((error) => ({ title: "No answer came", detail: String(error) }));
    if (refusal && !controller.signal.aborted) {
      asked = undefined;
      showRefusal(refusal);
    }
  } else if (reading?.refusal) {
    showRefusal(reading.refusal);
  }
  if (running === controller) setRunning(undefined);
  if (isAskedFor) bringIntoView();
}

/** @type {PanelEvents} */
const events = {
  solve: () => solve(false),
  busy() {
    forget();
    showStatus("Reading…");
  },
  changed(now) {
    if (asked && asked.topic !== now.question?.topic) forget();
    if (asked) setOutdated(!isAnswered(now));
    else showStatus("Reading…");
  },
  read(now, reading) {
    if (!isAnswered(now)) showCheck(now, reading, asked !== undefined);
  },
  failed: (error) => showStatus("The files could not be read", `the server cannot be reached, or is busy (${error})`),
};

async function copyCommand() {
  await panel.arrived();
  const { question, reading } = (await panel.refresh()) ?? {};
  if (!question || !reading) return;
  const route = reading.problem?.scenarios ? "scenarios" : "solve";
  const url = urlOf(route, question.model.name, { format: "text", timeout: panel.situation().timeout });
  const copied = copy(curlCommand(url, reading.form, "Authorization" in authorization()));
  curlButton.textContent = await copied.then(() => "Copied", () => "Copying is not allowed");
  setTimeout(() => (curlButton.textContent = "Copy as curl"), 1500);
}

byId("solve", HTMLButtonElement).onclick = () => solve();
document.addEventListener("solve", () => solve());
curlButton.onclick = copyCommand;
cancelButton.onclick = () => {
  const hasSomething = byId("front", HTMLElement).querySelector("progress");
  if (hasSomething) return setRunning(undefined);
  forget();
  showStatus("Cancelled");
};
document.onkeydown = (event) => {
  const isInOption = event.target instanceof HTMLInputElement && event.target.closest("#options");
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey || isInOption)) return;
  event.preventDefault();
  solve();
};

Promise.all([listModels(), listTasks()])
  .then(([models, tasks]) => panel.start(models, tasks, events))
  .catch(() => showStatus("The server cannot be reached", "reload the page to try again"));
