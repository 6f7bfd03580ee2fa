/** A Monte Carlo experiment on the shipped functions. Each file in studies/ exports one `method`. */
import type { RandomStream } from "../src/engine/numeric/random";
import type { SpilledCell } from "../src/functions/cells/cell";

export interface Figure {
  readonly label: string;
  /** "size" is a rate of false alarms at 5%; "coverage" is of a 95% interval; "mean" is any other average. */
  readonly kind: "size" | "power" | "coverage" | "mean";
  /** It describes what a user gets with no options, in an ordinary design. */
  readonly isDefault?: boolean;
  /** As printed in the paper. */
  readonly paper?: number;
}

export interface Formulas {
  /** The rows that a formula spills. A refusal counts the replication as refused. */
  spill(name: string, ...args: unknown[]): Promise<SpilledCell[][]>;
  /** The cells of a spill as numbers, row by row. */
  numbers(name: string, ...args: unknown[]): Promise<number[]>;
}

export interface Study {
  /** The design, in a line. */
  readonly title: string;
  readonly replications: number;
  readonly figures: readonly Figure[];
  /** Why ours differs from the paper's figure, or from the nominal level. */
  readonly comment?: string;
  /** One value per figure; true counts as 1. */
  replicate(random: RandomStream, formulas: Formulas): Promise<readonly (number | boolean)[]>;
}

export interface Method {
  readonly title: string;
  /** The paper whose figures are quoted, as "Author (year)". */
  readonly source?: string;
  readonly studies: readonly Study[];
}
