// The question that the page opens on, and the menu of all the models.

import { button, byId, html } from "../dom.js";

/** @param {Task[]} tasks @param {(task: Task) => void} chosen */
export function drawTasks(tasks, chosen) {
  const cards = tasks.map((task) => html("li", { class: "card" },
    button(task.question, () => chosen(task), { id: `task-${task.name}`, class: "link" }),
    html("span", { class: "quiet" }, task.about),
    html("a", { href: `static/templates/${task.name}.xlsx`, download: `${task.name}.xlsx`, "aria-label": `Template for: ${task.question}` }, "Template")));
  byId("tasks", HTMLElement).replaceChildren(...cards);
}

/** @param {HTMLSelectElement} select @param {Model[]} models */
export function fillModels(select, models) {
  const groups = [...Map.groupBy(models, (model) => model.family)].map(([label, family]) =>
    html("optgroup", { label }, ...family.map(({ name }) => html("option", {}, name))));
  select.append(html("option", { value: "" }, "Whichever fits my files"), ...groups);
}

/** Offers the other models that the files fit. @param {Model[]} others @param {(model: Model) => void} chosen */
export function drawSuggestions(others, chosen) {
  const buttons = others.map((model) => button(model.name, () => chosen(model), { title: model.summary }));
  byId("suggestions", HTMLElement).replaceChildren(...(buttons.length > 0 ? [html("span", { class: "quiet" }, "Your files also fit"), ...buttons] : []));
}
