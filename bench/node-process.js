// Times a formula through the built package whenever its parent asks, in a process of its own.
const { evaluate } = require("../dist/node");
const repeat = require("./repeat");

let formula;

process.on("message", async (message) => {
  formula ??= message.formula;
  const clocks = globalThis.kernelClocks?.fill(0) ?? [];
  const { times, answer } = await repeat(evaluate, formula, message.seconds);
  const inKernels = Array.from(clocks, (milliseconds) => milliseconds / 1000 / times.length);
  process.send({ times, answer, inKernels, megabytes: process.resourceUsage().maxRSS / 1024 });
});
