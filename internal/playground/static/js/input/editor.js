// The request's text. A browser's text field crawls on megabytes, so a large request
// is kept aside and only a part of it is shown.

import { byId } from "../dom.js";
import { figure } from "../format.js";

const largest = 300_000;
const shown = 20_000;

const field = byId("editor", HTMLTextAreaElement);
const remark = byId("editor-note", HTMLElement);
let aside = "";

const isLarge = () => aside !== "";
export const getText = () => aside || field.value;

/** @param {string} text */
export function setText(text) {
  if (text === getText()) return;
  aside = text.length > largest ? text.replaceAll("\r\n", "\n") : "";
  field.value = aside ? aside.slice(0, shown) : text;
  field.readOnly = isLarge();
  remark.hidden = !isLarge();
  remark.textContent = `This request has ${figure(Math.round(text.length / 1000))} kB. Only a part is shown, and it cannot be edited here.`;
  field.setSelectionRange(0, 0);
  field.scrollTo(0, 0);
}

/** @param {[number, number]} range */
export function select([start, end]) {
  const offset = aside ? Math.max(0, start - shown / 2) : 0;
  if (aside) field.value = aside.slice(offset, offset + shown);
  // A field scrolls to its caret when it gets the focus, but not to a selection.
  field.blur();
  field.setSelectionRange(start - offset, start - offset);
  field.focus();
  field.setSelectionRange(start - offset, end - offset);
}

/** Returns a file's text if it starts as a request does, in UTF-8 or UTF-16, and else nothing. @param {File} file */
export async function readJSON(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const little = bytes[0] === 0xff || bytes[1] === 0;
  const big = bytes[0] === 0xfe || bytes[0] === 0;
  const text = new TextDecoder(little ? "utf-16le" : big ? "utf-16be" : "utf-8").decode(bytes);
  return /^\s*\{/.test(text) && !text.includes("\uFFFD") ? text : "";
}

/** Calls back with the text whenever the user changes it. @param {(text: string) => void} changed */
export function onChange(changed) {
  field.oninput = () => changed(field.value);
  field.onpaste = (event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    if (text.length <= largest) return;
    event.preventDefault();
    setText(text);
    changed(text);
  };
}
