import { copulaAnalysis, type CopulaResult } from "../../../engine/copula/analysis";
import { InputError } from "../../../engine/errors";
import type { Series } from "../../../engine/timeseries/series";
import type { Analysis } from "../../declaration/analysis";
import { column, columnsOf, type Fact, type Table } from "../../report/report";
import type { copulaFit } from "./copula-fit";
import { rankingTable, report } from "./copula-fit.report";

const MODEL_FORMAT_VERSION = 1;

function modelTable(series: readonly Series[], { ranking: [best] }: CopulaResult): Table {
  const entries: Fact[] = [
    ["version", MODEL_FORMAT_VERSION],
    ["family", best.family],
    ...series.map(({ name }, index): Fact => [`series ${index + 1}`, name]),
    ...best.parameterNames.map((name, index): Fact => [name, best.parameters[index]]),
  ];
  return {
    title: "Model",
    columns: columnsOf(entries, [
      ["Lagwise copula", ([name]) => name],
      ["Value", ([, value]) => value],
    ]),
  };
}

export const analyse: Analysis<typeof copulaFit> = async ({ series: { data }, settings, runner, needs }) => {
  const request = {
    families: settings.family,
    filter: settings.filter,
    meanLags: settings.ar,
    thorough: needs("errors"),
  };
  const result = await copulaAnalysis(data, request, runner);
  const [best] = result.ranking;
  const { filtered } = result.margins;
  return {
    observations: result.observations,
    warnings: result.warnings,
    outputs: {
      family: () => best.family,
      parameters: () => best.parameters,
      tau: () => best.pairs.map(({ tau }) => tau),
      loglik: () => best.logLikelihood,
      aic: () => best.aic,
      bic: () => best.bic,
      standard_errors: () => result.standardErrors,
      lower_tail: () => best.pairs.map(({ tails }) => tails.lower),
      upper_tail: () => best.pairs.map(({ tails }) => tails.upper),
      ranking: () => rankingTable(result),
      model: () => modelTable(data, result),
      residuals() {
        if (!filtered) throw new InputError("There are no residuals, because no filter was fitted. Use filter=garch.");
        return {
          perRow: filtered.map(({ standardised }, index) => column(data[index].name, standardised)),
          firstRow: settings.ar,
        };
      },
    },
    report: () => report(data, result, settings.ar),
  };
};
