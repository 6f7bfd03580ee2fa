import { InputError } from "../../../../engine/errors";
import { vineAnalysis, type VineResult } from "../../../../engine/factor/vine/analysis";
import { familiesOf } from "../../../../engine/factor/vine/family-names";
import { parameterCount, type VineFit } from "../../../../engine/factor/vine/fit";
import { typedForm } from "../../../../engine/factor/vine/given";
import type { Link } from "../../../../engine/factor/vine/links";
import { indexOfLargest } from "../../../../engine/numeric/arrays";
import { normalQuantile } from "../../../../engine/numeric/distributions";
import type { Series } from "../../../../engine/timeseries/series";
import { counted, percent, significant } from "../../../../engine/words";
import type { Analysis, Call } from "../../../declaration/analysis";
import { column, columnsOf, type Fact, type ReportBody, type Table } from "../../../report/report";
import { LONGEST_CELL_TEXT } from "../../../report/spill";
import { autocorrelationChart, autocorrelationTable, panelName } from "../pca/tables";
import type { svineFit } from "./svine-fit";
import {
  edgesTable,
  familyFact,
  linkName,
  linkPhrase,
  nodeName,
  rankingTable,
  secondsToCompare,
  STRUCTURE_NAMES,
  strongestOf,
  strongestTable,
  tauMap,
} from "./tables";

type Settings = Call<typeof svineFit>["settings"];

const MODEL_DIGITS = 10;
const NOTABLE_TAIL = 0.1;

export const analyse: Analysis<typeof svineFit> = async (call) => {
  const { series, settings, runner, purpose, needs } = call;
  const { data } = series;
  const rows = data[0].values.length;
  const request = {
    ...settings,
    families: familiesOf(settings.family),
    inOrder: settings.in_order,
    outOrder: settings.out_order,
    secondsToCompare: secondsToCompare(call),
    simulatedRows: purpose === "output" && needs("simulation") ? (settings.rows ?? rows) : 0,
  };
  const result = await vineAnalysis(data, request, runner);
  const { vine, links, comparison, simulation } = result;
  const names = data.map(({ name }) => name);
  const named = (columns: readonly Float64Array[]) => names.map((name, position) => column(name, columns[position]));
  return {
    observations: rows,
    warnings: result.warnings,
    outputs: {
      loglik: () => vine.logLikelihood,
      edges: () => edgesTable(names, links),
      model: () => modelTable(vine),
      aic: () => criterionOf(vine, 2),
      bic: () => criterionOf(vine, Math.log(rows)),
      parameters: () => links.map(({ parameters }) => parameters[0] ?? NaN),
      names: () => links.map((link) => linkName(names, link)),
      tau: () => links.map(({ tau }) => tau),
      ranking: () => comparison && rankingTable(comparison),
      residuals: () => ({ perRow: named(result.residuals), firstRow: settings.lags }),
      simulation: () => simulation && { title: "Simulation", columns: named(simulation) },
    },
    report: () => report(data, result, settings),
  };
};

function criterionOf(vine: VineFit, perParameter: number): number {
  return perParameter * parameterCount(vine) - 2 * vine.logLikelihood;
}

function modelTable(vine: VineFit): Table {
  const { inOrder, outOrder, partners, copulas } = typedForm(vine);
  const text = copulas.map((token) => (typeof token === "number" ? significant(token, MODEL_DIGITS) : token)).join(" ");
  if (text.length > LONGEST_CELL_TEXT) {
    throw new InputError(
      "This model is too large for a cell. Ask for the output edges, or use fewer lags, such as lags=1.",
    );
  }
  const options: Fact[] = [
    ["version", 1],
    ["lags", vine.structure.lags],
    ["in_order", inOrder.join(" ")],
    ["out_order", outOrder.join(" ")],
    ...(partners.length > 0 ? [["partners", partners.join(" ")] as const] : []),
    ["copulas", text],
  ];
  return {
    title: "Model",
    columns: columnsOf(options, [
      ["Option", ([name]) => name],
      ["Value", ([, value]) => value],
    ]),
  };
}

/**
 * Bonferroni's bound on the tau of unrelated series, whose standard error is 2 / (3 √rows). It is set at 2% over all
 * the edges, because a fitted tau is the best of several families and so varies a little more.
 */
function standsOut(link: Link | undefined, edges: number, rows: number): link is Link {
  return link !== undefined && Math.abs(link.tau) > (-2 * normalQuantile(0.01 / edges)) / (3 * Math.sqrt(rows));
}

function tailRemarks(names: readonly string[], links: readonly Link[]): string[] {
  const direct = links.filter(({ tree }) => tree === 1);
  return (["lower", "upper"] as const).flatMap((side) => {
    const { variable, partner, tails } = direct[indexOfLargest(direct.map((link) => link.tails[side]))];
    if (tails[side] < NOTABLE_TAIL) return [];
    const extreme = side === "lower" ? "low" : "high";
    return `In the model, an extreme ${extreme} of ${nodeName(names, partner)} comes with one of ${names[variable]} ${percent(tails[side], 2)} of the time.`;
  });
}

function report(data: readonly Series[], result: VineResult, settings: Settings): ReportBody {
  const { vine, links, comparison } = result;
  const { lags, copulas } = settings;
  const [names, rows] = [data.map(({ name }) => name), data[0].values.length];
  const strongest = strongestOf(links);
  const overTime = strongestOf(links.filter(({ partner }) => partner.lag > 0));
  const pastRemark = standsOut(overTime, links.length, rows - lags)
    ? `The strongest link with the past is ${linkPhrase(names, overTime)}.`
    : "No link with the past stands out from noise.";
  const structure =
    (settings.in_order ?? settings.out_order ?? settings.partners)
      ? "vine of given structure"
      : STRUCTURE_NAMES[settings.structure];
  const map = tauMap(names, links);
  const leftOver = autocorrelationTable("Autocorrelations of the residuals", names, result.leftOver);
  return {
    verdict: standsOut(strongest, links.length, rows - lags)
      ? `For ${panelName(data)}, the strongest link is ${linkPhrase(names, strongest)}.`
      : `For ${panelName(data)}, no link stands out from noise.`,
    remarks: standsOut(strongest, links.length, rows - lags)
      ? [...(lags > 0 && overTime !== strongest ? [pastRemark] : []), ...tailRemarks(names, links)]
      : [],
    tables: [
      strongestTable(names, links),
      ...(comparison ? [rankingTable(comparison)] : []),
      edgesTable(names, links),
      map.table,
      leftOver,
    ],
    charts: [
      map.chart,
      autocorrelationChart("Outside the dashed lines, the model has missed some memory", leftOver, rows - lags),
    ],
    settings: [
      ["Lags", lags],
      ["Structure", `${structure}, ${counted(links.length, "edge")}`],
      copulas ? ["Copulas", "as given"] : familyFact(familiesOf(settings.family)),
      ["Log-likelihood", vine.logLikelihood],
      ["AIC", criterionOf(vine, 2)],
    ],
    method:
      `A stationary vine copula (Nagler, Krüger and Min 2022) of Markov order ${lags} for the ranks of ${panelName(data)}. Structure: ${structure}. ` +
      (copulas
        ? "The pair copulas were given, not estimated."
        : "The pair copulas were fitted tree by tree by maximum likelihood, and chosen among their families and rotations by AIC."),
  };
}
