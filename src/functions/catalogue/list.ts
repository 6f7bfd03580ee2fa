import type { Declaration } from "../declaration/declaration";
import { armaDistance } from "./causality/ar-metric/arma-distance";
import { grangerArmetric } from "./causality/ar-metric/granger-armetric";
import { dcauseMatrix } from "./causality/distribution/dcause-matrix";
import { dcauseTest } from "./causality/distribution/dcause-test";
import { grangerInstant } from "./causality/granger/granger-instant";
import { grangerLags } from "./causality/granger/granger-lags";
import { grangerMatrix } from "./causality/granger/granger-matrix";
import { grangerRolling } from "./causality/granger/granger-rolling";
import { grangerWald } from "./causality/granger/granger-wald";
import { grangerHorizon } from "./causality/horizon/granger-horizon";
import { grangerSelect } from "./causality/horizon/granger-select";
import { causalMatrix } from "./causality/measure/causal-matrix";
import { causalMeasure } from "./causality/measure/causal-measure";
import { causalModel } from "./causality/measure/causal-model";
import { qcauseRolling } from "./causality/quantile/qcause-rolling";
import { qcauseTest } from "./causality/quantile/qcause-test";
import { unitrootTest } from "./causality/unit-root/unitroot-test";
import { copulaCompare } from "./copula/copula-compare";
import { copulaEval } from "./copula/copula-eval";
import { causalScan } from "./causality/scan/causal-scan";
import { copulaFit } from "./copula/copula-fit";
import { copulaRanks } from "./copula/copula-ranks";
import { copulaSimulate } from "./copula/copula-simulate";
import { copulaMarkov } from "./copula/markov/copula-markov";
import { skewtDist, skewtInv } from "./copula/markov/skewt";
import { riskBacktest } from "./risk/risk-backtest";
import { riskForecast } from "./risk/risk-forecast";
import { riskRolling } from "./risk/risk-rolling";
import { factorPca } from "./factor/pca/factor-pca";
import { factorSvine } from "./factor/vine/factor-svine";
import { svineFit } from "./factor/vine/svine-fit";
import { regimeFit } from "./risk/regime/regime-fit";
import { regimeFrontier } from "./risk/regime/regime-frontier";
import { regimeRisk } from "./risk/regime/regime-risk";
import { signtestPower } from "./signs/signtest-power";
import { signtestRegression } from "./signs/signtest-regression";
import { distTest } from "./diagnostics/dist-test";
import { residBds } from "./diagnostics/resid-bds";
import { residCheck } from "./diagnostics/resid-check";
import { residPortmanteau } from "./diagnostics/resid-portmanteau";
import { residSpectral } from "./diagnostics/resid-spectral";
import { factorCopula } from "./factor/latent/factor-copula";
import { factorSv } from "./factor/latent/factor-sv";
import { svFit } from "./factor/latent/sv-fit";
import { volFeedback } from "./volatility/feedback/vol-feedback";
import { volNews } from "./volatility/feedback/vol-news";
import { garchFit } from "./volatility/garch/garch-fit";
import { volRealized } from "./volatility/realized/vol-realized";

/** Every worksheet function. The pane and the help list them in this order. */
export const CATALOGUE: readonly Declaration[] = [
  causalScan,
  // Linear causality
  grangerWald,
  grangerRolling,
  grangerSelect,
  grangerMatrix,
  grangerInstant,
  grangerArmetric,
  unitrootTest,
  grangerLags,
  armaDistance,
  // Causality measures
  causalMeasure,
  causalMatrix,
  causalModel,
  grangerHorizon,
  // Causality in quantiles and tails
  qcauseTest,
  dcauseTest,
  dcauseMatrix,
  qcauseRolling,
  // Volatility
  garchFit,
  svFit,
  volRealized,
  volFeedback,
  volNews,
  // Model checks
  residCheck,
  residSpectral,
  residPortmanteau,
  residBds,
  distTest,
  signtestRegression,
  signtestPower,
  // Copulas
  copulaFit,
  copulaCompare,
  copulaMarkov,
  copulaSimulate,
  copulaEval,
  copulaRanks,
  skewtDist,
  skewtInv,
  // Factor models
  factorPca,
  svineFit,
  factorSvine,
  factorCopula,
  factorSv,
  // Risk
  riskForecast,
  riskRolling,
  riskBacktest,
  regimeFit,
  regimeRisk,
  regimeFrontier,
];
