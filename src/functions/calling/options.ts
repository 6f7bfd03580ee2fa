/** Reads the `options` argument into names and tokens. It knows nothing of any one function. */
import { InputError } from "../../engine/errors";
import { type Cell, type Cells, isBlank, isErrorCell, quoted } from "../cells/cell";
import { type Token, tokensOf } from "../declaration/kinds";

export interface Option {
  readonly name: string;
  /** Undefined when the name stood alone, with no equals sign. */
  readonly tokens?: readonly Token[];
}

const MOST_CELLS = 5000;
const LONGEST_TEXT = 32_767;

/** The names are in British spelling, and the American is taken too. */
export function plainName(text: string): string {
  return text
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, "_")
    .replace(/^(standardi|studenti)z/, "$1s")
    .replace(/^center$/, "centre");
}

/** The words and numbers in some cells, which hold the setting `name`. */
export function tokensIn(cells: Cells, name: string): Token[] {
  const tokens: Token[] = [];
  for (const row of cells) {
    for (const cell of row) {
      if (isErrorCell(cell))
        throw new InputError(`${name} is given as a cell that shows ${cell.code}. Mend that cell.`);
      if (tokens.length > MOST_CELLS || (typeof cell === "string" && cell.length > LONGEST_TEXT)) {
        throw new InputError(`${name} is given far too many values. Check that the arguments are in the right order.`);
      }
      if (typeof cell === "string") tokens.push(...tokensOf(cell));
      else if (cell !== null) tokens.push(cell);
    }
  }
  return tokens;
}

function optionsInText(text: string): Option[] {
  if (text.length > LONGEST_TEXT) throw new InputError("The options are far too long to be read.");
  return text
    .replace(/\s+/g, (space) => (/[\r\n]/.test(space) ? ";" : " "))
    .split(";")
    .flatMap((part) => {
      // A second equals sign means that a comma or a space was typed for the semicolon.
      const [first, ...rest] = part.split("=");
      let name = first;
      if (rest.length === 0) return isBlank(name) ? [] : [{ name: plainName(name) }];
      return rest.map((piece, index): Option => {
        const text = piece.trimEnd();
        const cut = index < rest.length - 1 ? Math.max(text.lastIndexOf(" "), text.lastIndexOf(",")) + 1 : text.length;
        const option = { name: plainName(name), tokens: tokensOf(text.slice(0, cut)) };
        name = text.slice(cut);
        return option;
      });
    });
}

/** Excel may pass an empty cell as 0, which is no option's name. */
const isEmpty = (cell: Cell) => isBlank(cell) || cell === 0;

function optionsInRow([name, ...values]: readonly Cell[]): Option[] {
  if (typeof name === "string" && (name.includes("=") || values.length === 0)) {
    return [name, ...values].flatMap((cell) => (isEmpty(cell) ? [] : optionsInCell(cell)));
  }
  if (isEmpty(name) && values.every(isEmpty)) return [];
  if (typeof name !== "string" || isBlank(name))
    throw notAnOption(isEmpty(name) ? values.filter((cell) => !isEmpty(cell))[0] : name);
  const option = { name: plainName(name).replace(/:$/, ""), tokens: tokensIn([values], name) };
  const isHeader = /^(options?|settings?|names?)$/.test(option.name);
  return isHeader || option.tokens.length === 0 ? [] : [option];
}

function optionsInCell(cell: Cell): Option[] {
  if (typeof cell !== "string") throw notAnOption(cell);
  return optionsInText(cell);
}

function notAnOption(cell: Cell): InputError {
  return new InputError(
    `The options hold ${quoted(cell)} where a name is expected. Write them as "name=value; name=value".`,
  );
}

/** From text such as "augment=1; trend=yes", or a range with names on the left and values on the right. */
export function readOptions(cells: Cells): Option[] {
  const options: Option[] = [];
  for (const row of cells) {
    if (options.length + row.length > MOST_CELLS)
      throw new InputError("The options range is far too large. Select two columns: names and values.");
    options.push(...optionsInRow(row));
  }
  return options;
}
