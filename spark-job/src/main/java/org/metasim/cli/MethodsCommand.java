package org.metasim.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.WordUtils;
import org.metasim.catalogue.Catalogue;
import org.metasim.effect.Effect;
import org.metasim.internal.method.AnswerPart;
import org.metasim.internal.method.MethodTemplate;
import org.metasim.internal.method.Target;
import org.metasim.method.MethodFamily;
import org.metasim.method.Procedure;
import org.metasim.study.MethodNames;
import org.metasim.text.TextTable;
import org.metasim.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "methods",
    description = "List the methods: what each is, what it estimates, and its source.")
final class MethodsCommand implements Runnable {
  private static final int WIDTH = 100;
  private static final int NAME_WIDTH = 12;

  @Spec CommandSpec spec;
  @Mixin JarsOption jars;
  @Mixin FormatOption format;

  @Override
  public void run() {
    Catalogue catalogue = jars.load().catalogue();
    PrintWriter out = spec.commandLine().getOut();
    if (format.value != TextTable.Format.TABLE) {
      table(catalogue).print(format.value, out);
      return;
    }
    for (Target estimand :
        catalogue.allTargets().stream().map(method -> method.id().target()).distinct().toList()) {
      out.println(heading(estimand) + "\n");
      Map<MethodFamily, List<Procedure>> families = new LinkedHashMap<>();
      if (estimand.equals(Target.I2)) {
        print("i2:X", out, "any estimator or interval X of tau2, mapped to I²");
      }
      for (Procedure method : catalogue.allTargets()) {
        if (method.id().target().equals(estimand) && !Catalogue.isMappedToISquared(method)) {
          method
              .method()
              .familyMember()
              .ifPresentOrElse(
                  member ->
                      families.computeIfAbsent(member.family(), f -> new ArrayList<>()).add(method),
                  () -> printMethod(method, catalogue, out));
        }
      }
      families.forEach((family, members) -> printFamily(family, members, catalogue, out));
      out.println();
    }
    if (!catalogue.templates().isEmpty()) {
      out.println("Names that take arguments\n");
      for (MethodTemplate template : catalogue.templates()) {
        print(
            template.name() + "(...)",
            out,
            template.description(),
            "For example: " + template.example() + "." + source(template.reference()));
      }
      out.println();
    }
    out.println("X is any estimator of tau2; --format csv lists every name.");
    out.println("A star marks what 'methods: paper' runs for g and d.");
    out.println("The formulas are in docs/reference/methods.md.");
  }

  private static String heading(Target target) {
    return switch (target.kind()) {
      case OWN -> "Your estimand " + target;
      case HYPOTHESIS -> "Tests of " + target.words() + " (" + target + ")";
      default -> StringUtils.capitalize(target.words()) + " (" + target + ")";
    };
  }

  private static void printMethod(Procedure method, Catalogue catalogue, PrintWriter out) {
    String description = method.method().description();
    String reference = method.method().reference();
    // A user's method without a description may say what it is in its reference.
    boolean isDescribed = !description.isBlank();
    String slow = method.isCostly() ? " Slow, so not in 'all'." : "";
    print(
        starred(method, catalogue),
        out,
        isDescribed ? description : reference,
        "Gives "
            + withArticle(gives(method))
            + scope(method)
            + "."
            + slow
            + source(isDescribed ? reference : ""));
  }

  /** Names the effect measures that a method is limited to, if it is. */
  private static String scope(Procedure method) {
    List<Effect> excluded =
        Stream.of(Effect.values()).filter(effect -> !method.appliesTo(effect)).toList();
    return switch (excluded.size()) {
      case 0 -> "";
      case 1 -> ", but not for " + excluded.get(0).key();
      default -> ", only for " + MethodNames.measuresOf(method);
    };
  }

  private static String source(String reference) {
    return reference.isBlank() ? "" : " Source: " + reference + ".";
  }

  /** Prints a family with a few of its members: REML's, the paper's and the user's own. */
  private static void printFamily(
      MethodFamily family, List<Procedure> members, Catalogue catalogue, PrintWriter out) {
    String withReml = family.prefix() + "REML";
    String examples =
        members.stream()
            .filter(
                m ->
                    m.id().name().equals(withReml)
                        || catalogue.paper().contains(m)
                        || !isBuiltIn(m))
            .map(m -> starred(m, catalogue))
            .collect(Collectors.joining(", "));
    print(
        family.prefix() + "X",
        out,
        family.description(),
        "Gives "
            + withArticle(gives(members.get(0)))
            + scope(members.get(0))
            + "."
            + source(family.reference()),
        "For example: " + examples);
  }

  private static boolean isBuiltIn(Procedure method) {
    return Catalogue.builtIn().find(method.id()).isPresent();
  }

  private static String starred(Procedure method, Catalogue catalogue) {
    return method.id().name() + (catalogue.paper().contains(method) ? "*" : "");
  }

  private static void print(String name, PrintWriter out, String... paragraphs) {
    String margin = name;
    for (String paragraph : paragraphs) {
      for (String line :
          WordUtils.wrap(Words.printable(paragraph), WIDTH - NAME_WIDTH - 3).lines().toList()) {
        out.printf("  %-" + NAME_WIDTH + "s %s%n", margin, line);
        margin = "";
      }
    }
  }

  private static String gives(Procedure method) {
    return Stream.of(
            method.hasEstimate() ? "estimate" : "",
            method.hasInterval() ? "interval" : "",
            method.parts().contains(AnswerPart.P) ? "test" : "")
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(" and "));
  }

  private static String withArticle(String noun) {
    return (noun.startsWith("test") ? "a " : "an ") + noun;
  }

  private static TextTable table(Catalogue catalogue) {
    List<Procedure> paper = catalogue.paper();
    TextTable table =
        new TextTable(
            "estimand",
            "method",
            "gives",
            "paper",
            "reference",
            "description",
            "family",
            "effects");
    for (Procedure method : catalogue.allTargets()) {
      table.add(
          method.id().target().key(),
          method.id().name(),
          gives(method),
          paper.contains(method) ? "yes" : "no",
          method.method().reference(),
          method.method().description(),
          method.method().familyMember().map(member -> member.family().prefix() + "X").orElse(null),
          MethodNames.measuresOf(method));
    }
    return table;
  }
}
