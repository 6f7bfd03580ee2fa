import { type LagTable, lagTable, TABLE_CRITERIA } from "../../../../engine/causality/granger/lag-table";
import { indices } from "../../../../engine/numeric/arrays";
import { namesOf, type Series } from "../../../../engine/timeseries/series";
import { counted, grouped, listOf } from "../../../../engine/words";
import type { Analysis, Call } from "../../../declaration/analysis";
import { column, columnsOf, type ReportBody, type Table } from "../../../report/report";
import { deterministicFact, deterministicOf } from "./deterministic";
import type { grangerLags } from "./granger-lags";

type Settings = Call<typeof grangerLags>["settings"];

export const analyse: Analysis<typeof grangerLags> = async ({ series, settings, runner }) => {
  const result = await lagTable(
    series.data,
    { fewestLags: settings.min_lags, maxLags: settings.max_lags, deterministic: deterministicOf(settings) },
    runner,
  );
  const { chosen } = result;
  return {
    observations: result.observations,
    warnings: result.warnings,
    outputs: {
      aic: () => chosen.aic,
      bic: () => chosen.bic,
      hq: () => chosen.hq,
      fpe: () => chosen.fpe,
      criteria: () => criteriaTable(result),
    },
    report: () => report(series.data, result, settings),
  };
};

function criteriaTable({ maxLags, scores, chosen }: LagTable): Table {
  const choosers = (lags: number) => TABLE_CRITERIA.filter((criterion) => chosen[criterion] === lags);
  return {
    title: "Criteria",
    note: "Each criterion weighs a closer fit against more coefficients. Smaller is better; compare down a column only.",
    columns: columnsOf(indices(maxLags + 1), [
      ["Lags", (lags) => lags, "whole"],
      ["AIC", (lags) => scores.aic[lags]],
      ["BIC", (lags) => scores.bic[lags]],
      ["HQ", (lags) => scores.hq[lags]],
      // Beyond the range of a double it is left empty, not shown as 0.
      ["FPE", (lags) => Math.exp(scores.fpe[lags]) || NaN],
      ["Chosen by", (lags) => choosers(lags).join(", ").toUpperCase()],
    ]),
  };
}

function report(series: readonly Series[], result: LagTable, settings: Settings): ReportBody {
  const { chosen, scores, maxLags, observations } = result;
  const who = series.length <= 4 ? namesOf(series) : `the ${series.length} series`;
  const others = TABLE_CRITERIA.filter((criterion) => criterion !== "hq");
  const agreed = others.every((criterion) => chosen[criterion] === chosen.hq);
  const choices = listOf(others.map((criterion) => `${criterion.toUpperCase()} chooses ${chosen[criterion]}`));
  const shown = indices(maxLags + 1).slice(maxLags > 1 ? settings.min_lags : 0);
  const curves = (["hq", "aic", "bic"] as const).map((criterion, index) => {
    const best = Math.min(...shown.map((lags) => scores[criterion][lags]));
    const excess = shown.map((lags) => scores[criterion][lags] - best);
    return { column: column(criterion.toUpperCase(), excess), role: (["main", "second", "third"] as const)[index] };
  });
  return {
    verdict: `Use ${counted(chosen.hq, "lag")} for ${who}, the choice of ${agreed ? "all four criteria" : "the Hannan-Quinn criterion (HQ)"}.`,
    remarks: agreed ? [] : [`${choices}. A finding that holds with these too is safer.`],
    tables: [criteriaTable(result)],
    charts: [
      {
        kind: "curves",
        title: "Each criterion chooses the lags at which it touches zero",
        x: column("Lags", shown, "whole"),
        yTitle: "Excess over the best value",
        series: curves,
      },
    ],
    settings: [["Lags compared", `${settings.min_lags} to ${maxLags}`], deterministicFact(settings)],
    method:
      `Vector autoregressions with 0 to ${counted(maxLags, "lag")} were fitted by least squares to the same ${grouped(observations)} rows, ` +
      "and compared by the criteria of Akaike, Schwarz, and Hannan and Quinn and by the final prediction error, " +
      "each counting the coefficients of the whole system (Lütkepohl 2005, section 4.3).",
  };
}
