/** Local linear quantile regression (Yu and Jones 1998), as the published code of the test uses it. */

export interface Points {
  /** Ascending. The kernel weighs by this. */
  readonly location: Float64Array;
  readonly regressor: Float64Array;
  /** No three points may lie on a line, or the search can stall. */
  readonly response: Float64Array;
}

/** In bandwidths. Further out, a weight is below 1e-17 of the point's own. */
const REACH = 9;
const MOST_MOVES = 500;

/** Candidates for a weighted quantile, which selection reorders. */
class Candidates {
  private readonly values: Float64Array;
  private readonly weights: Float64Array;
  private readonly order: Int32Array;
  count = 0;

  constructor(capacity: number) {
    this.values = new Float64Array(capacity);
    this.weights = new Float64Array(capacity);
    this.order = new Int32Array(capacity);
  }

  add(point: number, value: number, weight: number): void {
    this.values[point] = value;
    this.weights[point] = weight;
    this.order[this.count++] = point;
  }

  /** The point at which the weights, summed in the order of the values, reach `target`. It empties the list. */
  select(target: number): number {
    const { values, weights, order } = this;
    let [first, end] = [0, this.count];
    this.count = 0;
    while (end - first > 1) {
      const middle = (first + end) >> 1;
      const pivot = order[middle];
      order[middle] = order[end - 1];
      let split = first;
      let below = 0;
      for (let index = first; index < end - 1; index++) {
        const point = order[index];
        if (values[point] >= values[pivot]) continue;
        below += weights[point];
        order[index] = order[split];
        order[split++] = point;
      }
      if (below >= target && split > first) {
        end = split;
      } else if (below + weights[pivot] >= target || split === end - 1) {
        return pivot;
      } else {
        target -= below + weights[pivot];
        [first, end] = [split, end - 1];
      }
    }
    return order[first];
  }
}

/** The fitted quantile at each of the points `first` to `end - 1`, itself included in its fit. */
export function localQuantiles(points: Points, quantile: number, bandwidth: number, first: number, end: number) {
  const { location, regressor, response } = points;
  const rows = location.length;
  const weights = new Float64Array(rows);
  const candidates = new Candidates(rows);
  let [left, right, held] = [0, 0, first];

  /** Of the lines through one point, the best goes through the point whose slope is a weighted quantile of the slopes. */
  const partnerOf = (pivot: number): number | undefined => {
    let target = 0;
    for (let point = left; point < right; point++) {
      const run = regressor[point] - regressor[pivot];
      if (run === 0) continue;
      const weight = weights[point] * Math.abs(run);
      candidates.add(point, (response[point] - response[pivot]) / run, weight);
      target += weight * (run > 0 ? quantile : 1 - quantile);
    }
    return candidates.count > 0 ? candidates.select(target) : undefined;
  };
  const flatFit = () => {
    let total = 0;
    for (let point = left; point < right; point++) {
      candidates.add(point, response[point], weights[point]);
      total += weights[point];
    }
    return response[candidates.select(quantile * total)];
  };
  const fitAt = (row: number): number => {
    while (location[row] - location[left] > REACH * bandwidth) left++;
    while (right < rows && location[right] - location[row] <= REACH * bandwidth) right++;
    for (let point = left; point < right; point++) {
      weights[point] = Math.exp(-0.5 * ((location[point] - location[row]) / bandwidth) ** 2);
    }
    // The last fit's line is nearly right for its neighbour. Move from point to point until the line stays.
    if (held < left) held = row;
    let partner = partnerOf(held);
    if (partner === undefined) return flatFit();
    for (let move = 0; move < MOST_MOVES; move++) {
      const next: number = partnerOf(partner) ?? held;
      if (next === held) break;
      [held, partner] = [partner, next];
    }
    const slope = (response[partner] - response[held]) / (regressor[partner] - regressor[held]);
    const nearer =
      Math.abs(regressor[row] - regressor[held]) < Math.abs(regressor[row] - regressor[partner]) ? held : partner;
    return response[nearer] + slope * (regressor[row] - regressor[nearer]);
  };

  const fits = new Float64Array(end - first);
  for (let row = first; row < end; row++) {
    fits[row - first] = row > first && location[row] === location[row - 1] ? fits[row - first - 1] : fitAt(row);
  }
  return fits;
}
