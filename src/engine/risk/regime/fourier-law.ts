/**
 * A total over many periods and regimes, from its characteristic function (Taamouti 2007, Proposition 7). On a range
 * that holds all the probability, the midpoint rule is the exact Fourier series of a square wave, and of a triangle wave.
 */
import { InputError } from "../../errors";
import { dot, tabulate } from "../../numeric/arrays";
import { rowOf, zeros } from "../../numeric/dense";
import type { Laws, PortfolioRegimes } from "./return-law";

/** In standard deviations. The normal density and its transform are below 1e-17 out here. */
const REACH = 9;
const MOST_NODES = 50_000;

/** A row per node and a column per first regime, of the total less `centre` in each period. */
function characteristic(
  { transition, means, variances }: PortfolioRegimes,
  periods: number,
  centre: number,
  frequencies: Float64Array,
) {
  const regimes = means.length;
  const [real, imaginary] = [zeros(frequencies.length, regimes), zeros(frequencies.length, regimes)];
  const [realAhead, imaginaryAhead] = [new Float64Array(regimes), new Float64Array(regimes)];
  frequencies.forEach((frequency, node) => {
    const sizes = variances.map((variance) => Math.exp((-(frequency ** 2) * variance) / 2));
    const [cosines, sines] = [Math.cos, Math.sin].map((wave) =>
      sizes.map((size, regime) => size * wave(frequency * (means[regime] - centre))),
    );
    const [realNow, imaginaryNow] = [rowOf(real, node).fill(1), rowOf(imaginary, node)];
    for (let period = 0; period < periods; period++) {
      for (let from = 0; from < regimes; from++) {
        realAhead[from] = imaginaryAhead[from] = 0;
        for (let to = 0; to < regimes; to++) {
          realAhead[from] += transition.values[from * regimes + to] * realNow[to];
          imaginaryAhead[from] += transition.values[from * regimes + to] * imaginaryNow[to];
        }
      }
      for (let regime = 0; regime < regimes; regime++) {
        realNow[regime] = cosines[regime] * realAhead[regime] - sines[regime] * imaginaryAhead[regime];
        imaginaryNow[regime] = cosines[regime] * imaginaryAhead[regime] + sines[regime] * realAhead[regime];
      }
    }
  });
  return { real, imaginary };
}

export function fourierLaws(portfolio: PortfolioRegimes, periods: number): Laws {
  const { means, variances } = portfolio;
  const centre = (Math.min(...means) + Math.max(...means)) / 2;
  const halfRange = periods * (Math.max(...means) - centre) + REACH * Math.sqrt(periods * Math.max(...variances));
  const spacing = Math.PI / halfRange;
  const nodes = Math.ceil(REACH / Math.sqrt(periods * Math.min(...variances)) / spacing);
  if (!(nodes <= MOST_NODES)) {
    throw new InputError(
      "One regime has almost no variance beside the others, so the total over so many periods cannot be worked out. Use a shorter horizon or fewer regimes.",
    );
  }
  const frequencies = tabulate(nodes, (node) => (node + 0.5) * spacing);
  const byRegime = characteristic(portfolio, periods, centre, frequencies);
  const middle = periods * centre;

  return (chances) => {
    const [real, imaginary] = [byRegime.real, byRegime.imaginary].map((part) =>
      tabulate(nodes, (node) => dot(rowOf(part, node), chances)),
    );
    const sums = (value: number) => {
      const angle = spacing * Math.min(Math.max(value - middle, -halfRange), halfRange);
      let [square, flat, triangle] = [0, 0, 0];
      for (let node = 0; node < nodes; node++) {
        const order = node + 0.5;
        const [cosine, sine] = [Math.cos(order * angle), Math.sin(order * angle)];
        const even = real[node] * cosine + imaginary[node] * sine;
        square += (imaginary[node] * cosine - real[node] * sine) / order;
        flat += even;
        triangle += even / order ** 2;
      }
      return { square, flat, triangle };
    };
    // The deficit is 0 at the bottom of the range, which fixes the constant in the integral of the distribution function.
    const bottom = sums(middle - halfRange).triangle;
    return {
      at(value) {
        const { square, flat } = sums(value);
        return { chance: Math.min(Math.max(0.5 - square / Math.PI, 0), 1), density: (flat * spacing) / Math.PI };
      },
      meanDeficit: (value) => (value - middle + halfRange) / 2 + (bottom - sums(value).triangle) / (Math.PI * spacing),
      bracket: () => [middle - halfRange, middle + halfRange],
    };
  };
}
