/** An analysis written down by its addresses and settings: what the pane runs, stores, and turns into a formula. */
import { InputError } from "../../engine/errors";
import { indices } from "../../engine/numeric/arrays";
import { functionNamed } from "../catalogue";
import { type Address, formatAddress, linesOf, parseAddress } from "../cells/address";
import type { Block } from "../cells/cell";
import { tokensOf } from "../declaration/kinds";
import { type Request, requestFrom } from "./request";

export interface Recipe {
  readonly name: string;
  /** By range: its address or, for columns that are not neighbours, several. */
  readonly ranges: Readonly<Record<string, readonly string[]>>;
  /** As typed. Those left out take their defaults. */
  readonly settings: Readonly<Record<string, string>>;
}

export function addressOf(text: string): Address {
  const address = parseAddress(text);
  if (!address) throw new InputError(`"${text}" is not a range. Write it like Sheet1!A1:C100.`);
  return address;
}

function typedSettings({ settings }: Recipe): [string, string][] {
  return Object.entries(settings).filter(([, text]) => text.trim() !== "");
}

export async function requestOf(recipe: Recipe, read: (address: Address) => Block | Promise<Block>): Promise<Request> {
  const ranges: Record<string, Block[]> = {};
  for (const [name, addresses] of Object.entries(recipe.ranges)) {
    if (addresses.length > 0) ranges[name] = await Promise.all(addresses.map((text) => read(addressOf(text))));
  }
  const options = typedSettings(recipe).map(([name, text]) => ({ name, tokens: tokensOf(text) }));
  return requestFrom(functionNamed(recipe.name), ranges, options);
}

const LONGEST_LITERAL = 255;

function textLiteral(text: string): string {
  const parts = indices(Math.ceil(text.length / LONGEST_LITERAL)).map((part) =>
    text.slice(part * LONGEST_LITERAL, (part + 1) * LONGEST_LITERAL),
  );
  return parts.map((part) => `"${part.replaceAll('"', '""')}"`).join("&");
}

/** CHOOSE joins columns in every Excel that can spill. It would turn blanks into 0, hence the IF. */
function rangeText(addresses: readonly Address[], inRows: boolean): string {
  if (addresses.length <= 1) return addresses.map(formatAddress).join("");
  const lines = addresses.flatMap((address) => linesOf(address, inRows)).map(formatAddress);
  const choices = lines.map((line) => `IF(${line}="","",${line})`);
  return `CHOOSE({${indices(lines.length, 1).join(inRows ? ";" : ",")}},${choices.join(",")})`;
}

export function runsInRows({ settings }: Recipe): boolean {
  return tokensOf(settings.orientation ?? "")[0] === "rows";
}

/** References to `onSheet` are written without its name. */
export function formulaOf(recipe: Recipe, { namespace = "", onSheet = "" } = {}): string {
  const declaration = functionNamed(recipe.name);
  const settings = new Map(typedSettings(recipe).map(([name, text]) => [name, tokensOf(text).join(" ")]));
  const args = declaration.arguments.map((name) => {
    const addresses = (recipe.ranges[name] ?? []).map(addressOf);
    const text = settings.get(name);
    settings.delete(name);
    if (text !== undefined) return /^-?\d+(\.\d{1,2}|\.\d{4,})?$/.test(text) ? text : textLiteral(text);
    const local = addresses.map((address) => (address.sheet === onSheet ? { ...address, sheet: undefined } : address));
    return rangeText(local, runsInRows(recipe));
  });
  args.push(textLiteral([...settings].map(([name, text]) => `${name}=${text}`).join("; ")));
  while (args.at(-1) === "") args.pop();
  return `=${namespace && `${namespace}.`}${declaration.name}(${args.join(",")})`;
}
