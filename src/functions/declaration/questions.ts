/** What an analyst wants to know, and the function to try first. The pane and the help keep this order. */
export const QUESTIONS = {
  scan: {
    text: "Is there a link of any kind?",
    hint: "Not sure which test to use? This one tries them all.",
    first: "CAUSAL.SCAN",
  },
  lead: {
    text: "Does X lead Y?",
    hint: "Whether the past of one series improves the forecast of another.",
    first: "GRANGER.WALD",
  },
  when: {
    text: "When did X lead Y?",
    hint: "Dates the periods in which the link was there.",
    first: "GRANGER.ROLLING",
  },
  tails: {
    text: "Does X matter in the tails?",
    hint: "Links that show only in very good or very bad times.",
    first: "QCAUSE.TEST",
  },
  horizon: {
    text: "How much, and how far ahead?",
    hint: "The strength of the link, period by period.",
    first: "CAUSAL.MEASURE",
  },
  variables: {
    text: "Which variables matter?",
    hint: "Finds the useful series, or the common drivers, among many.",
    first: "GRANGER.SELECT",
  },
  crash: {
    text: "Do these markets crash together?",
    hint: "Whether extreme falls coincide more than usual.",
    first: "COPULA.FIT",
  },
  copula: {
    text: "Which copula fits?",
    hint: "Models of how series move together, and scenarios from them.",
    first: "COPULA.FIT",
  },
  volatility: {
    text: "How does volatility behave?",
    hint: "Calm and turbulent spells, and what sets them off.",
    first: "GARCH.FIT",
  },
  adequate: { text: "Is my model adequate?", hint: "What a fitted model has missed.", first: "RESID.CHECK" },
  risk: {
    text: "What is my risk tomorrow?",
    hint: "Value at risk and expected shortfall, with backtests.",
    first: "RISK.FORECAST",
  },
  prepare: {
    text: "Are my series ready to test?",
    hint: "Trends, unit roots and how many lags to use.",
    first: "UNITROOT.TEST",
  },
} as const;

export type Question = keyof typeof QUESTIONS;
