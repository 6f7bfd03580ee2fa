import { scenariosStep } from "../../../engine/copula/scenario-margins";
import { InputError } from "../../../engine/errors";
import { indices } from "../../../engine/numeric/arrays";
import { mean, quantileOfSorted, standardDeviation } from "../../../engine/numeric/summary";
import { counted, grouped, listOf, percent } from "../../../engine/words";
import { defineTask } from "../../../engine/work/task";
import type { Analysis } from "../../declaration/analysis";
import { column, type ReportBody, type Table } from "../../report/report";
import type { copulaSimulate } from "./copula-simulate";
import { type CopulaModel, readModel } from "./model/read";
import { scatter } from "./tables";

const MOST_VALUES = 2_000_000;
const PERCENTILES = [0.01, 0.05, 0.5, 0.95, 0.99];
const SUMMARY_HEADERS = ["Mean", "Standard deviation", ...PERCENTILES.map((share) => percent(share))];

const summaryTask = defineTask("copula.summary", (columns: readonly Float64Array[], first, end) =>
  columns.slice(first, end).map((values) => {
    const sorted = values.slice().sort();
    return [mean(values), standardDeviation(values), ...PERCENTILES.map((share) => quantileOfSorted(sorted, share))];
  }),
);

function summaryTable(names: readonly string[], summaries: readonly (readonly number[])[]): Table {
  const figures = SUMMARY_HEADERS.map((header, index) =>
    column(
      header,
      summaries.map((summary) => summary[index]),
    ),
  );
  return { title: "Summary", columns: [column("Series", names), ...figures] };
}

function report(model: CopulaModel, scenarios: Table, summary: Table | undefined, seed: number): ReportBody {
  const { names, margins, description, drawing, facts } = model;
  const [first, second] = scenarios.columns;
  const rows = first.values.length;
  const subject = names.length > 4 ? `${names.length} series` : listOf(names);
  const units = margins ? "in the units of the data" : "as numbers between 0 and 1";
  const shocks = margins?.shocks ? "the tabulated quantiles of its shocks" : "the normal distribution";
  return {
    verdict: `${counted(rows, "scenario")} for ${subject} from the ${description}, ${units}.`,
    remarks: [],
    tables: summary ? [summary, scenarios] : [scenarios],
    charts: [
      second
        ? scatter("Scenarios", first, second, !margins)
        : scatter("Scenarios", column("Row", indices(rows, 1)), first, false),
    ],
    settings: [...facts, ["Seed", seed]],
    method: `${drawing} ${
      margins
        ? `Each draw was passed through ${shocks}, multiplied by the series' volatility and added to its mean.`
        : "Each column on its own is uniform between 0 and 1."
    }`,
  };
}

export const analyse: Analysis<typeof copulaSimulate> = async ({ tables, settings: { rows, seed }, runner, needs }) => {
  const model = readModel(tables.model);
  const { names, margins } = model;
  const values = rows * names.length;
  if (values > MOST_VALUES) {
    throw new InputError(
      `${grouped(rows)} rows of ${names.length} series are too many cells. Use rows=${Math.floor(MOST_VALUES / names.length)} or fewer.`,
    );
  }
  const uniforms = await model.simulate(rows, seed, runner);
  const drawn = margins ? await scenariosStep(runner, { uniforms, margins }, 5e-8 * values) : uniforms;
  const batch = { task: summaryTask, input: drawn, count: names.length, seconds: 1e-7 * values };
  const summary = needs("summary") ? summaryTable(names, await runner.run(batch)) : undefined;
  const tableOf = (columns: readonly Float64Array[]): Table => ({
    title: "Scenarios",
    detail: true,
    columns: columns.map((draws, index) => column(names[index], draws)),
  });
  return {
    observations: rows,
    warnings: [],
    outputs: { scenarios: () => tableOf(drawn), uniforms: () => tableOf(uniforms), summary: () => summary },
    report: () => report(model, tableOf(drawn), summary, seed),
  };
};
