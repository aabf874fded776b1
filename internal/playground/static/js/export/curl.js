// Writes the request as a command.

import { html } from "../dom.js";
import { isPlainJSON, textParts } from "../input/request.js";

/** @param {string} text */
function quoted(text) {
  return /^[\w@./=:,%+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/**
 * Returns a command for a POSIX shell, in the folder of the files. It never holds the token itself.
 * @param {string} url @param {Form} form @param {boolean} needsToken
 */
export function curlCommand(url, form, needsToken) {
  const words = [`curl -sS ${quoted(url)}`, ...(needsToken ? ['-H "Authorization: Bearer $ALPHACUT_TOKEN"'] : [])];
  for (const { part, file: { name: path } } of form.files) {
    words.push(`-F ${quoted(`${part}=@${/[",;\\]|^\s|^-$/.test(path) ? `"./${path.replace(/["\\]/g, "\\$&")}"` : path}`)}`);
  }
  // With -F, curl gives some characters a meaning of their own.
  for (const [name, value] of textParts(form)) words.push(`${/^[@<("\s]|;/.test(value) ? "--form-string" : "-F"} ${quoted(`${name}=${value}`)}`);
  if (!form.json) return `${words.join(" \\\n  ")}\n`;
  // No line of valid JSON can be the delimiter, but an invalid request may hold anything.
  let delimiter = "JSON";
  while (form.json.includes(delimiter)) delimiter += "_";
  return `${words.join(" ")} ${isPlainJSON(form) ? "--data-binary @-" : "-F file=@-"} <<'${delimiter}'\n${form.json.trimEnd()}\n${delimiter}\n`;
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
