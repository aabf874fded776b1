// Works out which model some files are for, and what each table is in it. A choice of the user's always comes first.

/** The use of a table that only places the nodes of a drawing. It is not sent. */
export const positionsPart = "nodes";
/** The use of a file that holds a whole problem. */
export const wholePart = "file";
/** The use of a table that the user wants left out. */
export const unusedPart = "-";

/** How strong each kind of evidence is. A table that fits is also worth a point for each column that is read. */
const worth = { chosen: 1000, requiredList: 100, named: 1.5, matrix: 0.9, partly: 0.01, only: 0.001 };

/** @typedef {{ table: Attachment, part: string, worth: number, columns: number, isSure: boolean }} Offer */

/** @param {Attachment} table @param {string[]} names */
function isNamed({ file, outline, sheets }, names) {
  const name = sheets > 1 ? (outline?.sheet ?? "") : file.name;
  return name.toLowerCase().split(/[^a-z]+/).some((word) => names.includes(word));
}

/** Reports whether a matrix's top has the names that another table starts with. @param {Attachment} table @param {Attachment[]} files */
function headsOthers(table, files) {
  const names = new Set(files.filter((other) => other !== table).flatMap((other) => other.outline?.rows.map((row) => row.cells[0]) ?? []));
  return Boolean(table.outline?.header.slice(1).some((name) => names.has(name)));
}

/** @param {Attachment} table @param {TablePart} target @param {Input} input @param {Model} model @returns {Offer[]} */
function offersFor(table, { part, required, matrix, names }, { files }, model) {
  const use = table.outline?.uses.find((own) => own.model === model.name && own.part === part);
  const named = isNamed(table, names) ? worth.named : 0;
  const need = required ? worth.requiredList : 0;
  const offer = { table, part, columns: 0, isSure: false };
  if (use?.complete) return [{ ...offer, worth: need + use.columns + named, columns: use.columns, isSure: true }];
  if (matrix && table.outline?.matrix && (named || files.length === 1 || headsOthers(table, files))) {
    return [{ ...offer, worth: worth.matrix + named, isSure: files.length > 1 }];
  }
  if (named && part !== "plan") return [{ ...offer, worth: named }];
  return use && required ? [{ ...offer, worth: worth.partly * use.columns }] : [];
}

/** @param {Attachment} table @param {Input} input @param {Model} model @returns {Offer[]} */
function offersOf(table, input, model) {
  const { use, outline, positions, fits } = table;
  const sure = { table, worth: worth.chosen, columns: 0, isSure: true };
  if (!outline) {
    const fit = fits.find((own) => own.model === model.name);
    return [{ ...sure, part: wholePart, columns: fit?.fields ?? 0, isSure: Boolean(fit) }];
  }
  const parts = [unusedPart, positionsPart, ...model.form.tables.map((target) => target.part)];
  if (use && parts.includes(use.part)) {
    const columns = outline.uses.find((own) => own.model === model.name && own.part === use.part)?.columns ?? 0;
    return [{ ...sure, part: use.part, worth: worth.chosen + use.rank, columns }];
  }
  if (positions) return [{ ...sure, part: positionsPart }];
  const isAlone = input.files.length === 1 && !input.json;
  return model.form.tables
    .filter(({ required }) => required || !isAlone)
    .flatMap((target) => offersFor(table, target, input, model));
}

/** Gives each table the part that it fits best. @param {Input} input @param {Model} model @returns {Arrangement} */
export function arrange(input, model) {
  const fieldOf = (/** @type {string} */ part) => model.form.tables.find((target) => target.part === part)?.field ?? part;
  /** @type {Offer[]} */
  const placed = [];
  const isFree = (/** @type {Attachment} */ table) => !placed.some((own) => own.table === table);
  const isFilled = (/** @type {string} */ part) => part !== unusedPart && placed.some((own) => fieldOf(own.part) === fieldOf(part));
  const offers = input.files.flatMap((table) => offersOf(table, input, model));
  for (const offer of offers.toSorted((a, b) => b.worth - a.worth)) {
    if (isFree(offer.table) && !isFilled(offer.part)) placed.push(offer);
  }
  const isWhole = input.json !== "" || isFilled(wholePart);
  const lacking = () => model.form.tables.filter(({ part, field, required }) => required && part === field && !isWhole && !isFilled(part));
  const spare = input.files.filter(isFree);
  if (spare.length === 1 && lacking().length === 1) {
    placed.push({ table: spare[0], part: lacking()[0].part, worth: worth.only, columns: 0, isSure: false });
  }
  return { model, placed, lacking: lacking() };
}

/** Returns how many columns a model reads, or 0 if it lacks a table or a column. @param {Input} input @param {Arrangement} arrangement */
function score(input, { model, placed, lacking }) {
  const isNeeded = (/** @type {Placed} */ { part }) => part === wholePart || model.form.tables.some((target) => target.part === part && target.required);
  if (input.json) return input.jsonFits?.find((fit) => fit.model === model.name)?.fields ?? 0;
  if (lacking.length > 0 || placed.some((own) => isNeeded(own) && !own.isSure)) return 0;
  return placed.reduce((sum, own) => sum + own.columns, 0);
}

/** Returns the models that the files fit, those that read the most columns first. @param {Input} input @param {Model[]} models */
export function fittingModels(input, models) {
  const most = 5;
  const ranked = models
    .map((model) => ({ model, score: score(input, arrange(input, model)) }))
    .filter((entry) => entry.score > 0)
    .sort((a, b) => b.score - a.score);
  return ranked.filter((entry) => entry.score >= 0.6 * ranked[0].score).slice(0, most).map((entry) => entry.model);
}

/** Returns the input under the chosen model, or else under the one that fits best, if any does. @param {Input} input @param {Model[]} models */
export function arrangementOf(input, models) {
  const model = models.find(({ name }) => name === input.model) ?? fittingModels(input, models)[0];
  return model ? arrange(input, model) : undefined;
}
