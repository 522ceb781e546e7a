package org.metasim.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.metasim.numerics.Vectors;
import org.metasim.plugin.OwnMethods;
import org.metasim.storage.FolderLock;
import org.metasim.storage.Store;
import org.metasim.text.BadInput;
import org.metasim.text.CommandFailure;
import org.metasim.text.Words;

/**
 * Spark's settings. {@code --master} outranks {@code --conf}, then spark-submit's, then our
 * defaults.
 */
public record SparkSettings(Map<String, String> values) {
  private static final String MASTER = "spark.master";
  private static final String TASK_SECONDS = "spark.metasim.task.seconds";
  private static final String CHECKPOINT_SECONDS = "spark.metasim.checkpoint.seconds";
  private static final String SUBMISSION = "spark.metasim.submission";
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";
  static final String WAIT_SECONDS = "spark.metasim.wait.seconds";
  private static final Pattern LOCAL = Pattern.compile("local(\\[(\\*|[1-9]\\d{0,4})(, *\\d+)?])?");
  private static final Pattern STANDALONE =
      Pattern.compile("spark://(\\[[^]]+]|[^:,/]+):(\\d{1,5})");

  /** Settings that only spark-submit acts on, before it starts the driver. */
  private static final Pattern TOO_LATE =
      Pattern.compile(
          "spark\\.(driver\\.(memory.*|cores|extra.*|defaultJavaOptions)|jars\\.(packages|repositories))");

  /** Executors may not have joined yet, so a cluster is taken to have at least this many cores. */
  private static final int LEAST_CLUSTER_CORES = 16;

  public static SparkSettings of(@Nullable String master, Map<String, String> conf) {
    Map<String, String> values = new HashMap<>(Map.of(MASTER, "local[*]"));
    System.getProperties().stringPropertyNames().stream()
        .filter(key -> key.startsWith("spark."))
        .forEach(key -> values.put(key, System.getProperty(key)));
    values.putAll(conf);
    if (master != null) {
      values.put(MASTER, master);
    }
    SparkSettings settings = new SparkSettings(values);
    settings.check();
    return settings;
  }

  /**
   * Returns a warning for each setting, given to metasim's own --conf, that has no effect there.
   */
  public static List<String> ignored(Map<String, String> conf) {
    List<String> warnings = new ArrayList<>();
    for (String key : conf.keySet()) {
      String ignored = "--conf " + Words.quoted(key) + " is ignored: ";
      if (!key.startsWith("spark.")) {
        warnings.add(
            ignored + "Spark's settings start with spark., and Hadoop's with spark.hadoop.");
      } else if (TOO_LATE.matcher(key).matches()) {
        warnings.add(
            ignored
                + "the driver is running already. Give it to spark-submit, or set METASIM_JAVA_OPTS");
      } else if (key.equals("spark.serializer")) {
        warnings.add(ignored + "metasim needs Java's serializer");
      }
    }
    return warnings;
  }

  private void check() {
    List<String> own =
        List.of(
            TASK_SECONDS, CHECKPOINT_SECONDS, WAIT_SECONDS, FolderLock.LEASE_SECONDS, SUBMISSION);
    for (String key : values.keySet()) {
      List<String> known = Stream.concat(own.stream(), OwnMethods.SETTINGS.stream()).toList();
      if (key.startsWith("spark.metasim.") && !known.contains(key)) {
        throw new BadInput(
            "--conf: " + Words.quoted(key) + " is none of " + String.join(", ", known));
      }
    }
    seconds(TASK_SECONDS);
    seconds(CHECKPOINT_SECONDS);
    seconds(WAIT_SECONDS);
    if (!isSubmitted()
        && !isLocal()
        && !master().matches("spark://\\S+:\\d{1,5}|local-cluster\\[.*]")) {
      throw new BadInput(
          "--master "
              + Words.quoted(master())
              + ": write local[N], local[*] or spark://HOST:PORT. YARN and Kubernetes go through spark-submit; see docs/how-to/clusters.md");
    }
  }

