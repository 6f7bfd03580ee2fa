/**
 * Times whole calls: the median after a warm-up. A slow call is repeated less. The first header differs in every call,
 * which defeats the cache. Chromium runs this function too, so it refers to nothing outside itself.
 */
module.exports = async function repeat(evaluate, [name, range, ...rest], mostSeconds) {
  const times = [];
  let [cells, spent] = [[], 0];
  const enough = () => times.length >= 1500 || (spent > mostSeconds && times.length >= (times[0] > 5 ? 1 : 4));
  while (!enough()) {
    const renamed = [[`${range[0][0]} run ${times.length}`, ...range[0].slice(1)], ...range.slice(1)];
    const start = performance.now();
    cells = await evaluate(name, renamed, ...rest);
    times.push((performance.now() - start) / 1000);
    spent += times.at(-1);
  }
  const warm = times.slice(Math.floor(times.length / 3)).sort((first, second) => first - second);
  return { seconds: warm[Math.floor(warm.length / 2)], answer: cells.flat().filter(Number.isFinite) };
};
