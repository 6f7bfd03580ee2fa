import { output, seriesRange, worksheetFunction } from "../../declaration/declaration";
import { CHEN_FAN, MOST_SERIES } from "./settings";

export const copulaRanks = worksheetFunction({
  name: "COPULA.RANKS",
  title: "Copula ranks",
  summary:
    "Turns each column into numbers between 0 and 1 by its ranks, which is the form in which a copula sees data.",
  questions: ["copula"],
  arguments: ["data"],
  ranges: { data: seriesRange("One or more series, side by side.", { most: MOST_SERIES }) },
  settings: {},
  outputs: {
    uniforms: output("rows", "Each value's rank in its column, divided by the number of rows plus 1."),
    ranks: output("rows", "The ranks themselves, from 1 for the smallest."),
    tau: output("table", "Kendall's tau-b between every two columns.", "tau"),
  },
  defaultOutput: "uniforms",
  mostRows: 100_000,
  expects: "anything",
  example: {
    story: "Where does each day's return of German and French shares rank?",
    sample: "eu-stock-markets",
    columns: { data: ["DAX", "CAC"] },
    settings: { transform: "logdiff" },
  },
  reading: [
    "A value of 0.05 means that the row is at the edge of that column's lowest 5%. Equal values share the average of their ranks, so the order of the rows never matters.",
    "A scatter chart of two such columns shows their dependence apart from their own distributions. COPULA.EVAL takes them as points.",
  ],
  limits: [
    'It ranks the values as they are. To rank filtered returns, as COPULA.FIT does, give it the "residuals" output of that function.',
    "Many ties, as from stale prices, blur the dependence. There is a warning above 10%.",
  ],
  citations: [CHEN_FAN],
  load: () => import("./copula-ranks.analysis"),
});
