import { type SampleName, sampleNamed } from "../../src/functions/samples";
import { cellAt } from "../host/areas";
import { MemoryStorage } from "../host/memory-storage";
import { type Snapshot, takeSnapshot } from "../host/snapshot";
import { Workbook } from "../host/workbook";
import { fitColumns } from "./open-file";

/** Univer calculates formulas one after another, so these must all be quick. */
const STARTERS: readonly { sample: SampleName; question: string; formula: string }[] = [
  {
    sample: "chick-egg",
    question: "Which comes first, the chicken or the egg?",
    formula: "=GRANGER.WALD(C1:C55,B1:B55,3)",
  },
  {
    sample: "us-money-income-monthly",
    question: "Does money growth help predict output growth?",
    formula: '=GRANGER.WALD(C1:C673,B1:B673,,,,A1:A673,"transform=logdiff")',
  },
  {
    sample: "eu-stock-markets",
    question: "Do the DAX and the SMI fall together?",
    formula: '=COPULA.FIT(B1:C501,,,,"transform=logdiff")',
  },
];

/** In points: a gap after the data, the report's labels, and its other columns. */
const WIDTHS = { gap: 18, labels: 190, figures: 70 };

/** The workbook that the preview opens with. */
export async function sampleWorkbook(): Promise<Snapshot> {
  const workbook = new Workbook(new MemoryStorage());
  for (const { sample, question, formula } of STARTERS) {
    const { title, credit, load } = sampleNamed(sample);
    const cells = await load();
    const sheet = workbook.addSheet(title, cells);
    const [width, column] = [cells[0].length, cells[0].length + 1];
    fitColumns(sheet, cells);
    sheet.resize("column", width, 1, WIDTHS.gap);
    sheet.resize("column", column, 1, WIDTHS.labels);
    sheet.resize("column", column + 1, 10, WIDTHS.figures);
    sheet.update({ ...cellAt(0, 0), columns: width }, () => ({
      format: { "font.bold": true, horizontalAlignment: "Right" },
    }));
    sheet.update(cellAt(0, column), () => ({ value: question, format: { "font.bold": true } }));
    sheet.update(cellAt(1, column), () => ({ value: `Data: ${credit}`, format: { "font.color": "#616161" } }));
    sheet.update(cellAt(3, column), () => ({ value: null, formula }));
  }
  return takeSnapshot(workbook);
}
