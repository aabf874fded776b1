// Builds elements. A string always becomes text, so users' ids cannot be markup.

/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} E
 * @param {E} element @param {Attributes} attributes @param {(Node | string)[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Attributes} attributes @param {(Node | string)[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag @param {Attributes} attributes @param {(Node | string)[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @template {HTMLElement} E
 * @param {string} id @param {new () => E} kind
 */
export function byId(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page has no #${id}`);
  return element;
}

/** @param {string} title @param {(Node | string)[]} children */
export function card(title, ...children) {
  return html("div", { class: "card" }, html("h2", {}, title), ...children);
}

/** @param {string} text */
export function note(text) {
  return html("p", { class: "quiet" }, text);
}

/** @param {string[][]} choices each a value and its words @param {string} value @param {(value: string) => void} chosen */
export function menu(choices, value, chosen) {
  const select = html("select", {}, ...choices.map(([own, words]) => html("option", { value: own }, words)));
  select.value = value;
  select.onchange = () => chosen(select.value);
  return select;
}

/** @param {string} words @param {() => void} act @param {Attributes} attributes */
export function button(words, act, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, words);
  element.onclick = act;
  return element;
}

/** @param {string} id @param {string} words @param {boolean} isOn @param {(isOn: boolean) => void} switched */
export function checkbox(id, words, isOn, switched) {
  const box = html("input", { type: "checkbox", id });
  box.checked = isOn;
  box.onchange = () => switched(box.checked);
  return html("label", { class: "switch" }, box, words);
}
