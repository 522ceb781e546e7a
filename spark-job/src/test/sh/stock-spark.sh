#!/usr/bin/env bash
# Checks that the job jar gives a local run's bits under a stock spark-submit, in both deploy modes,
# with a user's own method. Usage: stock-spark.sh SPARK_HOME, such as the folder of PyPI's pyspark.
set -euo pipefail

SPARK_HOME=$(cd "${1:?give the folder of a Spark installation}" && pwd)
export SPARK_HOME SPARK_LOCAL_IP=127.0.0.1
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=submit/runtime.sh
source "$here/../../../../submit/runtime.sh"
bin=${JAVA_HOME:+$JAVA_HOME/bin/}
work=$(mktemp -d)
export METASIM_STANDALONE_DIR=$work/cluster

finish() {
  local status=$?
  "$METASIM_HOME/submit/standalone" stop
  if ((status == 0)); then rm -r "$work"; else echo "FAILED; the logs are in $work" >&2; fi
}
trap finish EXIT
cd "$work"

cat >Own.java <<'END'
public class Own implements org.metasim.method.Tau2Estimator {
  public String name() { return "OWN"; }
  public double estimate(org.metasim.method.Analysis analysis) { return analysis.q(0) / 10; }
}
END
"${bin}javac" --release 17 -proc:none -cp "$RUNTIME/metasim-job.jar" Own.java
"${bin}jar" cf own.jar Own.class
cat >study.yaml <<'END'
name: stock
seed: 3
replicates: 600
keep_replicates: 10
design: {k: [5, 30], sizes: [[12, 16, 18, 20, 84]], tau2: [0, 0.5], delta: 1}
methods: all
END
run=(run "$work/study.yaml" --jars "$work/own.jar" --quiet)
"$METASIM_HOME/submit/metasim" "${run[@]}" --out local

master=$("$METASIM_HOME/submit/standalone" start --port 0 --cores 1)
submit() {
  "$SPARK_HOME/bin/spark-submit" --master "$master" --deploy-mode "$1" --conf spark.master.rest.enabled=false \
    --conf spark.standalone.submit.waitAppCompletion=true --conf spark.ui.enabled=false \
    --driver-java-options -XX:TieredStopAtLevel=1 --conf spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 \
    "$RUNTIME/metasim-job.jar" "${run[@]}" --out "$work/submitted" "${@:2}" >"$1.log" 2>&1
}
# The second run extends the first, and so it reads what that saved.
submit client --replicates 300
submit cluster
grep -q '"generation" : 2' submitted/manifest.json

for table in summary scenarios replicates; do
  for folder in local submitted; do
    "$METASIM_HOME/submit/metasim" query "$folder" "FROM $table ORDER BY ALL" --format csv >"$folder-$table.csv"
  done
  cmp "local-$table.csv" "submitted-$table.csv"
done
grep -q ,OWN, submitted-summary.csv
echo "The same bits under Spark $(sed -n 's/.*"spark" : "\(.*\)".*/\1/p' submitted/manifest.json), in client and cluster modes."
