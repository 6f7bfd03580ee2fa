/** Every message names the option that mends its cause, as "missing=drop, previous or interpolate". These become buttons. */
import type { Recipe } from "../../functions/calling/recipe";
import { allSettings, type Declaration } from "../../functions/declaration/declaration";
import { tokensOf } from "../../functions/declaration/kinds";

export interface Remedy {
  readonly label: string;
  readonly settings: Recipe["settings"];
}

export interface Notice {
  readonly severity: "error" | "warning" | "info";
  readonly text: string;
  readonly remedies: readonly Remedy[];
}

const LABELS: Record<string, string> = {
  "missing=drop": "Drop those rows",
  "missing=previous": "Repeat the previous value",
  "missing=interpolate": "Interpolate",
  "stale=drop": "Drop those rows",
  "transform=none": "Use the series as they are",
  "transform=log": "Use logs",
  "transform=diff": "Use changes",
  "transform=logdiff": "Use log returns",
  "decimal=point": "The point is the decimal mark",
  "decimal=comma": "The comma is the decimal mark",
  "date_format=dmy": "The day comes first",
  "date_format=mdy": "The month comes first",
  "header=yes": "It is a header",
  "order=newest": "The newest row is first",
  "order=oldest": "The oldest row is first",
  "augment=1": "Keep the levels and allow for it",
};

export function remedy(name: string, value: string): Remedy {
  return { label: LABELS[`${name}=${value}`] ?? `Use ${name}=${value}`, settings: { [name]: value } };
}

const VALUE = String.raw`[\w+-]+(?:\.\d+)?`;
const OFFER = new RegExp(String.raw`\b([a-z_]+)=(${VALUE}(?:(?:, | or )${VALUE}\b(?!=))*)`, "g");

export function noticeOf(severity: Notice["severity"], text: string, declaration: Declaration, recipe: Recipe): Notice {
  // The layout of the table is set with the table, not as a remedy.
  const { orientation: _, ...settings } = allSettings(declaration);
  const offers = [...text.matchAll(OFFER)].flatMap(([, name, values]) =>
    values.split(/, | or /).map((value) => ({ name, value })),
  );
  const remedies = offers
    .filter(
      ({ name, value }) => Object.hasOwn(settings, name) && settings[name].kind.read(tokensOf(value)) !== undefined,
    )
    .filter(({ name, value }) => value !== (recipe.settings[name] || settings[name].defaultText))
    .map(({ name, value }) => remedy(name, value));
  return { severity, text, remedies: [...new Map(remedies.map((offer) => [offer.label, offer])).values()] };
}
