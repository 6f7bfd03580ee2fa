import type { RollingDirection, RollingResult } from "../../../../engine/causality/rolling/analysis";
import { byProcedure, type Procedure } from "../../../../engine/causality/rolling/sequences";
import { indexOfLargest, largest } from "../../../../engine/numeric/arrays";
import { sum } from "../../../../engine/numeric/summary";
import { type CausalData, namesOf, reversed } from "../../../../engine/timeseries/series";
import { counted, grouped, listOf, percent } from "../../../../engine/words";
import type { Call } from "../../../declaration/analysis";
import type { Timeline } from "../../../reading/timeline";
import { type Chart, column, columnsOf, type Fact, type ReportBody, type Table } from "../../../report/report";
import { arrow, helpsPredict, isSignificant, lagFact, pText } from "../../../report/wording";
import { deterministicFact } from "./deterministic";
import type { grangerRolling } from "./granger-rolling";

interface Run {
  readonly data: CausalData;
  readonly result: RollingResult;
  readonly timeline: Timeline;
  readonly settings: Call<typeof grangerRolling>["settings"];
}

interface Side {
  readonly data: CausalData;
  readonly direction: RollingDirection;
}

const BEST_FIRST = ["recursive", "rolling", "forward"] as const;
const NAMES = { recursive: "Recursive", rolling: "Rolling", forward: "Forward" };
const MOST_EPISODES_NAMED = 3;

const rowOf = ({ result }: Run, end: number) => result.model.window - 1 + end;

function meanWeight({ sequences }: RollingDirection, { first, last }: { first: number; last: number }): number {
  return sum(sequences.coefficientSums.subarray(first, last + 1).filter(Number.isFinite));
}

export function sequenceColumns({ result, timeline, settings }: Run, { sequences, lines }: RollingDirection) {
  return {
    ends: timeline.column(result.model.window - 1, timeline.dated ? "Window end" : "Window end (row)"),
    statistics: byProcedure((procedure) => column(NAMES[procedure], sequences[procedure])),
    lines: byProcedure((procedure) =>
      column(`${NAMES[procedure]} ${percent(settings.level)} line`, lines[0][procedure]),
    ),
    sums: column("Coefficient sum", sequences.coefficientSums),
  };
}

export function sequenceTable({ ends, statistics, lines, sums }: ReturnType<typeof sequenceColumns>): Table {
  const columns = [ends, ...BEST_FIRST.flatMap((procedure) => [statistics[procedure], lines[procedure]]), sums];
  return { title: "Statistics by date", detail: true, columns };
}

export function episodeTable(run: Run, sides: readonly Side[]): Table {
  const rows = sides.flatMap((side) =>
    BEST_FIRST.flatMap((procedure) =>
      side.direction.episodes[procedure].map((episode) => ({ ...side, procedure, episode })),
    ),
  );
  return {
    title: "Episodes",
    note: "These are dates of detection, which trail the true dates. Rolling dates the end best.",
    columns: columnsOf(rows, [
      ["Direction", ({ data }) => arrow(data)],
      ["Test", ({ procedure }) => NAMES[procedure]],
      ["Start", ({ episode }) => run.timeline.at(rowOf(run, episode.first)), "plain"],
      ["End", ({ episode }) => run.timeline.at(rowOf(run, episode.last)), "plain"],
      ["Length", ({ episode }) => episode.last - episode.first + 1, "whole"],
      ["Peak", ({ episode }) => episode.peak],
      ["Sign", ({ direction, episode }) => (meanWeight(direction, episode) < 0 ? "negative" : "positive")],
    ]),
  };
}

function peakTable(run: Run, sides: readonly Side[]): Table {
  const rows = sides.flatMap((side) =>
    BEST_FIRST.map((procedure) => ({
      ...side,
      procedure,
      peakAt: indexOfLargest(side.direction.sequences[procedure]),
    })),
  );
  const lineFields = run.result.lines.map(
    ({ level }, index) =>
      [
        `${percent(level)} line`,
        ({ direction, procedure, peakAt }: (typeof rows)[number]) => direction.lines[index][procedure][peakAt],
      ] as const,
  );
  return {
    title: "Highest statistics",
    columns: columnsOf(rows, [
      ["Direction", ({ data }) => arrow(data)],
      ["Test", ({ procedure }) => NAMES[procedure]],
      ["Peak", ({ direction, procedure }) => largest(direction.sequences[procedure])],
      ["At", ({ peakAt }) => run.timeline.at(rowOf(run, peakAt)), "plain"],
      ["Whole-sample p-value", ({ direction, procedure }) => direction.wholeSamplePValues?.[procedure], "p"],
      ...lineFields,
    ]),
  };
}

