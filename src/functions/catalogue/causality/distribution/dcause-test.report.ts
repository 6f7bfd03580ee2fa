import type { DistributionResult, Link } from "../../../../engine/causality/distribution/analysis";
import type { TestedSeries, View } from "../../../../engine/causality/distribution/margins";
import { dot, indexOfLargest } from "../../../../engine/numeric/arrays";
import { counted, percent, significant } from "../../../../engine/words";
import type { Chart, Fact, ReportBody } from "../../../report/report";
import { finding, isSignificant, PREDICTION_ONLY, pText } from "../../../report/wording";
import type { Settings } from "./dcause-test.analysis";
import { backtestsTable, profileTable, ratiosTable, sameRowPValue, testsTable } from "./dcause-test.tables";
import { filterText, filtersTable, predicted, regionLabel, testFacts, testMethod } from "./describe";
import type { Region } from "./request";

interface Tested {
  readonly pair: readonly TestedSeries[];
  readonly region: Region;
  readonly result: DistributionResult;
  readonly settings: Settings;
}

function verdictOf({ cause, effect, pValue }: Link, { pair, region, settings }: Tested): string {
  const object = predicted(pair[effect].levels ?? region, pair[effect].name, settings);
  return finding(`${pair[cause].name} helps predict ${object}`, pValue, settings.level);
}

/** The widest VaR of a view that lies within one tail. */
function widestTail({ backtests }: View) {
  if (backtests.every(({ level }) => level < 0.5)) return backtests.at(-1);
  return backtests.every(({ level }) => level > 0.5) ? backtests[0] : undefined;
}

/** The statistic has no sign, so say which way the link goes at the lag where it is strongest. */
function strongestLagRemark({ profile }: Link, { pair, result }: Tested): string {
  const lag = 1 + indexOfLargest(profile.subarray(1, Math.ceil(result.bandwidth) + 1));
  const lead = `The link is strongest ${counted(lag, "row")} later`;
  const [cause, effect] = result.margins.map(({ views }) => views[0]);
  if ("scores" in cause.coding && "scores" in effect.coding) {
    const correlation = dot(effect.coding.scores.subarray(lag), cause.coding.scores) / result.rows;
    return `${lead}, with a correlation of ${significant(correlation, 2)}.`;
  }
  const [earlier, later] = [widestTail(cause), widestTail(effect)];
  const following = later?.hits.subarray(lag).filter((_, row) => earlier?.hits[row]);
  if (!earlier || !later || !following?.length) return `${lead}.`;
  const tail = (level: number) => (level < 0.5 ? `worst ${percent(level)}` : `best ${percent(1 - level)}`);
  const hits = following.filter(Boolean).length;
  return `${lead}: when ${pair[0].name} was among its ${tail(earlier.level)}, ${pair[1].name} followed with one of its ${tail(later.level)} in ${hits} of ${counted(following.length, "case")} (${percent(hits / following.length, 2)}, against ${percent(later.breaches / result.rows, 2)} overall).`;
}

const FEW_ROWS_FOR_EVERY_REGION = 1000;

function weaknessRemarks({ region, result: { rows } }: Tested): string[] {
  if (region !== "all" || rows >= FEW_ROWS_FOR_EVERY_REGION) return [];
  return [
    `With ${rows} rows spread over so many regions, this test can miss even a strong link. The regions mean, variance and risk each ask one sharper question.`,
  ];
}

function methodName(region: Region): string {
  if (region === "mean") return "in mean of Hong (1996)";
  if (region === "variance") return "in variance of Hong (2001)";
  if (region === "risk" || region === "upside") return "in risk of Hong, Liu and Wang (2009)";
  return `in distribution of Candelon and Tokpavi (2016), for the ${regionLabel(region)}`;
}

export function report(tested: Tested): ReportBody {
  const { pair, region, result, settings } = tested;
  const { level, cause_levels: causeLevels } = settings;
  const [forward, ...others] = result.byLens[0].links;
  const found = isSignificant(forward.pValue, level);
  const profile = profileTable(result, level);
  const ratios = ratiosTable(result.margins);
  const filters = filtersTable(result.margins);
  const [lags, forwardColumn, backwardColumn, line] = profile.columns;
  const charts: Chart[] = [
    {
      kind: "curves",
      title: `Strength of the link by lag: ${regionLabel(region)}`,
      x: lags,
      yTitle: "Strength (Q)",
      series: [
        { column: forwardColumn, role: "main" },
        { column: backwardColumn, role: "second" },
        { column: line, role: "threshold" },
      ],
    },
  ];
  if (ratios) charts.push({ kind: "heat map", title: ratios.title, table: ratios, scale: "size" });
  const sources = pair.map(({ ownVar }) => (ownVar ? "the VaR supplied" : filterText(settings)));
  const source =
    sources[0] === sources[1]
      ? sources[0]
      : pair.map(({ name }, index) => `${sources[index]} for ${name}`).join(", and ");
  const causeFacts: Fact[] = causeLevels ? [["Region of the cause", regionLabel(causeLevels)]] : [];
  const sameRow = sameRowPValue(forward);
  return {
    verdict: verdictOf(forward, tested),
    remarks: [
      ...(found ? [strongestLagRemark(forward, tested)] : weaknessRemarks(tested)),
      ...others.map((link) => `The other way round: ${verdictOf(link, tested)}`),
      ...(isSignificant(sameRow, level)
        ? [
            `The two are also related within the same row (${pText(sameRow, level)}), which the test does not count as a lead.`,
          ]
        : []),
      ...(found ? [PREDICTION_ONLY] : []),
    ],
    tables: [
      testsTable(result),
      ...(ratios ? [ratios] : []),
      profile,
      ...(filters.columns.length > 1 ? [filters] : []),
      ...(ratios ? [backtestsTable(result.margins)] : []),
    ],
    charts,
    settings: [["Region", regionLabel(region)], ...causeFacts, ["Filter", source], ...testFacts(result, settings)],
    method: `Kernel test for causality ${methodName(region)}. Each series' own past was allowed for by: ${source}. ${testMethod(result, settings)}`,
  };
}
