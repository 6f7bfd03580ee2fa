/** Reads the columns of `forecasts` in the layout that the model names. */
import { familyNamed } from "../../../engine/copula/families";
import { isInRange } from "../../../engine/copula/family";
import type { Forecasts } from "../../../engine/diagnostics/distribution/forecasts";
import type { Copula } from "../../../engine/diagnostics/distribution/joint";
import { type Family, type Margin, stretchOf } from "../../../engine/diagnostics/distribution/margin";
import { InputError } from "../../../engine/errors";
import { indices } from "../../../engine/numeric/arrays";
import { isConstant } from "../../../engine/numeric/summary";
import type { Series } from "../../../engine/timeseries/series";
import { counted, grouped, listOf, significant } from "../../../engine/words";
import type { Call } from "../../declaration/analysis";
import { decimal, tokensOf } from "../../declaration/kinds";
import type { distTest } from "./dist-test";

type DistCall = Call<typeof distTest>;

export interface HandedOver {
  readonly forecasts: Forecasts;
  /** How the columns were understood. */
  readonly layout: string;
  readonly warnings?: readonly string[];
}

function requireEach(
  { timeline }: DistCall,
  { name, values }: Series,
  holds: (value: number, row: number) => boolean,
  rule: string,
) {
  const row = values.findIndex((value, index) => !holds(value, index));
  if (row >= 0)
    throw new InputError(`${name} is ${significant(values[row], 6)} at ${timeline.phrase(row)}, but ${rule}.`);
}

function requireOneSeries({ series }: DistCall, reason: string): void {
  if (series.data.length > 1) throw new InputError(`${reason} Give one series, or use model=scenarios.`);
}

const constant = ({ series }: DistCall, value: number) => new Float64Array(series.data[0].values.length).fill(value);

export function probabilitiesOf(call: DistCall): HandedOver {
  const { data, forecasts } = call.series;
  requireOneSeries(call, "pit is for one series: the joint chance of several outcomes is not uniform.");
  if (forecasts.length > 0)
    throw new InputError("With pit the data are the forecast chances themselves. Leave out forecasts.");
  requireEach(call, data[0], (value) => value >= 0 && value <= 1, "a probability lies from 0 to 1. Check the column");
  const margin = { family: "uniform" as const, location: constant(call, 0), scale: constant(call, 1), shapes: [] };
  return { forecasts: { kind: "margins", margins: [margin] }, layout: "the data are probabilities (pit)" };
}

const MOST_THRESHOLDS = 512;
/** Worksheet formulas may overshoot 0, 1 or the column before by rounding. */
const ROUNDING = 1e-9;

function thresholdOf({ name }: Series): number {
  const threshold = decimal().read(tokensOf(name.replace(/^(<=|≤)\s*/, "")));
  if (threshold !== undefined) return threshold;
  throw new InputError(
    `The header "${name}" is not a number. Put each threshold above its column, level with a header of the data, or list them in the option thresholds.`,
  );
}

export function tableOf(call: DistCall): HandedOver {
  const { forecasts: columns } = call.series;
  requireOneSeries(call, "A table of probabilities describes one series.");
  const thresholds = call.settings.thresholds ?? columns.map(thresholdOf);
  if (columns.length > MOST_THRESHOLDS)
    throw new InputError(`The table has more than ${MOST_THRESHOLDS} columns. Use fewer thresholds.`);
  if (thresholds.length !== columns.length) {
    throw new InputError(
      `The table has ${counted(columns.length, "column")} and ${counted(thresholds.length, "threshold")}. Give one for each column.`,
    );
  }
  columns.forEach(({ values }, index) => {
    if (index > 0 && thresholds[index] <= thresholds[index - 1]) {
      throw new InputError(
        `The thresholds must rise from left to right, and ${thresholds[index]} follows ${thresholds[index - 1]}. Reorder the columns.`,
      );
    }
    const named = { name: `The chance of ${thresholds[index]} or less`, values };
    requireEach(
      call,
      named,
      (value) => value > -ROUNDING && value < 1 + ROUNDING,
      "a probability lies from 0 to 1. Check the table",
    );
    if (index === 0) return;
    const rises = (value: number, row: number) => value > columns[index - 1].values[row] - ROUNDING;
    requireEach(call, named, rises, "it cannot be below that of the threshold before. Give cumulative probabilities");
  });
  const chances = columns.map(({ values }) => values.map((value) => Math.min(Math.max(value, 0), 1)));
  return {
    forecasts: { kind: "table", thresholds, chances },
    layout: `a table of ${counted(thresholds.length, "threshold")}, starting at ${thresholds[0]}`,
  };
}

