import { distributionAnalysis } from "../../../../engine/causality/distribution/analysis";
import { indices } from "../../../../engine/numeric/arrays";
import { benjaminiHochberg, holm } from "../../../../engine/numeric/multiple-testing";
import { fewestDraws } from "../../../../engine/work/resampling";
import { grouped } from "../../../../engine/words";
import type { Analysis, Call } from "../../../declaration/analysis";
import type { dcauseMatrix } from "./dcause-matrix";
import { report } from "./dcause-matrix.report";
import { countsTable, type Grid, pValuesOf, stackedMatrix } from "./dcause-matrix.tables";
import { filtersTable, regionLabel } from "./describe";
import { drawWarnings, engineSettings, type Region } from "./request";

export type Settings = Call<typeof dcauseMatrix>["settings"];

function regionsOf({ region }: Settings): Region[] {
  const items: readonly (Region | number)[] = region;
  const levels = items.filter((item) => typeof item === "number");
  return levels.length > 0 ? [levels] : [...new Set(items.filter((item) => typeof item !== "number"))];
}

/** With too few draws even the strongest link could not survive the adjustment. */
function resolutionWarnings({ draws, level, pooled }: Settings, regions: number, pairs: number): string[] {
  const needed = fewestDraws(level / (regions * (pooled ? pairs : 1)));
  return draws > 0 && draws < needed
    ? [
        `With ${grouped(draws)} draws no link can survive the adjustment for so many tests. Use draws=${Math.min(2 * needed + 1, 99_999)}.`,
      ]
    : [];
}

export const analyse: Analysis<typeof dcauseMatrix> = async ({ series: { data }, settings, runner, needs }) => {
  const regions = regionsOf(settings);
  const positions = indices(data.length);
  const pairs = positions.flatMap((effect) =>
    positions.filter((cause) => cause !== effect).map((cause) => ({ cause, effect })),
  );
  const request = {
    ...engineSettings(regions, settings, needs("draws")),
    pooled: settings.pooled,
    withErrors: needs("errors"),
    withBacktests: needs("report"),
  };
  const result = await distributionAnalysis(data, pairs, request, runner);

  const names = data.map(({ name }) => name);
  const grids = result.byLens.map(({ links }, lens): Grid => {
    const byHolm = holm(links.map(({ pValue }) => pValue));
    // Bonferroni's bound across the regions, on top of the adjustment within each.
    const adjusted = links.map((link, pair) => Math.min(1, regions.length * (link.adjustedPValue ?? byHolm[pair])));
    return { region: regions[lens], label: regionLabel(regions[lens]), names, links, adjusted };
  });
  const drawn = (valuesOf: (grid: Grid) => ArrayLike<number>) => () =>
    needs("draws") ? stackedMatrix(grids, valuesOf, "p") : undefined;
  return {
    observations: result.rows,
    warnings: [
      ...result.warnings,
      ...drawWarnings(settings),
      ...resolutionWarnings(settings, regions.length, pairs.length),
    ],
    outputs: {
      matrix: drawn(pValuesOf),
      counts: () => (needs("draws") ? countsTable(grids, settings.level) : undefined),
      statistics: () => stackedMatrix(grids, ({ links }) => links.map(({ statistic }) => statistic)),
      normal_matrix: () => stackedMatrix(grids, ({ links }) => links.map(({ normalPValue }) => normalPValue), "p"),
      adjusted: drawn(({ adjusted }) => adjusted),
      holm: drawn((grid) => holm(pValuesOf(grid))),
      fdr: drawn((grid) => benjaminiHochberg(pValuesOf(grid))),
      filters: () => (needs("errors") ? filtersTable(result.margins) : undefined),
    },
    report: () => report(grids, result, settings),
  };
};
