// Talks to the server, and asks for a token when that does.

import { byId } from "./dom.js";

const tokenKey = "alphacut-token";

/** @returns {Record<string, string>} */
export function authorization() {
  const token = sessionStorage.getItem(tokenKey);
  if (!token) return {};
  // A header holds bytes, so text beyond ASCII goes as its UTF-8.
  return { Authorization: `Bearer ${String.fromCharCode(...new TextEncoder().encode(token))}` };
}

/** @param {AbortSignal | null | undefined} signal @returns {Promise<void>} */
function askForToken(signal) {
  const form = byId("token-form", HTMLFormElement);
  const field = byId("token", HTMLInputElement);
  form.hidden = false;
  field.value = "";
  field.placeholder = sessionStorage.getItem(tokenKey) ? "That token was refused" : "";
  field.focus();
  return new Promise((resolve, reject) => {
    signal?.addEventListener("abort", () => reject(signal.reason));
    form.onsubmit = (event) => {
      event.preventDefault();
      sessionStorage.setItem(tokenKey, field.value.trim());
      form.hidden = true;
      resolve();
    };
  });
}

/** Fetches, as often as it takes to get the token right. @param {string} url @param {RequestInit} options */
export async function call(url, options = {}) {
  for (;;) {
    const response = await fetch(url, { ...options, headers: { Accept: "application/json", ...authorization() } });
    if (response.status !== 401) return response;
    await askForToken(options.signal);
  }
}

/** @returns {Promise<Model[]>} */
export async function listModels() {
  return (await (await call("v1/models")).json()).models;
}

/** @returns {Promise<Task[]>} */
export async function listTasks() {
  return (await fetch("static/tasks.json")).json();
}

/** Empty parameters are left out. @param {string} route @param {string} model @param {Record<string, string>} query */
export function urlOf(route, model, query = {}) {
  const search = new URLSearchParams(Object.entries(query).filter(([, value]) => value !== "")).toString();
  return new URL(`v1/${route}/${model}${search && `?${search}`}`, document.baseURI).href;
}

/** @param {string} route @param {string} model @param {Record<string, string>} query @param {BodyInit} body @param {AbortSignal} [signal] */
export function post(route, model, query, body, signal) {
  return call(urlOf(route, model, query), { method: "POST", body, signal });
}

/** @param {string} model @param {BodyInit} body @param {AbortSignal} signal @returns {Promise<Conversion>} */
export async function convert(model, body, signal) {
  const response = await post("convert", model, {}, body, signal);
  const text = await response.text();
  const parsed = JSON.parse(text);
  if (!response.ok) return { refusal: parsed, tables: parsed.tables ?? [] };
  return { text, tables: typeof body === "string" ? [] : (parsed.meta?.tables ?? []), warnings: parsed.meta?.warnings };
}

/** A file with a fault fits nothing, and has the refusal. It throws if the fault is not the file's. @param {File} file @returns {Promise<Inspection>} */
export async function inspect(file) {
  const body = new FormData();
  body.append("file", file);
  const response = await call("v1/inspect", { method: "POST", body });
  const parsed = await response.json();
  if (response.status === 429 || response.status >= 500) throw new Error(parsed.detail);
  return response.ok ? parsed : { fits: [], refusal: parsed };
}

/** Yields the lines of a response as they come, one or several at a time. @param {Response} response */
export async function* linesOf(response) {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const lines = chunk.value.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    if (lines.length > 0) yield lines;
  }
}