const FEWEST_SCENARIOS = 20;
const ENOUGH_SCENARIOS = 1000;

export function scenariosOf({ series: { data, forecasts } }: DistCall): HandedOver {
  const count = forecasts.length / data.length;
  if (!Number.isInteger(count) || count < FEWEST_SCENARIOS) {
    throw new InputError(
      `forecasts has ${counted(forecasts.length, "column")}. Give the same number of scenarios for each series: at least ${FEWEST_SCENARIOS}, and best ${grouped(ENOUGH_SCENARIOS)}.`,
    );
  }
  const scenarios = indices(count).map((scenario) =>
    data.map((_, series) => forecasts[series * count + scenario].values),
  );
  const few = `${count} scenarios describe each forecast only roughly, which distorts the p-value. Give ${grouped(ENOUGH_SCENARIOS)} or more.`;
  return {
    forecasts: { kind: "scenarios", scenarios },
    layout: `${counted(count, "scenario")} for each row`,
    warnings: count < ENOUGH_SCENARIOS ? [few] : [],
  };
}

/** One input of the model. It is the next column of forecasts, unless an option gives its value. */
interface Slot {
  readonly role: string;
  readonly given?: number;
  readonly option?: string;
}

function shapeSlots(option: "nu" | "skew", values: readonly number[] | undefined, needing: readonly Series[]): Slot[] {
  if (values && (needing.length === 0 || (values.length > 1 && values.length !== needing.length))) {
    throw new InputError(
      `${option} has ${counted(values.length, "value")}, and ${needing.length} of the series need one. Check the model, or leave ${option} out.`,
    );
  }
  return needing.map(({ name }, index) => ({
    role: `${option} of ${name}`,
    option,
    given: values?.[index] ?? values?.[0],
  }));
}

function copulaSlots({ series: { data }, settings }: DistCall): Slot[] {
  const { copula, correlation, copula_parameters: others } = settings;
  if (data.length === 1) {
    if (correlation || others)
      throw new InputError("One series has no copula. Leave out correlation and copula_parameters.");
    return [];
  }
  const family = familyNamed(copula);
  if (data.length > family.mostSeries)
    throw new InputError(`The ${copula} copula joins two series only. Use copula=gaussian.`);
  const names = family.parameterNames(data.map(({ name }) => name));
  const pairs = copula === "gaussian" || copula === "t" ? (data.length * (data.length - 1)) / 2 : 0;
  const groups = [
    {
      option: "correlation",
      values: correlation,
      roles: names.slice(0, pairs).map((name) => name.replace("rho", "correlation")),
    },
    { option: "copula_parameters", values: others, roles: names.slice(pairs).map((name) => `the copula's ${name}`) },
  ];
  return groups.flatMap(({ option, values, roles }) => {
    if (values && values.length !== roles.length) {
      throw new InputError(
        `The ${copula} copula of these series takes ${counted(roles.length, "value")} for ${option}, not ${values.length}.`,
      );
    }
    return roles.map((role, index) => ({ role, option, given: values?.[index] }));
  });
}

function copulaOf(call: DistCall, parameters: readonly Series[]): Copula {
  const { copula: name } = call.settings;
  const count = call.series.data.length;
  const family = familyNamed(name);
  family.ranges(count).forEach((range, index) => {
    const rule = `it must lie between ${range.valid[0]} and ${range.valid[1]}. Check the order of the columns`;
    requireEach(call, parameters[index], (value) => isInRange(value, range), rule);
    if (count > 2 && !isConstant(parameters[index].values)) {
      throw new InputError(
        `${parameters[index].name} changes, but the copula of three series or more must be constant. Use model=scenarios.`,
      );
    }
  });
  if (
    count > 2 &&
    family.coheres?.(
      parameters.map(({ values }) => values[0]),
      count,
    ) === false
  ) {
    throw new InputError(
      "No series can have all these correlations at once. Check them, in the order 12, 13, ..., 23, ...",
    );
  }
  return { name, parameters: parameters.map(({ values }) => values) };
}

