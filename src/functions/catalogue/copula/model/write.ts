/** The `model` output: a label in the first column, and beside it one value or one per series. */
import type { ScenarioMargins } from "../../../../engine/copula/scenario-margins";
import { indices } from "../../../../engine/numeric/arrays";
import { column, type Table, type Value } from "../../../report/report";
import { MODEL_TITLE, MODEL_VERSION } from "./model";

type Row = readonly [label: string | number, ...values: Value[]];

interface FittedModel {
  /** A key of `MODEL_KINDS`. */
  readonly kind: string;
  readonly family: string;
  readonly names: readonly string[];
  readonly parameters: readonly Row[];
  readonly margins: ScenarioMargins;
}

function marginRows({ means, volatilities, shocks }: ScenarioMargins): Row[] {
  const quantiles = shocks?.probabilities.map((probability, knot): Row => [
    probability,
    ...shocks.quantiles.map((values) => values[knot]),
  ]);
  return [
    ["mean", ...means],
    ["volatility", ...volatilities],
    ["shocks", shocks ? "quantiles" : "normal"],
    ...(quantiles ?? []),
  ];
}

export function modelTable({ kind, family, names, parameters, margins }: FittedModel): Table {
  const rows: Row[] = [
    ["version", MODEL_VERSION],
    ["kind", kind],
    ["family", family],
    ["series", ...names],
    ...parameters,
    ...marginRows(margins),
  ];
  const headers = [MODEL_TITLE, "Value"];
  return {
    title: "Model",
    columns: indices(names.length + 1).map((index) =>
      column(
        headers[index] ?? "",
        rows.map((row) => row[index] ?? ""),
      ),
    ),
  };
}
