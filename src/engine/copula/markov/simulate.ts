/** Exact draws from the chain. Given the last row, the hidden coordinate is a t cut off at 0, and the next row a t given both. */
import { indices } from "../../numeric/arrays";
import { RandomStream } from "../../numeric/random";
import { drawChiSquare, drawStudent } from "../../numeric/random-variates";
import { defineStep, defineTask, type Runner } from "../../work/task";
import { chainedFactor } from "../skew-t/conditional";
import { quickCdf } from "../skew-t/quantile-table";
import { tCdf, tQuantile, varianceGiven } from "../skew-t/symmetric";
import { latentOf, type MarkovModel, rowLaw, widestLaw } from "./model";

/** Fills `next`, on the skew-t's own scale. The two rows may be the same array. */
type Step = (random: RandomStream, before: Float64Array, next: Float64Array) => void;

function drawAbove(random: RandomStream, least: number, df: number): number {
  // Trying again is quicker than a quantile, unless few tries would succeed.
  if (least > 1) return -tQuantile(Math.max(random.uniform() * tCdf(-least, df), 1e-300), df);
  for (;;) {
    const draw = df === Infinity ? random.normal() : drawStudent(random, df);
    if (draw > least) return draw;
  }
}

/** Without `memory` it ignores the row before, and draws from the chain's long-run distribution. */
function stepOf(model: MarkovModel, memory: boolean): Step {
  const { df } = model;
  const size = model.delta.length;
  const law = memory ? widestLaw(model) : rowLaw(model);
  const known = law.delta.length - size;
  const { columns: width, values: lower } = chainedFactor(law, indices(known), indices(size, known));
  const shocks = new Float64Array(width);
  const explained = (row: number, count: number) => {
    let total = 0;
    for (let column = 0; column < count; column++) total += lower[row * width + column] * shocks[column];
    return total;
  };
  return (random, before, next) => {
    let distance = 0;
    for (let row = 0; row < known; row++) {
      shocks[row] = (before[row] - explained(row, row)) / lower[row * (width + 1)];
      distance += shocks[row] ** 2;
    }
    const scale = Math.sqrt(varianceGiven(distance, known, df));
    shocks[known] =
      scale * drawAbove(random, -explained(known, known) / (scale * lower[known * (width + 1)]), df + known);
    const spread =
      df === Infinity ? 1 : Math.sqrt((df + distance + shocks[known] ** 2) / drawChiSquare(random, df + known + 1));
    for (let series = 0, row = known + 1; series < size; series++, row++) {
      shocks[row] = spread * random.normal();
      next[series] = explained(row, row + 1);
    }
  };
}

export interface Chain {
  readonly model: MarkovModel;
  /** The row before the first, between 0 and 1. Without it the first row comes from the long-run distribution. */
  readonly last?: ArrayLike<number>;
  /** Each row follows the one above it; otherwise all are alternatives for the row after `last`. */
  readonly isPath: boolean;
}

/** A column per series, on the skew-t's own scale. Row r is drawn from `streamOf(r)`. */
export function drawLatent(
  { model, last, isPath }: Chain,
  rows: number,
  streamOf: (row: number) => RandomStream,
): Float64Array[] {
  const size = model.delta.length;
  const [onward, afresh] = [stepOf(model, true), stepOf(model, false)];
  const [start, drawn] = [last && latentOf(model, last), new Float64Array(size)];
  const columns = indices(size).map(() => new Float64Array(rows));
  for (let row = 0; row < rows; row++) {
    const before = isPath && row > 0 ? drawn : start;
    (before ? onward : afresh)(streamOf(row), before ?? drawn, drawn);
    for (let series = 0; series < size; series++) columns[series][row] = drawn[series];
  }
  return columns;
}

function uniformsOf(values: Float64Array, { delta, df }: MarkovModel, series: number): Float64Array {
  const cdf = quickCdf({ delta: delta[series], df });
  return values.map((value) => Math.min(Math.max(cdf(value), 2 ** -54), 1 - 2 ** -53));
}

export function drawUniforms(chain: Chain, rows: number, random: RandomStream): Float64Array[] {
  return drawLatent(chain, rows, () => random).map((values, series) => uniformsOf(values, chain.model, series));
}

/** Each row has its own stream, so that an edited parameter mostly moves a scenario rather than replacing it. */
const latentStep = defineStep("markov.draw", ({ chain, rows, seed }: { chain: Chain; rows: number; seed: number }) =>
  drawLatent(chain, rows, (row) => new RandomStream(seed, row)),
);

const uniformTask = defineTask(
  "markov.uniforms",
  (input: { model: MarkovModel; latent: readonly Float64Array[] }, first, end) =>
    indices(end - first, first).map((series) => uniformsOf(input.latent[series], input.model, series)),
);

export function secondsToDraw(series: number, rows: number): number {
  return 3e-4 * series + rows * (8e-7 + 3e-7 * series);
}

export async function simulateChain(chain: Chain, rows: number, seed: number, runner: Runner): Promise<Float64Array[]> {
  const count = chain.model.delta.length;
  const seconds = secondsToDraw(count, rows) / 2;
  const latent = await latentStep(runner, { chain, rows, seed }, seconds);
  return runner.run({ task: uniformTask, input: { model: chain.model, latent }, count, seconds });
}
