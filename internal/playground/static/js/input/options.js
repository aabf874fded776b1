// A model's options as form fields, made from its description.

import { byId, html, menu, note } from "../dom.js";
import { label } from "../format.js";

const mostHints = 2000;

/** @type {Field[]} */
const reading = [
  { name: "clock.start", kind: "text", meaning: "Time 0, such as 2026-03-02 08:00. With a unit, it turns a table's dates and times into numbers." },
  { name: "clock.unit", kind: "choice", choices: ["seconds", "minutes", "hours", "days"], meaning: "The unit of all durations and times." },
  { name: "decimal", kind: "choice", choices: [".", ","], meaning: "The decimal mark, for a table whose cells do not show it." },
];

/** Returns the inputs that stand for a field. @param {Field} field @returns {Field[]} */
function inputsOf(field) {
  const { name, kind, meaning, direction = "at most", fields = [] } = field;
  if (kind === "object") return fields.map((inner) => ({ ...inner, required: false, name: `${name}.${inner.name}` }));
  if (kind !== "ramp") return [field];
  const [good, bad] = direction === "at least" ? ["from", "below"] : ["up to", "beyond"];
  return [
    { ...field, name: `${name}.full`, title: `${name}: fully met ${good}` },
    { name: `${name}.zero`, kind, title: `${name}: not met ${bad}`, meaning: `${meaning} Leave this empty for a hard limit.` },
  ];
}

/** @param {Input} input @param {Model} model @param {() => void} changed */
export function drawOptions(input, model, changed) {
  const help = note("");
  /** @param {Field} field @param {string} value @param {(value: string) => void} set */
  const control = ({ name, kind, title, meaning = "", required, choices, default: preset }, value, set) => {
    const words = kind === "boolean" ? ["true", "false"] : kind !== "list" && choices;
    const unset = preset === undefined || input.json ? "" : String(preset);
    const element = words
      ? menu([["", unset && `${unset} (default)`], ...words.map((word) => [word, word])], value, set)
      : html("input", { value, placeholder: unset, autocomplete: "off", ...(kind === "id" && { list: "ids" }) });
    if (!words) element.oninput = () => set(element.value);
    element.setAttribute("data-part", name);
    element.title = meaning.replaceAll("`", "");
    element.onfocus = () => (help.textContent = element.title);
    return html("label", {}, html("span", {}, title ?? label(name.replace(".", " ")), required ? html("small", {}, " required") : ""), element);
  };
  /** @param {Field[]} fields */
  const grid = (fields) => html("div", { class: "fields" }, ...fields.flatMap(inputsOf).map((field) => control(field, input.parts[field.name] ?? "", (value) => {
    input.parts[field.name] = value;
    changed();
  })));

  const inner = model.fields.flatMap((f) => f.fields ?? []);
  const vague = new Set(inner.filter((f) => f.kind === "fuzzy" || (f.kind === "map" && inner.some((g) => g.name === "cost" && g.kind === "fuzzy"))).map((f) => f.name));
  const spreads = [...vague].map((name) => ({ name: `spread.${name}`, kind: "text", meaning: `Makes each exact ${name} vague: 10% each way, or 10%,30% down and up.` }));
  const relax = inner.some((f) => f.name === "integer") ? [{ name: "relax", kind: "boolean", meaning: "Lets whole variables take fractions." }] : [];
  const timed = inner.some((f) => f.instant);
  const rest = grid([...reading.slice(timed ? 2 : 0), ...relax]);
  rest.append(control({ name: "timeout", kind: "text", meaning: "How long to wait, such as 5s or 2m." }, input.timeout, (value) => {
    input.timeout = value;
    changed();
  }));
  byId("options", HTMLElement).replaceChildren(
    grid([...model.fields.filter((f) => !f.table), ...spreads, ...reading.slice(0, timed ? 2 : 0)]), help, html("details", {}, html("summary", {}, "More settings"), rest));
}

/** Offers a problem's nodes to the fields that take one. @param {Problem} problem */
export function hintIds({ arcs = [] }) {
  const ids = new Set(arcs.slice(0, mostHints).flatMap((arc) => [String(arc.from), String(arc.to)]));
  byId("ids", HTMLDataListElement).replaceChildren(...[...ids].slice(0, mostHints).map((value) => html("option", { value })));
}