/** Episodes above a line that guards a few dates only are signs; the whole-sample p-value makes them a finding. */
function verdictOf(run: Run, { data, direction }: Side): string {
  const { level } = run.settings;
  const pValue = direction.wholeSamplePValues?.recursive;
  const whole = pValue === undefined ? "" : `whole-sample ${pText(pValue, level)}`;
  const episodes = direction.episodes.recursive;
  const confirmed = pValue !== undefined && isSignificant(pValue, level);
  if (episodes.length === 0 && !confirmed) {
    return `No evidence at ${percent(level)} of a period in which ${helpsPredict(data)}${whole && ` (${whole})`}.`;
  }
  const longest = [...episodes]
    .sort((first, second) => second.last - second.first - (first.last - first.first))
    .slice(0, MOST_EPISODES_NAMED);
  const periods = episodes
    .filter((episode) => longest.includes(episode))
    .map(({ first, last }) => `from ${run.timeline.period(rowOf(run, first), rowOf(run, last))}`);
  if (episodes.length > periods.length)
    periods.push(`in ${counted(episodes.length - periods.length, "shorter episode")}`);
  const when =
    listOf(periods) || `around ${run.timeline.phrase(rowOf(run, indexOfLargest(direction.sequences.recursive)))}`;
  const claim = `${helpsPredict(data)}${data.controls.length > 0 ? "," : ""} ${when}`;
  if (confirmed) return `${claim} (${whole}).`;
  const caution = whole
    ? `Over a sample this long, chance alone could give such a peak (${whole}).`
    : "Over a whole sample such episodes can arise by chance; the whole-sample p-value would tell.";
  return `There are signs that ${claim}. ${caution}`;
}

function lineMeaning({ settings: { critical, level }, result }: Run): string {
  const dates = result.sequences.rolling.length;
  if (critical === "bootstrap" && result.control === dates)
    return `The critical line holds false alarms to ${percent(level)} over the whole chart.`;
  const span = critical === "bootstrap" ? `over any ${counted(result.control, "date")}` : "at each date taken alone";
  return `The critical line holds false alarms to ${percent(level)} ${span}, not over all ${grouped(dates)}.`;
}

function chartOf({ data, direction }: Side, columns: ReturnType<typeof sequenceColumns>, procedure: Procedure): Chart {
  const statistics = direction.sequences[procedure];
  const inEpisodes = new Float64Array(statistics.length).fill(NaN);
  for (const { first, last } of direction.episodes[procedure])
    inEpisodes.set(statistics.subarray(first, last + 1), first);
  return {
    kind: "curves",
    title: `${arrow(data)}: ${procedure} test`,
    x: columns.ends,
    yTitle: "Wald statistic",
    series: [
      { column: columns.statistics[procedure], role: "main" },
      { column: columns.lines[procedure], role: "threshold" },
      ...(direction.episodes[procedure].length > 0
        ? [{ column: column("Episodes", inEpisodes), role: "highlight" as const }]
        : []),
    ],
  };
}

export function report(run: Run): ReportBody {
  const { data, result, settings } = run;
  const { model, reverse } = result;
  const side = { data, direction: result };
  const sides = [side, ...(reverse ? [{ data: reversed(data), direction: reverse }] : [])];
  const columns = sequenceColumns(run, result);
  const resampled = settings.critical !== "asymptotic" || result.wholeSamplePValues;
  const draws: Fact[] = resampled
    ? [
        ["Draws", settings.draws],
        ["Seed", settings.seed],
      ]
    : [];
  const slowPart =
    result.wholeSamplePValues || settings.draws === 0
      ? []
      : ['For the whole-sample p-value, which is slower, ask for the output "p" or add whole_sample=yes.'];
  return {
    verdict: verdictOf(run, side),
    remarks: [
      ...sides.slice(1).map((other) => `The other way round: ${verdictOf(run, other)}`),
      lineMeaning(run),
      ...slowPart,
    ],
    tables: [peakTable(run, sides), episodeTable(run, sides), sequenceTable(columns)],
    charts: [
      ...BEST_FIRST.map((procedure) => chartOf(side, columns, procedure)),
      {
        kind: "curves",
        title: `Sign of the link: weight of ${namesOf(data.causes)} in the latest window`,
        x: columns.ends,
        yTitle: "Sum of the coefficients",
        series: [{ column: columns.sums, role: "main" }],
      },
    ],
    settings: [
      ["Window", settings.window ?? `${model.window}, a fifth of the rows`],
      lagFact(result.lagChoice),
      ["Extra lags (not tested)", model.extraLags],
      deterministicFact({ trend: settings.trend, constant: true }),
      ["Covariance", model.robust ? "robust (hc0)" : "classical"],
      ["Critical line", settings.critical],
      ["Step between starts", model.step],
      ["Level", settings.level],
      ...draws,
    ],
    method:
      `Time-varying Granger causality test of Shi, Hurn and Phillips (2020). A ${model.robust ? "heteroskedasticity-robust " : ""}Wald test of ` +
      `${counted(model.lags, "lag")} of ${namesOf(data.causes)}, in a regression with ${counted(model.extraLags, "extra lag")}, was computed over forward-expanding, ` +
      `rolling and recursive evolving windows of at least ${model.window} rows. ` +
      (settings.critical === "asymptotic"
        ? "Critical values are asymptotic. "
        : `Critical values come from ${grouped(settings.draws)} residual bootstrap samples of a vector autoregression with no causality. `) +
      lineMeaning(run),
  };
}
