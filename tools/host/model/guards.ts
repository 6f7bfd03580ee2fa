import { HostError, notFound } from "../checks";
import type { Sheet } from "../storage";
import type { Workbook } from "../workbook";

export function requireSheet(workbook: Workbook, sheet: Sheet): void {
  if (!workbook.findSheet(sheet.id)) notFound("a sheet that has been deleted");
}

/** The guard of everything that lies on a sheet. */
export const contentsGuard = (workbook: Workbook, sheet: Sheet) => (isWrite: boolean) => {
  requireSheet(workbook, sheet);
  if (isWrite && workbook.extras(sheet).isProtected) {
    throw new HostError("AccessDenied", "The cell or chart you're trying to change is on a protected sheet.");
  }
};

export function requireOpenStructure(workbook: Workbook): void {
  if (workbook.isStructureProtected) throw new HostError("AccessDenied", "You cannot perform the requested operation.");
}
