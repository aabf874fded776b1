// Takes a request or an answer out of the page.

import { html } from "./dom.js";
import { isPlainJSON, sentFiles, sentParts } from "./input/request.js";

/** @param {string} text */
function quoted(text) {
  return /^[\w@./=:,%+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/**
 * Returns a command for a POSIX shell, in the folder of the files. It never holds the token itself.
 * @param {string} url @param {Input} input @param {Model} model @param {boolean} needsToken
 */
export function curlCommand(url, input, model, needsToken) {
  const words = [`curl -sS ${quoted(url)}`, ...(needsToken ? ['-H "Authorization: Bearer $ALPHACUT_TOKEN"'] : [])];
  for (const { part, file, path = file.name } of sentFiles(input)) {
    words.push(`-F ${quoted(`${part}=@${/[",;\\]|^\s|^-$/.test(path) ? `"./${path.replace(/["\\]/g, "\\$&")}"` : path}`)}`);
  }
  // With -F, curl gives some characters a meaning of their own.
  for (const [name, value] of sentParts(input, model)) words.push(`${/^[@<("\s]|;/.test(value) ? "--form-string" : "-F"} ${quoted(`${name}=${value}`)}`);
  if (!input.json) return `${words.join(" \\\n  ")}\n`;
  // No line of valid JSON can be the delimiter, but an invalid request may hold anything.
  let delimiter = "JSON";
  while (input.json.includes(delimiter)) delimiter += "_";
  return `${words.join(" ")} ${isPlainJSON(input, model) ? "--data-binary @-" : "-F file=@-"} <<'${delimiter}'\n${input.json.trimEnd()}\n${delimiter}\n`;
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

/** @param {string} name @param {Blob} content */
export function download(name, content) {
  const url = URL.createObjectURL(content);
  html("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 10_000);
}
