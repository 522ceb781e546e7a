launcher_in <- function(home) {
  file.path(home, "submit", "metasim")
}

# R CMD INSTALL runs this line in notebooks/metasimr, so the package remembers where it came from.
installed_from <- Filter(function(home) file.exists(launcher_in(home)), normalizePath("../.."))

# Looks in METASIM_HOME, then on the PATH, then where this package was installed from.
find_launcher <- function() {
  home <- Sys.getenv("METASIM_HOME")
  if (nzchar(home)) {
    if (!file.exists(launcher_in(home))) {
      fail("METASIM_HOME is ", home, ", which has no submit/metasim")
    }
    return(launcher_in(path.expand(home)))
  }
  found <- Find(file.exists, Sys.which("metasim"))
  if (is.null(found)) {
    found <- Find(file.exists, launcher_in(origins(utils::packageDescription("metasimr"))))
  }
  if (is.null(found)) {
    fail(
      "cannot find the metasim command; set METASIM_HOME to the checkout or the unpacked archive"
    )
  }
  unname(found)
}

# Returns the folders that may hold metasim, by what remotes, devtools or pak noted on installing.
origins <- function(noted) {
  url <- noted$RemoteUrl
  if (identical(noted$RemoteType, "github")) {
    host <- sub("^(https://)?(api\\.)?([^/]+).*", "\\3", noted$RemoteHost)
    url <- sprintf("https://%s/%s/%s.git", host, noted$RemoteUsername, noted$RemoteRepo)
  }
  if (is.null(url)) {
    installed_from
  } else if (isTRUE(grepl("^[[:xdigit:]]{40,}$", noted$RemoteSha))) {
    cached(noted$RemoteSha, url, function(into) clone(url, noted$RemoteSha, into))
  } else if (endsWith(url, ".zip")) {
    cached(make.names(paste(basename(url), noted$Built)), url, function(into) unpack(url, into))
  } else {
    c(installed_from, url, file.path(url, "..", ".."))
  }
}

# Returns a copy of metasim in the user's cache. It takes its name only when it is whole.
cached <- function(version, source, fetch) {
  cache <- Sys.getenv("XDG_CACHE_HOME")
  cache <- file.path(if (nzchar(cache)) cache else path.expand("~/.cache"), "metasim")
  home <- file.path(cache, paste0("home-", version))
  if (!dir.exists(home)) {
    message("Copying metasim from ", source, " to ", home, ".")
    dir.create(cache, showWarnings = FALSE, recursive = TRUE, mode = "0700")
    folder <- tempfile(tmpdir = cache)
    on.exit(unlink(folder, recursive = TRUE))
    cause <- tryCatch(
      file.rename(fetch(folder), home),
      error = conditionMessage, warning = conditionMessage
    )
    # Another process may have been quicker.
    if (!dir.exists(home)) {
      fail(
        "cannot copy metasim from ", source, " (", cause, "); ",
        "set METASIM_HOME to a checkout or an unpacked archive"
      )
    }
  }
  home
}

clone <- function(url, commit, into) {
  processx::run("git", c("clone", "--quiet", "--no-checkout", "--", url, into))
  processx::run("git", c("-C", into, "checkout", "--quiet", "--detach", commit))
  into
}

unpack <- function(archive, into) {
  utils::unzip(archive, exdir = into)
  home <- list.files(into, full.names = TRUE)
  Sys.chmod(launcher_in(home), "0755")
  home
}

fail <- function(..., class = NULL) {
  stop(errorCondition(paste0(...), class = c(class, "metasim_error")))
}

# A mistake in a study, an option, a method or data: what the command exits with 2 for.
refuse <- function(...) {
  fail(..., class = "metasim_bad_input")
}
