import { spectralAnalysis, type SpectralResult } from "../../../engine/diagnostics/spectral/analysis";
import type { Spectrum } from "../../../engine/diagnostics/spectral/spectrum";
import { indices } from "../../../engine/numeric/arrays";
import { LAG_KERNELS } from "../../../engine/timeseries/lag-kernels";
import { grouped, significant } from "../../../engine/words";
import type { Analysis, Call } from "../../declaration/analysis";
import { type Chart, columnsOf, type ReportBody, type Table } from "../../report/report";
import { finding, isSignificant } from "../../report/wording";
import { smoothingOf } from "./designs";
import type { residSpectral } from "./resid-spectral";
import {
  bandwidthFact,
  dependenceChart,
  dependenceTable,
  SHUFFLED,
  statisticChart,
  strongestLag,
  sweepTable,
} from "./wording";

type Settings = Call<typeof residSpectral>["settings"];

const USUAL_FREQUENCIES = indices(33).map((step) => (step * Math.PI) / 32);
const SHOWN_POINTS = [2, 5, 10, 20, 30, 50];

const pValueOf = ({ shuffledPValue, test }: SpectralResult) => shuffledPValue ?? test.pValue;

function spectrumTable({ frequencies, largest, flat, real, imaginary }: Spectrum, { u, v }: Settings): Table {
  return {
    title: "Generalized spectrum",
    detail: true,
    note: `The largest modulus is over u and v from -3 to 3 in steps of 0.5. The parts are at u = ${u}, v = ${v}.`,
    columns: columnsOf(frequencies, [
      ["Frequency", (frequency) => frequency],
      ["Rows per cycle", (frequency) => (frequency > 0 ? (2 * Math.PI) / frequency : NaN)],
      ["Largest modulus", (_, index) => largest[index]],
      ["If independent", () => flat],
      ["Real part", (_, index) => real[index]],
      ["Imaginary part", (_, index) => imaginary[index]],
    ]),
  };
}

function spectrumChart({ columns: [frequencies, , largest, flat] }: Table): Chart {
  return {
    kind: "curves",
    title: "Strength of the pattern by frequency (slow cycles on the left)",
    x: frequencies,
    yTitle: "Generalized spectrum",
    series: [
      { column: largest, role: "main" },
      { column: flat, role: "threshold" },
    ],
  };
}

function report(name: string, result: SpectralResult, settings: Settings): ReportBody {
  const { test, sweep, dependence, spectrum } = result;
  const { level, draws, weight, kernel } = settings;
  const byLag = dependenceTable(dependence);
  const wholeSweep = { ...sweepTable(sweep, settings.bandwidth), title: "The test at every bandwidth", detail: true };
  const spectra = spectrum ? [spectrumTable(spectrum, settings)] : [];
  const source = draws > 0 ? `${grouped(draws)} ${SHUFFLED}` : "the normal distribution";
  const lag = strongestLag(dependence);
  return {
    verdict: finding(`${name} depends on its own past`, pValueOf(result), level),
    remarks: [
      isSignificant(pValueOf(result), level)
        ? `The link is strongest at lag ${lag}, where it is ${significant(dependence[lag - 1], 2)} times what chance gives. RESID.CHECK says what kind of pattern it is.`
        : "This says nothing about whether the values have the right distribution; DIST.TEST looks at that.",
    ],
    tables: [
      sweepTable(
        sweep.filter(({ point }) => SHOWN_POINTS.includes(point)),
        settings.bandwidth,
      ),
      byLag,
      wholeSweep,
      ...spectra,
    ],
    charts: [
      dependenceChart(byLag),
      statisticChart("Statistic", wholeSweep.columns[0], wholeSweep.columns.slice(-2, -1), level, 1),
      ...spectra.map(spectrumChart),
    ],
    settings: [
      ["Statistic (M)", test.statistic],
      bandwidthFact(smoothingOf(settings), test.bandwidth),
      ["p-value allowing for skewness", result.correctedPValue],
      ["Weight", weight],
      ["p-value from", draws > 0 ? `${source} (seed ${settings.seed})` : source],
      ["Level", level],
    ],
    method:
      `Generalized spectral test of Hong and Lee (2003). The covariances of the characteristic function of ${name}${settings.standardise ? ", scaled to variance 1," : ""} ` +
      `with its own lags were squared, integrated over a ${weight} weight and summed with a ${LAG_KERNELS[kernel].title} kernel of bandwidth ${significant(test.bandwidth)}. ` +
      `The upper-tail p-value is from ${source}.`,
  };
}

export const analyse: Analysis<typeof residSpectral> = async ({ series, settings, runner, needs }) => {
  const [residuals] = series.series;
  const { weight, draws, seed, level, frequencies = USUAL_FREQUENCIES, u, v } = settings;
  const request = {
    ...smoothingOf(settings),
    weight,
    standardise: settings.standardise,
    maxLags: needs("lags") ? settings.max_lags : 0,
    spectrum: needs("spectrum") ? { frequencies, point: [u, v] as const } : undefined,
    draws,
    seed,
    level,
  };
  const result = await spectralAnalysis(residuals, request, runner);
  const { test, spectrum } = result;
  return {
    observations: residuals.values.length,
    warnings: result.warnings,
    outputs: {
      p: () => pValueOf(result),
      statistic: () => test.statistic,
      normal_p: () => test.pValue,
      corrected_p: () => result.correctedPValue,
      bandwidth: () => test.bandwidth,
      dependence: () => (needs("lags") ? result.dependence : undefined),
      sweep: () => (needs("lags") ? sweepTable(result.sweep, settings.bandwidth) : undefined),
      spectrum: () => spectrum && spectrumTable(spectrum, settings),
    },
    report: () => report(residuals.name, result, settings),
  };
};