  private OptionalDouble seconds(String key) {
    String text = values.get(key);
    if (text != null && !(text.matches("\\d*\\.?\\d+") && Double.parseDouble(text) > 0)) {
      throw new BadInput(
          "--conf " + key + " must be a number of seconds above 0, but is " + Words.quoted(text));
    }
    return text == null ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(text));
  }

  OptionalDouble taskSeconds() {
    return seconds(TASK_SECONDS);
  }

  double checkpointSeconds() {
    return seconds(CHECKPOINT_SECONDS).orElse(20);
  }

  /** Returns how long a run waits while it has no executor. */
  double waitSeconds() {
    return seconds(WAIT_SECONDS).orElse(600);
  }

  /** Returns the name that all drivers of one job of a scheduler share. */
  Optional<String> submission() {
    return Optional.ofNullable(values.get(SUBMISSION));
  }

  String master() {
    return values.getOrDefault(MASTER, "");
  }

  boolean isLocal() {
    return LOCAL.matcher(master()).matches();
  }

  static boolean isSubmitted() {
    return System.getProperty("spark.submit.deployMode") != null;
  }

  /** Refuses a folder inside the working directory of a driver that the cluster starts. */
  void checkOutlastsDriver(Store store) {
    boolean driverInCluster =
        "cluster".equals(values.get("spark.submit.deployMode"))
            || "true".equals(values.get("spark.kubernetes.submitInDriver"));
    if (driverInCluster
        && store.localFolder().isPresent()
        && !Path.of(store.toString()).isAbsolute()) {
      throw new BadInput(
          "--out: in cluster deploy mode, "
              + store
              + " would lie in the driver's scratch folder, and go with it; give a URI, or an absolute path that all machines share");
    }
  }

  /** Returns the number of cores to plan for. */
  int cores(JavaSparkContext spark) {
    if (isLocal()) {
      return spark.defaultParallelism();
    }
    SparkConf conf = spark.getConf();
    int asked =
        conf.getInt(
            "spark.cores.max",
            conf.getInt("spark.executor.instances", 1) * conf.getInt("spark.executor.cores", 1));
    return Math.max(LEAST_CLUSTER_CORES, Math.max(asked, spark.defaultParallelism()));
  }

  /** Fails at once if no standalone master listens, where Spark would try for a minute. */
  void checkMasterListens() {
    Matcher address = STANDALONE.matcher(master());
    if (address.matches()) {
      try (Socket socket = new Socket()) {
        socket.connect(
            new InetSocketAddress(address.group(1), Integer.parseInt(address.group(2))), 10_000);
      } catch (IOException | IllegalArgumentException e) {
        throw new CommandFailure(
            "no Spark master answers at " + master() + ": " + CommandFailure.cause(e), e);
      }
    }
  }

  /** Returns the options that give a JVM the vectors, and those of conf/jit.options. */
  private static String launcherOptions() {
    try (InputStream in = Vectors.class.getResourceAsStream("/META-INF/metasim/jit.options")) {
      Stream<String> lines = new String(Objects.requireNonNull(in).readAllBytes(), UTF_8).lines();
      return Stream.concat(Stream.of(Vectors.OPTION), lines.filter(line -> line.startsWith("-")))
          .collect(Collectors.joining(" "));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  JavaSparkContext start(String studyName, List<Path> ownJars, Store store) {
    // A standalone worker of Spark 3.5 starts a driver without the options that Spark itself needs.
    if (!Object.class.getModule().isExported("sun.nio.ch", SparkConf.class.getModule())) {
      throw new BadInput(
          "this JVM lacks the options that Spark needs; give spark-submit --driver-java-options @/PATH/TO/conf/spark-jvm.options");
    }
    SparkConf conf = new SparkConf(false);
    values.forEach(conf::set);
    conf.setIfMissing("spark.app.name", "metasim " + studyName);
    // Tasks hold records, which Kryo cannot build. What is shuffled is bytes already.
    conf.set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
    if (!isLocal()) {
      // The user's options come last, so that they win.
      conf.set(EXECUTOR_OPTIONS, launcherOptions() + " " + conf.get(EXECUTOR_OPTIONS, ""));
    }
    if (!isSubmitted()) {
      conf.setIfMissing("spark.ui.enabled", "false");
    }
    if (isLocal()) {
      // Otherwise a task that runs out of memory ends the JVM, which is ours, without a word.
      conf.setIfMissing("spark.executor.killOnFatalError.depth", "0");
    }
    if (isLocal() && store.localFolder().isEmpty() && !master().contains(",")) {
      // A cluster tries a task four times. Local Spark does so only if asked, as in local[2,4].
      conf.setMaster(master().equals("local") ? "local[1,4]" : master().replace("]", ",4]"));
    }
    if (isLocal() || master().matches("spark://(127\\.0\\.0\\.1|localhost):\\d+")) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
      conf.setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    }
    JavaSparkContext spark;
    try {
      spark = new JavaSparkContext(conf);
    } catch (IllegalArgumentException e) {
      throw new BadInput(
          "Spark refused its settings: " + Objects.requireNonNullElse(e.getMessage(), e), e);
    }
    YarnDriver.noteSparkHasStarted();
    if (!isSubmitted() && !isLocal()) {
      // As a URI: what jarOfClass gives is escaped like one, but read as a path.
      spark.addJar(
          SparkSettings.class.getProtectionDomain().getCodeSource().getLocation().toString());
    }
    ownJars.forEach(jar -> spark.addJar(jar.toUri().toString()));
    return spark;
  }
}
