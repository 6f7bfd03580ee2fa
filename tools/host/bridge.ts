/** The `window.external` of Excel for Windows, through which the unmodified office.js reaches the host. */
import type { Host } from "./host";

const REQUIREMENT_SETS = {
  excelapi: "1.12",
  sharedruntime: "1.1",
  customfunctionsruntime: "1.3",
  openbrowserwindowapi: "1.1",
  // Two sets that only office.js itself asks about.
  customfunctions: "1.9",
  delayforcelledit: "1.1",
};

const THEMES = {
  light: {
    bodyBackgroundColor: 0xffffff,
    bodyForegroundColor: 0x242424,
    controlBackgroundColor: 0xffffff,
    controlForegroundColor: 0x242424,
  },
  dark: {
    bodyBackgroundColor: 0x262626,
    bodyForegroundColor: 0xffffff,
    controlBackgroundColor: 0x363636,
    controlForegroundColor: 0xffffff,
  },
};

const METHOD = { batch: 93, openBrowserWindow: 102 };
const MESSAGE_EVENT = 33;
const FUNCTIONS_CATEGORY = 1;
const STATUS = { success: 0, notSupported: 5000 };
const DELAY_FOR_CELL_EDIT = 64;

/** office.js expects COM arrays. */
const safeArray = (...items: unknown[]) => ({ toArray: () => items });
type Reply = (result: ReturnType<typeof safeArray>) => void;
type Fire = (event: number, args: ReturnType<typeof safeArray>) => void;

/** Call it before the page's office.js runs. */
export function installBridge(page: object, host: Host): void {
  let fire: Fire | undefined;
  const send = (type: number, message: string) =>
    fire?.(MESSAGE_EVENT, safeArray([FUNCTIONS_CATEGORY, type, "", message, "", false]));
  host.functions.connect(undefined);

  async function execute(method: number, args: readonly unknown[]) {
    if (method === METHOD.openBrowserWindow) {
      host.openedAddresses.push(String(args[1]));
      host.listeners.onOpenBrowser?.(String(args[1]));
      return safeArray(STATUS.success);
    }
    if (method !== METHOD.batch || !Array.isArray(args[0])) return safeArray(STATUS.notSupported);
    const { 4: body, 6: flags } = args[0];
    const response = await host.answer(body, (flags & DELAY_FOR_CELL_EDIT) !== 0, () => {
      // From here on office.js refuses methods that are newer than the requirement sets above.
      Reflect.get(page, "OfficeExtension").CommonUtility._doApiNotSupportedCheck = true;
      setTimeout(() => host.functions.connect(send));
    });
    return safeArray(STATUS.success, 200, [], response);
  }

  const external = {
    // The final 3 asks for the shared runtime with custom functions.
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetContext: () => context(host),
    // Excel is another process, so no answer comes within the task that asked.
    Execute: (method: number, args: unknown[], reply: Reply) =>
      void setTimeout(() => execute(method, args).then(reply)),
    RegisterEvent(event: number, _target: unknown, handler: Fire, reply: Reply) {
      if (event === MESSAGE_EVENT) fire = handler;
      reply(safeArray(event === MESSAGE_EVENT ? STATUS.success : STATUS.notSupported));
    },
    UnregisterEvent: (_event: number, _target: unknown, reply: Reply) => reply(safeArray(STATUS.success)),
  };
  Object.defineProperty(page, "external", { value: external, configurable: true });
}

function context(host: Host) {
  const { settings } = host.workbook;
  return {
    GetAppType: () => 1,
    GetSolutionRef: () => "preview",
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetAppUILocale: () => "en-US",
    GetAppDataLocale: () => "en-US",
    GetDocUrl: () => "",
    GetAppCapabilities: () => 0,
    GetActivationMode: () => 1,
    GetControlIntegrationLevel: () => 0,
    GetSupportedMatrix: () => JSON.stringify(REQUIREMENT_SETS),
    GetOfficeThemeInfo: () => JSON.stringify(THEMES[host.theme]),
    GetSettings: () => ({
      Read(keys: string[], values: string[]) {
        keys.push(...Object.keys(settings));
        values.push(...Object.values(settings).map((value) => JSON.stringify(value)));
      },
      Write(keys: string[], values: string[]) {
        for (const key of Object.keys(settings)) delete settings[key];
        keys.forEach((key, index) => (settings[key] = JSON.parse(values[index])));
      },
    }),
  };
}
