import { quantile } from "./analyses";
import { expectClose } from "./close";

/** Runs one reference case of the quantile causality test, and checks every value that it gives. */
export async function checkQuantileCase(cause, effect, { settings, expected, tolerance }) {
  const result = await quantile(cause, effect, {
    quantiles: settings.thetas,
    ownLags: settings.p,
    causeLags: settings.q,
    moment: settings.moment === 2 ? "variance" : "level",
    draws: settings.draws ?? 0,
    quantileBandwidth: settings.a,
    bandwidth: settings.h,
  });
  const { observations, quantileBandwidth, bandwidth, statistics, normalPValues, shiftPValues } = result;
  const within = { absolute: tolerance.abs };
  expectClose([observations, quantileBandwidth, bandwidth], [expected.n, expected.a, expected.h], within);
  expectClose(statistics, expected.statistic, within);
  if (expected.p_normal) expectClose(normalPValues, expected.p_normal, within);
  if (expected.p) {
    const { pointwise, adjusted, joint } = shiftPValues;
    expectClose([pointwise, adjusted, joint], [expected.p, expected.p_adjusted, expected.p_joint], {
      absolute: tolerance.p_values_abs,
    });
  }
  return result;
}
