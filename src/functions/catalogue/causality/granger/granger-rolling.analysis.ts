import { rollingAnalysis, type RollingSettings } from "../../../../engine/causality/rolling/analysis";
import { InputError } from "../../../../engine/errors";
import type { Analysis, Call } from "../../../declaration/analysis";
import type { grangerRolling } from "./granger-rolling";
import { episodeTable, report, sequenceColumns, sequenceTable } from "./granger-rolling.report";

function wholeSampleOf({ purpose, needs, settings }: Call<typeof grangerRolling>): RollingSettings["wholeSample"] {
  if (purpose === "output") return needs("whole sample") ? "yes" : "no";
  if (settings.whole_sample === undefined) return purpose === "sheet" ? "yes" : "if quick";
  return settings.whole_sample ? "yes" : "no";
}

export const analyse: Analysis<typeof grangerRolling> = async (call) => {
  const { series, settings, timeline, runner, needs } = call;
  const data = { causes: series.cause, effects: series.effect, controls: series.controls };
  const critical = settings.draws === 0 ? "asymptotic" : settings.critical;
  const result = await rollingAnalysis(
    data,
    {
      window: settings.window,
      lags: settings.lags,
      maxLags: settings.max_lags,
      extraLags: settings.augment,
      deterministic: settings.trend ? "trend" : "constant",
      robust: settings.robust,
      step: settings.step,
      critical: needs("lines") ? critical : undefined,
      control: settings.control,
      level: settings.level,
      draws: settings.draws,
      seed: settings.seed,
      shortestEpisode: settings.min_episode,
      wholeSample: wholeSampleOf(call),
      bothDirections: needs("report"),
    },
    runner,
  );
  const { sequences, model } = result;
  const run = { data, result, timeline, settings: { ...settings, critical } };
  return {
    observations: timeline.keys.length,
    warnings: result.warnings,
    outputs: {
      recursive: () => sequences.recursive,
      rolling: () => sequences.rolling,
      forward: () => sequences.forward,
      episodes: () => episodeTable(run, [{ data, direction: result }]),
      p() {
        if (settings.draws === 0)
          throw new InputError("The whole-sample p-value needs the bootstrap. Leave out draws=0.");
        return result.wholeSamplePValues?.recursive;
      },
      ends: () => timeline.column(model.window - 1).values,
      coefficient_sum: () => sequences.coefficientSums,
      critical() {
        const { ends, lines } = sequenceColumns(run, result);
        return { title: "Critical lines", columns: [ends, lines.forward, lines.rolling, lines.recursive] };
      },
      sequences: () => sequenceTable(sequenceColumns(run, result)),
      lags: () => model.lags,
      window: () => model.window,
    },
    report: () => report(run),
  };
};
