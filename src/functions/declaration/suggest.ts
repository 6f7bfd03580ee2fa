import { closest, distance } from "fastest-levenshtein";

/** A sentence (with a space before it) that offers the nearest known word, or nothing if none is near. */
export function suggestion(typed: string, known: readonly string[]): string {
  if (known.length === 0 || typed.length > 60) return "";
  const begun = typed.length >= 3 ? known.find((word) => word.startsWith(typed)) : undefined;
  const nearest = closest(typed, [...known]);
  const offer = distance(typed, nearest) <= Math.max(2, typed.length / 3) ? nearest : begun;
  return offer === undefined || offer === typed ? "" : ` Did you mean "${offer}"?`;
}
