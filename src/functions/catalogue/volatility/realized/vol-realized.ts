import { datesRange, output, seriesRange, worksheetFunction } from "../../../declaration/declaration";
import { decimal, type Kind, whole, word, yesNo } from "../../../declaration/kinds";
import { automatic, levelSetting, setting } from "../../../declaration/settings";
import { DUFOUR_GARCIA_TAAMOUTI } from "../feedback/settings";

/** As "09:35". A whole number is an hour, and a fraction is how Excel passes a cell that holds a time. */
const clockTime: Kind<string> = {
  accepts: "a time of day such as 9:35 or 16:00",
  words: [],
  read(tokens) {
    const fraction = decimal({ least: 0, below: 1 }).read(tokens);
    const [, hour, minute = 0] = /^([01]?\d|2[0-3])(?::([0-5]\d)(?::00)?)?$/.exec(tokens.join(" ")) ?? [];
    const minutes = fraction === undefined ? 60 * Number(hour) + Number(minute) : Math.round(1440 * fraction) % 1440;
    if (Number.isNaN(minutes)) return undefined;
    return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0")).join(":");
  },
};

export const volRealized = worksheetFunction({
  name: "VOL.REALIZED",
  title: "Realized volatility and jumps",
  summary: "Turns prices recorded through the day into each day's return and variance, and tests each day for a jump.",
  questions: ["volatility"],
  arguments: ["prices", "times", "minutes", "output"],
  ranges: {
    prices: seriesRange("Prices recorded through the day: trades, quotes or bars.", { transformed: false }),
    times: {
      ...datesRange,
      description: "The date and time of each price, in one column or in two side by side.",
      optional: false,
      mayRepeat: true,
    },
  },
  settings: {
    minutes: automatic(
      decimal({ least: 0.01, most: 360 }),
      "5, or the prices' own spacing if that is wider",
      "The length of each return. Much shorter than 5 picks up the bounce between bid and ask.",
    ),
    open: automatic(
      clockTime,
      "the day's first price",
      "When the day starts. The paper leaves out the first five minutes.",
    ),
    close: automatic(
      clockTime,
      "the day's last price",
      "When the day ends. If it is not after open, each day starts on the evening before.",
    ),
    days: setting(
      word(["full", "active", "all"]),
      "full",
      "full leaves out days with under 80% of the usual returns; active also those on which over 20% are 0; all keeps every day.",
    ),
    test: setting(
      word(["ratiomax", "logmax", "log", "linear"], { lin: "linear", ratio: "ratiomax" }),
      "ratiomax",
      "The statistic that flags a jump. The other three are the paper's, and raise more false alarms.",
    ),
    level: setting(levelSetting.kind, 0.001, "The accepted chance, on each day, of flagging a jump that is not there."),
    small_sample: setting(
      yesNo,
      false,
      "Whether the BV, quarticity and z columns shown carry the factors M/(M-1) and M/(M-3). The test that flags jumps always does.",
    ),
    block: automatic(
      whole(4, 10_000),
      "an hour's worth",
      "The returns in each row of the hourly table. The paper has 11.",
    ),
  },
  outputs: {
    daily: output(
      "table",
      "A row per day: date, return, RV, BV, the jump measures and tests, and the share of zero returns.",
    ),
    rv: output("column", "Per day: the realized variance, the sum of the squared log returns."),
    bv: output("column", "Per day: the bipower variation, which leaves out jumps."),
    returns: output("column", "Per day: the log return from open to close."),
    dates: output("column", "The days."),
    p: output("column", "Per day: the p-value of no jump."),
    jumps: output("table", "The days with a jump, and the largest move of each."),
    hourly: output(
      "table",
      "As daily, for blocks within the day. Their jump tests raise too many false alarms.",
      "details",
    ),
    intraday: output("table", "Every return, with the time at which it ends."),
    summary: output("table", "Mean, spread, median, skewness and kurtosis of the returns and measures.", "details"),
    qq: output("table", "The jump statistics in order, beside the quantiles of a normal distribution.", "details"),
  },
  mostRows: 1_048_576,
  expects: "anything",
  example: {
    story: "How volatile was a simulated share on each of thirty days, and on which did its price jump?",
    sample: "simulated-intraday",
    columns: { prices: ["price"], times: ["time"] },
  },
  reading: [
    "Realized variance (RV) adds up a day's squared returns; its square root is that day's volatility. Bipower variation (BV) multiplies neighbouring returns instead, so one sudden move hardly raises it. A day is flagged when RV exceeds BV by more than chance allows.",
    "Returns are log returns as decimals, from each day's first mark to its last. The move overnight is left out, as is one across a break in which no day has a price.",
    "To study leverage or news, pass the Return and RV (or BV) columns of the daily table to VOL.FEEDBACK or VOL.NEWS.",
  ],
  limits: [
    "The tests need about 30 returns a day or more, and even then flag somewhat more days than the level says, above all when volatility changes sharply within the day.",
    "Prices that seldom change give returns of 0, which fake jumps. Raise minutes for a thinly traded asset.",
    "Days end at midnight on the clock of the times given, unless open and close say otherwise.",
  ],
  citations: [
    DUFOUR_GARCIA_TAAMOUTI,
    "Huang, X. and Tauchen, G. (2005). The relative contribution of jumps to total price variance. Journal of Financial Econometrics 3, 456-499.",
  ],
  load: () => import("./vol-realized.analysis"),
});
