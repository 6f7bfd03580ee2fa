/** Writes one method's section of docs/validation.md, and leaves the other sections as they are. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { grouped, significant } from "../src/engine/words";
import { markdownTable } from "../tools/site/markdown";
import type { Tally } from "./replicate";
import type { Design, Outline } from "./serve-method";
import type { Figure } from "./study";

const PAGE = "docs/validation.md";
const HIGHEST_DEFAULT_SIZE = 0.08;

const INTRODUCTION = `# Validation

Simulations run through the shipped functions, beside the figures printed in the papers. \`npm run validate\` writes this
page; \`npm run validate -- NAME\` redoes the method in \`validation/studies/NAME.ts\`. A stopped run resumes where it was.
The data's seeds come from the titles of the designs, so every machine gets the same figures.

- **Size** is the share of false alarms at the 5% level, and should be near 0.05. **Power** is the share of true links
  found. **Coverage** is the share of 95% intervals that hold the truth.
- **Default** marks what you get with no options. A default size above 0.08 counts as a fault.
- After ± stands the standard error of the simulation.

Exact values are checked in the test suite against R, statsmodels and independent implementations.
[Why our number differs](differences.md) compares the conventions of other programs.
`;

function estimateOf({ replications, refused, sums, squares }: Tally, figure: number) {
  const count = replications - refused;
  const mean = sums[figure] / count;
  return { mean, error: Math.sqrt(Math.max(squares[figure] / count - mean ** 2, 0) / count) };
}

const isFault = ({ kind, isDefault }: Figure, mean: number) =>
  kind === "size" && isDefault && mean > HIGHEST_DEFAULT_SIZE;

export function faultsOf({ title, figures }: Design, tally: Tally): string[] {
  return figures.flatMap((figure, index) => {
    const { mean } = estimateOf(tally, index);
    return isFault(figure, mean) ? [`${title}: the size of ${figure.label} is ${mean.toFixed(3)}`] : [];
  });
}

function sectionOf(name: string, { title, source, studies }: Outline, tallies: readonly Tally[]): string {
  const rows = studies.flatMap((study, position) => {
    const tally = tallies[position];
    const design = `${position + 1}. ${study.title} (${grouped(tally.replications)} runs${tally.refused > 0 ? `, ${tally.refused} refused` : ""})`;
    return study.figures.map((figure, index) => {
      const { mean, error } = estimateOf(tally, index);
      const ours =
        figure.kind === "mean"
          ? `${significant(mean, 4)} ± ${significant(error, 2)}`
          : `${mean.toFixed(3)} ± ${error.toFixed(3)}`;
      const kind = figure.kind + (figure.isDefault ? ", default" : "");
      return [
        index === 0 ? design : "",
        figure.label,
        kind,
        figure.paper ?? "",
        ours + (isFault(figure, mean) ? " (fault)" : ""),
      ];
    });
  });
  const comments = [...new Set(studies.flatMap(({ comment }) => comment ?? []))].map((comment) => {
    const numbers = studies.flatMap((study, position) => (study.comment === comment ? position + 1 : []));
    return `- Design ${numbers.join(", ")}: ${comment}`;
  });
  const table = markdownTable([["Design", "Figure", "Kind", "Paper", "Ours"], ...rows]);
  return [`<!-- ${name} -->`, `## ${title}`, source && `The paper is ${source}.`, table, comments.join("\n")]
    .filter(Boolean)
    .join("\n\n");
}

export function writeSection(
  name: string,
  outline: Outline,
  tallies: readonly Tally[],
  allNames: readonly string[],
): void {
  const sections = (existsSync(PAGE) ? readFileSync(PAGE, "utf8") : "").split(/^(?=<!-- [\w-]+ -->$)/m);
  const sectionNamed = (wanted: string) =>
    wanted === name
      ? sectionOf(name, outline, tallies)
      : (sections.find((section) => section.startsWith(`<!-- ${wanted} -->`)) ?? []);
  writeFileSync(PAGE, [INTRODUCTION, ...allNames.flatMap(sectionNamed)].map((part) => `${part.trim()}\n`).join("\n"));
}
