/** Ranges and settings that the causality functions have in common. */
import { seriesRange } from "../../declaration/declaration";
import { whole, yesNo } from "../../declaration/kinds";
import { setting } from "../../declaration/settings";

export const MOST_IN_GROUP = 20;

const group = (most: number) => (most > 1 ? " Several columns are tested as a group." : "");

export function causeRange(most = 1) {
  return seriesRange(`The series that may lead.${group(most)}`, { most });
}

export function effectRange(most = 1) {
  return seriesRange(`The series to be predicted.${group(most)}`, { most });
}

export const controlsRange = seriesRange(
  "Other series whose past is allowed for, so that a common driver is not taken for a link.",
  {
    fewest: 0,
    most: MOST_IN_GROUP,
  },
);

export function augmentSetting(byDefault: number) {
  return setting(
    whole(0, 3),
    byDefault,
    "Extra lags that are fitted but not tested. 1 keeps the test valid for drifting levels such as prices.",
  );
}

export const trendSetting = setting(yesNo, false, "Whether to allow for a straight-line trend.");
