import { datesRange, output, seriesRange, worksheetFunction } from "../../../declaration/declaration";
import { BAI_AND_NG, componentSettings, MOST_PANEL_SERIES } from "./settings";

export const factorPca = worksheetFunction({
  name: "FACTOR.PCA",
  title: "Principal component factors",
  summary:
    "Finds the few common factors that drive many series, how many there are, and how much of each series they explain.",
  questions: ["variables"],
  arguments: ["data", "factors", "output", "dates"],
  ranges: {
    data: seriesRange("Two or more series side by side, such as returns.", { fewest: 2, most: MOST_PANEL_SERIES }),
    dates: datesRange,
  },
  settings: componentSettings(50),
  prominent: ["standardise"],
  outputs: {
    count: output("value", "The number of factors. 0 means that the criterion finds none."),
    factors: output("rows", "The value of each factor on each row. They are uncorrelated, with a mean square of 1."),
    loadings: output("table", "Per series, how far it moves, in its own units, when a factor rises by 1."),
    residuals: output("rows", "What the factors leave of each series."),
    shares: output("column", "Per factor, its share of all the variance."),
    explained: output("column", "Per series, the share of its variance that the factors account for."),
    eigenvalues: output("column", "The largest eigenvalues of X'X / (rows × series), as many as the criterion tried."),
    criterion: output("column", "The criterion IC2 of Bai and Ng for 0, 1, 2, ... factors. Lower is better."),
    autocorrelations: output("table", "Of each factor, by lag: a guide to the lags of FACTOR.SVINE."),
  },
  mostRows: 100_000,
  expects: "stationary",
  example: {
    story: "How much of the daily moves of four European stock markets is one common move?",
    sample: "eu-stock-markets",
    columns: { data: ["DAX", "SMI", "CAC", "FTSE"], dates: ["time"] },
    settings: { factors: 2, transform: "logdiff" },
  },
  reading: [
    "A factor is a weighted average of the series that captures as much of their movement as it can. With returns, the first is usually the market, and later ones set one group of series against another.",
    "A loading says how far a series moves when the factor rises by one standard deviation. A factor's sign is arbitrary: it is chosen to make the first value positive, and turning a factor together with its loadings changes nothing.",
    "Points outside the dashed lines in the chart of autocorrelations show how far back a factor remembers its past.",
  ],
  limits: [
    "The criterion is made for panels of dozens of series or more. With few it tends to take the most that it may; set the number yourself, by the shares of variance.",
    "A series with far more variance than the others gets a factor to itself. Use standardise=yes if the units differ.",
    "Prices and other drifting series share trends by chance. Turn them into changes with transform.",
  ],
  citations: [BAI_AND_NG],
  load: () => import("./factor-pca.analysis"),
});
