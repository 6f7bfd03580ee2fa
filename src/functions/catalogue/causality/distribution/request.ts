/** From the settings that both functions share to the engine's. */
import type { DistributionSettings } from "../../../../engine/causality/distribution/analysis";
import { type Lens, PRESETS } from "../../../../engine/causality/distribution/regions";
import type { Filter } from "../../../../engine/causality/distribution/sources";
import { InputError } from "../../../../engine/errors";
import { garchSpec } from "../../../../engine/volatility/garch/model";
import { requireDraws } from "../../../../engine/work/resampling";
import type { ValuesOf } from "../../../declaration/settings";
import type { DISTRIBUTION_SETTINGS, RegionName } from "./settings";

export type SharedSettings = ValuesOf<typeof DISTRIBUTION_SETTINGS>;
export type Region = RegionName | readonly number[];

function lensOf(region: Region, settings: SharedSettings): Lens {
  if (typeof region !== "string" || region === "mean" || region === "variance") return region;
  const tail = settings.var_level;
  if (region === "risk") return [0, tail];
  return region === "upside" ? [1 - tail, 1] : PRESETS[region];
}

export function filterOf({ filter, errors, model, ar, ma, arch, garch, caviar }: SharedSettings): Filter {
  const parametric = errors !== "empirical";
  if (filter === "garch") {
    const spec = garchSpec({ kind: model, errors: parametric ? errors : "normal", ar, ma, arch, garch });
    return { kind: filter, spec, parametric };
  }
  if (parametric && !(filter === "riskmetrics" && errors === "normal")) {
    throw new InputError(`The ${filter} filter fits no ${errors} distribution. Use errors=empirical or filter=garch.`);
  }
  if (filter === "riskmetrics") return { kind: filter, parametric };
  return filter === "caviar" ? { kind: filter, form: caviar } : { kind: filter };
}

export function engineSettings(
  regions: readonly Region[],
  settings: SharedSettings,
  withDraws: boolean,
): DistributionSettings {
  const { kernel, bandwidth, draws, level, seed } = settings;
  if (draws > 0) requireDraws(draws, level);
  return {
    lenses: regions.map((region) => lensOf(region, settings)),
    filter: filterOf(settings),
    kernel,
    bandwidth,
    draws: withDraws ? draws : 0,
    seed,
  };
}

export function drawWarnings({ draws }: SharedSettings): string[] {
  return draws > 0
    ? []
    : [
        "With no draws the p-values come from the normal distribution and are too small, above all in the tails. Use draws=999.",
      ];
}
