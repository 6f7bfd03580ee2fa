import { sum } from "../../numeric/summary";
import { meanAbsolute } from "./laws/error-law";
import { type GarchModel, lawOf, persistenceOf } from "./model";
import type { GarchState } from "./path";

function weighted(weights: readonly number[], latest: readonly number[]): number {
  let total = 0;
  for (let lag = 0; lag < weights.length; lag++) total += weights[lag] * latest[lag];
  return total;
}

function push(latest: number[], value: number): void {
  for (let lag = latest.length - 1; lag > 0; lag--) latest[lag] = latest[lag - 1];
  if (latest.length > 0) latest[0] = value;
}

/** The long-run averages. A model that has none starts where one with a persistence of 0.99 would settle. */
export function restingState(model: GarchModel): GarchState {
  const { spec, parameters } = model;
  const persistence = persistenceOf(model);
  const level = parameters.omega / (persistence < 1 ? 1 - persistence : 0.01);
  const news = spec.kind === "egarch" ? 0 : level;
  const repeated = (value: number, count: number) => new Array<number>(count).fill(value);
  return {
    values: repeated(sum(parameters.ar) < 1 ? parameters.constant / (1 - sum(parameters.ar)) : 0, spec.ar),
    shocks: repeated(0, spec.ma),
    news: repeated(news, spec.arch),
    badNews: repeated(news / 2, spec.arch),
    levels: repeated(level, spec.garch),
  };
}

/** Moves a model on one period at a time. Regressors are left out: their part of the mean is the caller's to add. */
export class GarchStepper {
  /** The coming period's value is location + scale·z. */
  location = 0;
  scale = 0;
  /** The coming period's h, or ln h for EGARCH. */
  level = 0;
  private readonly latest: Record<keyof GarchState, number[]>;
  private readonly newsWeights: readonly number[];
  private readonly badNewsWeights: readonly number[];
  private readonly usualSize: number;

  constructor(
    private readonly model: GarchModel,
    state: GarchState,
  ) {
    const { alpha, gamma, psi } = model.parameters;
    const logarithmic = model.spec.kind === "egarch";
    this.newsWeights = logarithmic ? [1, ...psi] : alpha;
    this.badNewsWeights = logarithmic ? [] : gamma;
    this.usualSize = logarithmic ? meanAbsolute(lawOf(model)) : 0;
    const { values, shocks, news, badNews, levels } = state;
    this.latest = {
      values: [...values],
      shocks: [...shocks],
      news: [...news],
      badNews: [...badNews],
      levels: [...levels],
    };
    this.lookAhead();
  }

  /** Takes in the value that the coming period turned out to have. */
  observe(value: number, location = this.location): void {
    const shock = value - location;
    const news = this.newsOf(shock);
    this.advance(value, shock, news, shock < 0 ? news : 0);
  }

  /** Takes in a period term by term, so that a forecast can give the expected value of each. */
  advance(value: number, shock: number, news: number, badNews: number): void {
    const { latest } = this;
    push(latest.values, value);
    push(latest.shocks, shock);
    push(latest.news, news);
    push(latest.badNews, badNews);
    push(latest.levels, this.level);
    this.lookAhead();
  }

  private newsOf(shock: number): number {
    const { spec, parameters } = this.model;
    if (spec.kind !== "egarch") return spec.kind === "acd" ? shock : shock * shock;
    const standardised = shock / this.scale;
    return parameters.alpha[0] * (Math.abs(standardised) - this.usualSize) + parameters.gamma[0] * standardised;
  }

  private lookAhead(): void {
    const { constant, ar, ma, omega, beta } = this.model.parameters;
    const { kind } = this.model.spec;
    const { values, shocks, news, badNews, levels } = this.latest;
    this.location = constant + weighted(ar, values) + weighted(ma, shocks);
    this.level =
      omega + weighted(this.newsWeights, news) + weighted(this.badNewsWeights, badNews) + weighted(beta, levels);
    if (kind === "egarch") this.scale = Math.exp(this.level / 2);
    else this.scale = kind === "acd" ? this.level : Math.sqrt(this.level);
  }
}
