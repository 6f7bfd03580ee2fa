/** Which screen the pane shows, and the moves between screens that need the workbook. */
import { InputError } from "../engine/errors";
import { addressOf, type Recipe } from "../functions/calling/recipe";
import { functionNamed } from "../functions/catalogue";
import type { Address } from "../functions/cells/address";
import { type Declaration, readsSeries } from "../functions/declaration/declaration";
import type { Question } from "../functions/declaration/questions";
import { Store } from "../functions/store";
import { type Draft, draftOf, emptyDraft, looksLikeRows, rolesOf, withGuessedRoles } from "./guide/draft";
import { runs, startRun } from "./runs/queue";
import { recipeOfActiveSheet } from "./sheet/result-sheet";
import { faultText } from "./workbook/faults";
import { insertSample } from "./workbook/inserting";
import { readBlock, selectedAreas } from "./workbook/reading";
import { showSheet } from "./workbook/writing";

export interface GuideScreen {
  readonly kind: "data" | "settings";
  readonly question: Question;
  readonly draft: Draft;
  /** Why the data in the recipe could not be shown. */
  readonly problem?: string;
}

export type Screen = { readonly kind: "home" } | GuideScreen | { readonly kind: "run"; readonly id: number };

export const screen = new Store<Screen>({ kind: "home" });
export const tab = new Store<"ask" | "functions" | "problems">("ask");

export function show(next: Screen): void {
  screen.set(next);
  tab.set("ask");
}

/** Takes new data for a function. Settings chosen for the old data do not carry over. */
export async function draftFrom(declaration: Declaration, areas: readonly Address[], inRows?: boolean): Promise<Draft> {
  const blocks = await Promise.all(areas.map(readBlock));
  const { recipe } = emptyDraft(declaration.name);
  const settings: Recipe["settings"] = (inRows ?? looksLikeRows(blocks)) ? { orientation: "rows" } : {};
  return withGuessedRoles(await draftOf({ ...recipe, settings }, blocks), declaration);
}

export async function sampleDraft(declaration: Declaration): Promise<Draft> {
  const { recipe, area } = await insertSample(declaration);
  if (!readsSeries(declaration)) return draftOf(recipe, []);
  const [first] = rolesOf(declaration).flatMap((role) => recipe.ranges[role] ?? []);
  return draftOf(recipe, [await readBlock({ ...area, rows: addressOf(first).rows })]);
}

/** Opens the guide on the selection, if that is a table of numbers. */
export async function openGuide(question: Question, declaration: Declaration): Promise<void> {
  const fromSelection = async () =>
    readsSeries(declaration) && !(await recipeOfActiveSheet())
      ? draftFrom(declaration, await selectedAreas())
      : undefined;
  const draft = await fromSelection().catch(() => undefined);
  const usable = draft?.columns.some(({ kind }) => kind === "numbers");
  show({ kind: "data", question, draft: draft && usable ? draft : emptyDraft(declaration.name) });
}

/** The settings come back even if the data cannot be found. */
export async function reopen(recipe: Recipe): Promise<void> {
  const declaration = functionNamed(recipe.name);
  const [question] = declaration.questions;
  try {
    const areas = rolesOf(declaration)
      .flatMap((role) => recipe.ranges[role] ?? [])
      .map(addressOf);
    show({ kind: "settings", question, draft: await draftOf(recipe, await Promise.all(areas.map(readBlock))) });
  } catch (error) {
    show({ kind: "data", question, draft: await draftOf({ ...recipe, ranges: {} }, []), problem: faultText(error) });
  }
}

export async function runAgain(): Promise<void> {
  const recipe = await recipeOfActiveSheet();
  if (!recipe) throw new InputError("Go to a result sheet that Lagwise made, then choose Run again.");
  await reopen(recipe);
}

/** The finished sheet is brought to the front only for a user who is still watching the run. */
export async function run(recipe: Recipe): Promise<void> {
  const id = await startRun(recipe);
  show({ kind: "run", id });
  const unsubscribe = runs.subscribe(() => {
    const { status, sheet } = runs.get().find((other) => other.id === id) ?? { status: "cancelled" };
    if (status !== "done" && status !== "failed" && status !== "cancelled") return;
    unsubscribe();
    const current = screen.get();
    const watching = current.kind === "run" && current.id === id && !document.hidden;
    // Failing to switch sheets loses nothing: the result step has a button for it.
    if (sheet && watching) showSheet(sheet).catch(() => undefined);
  });
}
