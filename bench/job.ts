/** One timed formula beside its peer. Each file in jobs/ exports `jobs`, in the order of their rows in the tables. */
import type { RandomStream } from "../src/engine/numeric/random";
import type { Series } from "../src/engine/timeseries/series";

/** A function's name and its arguments, as `evaluate` takes them. The first argument is a range with a header row. */
export type Formula = readonly [name: string, ...args: unknown[]];

export interface Peer {
  /** For the table: "statsmodels", "NumPy". */
  readonly name: string;
  /** A .py or .R file in peers/. It gets the data through `protocol.py` or `protocol.R`, and reports through it. */
  readonly script: string;
  /** How many times faster we mean to be. */
  readonly goal: number;
  /** The formula whose numbers the peer must reproduce, if not the timed one, such as the estimate without its draws. */
  check?(series: readonly Series[]): Formula;
  /** The largest difference between the two answers, as a share of the largest number in them. */
  readonly tolerance: number;
  /** Numbers that the script needs besides the data. `numbers` gives the numeric cells of a formula, row by row. */
  given?(series: readonly Series[], numbers: (formula: Formula) => Promise<number[]>): Promise<number[]>;
}

export interface Job {
  /** Markdown. It names the job in every table. */
  readonly title: string;
  /** The size of the problem, for the first table. */
  readonly size: string;
  readonly rows: number;
  /** Also called with ten times the rows, if the job has a `growth`. Paths are relative to the project's root. */
  data(random: RandomStream, rows: number): readonly Series[];
  formula(series: readonly Series[]): Formula;
  readonly peer?: Peer;
  /** The stated order of its time in the rows. */
  readonly growth?: "n" | "n log n" | "n²";
  /** Most of its time goes to independent draws or chains, so it is also timed on one worker against two. */
  readonly parallel?: boolean;
  /** For a short bootstrap: the same with ten times the draws, which shows what its fixed steps cost. */
  moreDraws?(series: readonly Series[]): Formula;
  /** The WebAssembly kernels to time with and without SIMD: a name for the table, and an export that only it has. */
  readonly kernels?: Readonly<Record<string, string>>;
  /** Where the time goes. Shown if a goal is missed. */
  readonly profile?: string;
}
