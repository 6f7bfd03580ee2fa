/** What the analyses of leverage, feedback and news impact share. */
import type { DirectionMeasures } from "../../../../engine/causality/measure/inference";
import { shareRemoved } from "../../../../engine/causality/measure/measures";
import type { Interval } from "../../../../engine/causality/measure/summaries";
import { InputError } from "../../../../engine/errors";
import { largest } from "../../../../engine/numeric/arrays";
import { prepare } from "../../../../engine/volatility/feedback/preparation";
import type { RobustWald } from "../../../../engine/volatility/feedback/regressions";
import type { Call } from "../../../declaration/analysis";
import { type Column, column, columnsOf, type Fact, type Table } from "../../../report/report";
import { isSignificant } from "../../../report/wording";
import { clearHorizons, horizonColumn } from "../../causality/measure/common";
import type { volFeedback } from "./vol-feedback";

export type VolatilityCall = Call<typeof volFeedback>;

export interface NamedLink {
  readonly name: string;
  readonly link: DirectionMeasures;
}

export function preparedData({ series, settings, timeline, runner }: VolatilityCall) {
  const { logged, aggregate } = settings;
  const removing = settings.time_of_day === "remove";
  if (removing && timeline.unit !== "time") {
    throw new InputError(
      "time_of_day=remove needs dates with a time of day. Give such dates, or use time_of_day=keep.",
    );
  }
  const clock = removing ? timeline.keys.map((key) => Math.round(1440 * key) % 1440) : undefined;
  const data = { returns: series.returns[0], variance: series.variance[0], implied: series.implied.at(0) };
  return prepare(data, { logged, aggregate, clock }, (row) => timeline.phrase(row), runner);
}

export function isFound({ bootstrap }: DirectionMeasures, level: number): boolean {
  return isSignificant(bootstrap?.jointPValue ?? 1, level);
}

export function sharesOf({ name, link }: NamedLink): Column {
  return column(name, link.measures.map(shareRemoved), "percent");
}

export function sharesAndPValues(named: NamedLink): Column[] {
  return [sharesOf(named), column(`${named.name} p-value`, named.link.bootstrap?.pValues ?? [], "p")];
}

export function testTable(links: readonly NamedLink[], walds: readonly RobustWald[], level: number): Table {
  return {
    title: "Links",
    columns: columnsOf(links, [
      ["Link", ({ name }) => name],
      ["Largest share", ({ link }) => shareRemoved(largest(link.measures)), "percent"],
      ["p-value", ({ link }) => link.bootstrap?.jointPValue, "p"],
      ["Horizons", ({ link }) => (isFound(link, level) ? clearHorizons(link, level) : "")],
      ["Wald", (_, index) => walds[index].statistic],
      ["Wald p-value", (_, index) => walds[index].pValue, "p"],
    ]),
    note: "The share is of the forecast error variance. The p-value is for a link at any horizon; the Wald test, with White's errors, for horizon 1.",
  };
}

export type Banded = readonly [name: string, measures: readonly number[], intervals?: readonly Interval[]];

export function bandColumns([name, measures, intervals]: Banded): Column[] {
  return columnsOf(measures, [
    [name, (measure) => measure],
    [`${name} lower`, (_, step) => intervals?.[step][0]],
    [`${name} upper`, (_, step) => intervals?.[step][1]],
  ]);
}

export function bandTable(curves: readonly Banded[]): Table {
  const columns = [horizonColumn(curves[0][1].length), ...curves.flatMap(bandColumns)];
  return { title: "Measures and their intervals", columns, detail: true };
}

export function preparationFacts({ aggregate, time_of_day }: VolatilityCall["settings"]): Fact[] {
  return [
    ...(aggregate > 1 ? [["Rows in a period", aggregate] as const] : []),
    ...(time_of_day === "remove" ? [["Time of day", "its average log variance is taken off"] as const] : []),
  ];
}
