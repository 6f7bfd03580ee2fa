import { readFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import { join } from "node:path";
import sirv from "sirv";
import { listen, type Serving, stop } from "./listen";
import { officeJsFolder } from "./paths";

const DEFAULT_PORT = 3000;
const PORTS_TO_TRY = 50;
const CDN_TAG = /<script[^>]+src="https:\/\/appsforoffice\.microsoft\.com\/[^"]+"[^>]*>\s*<\/script>/;

/** The pane's page, with the bridge to the host around it and the local office.js in place of Microsoft's. */
function paneInPreview(html: string): string {
  if (!CDN_TAG.test(html)) throw new Error("taskpane.html does not load office.js from Microsoft.");
  const bridge = `<script>parent.connectPane ? parent.connectPane(window) : location.replace("/")</script>`;
  return html.replace(CDN_TAG, `${bridge}<script src="/office-js/office.js"></script>`);
}

/** The add-in keeps the paths it has in Excel. The workbook's page is at the root. */
export async function servePreview(dist: string, port?: number): Promise<Serving> {
  const files = (folder: string) => sirv(folder, { dev: true, etag: true });
  const addin = files(join(dist, "addin"));
  const mounts = new Map([
    ["office-js", files(officeJsFolder())],
    ["preview", files(join(dist, "preview"))],
  ]);
  const pages = new Map([
    ["/", () => readFileSync(join(dist, "preview", "index.html"), "utf8")],
    ["/taskpane.html", () => paneInPreview(readFileSync(join(dist, "addin", "taskpane.html"), "utf8"))],
  ]);
  for (const read of pages.values()) read();

  const respond: RequestListener = (request, response) => {
    const [path] = (request.url ?? "/").split("?");
    const page = pages.get(path)?.();
    if (page !== undefined) {
      return response
        .writeHead(200, { "Content-Type": "text/html;charset=utf-8", "Cache-Control": "no-store" })
        .end(page);
    }
    const [, first, ...rest] = path.split("/");
    const mounted = mounts.get(first);
    if (mounted) request.url = `/${rest.join("/")}`;
    (mounted ?? addin)(request, response);
  };

  const server = createServer((request, response) => {
    try {
      respond(request, response);
    } catch {
      // A build that is under way empties dist/ for a moment.
      response.writeHead(503).end("The build is incomplete. Reload when it has finished.");
    }
  });
  const boundPort = await listen(server, port ?? DEFAULT_PORT, port === undefined ? PORTS_TO_TRY : 1);
  return { address: `http://localhost:${boundPort}/`, close: () => stop(server) };
}
