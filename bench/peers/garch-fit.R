source("protocol.R")
suppressMessages(library(fGarch))

fit <- timed(function() garchFit(~ garch(1, 1), data = data[, 1], cond.dist = "std", trace = FALSE))
report(fit$seconds, coef(fit$result))
