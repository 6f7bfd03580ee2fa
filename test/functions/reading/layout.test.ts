import { beside, read, replaced, X, Y } from "../../support/reading";

const blanks = (count, blank = null) => Array(count).fill(blank);

describe.each([null, ""])("with blanks as %j", (blank) => {
  test("a title, blank rows, units, a source note and an empty tail are trimmed", () => {
    const dressed = (title, name, values, note) => [
      title,
      blank,
      name,
      "(units)",
      ...values,
      blank,
      note,
      ...blanks(40, blank),
    ];
    const data = read({
      cause: dressed("Monthly report", "orders", X, "Source: ledger"),
      effect: dressed(blank, "sales", Y, blank),
    });
    expect(data).toMatchObject({ names: ["orders", "sales"], values: [X, Y], said: "" });
  });

  test("series that start and end on different rows are cut to the span they share", () => {
    const data = read({ cause: ["x", blank, blank, ...X, 7], effect: ["y", 1, 2, ...Y, blank] });
    expect(data.values).toEqual([X, Y]);
    expect(data.said).toMatch(/2 rows at the start \(no value for x\) and 1 row at the end \(no value for y\)/);
  });

  test("a row that is empty in every series is skipped and counted", () => {
    const data = read({ cause: X.toSpliced(4, 0, blank, "#N/A"), effect: Y.toSpliced(4, 0, blank, ".") });
    expect(data.values).toEqual([X, Y]);
    expect(data.said).toMatch(/2 rows that are empty in every series were skipped/);
  });
});

test("whole columns are read, and only as far as they are used", () => {
  const whole = (name, values) =>
    Array.from({ length: 1_048_576 }, (_, row) => [row === 0 ? name : (values[row - 1] ?? null)]);
  const data = read({ cause: whole("x", X), effect: whole("y", Y), at: ["S!B:B", "S!C:C"] });
  expect(data.values).toEqual([X, Y]);
  expect(data.lineUp({ perRow: [{ header: "out", values: X }], firstRow: 0 })).toHaveLength(13);
});

test("a number in the title is not data", () => {
  const data = read({
    cause: [["Report", 2024], [null, null], ["a", "b"], ...beside(X, Y)],
    effect: [null, null, "y", ...Y],
  });
  expect(data).toMatchObject({ names: ["a", "b", "y"], values: [X, Y, Y] });
});

test("series without headers are named by their place", () => {
  expect(read({ at: ["S!B2:B13", "S!C2:C13"] }).names).toEqual(["column B", "column C"]);
  expect(read({ controls: beside(Y, X) }).names).toEqual(["cause", "effect", "controls 1", "controls 2"]);
});

test.each(["=cmd()", "-5% shock", "<b>", "1-2", "@x", "+x", "التضخم", "通货膨胀", "NA", "(1)", "2020-01"])(
  "the header %s is kept as it is",
  (header) => {
    expect(read({ cause: [header, ...X], effect: ["y", ...Y] })).toMatchObject({
      names: [header, "y"],
      values: [X, Y],
    });
  },
);

test("equal headers are told apart", () => {
  expect(read({ cause: ["Close", ...X], effect: ["Close", ...Y] }).names).toEqual(["Close", "Close (2)"]);
});

test("a header that is a number is known by its neighbour, or by the option", () => {
  const data = read({ cause: [7203, ...X], effect: ["y", ...Y] });
  expect(data).toMatchObject({
    names: ["7203", "y"],
    values: [X, Y],
    said: expect.stringMatching(/taken for a header/),
  });
  expect(read({ cause: [7203, ...X], effect: [6758, ...Y], options: "header=yes" })).toMatchObject({
    names: ["7203", "6758"],
    values: [X, Y],
  });
});

test("a single row is a series, and orientation=rows turns a block", () => {
  expect(read({ cause: [["x", ...X]], effect: [["y", ...Y]] })).toMatchObject({ names: ["x", "y"], values: [X, Y] });
  const block = [
    ["a", ...X],
    ["b", ...Y],
  ];
  expect(read({ cause: block, effect: [["y", ...Y]], options: "orientation=rows" }).values).toEqual([X, Y, Y]);
  expect(() => read({ cause: block, effect: [["y", ...Y]] })).toThrow(/orientation=rows/);
});

test("an empty column inside a range is a spacer", () => {
  expect(read({ cause: beside(X, blanks(12), Y) }).values).toEqual([X, Y, Y]);
});

test("a total row is left out", () => {
  const data = read({ cause: [...X, 52], effect: [...Y, 47] });
  expect(data).toMatchObject({ values: [X, Y], said: expect.stringMatching(/total/) });
});

