import { EDGE_COPULAS } from "../../../../engine/factor/vine/family-names";
import { datesRange, output, seriesRange, worksheetFunction } from "../../../declaration/declaration";
import { decimal, either, type Kind, list, whole, word } from "../../../declaration/kinds";
import { automatic, seedSetting, setting } from "../../../declaration/settings";
import {
  edgesOutput,
  familySetting,
  namesOutput,
  rankingOutput,
  structureSetting,
  VINE_CITATIONS,
  vineLags,
} from "./settings";

const MOST_SERIES = 20;

const seriesNumbers = (most: number) => list(whole(1, MOST_SERIES), most);

const copulaList: Kind<(string | number)[]> = {
  ...list(either(word(EDGE_COPULAS.map(({ name }) => name)), decimal()), 5000),
  accepts: "each edge's family followed by its parameters, as in frank 2.5 clayton-90 0.4 independence",
};

export const svineFit = worksheetFunction({
  name: "SVINE.FIT",
  title: "Stationary vine copula",
  summary:
    "Models how several series depend on each other and on their own past, tails included, with a copula for each link.",
  questions: ["copula"],
  arguments: ["data", "lags", "output", "dates"],
  ranges: {
    data: seriesRange("One or more series side by side, such as returns or factors.", { most: MOST_SERIES }),
    dates: datesRange,
  },
  settings: {
    lags: setting(vineLags, 1, "How many past rows matter: the Markov order. 0 gives an ordinary vine."),
    family: familySetting("all"),
    structure: structureSetting,
    in_order: automatic(
      seriesNumbers(MOST_SERIES),
      "from the structure",
      "The order in which a row's series join the vine, by their numbers from 1.",
    ),
    out_order: automatic(
      seriesNumbers(MOST_SERIES),
      "from the structure",
      "The order in which an earlier row's series become partners.",
    ),
    partners: automatic(
      seriesNumbers(MOST_SERIES ** 2),
      "from the structure",
      "The same-row partners, tree by tree, of the second series of in_order, then of the third, and so on.",
    ),
    copulas: automatic(
      copulaList,
      "estimated",
      "Fixes the model: each edge's family and parameters, in the order of the output edges.",
    ),
    version: setting(whole(1, 1), 1, "The format of a model table that is given back as options."),
    rows: automatic(whole(1, 50_000), "as many as the data", "The length of the output simulation."),
    seed: seedSetting,
  },
  prominent: ["family", "structure"],
  outputs: {
    loglik: output(
      "value",
      "The log-likelihood of the copula, with each edge counted once on all the rows that it has.",
    ),
    edges: edgesOutput,
    model: output(
      "table",
      "The fit as a table of options. Give it as the options of another call to apply the same model to other rows.",
    ),
    aic: output("value", "Akaike's criterion. Lower is better."),
    bic: output("value", "The Bayesian criterion. Lower is better."),
    parameters: output("column", "The first parameter of each edge; empty for independence."),
    names: namesOutput,
    tau: output("column", "Kendall's tau of each edge."),
    ranking: rankingOutput,
    residuals: output(
      "rows",
      "Each value's probability given its partners (Rosenblatt's transform): uniform and independent if the model is right.",
    ),
    simulation: output(
      "table",
      "A simulated history with the same dependence, and each series' own range of values.",
      "simulation",
    ),
  },
  mostRows: 100_000,
  expects: "stationary",
  example: {
    story: "How do US growth, consumption and investment move together, and does one quarter carry over to the next?",
    sample: "us-macro-quarterly",
    columns: { data: ["realcons", "realgdp", "realinv"] },
    settings: { lags: 1, transform: "logdiff" },
  },
  reading: [
    "A vine splits the dependence of many series into links between pairs, called edges. The first tree links series directly; each later tree links two of them given those in between. The same edges hold on every row.",
    "Kendall's tau gives the strength of an edge, and its family the shape: Clayton has joint lows, Gumbel and Joe joint highs, t both, Gaussian and Frank neither. A rotation moves that to another corner.",
    "If the residuals' autocorrelations leave the dashed band, the past matters for longer than the model allows: raise lags. Compare choices by AIC.",
  ],
  limits: [
    "There are no standard errors or tests. AIC keeps an edge between unrelated series quite often, so treat a tau within 2 / √rows of zero as noise.",
    "It needs series that do not drift, and few equal values.",
    "Only ranks are used, so a simulation never goes beyond the extremes of the data.",
    "Each edge is taken to be the same whatever the values of the series that it is given.",
  ],
  citations: VINE_CITATIONS,
  load: () => import("./svine-fit.analysis"),
});
