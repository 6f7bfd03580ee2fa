import FFT from "fft.js";

/** The sums of lagged products of two series at every lag at once, by the fast Fourier transform. */
export class CrossProducts {
  /** The length of the transforms: long enough that no lag wraps round onto another. */
  readonly size: number;
  private readonly transform: FFT;
  private readonly input: Float64Array;
  private readonly output: Float64Array;
  private readonly sums: Float64Array;

  /** For series of `rows` values, at lags up to `lags` in either direction. */
  constructor(rows: number, lags = rows - 1) {
    this.size = 2 ** Math.ceil(Math.log2(Math.max(4, rows + lags)));
    this.transform = new FFT(this.size);
    this.input = new Float64Array(this.size);
    this.output = new Float64Array(2 * this.size);
    this.sums = new Float64Array(this.size);
  }

  /** Real and imaginary parts in turn, up to the highest frequency. Make it once for each series. */
  spectrumOf(values: ArrayLike<number>): Float64Array {
    this.input.fill(0, values.length).set(values);
    this.transform.realTransform(this.output, this.input);
    return this.output.slice(0, this.size + 2);
  }

  /**
   * From two spectra. Entry j is Σ first[t]·second[t - j], and entry `size - j` is Σ second[t]·first[t - j].
   * The next call overwrites the result.
   */
  between(first: Float64Array, second: Float64Array): Float64Array {
    const { size, input, output, sums } = this;
    // In Hartley's form (real minus imaginary part) the way back is a forward transform of real values too.
    for (let index = 0; index <= size / 2; index++) {
      const at = 2 * index;
      const real = first[at] * second[at] + first[at + 1] * second[at + 1];
      const imaginary = first[at + 1] * second[at] - first[at] * second[at + 1];
      input[(size - index) & (size - 1)] = real + imaginary;
      input[index] = real - imaginary;
    }
    this.transform.realTransform(output, input);
    const scale = 1 / size;
    for (let index = 0; index <= size / 2; index++) {
      sums[(size - index) & (size - 1)] = (output[2 * index] + output[2 * index + 1]) * scale;
      sums[index] = (output[2 * index] - output[2 * index + 1]) * scale;
    }
    return sums;
  }
}
