// Proposes a goal from the data, for the models that cannot do without one.

import { rampEnds } from "../fuzzy.js";

/** A random cost is taken to stay within this many deviations of its mean. */
const deviations = 4;

/** @param {number[]} values */
const sum = (values) => values.reduce((a, b) => a + b, 0);
/** @param {number[]} values */
const greatest = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);
/** @param {Arc} edge */
const best = ({ mean = 0, spread = 0 }) => mean - spread;
/** @param {Arc} edge */
const worst = ({ mean = 0, spread = 0, stddev = 0 }) => mean + spread + deviations * stddev;

/** Returns the new edges of the tree of least mean cost, by Kruskal's method. @param {Arc[]} edges */
function cheapestTree(edges) {
  /** @type {Map<string, string>} */
  const parents = new Map();
  /** @param {Id} node */
  const rootOf = (node) => {
    let at = String(node);
    for (let parent = parents.get(at); parent !== undefined; parent = parents.get(at)) {
      const above = parents.get(parent) ?? parent;
      parents.set(at, above);
      at = above;
    }
    return at;
  };
  const sorted = edges.toSorted((a, b) => Number(Boolean(b.built)) - Number(Boolean(a.built)) || (a.mean ?? 0) - (b.mean ?? 0));
  return sorted.filter(({ from, to, built }) => {
    const [a, b] = [rootOf(from), rootOf(to)];
    if (a !== b) parents.set(a, b);
    return a !== b && !built;
  });
}

/** Returns the most that the arcs at the source, or those at the target, can be stretched to. @param {Problem} problem */
function stretchedCapacity({ arcs = [], source, target }) {
  const capacities = arcs.map((arc) => ({ ...arc, most: rampEnds(arc.capacity ?? 0).zero }));
  const leaving = capacities.filter(({ from }) => String(from) === String(source));
  const arriving = capacities.filter(({ to }) => String(to) === String(target));
  const limited = capacities.filter(({ most }) => most < 1e20);
  return Math.min(...[leaving, arriving, limited].map((some) => sum(some.map(({ most }) => most))));
}

/** @type {Record<string, (problem: Problem) => { full: number, zero: number }>} */
const proposers = {
  "random-spanning-tree": ({ edges = [] }) => {
    const tree = cheapestTree(edges);
    return { full: sum(tree.map(best)), zero: sum(tree.map(worst)) };
  },
  "bottleneck-tree": ({ edges = [] }) => {
    const tree = cheapestTree(edges);
    return { full: greatest(tree.map(best)), zero: greatest(tree.map(worst)) };
  },
  "flexible-flow": (problem) => ({ full: stretchedCapacity(problem), zero: 0 }),
};

/** Returns the parts that a problem lacks for a first answer. @param {Model} model @param {Problem} problem @returns {Record<string, string>} */
export function proposeGoal({ name, fields }, problem) {
  const ends = problem.goal === undefined && !problem.scenarios ? proposers[name]?.(problem) : undefined;
  const needsConfidence = problem.confidence === undefined && fields.some((field) => field.name === "confidence" && field.required);
  const parts = needsConfidence && !problem.scenarios ? { confidence: "0.9" } : undefined;
  if (!ends || !Number.isFinite(ends.full) || (name === "flexible-flow" && ends.full === 0)) return { ...parts };
  // An exponent keeps a figure such as 1.234 from being read as a thousand, beside a table with decimal commas.
  const write = (/** @type {number} */ x) => String(Number(x.toPrecision(12))).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, "$&e0");
  return { ...parts, "goal.full": write(ends.full), "goal.zero": write(ends.zero) };
}
