/** Settings, and those that many functions share. */
import { CRITERIA, type Criterion } from "../../engine/timeseries/criteria";
import { decimal, either, type Kind, whole, word } from "./kinds";

export interface Setting<Value> {
  readonly kind: Kind<Value>;
  readonly description: string;
  readonly default: Value;
  /** The default as the help and the pane show it. */
  readonly defaultText: string;
}

export type Settings = Readonly<Record<string, Setting<unknown>>>;
export type ValuesOf<Declared extends Settings> = { readonly [Name in keyof Declared]: Declared[Name]["default"] };

/** A value as the user would type it. */
export function settingText(value: unknown): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  return Array.isArray(value) ? value.map(settingText).join(" ") : String(value);
}

export function setting<Value>(kind: Kind<Value>, byDefault: NoInfer<Value>, description: string): Setting<Value> {
  return { kind, description, default: byDefault, defaultText: settingText(byDefault) };
}

/** A setting that the method chooses from the data when it is left out. `rule` says how. */
export function automatic<Value>(kind: Kind<Value>, rule: string, description: string): Setting<Value | undefined> {
  return { kind, description, default: undefined, defaultText: rule };
}

export const MOST_LAGS = 200;

export function lagsSetting(criterion: Criterion) {
  return setting(
    either(whole(1, MOST_LAGS), word(CRITERIA)),
    criterion,
    "How many past rows the forecast uses, or the criterion that chooses this: aic keeps most lags, hq fewer, bic fewest.",
  );
}

export const maxLagsSetting = automatic(
  whole(1, MOST_LAGS),
  "as the rows allow",
  "The most lags that the criterion tries.",
);

export const levelSetting = setting(
  decimal({ least: 0.0001, most: 0.5 }),
  0.05,
  "The accepted chance of a false alarm. 0.05 goes with 95% intervals.",
);

export function drawsSetting(byDefault: number, description: string, most = 99_999) {
  return setting(whole(0, most), byDefault, description);
}

export const seedSetting = setting(
  whole(0, 2 ** 31 - 1),
  1,
  "Fixes the random draws. The same seed always gives the same result.",
);
