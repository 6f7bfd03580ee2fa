/** The generalized spectrum f(ω, u, v) of Hong and Lee (2003), equation 2.7. */
import { dot, indices, largest } from "../../numeric/arrays";
import { mapLagCovariances } from "../../numeric/lag-covariances";
import { type LagKernelName, lagWeights } from "../../timeseries/lag-kernels";

export interface SpectrumRequest {
  /** In radians per row. */
  readonly frequencies: readonly number[];
  /** The (u, v) at which the spectrum itself is wanted. */
  readonly point: readonly [number, number];
}

export interface Spectrum {
  readonly frequencies: readonly number[];
  /** The largest modulus over a grid of u and v from -3 to 3. */
  readonly largest: readonly number[];
  /** What that would be at every frequency for an independent series. */
  readonly flat: number;
  readonly real: readonly number[];
  readonly imaginary: readonly number[];
}

const GRID = [0.5, 1, 1.5, 2, 2.5, 3];

type Complex = readonly [real: number, imaginary: number];

/** Per pair of real columns: the terms of the spectrum at lags from 0 up, with lag 0 halved, for each frequency. */
function halfSpectra(columns: Float64Array[], weights: Float64Array, frequencies: readonly number[]) {
  const rows = columns[0].length;
  const tapered = weights.map((weight, lag) => (weight * Math.sqrt(1 - lag / rows)) / (lag === 0 ? 4 : 2) / Math.PI);
  const waves = frequencies.map((frequency) =>
    [Math.cos, Math.sin].map((wave) => tapered.map((weight, lag) => weight * wave(-lag * frequency))),
  );
  // The extra last entry has lag 0 alone, which is all that an independent series has.
  return mapLagCovariances(
    { later: columns, earlier: columns, centred: true },
    weights.length - 1,
    (covariances): Complex[] => [
      ...waves.map(([cosines, sines]): Complex => [dot(cosines, covariances), dot(sines, covariances)]),
      [tapered[0] * covariances[0], 0],
    ],
  );
}

export function generalizedSpectrum(
  values: Float64Array,
  kernel: LagKernelName,
  bandwidth: number,
  { frequencies, point }: SpectrumRequest,
): Spectrum {
  const sizes = [...new Set([...GRID, ...point.map(Math.abs)])];
  const columns = sizes.flatMap((size) =>
    [Math.cos, Math.sin].map((wave) => values.map((value) => wave(size * value))),
  );
  const halves = halfSpectra(columns, lagWeights(kernel, bandwidth, values.length), frequencies);
  const cross = (first: number, second: number, index: number): Complex => {
    const [forward, backward] = [halves[first][second][index], halves[second][first][index]];
    return [forward[0] + backward[0], forward[1] - backward[1]];
  };
  // exp(iue) is a cosine column plus i times a sine column, and the spectrum is linear in each side.
  const spectrumAt = (u: number, v: number, index: number): Complex => {
    const [first, second] = [u, v].map((argument) => 2 * sizes.indexOf(Math.abs(argument)));
    const [cosCos, cosSin] = [cross(first, second, index), cross(first, second + 1, index)];
    const [sinCos, sinSin] = [cross(first + 1, second, index), cross(first + 1, second + 1, index)];
    const [even, odd] = [
      indices(2).map((part) => cosCos[part] - Math.sign(u * v) * sinSin[part]),
      indices(2).map((part) => Math.sign(u) * sinCos[part] + Math.sign(v) * cosSin[part]),
    ];
    return [even[0] - odd[1], even[1] + odd[0]];
  };
  const signed = GRID.flatMap((size) => [size, -size]);
  const largestAt = (index: number) =>
    largest(signed.flatMap((u) => signed.map((v) => Math.hypot(...spectrumAt(u, v, index)))));
  const atPoint = frequencies.map((_, index) => spectrumAt(...point, index));
  return {
    frequencies,
    largest: frequencies.map((_, index) => largestAt(index)),
    flat: largestAt(frequencies.length),
    real: atPoint.map(([real]) => real),
    imaginary: atPoint.map(([, imaginary]) => imaginary),
  };
}
