/** An analysis written down by its addresses and settings: what the pane runs, stores, and turns into a formula. */
import { InputError } from "../../engine/errors";
import { indices } from "../../engine/numeric/arrays";
import { functionNamed } from "../catalogue";
import { type Address, formatAddress, parseAddress } from "../cells/address";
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

/** The addresses of some columns of a table, in the order given, with neighbours joined. */
export function columnAddresses(table: Address, columns: readonly number[]): string[] {
  const runs: { column: number; columns: number }[] = [];
  for (const column of columns.map((offset) => table.column + offset)) {
    const last = runs.at(-1);
    if (last && last.column + last.columns === column) last.columns++;
    else runs.push({ column, columns: 1 });
  }
  return runs.map((run) => formatAddress({ ...table, ...run }));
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
function rangeText(addresses: readonly Address[]): string {
  if (addresses.length <= 1) return addresses.map(formatAddress).join("");
  const columns = addresses.flatMap((address) =>
    indices(address.columns).map((offset) =>
      formatAddress({ ...address, column: address.column + offset, columns: 1 }),
    ),
  );
  return `CHOOSE({${indices(columns.length, 1).join(",")}},${columns.map((column) => `IF(${column}="","",${column})`).join(",")})`;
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
    return rangeText(
      addresses.map((address) => (address.sheet === onSheet ? { ...address, sheet: undefined } : address)),
    );
  });
  args.push(textLiteral([...settings].map(([name, text]) => `${name}=${text}`).join("; ")));
  while (args.at(-1) === "") args.pop();
  return `=${namespace && `${namespace}.`}${declaration.name}(${args.join(",")})`;
}
