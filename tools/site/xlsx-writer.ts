/** Writes the few parts of an xlsx file that the example workbook needs. No library writes spilling add-in formulas. */
import { strToU8, zipSync } from "fflate";
import { cellName, formatAddress } from "../../src/functions/cells/address";
import type { Cell, Cells, SpilledCell } from "../../src/functions/cells/cell";

export interface SheetToWrite {
  readonly name: string;
  /** From A1. The first row is bold. */
  readonly cells: Cells;
  /** In characters, by column. */
  readonly widths: readonly number[];
  /** A formula, as the file format spells it, with the values that it last spilled. */
  readonly spill?: {
    readonly row: number;
    readonly column: number;
    readonly formula: string;
    readonly values: SpilledCell[][];
  };
}

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml";

const escaped = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

const STYLES =
  `<styleSheet ${MAIN}><fonts><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
  '<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders><border/></borders>' +
  '<cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf xfId="0"/><xf xfId="0" fontId="1" applyFont="1"/></cellXfs>' +
  '<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>';

/** Marks the cells with cm="1" as formulas that spill. Without it Excel shows them as fixed array formulas. */
const METADATA =
  `<metadata ${MAIN} xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray"><metadataTypes count="1">` +
  '<metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" pasteValues="1" merge="1" splitFirst="1" rowColShift="1" ' +
  'clearFormats="1" clearComments="1" assign="1" coerce="1" cellMeta="1"/></metadataTypes><futureMetadata name="XLDAPR" count="1"><bk><extLst>' +
  '<ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}"><xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>' +
  '<cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>';

function cellXml(row: number, column: number, cell: Cell | undefined, calculated: boolean, formula = ""): string {
  if (cell === undefined || typeof cell === "object") return "";
  const start = `<c r="${cellName(row, column)}"${row === 0 || formula ? ' s="1"' : ""}${formula && ' cm="1"'}`;
  if (typeof cell !== "string")
    return `${start}${typeof cell === "boolean" ? ' t="b"' : ""}>${formula}<v>${Number(cell)}</v></c>`;
  return calculated
    ? `${start} t="str">${formula}<v>${escaped(cell)}</v></c>`
    : `${start} t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;
}

function sheetXml({ cells, widths, spill }: SheetToWrite): string {
  const rows = cells.map((line, row) => line.map((cell, column) => cellXml(row, column, cell, false)));
  spill?.values.forEach((line, down) =>
    line.forEach((cell, right) => {
      const area = formatAddress({
        row: spill.row,
        column: spill.column,
        rows: spill.values.length,
        columns: line.length,
      });
      const formula = down + right === 0 ? `<f t="array" ref="${area}">${escaped(spill.formula)}</f>` : "";
      (rows[spill.row + down] ??= [])[spill.column + right] = cellXml(
        spill.row + down,
        spill.column + right,
        cell,
        true,
        formula,
      );
    }),
  );
  const columns = widths.map(
    (width, index) => `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`,
  );
  const data = rows.map((line, row) => `<row r="${row + 1}">${line.join("")}</row>`);
  return `<worksheet ${MAIN}><cols>${columns.join("")}</cols><sheetData>${data.join("")}</sheetData></worksheet>`;
}

function relationships(targets: readonly { type: string; path: string }[]): string {
  const links = targets.map(
    ({ type, path }, index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join("")}</Relationships>`;
}

export function writeXlsx(sheets: readonly SheetToWrite[]): Uint8Array {
  const parts = [
    ...sheets.map((sheet, index) => ({
      type: "worksheet",
      path: `worksheets/sheet${index + 1}.xml`,
      xml: sheetXml(sheet),
    })),
    { type: "styles", path: "styles.xml", xml: STYLES },
    { type: "sheetMetadata", path: "metadata.xml", xml: METADATA },
  ];
  const names = sheets.map(
    ({ name }, index) => `<sheet name="${escaped(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  const overrides = [{ type: "sheet.main", path: "workbook.xml" }, ...parts].map(
    ({ type, path }) => `<Override PartName="/xl/${path}" ContentType="${TYPES}.${type}+xml"/>`,
  );
  const files = {
    "[Content_Types].xml":
      `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="xml" ContentType="application/xml"/>` +
      `<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${overrides.join("")}</Types>`,
    "_rels/.rels": relationships([{ type: "officeDocument", path: "xl/workbook.xml" }]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONSHIPS}"><sheets>${names.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships(parts),
    ...Object.fromEntries(parts.map(({ path, xml }) => [`xl/${path}`, xml])),
  };
  return zipSync(
    Object.fromEntries(
      Object.entries(files).map(([path, xml]) => [
        path,
        strToU8(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`),
      ]),
    ),
  );
}
