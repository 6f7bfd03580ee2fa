import { markovAnalysis } from "../../../../engine/copula/markov/analysis";
import { parameterNames, parameterValues, specName } from "../../../../engine/copula/markov/model";
import { InputError } from "../../../../engine/errors";
import type { Analysis } from "../../../declaration/analysis";
import { column } from "../../../report/report";
import { markovRows } from "../model/markov";
import { modelTable } from "../model/write";
import { type copulaMarkov, USUAL_DRAWS } from "./copula-markov";
import { report } from "./copula-markov.report";
import { estimatesTable, forecastTable, linksTable, rankingTable } from "./copula-markov.tables";

export const analyse: Analysis<typeof copulaMarkov> = async ({
  series: { data },
  settings,
  runner,
  needs,
  purpose,
}) => {
  // These two are no part of the report.
  const askedFor = (part: string) => purpose === "output" && needs(part);
  const draws = needs("errors") ? (settings.draws ?? (purpose === "report" ? 0 : USUAL_DRAWS)) : 0;
  const request = {
    ...settings,
    commonSkew: settings.common_skew,
    shifts: settings.shift,
    probabilities: needs("forecast") ? settings.quantiles : [],
    scenarios: askedFor("scenarios") ? settings.scenarios : 0,
    withMargins: askedFor("model"),
    withLinks: needs("links"),
    draws,
  };
  const result = await markovAnalysis(data, request, runner);
  const { ranking, last, implied, quantiles, scenarios, margins, uncertainty } = result;
  const [best] = ranking;
  const { spec, model } = best;
  const names = data.map(({ name }) => name);
  return {
    observations: result.rows,
    warnings: result.warnings,
    outputs: {
      forecast: () => quantiles && forecastTable(names, settings.quantiles, quantiles),
      model: () =>
        margins &&
        modelTable({ kind: "markov", family: spec.family, names, parameters: markovRows(best, names, last), margins }),
      loglik: () => best.logLikelihood,
      nu() {
        if (model.df < Infinity) return model.df;
        throw new InputError(`The ${specName(spec)} has no nu: it is the limit as nu grows. Use family=skew-t or t.`);
      },
      family: () => spec.family,
      delta: () => model.delta,
      parameters: () => parameterValues(spec, model),
      names: () => parameterNames(spec, names),
      standard_errors() {
        if (uncertainty || !askedFor("errors")) return uncertainty?.standardErrors;
        throw new InputError(
          draws === 0
            ? `Standard errors come from the bootstrap. Use draws=${USUAL_DRAWS}.`
            : "Too many bootstrap refits did not converge. Try family=t.",
        );
      },
      estimates: () => (uncertainty || askedFor("errors") ? estimatesTable(result, settings.level) : undefined),
      aic: () => best.aic,
      bic: () => best.bic,
      ranking: () => rankingTable(result),
      links: () => implied && linksTable(result, implied),
      scenarios: () =>
        scenarios && { title: "Scenarios", columns: scenarios.map((values, index) => column(names[index], values)) },
    },
    report: () => report(result, { ...settings, draws }),
  };
};
