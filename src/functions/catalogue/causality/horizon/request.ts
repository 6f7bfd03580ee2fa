import type { HorizonRequest } from "../../../../engine/causality/horizon/analysis";
import type { LagRequest } from "../../../../engine/timeseries/lag-selection";
import type { ValuesOf } from "../../../declaration/settings";
import type { Fact } from "../../../report/report";
import type { HORIZON_SETTINGS } from "./settings";

type Settings = ValuesOf<typeof HORIZON_SETTINGS> & Pick<LagRequest, "lags">;

export function horizonRequest(settings: Settings, thorough: boolean): HorizonRequest {
  const { lags, max_lags: maxLags, horizon, ridge, noise, seed } = settings;
  return { lags, maxLags, horizon, ridge, noiseSeed: noise ? seed : undefined, thorough };
}

export function horizonFacts({ horizon, ridge, noise, seed }: Settings): Fact[] {
  return [
    ["Horizon", horizon],
    ["Ridge", noise ? `${ridge}, with noise from seed ${seed}` : ridge],
  ];
}

export function noiseWarnings({ noise, horizon }: Settings): string[] {
  return noise && horizon > 1 ? ["The result is partly random, and another seed can change it. Use noise=no."] : [];
}

export function testPhrase({ horizon, ridge, noise }: Settings): string {
  if (horizon === 1) return "a Wald test on the chi-square distribution";
  return `the modified Wald test of Lütkepohl and Burda (1997) for horizons 1 to ${horizon}, with a ridge of ${ridge} ${noise ? "and" : "but without"} its random noise`;
}
