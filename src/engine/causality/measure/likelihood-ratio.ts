/** The classical test of no link at horizon 1, and the check on a lag search that uses it. */
import { chiSquareUpperTail } from "../../numeric/distributions";
import { chooseLags } from "../../timeseries/lag-selection";
import { namesOf } from "../../timeseries/series";
import { fitVar, type VarFit } from "../../timeseries/var";
import { counted } from "../../words";
import { defineStep, type Runner } from "../../work/task";
import { type Estimate, refitMeasures } from "./estimation";
import type { DirectionMeasures } from "./inference";
import type { Direction } from "./measures";

export function likelihoodRatioOf(fit: VarFit, direction: Direction) {
  const statistic = (fit.sampleRows - fit.lags) * refitMeasures(fit, [direction], 1)[0][0];
  const restrictions = fit.lags * direction.causes.length * direction.effects.length;
  return { statistic, pValue: chiSquareUpperTail(statistic, restrictions) };
}

const fewerLagsStep = defineStep(
  "measure.fewer-lags",
  ({ series, directions, lagChoice: { lags, search }, level }: Estimate & { readonly level: number }) => {
    if (!search || search.criterion === "bic" || lags === 1) return [];
    const fewer = chooseLags(series, { lags: "bic" }, "constant", search.maxLags).lags;
    if (fewer >= lags) return [];
    const fit = fitVar(series, fewer, "constant");
    const named = (positions: readonly number[]) => namesOf(positions.map((position) => series[position]));
    return directions
      .filter((direction) => likelihoodRatioOf(fit, direction).pValue > level)
      .map(
        ({ causes, effects }) =>
          `The small p-values from ${named(causes)} to ${named(effects)} rest on the ${lags} lags that ${search.criterion.toUpperCase()} chose, and a search can favour a chance link. ` +
          `With ${counted(fewer, "lag")} no link shows one period ahead. Compare lags=bic.`,
      );
  },
);

/** AIC takes more lags just when the cause's happen to look useful, which raises the false alarms by about half. */
export async function lagSearchWarnings(
  estimate: Estimate,
  links: readonly DirectionMeasures[],
  level: number,
  runner: Runner,
) {
  const directions = estimate.directions.filter(({ causes, effects }, index) => {
    // With controls, a link beyond horizon 1 needs none at horizon 1, which is all that the check looks at.
    const controlled = causes.length + effects.length < estimate.series.length;
    const pValues = links.at(index)?.bootstrap?.pValues.slice(0, controlled ? 1 : undefined) ?? [];
    return pValues.some((pValue) => pValue <= level);
  });
  return directions.length > 0 ? fewerLagsStep(runner, { ...estimate, directions, level }) : [];
}
