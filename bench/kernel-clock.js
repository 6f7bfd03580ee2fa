// Loaded into every thread. Adds up the time spent inside each kernel that has one of the exports in CLOCKED_EXPORTS.
const { getEnvironmentData, isMainThread, setEnvironmentData } = require("node:worker_threads");

const marks = process.env.CLOCKED_EXPORTS.split(" ");
if (isMainThread) setEnvironmentData("clocks", new SharedArrayBuffer(8 * marks.length));
const clocks = (globalThis.kernelClocks = new Float64Array(getEnvironmentData("clocks")));

function clocked(run, kernel) {
  return (...args) => {
    const start = performance.now();
    const result = run(...args);
    clocks[kernel] += performance.now() - start;
    return result;
  };
}

const { Instance } = WebAssembly;

WebAssembly.Instance = function (module, imports) {
  const instance = new Instance(module, imports);
  const kernel = marks.findIndex((mark) => mark in instance.exports);
  if (kernel < 0) return instance;
  const entries = Object.entries(instance.exports).filter(([, value]) => typeof value === "function");
  return { exports: Object.fromEntries(entries.map(([name, run]) => [name, clocked(run, kernel)])) };
};
