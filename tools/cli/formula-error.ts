/** A fault that Excel would show in the cell as an error value. */
export class FormulaError extends Error {
  constructor(
    readonly code: "#NAME?" | "#REF!" | "#VALUE!",
    message: string,
  ) {
    super(message);
  }
}
