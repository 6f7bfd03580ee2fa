import type { ComparisonResult, Duel } from "../../../engine/copula/comparison/analysis";
import type { FamilyFit } from "../../../engine/copula/fit";
import { rowOf } from "../../../engine/numeric/dense";
import { column, columnsOf, type Table } from "../../report/report";

const OUTCOMES = { better: "better", worse: "worse", alike: "cannot be told apart", unclear: "no clear difference" };

function testName({ test, nesting, isSame }: Duel): string {
  if (isSame) return "none: the same fit";
  return nesting === "limit" ? `${test}, approximate` : test;
}

export function comparisonTable({ benchmark, duels }: ComparisonResult, fits: readonly FamilyFit[]): Table {
  const rows = fits.map((fit) => ({ fit, duel: duels.find((duel) => duel.fit.family === fit.family) }));
  const untested = (fit: FamilyFit) => (fit.family === benchmark.family ? "the benchmark" : "not tested: independence");
  return {
    title: "Families, best first",
    note: `Each p-value is for that family alone against ${benchmark.family}, and is small if the family is better.`,
    columns: columnsOf(rows, [
      ["Family", ({ fit }) => fit.family],
      ["Log-likelihood", ({ fit }) => fit.logLikelihood],
      ["AIC", ({ fit }) => fit.aic],
      ["BIC", ({ fit }) => fit.bic],
      ["Statistic", ({ duel }) => duel?.statistic],
      ["p-value", ({ duel }) => duel?.pValue, "p"],
      [`Against ${benchmark.family}`, ({ fit, duel }) => (duel ? OUTCOMES[duel.outcome] : untested(fit))],
      ["Test", ({ duel }) => (duel ? testName(duel) : "")],
    ]),
  };
}

export function manyModelTable({ plain, studentised }: ComparisonResult): Table {
  return {
    title: "Is any candidate better?",
    note: "The verdict follows the first, which judges each gain against its own noise.",
    columns: [
      column("Test", ["Many-model, studentised", "Many-model (Chen and Fan)"]),
      column("Statistic", [studentised.statistic, plain.statistic]),
      column("p-value", [studentised.pValue, plain.pValue], "p"),
    ],
  };
}

export function testsTable({ duels, observations }: ComparisonResult): Table {
  return {
    title: "Tests of each candidate",
    detail: true,
    note: "The gain is in log-likelihood per row. Sigma is its spread over the rows, with and without the allowance for ranks.",
    columns: columnsOf(duels, [
      ["Family", ({ fit }) => fit.family],
      ["Gain", ({ gain }) => gain],
      ["Sigma", ({ sigma }) => sigma],
      ["Sigma without ranks", ({ plainSigma }) => plainSigma],
      ["Non-nested statistic", ({ nonNested }) => nonNested.statistic],
      ["Non-nested p", ({ nonNested }) => nonNested.pValue, "p"],
      ["Nested statistic", ({ gain }) => 2 * observations * gain],
      [
        "Nested p",
        ({ nested, nesting, test }) => (nesting === "nested" || test === "nested" ? nested?.pValue : NaN),
        "p",
      ],
      ["Pretest statistic", ({ plainSigma }) => observations * plainSigma ** 2],
      ["Pretest p", ({ pretest }) => pretest?.pValue, "p"],
    ]),
  };
}

export function weightsTable({ duels }: ComparisonResult): Table {
  const rows = duels.flatMap(({ fit, nested, pretest }) =>
    (nested?.weights ?? []).map((weight, index) => ({ fit, weight, pretestWeight: pretest?.weights[index] })),
  );
  return {
    title: "Chi-square weights",
    detail: true,
    columns: columnsOf(rows, [
      ["Family", ({ fit }) => fit.family],
      ["Nested test", ({ weight }) => weight],
      ["Pretest", ({ pretestWeight }) => pretestWeight],
    ]),
  };
}

export function covarianceTable({ duels, covariance }: ComparisonResult): Table {
  const families = duels.map(({ fit }) => fit.family);
  return {
    title: "Covariance of the gains",
    detail: true,
    columns: [column("Family", families), ...families.map((family, index) => column(family, rowOf(covariance, index)))],
  };
}
