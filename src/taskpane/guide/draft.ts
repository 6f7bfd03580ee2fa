/** An analysis being set up: the table in view, and the recipe that gives its columns their roles. */
import { addressOf, type Recipe, runsInRows } from "../../functions/calling/recipe";
import { type Address, formatAddress, joinLines, linesOf } from "../../functions/cells/address";
import type { Block } from "../../functions/cells/cell";
import { type Declaration, isOptional, readsSeries } from "../../functions/declaration/declaration";
import { READING_SETTINGS } from "../../functions/reading/reading-settings";
import { calculator } from "../../functions/excel/runtime";
import { cutSources } from "../../functions/reading/cuts";
import { type SurveyedColumn, surveyStep } from "../../functions/reading/survey";

export interface SourceColumn extends SurveyedColumn {
  readonly address: string;
}

export interface Draft {
  readonly recipe: Recipe;
  /** The cells in view, and their columns. */
  readonly blocks: readonly Block[];
  readonly columns: readonly SourceColumn[];
}

export function emptyDraft(name: string): Draft {
  return { recipe: { name, ranges: {}, settings: {} }, blocks: [], columns: [] };
}

export async function draftOf(recipe: Recipe, blocks: readonly Block[]): Promise<Draft> {
  const columnsOf = async (block: Block) => {
    const [cut] = cutSources(
      [{ argument: "data", block, mostColumns: Infinity }],
      runsInRows(recipe) ? "rows" : "columns",
      Infinity,
    );
    const lines = block.address ? linesOf(block.address, cut.inRows) : [];
    return (await surveyStep(calculator.helper(), cut)).map((column) => ({
      ...column,
      address: formatAddress(lines[column.offset]),
    }));
  };
  return { recipe, blocks, columns: (await Promise.all(blocks.map(columnsOf))).flat() };
}

/** The ranges that columns can be given to, in the formula's order. */
export function rolesOf({ arguments: names, ranges }: Declaration): string[] {
  return names.filter((name) => name in ranges && ranges[name].type !== "table");
}

/** By the address of each column. */
export function assignedRoles(recipe: Recipe, declaration: Declaration): Map<string, string> {
  const columnsOf = (area: Address) => linesOf(area, runsInRows(recipe) || area.rows === 1).map(formatAddress);
  return new Map(
    rolesOf(declaration).flatMap((role) =>
      (recipe.ranges[role] ?? [])
        .map(addressOf)
        .flatMap(columnsOf)
        .map((address) => [address, role] as const),
    ),
  );
}

export function withRoles(
  draft: Draft,
  declaration: Declaration,
  roleOf: (column: SourceColumn) => string | undefined,
): Draft {
  const { recipe, columns } = draft;
  const ranges = rolesOf(declaration).map((role) => {
    const lines = columns.filter((column) => roleOf(column) === role).map(({ address }) => addressOf(address));
    return [role, joinLines(lines, runsInRows(recipe)).map(formatAddress)];
  });
  // A transform per series would now fall on the wrong ones.
  const { transform = "", ...others } = recipe.settings;
  const settings = /\S\s+\S/.test(transform) ? others : recipe.settings;
  return { ...draft, recipe: { ...recipe, settings, ranges: { ...recipe.ranges, ...Object.fromEntries(ranges) } } };
}

/** A role with room for one column passes from the column that had it, which takes this column's old role. */
export function withRole(
  draft: Draft,
  declaration: Declaration,
  chosen: SourceColumn,
  role: string | undefined,
): Draft {
  const roles = assignedRoles(draft.recipe, declaration);
  const range = role === undefined ? undefined : declaration.ranges[role];
  const isSingle = range?.type === "series" && range.most === 1;
  return withRoles(draft, declaration, ({ address }) => {
    if (address === chosen.address) return role;
    return isSingle && roles.get(address) === role ? roles.get(chosen.address) : roles.get(address);
  });
}

/** Dates where they are found, and columns of numbers from the left for the ranges that are required. */
export function withGuessedRoles(draft: Draft, declaration: Declaration): Draft {
  const required = rolesOf(declaration).flatMap((name) => {
    const range = declaration.ranges[name];
    return range.type === "series" && range.fewest > 0 ? [{ name, ...range }] : [];
  });
  const numbers = draft.columns.filter(({ kind }) => kind === "numbers");
  const inTurn = required.flatMap(({ name, fewest, most }) =>
    Array<string>(required.length === 1 ? Math.min(most, numbers.length) : fewest).fill(name),
  );
  const datesRole = rolesOf(declaration).find((name) => declaration.ranges[name].type === "dates");
  const firstDates = draft.columns.findIndex(({ kind }) => kind === "dates");
  const isFirstDates = (column: SourceColumn) =>
    draft.columns.slice(firstDates, draft.columns.indexOf(column) + 1).every(({ kind }) => kind === "dates");
  return withRoles(draft, declaration, (column) => {
    if (column.kind === "dates") return isFirstDates(column) ? datesRole : undefined;
    return inTurn[numbers.indexOf(column)];
  });
}

export function withSettings(draft: Draft, settings: Recipe["settings"]): Draft {
  const recipe = { ...draft.recipe, settings: { ...draft.recipe.settings, ...settings } };
  return { ...draft, recipe };
}

/** A wide table whose first column holds the names has its series in rows. */
export function looksLikeRows([block]: readonly Block[]): boolean {
  const { cells } = block;
  return cells[0].length > Math.max(cells.length, 12) && cells.slice(1).every(([name]) => typeof name === "string");
}

/** The same table for another method. Roles that both methods have stay, as does the way of reading. */
export function forFunction(draft: Draft, declaration: Declaration): Draft {
  const only = <Value>(record: Readonly<Record<string, Value>>, known: object) =>
    Object.fromEntries(Object.entries(record).filter(([name]) => name in known));
  if (!readsSeries(declaration)) return emptyDraft(declaration.name);
  const ranges = only(draft.recipe.ranges, declaration.ranges);
  const kept = {
    ...draft,
    recipe: { name: declaration.name, ranges, settings: only(draft.recipe.settings, READING_SETTINGS) },
  };
  const complete = rolesOf(declaration).every((role) => isOptional(declaration.ranges[role]) || ranges[role]?.length);
  const lostRole = Object.entries(draft.recipe.ranges).some(
    ([name, addresses]) => addresses.length > 0 && !(name in ranges),
  );
  return (complete && !lostRole) || draft.columns.length === 0 ? kept : withGuessedRoles(kept, declaration);
}
