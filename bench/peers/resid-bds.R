source("protocol.R")
suppressMessages(library(tseries))

residuals <- data[, 1]
run <- timed(function() bds.test(residuals, m = 5, eps = c(0.5, 1, 1.5) * sd(residuals)))
report(run$seconds, run$result$statistic[4, 3])
