// Places the nodes of a small graph, so that distances on the page follow those in
// the graph (stress majorisation). The same graph always gets the same places.

const rounds = 150;

/** @param {number} count @param {number[][]} links */
function hops(count, links) {
  const d = Array.from({ length: count }, (_, i) => Array.from({ length: count }, (_, j) => (i === j ? 0 : Infinity)));
  for (const [i, j] of links) if (i !== j) d[i][j] = d[j][i] = 1;
  for (let k = 0; k < count; k++) for (const row of d) for (let j = 0; j < count; j++) row[j] = Math.min(row[j], row[k] + d[k][j]);
  const apart = 1 + Math.max(...d.flat().filter(Number.isFinite));
  return d.map((row) => row.map((x) => Math.min(x, apart)));
}

/** @param {number[][]} d @param {number[][]} places which it improves @returns {number} the stress that is left */
function relax(d, places) {
  let stress = 0;
  for (let round = 0; round < rounds; round++) {
    stress = 0;
    places.forEach((p, i) => {
      let [x, y, total] = [0, 0, 0];
      places.forEach((q, j) => {
        if (i === j) return;
        const weight = d[i][j] ** -2;
        const length = Math.hypot(p[0] - q[0], p[1] - q[1]) || 1;
        x += weight * (q[0] + (d[i][j] * (p[0] - q[0])) / length);
        y += weight * (q[1] + (d[i][j] * (p[1] - q[1])) / length);
        total += weight;
        stress += weight * (length - d[i][j]) ** 2;
      });
      if (total > 0) places[i] = [x / total, y / total];
    });
  }
  return stress;
}

/**
 * Returns places in the unit square, with the node first on the left.
 * @param {number} count @param {number[][]} links @param {number} first
 */
export function layOutGraph(count, links, first) {
  const d = hops(count, links);
  const tries = Array.from({ length: count > 30 ? 1 : 6 }, (_, attempt) => {
    const places = d[first].map((distance, i) => [distance, Math.sin((i + 1) * (attempt + 1) * 2.4)]);
    return { places, stress: relax(d, places) };
  });
  const { places } = tries.reduce((best, t) => (t.stress < best.stress - 1e-6 ? t : best));
  const last = d[first].lastIndexOf(Math.max(...d[first]));
  const angle = Math.atan2(places[last][1] - places[first][1], places[last][0] - places[first][0]);
  const turned = places.map(([x, y]) => [x * Math.cos(angle) + y * Math.sin(angle), y * Math.cos(angle) - x * Math.sin(angle)]);
  const fit = [0, 1].map((axis) => {
    const values = turned.map((p) => p[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return values.map((v) => (high - low < 0.3 ? 0.5 : (v - low) / (high - low)));
  });
  return turned.map((_, i) => [fit[0][i], fit[1][i]]);
}
