/** Where the outcomes fall in their forecast distributions. Q barely sees a wrong shape that never changes; this does. */
import { chiSquareUpperTail } from "../../numeric/distributions";
import { standardDeviation, sum } from "../../numeric/summary";
import { significant } from "../../words";
import { chancesOfOutcomes, type Forecasted, indicatorsAt, type Node } from "./forecasts";

const BINS = 10;

export interface Calibration {
  /** u_t; for an outcome that covers a stretch of chances, its middle. */
  readonly chances: Float64Array;
  /** Of the rows, in each tenth of the forecast distribution. */
  readonly shares: readonly number[];
  /** Pearson's test of equal shares. Fitted parameters and discrete outcomes make it cautious. */
  readonly pValue: number;
}

/** A count is spread evenly over the chances that it covers. Czado, Gneiting and Held (2009). */
export function calibrationOf(forecasted: Forecasted, series: number): Calibration {
  const { lower, upper } = chancesOfOutcomes(forecasted, series);
  const rows = upper.length;
  const counts = new Array<number>(BINS).fill(0);
  for (let row = 0; row < rows; row++) {
    const [from, to] = [lower[row] * BINS, upper[row] * BINS];
    const first = Math.min(Math.floor(from), BINS - 1);
    if (to <= first + 1) counts[first]++;
    else
      for (let bin = first; bin < to; bin++) counts[bin] += (Math.min(to, bin + 1) - Math.max(from, bin)) / (to - from);
  }
  const pearson = sum(counts.map((count) => (count - rows / BINS) ** 2)) / (rows / BINS);
  return {
    chances: upper.map((chance, row) => (chance + lower[row]) / 2),
    shares: counts.map((count) => count / rows),
    pValue: chiSquareUpperTail(pearson, BINS - 1),
  };
}

/** The usual slips in handing forecasts over: a variance given for a standard deviation, or percent for decimals. */
export function scaleWarnings({ data, forecasts }: Forecasted, names: readonly string[]): string[] {
  if (forecasts.kind !== "margins") return [];
  return forecasts.margins.flatMap(({ family, location, scale }, series) => {
    if (family === "uniform") return [];
    const standardised = data[series].map((value, row) =>
      family === "poisson" ? (value - scale[row]) / Math.sqrt(scale[row]) : (value - location[row]) / scale[row],
    );
    const variance = standardDeviation(standardised) ** 2;
    if (variance >= 0.5 && variance <= 2) return [];
    return `The standardised residuals of ${names[series]} have a variance of ${significant(variance, 2)}, not near 1. Check that the forecasts are in the units of the data, and that no variance stands for a standard deviation.`;
  });
}

const FEWEST_NODES_INSIDE = 3;

export function nodeWarnings({ data }: Forecasted, nodes: readonly Node[]): string[] {
  const inside = indicatorsAt(data, nodes).filter((column) => column.includes(0) && column.includes(1)).length;
  // Data with two or three states have no more cuts to offer.
  const cuts = Math.max(...data.map((values) => new Set(values).size - 1));
  if (inside >= Math.min(FEWEST_NODES_INSIDE, cuts)) return [];
  return [
    `The data reach across only ${inside} of the nodes or thresholds, so the test sees little of them. Use nodes=standard, or a table with more thresholds.`,
  ];
}
