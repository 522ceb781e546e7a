package org.metasim.report.describe;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.metasim.catalogue.Catalogue;
import org.metasim.effect.Effect;
import org.metasim.internal.method.Target;
import org.metasim.method.MethodFamily;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.report.values.DesignPoint;
import org.metasim.report.values.MethodGlossary;
import org.metasim.report.values.MethodGlossary.Membership;
import org.metasim.study.SimulationStudy;
import org.metasim.text.Numbers;
import org.metasim.text.Words;

/**
 * The description's list of methods, each in the catalogue's words and with its source.
 *
 * @param withOwn the built-in methods and those of any jars that the user gave
 */
record MethodText(
    Prose prose, MethodGlossary glossary, Catalogue withOwn, List<DesignPoint> design) {
  /** Authors and a year, as in "Malzahn, Böhning and Holling 2000". */
  private static final Pattern SOURCE =
      Pattern.compile("(?:van )?\\p{Lu}[^;\\d]* (?:19|20)\\d\\d[a-z]?");

  /** What a reader must know of a built-in method besides its description, by its id. */
  private static final Map<String, String> CAVEATS =
      Bibliography.rowsOf("caveats.txt").stream()
          .collect(Collectors.toMap(row -> row[0], row -> row[1]));

  /** A larger family is named by its pattern, as in HKSJ_X. */
  private static final int MAX_NAMED = 4;

  void write(SimulationStudy study, List<Target> estimands) {
    for (Target estimand : estimands) {
      prose.paragraph("The methods for %s were:".formatted(estimand.symbol()));
      Map<MethodFamily, List<MethodId>> families = new LinkedHashMap<>();
      for (MethodId id :
          study.methods().stream().filter(m -> m.target().equals(estimand)).toList()) {
        glossary
            .membership(id)
            .ifPresentOrElse(
                member -> families.computeIfAbsent(member.family(), f -> new ArrayList<>()).add(id),
                () -> method(id));
      }
      families.forEach(this::family);
    }
    List<MethodId> unreported =
        study.methods().stream()
            .flatMap(id -> glossary.tau2Under(id).stream())
            .distinct()
            .filter(id -> !study.methods().contains(id))
            .toList();
    if (!unreported.isEmpty()) {
      prose.paragraph("They use these methods for τ², whose own performance was not recorded:");
      unreported.forEach(this::method);
    }
    prose.paragraph(
        "Any interval had the nominal level %s.".formatted(Numbers.level(study.level())));
    truncation(
        Stream.concat(study.methods().stream(), unreported.stream())
            .filter(id -> id.target().equals(Target.TAU2))
            .toList());
  }

  /** The built-in methods never give a negative τ², but a user's own may. */
  private void truncation(List<MethodId> forTau2) {
    List<String> own =
        forTau2.stream().filter(id -> glossary.builtIn(id).isEmpty()).map(MethodId::name).toList();
    if (own.size() < forTau2.size()) {
      prose.add(" A negative estimate of τ² was set to 0.");
    }
    if (!own.isEmpty()) {
      prose.add(" The answers of %s were used as they came.".formatted(Words.series(own)));
    }
  }

  private void method(MethodId id) {
    Optional<Procedure> builtIn = glossary.builtIn(id);
    if (builtIn.isEmpty()) {
      prose.item(id.name() + ": " + ownWords(id) + ".");
      return;
    }
    // Many descriptions spell the name out and then, after a colon, explain it.
    String[] parts = glossary.description(id).split(": ", 2);
    prose.item(
        id.name() + (parts.length == 2 ? " (" + parts[0] + "): " + parts[1] : ": " + parts[0]));
    source(builtIn.get().method().reference());
    prose.add(limits(List.of(id)) + ".");
    if (CAVEATS.containsKey(id.toString())) {
      prose.add(" " + CAVEATS.get(id.toString()));
    }
  }

  /** Returns what a user's method says of itself, which no one has checked, or asks for that. */
  private String ownWords(MethodId id) {
    Optional<Class<?>> namesake = Catalogue.builtIn().find(id).map(p -> p.method().getClass());
    String words =
        withOwn.find(id).map(Procedure::method).stream()
            .filter(method -> !namesake.equals(Optional.of(method.getClass())))
            .flatMap(method -> Stream.of(method.description(), method.reference()))
            .filter(part -> !part.isBlank())
            .distinct()
            .collect(Collectors.joining("; "));
    return words.isEmpty()
        ? "[describe your own method here]"
        : words + " [check these words, and cite any source]";
  }

  private void family(MethodFamily family, List<MethodId> members) {
    List<String> estimators =
        members.stream()
            .flatMap(id -> glossary.membership(id).stream())
            .map(Membership::estimator)
            .distinct()
            .toList();
    boolean many = members.size() > MAX_NAMED;
    prose.item(
        (many ? family.prefix() + "X" : Words.series(members.stream().map(MethodId::name).toList()))
            + ": "
            + MethodGlossary.typeset(family.description()));
    source(family.reference());
    prose.add(", with τ² by " + (many ? "X, which is each of " : "") + Words.series(estimators));
    prose.add(limits(members) + ".");
  }

  /** Cites the checked works that the catalogue names, and leaves any others to the author. */
  private void source(String reference) {
    List<Reference> works = Bibliography.namedIn(reference);
    prose.cite(works);
    SOURCE
        .matcher(reference)
        .results()
        .map(MatchResult::group)
        .filter(source -> works.stream().noneMatch(work -> work.mention().matcher(source).find()))
        .forEach(source -> prose.add(" [check and cite " + source + "]"));
  }

  /**
   * Says so if these methods, between them, ran under only some of the study's effect measures. Any
   * further limit of a family's member is that of its estimator, and is stated there.
   */
  private String limits(List<MethodId> methods) {
    List<Effect> effects =
        design.stream().map(point -> point.scenario().effect()).distinct().toList();
    List<Procedure> known = methods.stream().flatMap(id -> glossary.builtIn(id).stream()).toList();
    List<Effect> own =
        effects.stream().filter(e -> known.stream().anyMatch(p -> p.appliesTo(e))).toList();
    return known.size() < methods.size() || own.isEmpty() || own.equals(effects)
        ? ""
        : "; " + scope(own, effects);
  }

  /** Names the measures that a method ran under, or those that it did not, whichever are fewer. */
  private static String scope(List<Effect> own, List<Effect> all) {
    boolean few = 2 * own.size() <= all.size();
    return (few ? "only for " : "not for ")
        + Words.series(
            all.stream().filter(e -> own.contains(e) == few).map(Effect::words).toList());
  }
}
