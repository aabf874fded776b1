// Wires the page together, and runs one solve at a time.

import { showAnswer, showFaults, showRefusal, showStatus } from "./answer.js";
import { authorization, call, convert, listModels, urlOf } from "./api.js";
import { byId } from "./dom.js";
import { copy, curlCommand, download } from "./export.js";
import * as panel from "./input/panel.js";
import { bodyOf, isPlainJSON, sizeOf } from "./input/request.js";
import { readProblem } from "./problem.js";
import { showScenarios } from "./scenarios.js";

const [solveButton, cancelButton, curlButton, jsonButton, csvButton] = ["solve", "cancel", "curl", "download", "download-csv"].map((id) => byId(id, HTMLButtonElement));
const clock = byId("clock", HTMLElement);

/** From this many bytes on, a front comes with one point in full, and the others are solved when they are chosen. */
const bulky = 50_000;

/** @type {AbortController | null} */
let running = null;

/** @param {AbortController | null} controller */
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

/** @param {string} headline */
function stop(headline, advice = "") {
  setRunning(null);
  jsonButton.disabled = csvButton.disabled = true;
  showStatus(headline, advice);
}

/** @param {Input} input */
const routeOf = ({ files, json }) => (files.some((f) => f.part === "scenarios") || /"scenarios"\s*:\s*\[/i.test(json) ? "scenarios" : "solve");

/** @param {AbortSignal} signal */
async function run(signal) {
  const { model, input: live } = panel.current();
  const input = { ...live, parts: { ...live.parts }, files: live.files.map((f) => ({ ...f })) };
  const route = routeOf(input);
  /** @type {(query: Record<string, string>, changes?: Record<string, string>, until?: AbortSignal) => Promise<Response>} */
  const post = (query, changes, until) => call(urlOf(route, model.name, { timeout: input.timeout.trim(), ...query }), { method: "POST", body: bodyOf(input, model, changes), signal: until });
  const floor = model.fields.find((f) => f.name.startsWith("min_"))?.name;
  const detail = route === "scenarios" ? "values" : floor && model.family !== "Paths" && sizeOf(input) > bulky ? "last" : "";
  const request = isPlainJSON(input, model) ? input.json : (await convert(model.name, bodyOf(input, model), signal)).text;
  const response = await post({ detail }, {}, signal);
  if (!response.ok) return showRefusal(await response.json());
  const problem = readProblem(request ?? "{}");
  let text = "";
  if (route === "scenarios") text = await showScenarios(response, problem);
  else {
    text = await response.text();
    const positions = input.files.find((f) => f.inspection.positions)?.inspection.positions;
    /** @param {Solution} point @returns {Promise<Solution | undefined>} */
    const inFull = async ({ measures }) => {
      const level = floor && measures[floor.slice("min_".length)];
      return (await (await post({ detail: level ? "last" : "" }, level ? { [floor]: String(level) } : {})).json()).solutions?.find(
        (/** @type {Solution} */ s) => Object.keys(measures).every((name) => Math.abs(s.measures[name] - measures[name]) <= 1e-7 * Math.abs(measures[name])));
    };
    showAnswer({ problem, positions, start: input.parts["clock.start"], unit: input.parts["clock.unit"] }, JSON.parse(text), inFull);
  }
  jsonButton.disabled = csvButton.disabled = false;
  jsonButton.onclick = () => download(`${model.name}-answer.${route === "solve" ? "json" : "ndjson"}`, new Blob([text], { type: "application/json" }));
  csvButton.onclick = async () => {
    csvButton.disabled = true;
    const table = await post({ detail, format: "csv" }).catch(() => null);
    if (table?.ok) download(`${model.name}-answer.csv`, await table.blob());
    else showFaults("The table could not be made", [{ pointer: "", detail: (await table?.json())?.detail ?? "the server cannot be reached" }]);
    csvButton.disabled = false;
  };
}

async function solve() {
  const controller = new AbortController();
  stop("Solving…");
  setRunning(controller);
  try {
    await run(controller.signal);
  } catch (error) {
    if (!controller.signal.aborted) showRefusal({ title: "No answer could be shown", detail: String(error) });
  }
  if (running === controller) setRunning(null);
}

/** Says how new input was read. @param {Conversion} conversion */
function read({ refusal, warnings = [] }) {
  if (running) return;
  stop("Your input is ready", "check the model and the options, then press Solve");
  if (refusal) showRefusal(refusal);
  else showFaults("Is this what you meant?", warnings);
}

solveButton.onclick = solve;
cancelButton.onclick = () => (byId("front", HTMLElement).querySelector("progress") ? setRunning(null) : stop("Cancelled"));
document.onkeydown = (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey || (event.target instanceof HTMLInputElement && event.target.closest("#options")))) return;
  event.preventDefault();
  solve();
};
curlButton.onclick = async () => {
  const { input, model } = panel.current();
  const url = urlOf(routeOf(input), model.name, { format: "text", timeout: input.timeout.trim() });
  curlButton.textContent = await copy(curlCommand(url, input, model, "Authorization" in authorization())).then(() => "Copied", () => "Copying is not allowed");
  setTimeout(() => (curlButton.textContent = "Copy as curl"), 1500);
};
listModels().then((models) => panel.start(models, { solve, read, busy: () => stop("Reading…") }), () => showStatus("The server cannot be reached", "reload the page to try again"));
