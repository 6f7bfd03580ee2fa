/** From a formula's arguments to a checked request. */
import { InputError } from "../../engine/errors";
import { listOf } from "../../engine/words";
import { parseAddress } from "../cells/address";
import { type Block, isBlank, quoted, toCells } from "../cells/cell";
import { allSettings, COMMON_OUTPUTS, type Declaration, mustBeGiven, signatureOf } from "../declaration/declaration";
import { type Token, yesNo } from "../declaration/kinds";
import { type Setting, settingText } from "../declaration/settings";
import { suggestion } from "../declaration/suggest";
import { type Option, plainName, readOptions, tokensIn } from "./options";

export interface Request {
  readonly declaration: Declaration;
  /** The ranges that were given. The pane may give one in several pieces, for columns that are not neighbours. */
  readonly ranges: Readonly<Record<string, readonly Block[]>>;
  /** Every setting, the reader's included, with defaults filled in. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** Undefined for the report. */
  readonly output?: string;
}

const DEFAULT_WORDS: readonly Token[] = ["auto", "automatic", "default"];

export function readSetting<Value>(name: string, setting: Setting<Value>, tokens: readonly Token[], hint = ""): Value {
  const { kind } = setting;
  const value = kind.read(tokens);
  if (value !== undefined) return value;
  if (tokens.length === 1 && DEFAULT_WORDS.includes(tokens[0])) return setting.default;
  const wrong = tokens.find((token) => kind.read([token]) === undefined);
  const advice = hint || (typeof wrong === "string" && !/^[-\d.,]+$/.test(wrong) ? suggestion(wrong, kind.words) : "");
  throw new InputError(`${name} must be ${kind.accepts}, not ${quoted(wrong ?? tokens.join(" "))}.${advice}`);
}

function outputNames(declaration: Declaration): string[] {
  return Object.keys({ ...declaration.outputs, ...COMMON_OUTPUTS });
}

/** Counting commas is hard, so say where a misplaced output or option belongs. */
function misplacement(declaration: Declaration, name: string, { cells }: Block): string {
  const [text] = cells[0];
  if (cells.length > 1 || cells[0].length > 1 || typeof text !== "string") return "";
  const outputAt = declaration.arguments.indexOf("output");
  const advice = (what: string, position: number) =>
    ` ${quoted(text)} looks like ${what}, which is argument ${position + 1} of ${signatureOf(declaration)}.`;
  if (/^\s*[\w-]{1,40}\s*=/.test(text)) return advice("options", declaration.arguments.length);
  const isOutput = name !== "output" && outputAt >= 0 && outputNames(declaration).includes(plainName(text));
  return isOutput ? advice("an output", outputAt) : "";
}

function readOutput(declaration: Declaration, tokens: readonly Token[], hint = ""): string | undefined {
  const name = plainName(tokens.join(" "));
  // An empty cell may arrive as 0.
  if (name === "" || name === "0") return declaration.defaultOutput;
  if (name === "report") return undefined;
  const known = outputNames(declaration);
  if (known.includes(name)) return name;
  const advice = hint || `${suggestion(name, known)} The outputs are ${listOf(known)}.`;
  throw new InputError(`Unknown output ${quoted(tokens.join(" "))}.${advice}`);
}

function optionTokens(declaration: Declaration, { name, tokens }: Option): readonly Token[] {
  const settings = allSettings(declaration);
  if (name !== "output" && !Object.hasOwn(settings, name)) {
    const known = Object.keys(settings);
    const advice =
      known.length > 0 ? `The options of ${declaration.name} are ${listOf(known)}.` : `${declaration.name} has none.`;
    throw new InputError(`Unknown option ${quoted(name)}.${suggestion(name, known)} ${advice}`);
  }
  if (!tokens && settings[name]?.kind === yesNo) return ["yes"];
  if (!tokens?.length) throw new InputError(`The option ${name} has no value. Write it as ${name}=value.`);
  return tokens;
}

function isOmitted(block: Block | undefined, zeroIsBlank: boolean): block is undefined {
  if (!block) return true;
  const { cells } = block;
  return cells.length === 1 && cells[0].length === 1 && (isBlank(cells[0][0]) || (zeroIsBlank && cells[0][0] === 0));
}

/** An option, with advice for the case that its value is wrong. */
type Given = Option & { readonly hint?: string };

export function requestFrom(declaration: Declaration, ranges: Request["ranges"], options: readonly Given[]): Request {
  const declared = allSettings(declaration);
  const given = new Map<string, unknown>();
  let output = declaration.defaultOutput;
  for (const option of options) {
    const { name, hint } = option;
    const tokens = optionTokens(declaration, option);
    const value =
      name === "output"
        ? (output = readOutput(declaration, tokens, hint))
        : readSetting(name, declared[name], tokens, hint);
    const earlier = given.get(name);
    if (earlier !== undefined && settingText(earlier) !== settingText(value)) {
      throw new InputError(
        `${name} is given twice, as ${settingText(earlier)} and as ${settingText(value ?? "automatic")}. Keep one.`,
      );
    }
    given.set(name, value);
  }
  const settings = Object.entries(declared).map(([name, setting]) => [name, given.get(name) ?? setting.default]);
  return { declaration, ranges, settings: Object.fromEntries(settings), output };
}

/** `args` are in the formula's order, with `undefined` for those left out. */
export function readRequest(declaration: Declaration, args: readonly (Block | undefined)[]): Request {
  const optionsAt = declaration.arguments.length;
  if (args.slice(optionsAt + 1).some((block) => !isOmitted(block, false))) {
    throw new InputError(`Too many arguments. The function is ${signatureOf(declaration)}.`);
  }
  const ranges: Record<string, Block[]> = {};
  const positional = declaration.arguments.flatMap((name, position): Given[] => {
    const block = args[position];
    const range = declaration.ranges[name];
    if (isOmitted(block, range ? range.type !== "table" : name === "output")) return [];
    const hint = misplacement(declaration, name, block);
    if (range && range.type !== "table" && hint) throw new InputError(`${name} must be a range.${hint}`);
    if (range) ranges[name] = [block];
    const tokens = range ? [] : tokensIn(block.cells, name);
    return tokens.length > 0 ? [{ name, tokens, hint }] : [];
  });
  return requestFrom(declaration, ranges, [...positional, ...readOptions(args[optionsAt]?.cells ?? [])]);
}

export function requireRanges({ declaration, ranges }: Request): void {
  for (const [name, range] of Object.entries(declaration.ranges)) {
    if (mustBeGiven(range) && !ranges[name]?.length) {
      throw new InputError(
        `${name} is missing or empty. Select its cells: the function is ${signatureOf(declaration)}.`,
      );
    }
  }
}

/** Arguments as Excel passes them, with the addresses it gives for those that are references. */
export function blocksOf(
  args: readonly unknown[],
  addresses: readonly (string | undefined)[] = [],
): (Block | undefined)[] {
  return args.map((argument, position) =>
    argument === null || argument === undefined
      ? undefined
      : { cells: toCells(argument), address: parseAddress(addresses[position] ?? "") },
  );
}
