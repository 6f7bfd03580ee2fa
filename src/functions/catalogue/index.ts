import { InputError } from "../../engine/errors";
import { quoted } from "../cells/cell";
import type { Declaration } from "../declaration/declaration";
import { type Question, QUESTIONS } from "../declaration/questions";
import { suggestion } from "../declaration/suggest";
import { CATALOGUE } from "./list";

export { CATALOGUE };

export function functionNamed(name: string): Declaration {
  const wanted = String(name).trim().toUpperCase();
  const declaration = CATALOGUE.find((candidate) => candidate.name === wanted);
  if (declaration) return declaration;
  const names = CATALOGUE.map((candidate) => candidate.name);
  throw new InputError(`Unknown function ${quoted(String(name))}.${suggestion(wanted, names)}`);
}

export function functionsFor(question: Question): Declaration[] {
  const answering = CATALOGUE.filter(({ questions }) => questions.includes(question));
  return [...new Set([functionNamed(QUESTIONS[question].first), ...answering])];
}

export function questionsWithFunctions() {
  return (Object.keys(QUESTIONS) as Question[])
    .map((question) => ({ question, ...QUESTIONS[question], functions: functionsFor(question) }))
    .filter(({ functions }) => functions.length > 0);
}
