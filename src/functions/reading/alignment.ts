/** Decides which row of one range belongs with which row of another. One row out reverses a finding, so it never guesses. */
import { InputError } from "../../engine/errors";
import { grouped } from "../../engine/words";
import { type Framed, headerText } from "./frame";

export interface Aligned extends Framed {
  /** Add this to a row of the piece to get the shared row. */
  readonly shift: number;
}

function allEqual(pieces: readonly Framed[], valueOf: (piece: Framed) => unknown): boolean {
  return pieces.every((piece) => valueOf(piece) === valueOf(pieces[0]));
}

function differingLengths(pieces: readonly Framed[]): InputError {
  const length = ({ start, end }: Framed) => end - start;
  const [first, odd] = [pieces[0], pieces.find((piece) => length(piece) !== length(pieces[0])) ?? pieces[1]];
  const isWide = pieces.some((piece) => piece.strips.length > length(piece));
  const remedy = isWide ? "If each series runs along a row, add orientation=rows." : "Select the same rows in each.";
  return new InputError(
    `The ranges differ in length: ${first.argument} has ${grouped(length(first))} rows of data and ${odd.argument} has ${grouped(length(odd))}, ` +
      `so it is unclear which rows belong together. ${remedy}`,
  );
}

function shiftsOf(pieces: readonly Framed[], warnings: string[]): number[] {
  const oneSheet =
    pieces.every(({ origin }) => origin) && allEqual(pieces, ({ origin, inRows }) => `${origin?.sheet} ${inRows}`);
  const top = ({ origin }: Framed) => origin?.start ?? 0;
  const sameHeight = allEqual(pieces, ({ height }) => height);
  if (oneSheet && allEqual(pieces, top)) return pieces.map(() => 0);

  const sameLength = allEqual(pieces, ({ start, end }) => end - start);
  const sameHeaderRow = allEqual(pieces, ({ headerRow }) => headerRow);
  if (sameHeight && (sameHeaderRow || !sameLength)) {
    const [first, offset] = [pieces[0], pieces.find((piece) => top(piece) !== top(pieces[0]))];
    if (!sameHeaderRow && (oneSheet || !allEqual(pieces, ({ end }) => end))) throw differingLengths(pieces);
    if (oneSheet && offset && Math.abs(top(offset) - top(first)) < first.height) {
      warnings.push(
        `${first.argument} starts at ${first.strips[0].place(0)} but ${offset.argument} at ${offset.strips[0].place(0)}. ` +
          "They are paired from their first cells, so one is shifted against the other. If that is a slip, select the same rows.",
      );
    }
    return pieces.map(() => 0);
  }
  const levelOnSheet =
    oneSheet &&
    (allEqual(pieces, (piece) => top(piece) + piece.height) || allEqual(pieces, (piece) => top(piece) + piece.end));
  if (levelOnSheet) return pieces.map(top);
  if (!sameLength) throw differingLengths(pieces);
  return pieces.map(({ start }) => -start);
}

export function align(pieces: readonly Framed[], warnings: string[]): Aligned[] {
  const shifts = shiftsOf(pieces, warnings);
  const least = Math.min(...shifts);
  const aligned = pieces.map((piece, index) => ({ ...piece, shift: shifts[index] - least }));
  const headed = aligned.find(({ headerRow }) => headerRow !== undefined);
  if (headed?.headerRow === undefined) return aligned;

  // Level with the others' headers, a cell such as 7203, "(1)" or "NA" is a header too.
  const sharedRow = headed.headerRow + headed.shift;
  return aligned.map((piece) => {
    const headerRow = sharedRow - piece.shift;
    if (piece.headerRow !== undefined || headerRow < 0 || piece.start > headerRow) return piece;
    const [{ cells, place }] = piece.strips;
    if (typeof cells[headerRow] === "number") {
      warnings.push(
        `The number in ${place(headerRow)} is level with the header of ${headed.argument}, so it is taken for a header too.`,
      );
    }
    return {
      ...piece,
      headerRow,
      start: headerRow + 1,
      headers: piece.strips.map((strip) => headerText(strip.cells[headerRow])),
    };
  });
}
