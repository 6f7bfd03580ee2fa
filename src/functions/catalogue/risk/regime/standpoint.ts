/** The settings that say from where, and how far, a regime forecast looks ahead. */
import { InputError } from "../../../../engine/errors";
import type { RegimeResult } from "../../../../engine/risk/regime/analysis";
import type { ValuesOf } from "../../../declaration/settings";
import { serialOf } from "../../../reading/calendar";
import { readDateText } from "../../../reading/date-text";
import type { Timeline } from "../../../reading/timeline";
import type { FORECAST_SETTINGS } from "./settings";
import { likeliestRegime } from "./wording";

type Settings = ValuesOf<typeof FORECAST_SETTINGS>;

/** The key just after the day, month or quarter that the text names. */
function endOf(text: string, { unit }: Timeline): number {
  const number = Number(text);
  if (unit === "number") return number + (Number.isInteger(number) ? 1e-9 : 5e-4);
  const date = Number.isNaN(number) ? readDateText(text) : undefined;
  if (!date) return Number.isInteger(number) ? number + 1 : number + 1e-6;
  if (date.unit === "day") return serialOf(date.year, date.month, date.day) + (date.time > 0 ? date.time + 1e-6 : 1);
  const after = date.month + (date.unit === "quarter" ? 3 : 1);
  return after > 12 ? serialOf(date.year + 1, 1, 1) : serialOf(date.year, after, 1);
}

function rowsUpTo(text: string, timeline: Timeline): number {
  const { keys } = timeline;
  const end = endOf(text, timeline);
  const rows = keys.filter((key) => key < end).length;
  const last = keys.length - 1;
  const lastStep = Math.max(keys[last] - keys[Math.max(last - 1, 0)], timeline.unit === "number" ? 0 : 92);
  if (rows === 0 || end > keys[last] + lastStep + 1e-3) {
    const hint = timeline.dated
      ? "Give a date among them, written as they are here"
      : "Give a row number, or the dates";
    throw new InputError(`as_of is ${text}, but the returns run from ${timeline.period(0, last)}. ${hint}.`);
  }
  return rows;
}

export function standpointOf(settings: Settings, timeline: Timeline) {
  const { horizon, cumulative, conditional, as_of: asOf, next_regime: nextRegime } = settings;
  if (+!conditional + +(asOf !== undefined) + +(nextRegime !== undefined) > 1) {
    throw new InputError(
      "as_of, next_regime and a conditional of no each say what is known of the next regime. Keep one.",
    );
  }
  return {
    horizon: { periods: horizon, cumulative },
    rowsKnown: asOf === undefined ? timeline.keys.length : rowsUpTo(asOf, timeline),
    nextRegime,
    view: conditional ? ("conditional" as const) : ("unconditional" as const),
  };
}

export type View = ReturnType<typeof standpointOf>;

export function standpointRemarks(
  result: RegimeResult & { chances: Float64Array },
  seen: View,
  timeline: Timeline,
): string[] {
  if (result.score.regimes === 1) return [];
  if (seen.view === "unconditional") return ["This is the long-run figure, which ignores the present regime."];
  const source = seen.nextRegime ? "As given" : `As seen at ${timeline.phrase(seen.rowsKnown - 1)}`;
  return [`${source}, the next period is most likely in ${likeliestRegime(result, result.chances)}.`];
}
