/** A strip is the cells of one series from top to bottom, whichever way it lies on the sheet. */
import { cellName, columnName } from "../cells/address";
import type { Cell } from "../cells/cell";
import type { Cut } from "./cuts";

export interface Strip {
  readonly cells: Cell[];
  /** Its position in the range, counting empty columns too. */
  readonly offset: number;
  /** For a series with no header. */
  readonly fallbackName: string;
  /** Names a cell for a message: "B7", or "row 7 of cause" where there is no address. */
  place(row: number): string;
}

export interface Piece extends Pick<Cut, "argument" | "height" | "inRows" | "zerosChecked"> {
  readonly strips: readonly Strip[];
  /** The sheet, and the position on it at which the strips start. */
  readonly origin?: { readonly sheet?: string; readonly start: number };
}

function namingOf({ argument, address, inRows, width }: Cut, offset: number): Pick<Strip, "fallbackName" | "place"> {
  const [along, across] = inRows ? ["column", "row"] : ["row", "column"];
  if (!address) {
    return {
      fallbackName: width > 1 ? `${argument} ${offset + 1}` : argument,
      place: (row) => `${along} ${row + 1}${width > 1 ? `, ${across} ${offset + 1}` : ""} of ${argument}`,
    };
  }
  return {
    fallbackName: `${across} ${inRows ? address.row + offset + 1 : columnName(address.column + offset)}`,
    place: (row) => cellName(address.row + (inRows ? offset : row), address.column + (inRows ? row : offset)),
  };
}

export function pieceOf(cut: Cut): Piece {
  const { argument, address, height, inRows, zerosChecked, lines } = cut;
  const origin = address && { sheet: address.sheet, start: inRows ? address.column : address.row };
  return {
    argument,
    height,
    inRows,
    zerosChecked,
    origin,
    strips: lines.map((line) => ({ ...line, ...namingOf(cut, line.offset) })),
  };
}
