/** Reads the matrices of a model, and the choice of its series, from typed cells. */
import { InputError } from "../../../../engine/errors";
import { indices, pairsOf } from "../../../../engine/numeric/arrays";
import { at, type Dense, dense, zeros } from "../../../../engine/numeric/dense";
import { counted, listOf } from "../../../../engine/words";
import { cellName } from "../../../cells/address";
import { type Block, type Cell, isBlank, quoted } from "../../../cells/cell";
import { plainNumber } from "../../../reading/dates";
import { headerText } from "../../../reading/frame";

interface TypedMatrix {
  readonly matrix: Dense;
  readonly columnNames?: readonly (string | undefined)[];
  readonly rowNames?: readonly (string | undefined)[];
}

const isName = (cell: Cell) => typeof cell === "string" && !isBlank(cell) && Number.isNaN(plainNumber(cell));

/** The corner between two sets of names may be blank, which Excel may pass as 0. */
function isNames([first, ...others]: readonly Cell[]): boolean {
  return others.length > 0 && others.every(isName) && (isName(first) || isBlank(first) || first === 0);
}

/** Rows and columns that are wholly blank are spacers. Any other blank counts as 0. */
function readMatrix(argument: string, { cells, address }: Block): TypedMatrix {
  let rows = indices(cells.length).filter((row) => !cells[row].every(isBlank));
  let columns = indices(cells[0].length).filter((column) => rows.some((row) => !isBlank(cells[row][column])));
  const [top, left] = [rows[0], columns[0]];
  const [hasHeader, hasLabels] = [columns.map((column) => cells[top][column]), rows.map((row) => cells[row][left])].map(
    isNames,
  );
  if (hasHeader) rows = rows.slice(1);
  if (hasLabels) columns = columns.slice(1);

  const entry = (row: number, column: number) => {
    const cell = cells[row][column];
    const value = isBlank(cell) ? 0 : plainNumber(cell);
    if (Number.isFinite(value)) return value;
    const place = address
      ? cellName(address.row + row, address.column + column)
      : `row ${row + 1}, column ${column + 1}`;
    throw new InputError(`${argument} holds ${quoted(cell)} in ${place}, which is not a number. Correct the cell.`);
  };
  return {
    matrix: dense(rows.length, columns.length, (row, column) => entry(rows[row], columns[column])),
    columnNames: hasHeader ? columns.map((column) => headerText(cells[top][column])) : undefined,
    rowNames: hasLabels ? rows.map((row) => headerText(cells[row][left])) : undefined,
  };
}

function symmetricOf(matrix: Dense): Dense {
  const count = matrix.rows;
  if (count < 2 || matrix.columns !== count) {
    throw new InputError(
      `covariance must be square, with a row and a column for each of at least 2 series. It has ${counted(count, "row")} and ${counted(matrix.columns, "column")}.`,
    );
  }
  const odd = pairsOf(count).find(([row, column]) => {
    const size = Math.sqrt(Math.abs(at(matrix, row, row))) * Math.sqrt(Math.abs(at(matrix, column, column)));
    return Math.abs(at(matrix, row, column) - at(matrix, column, row)) > 1e-8 * size;
  });
  if (odd) {
    const [first, second] = odd;
    throw new InputError(
      `covariance is not symmetric: row ${first + 1}, column ${second + 1} holds ${at(matrix, first, second)}, and row ${second + 1}, column ${first + 1} holds ${at(matrix, second, first)}. ` +
        "Fill in both triangles alike.",
    );
  }
  return dense(count, count, (row, column) => at(matrix, Math.max(row, column), Math.min(row, column)));
}

/** [A_1 ... A_p], whether the matrices were typed side by side or one below another. */
function sideBySide(argument: string, matrix: Dense | undefined, count: number): Dense {
  if (!matrix || matrix.values.every((value) => value === 0)) return zeros(count, 0);
  const { rows, columns } = matrix;
  if (rows === count && columns % count === 0) return matrix;
  if (columns === count && rows % count === 0) {
    return dense(count, rows, (row, column) => at(matrix, column - (column % count) + row, column % count));
  }
  throw new InputError(
    `${argument} has ${counted(rows, "row")} and ${counted(columns, "column")}, but covariance has ${count} series. ` +
      `Give one ${count} by ${count} matrix per lag, side by side or one below another, and leave out constants.`,
  );
}

export function readModel(blocks: { ar?: Block; ma?: Block; covariance?: Block }) {
  const [ar, ma, errors] = (["ar", "ma", "covariance"] as const).map(
    (name) => blocks[name] && readMatrix(name, blocks[name]),
  );
  const covariance = symmetricOf(errors?.matrix ?? zeros(0, 0));
  const count = covariance.rows;
  const given = [errors, ar, ma].flatMap((typed) => [typed?.rowNames, typed?.columnNames]).find(Boolean);
  return {
    model: { ar: sideBySide("ar", ar?.matrix, count), ma: sideBySide("ma", ma?.matrix, count), covariance },
    names: indices(count).map((position) => given?.[position] ?? `series ${position + 1}`),
  };
}

/** Positions from 0, of series given by name or by their number from 1. */
export function readMembers(argument: string, block: Block | undefined, names: readonly string[]): number[] {
  const named = (cell: Cell) => names.findIndex((name) => name.toLowerCase() === headerText(cell)?.toLowerCase());
  const items = (block?.cells.flat() ?? [])
    .flatMap((cell): Cell[] => (typeof cell === "string" && named(cell) < 0 ? cell.split(/[\s,;]+/) : [cell]))
    .filter((item) => !isBlank(item));
  const advice = `Give a position from 1 to ${names.length}, or one of ${listOf(names.slice(0, 8), "or")}.`;
  if (items.length === 0) throw new InputError(`${argument} is empty. ${advice}`);
  const positions = items.map((item) => {
    const position = named(item) >= 0 ? named(item) : plainNumber(item) - 1;
    if (Number.isInteger(position) && position >= 0 && position < names.length) return position;
    throw new InputError(`${argument} holds ${quoted(item)}, which is not a series of the model. ${advice}`);
  });
  return [...new Set(positions)];
}