const isPositive = (family: Family) => family === "exponential" || family === "poisson";
const hasNu = (family: Family) => family === "t" || family === "skew-t" || family === "ged";

function marginOf(call: DistCall, family: Family, data: Series, inputOf: (role: string) => Series): Margin {
  const input = (kind: string) => inputOf(`${kind} of ${data.name}`);
  const scale = input(isPositive(family) ? "mean" : "sd");
  requireEach(call, scale, (value) => value > 0, "it must be above 0. Check the order of the columns");
  if (family === "exponential")
    requireEach(call, data, (value) => value >= 0, "a waiting time cannot be negative. Check the model");
  if (family === "poisson") {
    requireEach(
      call,
      data,
      (value) => value >= 0 && Number.isInteger(value),
      "a count is a whole number from 0. Check the model",
    );
  }
  const shapes: Float64Array[] = [];
  if (family === "skew-t") {
    requireEach(
      call,
      input("skew"),
      (value) => Math.abs(value) < 1,
      "it must lie between -1 and 1. Give Hansen's lambda",
    );
    shapes.push(input("skew").values.map(stretchOf));
  }
  if (hasNu(family)) {
    const [least, most] = family === "ged" ? [0.1, 100] : [2, 1e6];
    requireEach(
      call,
      input("nu"),
      (value) => value > least && value <= most,
      `it must be above ${least} and at most ${grouped(most)}. Check the value`,
    );
    shapes.push(input("nu").values);
  }
  return {
    family,
    location: isPositive(family) ? constant(call, 0) : input("mean").values,
    scale: scale.values,
    shapes,
  };
}

/** `families` has one for each series. */
export function marginsOf(call: DistCall, families: readonly Family[]): HandedOver {
  const {
    series: { data, forecasts: columns },
    settings,
  } = call;
  const where = (holds: (family: Family) => boolean) => data.filter((_, series) => holds(families[series]));
  const joining = copulaSlots(call);
  const slots: Slot[] = [
    ...data.map(({ name }) => ({ role: `mean of ${name}` })),
    ...where((family) => !isPositive(family)).map(({ name }) => ({ role: `sd of ${name}` })),
    ...shapeSlots("nu", settings.nu, where(hasNu)),
    ...shapeSlots(
      "skew",
      settings.skew,
      where((family) => family === "skew-t"),
    ),
    ...joining,
  ];
  const open = slots.filter(({ given }) => given === undefined);
  if (open.length !== columns.length) {
    const options = [...new Set(open.flatMap(({ option }) => option ?? []))];
    throw new InputError(
      `forecasts has ${counted(columns.length, "column")}, and this model needs ${open.length}, in this order: ${open.map(({ role }) => role).join(", ")}.` +
        (options.length > 0 ? ` A constant ${listOf(options, "or")} may be given as an option instead.` : ""),
    );
  }
  const inputOf = (role: string): Series => {
    const [slot] = slots.filter((candidate) => candidate.role === role);
    if (slot.given !== undefined) return { name: role, values: constant(call, slot.given) };
    const { name, values } = columns[open.indexOf(slot)];
    return { name: `${name}, read as ${role},`, values };
  };
  const margins = data.map((series, index) => marginOf(call, families[index], series, inputOf));
  const copula =
    data.length > 1
      ? copulaOf(
          call,
          joining.map(({ role }) => inputOf(role)),
        )
      : undefined;
  const sources = slots.map((slot) => `${slot.role}: ${slot.given ?? columns[open.indexOf(slot)].name}`);
  return {
    forecasts: { kind: "margins", margins, copula },
    layout: `${listOf([...new Set(families)])}${copula ? `, ${copula.name} copula` : ""}; ${sources.join("; ")}`,
  };
}
