import fc from "fast-check";
import { RandomStream } from "../../../src/engine/numeric/random";
import { readDateText } from "../../../src/functions/reading/date-text";
import { beside, read, replaced, X, Y } from "../../support/reading";

const two = (number) => String(number).padStart(2, "0");
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
/** Twelve weekdays, from Monday 23 December 2019. */
const DAYS = [0, 1, 2, 3, 4, 7, 8, 9, 10, 11, 14, 15].map((day) => new Date(Date.UTC(2019, 11, 23 + day)));
const ISO = DAYS.map((date) => date.toISOString().slice(0, 10));
const SERIALS = DAYS.map((date) => date.getTime() / 86_400_000 + 25_569);
const days = (write) => DAYS.map((date) => write(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()));
const months = (write) => X.map((_, row) => write(1959 + Math.floor((row + 6) / 12), ((row + 6) % 12) + 1));
const quarters = (write) => X.map((_, row) => write(1959 + Math.floor(row / 4), (row % 4) + 1));
const MONTH_LABELS = months((year, month) => `${year}-${two(month)}`);
const QUARTER_LABELS = quarters((year, quarter) => `${year}Q${quarter}`);
const YEARS = X.map((_, row) => 1995 + row);

const FORMS = [
  ["serials", SERIALS, ISO],
  ["ISO", ISO, ISO],
  ["ISO with a time", ISO.map((day) => `${day}T00:00:00Z`), ISO],
  ["day first", days((year, month, day) => `${two(day)}/${two(month)}/${year}`), ISO],
  ["month first", days((year, month, day) => `${month}/${day}/${year}`), ISO],
  ["dotted", days((year, month, day) => `${two(day)}.${two(month)}.${year % 100}`), ISO],
  ["23-Dec-19", days((year, month, day) => `${day}-${MONTHS[month - 1]}-${year % 100}`), ISO],
  ["Dec 23, 2019", days((year, month, day) => `${MONTHS[month - 1]} ${day}, ${year}`), ISO],
  ["German", days((year, month, day) => `${day}. ${month === 12 ? "Dezember" : "Januar"} ${year}`), ISO],
  ["Chinese", days((year, month, day) => `${year}年${month}月${day}日`), ISO],
  ["yyyymmdd", days((year, month, day) => 10_000 * year + 100 * month + day), ISO],
  ["1959-07", MONTH_LABELS, MONTH_LABELS],
  ["1959M07", months((year, month) => `${year}M${two(month)}`), MONTH_LABELS],
  ["Jul-59", months((year, month) => `${MONTHS[month - 1]}-${year % 100}`), MONTH_LABELS],
  ["01/07/1959", months((year, month) => `01/${two(month)}/${year}`), MONTH_LABELS],
  ["07/01/1959", months((year, month) => `${two(month)}/01/${year}`), MONTH_LABELS],
  ["yyyymm", months((year, month) => 100 * year + month), MONTH_LABELS],
  ["1959Q1", QUARTER_LABELS, QUARTER_LABELS],
  ["Q1 1959", quarters((year, quarter) => `Q${quarter} ${year}`), QUARTER_LABELS],
  ["1959:1", quarters((year, quarter) => `${year}:${quarter}`), QUARTER_LABELS],
  ["years", YEARS, YEARS.map(String)],
  ["years as text", YEARS.map(String), YEARS.map(String)],
];

describe.each(FORMS)("dates as %s", (_, dates, labels) => {
  test("label the rows, and weekends are no gaps", () => {
    expect(read({ dates })).toMatchObject({ values: [X, Y], labels, said: "" });
  });

  test("put newest-first rows in order, and say so", () => {
    const data = read({ cause: X.toReversed(), effect: Y.toReversed(), dates: dates.toReversed() });
    expect(data).toMatchObject({ values: [X, Y], labels, said: expect.stringMatching(/newest first.*sorted/) });
  });

  test("are recognised inside a range, and never analysed", () => {
    expect(read({ cause: beside(dates, X).toReversed(), effect: Y.toReversed() })).toMatchObject({
      values: [X, Y],
      labels,
    });
  });
});

test("rows in any order give the sorted result", () => {
  const shuffles = fc.shuffledSubarray([...X.keys()], { minLength: 12 });
  fc.assert(
    fc.property(shuffles, (order) => {
      const [cause, effect, dates] = [X, Y, SERIALS].map((column) => order.map((row) => column[row]));
      expect(read({ cause, effect, dates }).values).toEqual([X, Y]);
    }),
  );
});

test("a year beside its quarter or month is one date", () => {
  const byQuarter = quarters((year, quarter) => [year, quarter]);
  expect(read({ dates: byQuarter }).labels).toEqual(QUARTER_LABELS);
  expect(read({ cause: byQuarter.map((date, row) => [...date, X[row]]) })).toMatchObject({
    values: [X, Y],
    labels: QUARTER_LABELS,
  });
  expect(read({ dates: months((year, month) => [year, MONTHS[month - 1]]) }).labels).toEqual(MONTH_LABELS);
  expect(read({ dates: quarters((year, quarter) => [quarter === 1 ? year : null, `Q${quarter}`]) }).labels).toEqual(
    QUARTER_LABELS,
  );
});

