import { messageOf } from "../../functions/calling/messages";

const ADVICE: Record<string, string> = {
  InvalidOperationInCellEditMode: "A cell is being edited. Press Enter or Esc in Excel, then try again.",
  AccessDenied:
    "Excel does not allow this, because the workbook or sheet is protected or read-only. Lift that, then try again.",
  ItemNotFound: "That sheet is no longer there. It may have been renamed or deleted.",
  InvalidSelection: "Select cells, not a chart or a shape, then try again.",
};

/** What to tell the user about any failure in the pane. */
export function faultText(error: unknown): string {
  if (!(error instanceof OfficeExtension.Error)) return messageOf(error);
  return ADVICE[error.code] ?? `Excel reported a problem: ${error.message}`;
}
