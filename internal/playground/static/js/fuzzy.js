// Fuzzy numbers, shapes and ramps, as far as drawing them needs.

/** @param {FuzzyInput} input @returns {Fuzzy} */
export function toFuzzy(input) {
  if (typeof input === "number") return { core: [input, input], left: 0, right: 0 };
  if (Array.isArray(input)) {
    const [hi, last] = input.slice(-2);
    return { core: [input[1], hi], left: input[1] - input[0], right: last - hi };
  }
  const { center = 0, spread = 0, core = [center, center], left = spread, right = spread } = input;
  return { core, left, right };
}

/** @param {Fuzzy} a @param {Fuzzy} b @returns {Fuzzy} */
export function add(a, b) {
  return { core: [a.core[0] + b.core[0], a.core[1] + b.core[1]], left: a.left + b.left, right: a.right + b.right };
}

/**
 * Returns how many spreads from the core the cut at a level ends.
 * @param {ShapeInput | undefined} shape @param {"left" | "right"} side @param {number} h @returns {number}
 */
export function reach(shape, side, h) {
  if (typeof shape === "object" && !shape.kind) return reach(shape[side], side, h);
  const { kind = "linear", p = 2 } = typeof shape === "object" ? shape : { kind: shape };
  if (kind === "linear") return 1 - h;
  return (kind === "power" ? 1 - h : kind === "rational" ? 1 / h - 1 : -Math.log(h)) ** (1 / p);
}

/** Returns an at-most ramp as points [x, satisfaction], by rising x. @param {RampInput} ramp @returns {[number, number][]} */
export function rampPoints(ramp) {
  if (typeof ramp === "number") return [[ramp, 1], [ramp, 0]];
  const { full = 0, zero = 0, power = 1, points } = ramp;
  const steps = power === 1 ? 1 : 40;
  return points ?? Array.from({ length: steps + 1 }, (_, k) => [full + ((zero - full) * k) / steps, (1 - k / steps) ** power]);
}

/** Returns the quantile of the standard normal distribution, for p of 0.5 or more. @param {number} p */
export function normalQuantile(p) {
  const step = 1e-4;
  let z = 0;
  for (let mass = 0.5; mass < p && z < 8; z += step) mass += (step * Math.exp(-((z + step / 2) ** 2) / 2)) / Math.sqrt(2 * Math.PI);
  return z;
}
