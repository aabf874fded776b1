// A linear program's plan, and the rows that bind it.

import { card, note } from "../dom.js";
import { drawRanges } from "../figures/ranges.js";
import { table } from "../figures/table.js";
import { likely, mirrored, normalQuantile, rampEnds, reach, toFuzzy } from "../fuzzy.js";

/**
 * Returns what each row uses and what it may, at the solution's level and by the model's measure.
 * @param {Problem} problem @param {Solution} solution
 */
function rowsOf({ constraints = [], measure = "necessity", confidence = 0.5, shape }, { measures, values = {}, constraints: priced }) {
  const cautious = "satisfaction" in measures && measure === "necessity";
  const h = measures.possibility ?? measures.satisfaction;
  const quantile = normalQuantile(confidence);
  /** The end of a number, or of its mirror image, that has to stay low. @param {FuzzyInput} input @param {number} sign */
  const cutEnd = (input, sign) => {
    const { core, left, right } = sign > 0 ? toFuzzy(input) : mirrored(toFuzzy(input));
    const side = cautious === sign > 0 ? "right" : "left";
    return cautious ? core[1] + (right && right * reach(shape, side, 1 - h)) : core[0] - (left && left * reach(shape, side, h));
  };
  return constraints.map(({ name, terms, relation, rhs, tolerance = 0, stddev = 0 }, k) => {
    const { full, zero } = rampEnds(tolerance);
    const allowance = zero - (zero - full) * h ** (1 / ((typeof tolerance === "object" && tolerance.power) || 1)) - quantile * stddev;
    const sides = (relation === "=" ? [1, -1] : [relation === "<=" ? 1 : -1]).map((sign) => {
      const parts = Object.entries(terms).map(([variable, a]) => cutEnd(a, sign) * values[variable]);
      const [used, limit] = [parts.reduce((a, b) => a + b, 0), allowance - cutEnd(rhs, -sign)];
      return { used: sign * used, limit: sign * limit, slack: limit - used, size: parts.reduce((sum, x) => sum + Math.abs(x), Math.abs(limit)) };
    });
    const { used, limit, slack, size } = sides.reduce((a, b) => (b.slack < a.slack ? b : a));
    return { name: String(name ?? k), relation, used, limit, slack, binds: slack <= 1e-6 * size, price: priced?.[k].dual };
  });
}

/** @type {View} */
export function plan({ problem, before }, solution, width) {
  const { values = {}, reduced_costs: reduced } = solution;
  const variables = (problem.variables ?? []).map(({ name, cost }) => ({ name: String(name), core: values[name], worth: likely(cost) * values[name] }))
    .sort((a, b) => Number(b.core !== 0) - Number(a.core !== 0) || Math.abs(b.worth) - Math.abs(a.worth));
  const rows = rowsOf(problem, solution).sort((a, b) => Number(a.relation === "=") - Number(b.relation === "=") || Math.abs(b.price ?? 0) - Math.abs(a.price ?? 0));
  const change = (/** @type {string} */ name) => (before ? [values[name] - (before.solution.values?.[name] ?? 0) || ""] : []);
  return [
    card("The plan, zeros last", ...drawRanges(variables.filter((v) => v.core !== 0), { quantity: "value", item: "variable", core: "a value that is not 0", fromZero: true }, width),
      table(["variable", "value", "likely part of the objective", ...(before ? [`change since #${before.number}`] : []), ...(reduced ? ["reduced cost"] : [])],
        variables.map(({ name, core, worth }) => ({ cells: [name, core, worth, ...change(name), ...(reduced ? [reduced[name]] : [])] })), { isMain: true }).element),
    card("The rows, binding ones first", table(["row", "uses", "relation", "limit at this level", "to spare", ...(reduced ? ["shadow price"] : [])], rows.map((r) => ({
      cells: [r.name, r.used, r.relation, Math.abs(r.limit) < 1e19 ? r.limit : "", r.binds ? 0 : r.slack < 1e19 ? r.slack : "", ...(reduced ? [r.price ?? 0] : [])], flagged: r.binds,
    }))).element, note(problem.interaction === "ellipsoid" ? "Each limit is how far the row could go alone. In an ellipsoid, the rows share that room." : "")),
  ];
}
