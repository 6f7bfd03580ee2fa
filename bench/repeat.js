/**
 * Makes whole calls, at least one, until `seconds` have passed. The first header differs in every call, which defeats
 * the cache. Chromium runs this function too, so it refers to nothing outside itself.
 */
module.exports = async function repeat(evaluate, [name, range, ...rest], seconds) {
  const times = [];
  let [cells, spent] = [[], 0];
  do {
    globalThis.callsMade = (globalThis.callsMade ?? 0) + 1;
    const renamed = [[`${range[0][0]} run ${globalThis.callsMade}`, ...range[0].slice(1)], ...range.slice(1)];
    const start = performance.now();
    cells = await evaluate(name, renamed, ...rest);
    times.push((performance.now() - start) / 1000);
    spent += times.at(-1);
  } while (spent < seconds);
  return { times, answer: cells.flat().filter(Number.isFinite) };
};
