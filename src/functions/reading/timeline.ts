import { indices } from "../../engine/numeric/arrays";
import { type Column, column, type Value } from "../report/report";
import { dateLabel, type Dates, type DateUnit, dateValue } from "./calendar";

/** The date of each row of the series or, without dates, its number counted from the oldest. */
export class Timeline {
  readonly keys: Float64Array;
  readonly unit: DateUnit;

  constructor(
    { keys, unit }: Dates,
    readonly dated: boolean,
  ) {
    this.keys = keys;
    this.unit = unit;
  }

  get header(): string {
    return this.dated ? "Date" : "Row";
  }

  at(row: number): Value {
    return dateValue(this.keys[row], this.unit);
  }

  /** For a sentence: "1981-03" or "row 267". */
  phrase(row: number): string {
    return `${this.dated ? "" : "row "}${dateLabel(this.keys[row], this.unit)}`;
  }

  period(firstRow: number, lastRow: number): string {
    return firstRow === lastRow ? this.phrase(firstRow) : `${this.phrase(firstRow)} to ${this.phrase(lastRow)}`;
  }

  /** From `firstRow` to the end. */
  column(firstRow = 0, header = this.header): Column {
    const values = indices(this.keys.length - firstRow, firstRow).map((row) => this.at(row));
    return column(header, values, "plain");
  }
}
