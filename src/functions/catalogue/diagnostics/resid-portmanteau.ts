import { datesRange, output, worksheetFunction } from "../../declaration/declaration";
import { word, yesNo } from "../../declaration/kinds";
import { automatic, levelSetting, setting } from "../../declaration/settings";
import { orderKind, portmanteauLagsSetting, residualsRange, SOURCES } from "./settings";

export const residPortmanteau = worksheetFunction({
  name: "RESID.PORTMANTEAU",
  title: "Autocorrelation tests",
  summary:
    "Tests whether residuals, or their squares, are correlated with their own past: Ljung-Box, Box-Pierce, McLeod-Li and Li-Mak.",
  questions: ["adequate"],
  arguments: ["series", "lags", "output", "dates"],
  ranges: { series: residualsRange, dates: datesRange },
  settings: {
    lags: portmanteauLagsSetting,
    test: setting(
      word(["ljung-box", "box-pierce", "mcleod-li", "li-mak"]),
      "ljung-box",
      "ljung-box and box-pierce test the residuals. mcleod-li tests their squares, and li-mak does so after an ARCH model.",
    ),
    ar: setting(orderKind, 0, "The AR terms of the model that left the residuals. A constant does not count."),
    ma: setting(orderKind, 0, "The MA terms of that model."),
    arch: automatic(orderKind, "1 for li-mak, otherwise 0", "The order of that model, if it was a pure ARCH."),
    small_sample: setting(
      yesNo,
      true,
      "Whether the tests of squares weigh the lags as Ljung-Box does. no gives the Box-Pierce form.",
    ),
    level: levelSetting,
  },
  prominent: ["test", "ar", "ma"],
  outputs: {
    p: output("value", "The p-value. A small value is evidence of a pattern."),
    statistic: output("value", "The chi-square statistic."),
    df: output("value", "Its degrees of freedom: the lags, less the fitted terms."),
    lags: output("value", "The number of lags tested."),
    tests: output("table", "Every test at these lags."),
    by_lag: output("table", "Per lag: the autocorrelations, and the test of all lags up to it."),
  },
  mostRows: 200_000,
  expects: "stationary",
  example: {
    story: "Mark-pound returns show no autocorrelation, but large moves follow each other.",
    sample: "dem-gbp",
    columns: { series: ["return_pct"] },
  },
  reading: [
    "A p-value at or below the level is evidence of a pattern that the model has missed. In the residuals themselves it calls for more AR or MA terms; in their squares, for a volatility model such as GARCH.FIT.",
    "Say how many AR and MA terms the model had, with ar and ma. Each costs a degree of freedom, and without them the p-value is too large.",
    "Li-Mak leaves out as many of the first lags as the ARCH model had. Ljung-Box on all the squares with fewer degrees of freedom is a different test, though some programs give it that name.",
  ],
  limits: [
    "The tests see correlation only. RESID.SPECTRAL finds patterns of any shape.",
    "Volatility clustering makes Ljung-Box and Box-Pierce raise too many false alarms. Test the standardised residuals of a volatility model instead.",
    "McLeod-Li holds when no variance model was fitted, and Li-Mak after a pure ARCH. After GARCH or EGARCH use the bootstrap of RESID.CHECK.",
  ],
  citations: [SOURCES.ljungBox, SOURCES.mcLeodLi, SOURCES.liMak],
  load: () => import("./resid-portmanteau.analysis"),
});
