// The request's text. A browser's text field crawls on megabytes, so a large request
// is kept aside and only a part of it is shown.

import { byId } from "../dom.js";
import { figure } from "../format.js";

const largest = 300_000;
const shown = 20_000;

const field = byId("editor", HTMLTextAreaElement);
const remark = byId("editor-note", HTMLElement);
let aside = "";

export const isLarge = () => aside !== "";
export const getText = () => aside || field.value;

/** @param {string} text */
export function setText(text) {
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

/** Reads a file that is UTF-8 or UTF-16, and fails on any other. @param {File} file */
export async function readFile(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const little = bytes[0] === 0xff || bytes[1] === 0;
  const big = bytes[0] === 0xfe || bytes[0] === 0;
  return new TextDecoder(little ? "utf-16le" : big ? "utf-16be" : "utf-8", { fatal: true }).decode(bytes);
}

/** Calls back with each file that is chosen, dropped, or pasted as a large text. @param {(file: File) => void} open */
export function onFile(open) {
  const chooser = byId("file", HTMLInputElement);
  byId("open", HTMLButtonElement).onclick = () => chooser.click();
  chooser.onchange = () => {
    if (chooser.files?.[0]) open(chooser.files[0]);
    chooser.value = "";
  };
  document.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    field.classList.add("dropping");
  };
  document.ondragleave = () => field.classList.remove("dropping");
  document.ondrop = (event) => {
    field.classList.remove("dropping");
    if (!event.dataTransfer?.files[0]) return;
    event.preventDefault();
    open(event.dataTransfer.files[0]);
  };
  field.onpaste = (event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    if (text.length <= largest) return;
    event.preventDefault();
    open(new File([text], "pasted text"));
  };
}
