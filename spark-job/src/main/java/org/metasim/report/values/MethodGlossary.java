package org.metasim.report.values;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.metasim.catalogue.Catalogue;
import org.metasim.internal.method.Target;
import org.metasim.method.FamilyMember;
import org.metasim.method.Method;
import org.metasim.method.MethodFamily;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.results.Results;

/** What the methods of a finished study are. Of a user's own, the folder holds only the name. */
public final class MethodGlossary {
  /** Says that a method is what a family makes from the estimator of τ² with this name. */
  public record Membership(MethodFamily family, String estimator) {}

  private final Map<MethodId, Procedure> builtIn = new HashMap<>();
  private final Map<MethodId, Membership> memberships = new HashMap<>();

  public MethodGlossary(Results results) {
    List<MethodId> methods = results.study().methods();
    methods.stream()
        .filter(id -> !results.isOwn(id))
        .flatMap(id -> Catalogue.builtIn().find(id).stream())
        .forEach(this::learn);
    for (MethodId id : methods) {
      if (!builtIn.containsKey(id)) {
        familyOverOwnEstimator(id, methods).ifPresent(member -> memberships.put(id, member));
      }
    }
  }

  private void learn(Procedure procedure) {
    builtIn.put(procedure.id(), procedure);
    if (Catalogue.isMappedToISquared(procedure)) {
      Catalogue.builtIn()
          .find(new MethodId(Target.TAU2, procedure.id().name()))
          .ifPresent(this::learn);
    }
    procedure
        .method()
        .familyMember()
        .ifPresent(
            member -> {
              Procedure estimator = Procedure.of(member.tau2());
              builtIn.put(estimator.id(), estimator);
              memberships.put(
                  procedure.id(), new Membership(member.family(), estimator.id().name()));
            });
  }

  /** A member's name is its family's prefix and its estimator's name. One family has no prefix. */
  private Optional<Membership> familyOverOwnEstimator(MethodId id, List<MethodId> methods) {
    return Catalogue.builtIn().all().stream()
        .filter(procedure -> procedure.id().target().equals(id.target()))
        .flatMap(procedure -> procedure.method().familyMember().stream())
        .map(FamilyMember::family)
        .distinct()
        .filter(family -> id.name().startsWith(family.prefix()))
        .map(family -> new Membership(family, id.name().substring(family.prefix().length())))
        .filter(
            member ->
                (id.target().equals(Target.DELTA) && !member.family.prefix().isEmpty())
                    || (methods.contains(new MethodId(Target.TAU2, member.estimator))
                        && !builtIn.containsKey(new MethodId(Target.TAU2, member.estimator))))
        .max(Comparator.comparingInt(member -> member.family.prefix().length()));
  }

  /** Returns the method, unless it is a user's own or rests on one. */
  public Optional<Procedure> builtIn(MethodId id) {
    return Optional.ofNullable(builtIn.get(id));
  }

  public Optional<Membership> membership(MethodId id) {
    return Optional.ofNullable(memberships.get(id));
  }

  /** Returns the method for τ² that a family's member, or a method for I², is made from. */
  public Optional<MethodId> tau2Under(MethodId id) {
    return membership(id)
        .map(Membership::estimator)
        .or(() -> builtIn(id).filter(Catalogue::isMappedToISquared).map(method -> id.name()))
        .map(name -> new MethodId(Target.TAU2, name));
  }

  /** Returns a few words that spell out the method's name. */
  public String description(MethodId id) {
    return membership(id)
        .map(member -> member.family.description() + ", with τ² by " + member.estimator)
        .or(() -> builtIn(id).map(Procedure::method).map(Method::description))
        .map(MethodGlossary::typeset)
        .orElse("the study's own method");
  }

  /** The catalogue's words are in ASCII, for terminals. */
  public static String typeset(String words) {
    return words
        .replace("tau2", "τ²")
        .replaceAll("\\btau\\b", "τ")
        .replace("delta", "δ")
        .replace(" - ", " − ");
  }
}
