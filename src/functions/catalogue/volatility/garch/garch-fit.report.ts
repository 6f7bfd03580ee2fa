import type { Series } from "../../../../engine/timeseries/series";
import type { GarchResult } from "../../../../engine/volatility/garch/analysis";
import { steeringOutlier } from "../../../../engine/volatility/garch/checks";
import { expectedShortfall } from "../../../../engine/volatility/garch/laws/error-law";
import { type GarchSpec, lawOf, modelName, parameterNames, powerOf } from "../../../../engine/volatility/garch/model";
import { criteriaOf, type GarchSearch } from "../../../../engine/volatility/garch/order-choice";
import { counted, grouped, percent, significant } from "../../../../engine/words";
import type { Timeline } from "../../../reading/timeline";
import { type Chart, column, type Fact, type ReportBody, type Table } from "../../../report/report";
import { finding, isSignificant, pText } from "../../../report/wording";
import type { Settings } from "./garch-fit.analysis";
import {
  checksTable,
  covarianceOf,
  errorsTable,
  estimatesTable,
  outlookTable,
  rankingTable,
  twoSidedP,
  valuesAt,
} from "./garch-fit.tables";

interface Fitted {
  readonly returns: Series;
  readonly result: GarchResult;
  readonly settings: Settings;
  readonly search?: GarchSearch;
  readonly timeline: Timeline;
}

const START_UPS: Record<GarchSpec["start"], string> = {
  benchmark: "omega + persistence × the mean squared shock",
  "mean-square": "the mean squared shock",
  conditional: "the mean squared shock, with the first rows left out",
};

function startUpText({ kind, start }: GarchSpec): string {
  if (kind === "egarch") return "the variance of the data";
  return kind === "acd" ? START_UPS[start].replace("squared shock", "wait") : START_UPS[start];
}

export function residualWarnings(
  { fit, checks, kurtosis }: GarchResult,
  { level }: Settings,
  timeline: Timeline,
): string[] {
  const { kind, errors, ar, arch } = fit.spec;
  const left = (what: string, pValue: number, remedy: string) =>
    isSignificant(pValue, level)
      ? [`The model leaves a pattern in ${what} (${pText(pValue, level)}). Try ${remedy}.`]
      : [];
  if (kind === "acd") return left("the waits", checks.levels.pValue, `arch=${arch + 1}`);
  // Three standard errors above the normal's 3.
  const heavy = errors === "normal" && kurtosis > 3 + 3 * Math.sqrt(24 / fit.observations);
  const outlier = steeringOutlier(fit);
  return [
    ...(outlier
      ? [
          `The shock at ${timeline.phrase(outlier.row)} is ${significant(outlier.size, 2)} times the volatility expected, enough to steer the estimates by itself. Check that value${errors === "normal" ? ", or try errors=t" : ""}.`,
        ]
      : []),
    ...left("the mean", checks.levels.pValue, `ar=${ar + 1}`),
    ...left(
      "the volatility",
      checks.squares.pValue,
      fit.spec.garch === 0 && kind === "garch" ? "model=garch with garch=1" : `arch=${arch + 1}`,
    ),
    ...(heavy && !outlier
      ? [
          `The shocks have heavier tails than the normal distribution (kurtosis ${significant(kurtosis, 2)}, against 3). The volatility is still valid, but extreme losses are understated. Try errors=t.`,
        ]
      : []),
  ];
}

const longRunScale = ({ fit, longRunLevel }: GarchResult) => longRunLevel ** (1 / powerOf(fit.spec));

function verdictOf({ returns: { name }, result, settings: { level } }: Fitted): string {
  const { fit, clustering, halfLife, forecasts } = result;
  const durations = fit.spec.kind === "acd";
  const claim = durations ? `${name} has spells of long and short waits` : `${name} has calm and turbulent spells`;
  const fades = halfLife < 1 ? "within a period" : `in about ${counted(Math.round(halfLife), "period")}`;
  const longRun = longRunScale(result);
  return [
    finding(claim, clustering.pValue, level),
    isSignificant(clustering.pValue, level) && halfLife > 0 ? `Half of a shock fades ${fades}.` : "",
    `The ${durations ? "wait" : "volatility"} expected next is ${significant(forecasts[0].volatility)}` +
      (longRun > 0 ? `, against ${significant(longRun)} in the long run.` : "; the model has no long-run level."),
    fit.onBound.length > 0 ? "The fit sits on a bound: see the warnings." : "",
  ]
    .filter((sentence) => sentence !== "")
    .join(" ");
}

function asymmetryRemarks({ result: { fit, standardErrors }, settings }: Fitted): string[] {
  const { gamma } = fit.parameters;
  const error = standardErrors?.[covarianceOf(fit, settings)][parameterNames(fit).indexOf("gamma1")];
  if (gamma.length !== 1 || !error) return [];
  const pValue = twoSidedP(gamma[0] / error);
  if (!isSignificant(pValue, settings.level))
    return [finding("falls and rises move volatility differently", pValue, settings.level)];
  const fallsCountMore = gamma[0] > 0 === (fit.spec.kind === "gjr");
  const claim = fallsCountMore
    ? "A fall raises volatility more than a rise"
    : "A rise raises volatility more than a fall";
  return [finding(`${claim} of the same size`, pValue, settings.level)];
}

