# shellcheck shell=bash
# Sourced by the launch scripts. Sets METASIM_HOME, JAVA and RUNTIME, the folder that holds
# metasim-job.jar and jars/. In a checkout it first builds what is missing or stale.

die() {
  echo "error: $*" >&2
  exit 1
}

set +o posix

# Java reads arguments and file names in the locale's character set. With no locale, or one that is
# not installed, that is ASCII.
charmap=$(locale charmap 2>&1) || true
if [[ $charmap == *[[:space:]]* || $charmap == ANSI_X3.4* || $charmap == *ASCII ]]; then
  LC_ALL=C.UTF-8
  [[ $(env LC_ALL=C.UTF-8 locale charmap 2>&1) != *ANSI_X3.4* ]] || LC_ALL=en_US.UTF-8
  export LC_ALL
fi 2>/dev/null

METASIM_HOME=$(CDPATH='' cd -P -- "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
JAVA=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$JAVA" >/dev/null || die "metasim needs Java 17 or later, on the PATH or in JAVA_HOME"

is_stale() {
  [[ ! -f $RUNTIME/metasim-job.jar || ! -f $RUNTIME/built ]] ||
    [[ -n $(cd "$METASIM_HOME" && find pom.xml ./*/pom.xml ./*/src/main estimators/src/vector -newer "$RUNTIME/built" -print -quit) ]]
}

build() {
  command -v mvn >/dev/null || die "building metasim needs Maven 3.8 or later (mvn) on the PATH"
  local log=$METASIM_HOME/spark-job/target/build.log
  echo "Building metasim. The first time, this downloads Spark and takes a minute or two." >&2
  (cd "$METASIM_HOME" && mvn -B -Dquick package) </dev/null >"$log" 2>&1 || {
    grep '^\[ERROR\]' "$log" | head -n 20 >&2
    die "the build failed; its log is $log"
  }
}

if [[ -f $METASIM_HOME/pom.xml ]]; then
  RUNTIME=$METASIM_HOME/spark-job/target/runtime
  if is_stale; then
    mkdir -p "$RUNTIME"
    # Where flock exists, two commands started together build once.
    (
      if command -v flock >/dev/null; then flock 9; fi
      if is_stale; then build; fi
    ) 9>"$RUNTIME/../build.lock"
  fi
else
  RUNTIME=$METASIM_HOME/runtime
fi
