// Sends a question, and shows what comes back.

import { linesOf, post } from "../api.js";
import { bodyOf, sizeOf, withChanges, withParts } from "../input/request.js";
import { showAnswer } from "./answer.js";
import { watchSearch } from "./progress.js";
import { showScenarios } from "./scenarios.js";

/** From this many bytes on, a front comes with one point in full, and the others are solved when they are chosen. */
const bulky = 50_000;
/** Up to this many bytes, the chances are worked out without being asked for. */
const mostForChances = 300_000;
const draws = 2000;
/** The reason of every line of a search but its last. */
const searchGoesOn = "the search goes on";

/** Adds random draws, where the model has them and the user has not said how many. @param {Job} job */
function formWithChances({ question: { model }, reading: { form }, problem }) {
  const isOffered = model.fields.some(({ name }) => name === "samples") && problem.shape === undefined;
  return isOffered && problem.samples === undefined && sizeOf(form) <= mostForChances ? withParts(form, { samples: String(draws) }) : form;
}

/** Returns a function that solves one point of a front again, in full. @param {Job} job @param {Form} form @returns {InFull} */
function pointSolver({ question: { model }, timeout }, form) {
  return async ({ measures }) => {
    const level = measures[model.safety?.[0] ?? ""];
    const narrowed = model.floor && level ? withChanges(form, { [model.floor]: level }) : form;
    const response = await post("solve", model.name, { timeout, detail: narrowed === form ? "" : "last" }, bodyOf(narrowed));
    /** @type {Partial<Answer>} */
    const { solutions } = await response.json();
    const isSame = (/** @type {Solution} */ other) => Object.entries(measures).every(([name, x]) => Math.abs(other.measures[name] - x) <= 1e-7 * Math.abs(x));
    return solutions?.find(isSame);
  };
}

/** Solves one problem. A search that is stopped keeps its best plan. @param {Job} job @param {() => void} stop @returns {Promise<Refusal | undefined>} */
export async function runSolve(job, stop) {
  const { question: { model }, timeout, signal } = job;
  const form = formWithChances(job);
  const detail = model.floor && sizeOf(form) > bulky ? "last" : "";
  const response = await post("solve", model.name, { timeout, detail, progress: "true" }, bodyOf(form), signal);
  if (!response.ok) return response.json();
  const search = watchSearch(job, stop);
  /** @type {(Answer & { error?: Refusal }) | undefined} */
  let last;
  try {
    for await (const lines of linesOf(response)) {
      last = JSON.parse(lines[lines.length - 1]);
      if (last?.reason === searchGoesOn) search.show(last);
    }
  } catch (error) {
    if (!last || !search.isShown()) throw error;
    last.summary = "";
    last.reason = signal.aborted ? "you stopped the search" : "the connection broke off";
  }
  if (!last || last.error) return last?.error ?? { title: "No answer came", detail: "the connection broke off" };
  showAnswer(job, last, pointSolver(job, form));
}

/** @param {Job} job @param {() => void} stop ends the solve @returns {Promise<Refusal | undefined>} */
export async function run(job, stop) {
  if (!job.problem.scenarios) return runSolve(job, stop);
  const { question, reading, timeout, signal } = job;
  const response = await post("scenarios", question.model.name, { timeout, detail: "values" }, bodyOf(reading.form), signal);
  if (!response.ok) return response.json();
  await showScenarios(job, response, runSolve);
}
