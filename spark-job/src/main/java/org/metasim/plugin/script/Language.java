package org.metasim.plugin.script;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A language that scripts are written in, and the ways to choose its interpreter. */
enum Language {
  R(
      "R",
      ".R",
      "Rscript",
      "METASIM_RSCRIPT",
      "spark.metasim.rscript",
      "r/",
      "worker exchange loading methods generators"),
  PYTHON(
      "Python",
      ".py",
      "python3",
      "METASIM_PYTHON",
      "spark.metasim.python",
      "python/",
      "worker metasim_worker/__init__ metasim_worker/exchange metasim_worker/vectors metasim_worker/loading metasim_worker/methods metasim_worker/generators metasim_worker/serving");

  final String title;
  final String extension;
  final String defaultInterpreter;
  final String variable;
  final String setting;
  private final String folder;
  private final String files;

  Language(
      String title,
      String extension,
      String defaultInterpreter,
      String variable,
      String setting,
      String folder,
      String files) {
    this.title = title;
    this.extension = extension;
    this.defaultInterpreter = defaultInterpreter;
    this.variable = variable;
    this.setting = setting;
    this.folder = folder;
    this.files = files;
  }

  /** Tells the language by the file's extension, in any letter case. */
  static Optional<Language> of(String fileName) {
    String lower = fileName.toLowerCase(Locale.ROOT);
    return Stream.of(values())
        .filter(language -> lower.endsWith(language.extension.toLowerCase(Locale.ROOT)))
        .findFirst();
  }

  /**
   * Returns the resources that run scripts in this language. The interpreter starts with the first.
   */
  List<String> workerFiles() {
    return Stream.of(files.split(" ")).map(name -> folder + name + extension).toList();
  }
}
