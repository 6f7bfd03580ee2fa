/** variant=published: figures to compare with articles, labelled so that nobody takes them for a finding. */
import { normalCurve } from "../../../../engine/causality/quantile/curve";
import { publishedAnalysis } from "../../../../engine/causality/quantile/published";
import { InputError } from "../../../../engine/errors";
import { normalQuantile } from "../../../../engine/numeric/distributions";
import { ascendingOrder } from "../../../../engine/numeric/ranks";
import type { CausalData } from "../../../../engine/timeseries/series";
import { significant } from "../../../../engine/words";
import type { Call } from "../../../declaration/analysis";
import { columnsOf, type ReportBody } from "../../../report/report";
import { arrow } from "../../../report/wording";
import { designFacts, engineSettings, quantilesWhere, testDescription } from "./common";
import type { qcauseTest } from "./qcause-test";

const CAUTION =
  "The published code does not compute the paper's statistic: it finds links at the middle quantiles of random noise, and huge ones where values repeat. For a valid test use variant=corrected.";

export async function publishedFindings(data: CausalData, { settings, runner }: Call<typeof qcauseTest>) {
  const input = { cause: data.causes[0], effect: data.effects[0], settings: engineSettings(settings) };
  const { quantiles, statistics, bandwidth, observations, warnings } = await publishedAnalysis(input, runner);
  // The articles draw their 5% line at 1.96, though the test is one-sided.
  const line = -normalQuantile(settings.level / 2);
  const curve = { ...normalCurve(statistics, settings.level), criticalValues: statistics.map(() => line) };

  const report = (): ReportBody => {
    const above = quantilesWhere(quantiles, (position) => statistics[position] > line);
    const columns = columnsOf(ascendingOrder(quantiles), [
      ["Quantile", (position) => quantiles[position], "plain"],
      ["Statistic", (position) => statistics[position]],
      ["Line in articles", () => line],
    ]);
    const title = `${arrow(data)} by the published code`;
    return {
      verdict: `For comparison with articles only: the published code's statistic for ${arrow(data)} is above ${significant(line)} at ${above || "no quantile"}. This is not a valid test of a link.`,
      remarks: [],
      tables: [{ title, columns }],
      charts: [
        {
          kind: "curves",
          title: `${title}, which is not a valid test`,
          x: columns[0],
          xRange: [0, 1],
          yTitle: "Test statistic",
          series: [
            { column: columns[1], role: "main" },
            { column: columns[2], role: "threshold" },
          ],
        },
      ],
      settings: [
        ["Variant", "published"],
        ...designFacts(settings),
        ["Base bandwidth", Number(significant(bandwidth, 4))],
      ],
      method: `${testDescription(data, settings)}, as the authors' public code computes it: with local linear quantile fits, the diagonal terms kept, and the square root of θ(1 − θ) in the denominator.`,
    };
  };
  const sensitivity = () => {
    throw new InputError("The bandwidth check needs p-values that can be trusted. Use variant=corrected.");
  };
  return { curve, quantiles, sensitivity, observations, warnings: [CAUTION, ...warnings], report };
}
