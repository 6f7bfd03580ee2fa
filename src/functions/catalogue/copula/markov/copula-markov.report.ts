import type { MarkovResult, RankedFit } from "../../../../engine/copula/markov/analysis";
import { isSkewed } from "../../../../engine/copula/markov/families";
import type { Links } from "../../../../engine/copula/markov/links";
import { specName } from "../../../../engine/copula/markov/model";
import { TAIL_SHARE } from "../../../../engine/copula/observed";
import { indexOfLargest, indices } from "../../../../engine/numeric/arrays";
import { namesOf } from "../../../../engine/timeseries/series";
import { counted, grouped, percent, significant } from "../../../../engine/words";
import type { Call } from "../../../declaration/analysis";
import { type Chart, column, type Fact, type ReportBody } from "../../../report/report";
import { type copulaMarkov, USUAL_DRAWS } from "./copula-markov";
import { estimatesTable, forecastTable, linksTable, rankingTable, spilloverTable } from "./copula-markov.tables";

type Settings = Call<typeof copulaMarkov>["settings"] & { readonly draws: number };

const CLOSE_AIC = 2;
const MOST_SERIES_CHARTED = 3;

/** Independence has no parameters and a log-likelihood of 0, so its BIC is 0. */
const isIndependent = ({ ranking }: MarkovResult) => ranking.every(({ bic }) => bic > 0);

/** Whether the best model has the trait, and beats every model without it by both criteria. Undefined if none was tried. */
function clearlyHas(ranking: readonly RankedFit[], trait: (fit: RankedFit) => boolean): boolean | undefined {
  const [best] = ranking;
  const without = ranking.filter((fit) => !trait(fit));
  if (without.length === 0 || without.length === ranking.length) return undefined;
  return trait(best) && without.every(({ aic, bic }) => aic > best.aic + CLOSE_AIC && bic > best.bic);
}

function verdictOf(result: MarkovResult): string {
  const { series, ranking } = result;
  const [{ spec, converged }] = ranking;
  const names = series.length > 4 ? `these ${series.length} series` : namesOf(series);
  if (!converged) return `No reliable model was found for ${names}: the fit of the ${specName(spec)} did not converge.`;
  if (isIndependent(result))
    return `No clear dependence in ${names}: the ${specName(spec)} does no better than independence.`;
  if (ranking.length === 1) return `The ${specName(spec)} was fitted to ${names}.`;
  const memory = clearlyHas(ranking, (fit) => fit.spec.memory);
  const finding = memory
    ? " One period helps predict the size or the direction of the moves in the next."
    : " There is no clear sign that one period helps predict the next.";
  return `The ${specName(spec)} fits ${names} best of ${ranking.length} models.${memory === undefined ? "" : finding}`;
}

function skewRemarks(result: MarkovResult, implied: Links): string[] {
  const { series, observed, ranking } = result;
  if (series.length < 2) return [];
  const shares = (links: Links) => `${percent(links.jointFalls, 2)} and ${percent(links.jointRises, 2)}`;
  // Like with like: a skewed model without memory would beat the symmetric chains merely by having fewer parameters.
  const symmetric = ranking.find(({ spec }) => !isSkewed(spec.family));
  const alike = ranking.filter(({ spec }) => spec.memory === symmetric?.spec.memory);
  const skewed = clearlyHas(alike, ({ spec }) => isSkewed(spec.family));
  const gap = implied.jointFalls - implied.jointRises;
  const direction = gap > 0 ? "Falls coincide more than rises. " : "Rises coincide more than falls. ";
  const lead =
    skewed === false
      ? "There is no clear difference between falls and rises. "
      : skewed && Math.abs(gap) > 0.02
        ? direction
        : "";
  const inData = Number.isFinite(observed.jointFalls + observed.jointRises)
    ? ` (in the data, ${shares(observed)})`
    : "";
  return [
    `${lead}In the model, ${percent(implied.jointFalls, 2)} of one series' worst ${percent(TAIL_SHARE)} of rows are also among the worst of ${series.length > 2 ? "another" : "the other"}; for the best rows it is ${percent(implied.jointRises, 2)}${inData}.`,
  ];
}

