/** The `lagwise` command. Each command loads its own code, so that none waits for another's. */
import { logErrorMessage } from "office-addin-cli";
import manifest from "../../package.json";
import { type Command, HELP, parseCommand } from "./arguments";
import { formatJson, formatTable, harmless } from "./print";

const print = (text: string) => process.stdout.write(`${text}\n`);

async function run(command: Command): Promise<void> {
  if (command.name === "calc") {
    const { calc } = await import("./calc");
    const rows = await calc(command.file, command.formula, command.sheet);
    print(command.json ? formatJson(rows) : formatTable(rows));
  } else if (command.name === "serve") {
    const { serve } = await import("../serve/serve");
    await serve({ preview: command.preview, port: command.port });
  } else {
    print(command.name === "help" ? HELP : manifest.version);
  }
}

function fail(error: unknown): void {
  const message = harmless(error instanceof Error ? error.message : String(error));
  const code = error instanceof Error && "code" in error ? String(error.code) : "";
  if (code.startsWith("#")) console.error(`${code} ${message}`);
  else logErrorMessage(message);
  // process.exit would cut off output that a slow pipe has not yet taken.
  process.exitCode = 1;
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` closes the pipe once it has seen enough.
  if (error.code !== "EPIPE") fail(error);
});

Promise.resolve(process.argv.slice(2)).then(parseCommand).then(run).catch(fail);
