/** Excel's side of a custom function: arguments in, cells out. */
import { type Address, formatAddress } from "../../src/functions/cells/address";
import { type Cell, type Cells, isErrorCell } from "../../src/functions/cells/cell";
import { isUnbounded } from "./areas";
import { exceedsPayload } from "./payload";

/** The parts of functions.json that the host acts on. */
export interface FunctionsMetadata {
  readonly allowErrorForDataTypeAny?: boolean;
  readonly functions: readonly {
    readonly id: string;
    readonly name: string;
    readonly description?: string;
    readonly parameters: readonly { name: string; description?: string; dimensionality?: string; optional?: boolean }[];
    readonly result: { readonly dimensionality?: string };
    readonly options?: { cancelable?: boolean; requiresAddress?: boolean; requiresParameterAddresses?: boolean };
  }[];
}

/** Null is an omitted argument. A typed value or a computed array has no address. */
export type Argument = { readonly cells: Cells; readonly address?: Address } | null;

/** What a blank cell of a range arrives as. It differs between platforms. */
export type Blank = 0 | null | "";

export interface Outcome {
  /** The spill, or one error cell. */
  readonly cells: Cell[][];
  /** What Excel shows beside an error. */
  readonly message?: string;
}

export interface Invocation {
  /** Resolves to undefined once cancelled. */
  readonly outcome: Promise<Outcome | undefined>;
  cancel(): void;
}

interface Pending {
  readonly message: string;
  readonly spills: boolean;
  readonly settle: (outcome?: Outcome) => void;
}

const MESSAGE = { invoke: 1000, cancel: 1001 };
const FLAG = { cancelable: 1, errorsAllowed: 4 };
const FAILURES: Record<number, string> = {
  1: "#N/A",
  5: "#DIV/0!",
  6: "#NUM!",
  8: "#NULL!",
  9: "#NAME?",
  10: "#NAME?",
};

const failed = (code: string, message?: string): Outcome => ({ cells: [[{ code }]], message });

export class FunctionCalls {
  blank: Blank = null;
  private send?: (type: number, message: string) => void;
  private readonly pending = new Map<number, Pending>();
  private count = 0;

  constructor(readonly metadata: FunctionsMetadata) {}

  /** Calls wait until the add-in's page is ready, and start afresh if it is reloaded. */
  connect(send: FunctionCalls["send"]): void {
    this.send = send;
    for (const { message } of this.pending.values()) send?.(MESSAGE.invoke, message);
  }

  invoke(name: string, given: readonly Argument[], caller: Address): Invocation {
    const id = ++this.count;
    const prepared = this.prepare(id, name, given, caller);
    if ("cells" in prepared) return { outcome: Promise.resolve(prepared), cancel() {} };
    const outcome = new Promise<Outcome | undefined>((settle) => this.pending.set(id, { ...prepared, settle }));
    this.send?.(MESSAGE.invoke, prepared.message);
    const cancel = () => {
      if (this.finish(id)) this.send?.(MESSAGE.cancel, JSON.stringify({ invocationId: id }));
    };
    return { outcome, cancel };
  }

  /** Takes one row of what office.js sends back. */
  receive([id, succeeded, value, code]: readonly unknown[]): void {
    const call = this.pending.get(Number(id));
    if (!call) return;
    const failure = () =>
      failed(FAILURES[Number(code)] ?? "#VALUE!", [1, 7].includes(Number(code)) ? String(value) : undefined);
    this.finish(Number(id), succeeded ? outcomeOf(value, call.spills) : failure());
  }

  private finish(id: number, outcome?: Outcome): boolean {
    this.pending.get(id)?.settle(outcome);
    return this.pending.delete(id);
  }

  private prepare(
    id: number,
    name: string,
    given: readonly Argument[],
    caller: Address,
  ): Outcome | Omit<Pending, "settle"> {
    const { functions, allowErrorForDataTypeAny: errorsAllowed } = this.metadata;
    const declared = functions.find((candidate) => candidate.name.toUpperCase() === name.toUpperCase());
    if (!declared) return failed("#NAME?");
    const { parameters, result, options = {} } = declared;
    if (given.length > parameters.length || parameters.slice(given.length).some(({ optional }) => !optional)) {
      return failed(
        "#VALUE!",
        `Excel would refuse this formula: ${name} takes ${parameters.map(({ name, optional }) => (optional ? `[${name}]` : name)).join(", ")}.`,
      );
    }
    const error = errorsAllowed
      ? undefined
      : given.flatMap((argument) => argument?.cells.flat() ?? []).find(isErrorCell);
    if (error) return failed(error.code);

    const sent = (cell: Cell) =>
      isErrorCell(cell) ? { type: "CustomFunctionError", code: cell.code } : (cell ?? this.blank);
    const values = parameters.map(({ dimensionality }, index) => {
      const rows = given[index]?.cells.map((row) => row.map(sent)) ?? null;
      return rows && dimensionality !== "matrix" ? rows[0][0] : rows;
    });
    const addresses = parameters.map((_, index) => given[index]?.address);
    const message = JSON.stringify([
      id,
      declared.id,
      values,
      options.requiresAddress ? formatAddress(caller) : null,
      (options.cancelable ? FLAG.cancelable : 0) | (errorsAllowed ? FLAG.errorsAllowed : 0),
      options.requiresParameterAddresses ? addresses.map((address) => (address ? formatAddress(address) : "")) : null,
    ]);
    // Whole columns work on the desktop only, where there is no limit.
    if (exceedsPayload(message) && !addresses.some((address) => address && isUnbounded(address))) {
      return failed("#CALC!", "The arguments are larger than the 5 MB that Excel on the web can pass.");
    }
    return { message, spills: result.dimensionality === "matrix" };
  }
}

function outcomeOf(value: unknown, spills: boolean): Outcome {
  if (exceedsPayload(JSON.stringify(value)))
    return failed("#BUSY!", "A result above 5 MB never reaches Excel on the web.");
  const rows: unknown = spills ? value : [[value]];
  const width = Array.isArray(rows) && Array.isArray(rows[0]) ? rows[0].length : 0;
  if (!Array.isArray(rows) || width === 0 || rows.some((row) => !Array.isArray(row) || row.length !== width)) {
    return failed("#VALUE!", "The function did not return a rectangle of cells.");
  }
  return { cells: rows.map((row) => row.map(resultCell)) };
}

/** NaN, Infinity and undefined have all become null on the way, and Excel shows null as 0. */
function resultCell(value: unknown): Cell {
  if (typeof value === "number" || typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value !== "object" || value === null) return 0;
  return { code: "code" in value ? String(value.code) : "#VALUE!" };
}
