/**
 * Linear quantile regression (Koenker and Bassett 1978) by the simplex method: the best fit passes through as many
 * rows as it has coefficients, and each step exchanges one of those rows for a better one.
 */
import { addMultiple, dot, indices, tabulate } from "./arrays";
import { at, dense, inverse } from "./dense";

interface QuantileFit {
  readonly coefficients: Float64Array;
  /** Σ residual·(probability - [residual < 0]) */
  readonly loss: number;
}

/** Stands in the basis for a coefficient that no row has pinned yet. */
const FREE = -1;
const MOST_EXCHANGES = 1000;
/** Tied rows could stall the exchanges, so the response is shaken by this much. */
const JITTER = 1e-10;

/** The first of `rows`, in order of position, at which the weights add up to `target`. Hoare's selection; it reorders `rows`. */
export function weightedSelect(
  rows: Int32Array,
  positions: Float64Array,
  weights: Float64Array,
  target: number,
): number {
  let first = 0;
  let end = rows.length;
  while (end - first > 1) {
    const middle = (first + end) >> 1;
    const pivot = rows[middle];
    rows[middle] = rows[end - 1];
    let split = first;
    let before = 0;
    for (let index = first; index < end - 1; index++) {
      const row = rows[index];
      if (positions[row] >= positions[pivot]) continue;
      rows[index] = rows[split];
      rows[split++] = row;
      before += Math.abs(weights[row]);
    }
    rows[end - 1] = rows[split];
    rows[split] = pivot;
    const through = before + Math.abs(weights[pivot]);
    if (before >= target && split > first) end = split;
    else if (through >= target || split === end - 1) return pivot;
    else [first, target] = [split + 1, target - through];
  }
  return rows[first];
}

/** The columns must be independent, and the response of order one. A `start` near the answer saves steps. */
export function quantileRegression(
  columns: readonly Float64Array[],
  response: Float64Array,
  probability: number,
  start: Float64Array = new Float64Array(columns.length),
): QuantileFit {
  const rows = response.length;
  const size = columns.length;
  const coefficients = start.slice();
  const residuals = tabulate(rows, (row) => response[row] + JITTER * (((row * row * Math.SQRT2) % 1) - 0.5));
  columns.forEach((column, index) => addMultiple(residuals, -coefficients[index], column));
  const basis = indices(size).map(() => FREE);
  const [pulls, changes, crossings] = indices(3).map(() => new Float64Array(rows));
  const candidates = new Int32Array(rows);

  for (let exchange = 0; exchange < MOST_EXCHANGES; exchange++) {
    // Column i of `edges` moves the fit at basis row i by one, and holds it at the others.
    const edges = inverse(dense(size, size, (i, j) => (basis[i] === FREE ? +(i === j) : columns[j][basis[i]])));
    for (let row = 0; row < rows; row++) pulls[row] = probability - +(residuals[row] < 0);
    for (const row of basis) if (row !== FREE) pulls[row] = 0;
    const totals = columns.map((column) => dot(column, pulls));
    const moves = basis.map((row, edge) => {
      const pull = totals.reduce((total, value, index) => total + value * at(edges, index, edge), 0);
      const resistance = row === FREE ? 0 : pull > 0 ? 1 - probability : probability;
      return { edge, sign: pull > 0 ? 1 : -1, gain: Math.abs(pull) - resistance, free: row === FREE };
    });
    const [{ edge, sign, gain, free }] = moves.sort((one, other) => +other.free - +one.free || other.gain - one.gain);
    if (!free && gain < 1e-9) break;

    const direction = tabulate(size, (index) => sign * at(edges, index, edge));
    changes.fill(0);
    columns.forEach((column, index) => addMultiple(changes, direction[index], column));
    for (const row of basis) if (row !== FREE && row !== basis[edge]) changes[row] = 0;
    let count = 0;
    for (let row = 0; row < rows; row++) {
      crossings[row] = residuals[row] / changes[row];
      if (crossings[row] > 0 && Math.abs(changes[row]) > 1e-11) candidates[count++] = row;
    }
    if (count === 0) break;
    const entering = weightedSelect(candidates.subarray(0, count), crossings, changes, gain);
    addMultiple(coefficients, crossings[entering], direction);
    addMultiple(residuals, -crossings[entering], changes);
    residuals[entering] = 0;
    basis[edge] = entering;
  }

  let loss = 0;
  for (let row = 0; row < rows; row++) loss += residuals[row] * (probability - +(residuals[row] < 0));
  return { coefficients, loss };
}
