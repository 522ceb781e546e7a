# Runs a user's R script for metasim, and needs only base R. Worker.java describes the exchange.
# The script has the global environment to itself, and cannot mask what the worker calls.
local(envir = new.env(parent = baseenv()), {
  # Text is UTF-8, and sorts in one order, whatever the machine's locale.
  for (locale in c("C.UTF-8", "en_US.UTF-8")) {
    if (!l10n_info()[["UTF-8"]]) suppressWarnings(Sys.setlocale("LC_CTYPE", locale))
  }
  Sys.setlocale("LC_COLLATE", "C")

  script <- commandArgs(trailingOnly = TRUE)[1]
  for (part in c("exchange.R", "loading.R", "methods.R", "generators.R")) {
    eval(parse(file.path(dirname(script), "r", part)), environment())
  }

  # Warnings are printed as they come, and a stray plot writes no file.
  options(warn = 1, device = function(...) grDevices::pdf(NULL))
  send("started")
  repeat {
    request <- receive()
    tryCatch(error = send_error, switch(request$call$task,
      load = {
        run_script(script)
        send_signatures()
        send_files()
      },
      describe = send_description(),
      answer = serve_method(request),
      generate = serve_generator(request)
    ))
  }
})
