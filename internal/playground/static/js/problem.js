// Reads a request that the server has accepted, in whichever spelling it came.

const maps = new Set(["supplies", "terms", "needs"]);
const unread = new Set(["meta", "scenarios"]);
const ids = new Set(["from", "to", "source", "target", "node", "id", "name", "worker", "task", "person", "post", "job", "machine"]);

/** @param {Json} value @param {string} key @returns {Json} */
function clean(value, key) {
  if (maps.has(key)) {
    return Object.fromEntries(Object.entries(value ?? {}).map(([name, item]) => [name, clean(item, "")]));
  }
  if (unread.has(key) || ids.has(key)) return value;
  if (typeof value === "string" && /^\s*(true|false)\s*$/i.test(value)) return value.trim().toLowerCase() === "true";
  if (typeof value === "string") return Number.isNaN(Number(value)) ? value.trim().toLowerCase() : Number(value);
  if (Array.isArray(value)) return value.map((item) => clean(item, key));
  if (value === null || typeof value !== "object") return value;
  /** @type {Record<string, Json>} */
  const object = {};
  for (const [name, item] of Object.entries(value)) {
    const field = name.trim().toLowerCase();
    if (item !== null && (item !== "" || ids.has(field))) object[field] = clean(item, field);
  }
  return object;
}

/** @param {string} text */
export function readProblem(text) {
  return /** @type {Problem} */ (clean(JSON.parse(text.replace(/^\uFEFF/, "")), ""));
}
