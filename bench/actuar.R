# Poisson(197) × lognormal(0.787, 0.717) by Panjer's recursion. Prints seconds, the 99.5% VaR, and peak MB.
suppressMessages(library(actuar))

aggregate_loss <- function() {
  claims <- discretize(plnorm(x, 0.787, 0.717), from = 0, to = 200, step = 0.05,
                       method = "unbiased", lev = levlnorm(x, 0.787, 0.717))
  aggregateDist("recursive", model.freq = "poisson", model.sev = claims, lambda = 197, x.scale = 0.05, maxit = 1e6)
}

seconds <- median(replicate(5, system.time(VaR(aggregate_loss(), 0.995))[["user.self"]]))
loss <- aggregate_loss()
status <- if (file.exists("/proc/self/status")) readLines("/proc/self/status") else "VmHWM: 0"
megabytes <- as.numeric(gsub("\\D", "", grep("^VmHWM", status, value = TRUE))) / 1024
cat(sprintf("%.10g", c(seconds, VaR(loss, 0.995), megabytes)))
