import type { SearchStep } from "../../../../engine/causality/horizon/search";
import type { Selection, SelectionResult } from "../../../../engine/causality/horizon/selection";
import { indices } from "../../../../engine/numeric/arrays";
import { type Column, column, columnsOf, type Table } from "../../../report/report";

/** The names of the causes and then the effects, as the engine numbers them. */
export interface Roster {
  readonly names: readonly string[];
  readonly causeCount: number;
}

function outcomeOf({ action, moved }: SearchStep, { names }: Roster): string {
  return moved === undefined ? `nothing to ${action}` : `${action} ${names[moved]}`;
}

function pValueColumns(steps: readonly SearchStep[], positions: readonly number[], { names }: Roster): Column[] {
  return positions.map((position) =>
    column(
      names[position],
      steps.map(({ tested, pValues }) => pValues[tested.indexOf(position)] ?? NaN),
      "p",
    ),
  );
}

/** Both stages of one search. */
export function stagesTable({ search, causes, effects }: Selection, roster: Roster): Table {
  const steps = Object.entries({ causes, effects }).flatMap(([stage, path]) =>
    path.steps.map((step, index) => ({ ...step, stage, number: index + 1 })),
  );
  return {
    title: `p-values at each step of the ${search} search`,
    detail: true,
    columns: [
      ...columnsOf(steps, [
        ["Choosing", ({ stage }) => stage],
        ["Step", ({ number }) => number, "whole"],
        ["Outcome", (step) => outcomeOf(step, roster)],
      ]),
      ...pValueColumns(steps, indices(roster.names.length), roster),
    ],
  };
}

/** One stage, with a single column of labels so that it can be coloured. */
export function stageMap(selection: Selection, stage: "causes" | "effects", roster: Roster): Table {
  const { names, causeCount } = roster;
  const { steps } = selection[stage];
  const positions = stage === "causes" ? indices(causeCount) : indices(names.length - causeCount, causeCount);
  const labels = steps.map((step, index) => `${index + 1}: ${outcomeOf(step, roster)}`);
  return {
    title: `Choosing the ${stage === "causes" ? "indicators" : "targets"}: p-values in the ${selection.search} search`,
    columns: [column("Step (row), series tested (column)", labels), ...pValueColumns(steps, positions, roster)],
  };
}

export function searchesTable(selections: readonly Selection[], { names, causeCount }: Roster): Table {
  return {
    title: "What each search keeps",
    columns: [
      column("Series", names),
      column(
        "Role",
        names.map((_, position) => (position < causeCount ? "indicator" : "target")),
      ),
      ...selections.map(({ search, causes, effects }) =>
        column(
          search[0].toUpperCase() + search.slice(1),
          names.map((_, position) => ([...causes.chosen, ...effects.chosen].includes(position) ? "yes" : "no")),
        ),
      ),
    ],
  };
}

export function errorsTable({ forecastChecks }: SelectionResult, { names }: Roster): Table {
  return {
    title: "Forecast errors on the held-out rows",
    note: "Smaller is better, but so few forecasts from one origin cannot rank the searches.",
    columns: columnsOf(
      [...forecastChecks].sort((first, second) => first.effect - second.effect),
      [
        ["Target", ({ effect }) => names[effect]],
        ["Model", ({ model }) => model],
        ["Mean squared error", ({ meanSquared }) => meanSquared],
        ["Mean absolute error", ({ meanAbsolute }) => meanAbsolute],
      ],
    ),
  };
}

export function unitRootTable({ unitRoots }: SelectionResult, { names }: Roster): Table {
  return {
    title: "Dickey-Fuller tests with one lag and a constant",
    detail: true,
    note: "A small p-value speaks for stationarity, which the search assumes.",
    columns: columnsOf(unitRoots, [
      ["Series", (_, position) => names[position]],
      ["Statistic", (test) => test?.statistic],
      ["p-value", (test) => test?.pValue, "p"],
    ]),
  };
}
