/** From the shared settings to the engine's requests. */
import { InputError } from "../../../../engine/errors";
import type { LatentRequest, VolatilityRequest } from "../../../../engine/factor/latent/analysis";
import { type Link, linkLabel, type LinkName, linkNamed } from "../../../../engine/factor/latent/link-names";
import type { ValuesOf } from "../../../declaration/settings";
import type { samplingSettings, volatilitySettings } from "./settings";

type SamplingValues = ValuesOf<typeof samplingSettings>;

export function latentRequest(
  { chains, iterations, burn_in, seed, rows }: SamplingValues,
  level: number,
): LatentRequest {
  const burnIn = burn_in ?? Math.floor(iterations / 4);
  return { sampling: { chains, iterations, burnIn, seed }, level, simulatedRows: rows };
}

export function volatilityRequest(
  settings: SamplingValues & ValuesOf<typeof volatilitySettings>,
  level: number,
): VolatilityRequest {
  const prior = { a: settings.prior_a, b: settings.prior_b };
  return { ...latentRequest(settings, level), prior, centred: settings.centre };
}

/** Without repeats. */
export function linksOf(names: readonly LinkName[], df: number | undefined): Link[] {
  if (df !== undefined && !names.includes("t")) {
    throw new InputError("df is for t links only. Use family=t, or leave df out.");
  }
  const links = names.map((name) => linkNamed(name, df));
  return [...new Map(links.map((link) => [linkLabel(link), link])).values()];
}
