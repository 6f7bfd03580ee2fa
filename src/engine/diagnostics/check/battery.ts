/** Every test of a column of residuals, each along its own lag. Hong and Lee (2003), Figure 5. */
import { indices } from "../../numeric/arrays";
import { likelyLags } from "../bandwidth";
import { secondsToCount } from "../bds/histories";
import { type BdsDesign, bdsOf } from "../bds/statistic";
import {
  correlogramOf,
  type FittedOrders,
  outlierCorrectedPValue,
  portmanteauCurve,
  type PortmanteauName,
  portmanteauTest,
} from "../portmanteau";
import {
  featuresOf,
  secondsToTest,
  skewCorrectedPValue,
  type SpectralDesign,
  spectralProfile,
  spectralSweep,
  spectralTest,
} from "../spectral/statistic";

export type TestName = PortmanteauName | "spectral" | "bds";

export interface BatteryDesign extends FittedOrders {
  readonly lags: number;
  /** How far the curves go; at least `lags`. */
  readonly maxLags: number;
  readonly spectral: SpectralDesign;
  /** With one distance. */
  readonly bds: BdsDesign;
  readonly dimension: number;
}

export interface Reading {
  /** The lags, the pilot or fixed bandwidth, or the dimension. */
  readonly at: number;
  /** NaN, like the p-value, where the test does not exist. */
  readonly statistic: number;
  readonly pValue: number;
}

export interface TestCurve {
  readonly name: TestName;
  readonly headline: Reading;
  /** Of the headline, for the far tail that an adjustment for several tests reaches. */
  readonly correctedPValue: number;
  readonly curve: readonly Reading[];
}

export interface Battery {
  readonly tests: readonly TestCurve[];
  readonly bandwidth: number;
  readonly isBdsDoubtful: boolean;
  /** (n - j) H_j / C0 from lag 1. */
  readonly dependence: readonly number[];
}

export function runBattery(residuals: Float64Array, design: BatteryDesign): Battery {
  const { lags, maxLags, spectral } = design;
  const rows = residuals.length;
  const correlogram = correlogramOf(residuals, maxLags);
  const names = ["ljung-box", "box-pierce", design.archOrder > 0 ? "li-mak" : "mcleod-li"] as const;
  const portmanteaus = names.map((name): TestCurve => {
    const curve = portmanteauCurve(name, correlogram, design).map((statistic, index) => ({
      at: index + 1,
      statistic,
      pValue: portmanteauTest(name, statistic, index + 1, design).pValue,
    }));
    const headline = curve[lags - 1];
    const test = portmanteauTest(name, headline.statistic, lags, design);
    return { name, headline, correctedPValue: outlierCorrectedPValue(residuals, test), curve };
  });

  const features = featuresOf(residuals, spectral);
  const profile = spectralProfile(features);
  const test = spectralTest(profile, spectral);
  const points = indices(maxLags, 1).slice(spectral.bandwidth === undefined ? 0 : 1);
  const sweep = spectralSweep(profile, spectral, points).map((swept, index) => ({ ...swept, at: points[index] }));
  const { squares, traces } = profile.reach(maxLags);

  const bds = bdsOf(residuals, design.bds)[0].map((result) => ({ ...result, at: result.dimension }));
  return {
    tests: [
      ...portmanteaus,
      {
        name: "spectral",
        headline: { ...test, at: spectral.bandwidth ?? spectral.pilot },
        correctedPValue: Math.max(test.pValue, skewCorrectedPValue(features, spectral, test)),
        curve: sweep,
      },
      {
        name: "bds",
        headline: bds[design.dimension - 2],
        correctedPValue: bds[design.dimension - 2].pValue,
        curve: bds,
      },
    ],
    bandwidth: test.bandwidth,
    isBdsDoubtful: bds[design.dimension - 2].doubtful,
    dependence: indices(maxLags, 1).map((lag) => ((rows - lag) * squares[lag]) / traces[0] ** 2),
  };
}

export function secondsToRun(rows: number, { spectral, bds, maxLags }: BatteryDesign): number {
  const curves = maxLags * (likelyLags(spectral, rows) * 4e-8 + rows * 3e-9 + 1e-5);
  return secondsToTest(rows, spectral) + secondsToCount(rows, bds.maxDimension, 1) + curves;
}
