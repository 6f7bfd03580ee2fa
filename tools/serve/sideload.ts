import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import { join } from "node:path";
import sirv from "sirv";
import { listen, type Serving, stop } from "./listen";

/** Optional peers of the package: installed by default, they would bring a toolkit that compiles a binary. */
function microsoftTools() {
  return Promise.all([import("office-addin-dev-certs"), import("office-addin-debugging")]).catch((cause: unknown) => {
    const command = "npm install --legacy-peer-deps office-addin-debugging office-addin-dev-certs";
    throw new Error(`Opening desktop Excel needs two of Microsoft's tools. Run "${command}".`, { cause });
  });
}

/** Serves the add-in where its manifest says it is, and opens desktop Excel with it. */
export async function sideload(addin: string): Promise<Serving> {
  const manifest = join(addin, "manifest.xml");
  const [, address, port] = /"(https:\/\/localhost:(\d+)\/)/.exec(readFileSync(manifest, "utf8")) ?? [];
  if (!address) throw new Error('This build is for another host. Run "npm run build" for one that runs on localhost.');

  const [{ getHttpsServerOptions }, { AppType, startDebugging, stopDebugging }] = await microsoftTools();
  // Excel fetches functions.json from another origin.
  const files = sirv(addin, {
    dev: true,
    setHeaders: (response) => response.setHeader("Access-Control-Allow-Origin", "*"),
  });
  const server = createServer(await getHttpsServerOptions(), files);
  await listen(server, Number(port));
  try {
    await startDebugging(manifest, { appType: AppType.Desktop, enableDebugging: false, enableLiveReload: false });
  } catch (error) {
    await stop(server);
    throw error;
  }

  // Left registered, the add-in would show an error in Excel whenever this server is not running.
  const interrupt = () => void close().finally(() => process.exit());
  async function close() {
    process.off("SIGINT", interrupt);
    await stop(server);
    await stopDebugging(manifest);
  }
  process.once("SIGINT", interrupt);
  return { address, close };
}