describe("ranges of different shapes", () => {
  test("one with a header and one without are paired by their data", () => {
    expect(read({ cause: ["x", ...X] }).values).toEqual([X, Y]);
    expect(read({ cause: ["x", ...X], at: ["S!B1:B13", "S!C2:C13"] }).values).toEqual([X, Y]);
  });

  test("on one sheet, they are paired by sheet row", () => {
    expect(read({ cause: [9, 9, ...X], at: ["S!B2:B15", "S!C4:C15"] }).values).toEqual([X, Y]);
    expect(read({ cause: [...X, 9, 9], at: ["S!B2:B15", "S!C2:C13"] }).values).toEqual([X, Y]);
  });

  test("where nothing shows which rows belong together, they are refused", () => {
    expect(() => read({ cause: [...X, 9] })).toThrow(/cause has 13 rows of data and effect has 12/);
    expect(() => read({ cause: [...X, 9], at: ["A!B2:B14", "B!C2:C13"] })).toThrow(/differ in length/);
    expect(() => read({ cause: ["x", ...X.slice(1)], at: ["S!B1:B12", "S!C2:C13"] })).toThrow(/differ in length/);
  });

  test("one shifted against the other is warned of", () => {
    expect(read({ at: ["S!B2:B13", "S!C3:C14"] }).said).toMatch(/cause starts at B2 but effect at C3/);
  });
});

describe("a gap in one series", () => {
  const at = ["S!B2:B13", "S!C2:C13"];

  test.each([null, "", " ", { code: "#N/A" }, { code: "#DIV/0!" }, "NA", "n/a", ".", "-", "null", NaN, Infinity])(
    "%j is refused, naming the cell and the choices",
    (gap) => {
      expect(() => read({ cause: replaced(X, 5, gap), at })).toThrow(
        /gap.* at B7.*missing=drop, previous or interpolate/,
      );
    },
  );

  test.each([
    ["drop", X.toSpliced(5, 2), Y.toSpliced(5, 2)],
    ["previous", X.toSpliced(5, 2, 5, 5), Y],
    ["interpolate", X.toSpliced(5, 2, 5 + 1 / 3, 5 + 2 / 3), Y],
  ])("missing=%s mends it, and says so", (missing, cause, effect) => {
    const data = read({ cause: X.toSpliced(5, 2, null, "NA"), options: `missing=${missing}`, at });
    expect(data).toMatchObject({
      values: [cause, effect],
      said: expect.stringMatching(/2 rows with a gap \(first at B7\)/),
    });
  });

  test("is filled from the earlier date, whichever way the rows run", () => {
    const cause = replaced(X, 5, null).toReversed();
    expect(read({ cause, effect: Y.toReversed(), options: "missing=previous; order=newest" }).values[0]).toEqual(
      replaced(X, 5, 5),
    );
  });

  test("that holds other text is never filled in", () => {
    expect(() => read({ cause: replaced(X, 5, "9..1"), options: "missing=interpolate", at })).toThrow(/"9..1" in B7/);
    expect(() => read({ cause: ["x", ...replaced(X, 1, "one")], effect: ["y", ...Y] })).toThrow(/"one" in row 3/);
  });

  test("an error in every series is no holiday", () => {
    const fault = { code: "#REF!" };
    expect(() => read({ cause: replaced(X, 5, fault), effect: replaced(Y, 5, fault), at })).toThrow(
      /B7, which shows #REF!/,
    );
  });
});

describe("zeros that could not be checked", () => {
  test("at the end of every range they are taken for blanks, with a warning", () => {
    const data = read({
      cause: [0, "x", ...X, ...blanks(5000, 0)],
      effect: [0, "y", ...Y, ...blanks(5000, 0)],
      zerosChecked: false,
    });
    expect(data).toMatchObject({ values: [X, Y], said: expect.stringMatching(/end in rows of zeros/) });
  });

  test("among the data they stay, with a warning", () => {
    const data = read({ cause: replaced(X, 5, 0), zerosChecked: false });
    expect(data).toMatchObject({
      values: [replaced(X, 5, 0), Y],
      said: expect.stringMatching(/1 exact zero .*row 6 of cause/),
    });
  });

  test("they stay at the end of counts that are often zero", () => {
    const counts = (values) => [...values.map((value) => (value > 4 ? value : 0)), 0, 0];
    expect(read({ cause: counts(X), effect: counts(Y), zerosChecked: false }).values).toEqual([counts(X), counts(Y)]);
  });

  test("checked zeros are data", () => {
    expect(read({ cause: [...X, 0, 0, 0], effect: [...Y, 0, 0, 0] })).toMatchObject({
      values: [
        [...X, 0, 0, 0],
        [...Y, 0, 0, 0],
      ],
      said: "",
    });
  });
});

test("values per row line up with the user's rows, through headers, sorting, holidays and lost rows", () => {
  const rows = (values) => values.toReversed().toSpliced(3, 0, null);
  const data = read({ cause: ["x", ...rows(X), null], effect: ["y", ...rows(Y), null], options: "order=newest" });
  const lined = data.lineUp({ perRow: [{ header: "out", values: X.slice(2) }], firstRow: 2 });
  expect(lined.flat()).toEqual(["out", ...rows(["", "", ...X.slice(2)]).map((cell) => cell ?? ""), ""]);
});
