import { distributionAnalysis } from "../../../../engine/causality/distribution/analysis";
import type { TestedSeries } from "../../../../engine/causality/distribution/margins";
import { InputError } from "../../../../engine/errors";
import type { Series } from "../../../../engine/timeseries/series";
import { percent } from "../../../../engine/words";
import type { Analysis, Call } from "../../../declaration/analysis";
import { column } from "../../../report/report";
import type { dcauseTest } from "./dcause-test";
import { report } from "./dcause-test.report";
import { backtestsTable, ratiosTable, sameRowPValue, twoWayOf } from "./dcause-test.tables";
import { filtersTable } from "./describe";
import { drawWarnings, engineSettings } from "./request";

export type Settings = Call<typeof dcauseTest>["settings"];

const BOTH_WAYS = [
  { cause: 0, effect: 1 },
  { cause: 1, effect: 0 },
];

function testedSeries([returns, ...ownVar]: readonly Series[], levels?: readonly number[]): TestedSeries {
  return { ...returns, ownVar: ownVar.length > 0 ? ownVar : undefined, levels };
}

export const analyse: Analysis<typeof dcauseTest> = async ({ series, settings, runner, needs }) => {
  const pair = [testedSeries(series.cause, settings.cause_levels), testedSeries(series.effect)];
  const oneLevel = settings.filter === "caviar" || pair.some(({ ownVar }) => ownVar);
  const region = settings.region ?? (oneLevel ? "risk" : "all");
  const moment = region === "mean" || region === "variance";
  if (moment && settings.cause_levels)
    throw new InputError(`The test in ${region} has no levels. Leave cause_levels out.`);

  const result = await distributionAnalysis(
    pair,
    needs("reverse") || needs("two-way") ? BOTH_WAYS : BOTH_WAYS.slice(0, 1),
    {
      ...engineSettings([region], settings, needs("draws") || needs("two-way")),
      withErrors: needs("errors"),
      withLines: needs("lines"),
    },
    runner,
  );
  const { firstRow, margins } = result;
  const [link] = result.byLens[0].links;

  const regionMargins = () => {
    if (moment) throw new InputError(`The test in ${region} has no regions and no VaR. Use region=risk or region=all.`);
    return margins;
  };
  const perLevel = (position: number, what: "VaR" | "breach") => {
    const { lines, backtests } = regionMargins()[position].views[0];
    const perRow = lines?.map((line, index) => {
      const { level, hits } = backtests[index];
      return column(`${percent(level, 6)} ${what}`, what === "VaR" ? line.map((quantile) => -quantile) : hits);
    });
    return perRow && { perRow, firstRow };
  };
  return {
    observations: result.rows,
    warnings: [...result.warnings, ...drawWarnings(settings)],
    outputs: {
      p: () => (needs("draws") ? link.pValue : undefined),
      statistic: () => link.statistic,
      normal_p: () => link.normalPValue,
      profile: () => link.profile.subarray(1),
      df: () => link.df,
      bandwidth: () => result.bandwidth,
      two_way_statistic: () => twoWayOf(result)?.statistic,
      two_way_p: () => (needs("two-way") ? twoWayOf(result)?.pValue : undefined),
      same_day_statistic: () => link.profile[0],
      same_day_p: () => sameRowPValue(link),
      ratios: () => ratiosTable(regionMargins()),
      filters: () => (needs("errors") ? filtersTable(margins) : undefined),
      backtests: () => backtestsTable(regionMargins()),
      cause_var: () => perLevel(0, "VaR"),
      effect_var: () => perLevel(1, "VaR"),
      cause_breaches: () => perLevel(0, "breach"),
      effect_breaches: () => perLevel(1, "breach"),
    },
    report: () => report({ pair, region, result, settings }),
  };
};
