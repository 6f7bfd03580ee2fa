import { unlessRefused } from "../../../src/engine/errors";
import { inPlace } from "../../../src/engine/work/task";
import { reportOf, rowsOf, runRequest } from "../../../src/functions/calling/outcome";
import { COMMON_OUTPUTS, readsSeries } from "../../../src/functions/declaration/declaration";
import { rectangle, reportRows } from "../../../src/functions/report/spill";
import { layOutSheet } from "../../../src/taskpane/sheet/layout";
import { breaksOf, surfaceOf } from "../../../tools/site/surface";
import released from "../../public-surface.json";
import { EVERY_FUNCTION, expectSpillable, rangesOfType, withCells } from "../../support/catalogue";
import { expectClose } from "../../support/close";
import { calculator, exampleRequest } from "../../support/formula";

/** Outputs that are the result of a test, and so have no units. */
const UNIT_FREE = ["p", "joint_p", "statistic", "f", "wald", "measure", "tau", "recursive"];

describe.each(EVERY_FUNCTION)("the example of %s", (_, declaration) => {
  let request;
  let outcome;
  const spillOf = async (output, source = outcome) => {
    const rows = output === "help" ? undefined : rowsOf(source, output);
    return rows ? rectangle(rows) : (await calculator.spill({ ...request, output })).cells;
  };

  beforeAll(async () => {
    request = await exampleRequest(declaration);
    outcome = await runRequest(request, inPlace, "report");
  });

  test("gives a report that starts with a verdict in careful words", () => {
    const report = reportOf(outcome);
    const cells = rectangle(reportRows(report, true));
    expectSpillable(cells);
    expect(cells[0][0]).toBe(report.verdict);
    expect(report.verdict).toMatch(/\.$/);
    expect(report.verdict).not.toMatch(/\bcauses\b|has no effect|\bproves?\b/);
    expect(report.method.length).toBeGreaterThan(60);
  });

  test("keeps the arguments, options, outputs and table layouts that were released", () => {
    const current = surfaceOf(outcome);
    expect(breaksOf(released[declaration.name] ?? {}, current)).toEqual([]);
    // If only this fails, something was added: `npm run docs` records it.
    expect(current).toEqual(released[declaration.name]);
  });

  test("has a chart whose series are as long as their axis, on a sheet with room for it", () => {
    const report = reportOf(outcome);
    expect(report.charts.length).toBeGreaterThan(0);
    const { cellsOf, tables } = layOutSheet(report, []);
    for (const chart of report.charts) {
      if (chart.kind === "heat map") expect(tables.some(({ heat }) => heat === chart)).toBe(true);
      for (const { column, x = chart.x } of chart.series ?? []) expect(cellsOf(column).rows).toBe(cellsOf(x).rows);
    }
  });

  test.each(Object.entries({ ...declaration.outputs, ...COMMON_OUTPUTS }))(
    "spills %s in its declared shape",
    async (output, { shape }) => {
      const cells = await spillOf(output).catch((error) => {
        // An output may exist only under other settings, if the message names them.
        expect(error).toMatchObject({ name: "InputError", message: expect.stringMatching(/\w=\w|[Gg]ive /) });
      });
      if (!cells) return;
      expectSpillable(cells);
      if (shape === "value") expect(cells).toHaveLength(1);
      if (shape === "value" || shape === "column") expect(cells[0]).toHaveLength(1);
      if (shape === "rows")
        expect(cells).toHaveLength(request.ranges[rangesOfType(request, "series")[0]][0].cells.length);
    },
  );

  test("gives the report's numbers when an output is asked for alone", async () => {
    const inReport = Object.entries(declaration.outputs).filter(([output]) =>
      unlessRefused(() => rowsOf(outcome, output)),
    );
    for (const part of new Set(inReport.map(([, { needs }]) => needs))) {
      const alone = await runRequest(request, inPlace, "output", part);
      for (const [output] of inReport.filter(([, { needs }]) => needs === part)) {
        expect([output, rectangle(rowsOf(alone, output))]).toEqual([output, await spillOf(output)]);
      }
    }
  });

  const unitFree = UNIT_FREE.filter((output) => output in declaration.outputs);
  if (unitFree.length === 0 || !readsSeries(declaration)) return;
  test("has the same result in other units", async () => {
    const scale = (cells) => cells.map((row) => row.map((cell) => (typeof cell === "number" ? cell * 1e9 : cell)));
    const scaled = await runRequest(
      rangesOfType(request, "series").reduce((changed, range) => withCells(changed, range, scale), request),
      inPlace,
      "report",
    );
    for (const output of unitFree.filter((name) => unlessRefused(() => rowsOf(outcome, name)))) {
      const numbers = async (source) => (await spillOf(output, source)).flat().filter(Number.isFinite);
      expectClose(await numbers(scaled), await numbers(outcome), { relative: 1e-5, absolute: 1e-8 }, output);
    }
  });
});
