import { bdsAnalysis, type BdsFinding, type BdsResult } from "../../../engine/diagnostics/bds/analysis";
import type { BdsDesign } from "../../../engine/diagnostics/bds/statistic";
import { grouped, percent } from "../../../engine/words";
import type { Analysis } from "../../declaration/analysis";
import { column, columnsOf, type Table } from "../../report/report";
import { finding, isSignificant } from "../../report/wording";
import { bdsDesignOf } from "./designs";
import type { residBds } from "./resid-bds";
import { distanceText, SHUFFLED, statisticChart } from "./wording";

/** Those of the range are Hong and Lee's. */
const USUAL_DISTANCES = { sd: [0.5, 1, 1.5], range: [0.125, 0.25, 0.5], data: [] };

const pValueOf = ({ shuffledPValue, pValue }: BdsFinding) => shuffledPValue ?? pValue;

function testsTable({ tests }: BdsResult): Table {
  return {
    title: "Every dimension and distance",
    detail: true,
    note: "The last two columns are the share of pairs of histories that are close, and the share that chance would give.",
    columns: columnsOf(tests.flat(), [
      ["Distance", ({ distance }) => distance],
      ["Dimension", ({ dimension }) => dimension, "whole"],
      ["Statistic", ({ statistic }) => statistic],
      ["p-value", pValueOf, "p"],
      ["Normal p-value", ({ pValue }) => pValue, "p"],
      ["Close histories", ({ historyShare }) => historyShare],
      ["Expected", ({ expectedShare }) => expectedShare],
    ]),
  };
}

function pValueTable({ tests }: BdsResult, design: BdsDesign): Table {
  const dimensions = tests[0].map(({ dimension }) => dimension);
  return {
    title: "p-values at other dimensions and distances",
    note: "This is a check on the headline test; do not pick the smallest.",
    columns: [
      column("Dimension", dimensions, "whole"),
      ...tests.map((row) => column(`Within ${distanceText(row[0].distance, design)}`, row.map(pValueOf), "p")),
    ],
  };
}

export const analyse: Analysis<typeof residBds> = async ({ series, settings, runner, needs }) => {
  const [residuals] = series.series;
  const { dimension, draws, seed, level, convention } = settings;
  const design = bdsDesignOf(settings);
  const [distance] = design.distances;
  // The distance asked for takes the place of the nearest usual one.
  const others = [...USUAL_DISTANCES[design.unit]]
    .sort((first, second) => Math.abs(first - distance) - Math.abs(second - distance))
    .slice(1);
  const distances = [distance, ...(needs("tests") ? others : [])].sort((first, second) => first - second);
  const request = { ...design, distances, distance, dimension, draws, seed, level };
  const result = await bdsAnalysis(residuals, request, runner);
  const { test } = result;
  return {
    observations: residuals.values.length,
    warnings: result.warnings,
    outputs: {
      p: () => pValueOf(test),
      statistic: () => test.statistic,
      normal_p: () => test.pValue,
      tests: () => (needs("tests") ? testsTable(result) : undefined),
    },
    report() {
      const grid = pValueTable(result, design);
      const [dimensions, ...byDistance] = grid.columns;
      const curves = byDistance.map(({ header }, set) =>
        column(
          header,
          result.tests[set].map(({ statistic }) => statistic),
        ),
      );
      const source = draws > 0 ? `${grouped(draws)} ${SHUFFLED}` : "the normal distribution";
      const doubted = test.doubtful && draws === 0 && isSignificant(test.pValue, level);
      return {
        verdict: `${finding(`${residuals.name} depends on its own past`, pValueOf(test), level)}${doubted ? " This may be a false alarm: see the warnings." : ""}`,
        remarks: [
          ...(isSignificant(pValueOf(test), level)
            ? [
                `Of all pairs of ${dimension}-row stretches, ${percent(test.historyShare)} resemble each other, where chance would give ${percent(test.expectedShare)}. RESID.CHECK says what kind of pattern it is.`,
              ]
            : []),
          "If these are residuals of a volatility model, this p-value does not hold: use RESID.CHECK with draws.",
        ],
        tables: [grid, testsTable(result)],
        charts: [statisticChart("BDS statistic", dimensions, curves, level, 2)],
        settings: [
          ["Statistic", test.statistic],
          ["Dimension", dimension],
          ["Distance", distanceText(distance, design)],
          ["Convention", convention],
          ["p-value from", draws > 0 ? `${source} (seed ${seed})` : source],
          ["Level", level],
        ],
        method:
          `BDS test (Brock, Dechert, Scheinkman and LeBaron 1996). The share of pairs of ${dimension}-row histories of ${residuals.name} ` +
          `that stay within ${distanceText(distance, design)} of each other was compared with the share expected under independence. The two-sided p-value is from ${source}.`,
      };
    },
  };
};
