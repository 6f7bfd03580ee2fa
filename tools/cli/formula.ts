/** The part of Excel's formula language that a call of a Lagwise function needs. */
import { InputError } from "../../src/engine/errors";
import { type Address, parseAddress } from "../../src/functions/cells/address";
import { type Cell, quoted } from "../../src/functions/cells/cell";
import { readNumber } from "../../src/functions/reading/numbers";
import { FormulaError } from "./formula-error";
import { separatorOf, type Token, tokenise, unexpected } from "./tokens";

export type Expression =
  /** An omitted argument is the constant null. */
  | { readonly kind: "constant"; readonly value: Cell | Cell[][] }
  | { readonly kind: "reference"; readonly address: Address }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] };

// Excel's own limits.
const LONGEST_FORMULA = 8192;
const DEEPEST_NESTING = 64;

const NUMBER = /^(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i;

class Parser {
  private next = 0;
  private readonly separator: "," | ";";

  constructor(private readonly tokens: readonly Token[]) {
    this.separator = separatorOf(tokens);
  }

  formula(): Expression {
    this.accept("=");
    const expression = this.expression(0);
    if (this.peek()) throw unexpected(this.peek(), "the end of the formula");
    return expression;
  }

  private peek(ahead = 0): Token | undefined {
    return this.tokens[this.next + ahead];
  }

  private accept(mark: string): boolean {
    const found = this.peek()?.source === mark;
    if (found) this.next++;
    return found;
  }

  private expression(depth: number): Expression {
    if (this.accept("{")) return { kind: "constant", value: this.array() };
    // Spreadsheet veterans start a formula with a plus.
    if (this.peek(1)?.kind === "word") this.accept("+");
    const token = this.peek();
    if (token?.kind === "word" && this.peek(1)?.source === "(") return this.call(token.source.toUpperCase(), depth);
    const address = token?.kind === "word" ? parseAddress(token.source) : undefined;
    if (!address) return { kind: "constant", value: this.constant("a value, a range or a function") };
    this.next++;
    return { kind: "reference", address };
  }

  private call(name: string, depth: number): Expression {
    if (depth >= DEEPEST_NESTING) throw new InputError(`Functions can be nested ${DEEPEST_NESTING} deep at most.`);
    this.next += 2;
    const args: Expression[] = [];
    if (!this.accept(")")) {
      do {
        const omitted = this.peek()?.source === this.separator || this.peek()?.source === ")";
        args.push(omitted ? { kind: "constant", value: null } : this.expression(depth + 1));
      } while (this.accept(this.separator));
      if (!this.accept(")")) throw unexpected(this.peek(), `"${this.separator}" or ")"`);
    }
    if ((name === "TRUE" || name === "FALSE") && args.length === 0) return { kind: "constant", value: name === "TRUE" };
    return { kind: "call", name, args };
  }

  private array(): Cell[][] {
    const columnMark = this.separator === "," ? "," : "\\";
    const rows: Cell[][] = [];
    do {
      const row: Cell[] = [];
      do row.push(this.constant("a number or text"));
      while (this.accept(columnMark));
      rows.push(row);
    } while (this.accept(";"));
    if (!this.accept("}")) throw unexpected(this.peek(), `"${columnMark}", ";" or "}"`);
    if (rows.some((row) => row.length !== rows[0].length)) {
      throw new InputError("The rows of an array in braces must be equally long.");
    }
    return rows;
  }

  private constant(expected: string): Cell {
    const token = this.peek();
    if (!token) throw unexpected(token, expected);
    if (/^[-+\d.]/.test(token.source) || this.hasDecimalComma(0)) return this.number();
    if (token.kind === "mark") throw unexpected(token, expected);
    this.next++;
    if (token.kind === "text") return token.source.slice(1, -1).replaceAll('""', '"');
    const word = token.source.toUpperCase();
    if (word === "TRUE" || word === "FALSE") return word === "TRUE";
    if (word.startsWith("#")) return { code: word };
    throw new FormulaError(
      "#NAME?",
      `${quoted(token.source)} is not ${expected}. A range looks like B1:B55, and text needs double quotes. ` +
        "Put the whole formula in single quotes, or the shell removes its double quotes and dollar signs.",
    );
  }

  private hasDecimalComma(ahead: number): boolean {
    const [comma, digits] = [this.peek(ahead), this.peek(ahead + 1)];
    return this.separator === ";" && comma?.source === "," && digits?.position === comma.position + 1;
  }

  private number(): number {
    const sign = this.accept("-") ? "-" : "";
    if (!sign) this.accept("+");
    const first = this.peek();
    const length = this.hasDecimalComma(0) ? 2 : this.hasDecimalComma(1) ? 3 : 1;
    const pieces = this.tokens.slice(this.next, (this.next += length));
    const digits = pieces.map(({ source }) => source).join("");
    if (!NUMBER.test(digits)) throw unexpected(first && { ...first, source: digits }, "a number or a range");
    const readings = readNumber(`${sign}${digits}${this.accept("%") ? "%" : ""}`);
    if (!readings) throw new InputError(`The number ${quoted(digits)} is too large or too long.`);
    if (digits.includes(",")) return readings.comma;
    if (this.separator === "," || Number.isNaN(readings.comma) || readings.comma === readings.point) {
      return readings.point;
    }
    throw new InputError(
      `In a formula with semicolons ${digits} can be read two ways. Write ${digits.replace(".", "")} or ${digits.replace(".", ",")}.`,
    );
  }
}

export function parseFormula(formula: string): Expression {
  if (formula.length > LONGEST_FORMULA)
    throw new InputError(`A formula can have ${LONGEST_FORMULA} characters at most.`);
  return new Parser(tokenise(formula)).formula();
}