function riskRemarks({ result: { fit, forecasts }, settings }: Fitted): string[] {
  if (fit.spec.kind === "acd") return [];
  const tail = settings.var_level;
  const law = lawOf(fit);
  const loss = (standardised: number) => significant(forecasts[0].volatility * standardised - forecasts[0].mean);
  return [
    `Next period there is a ${percent(tail)} chance of losing more than ${loss(-law.quantile(tail))} (value at risk), and such a loss averages ${loss(expectedShortfall(law, tail))} (expected shortfall).`,
    "Volatility is the standard deviation of one period's return, in the units of the data.",
  ];
}

function chartsOf({ returns, result, settings, timeline }: Fitted, outlook: Table): Chart[] {
  const { fit } = result;
  const durations = fit.spec.kind === "acd";
  const what = durations ? "Expected wait" : "Volatility";
  const x = timeline.column(fit.firstRow);
  const tail = settings.var_level;
  const longRun = (rows: number) =>
    longRunScale(result) > 0
      ? [
          {
            column: column("Long-run level", new Float64Array(rows).fill(longRunScale(result))),
            role: "threshold" as const,
          },
        ]
      : [];
  const bands = (durations ? [1 - tail] : [tail, 1 - tail]).map((probability) => ({
    column: column(`${percent(probability)} line`, valuesAt(fit, lawOf(fit).quantile(probability))),
    role: "band" as const,
  }));
  return [
    {
      kind: "curves",
      title: `${what} of ${returns.name}`,
      x,
      yTitle: what,
      series: [{ column: column(what, fit.scale), role: "main" }, ...longRun(fit.scale.length)],
    },
    {
      kind: "curves",
      title: `${returns.name} and the range that the model expected`,
      x,
      yTitle: returns.name,
      series: [{ column: column(returns.name, returns.values.subarray(fit.firstRow)), role: "points" }, ...bands],
    },
    {
      kind: "curves",
      title: `${what} ahead`,
      x: outlook.columns[0],
      yTitle: what,
      series: [{ column: outlook.columns[1], role: "main" }, ...longRun(result.forecasts.length)],
    },
  ];
}

function factsOf({ result, settings, search }: Fitted): Fact[] {
  const { fit, ranking } = result;
  const { aic, bic } = criteriaOf(fit);
  const chosen =
    search && ranking ? `, chosen by ${search.criterion.toUpperCase()} among ${grouped(ranking.length)}` : "";
  return [
    ["Model", `${modelName(fit.spec)} with ${fit.spec.errors} errors${chosen}`],
    ["Converged", fit.onBound.length > 0 ? "yes, on a bound" : "yes"],
    ["Log-likelihood", fit.logLikelihood],
    ["AIC", aic],
    ["BIC", bic],
    ["Persistence", result.persistence],
    ["Half-life", result.halfLife],
    [fit.spec.kind === "acd" ? "Long-run wait" : "Long-run variance", result.longRunLevel],
    ["Standard errors", covarianceOf(fit, settings)],
    ["First variance", startUpText(fit.spec)],
  ];
}

export function report(fitted: Fitted): ReportBody {
  const { returns, result, settings } = fitted;
  const { fit, standardErrors, ranking } = result;
  const covariance = covarianceOf(fit, settings);
  const outlook = outlookTable(result);
  const undetermined = standardErrors?.[covariance].every(Number.isNaN);
  const errorsText = {
    robust: "the sandwich of Bollerslev and Wooldridge",
    hessian: "the Hessian",
    opg: "the outer product of the scores",
  };
  return {
    verdict: verdictOf(fitted),
    remarks: [
      ...(undetermined
        ? ["The likelihood is too flat for standard errors: these data do not determine the parameters."]
        : []),
      ...asymmetryRemarks(fitted),
      ...riskRemarks(fitted),
    ],
    tables: [
      ...(standardErrors ? [estimatesTable(fit, standardErrors[covariance])] : []),
      outlook,
      checksTable(result),
      ...(ranking ? [rankingTable(ranking)] : []),
      ...(standardErrors ? [errorsTable(fit, standardErrors)] : []),
    ],
    charts: chartsOf(fitted, outlook),
    settings: factsOf(fitted),
    method:
      `The ${modelName(fit.spec)} model with ${fit.spec.errors} errors was fitted to ${returns.name} by maximum likelihood, with the recursion started at ${startUpText(fit.spec)}. ` +
      `Standard errors come from ${errorsText[covariance]}. ` +
      `The evidence of spells is a Ljung-Box test of the ${fit.spec.kind === "acd" ? "waits" : "squared shocks, with the very largest capped,"} at ${counted(result.clustering.df, "lag")}.`,
  };
}
