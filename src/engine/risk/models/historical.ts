import { defineForecaster } from "../forecaster";
import { riskOfSample } from "../measures";
import { portfolioReturns } from "../portfolio";

/** It has no parameters, and so no state. */
export const forecaster = defineForecaster<null>("historical", {
  method: "Historical simulation takes the quantile of the portfolio's past returns, as PERCENTILE.INC does.",
  refitEvery: 0,
  seconds: ({ assets }) => ({
    fit: 0,
    refit: 0,
    update: 0,
    forecast: 1e-5 + assets[0].values.length * (6e-8 + 2e-9 * assets.length),
  }),
  fit: async () => null,
  refit: () => null,
  update: () => null,
  forecast: (_, past) => riskOfSample(portfolioReturns(past).values),
  summarise: () => ({ description: "the past returns as they were", warnings: [] }),
});
