import { parseArgs, types } from "node:util";
import { parseNumber } from "office-addin-cli";
import { InputError } from "../../src/engine/errors";

export type Command =
  | { readonly name: "help" | "version" }
  | { readonly name: "calc"; file: string; formula: string; sheet?: string; json: boolean }
  | { readonly name: "serve"; preview: boolean; port?: number };

export const HELP = `Lagwise: causality, copula and risk methods for Excel.

lagwise calc FILE FORMULA [--json] [--sheet NAME]
  Loads a CSV or xlsx file at A1, evaluates the formula and prints the result.
  --json        an array of rows at full precision
  --sheet NAME  the sheet that plain references mean (default: the first with numbers)

lagwise serve [--preview] [--port N]
  Serves the add-in on this computer and opens it in desktop Excel, if there is one.
  --preview     use the preview workbook in a browser instead of Excel
  --port N      the port to listen on

lagwise --help | --version

Examples:
  lagwise calc chick-egg.csv '=GRANGER.WALD(C1:C55,B1:B55,3,"p")'
  lagwise calc chick-egg.csv '=GRANGER.WALD(C:C,B:B,,"help")'`;

const OPTIONS = {
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
  json: { type: "boolean" },
  sheet: { type: "string" },
  preview: { type: "boolean" },
  port: { type: "string" },
} as const;
const OPTIONS_OF = { calc: ["json", "sheet"], serve: ["preview", "port"] };
const HIGHEST_PORT = 65_535;

const misuse = (problem: string) => new InputError(`${problem} See lagwise --help.`);

function parseOptions(args: readonly string[]) {
  try {
    return parseArgs({ args: [...args], options: OPTIONS, allowPositionals: true });
  } catch (error) {
    // Node's message goes on with advice for programmers.
    throw types.isNativeError(error) ? misuse(`${error.message.split(/\.\s/)[0]}.`) : error;
  }
}

function parsePort(text: string | undefined): number | undefined {
  const problem = `The port must be a whole number up to ${HIGHEST_PORT}.`;
  const port = parseNumber(text, problem);
  if (port !== undefined && (!/^\d+$/.test(text ?? "") || port > HIGHEST_PORT)) throw new InputError(problem);
  return port;
}

export function parseCommand(args: readonly string[]): Command {
  const { values, positionals } = parseOptions(args);
  const [name, ...operands] = positionals;
  if (values.version) return { name: "version" };
  if (values.help || name === "help" || args.length === 0) return { name: "help" };
  if (name !== "calc" && name !== "serve") throw misuse("The command must be calc or serve.");
  const stray = Object.keys(values).find((option) => !OPTIONS_OF[name].includes(option));
  if (stray) throw misuse(`${name} has no option --${stray}.`);

  if (name === "serve") {
    if (operands.length > 0) throw misuse("serve takes options only.");
    return { name, preview: values.preview ?? false, port: parsePort(values.port) };
  }
  if (operands.length !== 2) throw misuse("calc takes a file and a formula, each in quotes if it holds spaces.");
  return { name, file: operands[0], formula: operands[1], sheet: values.sheet, json: values.json ?? false };
}
