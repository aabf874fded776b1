// Fuzzy numbers, shapes and ramps, as far as drawing them needs.

/** @param {FuzzyInput} input @returns {Fuzzy} */
export function toFuzzy(input) {
  if (typeof input === "number") return { core: [input, input], left: 0, right: 0 };
  if (Array.isArray(input)) {
    const [hi, last] = input.slice(-2);
    return { core: [input[1], hi], left: input[1] - input[0], right: last - hi };
  }
  if (input.likely !== undefined) {
    const { likely: usual, best = usual, worst = usual } = input;
    return toFuzzy([Math.min(best, worst, usual), usual, Math.max(best, worst, usual)]);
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

/** @param {Fuzzy} n @returns {Fuzzy} */
export const mirrored = ({ core, left, right }) => ({ core: [-core[1], -core[0]], left: right, right: left });

/** @param {FuzzyInput | undefined} input */
export function likely(input) {
  const { core } = toFuzzy(input ?? 0);
  return (core[0] + core[1]) / 2;
}

/** Returns the lowest, the likely and the highest value. @param {FuzzyInput | undefined} input */
export function corners(input) {
  const { core, left, right } = toFuzzy(input ?? 0);
  return { low: core[0] - left, core: (core[0] + core[1]) / 2, high: core[1] + right };
}

/** Returns where a ramp that faces either way is fully met, and where not at all. @param {RampInput} ramp */
export function rampEnds(ramp) {
  if (typeof ramp === "number") return { full: ramp, zero: ramp };
  const { full = 0, zero = 0, points } = ramp;
  if (!points) return { full, zero };
  const falling = points[0][1] === 1 ? points : points.toReversed();
  return { full: falling.findLast(([, h]) => h === 1)?.[0] ?? 0, zero: falling.find(([, h]) => h === 0)?.[0] ?? 0 };
}

/** Returns the likely value of a time that is given by its four corners. @param {number[]} corners */
export const middle = ([, low, high]) => (low + high) / 2;
