// Wires the page together.

import { showAnswer, showRefusal, showStatus } from "./answer.js";
import { authorization, call, listModels, solveUrl } from "./api.js";
import { byId, html } from "./dom.js";
import * as editor from "./input/editor.js";
import { copy, curlCommand, download } from "./export.js";
import { layOut } from "./format.js";
import { readProblem } from "./problem.js";

const [modelField, detailField] = ["model", "detail"].map((id) => byId(id, HTMLSelectElement));
const [solveButton, cancelButton, resetButton, curlButton, downloadButton] =
  ["solve", "cancel", "reset", "curl", "download"].map((id) => byId(id, HTMLButtonElement));
const clock = byId("clock", HTMLElement);

/** The models whose fronts, in full, are far larger than their requests. */
const bulky = new Set(["max-flow", "min-cost-flow", "sharing", "spanning-tree"]);

/** @type {AbortController | null} */
let running = null;

/** @param {AbortController | null} controller */
function setRunning(controller) {
  running?.abort();
  running = controller;
  cancelButton.hidden = !controller;
  clock.textContent = controller ? "0.0 s" : "";
  if (!controller) return;
  downloadButton.disabled = true;
  const start = performance.now();
  const timer = setInterval(() => (clock.textContent = `${((performance.now() - start) / 1000).toFixed(1)} s`), 100);
  controller.signal.addEventListener("abort", () => clearInterval(timer));
}

async function solve() {
  const [model, request, controller] = [modelField.value, editor.getText(), new AbortController()];
  setRunning(controller);
  showStatus("Solving…");
  try {
    const response = await call(solveUrl(model, detailField.value), { method: "POST", body: request, signal: controller.signal });
    const text = await response.text();
    if (response.ok) showAnswer(readProblem(request), JSON.parse(text));
    else showRefusal(JSON.parse(text), request, editor.select);
    downloadButton.disabled = !response.ok;
    downloadButton.onclick = () => download(`${model}-answer.json`, text);
  } catch (error) {
    if (!controller.signal.aborted) showRefusal({ title: "No answer could be read from the server", detail: String(error) }, request, editor.select);
  }
  if (running === controller) setRunning(null);
}

/** @param {string} headline @param {string} advice */
function stop(headline, advice) {
  setRunning(null);
  downloadButton.disabled = true;
  showStatus(headline, advice);
}

/** @param {File} file */
async function open(file) {
  try {
    editor.setText(await editor.readFile(file));
    detailField.value = editor.isLarge() && bulky.has(modelField.value) ? "last" : "full";
    stop(`Opened ${file.name}`, "check the model, then press Solve");
  } catch {
    stop(`Cannot read ${file.name}`, "save it as UTF-8");
  }
}

/** Each model keeps what was typed for it. @param {Model[]} models */
function offer(models) {
  /** @type {Map<string, string>} */
  const drafts = new Map();
  let current = "";
  /** @param {boolean} fresh */
  const choose = (fresh) => {
    const { name, summary, example } = models[modelField.selectedIndex];
    drafts.set(current, editor.getText());
    const draft = fresh ? undefined : drafts.get(name);
    current = name;
    history.replaceState(null, "", `#${name}`);
    byId("summary", HTMLElement).textContent = summary;
    editor.setText(draft ?? layOut(example));
    if (editor.getText() === layOut(example)) solve();
    else stop("Your request is as you left it", "press Solve");
  };
  modelField.append(...models.map(({ name }) => html("option", {}, name)));
  modelField.selectedIndex = Math.max(0, models.findIndex(({ name }) => `#${name}` === location.hash));
  modelField.onchange = () => choose(false);
  resetButton.onclick = () => choose(true);
  choose(true);
}

editor.onFile(open);
solveButton.onclick = solve;
cancelButton.onclick = () => stop("Cancelled", "");
document.onkeydown = (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  solve();
};
curlButton.onclick = async () => {
  const command = curlCommand(solveUrl(modelField.value, detailField.value), editor.getText(), "Authorization" in authorization());
  curlButton.textContent = await copy(command).then(() => "Copied", () => "Copying is not allowed");
  setTimeout(() => (curlButton.textContent = "Copy as curl"), 1500);
};
listModels().then(offer, () => showStatus("The server cannot be reached", "reload the page to try again"));