function memoryRemarks({ series, ranking: [{ spec }], observed, rows }: MarkovResult, implied: Links): string[] {
  if (!spec.memory) return [];
  const strongest = indexOfLargest(implied.nextRow.values.map(Math.abs));
  const [from, to] = [Math.floor(strongest / series.length), strongest % series.length].map(
    (index) => series[index].name,
  );
  const link = implied.nextRow.values[strongest];
  const inData = Number.isFinite(observed.repeats) ? ` (in the data, ${percent(observed.repeats, 2)})` : "";
  return [
    `After one of a series' ${percent(2 * TAIL_SHARE)} most extreme rows, the next is as extreme ${percent(implied.repeats, 2)} of the time in the model${inData}.`,
    ...(Math.abs(link) > 3 / Math.sqrt(rows)
      ? [
          `For the direction of the next move, the strongest link is from ${from} to ${from === to ? "itself" : to} (rank correlation ${significant(link, 2)}).`,
        ]
      : []),
  ];
}

function remarksOf(result: MarkovResult): string[] {
  const {
    ranking: [best, second],
    implied,
  } = result;
  if (!implied || !best.converged || isIndependent(result)) return [];
  return [
    ...skewRemarks(result, implied),
    ...memoryRemarks(result, implied),
    ...(second && second.aic - best.aic < CLOSE_AIC ? [`The ${specName(second.spec)} fits about as well.`] : []),
  ];
}

function chartsOf({ series, quantiles = [], ranking }: MarkovResult, probabilities: readonly number[]): Chart[] {
  const order = indices(probabilities.length).sort((first, second) => probabilities[first] - probabilities[second]);
  const sorted = (values: readonly number[]) => order.map((index) => values[index]);
  const x = column("Quantile", sorted(probabilities), "percent");
  const forecasts = quantiles.slice(0, MOST_SERIES_CHARTED).map(({ next, usual }, index): Chart => ({
    kind: "curves",
    title: `${series[index].name} in the next period`,
    x,
    xRange: [0, 1],
    yTitle: "Return",
    series: [
      { column: column("Given the last row", sorted(next)), role: "main" },
      { column: column("On any row", sorted(usual)), role: "second" },
    ],
  }));
  if (ranking.length === 1) return forecasts;
  const isMixed = ranking.some(({ spec }) => spec.memory !== ranking[0].spec.memory);
  const labels = ranking.map(({ spec }) =>
    spec.memory || !isMixed ? spec.family : `no lag${spec.commonSkew ? ", 1 skew" : ""}`,
  );
  const gaps = column(
    "AIC above the best",
    ranking.map(({ aic }) => aic - ranking[0].aic),
  );
  return [
    ...forecasts,
    {
      kind: "bars",
      title: "How far each model is behind the best",
      x: column("Model", labels),
      yTitle: gaps.header,
      series: [{ column: gaps, role: "main" }],
    },
  ];
}

function factsOf({ series }: MarkovResult, { shift, last, draws, seed }: Settings): Fact[] {
  const perSeries = (values: readonly number[]) =>
    series.map(({ name }, index) => `${name} ${values[index]}`).join(", ");
  const facts: Fact[] = [];
  if (shift) facts.push(["Rows ahead (shift)", perSeries(shift)]);
  facts.push([
    "Forecast from",
    perSeries(last ?? series.map(({ values }) => Number(significant(values[values.length - 1])))),
  ]);
  facts.push(
    ["Standard errors", draws > 0 ? `${grouped(draws)} bootstrap refits` : `not computed; use draws=${USUAL_DRAWS}`],
    ["Seed", seed],
  );
  return facts;
}

export function report(result: MarkovResult, settings: Settings): ReportBody {
  const { series, ranking, implied, quantiles, uncertainty } = result;
  const names = series.map(({ name }) => name);
  const spillovers = implied && ranking[0].spec.memory && series.length > 1 ? [spilloverTable(result, implied)] : [];
  return {
    verdict: verdictOf(result),
    remarks: remarksOf(result),
    tables: [
      rankingTable(result),
      ...(quantiles ? [forecastTable(names, settings.quantiles, quantiles)] : []),
      ...(implied ? [linksTable(result, implied)] : []),
      estimatesTable(result, settings.level),
      ...spillovers,
    ],
    charts: [
      ...chartsOf(result, settings.quantiles),
      ...spillovers.map((table): Chart => ({ kind: "heat map", title: table.title, table, scale: "signed" })),
    ],
    settings: factsOf(result, settings),
    method:
      "Semiparametric copula Markov chain of Qu (2020), with the skew-t distribution of Azzalini and Capitanio (2003) and its special cases. Each series was ranked, without a filter. " +
      `${counted(ranking.length, "model was", "models were")} fitted by maximum pseudo-likelihood${ranking.length > 1 ? " and ranked by AIC" : ""}.` +
      (uncertainty
        ? ` Standard errors and percentile intervals come from ${settings.draws} simulated histories, each ranked and refitted.`
        : ""),
  };
}
