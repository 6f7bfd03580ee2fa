/** The checks of the Data and Settings steps. They use the same reader and engine as the run itself. */
import { sum } from "../../engine/numeric/summary";
import { type Screening, screeningTask } from "../../engine/timeseries/screening";
import { listOf, percent } from "../../engine/words";
import { requestOf } from "../../functions/calling/recipe";
import { type Request, requireRanges } from "../../functions/calling/request";
import { functionNamed } from "../../functions/catalogue";
import type { Address } from "../../functions/cells/address";
import type { Block } from "../../functions/cells/cell";
import { mustBeGiven } from "../../functions/declaration/declaration";
import { calculator } from "../../functions/excel/runtime";
import { type Data, readData } from "../../functions/reading/read-data";
import { READING_SETTINGS, type ReadingSettings } from "../../functions/reading/reading-settings";
import { slownessStep } from "../../functions/workers/slowness";
import { faultText } from "../workbook/faults";
import { readBlock } from "../workbook/reading";
import type { Draft } from "./draft";
import { type Notice, noticeOf, type Remedy, remedy } from "./remedies";

export interface Checked {
  readonly notices: readonly Notice[];
  /** What was read, or how long the run will take. */
  readonly rows?: number;
  readonly seconds?: number;
}

const HEAVY_TIES = 0.1;
const SCREENING_SECONDS_PER_VALUE = 1.5e-6;
/** Less takes a moment on any machine. */
const WORTH_TIMING_SECONDS = 0.2;

/** Cuts an area out of the cells in view, which spares asking Excel at every change. */
function readerOf({ blocks }: Draft): (address: Address) => Block | Promise<Block> {
  return (address) => {
    for (const { cells, address: area } of blocks) {
      if (!area || area.sheet !== address.sheet) continue;
      const [top, left] = [address.row - area.row, address.column - area.column];
      if (top < 0 || left < 0 || top + address.rows > area.rows || left + address.columns > area.columns) continue;
      return {
        cells: cells.slice(top, top + address.rows).map((row) => row.slice(left, left + address.columns)),
        address,
        zerosChecked: true,
      };
    }
    return readBlock(address);
  };
}

type Screened = Screening & { readonly name: string };

const namesOf = (series: readonly Screened[]) =>
  series.length > 4 ? `${series.length} of the series` : listOf(series.map(({ name }) => name));

function driftNotices(series: readonly Screened[], { declaration, settings }: Request): Notice[] {
  const drifting = series.filter(({ drifts }) => drifts);
  if (drifting.length === 0 || declaration.expects === "anything" || Number(settings.augment) > 0) return [];
  const { transform } = settings as ReadingSettings;
  const changesOf = (label: string, change: string): Remedy[] => {
    const words = series.map(({ drifts, positive }, index) => {
      const applied = transform[index % transform.length];
      // Among prices, one that happens to have stayed in a range is still a price: returns are not all positive.
      const isLevel = drifts || (positive && declaration.expects === "returns");
      return !isLevel ? applied : applied === "none" ? change : applied === "log" ? "logdiff" : applied;
    });
    const changed = words.some((word, index) => word !== transform[index % transform.length]);
    return changed ? [{ label, settings: { transform: new Set(words).size === 1 ? words[0] : words.join(" ") } }] : [];
  };
  const remedies = [
    ...(drifting.every(({ positive }) => positive) ? changesOf("Use log returns", "logdiff") : []),
    ...changesOf("Use changes", "diff"),
    ...("augment" in settings ? [remedy("augment", "1")] : []),
  ];
  const harm =
    declaration.expects === "returns"
      ? "This method needs returns or changes."
      : "That can make a link appear where there is none.";
  const text = `${namesOf(drifting)} ${drifting.length > 1 ? "drift" : "drifts"} like a price or a level (a unit root). ${harm}`;
  return [{ severity: "warning", text, remedies }];
}

