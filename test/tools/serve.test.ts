import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { listen } from "../../tools/serve/listen";
import { FIXTURE } from "./host/fixture";

// No test may install a certificate or start Excel.
const hasDesktopExcel = jest.fn();
const debugging = { AppType: { Desktop: "desktop" }, startDebugging: jest.fn(), stopDebugging: jest.fn() };
const logErrorMessage = jest.fn();
jest.doMock("../../tools/serve/desktop-excel", () => ({ hasDesktopExcel }));
jest.doMock("office-addin-debugging", () => debugging);
jest.doMock("office-addin-dev-certs", () => ({ getHttpsServerOptions: async () => ({}) }));
jest.doMock("office-addin-cli", () => ({ logErrorMessage }));

const root = mkdtempSync(join(tmpdir(), "lagwise-serve-"));
const manifest = join(root, "dist/addin/manifest.xml");
let printed, serving;

async function start(options = {}) {
  const { serve } = await import("../../tools/serve/serve");
  serving = await serve({ root, port: 0, print: (line) => printed.push(line), ...options });
}
const get = (path) => fetch(new URL(path, serving.address));

beforeAll(() => {
  cpSync(FIXTURE, join(root, "dist/addin"), { recursive: true });
  mkdirSync(join(root, "dist/preview"));
  writeFileSync(join(root, "dist/preview/index.html"), "the workbook");
  writeFileSync(join(root, "dist/preview/main.js"), "its script");
  writeFileSync(join(root, "dist/private.txt"), "not served");
  writeFileSync(manifest, '<SourceLocation DefaultValue="https://localhost:0/taskpane.html"/>');
});
beforeEach(() => {
  [printed, serving] = [[], undefined];
  jest.resetAllMocks();
});
afterEach(() => serving?.close());
afterAll(() => rmSync(root, { recursive: true }));

test("without Excel it serves the workbook, the add-in and a local office.js", async () => {
  await start();
  expect(printed[0]).toBe(`The preview workbook is at ${serving.address}`);
  expect(await (await get("/?theme=dark")).text()).toBe("the workbook");
  expect(await (await get("/preview/main.js")).text()).toBe("its script");
  expect((await (await get("/functions.json")).json()).functions).toHaveLength(3);
  expect((await get("/office-js/office.js")).status).toBe(200);
  const pane = await (await get("/taskpane.html")).text();
  expect(pane).toContain('<script src="/office-js/office.js">');
  expect(pane).not.toContain("appsforoffice");
});

test.each(["/private.txt", "/preview/..%2fprivate.txt", "/%E0%A4%A"])("%s is not found", async (path) => {
  await start();
  expect((await get(path)).status).toBe(404);
});

test("it listens on loopback, moves on from a taken port when it may, and otherwise says so", async () => {
  const [taken, next] = [createServer(), createServer()];
  const port = await listen(taken, 0);
  expect(taken.address().address).toBe("127.0.0.1");
  expect(await listen(next, port, 20)).toBeGreaterThan(port);
  await expect(start({ port })).rejects.toThrow(`Port ${port} is in use`);
  for (const server of [taken, next]) server.close();
});

test("without a build it says how to make one", async () => {
  await expect(start({ root: join(root, "dist") })).rejects.toThrow("npm run build");
});

describe("with desktop Excel", () => {
  beforeEach(() => hasDesktopExcel.mockReturnValue(true));

  test("it sideloads the manifest, and takes it out again", async () => {
    await start();
    expect(serving.address).toMatch(/^https:/);
    expect(debugging.startDebugging).toHaveBeenCalledWith(manifest, expect.objectContaining({ appType: "desktop" }));
    await serving.close();
    serving = undefined;
    expect(debugging.stopDebugging).toHaveBeenCalledWith(manifest);
  });

  test("it falls back to the preview if that fails", async () => {
    debugging.startDebugging.mockRejectedValue(new Error("No Excel after all"));
    await start();
    expect(logErrorMessage).toHaveBeenCalledWith(new Error("No Excel after all"));
    expect(printed[0]).toContain("could not be loaded into Excel");
    expect(await (await get("/")).text()).toBe("the workbook");
  });

  test("the preview can be asked for", async () => {
    await start({ preview: true });
    expect(debugging.startDebugging).not.toHaveBeenCalled();
  });
});
