import { InputError } from "../../errors";
import { rowOf } from "../../numeric/dense";
import { counted } from "../../words";
import { defineForecaster } from "../forecaster";
import type { Past, StepSeconds } from "../model";
import { type Portfolio, portfolioReturns } from "../portfolio";
import { RegimeFilter } from "../regime/filter";
import {
  defaultStarts,
  fitRegimes,
  type Peak,
  refitRegimes,
  rowsNeeded,
  secondsPerPass,
  secondsPerStart,
} from "../regime/fit";
import { longRunShares } from "../regime/model";
import { lawsOf, NEXT_PERIOD, portfolioRegimes, riskOf } from "../regime/return-law";
import { peakWarnings } from "../regime/warnings";

interface State {
  readonly peak: Peak;
  /** Whether the regimes are those of all the assets together, or of the portfolio's own return. */
  readonly joint: boolean;
}

const MOST_JOINT_ASSETS = 20;

const regimesOf = ({ options }: Past) => options.regimes ?? 2;

function allowsJoint(past: Past): boolean {
  const { assets } = past;
  return assets.length <= MOST_JOINT_ASSETS && assets[0].values.length >= rowsNeeded(regimesOf(past), assets.length);
}

function modelled(past: Past, joint: boolean): Portfolio {
  return joint ? past : { assets: [portfolioReturns(past)], weights: [1] };
}

function seconds(past: Past): StepSeconds {
  const size = [past.assets[0].values.length, allowsJoint(past) ? past.assets.length : 1, regimesOf(past)] as const;
  return {
    fit: defaultStarts(regimesOf(past)) * secondsPerStart(...size),
    refit: 0.7 * secondsPerStart(...size),
    update: 0,
    forecast: 0.6 * secondsPerPass(...size),
  };
}

export const forecaster = defineForecaster<State>("regime", {
  method:
    "Regime switching is a hidden Markov chain that gives the returns a different mean and covariance in each regime (Taamouti 2007), fitted by maximum likelihood.",
  refitEvery: 10,
  seconds,
  async fit(past, runner) {
    const joint = allowsJoint(past);
    return { joint, peak: await fitRegimes(modelled(past, joint).assets, regimesOf(past), runner) };
  },
  refit({ peak: before, joint }, past) {
    const peak = refitRegimes(modelled(past, joint).assets, before.model);
    if (!peak.converged || peak.collapsed.length > before.collapsed.length) {
      throw new InputError("The regimes could not be estimated afresh on this window.");
    }
    return { peak, joint };
  },
  update: (state) => state,
  forecast({ peak: { model }, joint }, past) {
    const { assets, weights } = modelled(past, joint);
    const filter = new RegimeFilter(
      assets.map(({ values }) => values),
      model.regimes.length,
    );
    filter.filter(model);
    const law = lawsOf(portfolioRegimes(model, weights), NEXT_PERIOD)(rowOf(filter.predicted, filter.rows));
    return (level) => riskOf(law, level);
  },
  summarise({ peak, joint }, { assets }) {
    const expectedRows = Array.from(longRunShares(peak.model.transition), (share) => share * assets[0].values.length);
    const source = joint ? "" : " in the portfolio's own return, since there are too many assets to model together";
    return {
      description: `${counted(expectedRows.length, "regime")}${source}`,
      warnings: peakWarnings(peak, expectedRows),
    };
  },
});
