import { rankAnalysis } from "../../../engine/copula/ranks";
import { counted, grouped, significant } from "../../../engine/words";
import type { Analysis } from "../../declaration/analysis";
import { column, type ReportBody, type Table } from "../../report/report";
import type { copulaRanks } from "./copula-ranks";
import { subjectOf } from "./filtering";
import { pairMatrix, scatter } from "./tables";

export const analyse: Analysis<typeof copulaRanks> = async ({ series: { data }, runner, needs }) => {
  const { ranks, tiedShares, taus, warnings } = await rankAnalysis(data, needs("tau"), runner);
  const [rows, names] = [ranks[0].length, data.map(({ name }) => name)];
  const over = (divisor: number) =>
    ranks.map((values, index) =>
      column(
        names[index],
        values.map((rank) => rank / divisor),
      ),
    );
  const tauTable: Table | undefined = taus && { title: "Kendall's tau", columns: pairMatrix(names, taus, 1) };

  const report = (): ReportBody => {
    const uniforms = over(rows + 1);
    const ties = { title: "Ties", columns: [column("Series", names), column("Tied values", tiedShares, "percent")] };
    const strength = taus?.length === 1 ? ` Kendall's tau between them is ${significant(taus[0], 2)}.` : "";
    return {
      verdict: `${counted(rows, "row")} of ${subjectOf(data)} were ranked.${strength}`,
      remarks: [],
      tables: [
        ...(tauTable && data.length > 1 ? [tauTable] : []),
        ties,
        { title: "Ranks", detail: true, columns: uniforms },
      ],
      charts: [
        data.length > 1
          ? scatter("Ranks: joint falls are at the bottom left", uniforms[0], uniforms[1])
          : scatter("Rank against value", column(names[0], data[0].values), { ...uniforms[0], header: "Rank" }, false),
      ],
      settings: [],
      method: `Each column was replaced by its ranks divided by ${grouped(rows + 1)}, with the average rank for tied values. Kendall's tau is the tau-b, which allows for ties.`,
    };
  };
  return {
    observations: rows,
    warnings,
    outputs: {
      uniforms: () => ({ perRow: over(rows + 1), firstRow: 0 }),
      ranks: () => ({ perRow: over(1), firstRow: 0 }),
      tau: () => tauTable,
    },
    report,
  };
};
