// Takes a request or an answer out of the page.

import { html } from "./dom.js";

/** @param {string} text */
function quoted(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/**
 * Returns a command for a POSIX shell. It never holds the token itself.
 * @param {string} url @param {string} body @param {boolean} needsToken
 */
export function curlCommand(url, body, needsToken) {
  const token = needsToken ? ' -H "Authorization: Bearer $ALPHACUT_TOKEN"' : "";
  // No line of valid JSON can be the delimiter, but an invalid request may hold anything.
  let delimiter = "JSON";
  while (body.includes(delimiter)) delimiter += "_";
  return `curl -sS ${quoted(url)}${token} --data-binary @- <<'${delimiter}'\n${body.trimEnd()}\n${delimiter}\n`;
}

/** @param {string} text */
export async function copy(text) {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  // Pages served over plain HTTP from another host have no clipboard object.
  const field = html("textarea", {}, text);
  document.body.append(field);
  field.select();
  document.execCommand("copy");
  field.remove();
}

/** @param {string} name @param {string} text */
export function download(name, text) {
  const url = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  html("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 10_000);
}
