// Finds places in JSON text.

/**
 * Returns the start and end of the value that a JSON pointer leads to. Where the
 * value is missing, it returns those of the nearest one around it.
 * @param {string} text valid JSON @param {string} pointer @param {boolean} itsKey in place of the value @returns {[number, number]}
 */
export function locatePointer(text, pointer, itsKey) {
  const token = /"(?:[^"\\]|\\.)*"|[[\]{}]|[^\s,:[\]{}"]+/g;
  const next = () => token.exec(text);
  /** @param {RegExpExecArray} first */
  const skip = (first) => {
    let depth = 0;
    for (let t = /** @type {RegExpExecArray | null} */ (first); t; t = next()) {
      depth += Number("[{".includes(t[0])) - Number("]}".includes(t[0]));
      if (depth === 0) break;
    }
  };
  /** @type {[number, number] | undefined} */
  let keyAt;
  /** Moves into the list or object that was just opened. @param {string} bracket @param {string} step */
  const enter = (bracket, step) => {
    for (let index = 0, t = next(); t && !"]}".includes(t[0]); index++, t = next()) {
      const key = bracket === "[" ? String(index) : JSON.parse(t[0]);
      const value = bracket === "[" ? t : next();
      keyAt = [t.index, t.index + t[0].length];
      if (!value || key.toLowerCase() === step.toLowerCase()) return value;
      skip(value);
    }
    return null;
  };
  let value = next();
  if (!value) return [0, 0];
  for (const step of pointer.split("/").slice(1)) {
    /** @type {RegExpExecArray | null} */
    const inner = "[{".includes(value[0]) ? enter(value[0], step.replaceAll("~1", "/").replaceAll("~0", "~")) : null;
    if (!inner) break;
    value = inner;
  }
  if (itsKey && keyAt) return keyAt;
  token.lastIndex = value.index + value[0].length;
  skip(value);
  return [value.index, token.lastIndex];
}

/**
 * Returns the start and end of the word at a line and a column, both from 1.
 * @param {string} text @param {number} line @param {number} column @returns {[number, number]}
 */
export function locateLine(text, line, column) {
  let start = 0;
  for (let k = 1; k < line; k++) start = text.indexOf("\n", start) + 1;
  for (let k = 1; k < column && start < text.length; k++) start += (text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1;
  start = Math.max(0, Math.min(start, text.length - 1));
  return [start, start + (/^[^\s,:[\]{}]+/.exec(text.slice(start, start + 80))?.[0].length ?? 1)];
}
