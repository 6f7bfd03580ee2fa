/** Carries out what one `context.sync()` sends. The format is private to office.js, whose version is pinned. */
import { HostError, notModelled } from "./checks";
import { HostObject } from "./host-object";

interface Call {
  readonly Name: string;
  readonly ArgumentInfo?: { readonly Arguments?: unknown[]; readonly ReferencedObjectPathIds?: number[] };
}

interface ObjectPath extends Call {
  readonly ObjectPathType: number;
  readonly ParentObjectPathId: number;
}

interface Action extends Call {
  readonly Id: number;
  readonly ActionType: number;
  readonly ObjectPathId: number;
  readonly QueryInfo?: { readonly Select?: string[]; readonly Expand?: string[] };
}

export interface Batch {
  readonly Actions: readonly Action[];
  readonly ObjectPaths: Readonly<Record<number, ObjectPath>>;
}

const PATH = { workbook: 1, service: 2, method: 3, property: 4, item: 5, reference: 6 };
const ACTION = { instantiate: 1, load: 2, call: 3, set: 4, trace: 5 };

export interface BatchContext {
  readonly workbook: HostObject;
  readonly service: (name: string) => HostObject;
  /** The objects that office.js holds on to between batches. */
  readonly references: Map<string, HostObject>;
  readonly beforeAction: (index: number) => void;
  readonly beforeWrite: () => void;
}

/** Whether office.js sent the batch for its own ends: function results, start-up, letting go of ranges. */
export function isHousekeeping({ Actions, ObjectPaths }: Batch): boolean {
  return Actions.every(({ Name, ObjectPathId, ActionType }) => {
    const type = ObjectPaths[ObjectPathId]?.ObjectPathType;
    const isWorkbook = type === PATH.workbook && ActionType === ACTION.instantiate;
    return type === PATH.service || isWorkbook || Name === "_RemoveReference" || ActionType === ACTION.trace;
  });
}

export function failure(error: unknown, ActionIndex?: number) {
  const Code = error instanceof HostError ? error.code : "GeneralException";
  return { Error: { Code, Message: error instanceof Error ? error.message : String(error), ActionIndex } };
}

let referencesMade = 0;

/** As in Excel, a failure stops the batch and does not undo the actions before it. */
export function runBatch({ Actions, ObjectPaths }: Batch, context: BatchContext) {
  const { references, beforeWrite } = context;
  const resolved = new Map<number, HostObject | null>();
  const referenceIds = new Map<HostObject, string>();

  const argumentsOf = ({ ArgumentInfo: info }: Call) =>
    (info?.Arguments ?? []).map((value, index) => {
      const path = info?.ReferencedObjectPathIds?.[index];
      return path ? resolve(path) : value;
    });

  // A path is followed once, or `worksheets.add()` would add a sheet at every mention.
  function resolve(id: number): HostObject | null {
    if (!resolved.has(id)) resolved.set(id, follow(ObjectPaths[id]));
    return resolved.get(id) ?? null;
  }

  function follow(path: ObjectPath): HostObject | null {
    if (path.ObjectPathType === PATH.workbook) return context.workbook;
    if (path.ObjectPathType === PATH.service) return context.service(path.Name);
    if (path.ObjectPathType === PATH.reference) {
      const kept = references.get(path.Name);
      if (!kept) throw new HostError("InvalidObjectPath", "The object is used after its Excel.run has ended.");
      return kept;
    }
    const parent = resolve(path.ParentObjectPathId);
    if (!parent) return null;
    if (path.ObjectPathType === PATH.property) return parent.child(path.Name);
    const found = parent.call(
      path.ObjectPathType === PATH.item ? "getItem" : path.Name,
      argumentsOf(path),
      beforeWrite,
    );
    return found instanceof HostObject ? found : null;
  }

  function call(target: HostObject, action: Action): unknown {
    if (action.Name === "_RemoveReference") return void references.delete(String(argumentsOf(action)[0]));
    if (action.Name !== "_KeepReference") return target.call(action.Name, argumentsOf(action), beforeWrite);
    const id = `reference${++referencesMade}`;
    references.set(id, target);
    referenceIds.set(target, id);
  }

  function perform(action: Action): unknown {
    const target = action.ActionType === ACTION.trace ? null : resolve(action.ObjectPathId);
    if (!target) return null;
    const { Select = [], Expand = [], ...paging } = action.QueryInfo ?? {};
    switch (action.ActionType) {
      case ACTION.instantiate:
        return { Id: target.id, _ReferenceId: referenceIds.get(target) };
      case ACTION.load:
        if (Object.keys(paging).length > 0) notModelled("loading with top or skip");
        return target.load([...(Select.length > 0 ? Select : ["*"]), ...Expand]);
      case ACTION.call:
        return call(target, action);
      case ACTION.set:
        return target.set(action.Name, argumentsOf(action)[0], beforeWrite);
      default:
        return notModelled(`action type ${action.ActionType}`);
    }
  }

  const Results: { ActionId: number; Value: unknown }[] = [];
  for (const [index, action] of Actions.entries()) {
    try {
      context.beforeAction(index);
      Results.push({ ActionId: action.Id, Value: perform(action) ?? null });
    } catch (error) {
      return { ...failure(error, index), ProcessedResults: { Results } };
    }
  }
  return { Results };
}
