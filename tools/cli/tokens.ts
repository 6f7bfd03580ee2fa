import { InputError } from "../../src/engine/errors";
import { quoted } from "../../src/functions/cells/cell";

export interface Token {
  /** A word is a name, a number, a reference or a constant; a mark is any other single character. */
  readonly kind: "text" | "word" | "mark";
  readonly source: string;
  readonly position: number;
}

const TEXT = /"[^"]*(?:""[^"]*)*"/;
const SHEET = /'[^']*(?:''[^']*)*'!/;
const ERROR = /#(?:N\/A|DIV\/0!|[A-Z]+[!?])/;
const WORD = /(?:(?<=[\d.]e)[-+](?=\d)|[\p{L}\p{M}\p{N}_.$:!])+/u;
const TOKEN = new RegExp(`(${TEXT.source})|(${ERROR.source}|(?:${SHEET.source})?${WORD.source})|\\S`, "giu");

export function tokenise(formula: string): Token[] {
  return [...formula.matchAll(TOKEN)].map(({ 0: source, 1: text, 2: word, index }) => ({
    kind: text ? "text" : word ? "word" : "mark",
    source,
    position: index,
  }));
}

/** A semicolon between arguments shows that the formula comes from a country with decimal commas. */
export function separatorOf(tokens: readonly Token[]): "," | ";" {
  let inArray = false;
  for (const { source } of tokens) {
    if (source === "{" || source === "}") inArray = source === "{";
    if (source === ";" && !inArray) return ";";
  }
  return ",";
}

function hintFor(source: string): string {
  if (source === '"') return " A quotation mark is not closed.";
  if (/^[“”„‘’']$/.test(source)) return ` Text goes in straight double quotes, as in "p"; a sheet as in 'My data'!A1.`;
  if (/^[-+*/^&<>=]$/.test(source)) return " Lagwise functions are evaluated, but not arithmetic or comparisons.";
  return "";
}

export function unexpected(token: Token | undefined, expected: string): InputError {
  if (!token) return new InputError(`The formula ends too soon: expected ${expected}.`);
  const found = token.kind === "text" ? "text" : quoted(token.source);
  return new InputError(
    `The formula has ${found} at character ${token.position + 1}; expected ${expected}.${hintFor(token.source)}`,
  );
}
