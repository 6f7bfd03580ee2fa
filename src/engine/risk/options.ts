/** The models share one set of options, and each reads only some of them. */
import { InputError } from "../errors";
import { listOf } from "../words";
import type { Past, RiskOptions } from "./model";
import { type LoadedModel, RISK_MODELS, type RiskModelName } from "./registry";

const modelsNamed = (names: readonly string[]) => `the ${listOf(names)} model${names.length > 1 ? "s" : ""}`;

/** For each option that was given and that none of the chosen models reads. */
export function idleOptionWarnings(options: RiskOptions, chosen: readonly RiskModelName[]): string[] {
  return [...new Set(RISK_MODELS.flatMap(({ reads }) => reads))].flatMap((option) => {
    const readers = RISK_MODELS.filter(({ reads }) => reads.some((read) => read === option)).map(({ name }) => name);
    if (options[option] === undefined || readers.some((name) => chosen.includes(name))) return [];
    return `The option ${option} has no effect on ${modelsNamed(chosen)}. It is for ${modelsNamed(readers)}.`;
  });
}

/** No family but the Gaussian and t suits every model, so a model that lacks the one asked for keeps its own. */
export function shareFamily(data: Past, models: readonly LoadedModel[]): { pasts: Past[]; warnings: string[] } {
  const { family } = data.options;
  const withFamilies = models.filter(({ hasFamily }) => hasFamily);
  const lacking = withFamilies.filter(({ hasFamily }) => family !== undefined && !hasFamily?.(family));
  // A model on its own refuses the family itself, and lists those that it has.
  if (lacking.length === 0 || models.length === 1) return { pasts: models.map(() => data), warnings: [] };
  const subject = modelsNamed(lacking.map(({ name }) => name));
  if (lacking.length === withFamilies.length) {
    throw new InputError(`There is no family "${family}" in ${subject}. Use family=gaussian or t, or leave it out.`);
  }
  const withoutFamily = { ...data, options: { ...data.options, family: undefined } };
  return {
    pasts: models.map((model) => (lacking.includes(model) ? withoutFamily : data)),
    warnings: [`There is no ${family} family in ${subject}, so the usual family was used there.`],
  };
}
