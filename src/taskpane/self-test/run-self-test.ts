/** Tries, in the Excel at hand, what cannot be tried without one. It works on sheets of its own. */
import packageInfo from "../../../package.json";
import sweepKernel from "../../engine/causality/rolling/sweep.generated";
import { runsSimd } from "../../engine/numeric/wasm";
import { exampleSheet } from "../../functions/calling/example";
import { requestOf } from "../../functions/calling/recipe";
import { functionNamed } from "../../functions/catalogue";
import { cellName, formatAddress } from "../../functions/cells/address";
import { type Cell, isErrorCell, quoted } from "../../functions/cells/cell";
import { problems } from "../../functions/excel/problems";
import { calculator, NAMESPACE, pool } from "../../functions/excel/runtime";
import { recipeOfActiveSheet, writeResultSheet } from "../sheet/result-sheet";
import { faultText } from "../workbook/faults";
import { readBlock } from "../workbook/reading";
import { addSheet, rangeAt, removeSheet, showSheet, whenExcelIsFree } from "../workbook/writing";
import { COLUMNS, PROBES } from "./probes";

const FIRST_FORMULA_COLUMN = COLUMNS.length + 1;
const PATIENCE_MS = 60_000;
const POLL_MS = 400;

const line = (passed: boolean, text: string) => `${passed ? "ok  " : "FAIL"} ${text}`;
const isPending = (cell: Cell) => cell === null || (isErrorCell(cell) && /BUSY|GETTING_DATA/.test(cell.code));

async function tryFormulas(): Promise<string[]> {
  const sheet = await addSheet("Lagwise self-test", async (scratch) => {
    rangeAt(scratch, { row: 0, column: 0, rows: COLUMNS[0].length, columns: COLUMNS.length }).formulas = COLUMNS[0].map(
      (_, row) => COLUMNS.map((column) => column[row]),
    );
  });
  const area = { sheet, row: 0, column: FIRST_FORMULA_COLUMN, rows: 2, columns: PROBES.length };
  const isOurs = ({ cell }: { cell: string }) => cell.includes(sheet);
  try {
    await whenExcelIsFree(async ({ workbook }) => {
      const formulas = PROBES.map(({ formula }) => `=${NAMESPACE && `${NAMESPACE}.`}${formula}`);
      rangeAt(workbook.worksheets.getItem(sheet), { ...area, rows: 1 }).formulas = [formulas];
    });
    let { cells } = await readBlock(area);
    for (const started = Date.now(); cells[0].some(isPending) && Date.now() - started < PATIENCE_MS;) {
      await new Promise((resume) => setTimeout(resume, POLL_MS));
      ({ cells } = await readBlock(area));
    }
    return PROBES.map(({ label, passes }, index) => {
      const cell = formatAddress({ ...area, column: area.column + index, rows: 1, columns: 1 });
      const messages = problems
        .get()
        .flatMap((problem) => (problem.cell === cell ? problem.messages : []))
        .join(" ");
      const own = cells.map((row) => [row[index]]);
      const passed = passes(own, messages);
      return line(
        passed,
        passed ? label : `${label}: ${cellName(0, area.column + index)} shows ${quoted(own[0][0])}. ${messages}`,
      );
    });
  } finally {
    await removeSheet(sheet);
    problems.set(problems.get().filter((problem) => !isOurs(problem)));
  }
}

async function tryResultSheet(): Promise<string[]> {
  const example = await exampleSheet(functionNamed("GRANGER.ROLLING"));
  const exampleRecipe = example.recipeOn(example.name);
  const recipe = { ...exampleRecipe, settings: { ...exampleRecipe.settings, whole_sample: "no" } };
  const started = performance.now();
  const report = await calculator.report(await requestOf(recipe, example.read), new AbortController().signal, () => {});
  const seconds = (performance.now() - started) / 1000;
  const name = await writeResultSheet(report, recipe);
  await showSheet(name);
  const charts = await whenExcelIsFree(async (context) => {
    const drawn = context.workbook.worksheets.getItem(name).charts.load("items/name");
    await context.sync();
    return drawn.items.length;
  });
  return [
    line(pool.usesWorkers, `Workers (${pool.size}; the bootstrap took ${seconds.toFixed(1)} s)`),
    line(runsSimd(sweepKernel), "WebAssembly SIMD"),
    line(/from 198[01]/.test(report.verdict), "The rolling test finds the early 1980s"),
    line(charts === report.charts.length, `Charts (${charts} on the sheet "${name}")`),
    line((await recipeOfActiveSheet())?.name === recipe.name, "Settings stored with the sheet"),
  ];
}

/** A plain-text report. It holds nothing from the user's own sheets. */
export async function runSelfTest(): Promise<string> {
  const { platform, version } = Office.context.diagnostics ?? {};
  const lines = [
    `Lagwise ${packageInfo.version} in Excel ${version ?? "?"} (${platform ?? "?"}), ${Office.context.displayLanguage}`,
    navigator.userAgent,
  ];
  for (const [label, attempt] of [
    ["Formulas", tryFormulas],
    ["Result sheet", tryResultSheet],
  ] as const) {
    lines.push(...(await attempt().catch((error: unknown) => [line(false, `${label}: ${faultText(error)}`)])));
  }
  return lines.join("\n");
}
