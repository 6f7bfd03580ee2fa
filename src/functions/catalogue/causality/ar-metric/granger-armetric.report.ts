import type { MetricResult, MetricTests } from "../../../../engine/causality/ar-metric/analysis";
import { type CausalData, namesOf, reversed } from "../../../../engine/timeseries/series";
import { grouped, significant } from "../../../../engine/words";
import type { Call } from "../../../declaration/analysis";
import type { Fact, ReportBody } from "../../../report/report";
import { finding, helpsPredict, isSignificant, lagFact, PREDICTION_ONLY, pText } from "../../../report/wording";
import type { grangerArmetric } from "./granger-armetric";
import { estimatesTable, impliedTable, testsTable, weightsTable } from "./granger-armetric.tables";

type Settings = Call<typeof grangerArmetric>["settings"];

/** Of the draws. */
const MUCH_TROUBLE = 0.1;

/** The Wald test that is safest for drifting series. */
function safestWald({ wald, augmented }: MetricTests) {
  return Number.isFinite(augmented.statistic)
    ? { ...augmented, name: "Wald test with an extra lag" }
    : { ...wald, name: "Wald test" };
}

function headline(tests: MetricTests, { ma, draws }: Settings): { pValue: number; name: string } {
  const wald = safestWald(tests);
  if (draws === 0) return { pValue: wald.asymptotic, name: `chi-square ${wald.name}` };
  if (ma > 0) return { pValue: wald.bootstrap, name: `bootstrap ${wald.name}` };
  return { pValue: tests.distance.bootstrap, name: "bootstrap test of the distance" };
}

export function doubts({ tests, model }: MetricResult, { ma, draws, level }: Settings): string[] {
  const { failed, atBound, unsettled } = tests.trouble;
  const wald = safestWald(tests);
  const warnings: string[] = [];
  if (failed + atBound + unsettled > MUCH_TROUBLE * draws) {
    warnings.push(
      `${grouped(failed + atBound + unsettled)} of the ${grouped(draws)} simulated samples gave a doubtful fit, so the p-values are rough. Try ${ma > 0 ? "ma=0" : "fewer lags"}.`,
    );
  }
  if (draws === 0 && !Number.isFinite(tests.augmented.statistic)) {
    warnings.push(
      "Without draws the verdict rests on a chi-square p-value, which is too small in short or drifting series. Use draws=999.",
    );
  }
  const [byDistance, byWald] = [tests.distance, wald].map(({ bootstrap }) => isSignificant(bootstrap, level));
  if (ma === 0 && byWald && !byDistance) {
    warnings.push(
      `The ${wald.name} does find a link (${pText(wald.bootstrap, level)}). The distance is blind to some links, so do not rule one out.`,
    );
  }
  if (ma > 0 && model.own === "block" && byDistance && !byWald) {
    warnings.push(
      "Only the distance finds a link. With moving-average terms it gives too many false alarms, so trust the Wald test.",
    );
  }
  return warnings;
}

function secondOpinion(tests: MetricTests, settings: Settings): string {
  const { ma, draws, level } = settings;
  const lead = `This is the ${headline(tests, settings).name}.`;
  if (draws === 0)
    return `${lead} The distance, ${significant(tests.distance.statistic)}, has no p-value without draws.`;
  const other = ma > 0 ? { ...tests.distance, name: "test of the distance" } : safestWald(tests);
  return `${lead} The ${other.name} gives ${pText(other.bootstrap, level)}.`;
}

function drawFacts(
  { tests: { trouble }, blockLength }: MetricResult,
  { draws, bootstrap, seed, ma }: Settings,
): Fact[] {
  if (draws === 0) return [["Draws", 0]];
  const endings = `${trouble.atBound} at the bound, ${trouble.unsettled} not converged, ${trouble.failed} failed and left out`;
  return [
    ["Bootstrap", bootstrap === "residual" ? bootstrap : `stationary, mean block ${significant(blockLength)} rows`],
    ["Draws", ma > 0 || trouble.failed > 0 ? `${draws} (${endings})` : draws],
    ["Seed", seed],
  ];
}

function methodOf(data: CausalData, { model }: MetricResult, { draws, bootstrap }: Settings): string {
  const { lags, maLags, own, terms } = model;
  const system =
    maLags > 0
      ? `VARMA(${lags}, ${maLags}) was fitted by conditional maximum likelihood`
      : `VAR(${lags}) was fitted by least squares`;
  const rival = own === "refit" ? "a model of the same order fitted to it alone" : "its own block of the system";
  return (
    `Granger test by the autoregressive metric (Di Iorio and Triacca 2014). A ${system}. ` +
    `The first ${terms} pi weights that it implies for ${namesOf(data.effects)} were compared with those of ${rival}, by Piccolo's (1990) distance.` +
    (draws > 0
      ? ` P-values come from ${grouped(draws)} samples of the system fitted without the link, driven by whole rows of the unrestricted residuals (${bootstrap} bootstrap).`
      : "")
  );
}

export function report(data: CausalData, result: MetricResult, settings: Settings): ReportBody {
  const { tests, reverse, model } = result;
  const { level } = settings;
  const { pValue } = headline(tests, settings);
  const opposite = reversed(data);
  const weights = weightsTable(result);
  const [rowsBack, implied, own] = weights.columns;
  return {
    verdict: finding(helpsPredict(data), pValue, level),
    remarks: [
      secondOpinion(tests, settings),
      ...(reverse
        ? [`The other way round: ${finding(helpsPredict(opposite), headline(reverse, settings).pValue, level)}`]
        : []),
      ...(isSignificant(pValue, level) ? [PREDICTION_ONLY] : []),
    ],
    tables: [
      testsTable([{ data, tests }, ...(reverse ? [{ data: opposite, tests: reverse }] : [])]),
      weights,
      estimatesTable(result),
      impliedTable(result),
    ],
    charts: [
      {
        kind: "curves",
        title: `Two rules for forecasting ${namesOf(data.effects)}; without a link they agree`,
        x: rowsBack,
        yTitle: "Weight",
        series: [
          { column: implied, role: "main" },
          { column: own, role: "second" },
        ],
      },
    ],
    settings: [
      lagFact(result.lagChoice),
      ["Moving-average order", model.maLags],
      ["Effect's own model", model.own],
      ["Weights compared", model.terms],
      ...drawFacts(result, settings),
      ["Level", level],
    ],
    method: methodOf(data, result, settings),
  };
}
