// Places the nodes of a large graph by its distances to a few of them (Brandes and Pich's pivot MDS).

const pivots = 40;
const rounds = 100;

/** Returns each node's distances in hops to pivots that lie far apart. @param {number} count @param {number[][]} links */
function pivotDistances(count, links) {
  /** @type {number[][]} */
  const neighbours = Array.from({ length: count }, () => []);
  for (const [i, j] of links) {
    neighbours[i].push(j);
    neighbours[j].push(i);
  }
  const nearest = new Float64Array(count).fill(Infinity);
  let pivot = neighbours.reduce((best, list, v) => (list.length > neighbours[best].length ? v : best), 0);
  return Array.from({ length: Math.min(pivots, count) }, () => {
    const distance = new Float64Array(count).fill(-1);
    const queue = [pivot];
    distance[pivot] = 0;
    for (const v of queue) {
      for (const w of neighbours[v]) if (distance[w] < 0) distance[queue[queue.push(w) - 1]] = distance[v] + 1;
    }
    const beyond = distance[queue[queue.length - 1]] + 2; // for the nodes of other components
    for (const v of queue) nearest[v] = Math.min(nearest[v], distance[v]);
    pivot = queue.reduce((best, v) => (nearest[v] > nearest[best] ? v : best));
    return distance.map((d) => (d < 0 ? beyond : d));
  });
}

const dot = (/** @type {Float64Array} */ a, /** @type {Float64Array} */ b) => a.reduce((sum, x, k) => sum + x * b[k], 0);

/** Returns a place for each node, about one unit from its neighbours. @param {number} count @param {number[][]} links */
export function embed(count, links) {
  const columns = pivotDistances(count, links).map((d) => d.map((x) => x * x));
  for (const column of columns) {
    const mean = column.reduce((a, b) => a + b) / count;
    for (let v = 0; v < count; v++) column[v] -= mean;
  }
  for (let v = 0; v < count; v++) {
    const mean = columns.reduce((sum, column) => sum + column[v], 0) / columns.length;
    for (const column of columns) column[v] -= mean;
  }
  const gram = columns.map((a) => Float64Array.from(columns, (b) => dot(a, b)));
  /** @type {Float64Array[]} */
  const axes = [];
  const [xs, ys] = [1, 2].map((seed) => {
    let axis = Float64Array.from(columns, (_, k) => Math.sin(seed * (k + 1)));
    let size = 1;
    for (let round = 0; round < rounds; round++) {
      const next = Float64Array.from(gram, (row) => dot(row, axis));
      const along = axes[0] ? dot(next, axes[0]) : 0;
      const rest = next.map((x, k) => x - along * (axes[0]?.[k] ?? 0));
      size = Math.sqrt(dot(rest, rest)) || 1;
      axis = rest.map((x) => x / size);
    }
    axes.push(axis);
    return Array.from({ length: count }, (_, v) => columns.reduce((sum, column, k) => sum + column[v] * axis[k], 0) / size ** 0.25);
  });
  const step = links.reduce((sum, [i, j]) => sum + Math.hypot(xs[i] - xs[j], ys[i] - ys[j]), 0) / links.length || 1;
  // Nodes with the same distances, such as the leaves of a star, would hide each other.
  return xs.map((x, v) => [x / step + 0.3 * Math.sin(2.4 * v) * ((v % 7) / 7), ys[v] / step + 0.3 * Math.cos(2.4 * v) * ((v % 7) / 7)]);
}
