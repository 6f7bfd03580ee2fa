import { InputError } from "../../../../engine/errors";
import { realizedAnalysis } from "../../../../engine/volatility/realized/analysis";
import { FEWEST_RETURNS } from "../../../../engine/volatility/realized/measures";
import { counted } from "../../../../engine/words";
import type { Analysis } from "../../../declaration/analysis";
import { dateLabel, dateValue } from "../../../reading/calendar";
import type { volRealized } from "./vol-realized";
import { report } from "./vol-realized.report";
import { intradayTable, jumpTable, periodTable, quantileTable, summaryTable } from "./vol-realized.tables";

const LABELS = { date: (time: number) => dateLabel(time, "day"), time: (time: number) => dateLabel(time, "time") };

function secondsOf(clock: string | undefined): number | undefined {
  return clock === undefined ? undefined : 3600 * Number(clock.slice(0, 2)) + 60 * Number(clock.slice(3));
}

export const analyse: Analysis<typeof volRealized> = async ({ series, settings, timeline, runner, needs }) => {
  if (timeline.unit !== "time") {
    throw new InputError(
      "times must hold a date and a time of day, such as 2024-03-01 09:35, with several prices on each day. For daily prices, use GARCH.FIT.",
    );
  }
  const [prices] = series.prices;
  const request = {
    ...settings,
    open: secondsOf(settings.open),
    close: secondsOf(settings.close),
    smallSample: settings.small_sample,
    thorough: needs("details"),
  };
  const result = await realizedAnalysis(prices, timeline.keys, request, LABELS, runner);
  const { days, blocks, block, breaks } = result;
  const clockOf = (seconds: number) => new Date(1000 * seconds).toISOString().slice(11, 16);
  return {
    observations: days.length,
    warnings: [
      ...result.warnings,
      ...breaks.map(
        ([from, to]) =>
          `No day has a price between ${clockOf(from)} and ${clockOf(to)}, so the move across that break is left out.`,
      ),
    ],
    outputs: {
      daily: () => periodTable(days, "day", settings.level),
      rv: () => days.map(({ variance }) => variance),
      bv: () => days.map(({ bipower }) => bipower),
      returns: () => days.map(({ total }) => total),
      dates: () => days.map(({ time }) => dateValue(time, "day")),
      p: () => days.map(({ pValue }) => pValue),
      jumps: () => jumpTable(result, settings.level),
      hourly() {
        if (block < FEWEST_RETURNS) {
          throw new InputError(`An hour holds only ${counted(block, "return")}. Use block=${FEWEST_RETURNS} or more.`);
        }
        if (blocks.length === 0) throw new InputError(`No day has ${block} returns. Use block=${FEWEST_RETURNS}.`);
        return periodTable(blocks, "time", settings.level);
      },
      intraday: () => intradayTable(result),
      summary: () => summaryTable(result),
      qq: () => quantileTable(result),
    },
    report: () => report(prices.name, result, settings),
  };
};