test("a date beside its time is one date", () => {
  const dates = X.map((_, row) => [ISO[Math.floor(row / 6)], `${10 + (row % 6)}:30`]);
  expect(read({ dates }).labels.slice(5, 7)).toEqual(["2019-12-23 15:30", "2019-12-24 10:30"]);
});

test("a counter is a date only under a header that says so", () => {
  const counter = X.map((_, row) => row + 1);
  expect(read({ cause: [["t", "x"], ...beside(counter, X)], effect: ["y", ...Y] }).names).toEqual(["x", "y"]);
  expect(read({ cause: [["rank", "x"], ...beside(counter, X)], effect: ["y", ...Y] }).names).toEqual([
    "rank",
    "x",
    "y",
  ]);
});

test("prices of the size of years or serial numbers are not taken for dates", () => {
  fc.assert(
    fc.property(
      fc.nat(),
      fc.constantFrom(1950, 20_000, 43_000),
      fc.constantFrom(1, 8, 200),
      fc.constantFrom(0, 3),
      (seed, start, step, drift) => {
        const random = new RandomStream(seed);
        let level = start;
        const prices = Array.from({ length: 200 }, () => Math.round((level += step * (random.normal() + drift))));
        const other = prices.map(() => random.normal());
        expect(read({ cause: [["index", "x"], ...beside(prices, other)], effect: ["y", ...other] }).names).toHaveLength(
          3,
        );
      },
    ),
  );
});

test("order=newest reverses rows that have no dates, and the assumed order is stated", () => {
  expect(read({ cause: X.toReversed(), effect: Y.toReversed(), options: "order=newest" }).values).toEqual([X, Y]);
  expect(read({}).facts).toContainEqual(["Row order", expect.stringMatching(/oldest first \(assumed/)]);
});

test("dates before 1900 keep their labels", () => {
  expect(read({ dates: MONTH_LABELS.map((label) => label.replace("19", "18")) }).labels[0]).toBe("1859-07");
});

describe("doubtful dates", () => {
  const at = ["S!B2:B13", "S!C2:C13", "S!A2:A13"];

  test.each([
    ["a duplicate", replaced(ISO, 7, ISO[2]), /Duplicate date: 2019-12-25 is in both A4 and A9/],
    ["a blank", replaced(ISO, 7, null), /A9 is empty/],
    ["a word", replaced(ISO, 7, "soon"), /A9 holds "soon"/],
    ["30 February", replaced(ISO, 7, "2020-02-30"), /"2020-02-30" in A9 is not a real date/],
    ["no date at all", X.map((_, row) => `wk ${row}`), /holds no dates/],
  ])("%s is refused, naming the cell", (_, dates, message) => expect(() => read({ dates, at })).toThrow(message));

  test("day and month that could be swapped are refused when the order depends on it", () => {
    const dates = X.map((value, row) => `${two(value)}/${two(((row * 5) % 12) + 1)}/2020`);
    expect(() => read({ dates, at })).toThrow(/"03\/01\/2020" in A2.*date_format=dmy or mdy/);
    expect(read({ dates, options: "date_format=dmy" }).labels[0]).toBe("2020-01-03");
    expect(read({ dates, options: "date_format=mdy" }).labels[0]).toBe("2020-01-04");
  });

  test("a column that Excel half converted, swapping day and month, is refused", () => {
    const dates = days((year, month, day) =>
      day > 12 ? `${day}/${month}/${year}` : Date.UTC(year, day - 1, month) / 86_400_000 + 25_569,
    );
    expect(() => read({ dates: dates.toSpliced(11, 1, "13/01/2020") })).toThrow(/swapped day and month/);
  });

  test("two ranges with different dates of their own are refused", () => {
    expect(() => read({ cause: beside(ISO, X), effect: beside(replaced(ISO, 11, "2020-01-08"), Y) })).toThrow(
      /dates differ/,
    );
  });

  test("a row without a date at the foot is left out", () => {
    const data = read({ cause: [...X, 60], effect: [...Y, 50], dates: [...ISO, "Total"] });
    expect(data).toMatchObject({ values: [X, Y], said: expect.stringMatching(/no date/) });
  });

  test("a missing stretch is warned of", () => {
    expect(read({ dates: YEARS.map((year) => (year > 2000 ? year + 1 : year)) }).said).toMatch(
      /jump from 2000 to 2002/,
    );
    expect(read({ dates: SERIALS.map((day, row) => (row > 5 ? day + 28 : day)) }).said).toMatch(/jump from 2019-12-30/);
  });
});

test("any text gives a date's parts or nothing", () => {
  const pieces = fc.array(
    fc.constantFrom("1959", "12", "3", "00", "-", "/", ".", ":", " ", "Q", "M", "W", "Jan", "T", "pm"),
    { maxLength: 9 },
  );
  fc.assert(
    fc.property(
      fc.oneof(
        pieces.map((parts) => parts.join("")),
        fc.string({ unit: "binary" }),
      ),
      (text) => {
        const date = readDateText(text);
        return date === undefined || [date.year, date.month, date.day, date.time].every(Number.isFinite);
      },
    ),
    { numRuns: 3000 },
  );
});
