import { type ColumnResult, unitRootAnalysis } from "../../../../engine/causality/unit-root/analysis";
import type { BreakModel } from "../../../../engine/causality/unit-root/break-search";
import { InputError } from "../../../../engine/errors";
import type { Analysis } from "../../../declaration/analysis";
import { deterministicOf } from "../granger/deterministic";
import type { unitrootTest } from "./unitroot-test";
import { report } from "./unitroot-test.report";
import { breaksTable, testsTable } from "./unitroot-test.tables";

const BREAK_MODELS: readonly BreakModel[] = [
  { breaks: 1, shift: "gradual" },
  { breaks: 1, shift: "sudden" },
  { breaks: 2, shift: "gradual" },
  { breaks: 2, shift: "sudden" },
];

export const analyse: Analysis<typeof unitrootTest> = async ({ series, settings, timeline, runner, needs }) => {
  const { test, lags, breaks, shift, trim, level, draws, seed } = settings;
  const others = BREAK_MODELS.filter((model) => model.breaks !== breaks || model.shift !== shift);
  const { columns, warnings } = await unitRootAnalysis(
    series.data,
    {
      test,
      deterministic: deterministicOf(settings),
      ...(typeof lags === "number" ? { lags } : { criterion: lags }),
      maxLags: settings.max_lags,
      models: [{ breaks, shift }, ...(needs("report") ? others : [])],
      trim,
      level,
      draws,
      seed,
      thorough: needs("report"),
    },
    runner,
  );
  const headline = (column: ColumnResult) => (test === "breaks" ? column.breaks[0] : column.stages[0].tests[0]);
  const decided = () => {
    if (test === "breaks" && draws === 0)
      throw new InputError("The break tests' p-values are simulated. Use draws=999.");
    return columns;
  };
  return {
    observations: series.data[0].values.length,
    warnings,
    outputs: {
      statistic: () => columns.map((column) => headline(column).statistic),
      p: () => decided().map((column) => headline(column).pValue),
      order: () => decided().map(({ order }) => order),
      augment: () => Math.max(...decided().map(({ order }) => order)),
      lags: () => columns.map((column) => headline(column).lags),
      tests: () => {
        if (!needs("report")) return undefined;
        return test === "breaks" ? breaksTable(columns, timeline) : testsTable(columns);
      },
    },
    report: () => report(series.data, columns, settings, timeline),
  };
};
