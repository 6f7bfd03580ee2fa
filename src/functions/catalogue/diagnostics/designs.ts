/** From the shared settings to what the engine takes. */
import type { Smoothing } from "../../../engine/diagnostics/bandwidth";
import type { BdsDesign } from "../../../engine/diagnostics/bds/statistic";
import { InputError } from "../../../engine/errors";
import { garchSpec, type GarchSpec } from "../../../engine/volatility/garch/model";
import type { ValuesOf } from "../../declaration/settings";
import { requireConsistent } from "../volatility/garch/consistency";
import type { bdsSettings, fittingSettings, smoothingSettings } from "./settings";

export function smoothingOf(settings: ValuesOf<ReturnType<typeof smoothingSettings>>): Smoothing {
  const { kernel, bandwidth, pilot, pilot_kernel: pilotKernel } = settings;
  return { kernel, bandwidth, pilot, pilotKernel };
}

/** With the one distance that was asked for. */
export function bdsDesignOf(settings: ValuesOf<typeof bdsSettings>): BdsDesign {
  const { dimension, convention, distance_in: unit } = settings;
  const maxDimension = settings.max_dimension ?? (convention === "lebaron" ? dimension : Math.max(5, dimension));
  if (maxDimension < dimension) {
    throw new InputError(`max_dimension is below the dimension. Use max_dimension=${dimension} or more.`);
  }
  if (unit === "data" && settings.distance === undefined) {
    throw new InputError("In the units of the data there is no usual distance. Give one, or use distance_in=sd.");
  }
  return { convention, unit, maxDimension, distances: [settings.distance ?? (unit === "range" ? 0.25 : 1.5)] };
}

export type VolatilityModel = "garch" | "gjr" | "egarch" | "arch" | "acd";

export function volatilitySpecOf(model: VolatilityModel, settings: ValuesOf<typeof fittingSettings>): GarchSpec {
  const { errors, ar, ma, arch, garch, constant, start } = settings;
  requireConsistent(model, settings);
  const shared = { errors, ar, ma, arch, constant };
  return model === "arch"
    ? garchSpec({ ...shared, garch: 0, start: start ?? "conditional" })
    : garchSpec({ ...shared, kind: model, garch, start });
}
