// Works out which models some files are for, and what each file is in them.

import { fileParts, positionsPart } from "./request.js";

/** @param {Attachment} attachment @param {string} part */
const isNamed = ({ file }, part) => file.name.toLowerCase().split(/[^a-z]+/).includes(part);

/**
 * Gives each file the part that it fits best, and returns how well the model fits.
 * @param {Attachment[]} files @param {Model} model @param {boolean} [whole] whether the problem is there already, as JSON
 */
function match(files, model, whole = false) {
  const offers = files.flatMap((attachment) => [
    ...attachment.inspection.fits.filter((fit) => fit.model === model.name),
    ...fileParts(model).map((part) => ({ part, fields: 0 })).filter(({ part }) => isNamed(attachment, part)),
  ].map(({ part, fields }) => ({ attachment, part, worth: fields + (isNamed(attachment, part) ? 1 : 0) + (part !== "scenarios" ? 0 : whole ? 0.5 : -0.5) })));
  /** @type {Map<Attachment, string>} */
  const parts = new Map(files.filter(({ inspection }) => inspection.positions && !inspection.sheets?.[1]).map((f) => [f, positionsPart]));
  const taken = (/** @type {string} */ part) => [...parts.values()].includes(part);
  const lacking = () => (whole || taken("file") ? [] : model.fields.filter((f) => f.table && f.required && !taken(f.name)));
  let worth = 0;
  for (const offer of offers.toSorted((a, b) => b.worth - a.worth)) {
    if (parts.has(offer.attachment) || taken(offer.part) || (offer.part === "scenarios" && files.length === 1 && !whole)) continue;
    parts.set(offer.attachment, offer.part);
    worth += offer.worth;
  }
  worth -= worth > 0 ? Math.min(lacking().length, worth - 0.1) : 0;
  for (const attachment of files.filter((f) => !parts.has(f))) {
    const spare = attachment.inspection.sheets?.[1] ? "file" : lacking()[0]?.name;
    parts.set(attachment, spare ?? fileParts(model).find((part) => !taken(part)) ?? "file");
  }
  return { parts, worth };
}

/** Returns the models that fit, best first. @param {Attachment[]} files @param {Model[]} models */
export function suggest(files, models) {
  const ranked = models.map((model) => ({ model, worth: match(files, model).worth })).filter(({ worth }) => worth > 0).sort((a, b) => b.worth - a.worth);
  return ranked.filter(({ worth }) => worth >= 0.6 * ranked[0].worth).slice(0, 6);
}

/** Sets each file's part, but for one that the user has chosen and the model has. @param {Input} input @param {Model} model */
export function assign({ files, json }, model) {
  const kept = files.filter((f) => f.chosen && [...fileParts(model), positionsPart].includes(f.part));
  const pinned = kept.map((f) => ({ ...f, inspection: { fits: [{ model: model.name, part: f.part, fields: 100 }] } }));
  const free = files.filter((f) => !kept.includes(f));
  const { parts } = match([...pinned, ...free], model, Boolean(json));
  for (const attachment of free) attachment.part = parts.get(attachment) ?? "file";
}

/**
 * Reports whether a new file goes with an input: as a new version of a file, as positions, or as a table that it lacks.
 * @param {Attachment} attachment @param {Input} input @param {Model} model
 */
export function belongs({ file, inspection: { fits, positions, sheets = [] } }, { files, json }, model) {
  const free = (/** @type {string} */ part) => !files.some((f) => f.part === part);
  if (files.some((f) => f.file.name === file.name && !f.path)) return true;
  if (fits.some((fit) => fit.part === "file") || sheets.length > 1 || (!json && files.length === 0)) return false;
  const lacks = !json && free("file") && model.fields.some((f) => f.table && f.required && free(f.name));
  return lacks || Boolean(positions) || fits.some((fit) => fit.model === model.name && free(fit.part) && fits.every((other) => other.fields <= fit.fields));
}
