/** From the chances of each series alone to the chance that all lie at or below a node. */
import { familyNamed } from "../../copula/families";
import { pointAt } from "../../copula/log-point";
import { indices, tabulate } from "../../numeric/arrays";
import { bitCount } from "../../numeric/bits";
import { normalQuantile } from "../../numeric/distributions";
import { RandomStream } from "../../numeric/random";
import { ascendingOrder } from "../../numeric/ranks";
import { normalJointExcess } from "./bivariate-normal";

export interface Copula {
  readonly name: string;
  /** A column for each parameter. With three series or more they do not change from row to row. */
  readonly parameters: readonly Float64Array[];
}

/** For each node, a column of chances for each series. Nodes that share a coordinate share its column. */
type Margins = readonly (readonly Float64Array[])[];

const LEAST_CHANCE = 1e-16;
const inside = (chance: number) => Math.min(Math.max(chance, LEAST_CHANCE), 1 - LEAST_CHANCE);

function gaussianTable(margins: Margins, [correlations]: Copula["parameters"]): Float64Array[] {
  const scores = new Map(
    [...new Set(margins.flat())].map((chances) => [chances, chances.map((chance) => normalQuantile(inside(chance)))]),
  );
  const scored = margins.map((pair) => pair.flatMap((chances) => scores.get(chances) ?? []));
  const table = margins.map(() => new Float64Array(correlations.length));
  let excess = normalJointExcess(correlations[0]);
  for (let row = 0; row < correlations.length; row++) {
    if (row > 0 && correlations[row] !== correlations[row - 1]) excess = normalJointExcess(correlations[row]);
    for (let node = 0; node < margins.length; node++) {
      table[node][row] =
        margins[node][0][row] * margins[node][1][row] + excess(scored[node][0][row], scored[node][1][row]);
    }
  }
  return table;
}

function pairTable(margins: Margins, { name, parameters }: Copula): Float64Array[] {
  const family = familyNamed(name);
  const table = margins.map(([first]) => new Float64Array(first.length));
  for (let row = 0; row < table[0].length; row++) {
    const pair = family.pair(
      parameters.map((column) => column[row]),
      0,
    );
    margins.forEach(([first, second], node) => {
      table[node][row] = pair.cdf(pointAt(inside(first[row])), pointAt(inside(second[row])));
    });
  }
  return table;
}

const SAMPLE_SIZE = 4096;
const WORDS = SAMPLE_SIZE / 32;

/**
 * The share of one fixed sample from the copula that lies below each point. Ranks make its margins exact, and the rest
 * of its error (about 0.003) moves Q less than the choice of nodes does.
 */
function sampledTable(margins: Margins, { name, parameters }: Copula): Float64Array[] {
  const count = margins[0].length;
  const sampler = familyNamed(name, count).sampler(
    parameters.map(([value]) => value),
    count,
  );
  const random = new RandomStream(0);
  const sample = indices(SAMPLE_SIZE).map(() => new Float64Array(count));
  for (const point of sample) sampler(random, point);
  // Per series, the k-th block of words marks the k lowest points.
  const lowest = indices(count).map((series) => {
    const marks = new Int32Array((SAMPLE_SIZE + 1) * WORDS);
    ascendingOrder(sample.map((point) => point[series])).forEach((point, rank) => {
      marks.copyWithin((rank + 1) * WORDS, rank * WORDS, (rank + 1) * WORDS);
      marks[(rank + 1) * WORDS + (point >> 5)] |= 1 << (point & 31);
    });
    return marks;
  });
  const below = new Int32Array(WORDS);
  return margins.map((columns) =>
    tabulate(columns[0].length, (row) => {
      below.fill(-1);
      for (let series = 0; series < count; series++) {
        const [marks, start] = [lowest[series], Math.round(columns[series][row] * SAMPLE_SIZE) * WORDS];
        for (let word = 0; word < WORDS; word++) below[word] &= marks[start + word];
      }
      let points = 0;
      for (let word = 0; word < WORDS; word++) points += bitCount(below[word]);
      return points / SAMPLE_SIZE;
    }),
  );
}

export function jointTable(margins: Margins, copula: Copula): Float64Array[] {
  if (margins[0].length > 2) return sampledTable(margins, copula);
  return copula.name === "gaussian" ? gaussianTable(margins, copula.parameters) : pairTable(margins, copula);
}

export function secondsToJoin(entries: number, count: number, name: string): number {
  if (count > 2) return count * 8e-3 + entries * (count + 2) * 2e-7;
  return entries * (name === "gaussian" ? 3e-7 : name === "t" ? 5e-5 : 1e-6);
}
