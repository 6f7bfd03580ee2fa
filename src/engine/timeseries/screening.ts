/** The look that an econometrician takes at series before choosing a method. */
import { largest } from "../numeric/arrays";
import { tieSizes } from "../numeric/ranks";
import { isConstant } from "../numeric/summary";
import { defineTask } from "../work/task";
import type { Series } from "./series";
import { integratedSeries } from "./unit-root";

export interface Screening {
  readonly constant: boolean;
  /** A unit root cannot be ruled out. */
  readonly drifts: boolean;
  readonly positive: boolean;
  /** Of the rows, the share that hold the commonest value. */
  readonly commonest: number;
}

export const screeningTask = defineTask("screening", (series: readonly Series[], first, end) =>
  series.slice(first, end).map(({ name, values }): Screening => ({
    constant: isConstant(values),
    drifts: !isConstant(values) && integratedSeries([{ name, values }], "constant").length > 0,
    positive: values.every((value) => value > 0),
    commonest: (largest(tieSizes(values)) || 1) / values.length,
  })),
);