function tieNotices(series: readonly Screened[], { declaration, settings }: Request): Notice[] {
  const constant = series.filter((one) => one.constant);
  if (constant.length > 0)
    return [
      {
        severity: "warning",
        text: `There is no variation in ${namesOf(constant)}, so nothing can be learnt from it.`,
        remedies: [],
      },
    ];
  const tied = series.filter(({ commonest }) => commonest > HEAVY_TIES);
  if (tied.length === 0 || declaration.expects !== "returns") return [];
  const share = percent(Math.max(...tied.map(({ commonest }) => commonest)), 2);
  const text = `One value fills up to ${share} of the rows of ${namesOf(tied)}. So many ties blur the result.`;
  return [
    {
      severity: "warning",
      text,
      remedies: settings.stale === "keep" ? [{ ...remedy("stale", "drop"), label: "Drop rows with no move" }] : [],
    },
  ];
}

async function screen(data: Data, request: Request, signal: AbortSignal): Promise<Notice[]> {
  const series = Object.entries(data.series).flatMap(([name, group]) => {
    const range = request.declaration.ranges[name];
    return range.type === "series" && range.transformed ? group : [];
  });
  const seconds = SCREENING_SECONDS_PER_VALUE * sum(series.map(({ values }) => values.length));
  const results = await calculator
    .helper(signal)
    .run({ task: screeningTask, input: series, count: series.length, seconds });
  const screened = results.map((result, index) => ({ ...result, name: series[index].name }));
  return [...driftNotices(screened, request), ...tieNotices(screened, request)];
}

function orderNotices({ timeline }: Data, { declaration, settings }: Request): Notice[] {
  if (timeline.dated || !Object.values(declaration.ranges).some(({ type }) => type === "dates")) return [];
  const text = `There are no dates, so the ${settings.order} row is taken to be at the top. The wrong order reverses who leads.`;
  return [{ severity: "info", text, remedies: [remedy("order", settings.order === "oldest" ? "newest" : "oldest")] }];
}

async function orRefusal({ recipe }: Draft, check: () => Promise<Checked>): Promise<Checked> {
  return check().catch((error: unknown) => ({
    notices: [noticeOf("error", faultText(error), functionNamed(recipe.name), recipe)],
  }));
}

export function checkData(draft: Draft, signal: AbortSignal): Promise<Checked> {
  const { recipe } = draft;
  const declaration = functionNamed(recipe.name);
  return orRefusal(draft, async () => {
    const lacking = Object.keys(declaration.ranges).filter(
      (name) => mustBeGiven(declaration.ranges[name]) && !recipe.ranges[name]?.length,
    );
    if (lacking.length > 0)
      return { notices: [{ severity: "error", text: `Choose the cells for ${listOf(lacking)}.`, remedies: [] }] };
    // A slip among the method's own settings is for the next step to show.
    const settings = Object.entries(recipe.settings).filter(
      ([name, text]) => name in READING_SETTINGS || (name === "augment" && /^[0-3]$/.test(text)),
    );
    const request = await requestOf({ ...recipe, settings: Object.fromEntries(settings) }, readerOf(draft));
    requireRanges(request);
    const data = await readData(request, calculator.helper(signal));
    const warnings = data.warnings.map((warning) => noticeOf("warning", warning, declaration, recipe));
    return {
      rows: data.timeline.keys.length,
      notices: [...(await screen(data, request, signal)), ...warnings, ...orderNotices(data, request)],
    };
  });
}

export function checkSettings(draft: Draft, signal: AbortSignal): Promise<Checked> {
  return orRefusal(draft, async () => {
    const coreSeconds = await calculator.estimate(await requestOf(draft.recipe, readerOf(draft)), "sheet", signal);
    const slowness = coreSeconds > WORTH_TIMING_SECONDS ? await slownessStep(calculator.helper(signal), null) : 1;
    return { notices: [], seconds: (slowness * coreSeconds) / calculator.executor.size };
  });
}
