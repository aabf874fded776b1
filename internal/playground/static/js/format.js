// Writes numbers and names for a reader.

const digits = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });

/** @param {number} x */
export function figure(x) {
  if (x !== 0 && Math.abs(x) < 1e-4) return x.toExponential(2);
  return (Math.abs(x) < 1000 ? digits : whole).format(x + 0);
}

const precise = new Intl.NumberFormat("en", { maximumSignificantDigits: 6, maximumFractionDigits: 2, roundingPriority: "morePrecision" });

/** Writes a number that a decision may rest on, cents included. @param {number} x */
export function amount(x) {
  return x !== 0 && Math.abs(x) < 1e-4 ? x.toExponential(3) : precise.format(x + 0);
}

/** @type {Record<string, number>} */
const unitSeconds = { seconds: 1, minutes: 60, hours: 3600, days: 86_400 };
const tickMinutes = [1, 5, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 10_080];

/** Returns a function that writes a time by a clock with an ISO start, or else nothing. @param {Setting} setting @returns {Writer | undefined} */
export function clockOf({ start = "", unit = "" }) {
  const [, day, hour = "0", minute = "0", second = "0"] = /^(\d{4}-\d\d-\d\d)?[ T]?(?:(\d\d?):(\d\d)(?::(\d\d))?)?$/.exec(start.trim()) ?? ["", "none"];
  const zero = Date.parse(`${day ?? "2000-01-01"}T00:00Z`) + 1000 * (3600 * Number(hour) + 60 * Number(minute) + Number(second));
  if (!start.trim() || !unitSeconds[unit] || Number.isNaN(zero)) return undefined;
  const isoOf = (/** @type {number} */ x) => new Date(zero + 1000 * Math.round(x * unitSeconds[unit])).toJSON() ?? "";
  const write = (/** @type {number} */ x) => {
    const written = isoOf(x);
    const sameDay = written.startsWith(new Date(zero).toJSON().slice(0, 10));
    return sameDay && unit !== "days" ? written.slice(11, 16) : day ? written.slice(5, unit === "days" ? 10 : 16).replace("T", " ") : figure(x);
  };
  const steps = tickMinutes.map((minutes) => (60 * minutes) / unitSeconds[unit]).filter((step) => unit !== "days" || step >= 1);
  const inFull = (/** @type {number} */ x) => (day ? isoOf(x).slice(0, unit === "days" ? 10 : 16).replace("T", " ") : write(x));
  return Object.assign(write, { inFull, steps, midnight: -(zero % 86_400_000) / 1000 / unitSeconds[unit] });
}

/** @param {number} count @param {string} noun */
export function plural(count, noun) {
  return `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {string} name */
export function label(name) {
  return name.replaceAll("_", " ");
}

/** @param {string} sentence */
export function capitalised(sentence) {
  return sentence.charAt(0).toUpperCase() + sentence.slice(1);
}

/** Drops the backquotes of a description. @param {string} text */
export function plain(text) {
  return text.replaceAll("`", "");
}

/** @param {Id} id */
export function shorten(id, most = 16) {
  const letters = [...String(id)];
  return letters.length > most ? letters.slice(0, most - 1).join("") + "…" : String(id);
}

/** Lays JSON out with one item of a list on each line. @param {Json} value */
export function layOut(value) {
  /** @type {(v: Json) => string} */
  const line = (v) => {
    if (Array.isArray(v)) return `[${v.map(line).join(", ")}]`;
    if (v === null || typeof v !== "object") return JSON.stringify(v);
    return `{${Object.entries(v).map(([key, item]) => `${JSON.stringify(key)}: ${line(item)}`).join(", ")}}`;
  };
  const fields = Object.entries(value ?? {}).map(([key, v]) => {
    const long = Array.isArray(v) && typeof v[0] === "object";
    return `  ${JSON.stringify(key)}: ${long ? `[\n    ${v.map(line).join(",\n    ")}\n  ]` : line(v)}`;
  });
  return `{\n${fields.join(",\n")}\n}\n`;
}
