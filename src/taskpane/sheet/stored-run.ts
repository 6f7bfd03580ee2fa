/**
 * What a result sheet remembers for "Run again". Users keep these in their workbooks: a change to the format needs a
 * new version, a migration here, and a fixture in the tests.
 */
import { InputError } from "../../engine/errors";
import type { Recipe } from "../../functions/calling/recipe";

export const STORED_RUN_KEY = "lagwise.run";
const FORMAT_VERSION = 1;

export function storeRun({ name, ranges, settings }: Recipe): string {
  return JSON.stringify({ version: FORMAT_VERSION, name, ranges, settings });
}

const isText = (value: unknown): value is string => typeof value === "string";
const isTexts = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText);

function isRecordOf<Value>(
  record: unknown,
  isValue: (value: unknown) => value is Value,
): record is Record<string, Value> {
  return typeof record === "object" && record !== null && Object.values(record).every(isValue);
}

function parsed(text: string): Record<string, unknown> {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

export function restoreRun(text: string): Recipe {
  const { version, name, ranges, settings } = parsed(text);
  if (typeof version === "number" && version > FORMAT_VERSION) {
    throw new InputError("This sheet was made by a newer version of Lagwise. Update the add-in to run it again.");
  }
  if (version !== FORMAT_VERSION || !isText(name) || !isRecordOf(ranges, isTexts) || !isRecordOf(settings, isText)) {
    throw new InputError(
      "The settings stored with this sheet are damaged. They are also listed under Settings on the sheet itself.",
    );
  }
  return { name, ranges, settings };
}
