import { causalMeasure } from "./causal-measure";
import { grangerRolling } from "./granger-rolling";
import { grangerWald } from "./granger-wald";
import { qcauseTest } from "./qcause-test";

export const CAUSALITY_FUNCTIONS = [grangerWald, grangerRolling, causalMeasure, qcauseTest];
