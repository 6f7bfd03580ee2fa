import { indices } from "../../../engine/numeric/arrays";
import type { RollingRisk } from "../../../engine/risk/rolling";
import type { Portfolio } from "../../../engine/risk/portfolio";
import { counted } from "../../../engine/words";
import type { Call } from "../../declaration/analysis";
import type { Fact, ReportBody } from "../../report/report";
import { pText } from "../../report/wording";
import { BACKTEST_METHOD, breachChart, breachCount } from "./breaches";
import type { riskRolling } from "./risk-rolling";
import { backtestTable, classicalTable, type ForecastColumns, forecastTable, levelTable } from "./risk-rolling.tables";
import { POSITIVE_LOSSES, varName, weightsFact } from "./wording";

type Settings = Call<typeof riskRolling>["settings"];

function verdictOf({ tracks, best, simplest, worseP, returns }: RollingRisk, settings: Settings): string {
  const { model, assessment } = tracks[best];
  const subject = `the ${varName(settings.level)} of ${returns.name}`;
  const record = breachCount(assessment);
  const faults = assessment.faults.join("; ");
  if (tracks.length === 1)
    return `${model.label} ${faults ? "fails" : "passes"} the backtest of ${subject}${faults && ` (${faults})`}: ${record}.`;
  if (faults)
    return `No model passes the backtest of ${subject}. ${model.label} scores best, with ${record} (${faults}).`;
  const simpler =
    simplest === best
      ? ""
      : ` The simpler model, ${tracks[simplest].model.label}, does about as well (${pText(worseP[simplest], settings.test_level)} for a worse score).`;
  return `${model.label} passes the backtest of ${subject} and scores best of those that do: ${record}.${simpler}`;
}

function modelFact(
  { model, description }: RollingRisk["tracks"][number],
  { refit = model.refitEvery }: Settings,
): Fact {
  const often = refit === 1 ? "every row" : `every ${counted(refit, "row")}`;
  return [model.label, description + (refit > 0 && model.name !== "historical" ? `, estimated ${often}` : "")];
}

export function report(data: Portfolio, result: RollingRisk, columns: ForecastColumns, settings: Settings): ReportBody {
  const { tracks, best, window } = result;
  const others = indices(tracks.length).filter((index) => index !== best);
  const failures = others.map((index) => tracks[index]).filter(({ assessment }) => assessment.faults.length > 0);
  const past = settings.expanding
    ? `all the rows before it (${window} at first)`
    : `the ${counted(window, "row")} before it`;
  return {
    verdict: verdictOf(result, settings),
    remarks: [
      ...failures.map(
        ({ model, assessment }) =>
          `${model.label} fails${assessment.score < tracks[best].assessment.score ? ", though its score is better" : ""}: ${assessment.faults.join("; ")}.`,
      ),
      `Each forecast used only ${past}. ${POSITIVE_LOSSES}`,
    ],
    tables: [backtestTable(result), classicalTable(result), levelTable(result), forecastTable(columns)],
    charts: [best, ...others].map((index) => {
      const { model, assessment } = tracks[index];
      const title = `${model.label}: ${breachCount(assessment)}`;
      return breachChart(title, columns.dates, columns.losses, columns.valuesAtRisk[index], assessment);
    }),
    settings: [
      ["Window", `${counted(window, "row")}, ${settings.expanding ? "expanding" : "moving"}`],
      ...tracks.map((track) => modelFact(track, settings)),
      weightsFact(data),
      ["Chance of a breach", settings.level],
      ["Level of the tests", settings.test_level],
    ],
    method: [
      `Out-of-sample backtest: each row's value at risk was forecast from ${past}.`,
      ...tracks.map(({ model }) => model.method),
      BACKTEST_METHOD,
      ...(tracks.length > 1
        ? [
            "Scores were compared with the best by one-sided Diebold-Mariano (1995) tests, Bonferroni-adjusted, with the variance widened to allow for breaches being rare.",
          ]
        : []),
    ].join(" "),
  };
}
