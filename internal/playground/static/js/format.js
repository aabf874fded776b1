// Writes numbers and names for a reader.

const digits = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });

/** @param {number} x */
export function figure(x) {
  if (x !== 0 && Math.abs(x) < 1e-4) return x.toExponential(2);
  return (Math.abs(x) < 1000 ? digits : whole).format(x + 0);
}

/** @param {number} count @param {string} noun */
export function plural(count, noun) {
  return `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {string} name */
export function label(name) {
  return name.replaceAll("_", " ");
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
