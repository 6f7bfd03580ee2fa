/** The parts of a report that describe a vine. */
import type { FamilyScore } from "../../../../engine/factor/vine/comparison";
import { copulaName, type EdgeFamily, type StructureKind } from "../../../../engine/factor/vine/family-names";
import type { Link } from "../../../../engine/factor/vine/links";
import type { Node } from "../../../../engine/factor/vine/structure";
import { indexOfLargest } from "../../../../engine/numeric/arrays";
import { counted, listOf, significant } from "../../../../engine/words";
import type { Call } from "../../../declaration/analysis";
import { type Chart, column, columnsOf, type Fact, type Table } from "../../../report/report";

const STRONGEST_SHOWN = 8;
const MOST_GIVEN_LISTED = 12;

export const STRUCTURE_NAMES: Record<StructureKind, string> = {
  m: "M-vine",
  d: "D-vine",
  s: "S-vine selected by Kendall's tau",
  "selected-m": "M-vine ordered by Kendall's tau",
};

/** A report has the comparison of families only if it does not add much to the wait. */
export function secondsToCompare({ purpose, needs }: Pick<Call, "purpose" | "needs">): number {
  return needs("ranking") ? { output: Infinity, report: 1, sheet: 10 }[purpose] : -1;
}

export function nodeName(names: readonly string[], { variable, lag }: Node): string {
  return lag === 0 ? names[variable] : `${names[variable]} ${counted(lag, "row")} back`;
}

export function linkName(names: readonly string[], { variable, partner }: Link): string {
  return `${names[variable]} with ${nodeName(names, partner)}`;
}

function givenNames(names: readonly string[], { given }: Link): string {
  const listed = given
    .slice(0, MOST_GIVEN_LISTED)
    .map(({ variable, lag }) => (lag ? `${names[variable]} (-${lag})` : names[variable]));
  return listed.join(", ") + (given.length > listed.length ? ` and ${given.length - listed.length} more` : "");
}

export function edgesTable(names: readonly string[], links: readonly Link[]): Table {
  return {
    title: "Every edge",
    detail: true,
    note: "(-1) is one row back. A rotation of 90 reflects the series, 270 its partner and 180 both. Tail dependence is for joint lows and joint highs.",
    columns: columnsOf(links, [
      ["Tree", ({ tree }) => tree, "whole"],
      ["Series", ({ variable }) => names[variable]],
      ["Partner", ({ partner }) => names[partner.variable]],
      ["Partner's lag", ({ partner }) => partner.lag, "whole"],
      ["Given", (link) => givenNames(names, link)],
      ["Family", ({ family }) => family],
      ["Rotation", ({ rotation }) => rotation, "whole"],
      ["Parameter", ({ parameters }) => parameters[0]],
      ["Second parameter", ({ parameters }) => parameters[1]],
      ["Tau", ({ tau }) => tau],
      ["Lower tail", ({ tails }) => tails.lower],
      ["Upper tail", ({ tails }) => tails.upper],
      ["Log-likelihood", ({ logLikelihood }) => logLikelihood],
    ]),
  };
}

export function strongestTable(names: readonly string[], links: readonly Link[]): Table {
  const strongest = links
    .filter(({ family }) => family !== "independence")
    .sort((first, second) => Math.abs(second.tau) - Math.abs(first.tau));
  return {
    title: "Strongest links",
    note: "Tau is Kendall's rank correlation, from -1 to 1: the link that is left once the given series are known. (-1) is one row back.",
    columns: columnsOf(strongest.slice(0, STRONGEST_SHOWN), [
      ["Link", (link) => linkName(names, link)],
      ["Tau", ({ tau }) => tau],
      ["Copula", ({ family, rotation }) => copulaName(family, rotation)],
      ["Given", (link) => givenNames(names, link)],
    ]),
  };
}

/** Each pair of a series and an earlier or same-row partner has one edge, so the edges fill a matrix. */
export function tauMap(names: readonly string[], links: readonly Link[]): { table: Table; chart: Chart } {
  const partners = new Map<number, { node: Node; taus: Float64Array }>();
  for (const { variable, partner, tau } of links) {
    const key = partner.lag * names.length + partner.variable;
    const entry = partners.get(key) ?? { node: partner, taus: new Float64Array(names.length).fill(NaN) };
    entry.taus[variable] = tau;
    partners.set(key, entry);
  }
  const rows = [...partners].sort(([first], [second]) => first - second).map(([, entry]) => entry);
  const table = {
    title: "Kendall's tau of each edge",
    detail: true,
    columns: [
      column(
        "Partner (row) → series (column)",
        rows.map(({ node }) => nodeName(names, node)),
      ),
      ...names.map((name, variable) =>
        column(
          name,
          rows.map(({ taus }) => taus[variable]),
        ),
      ),
    ],
  };
  return {
    table,
    chart: { kind: "heat map", title: "Strength of each link, given the links before it", table, scale: "signed" },
  };
}

export function rankingTable(scores: readonly FamilyScore[]): Table {
  const aicOf = ({ logLikelihood, parameters }: FamilyScore) => 2 * (parameters - logLikelihood);
  return {
    title: "Families, best first",
    note: 'A lower AIC is better. "all" chooses a family for each link.',
    columns: columnsOf(
      [...scores].sort((first, second) => aicOf(first) - aicOf(second)),
      [
        ["Family", ({ name }) => name],
        ["Log-likelihood", ({ logLikelihood }) => logLikelihood],
        ["Parameters", ({ parameters }) => parameters, "whole"],
        ["AIC", aicOf],
      ],
    ),
  };
}

export function strongestOf(links: readonly Link[]): Link | undefined {
  const fitted = links.filter(({ family }) => family !== "independence");
  return fitted[indexOfLargest(fitted.map(({ tau }) => Math.abs(tau)))];
}

/** "between CAC and DAX 1 row back (Kendall rank correlation 0.12)" */
export function linkPhrase(names: readonly string[], { variable, partner, tau, given }: Link): string {
  const condition = given.length > 0 ? `, given ${counted(given.length, "other value")}` : "";
  return `between ${names[variable]} and ${nodeName(names, partner)} (Kendall rank correlation ${significant(tau, 2)}${condition})`;
}

export function familyFact(families: readonly EdgeFamily[]): Fact {
  return ["Family", families.length > 1 ? `per edge, by AIC among ${listOf(families)}` : families[0]];
}
