import { indices } from "../../src/engine/numeric/arrays";
import { autoregression, rangeOf, vectorAutoregression } from "../simulate";
import type { Method, Study } from "../study";

const VARIANTS = [
  { label: "horizon 1", horizon: 1, options: "" },
  { label: "horizon 2", horizon: 2, options: "" },
  ...[0.1, 1, 4].map((ridge) => ({
    label: `horizon 2, noise, ridge ${ridge}`,
    horizon: 2,
    options: `noise=yes; ridge=${ridge}`,
  })),
];

/** A VAR(1) in (x, y, z) with 0.5 on the diagonal. The test is of y to x. */
function design(title: string, { yToX = 0, zToX = 0, yToZ = 0 }, comment?: string): Study {
  const linkedAt = (horizon: number) => yToX > 0 || (horizon > 1 && yToZ * zToX > 0);
  return {
    title: `GRANGER.HORIZON of y to x given z, 120 rows: ${title}`,
    replications: 2000,
    figures: VARIANTS.map(({ label, horizon }, index) => ({
      label,
      kind: linkedAt(horizon) ? "power" : "size",
      isDefault: index === 1,
    })),
    comment,
    async replicate(random, { numbers }) {
      const slopes = [
        [0.5, yToX, zToX],
        [0, 0.5, 0],
        [0, yToZ, 0.5],
      ];
      const [x, y, z] = vectorAutoregression(random, 120, slopes).map(({ values }) => values);
      const seed = random.below(1e9);
      const tests = VARIANTS.map(({ horizon, options }) =>
        numbers("GRANGER.HORIZON", y, x, horizon, "p", z, null, `lags=1; seed=${seed}; ${options}`),
      );
      return (await Promise.all(tests)).map(([pValue]) => pValue <= 0.05);
    },
  };
}

function unrelated(group: number, coefficient: number, horizon: number): Study {
  return {
    title: `GRANGER.HORIZON: ${group} against ${group} unrelated AR(1) series at ${coefficient} and a control, 120 rows, horizon ${horizon}`,
    replications: 1500,
    figures: [{ label: "p", kind: "size", isDefault: true }],
    async replicate(random, { numbers }) {
      const [causes, effects, control] = [group, group, 1].map((count) =>
        rangeOf(...indices(count).map(() => autoregression(random, 120, coefficient))),
      );
      return (await numbers("GRANGER.HORIZON", causes, effects, horizon, "p", control)).map((pValue) => pValue <= 0.05);
    },
  };
}

function search(link: number): Study {
  return {
    title: `GRANGER.SELECT: four indicators and two targets, 120 rows, ${link > 0 ? `one link of ${link}` : "no link"}`,
    replications: 1000,
    figures: [
      { label: "p of the whole group", kind: link > 0 ? "power" : "size", isDefault: true },
      { label: "the search gives the true set of indicators", kind: "mean" },
    ],
    async replicate(random, { numbers, spill }) {
      const slopes = indices(6).map((row) =>
        indices(6).map((column) => (row === column ? 0.5 : row === 4 && column === 0 ? link : 0)),
      );
      const series = vectorAutoregression(random, 120, slopes);
      const groups = [rangeOf(...series.slice(0, 4)), rangeOf(...series.slice(4))];
      const [pValue] = await numbers("GRANGER.SELECT", ...groups, null, "p");
      const chosen = (await spill("GRANGER.SELECT", ...groups, null, "causes")).join();
      return [pValue <= 0.05, chosen === (link > 0 ? "series 1" : "(none)")];
    },
  };
}

export const method: Method = {
  title: "GRANGER.HORIZON and GRANGER.SELECT",
  studies: [
    design(
      "no links",
      {},
      "Without the papers' noise the test is conservative, and gives the same answer on every run.",
    ),
    design("z leads x", { zToX: 0.5 }),
    design("y leads z, which leads x", { yToZ: 0.5, zToX: 0.5 }, "A large ridge hides the indirect link."),
    design("y leads x", { yToX: 0.25 }),
    unrelated(1, 0.8, 12),
    unrelated(4, 0.5, 2),
    search(0),
    search(0.4),
  ],
};
