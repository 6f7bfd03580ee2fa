import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import { join } from "node:path";
import sirv from "sirv";
import { listen, type Serving, stop } from "./listen";

/** Serves the add-in where its manifest says it is, and opens desktop Excel with it. */
export async function sideload(addin: string): Promise<Serving> {
  const manifest = join(addin, "manifest.xml");
  const [, address, port] = /"(https:\/\/localhost:(\d+)\/)/.exec(readFileSync(manifest, "utf8")) ?? [];
  if (!address) throw new Error('This build is for another host. Run "npm run build" for one that runs on localhost.');

  // Loaded only here: they are slow to load, and the first asks the user to trust a certificate.
  const { getHttpsServerOptions } = await import("office-addin-dev-certs");
  const { AppType, startDebugging, stopDebugging } = await import("office-addin-debugging");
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
