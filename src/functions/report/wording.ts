/** Phrases that every verdict shares, so that all functions speak alike. */
import { runsWhere } from "../../engine/numeric/arrays";
import type { LagChoice } from "../../engine/timeseries/lag-selection";
import { type CausalData, namesOf, type Series } from "../../engine/timeseries/series";
import { listOf, percent, significant } from "../../engine/words";
import type { Fact } from "./report";

/** "p = 0.003", with digits enough to show on which side of the level it lies. */
export function pText(pValue: number, level = 0.05): string {
  if (pValue < 0.001 && level >= 0.001) return "p < 0.001";
  const readings = [
    pValue < 0.1 ? Number(pValue.toFixed(3)) : Number(pValue.toFixed(2)),
    Number(significant(pValue, 3)),
  ];
  const fair = (shown: number) => shown > 0 && Math.sign(shown - level) === Math.sign(pValue - level);
  return `p = ${readings.find(fair) ?? significant(pValue, 6)}`;
}

export function isSignificant(pValue: number, level: number): boolean {
  return pValue <= level;
}

/** "egg helps predict chicken", and ", given cpi" if there are controls. Never "causes". */
export function helpsPredict({ causes, effects, controls }: CausalData, object = namesOf(effects)): string {
  const given = controls.length > 0 ? `, given ${namesOf(controls)}` : "";
  return `${namesOf(causes)} ${causes.length === 1 ? "helps" : "together help"} predict ${object}${given}`;
}

/** States the claim if the test supports it, and otherwise that evidence is lacking, never that it is false. */
export function finding(claim: string, pValue: number, level: number): string {
  const lead = isSignificant(pValue, level) ? "" : `No evidence at ${percent(level)} that `;
  return `${lead}${claim} (${pText(pValue, level)}).`;
}

export function arrow({ causes, effects }: Pick<CausalData, "causes" | "effects">): string {
  const names = (series: readonly Series[]) => series.map(({ name }) => name).join(", ");
  return `${names(causes)} → ${names(effects)}`;
}

export function lagFact({ lags, search }: LagChoice): Fact {
  return ["Lags", search ? `${lags}, chosen by ${search.criterion.toUpperCase()} from 1 to ${search.maxLags}` : lags];
}

export const PREDICTION_ONLY = "This is about forecasting. It does not show that one series causes the other.";

/** "1 to 3 and 7": the runs of neighbouring labels at whose positions something holds. Empty if there are none. */
export function stretchesOf(labels: readonly (number | string)[], holds: (position: number) => boolean): string {
  const runs = runsWhere(labels.length, holds);
  return listOf(
    runs.map(({ first, last }) => (first === last ? `${labels[first]}` : `${labels[first]} to ${labels[last]}`)),
  );
}

/** The corner and the note of every matrix of directed links. */
export const CAUSE_TO_EFFECT = "Cause (row) → effect (column)";
export const ROW_PREDICTS_COLUMN = "A small value is evidence that the row's series helps predict the column's.";
