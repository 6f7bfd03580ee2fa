import { list, word, yesNo } from "../declaration/kinds";
import { automatic, setting, type ValuesOf } from "../declaration/settings";
import { DECIMAL_MARKS } from "./numbers";

export const TRANSFORMS = ["none", "log", "diff", "logdiff", "percent"] as const;
export type Transform = (typeof TRANSFORMS)[number];

/** The options of every function that reads series. */
export const READING_SETTINGS = {
  transform: setting(
    list(word(TRANSFORMS), 1000),
    ["none"],
    "Turns levels into logs, changes (diff), log returns (logdiff) or percentage changes. One word for all the series, or one each.",
  ),
  missing: setting(
    word(["refuse", "drop", "previous", "interpolate"], { error: "refuse" }),
    "refuse",
    "What to do when only some series have a gap in a row: refuse, drop the row, repeat the previous value, or interpolate.",
  ),
  stale: setting(
    word(["keep", "drop"]),
    "keep",
    "Whether to drop rows in which a price repeats (a return is exactly 0), as on a holiday filled with the last price.",
  ),
  order: setting(word(["oldest", "newest"]), "oldest", "Which row comes first when there are no dates."),
  orientation: setting(word(["columns", "rows"]), "columns", "Whether each series runs down a column or along a row."),
  header: automatic(
    yesNo,
    "if it is text",
    "Whether the first row holds the names. Needed only when the names are numbers.",
  ),
  decimal: automatic(word(DECIMAL_MARKS), "from the column", "The decimal mark of numbers stored as text."),
  date_format: automatic(
    word(["dmy", "mdy"]),
    "from the column",
    "Whether dates stored as text put the day or the month first.",
  ),
};

export type ReadingSettings = ValuesOf<typeof READING_SETTINGS>;
