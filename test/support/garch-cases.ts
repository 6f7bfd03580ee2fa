/** The reference fits of test/reference/garch.json, with their data. */
import { logReturns, mapped, referenceCases, sampleData } from "./data";

export const demGbp = Object.values(sampleData("dem-gbp")).at(-1);

/** In percent, rounded as the reference programs saw them. */
export function marketReturns(name) {
  return mapped(logReturns(sampleData("eu-stock-markets")[name]), (value) => Number(value.toFixed(6)));
}

export const garchFitCases = referenceCases("garch")
  .filter(({ expected }) => expected.theta)
  .map((reference) => {
    const { gjr, dist, ...orders } = reference.settings;
    const market = reference.inputs.series?.split(",")[0];
    const choices = { ...orders, kind: gjr ? "gjr" : "garch", errors: dist };
    return { ...reference, choices, series: market ? marketReturns(market) : demGbp };
  });
