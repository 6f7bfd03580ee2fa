# How a peer talks to the benchmark: two CSV files come in as arguments, and one line of JSON goes out.
files <- commandArgs(trailingOnly = TRUE)
data <- as.matrix(read.csv(files[1], header = FALSE))
given <- scan(files[2], quiet = TRUE)

# The median seconds of several runs after a warm-up, and the result. A slow run is repeated less.
timed <- function(work) {
  times <- c()
  while (length(times) < 2 || (length(times) < 200 && sum(times) < 2)) {
    start <- Sys.time()
    result <- work()
    times <- c(times, as.numeric(Sys.time() - start, units = "secs"))
  }
  list(seconds = median(times[-1]), result = result)
}

# `scaled` says what was timed, if the seconds are scaled up from part of the job.
report <- function(seconds, answer, scaled = "") {
  numbers <- paste(sprintf("%.17g", as.numeric(answer)), collapse = ",")
  cat(sprintf('{"seconds":%.9g,"answer":[%s],"scaled":"%s"}\n', seconds, numbers, scaled))
}
