// Times the formula on standard input through the built package, in a process of its own.
const { readFileSync } = require("node:fs");
const { evaluate } = require("../dist/node");
const repeat = require("./repeat");

const { formula, mostSeconds } = JSON.parse(readFileSync(0, "utf8"));
let megabytes;

async function call(...args) {
  const cells = await evaluate(...args);
  // After the first call only: later ones add the cache and garbage that is not yet worth collecting.
  megabytes ??= process.resourceUsage().maxRSS / 1024;
  return cells;
}

repeat(call, formula, mostSeconds).then((timing) => console.log(JSON.stringify({ ...timing, megabytes })));
