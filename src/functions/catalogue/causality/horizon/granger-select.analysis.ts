import {
  type Selection,
  selectionAnalysis,
  type SelectionResult,
} from "../../../../engine/causality/horizon/selection";
import { InputError } from "../../../../engine/errors";
import { counted, listOf, percent } from "../../../../engine/words";
import type { Analysis, Call } from "../../../declaration/analysis";
import type { ReportBody } from "../../../report/report";
import { isSignificant, lagFact, PREDICTION_ONLY, pText } from "../../../report/wording";
import type { grangerSelect } from "./granger-select";
import { errorsTable, type Roster, searchesTable, stageMap, stagesTable, unitRootTable } from "./granger-select.tables";
import { horizonFacts, horizonRequest, noiseWarnings, testPhrase } from "./request";

type Settings = Call<typeof grangerSelect>["settings"];

export const analyse: Analysis<typeof grangerSelect> = async ({ series, settings, runner, needs }) => {
  const { search, enter, remove, holdout } = settings;
  const thorough = needs("report");
  const result = await selectionAnalysis(
    { causes: series.cause, effects: series.effect, controls: [] },
    { ...horizonRequest(settings, thorough), search, enter, remove, holdout },
    runner,
  );
  const names = [...series.cause, ...series.effect].map(({ name }) => name);
  const roster = { names, causeCount: series.cause.length };
  const [selection] = result.selections;
  const listed = (chosen: readonly number[]) =>
    chosen.length > 0 ? chosen.map((position) => names[position]) : ["(none)"];
  return {
    observations: result.observations,
    warnings: [...result.warnings, ...noiseWarnings(settings)],
    outputs: {
      causes: () => listed(selection.causes.chosen),
      effects: () => listed(selection.effects.chosen),
      stages: () => stagesTable(selection, roster),
      searches: () => (thorough ? searchesTable(result.selections, roster) : undefined),
      errors: () => {
        if (holdout === 0) throw new InputError("No rows were held out to forecast. Use holdout=12, for example.");
        return thorough ? errorsTable(result, roster) : undefined;
      },
      p: () => (thorough ? (result.groupTest?.pValue ?? NaN) : undefined),
      lags: () => result.lagChoice.lags,
    },
    report: () => report(result, roster, settings),
  };
};

function choiceSentence({ search, causes, effects }: Selection, { names, causeCount }: Roster): string {
  const named = (chosen: readonly number[]) => listOf(chosen.map((position) => names[position]));
  if (causes.chosen.length === 0) return `The ${search} search finds no informative indicator.`;
  const verb = causes.chosen.length === 1 ? "helps" : "help";
  const targets = effects.chosen.length > 0 ? named(effects.chosen) : "the targets as a group, though none stands out";
  return `Of ${counted(causeCount, "indicator")}, the ${search} search finds that ${named(causes.chosen)} ${verb} predict ${targets}.`;
}

/** A search among many series often picks one by chance, so the test of the whole group has the first word. */
function leadingSentences(
  { groupTest, selections: [selection] }: SelectionResult,
  roster: Roster,
  level: number,
): string[] {
  const { names, causeCount } = roster;
  const { chosen } = selection.causes;
  if (!groupTest) return [choiceSentence(selection, roster)];
  const pValue = pText(groupTest.pValue, level);
  const claim = `${causeCount === 1 ? `${names[0]} helps` : `the ${causeCount} indicators together help`} predict ${listOf(names.slice(causeCount))} (${pValue})`;
  if (isSignificant(groupTest.pValue, level))
    return [choiceSentence(selection, roster), `Tested before any search, ${claim}.`];
  const picked = listOf(chosen.map((position) => names[position]));
  return [
    `No evidence at ${percent(level)} that ${claim}.`,
    chosen.length > 0
      ? `The ${selection.search} search still picks ${picked}, which may be chance. Check that on other data.`
      : choiceSentence(selection, roster),
  ];
}

function searchRemarks({ selections }: SelectionResult, { holdout }: Settings): string[] {
  const answers = new Set(selections.map(({ causes, effects }) => [causes.chosen, effects.chosen].join(";")));
  const agreement =
    answers.size === 1
      ? "The searches agree."
      : "The searches differ; a series that all of them keep is the safer finding.";
  return [
    ...(selections.length > 1 ? [agreement] : []),
    ...(selections[0].causes.chosen.length === 0
      ? [
          "To look harder, loosen the thresholds (enter=0.1 and remove=0.2), or test subsets of your own with GRANGER.HORIZON.",
        ]
      : [
          "The p-values below steered the search, so they overstate the evidence for the series chosen.",
          PREDICTION_ONLY,
        ]),
    ...(holdout === 0 ? ["To compare forecasts on rows that the search has not seen, set holdout."] : []),
  ];
}

function report(result: SelectionResult, roster: Roster, settings: Settings): ReportBody {
  const { selections, lagChoice } = result;
  const { search, enter, remove, holdout, level } = settings;
  const [verdict, ...remarks] = leadingSentences(result, roster, level);
  const maps = (["causes", "effects"] as const)
    .filter((stage) => selections[0][stage].steps.length > 0)
    .map((stage) => stageMap(selections[0], stage, roster));
  return {
    verdict,
    remarks: [...remarks, ...searchRemarks(result, settings)],
    tables: [
      searchesTable(selections, roster),
      ...maps,
      ...(holdout > 0 ? [errorsTable(result, roster)] : []),
      ...selections.slice(1).map((selection) => stagesTable(selection, roster)),
      unitRootTable(result, roster),
    ],
    charts: maps.map((table) => ({ kind: "heat map", title: table.title, table, scale: "p" })),
    settings: [
      lagFact(lagChoice),
      ...horizonFacts(settings),
      ["Thresholds", `add below ${enter}, drop above ${remove}`],
      ["Rows held out", holdout],
      ["Level", level],
    ],
    method:
      `Variable selection of Hung and Tseng (2013). After an F test of all the indicators together, a ${search} search chose among the indicators and then among the targets. ` +
      `Each step refitted a vector autoregression with a constant and ${counted(lagChoice.lags, "lag")} to the series in play, and applied ${testPhrase(settings)}.`,
  };
}
