import { InputError } from "../errors";
import { indices } from "../numeric/arrays";
import { isConstant } from "../numeric/summary";
import { listOf } from "../words";

/** Finite values, oldest first, with the name to use in messages. */
export interface Series {
  readonly name: string;
  readonly values: Float64Array;
}

export interface CausalData {
  readonly causes: readonly Series[];
  readonly effects: readonly Series[];
  readonly controls: readonly Series[];
}

/** All the series as one system, with the positions of each role in it. */
export interface CausalSystem {
  readonly series: readonly Series[];
  readonly causes: readonly number[];
  readonly effects: readonly number[];
  readonly rows: number;
}

export function namesOf(series: readonly Series[]): string {
  return listOf(series.map(({ name }) => name));
}

export function reversed({ causes, effects, controls }: CausalData): CausalData {
  return { causes: effects, effects: causes, controls };
}

export function requireVariation(series: readonly Series[]): void {
  for (const { name, values } of series) {
    if (values.length > 1 && isConstant(values)) {
      throw new InputError(`${name} is constant, so it carries no information. Leave it out or check the range.`);
    }
  }
}

export function requireSameLength(series: readonly Series[]): void {
  const odd = series.find(({ values }) => values.length !== series[0].values.length);
  if (odd) {
    throw new InputError(
      `${series[0].name} has ${series[0].values.length} rows but ${odd.name} has ${odd.values.length}. Use the same rows for both.`,
    );
  }
}

export function causalSystem({ causes, effects, controls }: CausalData): CausalSystem {
  const series = [...causes, ...effects, ...controls];
  requireSameLength(series);
  requireVariation(series);
  series.forEach(({ name, values }, position) => {
    const twin = series.slice(0, position).find((other) => other.values.every((value, row) => value === values[row]));
    if (twin && values.length > 1) {
      throw new InputError(
        `${twin.name} and ${name} are the same series (identical, so collinear). Use each column once: as a cause, an effect or a control.`,
      );
    }
  });
  return {
    series,
    causes: indices(causes.length),
    effects: indices(effects.length, causes.length),
    rows: series[0].values.length,
  };
}
