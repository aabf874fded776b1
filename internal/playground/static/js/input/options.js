// A model's options as form fields, made from its description.

import { byId, html, menu } from "../dom.js";
import { plain } from "../format.js";

const mostHints = 2000;
const container = byId("options", HTMLElement);

/** The name of the control that is no part of the form. */
export const timeLimit = "timeout";

/** Returns the controls that stand for a field. @param {Field} field @returns {Field[]} */
function controlsOf(field) {
  const { name, kind, label, direction, fields = [] } = field;
  if (kind === "object") return fields.map((inner) => ({ ...inner, required: false, name: `${name}.${inner.name}`, label: `${label}: ${inner.label.toLowerCase()}` }));
  if (kind !== "ramp") return [field];
  const [good, bad] = { "at least": ["from", "below"], "at most": ["up to", "beyond"] }[direction ?? ""] ?? ["at", "at"];
  return [
    { ...field, name: `${name}.full`, label: `${label}: fully met ${good}` },
    { name: `${name}.zero`, kind, label: `${label}: not met ${bad}`, meaning: "Leave this empty for a hard limit." },
  ];
}

/** Returns the choices of a field that takes nothing else. @param {Field} field */
function choicesOf({ kind, choices }) {
  if (kind === "boolean") return [["true", "yes"], ["false", "no"]];
  return kind === "choice" || kind === "shape" ? choices?.map((word) => [word, word]) : undefined;
}

/** @param {Field} field @param {string} value @param {boolean} showsDefault @param {(value: string) => void} set */
function control(field, value, showsDefault, set) {
  const { name, kind, label, meaning, required } = field;
  const choices = choicesOf(field);
  const preset = showsDefault && field.default !== undefined ? String(field.default) : "";
  const presetWords = choices?.find(([own]) => own === preset)?.[1];
  const element = choices
    ? menu([["", presetWords ? `${presetWords} (default)` : ""], ...choices], value, set)
    : html("input", { value, placeholder: preset, "data-default": preset, autocomplete: "off", ...(kind === "id" && { list: "ids" }) });
  if (!choices) element.oninput = () => set(element.value);
  element.id = `option-${name}`;
  element.setAttribute("data-part", name);
  element.setAttribute("aria-describedby", `help-${name}`);
  return html("div", { class: "field" },
    html("label", { for: element.id }, label, required ? html("small", {}, " needed") : ""),
    element,
    html("small", { id: `help-${name}` }, plain(meaning)));
}

/** Returns a field for each optional column, whose value holds for every row that has none. @param {Arrangement} arrangement @returns {Field[]} */
function rowDefaults({ model, placed }) {
  const kinds = ["number", "integer", "boolean"];
  const lists = model.fields.filter(({ name }) => name !== "plan" && placed.some(({ part }) => part === name));
  return lists.flatMap((list) => (list.fields ?? [])
    .filter(({ kind, required }) => !required && kinds.includes(kind))
    .map((field) => ({ ...field, name: `default.${list.name}.${field.name}`, label: `${list.label}: ${field.label.toLowerCase()}` })));
}

let drawn = "";

/** Draws the fields anew if they, or their values, are not those on the page. @param {Input} input @param {Arrangement | undefined} arrangement @param {() => void} changed */
export function drawOptions(input, arrangement, changed) {
  const defaults = arrangement ? rowDefaults(arrangement) : [];
  const state = () => JSON.stringify([input.id, arrangement?.model.name, input.json === "", defaults.length, input.parts]);
  if (drawn === state()) return;
  drawn = state();
  if (!arrangement) return container.replaceChildren();
  /** @param {Field} field */
  const controlOf = (field) => control(field, field.name === timeLimit ? input.timeout : (input.parts[field.name] ?? ""), input.json === "", (value) => {
    if (field.name === timeLimit) input.timeout = value;
    else input.parts[field.name] = value;
    drawn = state();
    changed();
  });
  const grid = (/** @type {Field[]} */ fields) => html("div", { class: "fields" }, ...fields.flatMap(controlsOf).map(controlOf));
  /** @param {string} title @param {Field[]} fields */
  const folded = (title, fields) => {
    const isSet = fields.flatMap(controlsOf).some(({ name }) => input.parts[name]);
    return fields.length > 0 ? html("details", isSet ? { open: "" } : {}, html("summary", {}, title), grid(fields)) : "";
  };
  const { fields, form } = arrangement.model;
  const options = [...fields.filter(({ name }) => !form.tables.some(({ part }) => part === name)), ...form.settings];
  const time = { name: timeLimit, kind: "text", label: "Time limit", meaning: "How long to search, such as 5s or 2m." };
  container.replaceChildren(
    grid(options.filter(({ advanced }) => !advanced)),
    folded("For rows that have no value", defaults),
    folded("More settings", [...options.filter(({ advanced }) => advanced), time]));
}

/** Shows what stands in for the empty fields, and offers the problem's nodes to those that take one. @param {Reading} reading */
export function showHints({ problem, proposed }) {
  for (const field of container.querySelectorAll("input")) {
    const value = proposed[field.dataset.part ?? ""];
    field.placeholder = value ? `${Number(value)} (proposed)` : (field.dataset.default ?? "");
  }
  const ids = new Set(problem?.arcs?.slice(0, mostHints).flatMap((arc) => [String(arc.from), String(arc.to)]));
  byId("ids", HTMLDataListElement).replaceChildren(...[...ids].slice(0, mostHints).map((value) => html("option", { value })));
}
