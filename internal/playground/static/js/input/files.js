// The files of a request: how they arrive, and what each is used as.

import { byId, html, menu, note } from "../dom.js";
import { figure, label, plural } from "../format.js";
import { drawPreview } from "./columns.js";
import { fileParts, positionsPart } from "./request.js";

/** @type {Record<string, string>} */
const uses = { file: "the whole problem", [positionsPart]: "positions of nodes", matrix: "a matrix of values" };

/** Calls back with the files that are chosen or dropped. @param {(files: File[]) => void} open */
export function onFiles(open) {
  const [chooser, zone] = [byId("file", HTMLInputElement), byId("drop", HTMLElement)];
  byId("open", HTMLButtonElement).onclick = () => chooser.click();
  chooser.onchange = () => {
    open([...(chooser.files ?? [])]);
    chooser.value = "";
  };
  document.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    zone.classList.add("dropping");
  };
  document.ondragleave = () => zone.classList.remove("dropping");
  document.ondrop = (event) => {
    zone.classList.remove("dropping");
    if (!event.dataTransfer?.files[0]) return;
    event.preventDefault();
    open([...event.dataTransfer.files]);
  };
}

/** @param {Input} input @param {Model} model @param {Preview[]} tables @param {() => void} changed */
export function drawFiles(input, model, tables, changed) {
  /** @param {Preview} table @param {string[]} sheets */
  const sheetMenu = ({ list, sheet = "" }, sheets) => html("label", {}, `Sheet for ${label(list)}`, menu(sheets.map((name) => [name, name]), sheet, (name) => {
    input.parts[`${list}.sheet`] = name;
    changed();
  }));
  const cards = input.files.map((attachment, k) => {
    const { file, path, part, inspection: { sheets = [], positions } } = attachment;
    const use = menu([...fileParts(model), positionsPart].map((name) => [name, uses[name] ?? name]), part, (name) => {
      Object.assign(attachment, { part: name, chosen: true });
      changed();
    });
    use.id = `use-${k}`;
    const remove = html("button", { type: "button", "aria-label": `Remove ${file.name}` }, "Remove");
    remove.onclick = () => {
      input.files.splice(k, 1);
      changed();
    };
    const name = path ? html("a", { href: `static/${path}`, download: file.name }, file.name) : file.name;
    const previews = tables.filter((table) => table.part === part).flatMap((table) => [...(sheets.length > 1 ? [sheetMenu(table, sheets)] : []), drawPreview(table, input, model, changed)]);
    if (positions) previews.push(note(`Positions of ${plural(positions.length, "node")}, for the drawing`));
    else if (part === positionsPart) previews.push(note("Positions need the columns id, x and y."));
    else if (previews.length === 0) previews.push(note(`${figure(Math.ceil(file.size / 1000))} kB. The JSON tab shows how it is read.`));
    return html("div", { class: "attachment", "data-part": part }, html("div", { class: "row" }, html("strong", { class: "grow" }, name), html("label", {}, "as", use), remove), ...previews);
  });
  const container = byId("files", HTMLElement);
  const [focused, scrolled] = [document.activeElement?.id, [...container.querySelectorAll(".scroll")].map((e) => e.scrollLeft)];
  container.replaceChildren(...(input.json ? [note("The request is the one in the JSON tab. An option that you set here overrides it.")] : []), ...cards);
  for (const [k, scroller] of container.querySelectorAll(".scroll").entries()) scroller.scrollLeft = scrolled[k] ?? 0;
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}
