export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

/** A rectangle of cells. Rows and columns count from 0. */
export interface Address {
  readonly sheet?: string;
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

export function columnName(column: number): string {
  return (column >= 26 ? columnName(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

export function cellName(row: number, column: number): string {
  return `${columnName(column)}${row + 1}`;
}

function parseCorner(text: string): { row?: number; column?: number } | undefined {
  const [, letters, digits] = /^(?:\$?([A-Z]{1,3}))?(?:\$?([1-9]\d{0,6}))?$/.exec(text.toUpperCase()) ?? [];
  const column = letters
    ? [...letters].reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0) - 1
    : undefined;
  const row = digits ? Number(digits) - 1 : undefined;
  const valid = (letters || digits) && (column ?? 0) < SHEET_COLUMNS && (row ?? 0) < SHEET_ROWS;
  return valid ? { row, column } : undefined;
}

/** Reads `B2`, `$B$2:$C$9`, `B:C` or `2:9`, with or without `Sheet!` or `'My sheet'!` in front. */
export function parseAddress(text: string): Address | undefined {
  const [, quotedSheet, bareSheet, area] = /^(?:'((?:[^']|'')+)'!|([^'!]+)!)?([^!]+)$/.exec(text.trim()) ?? [];
  const corners = area?.split(":").map(parseCorner) ?? [];
  const [first, last] = [corners[0], corners.at(-1)];
  if (!first || !last || corners.length > 2) return undefined;
  const alike =
    (first.row === undefined) === (last.row === undefined) &&
    (first.column === undefined) === (last.column === undefined);
  if (!alike || (corners.length === 1 && (first.row === undefined || first.column === undefined))) return undefined;
  const rows = [first.row ?? 0, last.row ?? SHEET_ROWS - 1];
  const columns = [first.column ?? 0, last.column ?? SHEET_COLUMNS - 1];
  return {
    sheet: quotedSheet?.replaceAll("''", "'") ?? bareSheet,
    row: Math.min(...rows),
    column: Math.min(...columns),
    rows: Math.abs(rows[1] - rows[0]) + 1,
    columns: Math.abs(columns[1] - columns[0]) + 1,
  };
}

function sheetPrefix(sheet: string | undefined): string {
  if (sheet === undefined) return "";
  const likeReference = /^([A-Z]{1,3}\d+|R\d*(C\d*)?|C\d*|TRUE|FALSE)$/i.test(sheet);
  return /^[A-Z_]\w*$/i.test(sheet) && !likeReference ? `${sheet}!` : `'${sheet.replaceAll("'", "''")}'!`;
}

export function formatAddress({ sheet, row, column, rows, columns }: Address): string {
  const [lastRow, lastColumn] = [row + rows - 1, column + columns - 1];
  const prefix = sheetPrefix(sheet);
  if (rows === SHEET_ROWS) return `${prefix}${columnName(column)}:${columnName(lastColumn)}`;
  if (columns === SHEET_COLUMNS) return `${prefix}${row + 1}:${lastRow + 1}`;
  return prefix + cellName(row, column) + (rows * columns > 1 ? `:${cellName(lastRow, lastColumn)}` : "");
}

/** The single columns, or rows, of an area. */
export function linesOf(area: Address, inRows: boolean): Address[] {
  return Array.from({ length: inRows ? area.rows : area.columns }, (_, offset) =>
    inRows ? { ...area, row: area.row + offset, rows: 1 } : { ...area, column: area.column + offset, columns: 1 },
  );
}

/** Joins each column, or row, to the one before it if they are neighbours. */
export function joinLines(lines: readonly Address[], inRows = false): Address[] {
  const [across, width, along, length] = inRows
    ? (["row", "rows", "column", "columns"] as const)
    : (["column", "columns", "row", "rows"] as const);
  const areas: Address[] = [];
  for (const line of lines) {
    const last = areas.at(-1);
    const level = last && last.sheet === line.sheet && last[along] === line[along] && last[length] === line[length];
    if (level && last[across] + last[width] === line[across])
      areas[areas.length - 1] = { ...last, [width]: last[width] + 1 };
    else areas.push(line);
  }
  return areas;
}
