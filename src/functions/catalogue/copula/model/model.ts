/** What COPULA.SIMULATE and COPULA.EVAL ask of a model table, whichever function wrote it. */
import type { Evaluation } from "../../../../engine/copula/evaluate";
import type { Runner } from "../../../../engine/work/task";
import type { Fact } from "../../../report/report";
import type { ModelTable } from "./table";

/** Saved workbooks hold these tables, so every version up to this one must stay readable. */
export const MODEL_VERSION = 1;
export const MODEL_TITLE = "Lagwise copula";

/** `simulate` and `evaluate` each announce their own plan. */
export interface Dependence {
  /** Completes "the ...": "t copula". */
  readonly description: string;
  /** Its parameters, and what follows from them, for the report. */
  readonly facts: readonly Fact[];
  /** What each column of the points of COPULA.EVAL stands for. */
  readonly coordinates: readonly string[];
  /** For a model with memory: the columns of points that also give the row before. */
  readonly withRowBefore?: readonly string[];
  /** How rows are drawn, as a sentence for the paragraph of method. */
  readonly drawing: string;
  /** A column per series, strictly between 0 and 1. */
  simulate(rows: number, seed: number, runner: Runner): Promise<Float64Array[]>;
  /** A value per row of the points. */
  evaluate(evaluation: Evaluation, runner: Runner): Promise<number[]>;
}

/**
 * A kind of model takes from the table its family and its parameters, and refuses impossible ones by their cell. The
 * version, the series and the margins are read for it, and any row that nobody takes is refused.
 */
export type ModelKind = (table: ModelTable, seriesNames: readonly string[]) => Dependence;
