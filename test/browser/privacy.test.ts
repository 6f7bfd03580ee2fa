import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { indices } from "../../src/engine/numeric/arrays";
import { RandomStream } from "../../src/engine/numeric/random";
import { CATALOGUE } from "../../src/functions/catalogue";
import { helpPageOf } from "../../src/functions/declaration/declaration";
import { describeInBrowser } from "../support/browser";
import { paneUser } from "../support/pane";

const random = new RandomStream(1, 0);
const noise = indices(120).map(() => [random.normal(), random.normal()]);
const addin = join(__dirname, "../../dist/addin");

test("the add-in's scripts hold no way to make a request, other than loading its own parts", () => {
  const scripts = readdirSync(addin, { recursive: true }).filter((name) => name.endsWith(".js"));
  expect(scripts.length).toBeGreaterThan(5);
  // The cache library has a method of its own named fetch.
  const senders = /\bfetch\([^()]+\)(?!\{)|XMLHttpRequest|WebSocket|sendBeacon|EventSource|RTCPeerConnection/;
  expect(scripts.filter((name) => senders.test(readFileSync(join(addin, name), "utf8")))).toEqual([]);
});

test("the page restricts connections, and nothing else", () => {
  const policies = [
    ...readFileSync(join(addin, "taskpane.html"), "utf8").matchAll(/Content-Security-Policy" content="(.*?)"/g),
  ];
  expect(policies.map(([, policy]) => policy)).toEqual(["connect-src 'self'"]);
});

test.each(CATALOGUE.map((declaration) => [declaration.name, declaration]))(
  "the help page of %s is whole and stands alone",
  (_, declaration) => {
    const page = readFileSync(join(addin, helpPageOf(declaration)), "utf8");
    const headings = [...page.matchAll(/<h2>(.*?)<\/h2>/g)].map(([, heading]) => heading);
    expect(headings).toEqual(["Example", "How to read it", "Arguments", "Options", "Outputs", "Limits", "Sources"]);
    expect(page).not.toMatch(/<script|(src|href)="(https?:)?\/\//);
  },
);

describeInBrowser("in Chromium", (openPreview) => {
  test("a run and a formula ask for the add-in's own files only, with no data in the address", async () => {
    const preview = await openPreview({ sheets: { Sheet1: [] } });
    const user = paneUser(preview);
    await user.press("Show me an example");
    await user.finished();
    await user.press("Insert as formula");
    await user.sees(/The live formula/);
    await preview.calculated("A1");
    // The example is too quick to start a worker.
    await preview.write("AA1", noise);
    await preview.enter("AD1", '=GRANGER.ROLLING(AA1:AA120,AB1:AB120,40,"p")');
    expect(preview.outsideRequests).toEqual([]);
    const paths = preview.requests
      .filter((url) => url.startsWith("http"))
      .map((url) => url.slice(new URL(url).origin.length));
    expect(paths.some((path) => path.includes("/parts/worker."))).toBe(true);
    expect(paths.filter((path) => !/(\/|\.(js|css|html|json|png|svg))(\?[0-9a-f]{20})?$/.test(path))).toEqual([]);
  });
});
