import { type Batch, failure, isHousekeeping, runBatch } from "./batch";
import { HostError, invalid, notModelled, oneOf } from "./checks";
import { FunctionCalls, type FunctionsMetadata } from "./function-calls";
import { HostObject, type Members } from "./host-object";
import { workbookObject } from "./model/workbook";
import { exceedsPayload } from "./payload";
import type { Workbook } from "./workbook";

export type Theme = "light" | "dark";

/** Faults touch the add-in's own batches. Function results still arrive. */
export interface Faults {
  /** A cell is in edit mode: batches fail, or wait if they ask for `delayForCellEdit`. */
  editing?: boolean;
  /** Batches are never answered. */
  silent?: boolean;
  /** The n-th write from now fails, once. A write is a property set or a method that changes the workbook. */
  failWrite?: number;
  /** The n-th batch from now fails half-way, once. */
  failBatch?: number;
}

/** office.js sends function results every 500 ms unless the host offers this feature. */
const PROMPT_RESULTS = 2;
const EDIT_MODE_POLL = 25;

/** Stands in for Excel, and is as strict as Excel is known to be. The add-in holds no code that knows about it. */
export class Host {
  readonly functions: FunctionCalls;
  theme: Theme = "light";
  isPaneVisible = true;
  readonly counts = { batches: 0, writes: 0 };
  /** The addresses given to `openBrowserWindow`. */
  readonly openedAddresses: string[] = [];
  /** Why batches failed, since the add-in may catch the error and carry on. */
  readonly refusals: string[] = [];
  readonly listeners: { onChange?(): void; onOpenBrowser?(address: string): void } = {};
  private readonly faults: Faults = {};
  private readonly references = new Map<string, HostObject>();

  constructor(
    readonly workbook: Workbook,
    metadata: FunctionsMetadata,
  ) {
    this.functions = new FunctionCalls(metadata);
  }

  setFaults(faults: Faults): void {
    Object.assign(this.faults, faults);
  }

  showPane(isVisible: boolean): void {
    this.isPaneVisible = isVisible;
    this.listeners.onChange?.();
  }

  /** Answers one `context.sync()`. */
  async answer(request: string, delayForCellEdit: boolean, onFunctionsReady: () => void): Promise<string> {
    const batch: Batch = JSON.parse(request);
    const context = {
      workbook: workbookObject(this.workbook),
      service: (name: string) => this.service(name, onFunctionsReady),
      references: this.references,
      beforeAction() {},
      beforeWrite() {},
    };
    if (isHousekeeping(batch)) return JSON.stringify(runBatch(batch, context));
    if (this.faults.silent) return new Promise(() => {});
    if (exceedsPayload(request))
      return this.refuse("RequestPayloadSizeLimitExceeded", "The request payload size has exceeded the limit.");
    while (this.faults.editing || this.workbook.storage.isEditing()) {
      if (!delayForCellEdit) return this.refuse("InvalidOperationInCellEditMode", "Excel is in cell-editing mode.");
      await new Promise((resume) => setTimeout(resume, EDIT_MODE_POLL));
    }

    this.counts.batches++;
    const failAt = this.isDue("failBatch") ? Math.floor(batch.Actions.length / 2) : -1;
    const result = runBatch(batch, {
      ...context,
      beforeAction: (index) => index === failAt && internalError(),
      beforeWrite: () => {
        this.counts.writes++;
        if (this.isDue("failWrite")) internalError();
      },
    });
    this.listeners.onChange?.();
    if ("Error" in result) this.refusals.push(`${result.Error.Code}: ${result.Error.Message}`);
    const response = JSON.stringify(result);
    return exceedsPayload(response)
      ? this.refuse("ResponsePayloadSizeLimitExceeded", "The response payload size has exceeded the limit.")
      : response;
  }

  private refuse(code: string, message: string): string {
    this.refusals.push(`${code}: ${message}`);
    return JSON.stringify(failure(new HostError(code, message)));
  }

  private isDue(fault: "failWrite" | "failBatch"): boolean {
    const remaining = this.faults[fault] ?? 0;
    this.faults[fault] = Math.max(remaining - 1, 0);
    return remaining === 1;
  }

  private service(type: string, onFunctionsReady: () => void): HostObject {
    const services: Record<string, Members["queries"]> = {
      "Microsoft.InternalService.AddinInternalService": { notifyActionHandlerReady() {} },
      "Microsoft.AppRuntime.AppRuntimeService": {
        setAppRuntimeState: (state) => this.showPane(oneOf("Visible", "Background")(state) === "Visible"),
      },
      "Microsoft.ExcelServices.CustomFunctions": {
        _SetOsfControlContainerReadyForCustomFunctions: onFunctionsReady,
        _GetEnabledFeatures: () => [PROMPT_RESULTS],
        setInvocationArrayResults: (rows) =>
          Array.isArray(rows) ? rows.forEach((row) => this.functions.receive(row)) : invalid("results", rows),
      },
    };
    return new HostObject({ type, queries: services[type] ?? notModelled(type) });
  }
}

function internalError(): never {
  throw new HostError("GeneralException", "There was an internal error while processing the request.");
}
