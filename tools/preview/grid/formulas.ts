import {
  IDescriptionService,
  IFunctionService,
  AsyncObject,
  CellAlertManagerService,
  BaseFunction,
  type BaseValueObject,
  FunctionType,
} from "@univerjs/preset-sheets-core";
import { cellAt } from "../../host/areas";
import type { Outcome } from "../../host/function-calls";
import type { Host } from "../../host/host";
import { argumentOf, resultOf } from "./formula-values";
import type { Grid } from "./univer";

interface Caller {
  readonly sheetId: string;
  readonly row: number;
  readonly column: number;
}

const keyOf = ({ sheetId, row, column }: Caller) => `${sheetId} ${row} ${column}`;

class AddinFunction extends BaseFunction {
  override needsReferenceObject = true;

  constructor(
    name: string,
    private readonly call: (caller: Caller, args: BaseValueObject[]) => Promise<BaseValueObject>,
  ) {
    super(name);
  }

  override isAsync() {
    return true;
  }

  override calculate(...args: BaseValueObject[]) {
    return new AsyncObject(this.call({ sheetId: this.subUnitId ?? "", row: this.row, column: this.column }, args));
  }
}

/** Makes the functions of functions.json known to the grid, and sends their calls through the host. */
export class Formulas {
  /** Univer calculates one formula at a time. */
  running?: { readonly name: string; readonly cancelIfEdited: () => void };
  private readonly messages = new Map<string, string | undefined>();

  constructor(
    { api, injector }: Grid,
    private readonly host: Host,
    private readonly onChange: () => void,
  ) {
    const { functions } = host.functions.metadata;
    const executors = functions.map(
      ({ name }) => new AddinFunction(name, (caller, args) => this.call(name, caller, args)),
    );
    injector.get(IFunctionService).registerExecutors(...executors);
    injector.get(IDescriptionService).registerDescriptions(
      functions.map(({ name, description = "", parameters }) => ({
        functionName: name,
        functionType: FunctionType.User,
        abstract: description,
        description,
        functionParameter: parameters.map(({ name, description = "", optional }) => ({
          name,
          detail: description,
          example: name,
          require: optional ? 0 : 1,
          repeat: 0,
        })),
      })),
    );
    api.addEvent(api.Event.CommandExecuted, () => this.running?.cancelIfEdited());

    // Univer's tip beside an error says only "Error in value".
    const alerts = injector.get(CellAlertManagerService);
    const showAlert = alerts.showAlert.bind(alerts);
    alerts.showAlert = (alert) => {
      const { subUnitId: sheetId, row, col: column } = alert.location;
      showAlert({ ...alert, message: this.messageAt({ sheetId, row, column }) ?? alert.message });
    };
  }

  /** What Excel would show beside the error in a cell. */
  messageAt(caller: Caller): string | undefined {
    return this.messages.get(keyOf(caller));
  }

  private async call(name: string, caller: Caller, args: BaseValueObject[]): Promise<BaseValueObject> {
    // A rejection would stop all later calculation in Univer.
    const { cells, message } = await this.invoke(name, caller, args).catch((error) => valueError(String(error)));
    this.messages.set(keyOf(caller), message);
    this.running = undefined;
    this.onChange();
    return resultOf(cells);
  }

  private async invoke(name: string, { sheetId, row, column }: Caller, args: BaseValueObject[]): Promise<Outcome> {
    const { workbook, functions } = this.host;
    const sheetName = (id: string) => workbook.sheet(id).name;
    const given = args.map((value) => argumentOf(value, sheetName));
    const { outcome, cancel } = functions.invoke(name, given, { ...cellAt(row, column), sheet: sheetName(sheetId) });
    const formulaNow = () => workbook.findSheet(sheetId)?.cell(row, column).formula;
    const formula = formulaNow();
    this.running = { name, cancelIfEdited: () => formulaNow() === formula || cancel() };
    this.onChange();
    return (await outcome) ?? valueError("The calculation was cancelled.");
  }
}

const valueError = (message: string): Outcome => ({ cells: [[{ code: "#VALUE!" }]], message });
