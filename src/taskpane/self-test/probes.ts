/** Formulas whose right answers are known from R and statsmodels, each leaning on one thing that Excel must do. */
import type { Cell, Cells } from "../../functions/cells/cell";

const LEADER = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8];
const FOLLOWER = [2, 4, 1, 3, 2, 5, 8, 3, 6, 4, 3, 6];
const F = { whole: 60.903003, withoutSixthRow: 14.111 };

const withSixth = (cell: string | number) => LEADER.map((value, row) => (row === 5 ? cell : value));
/** The first days of the months of 2020, newest first, as serial numbers. */
const MONTHS = LEADER.map((_, row) => Date.UTC(2020, 11 - row, 1) / 86_400_000 + 25_569);

/** Columns A to H of the scratch sheet, as they would be typed. */
export const COLUMNS: readonly (readonly (string | number)[])[] = [
  ["'=1+1", ...LEADER],
  ["follower", ...FOLLOWER],
  ["blank", ...withSixth("")],
  ["zero", ...withSixth(0)],
  ["error", ...withSixth("=NA()")],
  ["date", ...MONTHS],
  ["leader", ...[...LEADER].reverse()],
  ["follower", ...[...FOLLOWER].reverse()],
];

export interface Probe {
  readonly label: string;
  /** Without the equals sign or a namespace. */
  readonly formula: string;
  /** `cells` start at the formula's cell; `messages` are those that the Problems tab has for it. */
  passes(cells: Cells, messages: string): boolean;
}

const near = (cell: Cell, value: number) => typeof cell === "number" && Math.abs(cell - value) < 0.001;
const gives = (value: number) => (cells: Cells, messages: string) => near(cells[0][0], value) && !/zero/.test(messages);

export const PROBES: readonly Probe[] = [
  { label: "Function names", formula: 'GRANGER.WALD(A1:A13,B1:B13,1,"f")', passes: gives(F.whole) },
  {
    label: "Spills",
    formula: 'GRANGER.WALD(A1:A13,B1:B13,1,"df")',
    passes: ([[first], [second]]) => first === 1 && second === 8,
  },
  {
    label: "Headers stay text",
    formula: 'GRANGER.WALD(A1:A13,B1:B13,1,"verdict")',
    passes: ([[verdict]]) => String(verdict).startsWith("=1+1 helps predict follower"),
  },
  { label: "Blanks below the data", formula: 'GRANGER.WALD(A1:A40,B1:B40,1,"f")', passes: gives(F.whole) },
  {
    label: "A blank is not read as 0",
    formula: 'GRANGER.WALD(C1:C13,B1:B13,1,"f",,,"missing=drop")',
    passes: gives(F.withoutSixthRow),
  },
  { label: "A true 0 stays", formula: 'GRANGER.WALD(D1:D13,B1:B13,1,"p")', passes: gives(0.485) },
  {
    label: "Error cells reach the function",
    formula: 'GRANGER.WALD(E1:E13,B1:B13,1,"f",,,"missing=drop")',
    passes: gives(F.withoutSixthRow),
  },
  {
    label: "Errors name their cell",
    formula: 'GRANGER.WALD(C1:C13,B1:B13,1,"f")',
    passes: ([[cell]], messages) =>
      typeof cell === "object" && cell?.code === "#VALUE!" && /gap.* at C7/.test(messages),
  },
  { label: "Dates put rows in order", formula: 'GRANGER.WALD(G1:G13,H1:H13,1,"f",,F1:F13)', passes: gives(F.whole) },
  {
    label: "Computed ranges",
    formula: 'GRANGER.WALD(IF(C1:C13="","",C1:C13),B1:B13,1,"f",,,"missing=drop")',
    passes: gives(F.withoutSixthRow),
  },
  { label: "Whole columns", formula: 'GRANGER.WALD(A:A,B:B,1,"f")', passes: gives(F.whole) },
];
