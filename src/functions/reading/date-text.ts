/** One date written as text, split into its parts. What only the whole column can settle is left open. */
import { plainText } from "./numbers";

export interface DateText {
  /** "period" is the 1959:3 form, a quarter or a month. Its number is in `month`. */
  readonly unit: "day" | "month" | "quarter" | "period";
  /** Below 100 if it was written with two digits. */
  readonly year: number;
  readonly month: number;
  readonly day: number;
  /** As a fraction of the day. */
  readonly time: number;
  /** Written as 03/04/2020 or 03.04.2020: `month` and `day` may be the other way round. */
  readonly separator?: string;
}

const LONGEST_DATE = 50;
const MONTH_LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl"];
let monthsByName: Map<string, number> | undefined;

export function monthNamed(name: string): number | undefined {
  monthsByName ??= new Map(
    MONTH_LANGUAGES.flatMap((language) =>
      (["long", "short"] as const).flatMap((month) => {
        const format = new Intl.DateTimeFormat(language, { month, timeZone: "UTC" });
        const nameOf = (index: number) =>
          format
            .format(Date.UTC(2001, index, 15))
            .toLowerCase()
            .replace(".", "");
        return Array.from({ length: 12 }, (_, index) => [nameOf(index), index + 1] as const);
      }),
    ),
  )
    .set("sept", 9)
    .set("mrz", 3);
  return monthsByName.get(name.toLowerCase().replace(".", ""));
}

const YEAR = "(?<year>\\d{4})";
const ANY_YEAR = "'?(?<year>\\d{4}|\\d{2})";
const DAY = "(?<day>\\d{1,2})(?:st|nd|rd|th)?";
const MONTH = "(?<month>\\d{1,2})";
const NAME = "(?<name>\\p{L}{3,10})";
const GAP = "[-/., ]{0,2}";

const FORMS = (
  [
    ["day", `${YEAR}[-/.年] ?${MONTH}[-/.月] ?${DAY}[日.]?`],
    ["day", `${MONTH}(?<separator>[-/.]) ?${DAY}\\k<separator> ?${ANY_YEAR}`],
    ["month", `${YEAR}(?:[-/年]|[- :]?m)${MONTH}月?`],
    ["month", `${MONTH}[-/]${YEAR}`],
    ["quarter", `${YEAR}[-/.: ]?q(?<quarter>[1-4])`],
    ["quarter", `(?:q(?<quarter>[1-4])|(?<leading>[1-4])q)[-/ ]?${ANY_YEAR}`],
    ["period", `${YEAR}:${MONTH}`],
    ["day", `${DAY}${GAP}${NAME}${GAP}${ANY_YEAR}`],
    ["day", `${NAME}${GAP}${DAY}[-/, ]{1,2}${ANY_YEAR}`],
    ["day", `${YEAR}${GAP}${NAME}${GAP}${DAY}`],
    ["month", `${NAME}${GAP}${ANY_YEAR}`],
    ["month", `${YEAR}${GAP}${NAME}`],
    ["day", `${YEAR}-?w(?<week>\\d{2})`],
  ] as const
).map(([unit, form]) => ({ unit, pattern: new RegExp(`^${form}$`, "u") }));

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME = /(?:^|t|,? )(\d{1,2}):(\d{2})(?::(\d{2}(?:\.\d+)?))? ?(am|pm)? ?(?:z|utc|gmt|[-+]\d{2}:?\d{2})?$/;

/** Splits off a time of day. A time zone is passed over, so that the rows keep the clock times that the user sees. */
export function splitTime(text: string): { rest: string; time?: number } {
  const match = TIME.exec(text);
  if (!match) return { rest: text };
  const [hours, minutes, seconds] = [match[1], match[2], match[3] ?? 0].map(Number);
  if (hours > 24 || minutes > 59 || seconds >= 61) return { rest: text };
  const hour = match[4] ? (hours % 12) + (match[4] === "pm" ? 12 : 0) : hours;
  return { rest: text.slice(0, match.index), time: (hour * 3600 + minutes * 60 + seconds) / 86_400 };
}

/** The Monday of an ISO week. Week 1 is the one that holds 4 January. */
function mondayOf(year: number, week: number) {
  const sinceMonday = (new Date(Date.UTC(year, 0, 4)).getUTCDay() + 6) % 7;
  const monday = new Date(Date.UTC(year, 0, 4 - sinceMonday + 7 * (week - 1)));
  return { year: monday.getUTCFullYear(), month: monday.getUTCMonth() + 1, day: monday.getUTCDate() };
}

export function readDateText(text: string): DateText | undefined {
  if (text.length > LONGEST_DATE) return undefined;
  const { rest, time = 0 } = splitTime(plainText(text).toLowerCase().replace(/^'/, "").replace(WEEKDAY, ""));
  for (const { unit, pattern } of FORMS) {
    const parts = pattern.exec(rest)?.groups;
    if (!parts) continue;
    const year = Number(parts.year);
    if (parts.week) return { unit, time, ...mondayOf(year, Number(parts.week)) };
    const quarter = parts.quarter ?? parts.leading;
    const month = parts.name ? monthNamed(parts.name) : quarter ? 3 * Number(quarter) - 2 : Number(parts.month);
    if (month !== undefined)
      return { unit, year, month, day: Number(parts.day ?? 1), time, separator: parts.separator };
  }
  return undefined;
}
