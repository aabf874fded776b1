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

/** @param {string} model @param {string} detail */
export function solveUrl(model, detail) {
  return new URL(`v1/solve/${model}${detail === "full" ? "" : `?detail=${detail}`}`, document.baseURI).href;
}
