import { InputError } from "../../../../engine/errors";
import type { Deterministic } from "../../../../engine/timeseries/lag-design";
import type { Fact } from "../../../report/report";

interface Switches {
  readonly trend: boolean;
  readonly constant: boolean;
}

export function deterministicOf({ trend, constant }: Switches): Deterministic {
  if (trend && !constant) throw new InputError("trend=yes needs the constant. Leave out constant=no.");
  return trend ? "trend" : constant ? "constant" : "none";
}

export function deterministicFact({ trend, constant }: Switches): Fact {
  return ["Deterministic terms", trend ? "constant and trend" : constant ? "constant" : "none"];
}
