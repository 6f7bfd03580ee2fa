/** The filter as COPULA.FIT and COPULA.COMPARE set it up and describe it. */
import type { Margins, MarginSettings } from "../../../engine/copula/margins";
import { InputError } from "../../../engine/errors";
import { indices, largest } from "../../../engine/numeric/arrays";
import { namesOf, type Series } from "../../../engine/timeseries/series";
import type { FilteredSeries } from "../../../engine/volatility/filter";
import { modelName } from "../../../engine/volatility/garch/model";
import { counted, listOf, percent } from "../../../engine/words";
import { quoted } from "../../cells/cell";
import { tokensOf } from "../../declaration/kinds";
import type { ValuesOf } from "../../declaration/settings";
import { column, columnsOf, type Fact, type Table } from "../../report/report";
import type { FILTER_SETTINGS } from "./settings";

export interface Filtering extends MarginSettings {
  /** Those in the copula. */
  readonly series: readonly Series[];
  readonly regressors: readonly Series[];
}

const spelling = (words: readonly (string | number)[]) => words.join("").replace(/[_-]/g, "");

/** A header may be of several words, so the longest run of words that names a column is taken first. */
function regressorsIn(data: readonly Series[], asked: readonly (string | number)[]): Series[] {
  const found = new Set<Series>();
  for (let first = 0, end = asked.length; first < asked.length;) {
    const words = asked.slice(first, end);
    const named = data.find(({ name }) => spelling(tokensOf(name)) === spelling(words));
    const match = named ?? (words.length === 1 && typeof words[0] === "number" ? data.at(words[0] - 1) : undefined);
    if (match) [first, end] = [end, asked.length];
    if (match) found.add(match);
    else if (--end === first) {
      throw new InputError(
        `regressors names ${quoted(words[0])}, which is not a column of data. Use a header (${listOf(
          data.map(({ name }) => name),
          "or",
        )}) or a position from 1 to ${data.length}.`,
      );
    }
  }
  return [...found];
}

export function filteringOf(data: readonly Series[], settings: ValuesOf<typeof FILTER_SETTINGS>): Filtering {
  const regressors = regressorsIn(data, settings.regressors ?? []);
  const series = data.filter((one) => !regressors.includes(one));
  if (regressors.length > 0 && series.length < 2) {
    throw new InputError(
      `The regressors (${namesOf(regressors)}) leave ${counted(series.length, "column")} of data, and a copula needs at least 2. Select the regressors beside the series.`,
    );
  }
  const { filter, ar: meanLags, arch, garch } = settings;
  return { series, regressors, filter, meanLags, arch, garch };
}

export function subjectOf(series: readonly Series[]): string {
  return series.length > 4 ? `these ${series.length} series` : namesOf(series);
}

function filterName({ meanLags, regressors }: Filtering, { filtered }: Margins): string | undefined {
  if (!filtered) return undefined;
  const name = modelName({ ...filtered[0].variance.spec, ar: meanLags });
  return regressors.length > 0 ? `${name}, with ${namesOf(regressors)} in the mean` : name;
}

export function filterFacts(filtering: Filtering, margins: Margins): Fact[] {
  const tied = largest(margins.tiedShares);
  const ties: Fact[] = tied > 0 ? [["Tied values", `at most ${percent(tied, 2)} of a series`]] : [];
  return [["Filter", filterName(filtering, margins) ?? "none"], ...ties];
}

export function filterMethod(filtering: Filtering, margins: Margins): string {
  const name = filterName(filtering, margins);
  return name
    ? `Each series was filtered (${name}; least squares, then quasi-likelihood) and its standardised residuals were ranked.`
    : "Each series was ranked.";
}

export function filterTable({ series, regressors }: Filtering, { filtered }: Margins): Table | undefined {
  if (!filtered) return undefined;
  const group = (listOfFilter: (filter: FilteredSeries) => readonly number[], nameOf: (lag: number) => string) =>
    indices(listOfFilter(filtered[0]).length).map((lag) =>
      column(
        nameOf(lag),
        filtered.map((filter) => listOfFilter(filter)[lag]),
      ),
    );
  return {
    title: "Filters",
    detail: true,
    columns: [
      ...columnsOf(filtered, [
        ["Series", (_, index) => series[index].name],
        ["Constant", ({ constant }) => constant],
      ]),
      ...group(
        ({ autoregression }) => autoregression,
        (lag) => `ar${lag + 1}`,
      ),
      ...group(
        ({ slopes }) => slopes,
        (index) => `Slope on ${regressors[index].name}`,
      ),
      ...group(
        ({ variance }) => [variance.parameters.omega],
        () => "omega",
      ),
      ...group(
        ({ variance }) => variance.parameters.alpha,
        (lag) => `arch${lag + 1}`,
      ),
      ...group(
        ({ variance }) => variance.parameters.beta,
        (lag) => `garch${lag + 1}`,
      ),
      ...columnsOf(filtered, [
        ["Log-likelihood", ({ logLikelihood }) => logLikelihood],
        ["Next volatility", ({ next }) => next.volatility],
      ]),
    ],
  };
}
