package org.metasim.catalogue;

import static org.metasim.catalogue.Names.upper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.metasim.effect.Effect;
import org.metasim.internal.Internal;
import org.metasim.internal.bias.BiasFamily;
import org.metasim.internal.method.Call;
import org.metasim.internal.method.MethodTemplate;
import org.metasim.internal.method.Target;
import org.metasim.method.Estimand;
import org.metasim.method.Method;
import org.metasim.method.MethodFamily;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.method.Tau2Estimator;
import org.metasim.pooling.Family;
import org.metasim.prediction.PredictionFamily;

/** The methods on offer: those built in, a user's own, and the families over all of them. */
public final class Catalogue {

  /** Built-in methods with arguments are made once, as each holds keys to shared work. */
  private static final Map<Call, Method> BUILT_IN_CALLS = new ConcurrentHashMap<>();

  private static final Catalogue STANDARD = new Catalogue(List.of());

  private final Set<Method> own = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<String> ownNames = new HashSet<>();
  private final List<String> notes = new ArrayList<>();
  private final Shelf listed = new Shelf();
  private final Map<String, MethodTemplate> templates = new LinkedHashMap<>();
  private final Map<Call, Shelf> called = new ConcurrentHashMap<>();

  private Catalogue(List<? extends Method> own) {
    BuiltIn.FIRST.forEach(listed::add);
    Set<String> taken = new HashSet<>();
    for (Method method : own) {
      Names.check(method, name -> listed.has(name) || ownNames.contains(name));
      this.own.add(method);
      ownNames.add(upper(method.name()));
      for (Method member : Shelf.members(method)) {
        this.own.add(member);
        add(member);
        if (member instanceof Tau2Estimator) {
          BuiltIn.FAMILIES.forEach(family -> taken.add(family.prefix() + upper(member.name())));
        }
      }
    }
    for (Method method : BuiltIn.LATER) {
      if (!yieldsToOwn(method)) {
        Shelf.members(method).stream()
            .filter(member -> !yieldsToOwn(member) && !taken.contains(upper(member.name())))
            .forEach(this::add);
      }
    }
    addDerived(listed);
  }

  public static Catalogue builtIn() {
    return STANDARD;
  }

  /**
   * Returns the built-in methods together with others.
   *
   * @throws IllegalArgumentException if a name is malformed, reserved or taken
   */
  public static Catalogue with(List<? extends Method> own) {
    return own.isEmpty() ? STANDARD : new Catalogue(own);
  }

  private void add(Method method) {
    if (method instanceof MethodTemplate template) {
      templates.put(upper(method.name()), template);
    } else {
      listed.add(method);
    }
  }

  /** Adds the families over every estimator of τ², and I² by every method for τ². */
  private void addDerived(Shelf shelf) {
    List<Procedure> forTau2 =
        shelf.all().stream().filter(method -> method.id().target().equals(Target.TAU2)).toList();
    for (MethodFamily family : BuiltIn.FAMILIES) {
      for (Procedure procedure : forTau2) {
        if (procedure.method() instanceof Tau2Estimator tau2) {
          Method member = family.over(tau2);
          boolean isFirst = BuiltIn.FIRST_FAMILIES.contains(family);
          if (family instanceof BiasFamily bias && !bias.takes(tau2)) {
            continue;
          }
          // A built-in estimator may bring a member of its own, which then stays.
          if ((isFirst || !yieldsToOwn(member))
              && !shelf.add(member)
              && isFirst
              && own.contains(tau2)) {
            throw Names.refusal(
                tau2, "its interval for delta would be " + member.name() + ", which is taken");
          }
        }
      }
    }
    forTau2.stream()
        .filter(tau2 -> tau2.hasEstimate() || tau2.hasInterval())
        .map(ISquared::new)
        .forEach(shelf::add);
  }

  private boolean yieldsToOwn(Method builtIn) {
    boolean yields = ownNames.contains(upper(builtIn.name()));
    if (yields) {
      notes.add(
          "%s is your own method here. Rename it to use the built-in %s too: %s."
              .formatted(builtIn.name(), builtIn.name(), builtIn.description()));
    }
    return yields;
  }

  /** Returns whether a user's method could have the name of this built-in one, or of its basis. */
  public static boolean mayBeReplaced(Procedure builtIn) {
    return builtIn.lineage().stream().anyMatch(BuiltIn.LATER::contains)
        || builtIn.method().familyMember().stream()
            .anyMatch(member -> !BuiltIn.FIRST_FAMILIES.contains(member.family()));
  }

  /** Returns whether a method is one for τ², mapped to I². A name selects it only with "i2:". */
  @Internal
  public static boolean isMappedToISquared(Procedure method) {
    return method.method() instanceof ISquared;
  }

  /** Returns whether version 0.1 had this built-in method, or else could only have had a user's. */
  @Internal
  public static boolean isOfFirstReleases(Procedure builtIn) {
    return builtIn.lineage().stream()
            .noneMatch(part -> BuiltIn.LATER.contains(part) && !BuiltIn.SECOND.contains(part))
        && builtIn.method().familyMember().stream()
            .allMatch(
                member ->
                    member.family() instanceof Family
                        || member.family() instanceof PredictionFamily);
  }

  /** Returns the user's own method that this one is or rests on, if there is one. */
  @Internal
  public Optional<Method> ownBasis(Procedure method) {
    return method.lineage().stream().filter(own::contains).findFirst();
  }

  @Internal
  public boolean isOwn(Method method) {
    return own.contains(method);
  }

  /** Returns a sentence for each built-in method whose name a user's method has taken. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns every method for an {@link Estimand}, for any measure, in the order of those. */
  public List<Procedure> all() {
    return ofEstimands(allTargets());
  }

  /** As {@link #all}, with the tests and the methods for every other estimand. */
  @Internal
  public List<Procedure> allTargets() {
    return listed.all();
  }

  private static List<Procedure> ofEstimands(List<Procedure> methods) {
    return methods.stream()
        .filter(method -> method.id().target().asEstimand().isPresent())
        .toList();
  }

  /** Returns the names that take arguments. */
  @Internal
  public List<MethodTemplate> templates() {
    return List.copyOf(templates.values());
  }

  /** Returns the 24 estimators and intervals of Bakbergenuly, Hoaglin and Kulinskaya's study. */
  public List<Procedure> paper() {
    return paper(Effect.G);
  }

  /** Returns those of them that apply to a measure, with its own correction in KDB's place. */
  public List<Procedure> paper(Effect measure) {
    String correction = correctedEstimator(measure);
    return Stream.concat(
            Stream.of("DL", "REML", "MP", "J", correction, "QP", "BJ", "PL")
                .map(name -> get(Estimand.TAU2, name)),
            Stream.of("DL", "REML", "MP", "J", "X", "HKSJ_DL", "HKSJ_X", "SSW", "SSW_X")
                .map(name -> get(Estimand.DELTA, name.replace("X", correction))))
        .filter(procedure -> procedure.appliesTo(measure))
        .distinct()
        .toList();
  }

  /** Returns the name of the estimator of τ² that corrects Q for a measure; without one, MP. */
  public String correctedEstimator(Effect measure) {
    return BuiltIn.CORRECTIONS.stream()
        .filter(method -> method.appliesTo(measure) && !ownNames.contains(method.name()))
        .findFirst()
        .orElseThrow()
        .name();
  }

  /** Finds a method by its name or an alias, in any letter case. */
  public Optional<Procedure> find(Estimand estimand, String name) {
    return find(new MethodId(estimand, name));
  }

  /** As {@link #find(Estimand, String)}, for any estimand. */
  @Internal
  public Optional<Procedure> find(MethodId id) {
    try {
      return namedForAnyTarget(id.name()).stream()
          .filter(method -> method.id().target().equals(id.target()))
          .findFirst();
    } catch (IllegalArgumentException badArguments) {
      return Optional.empty();
    }
  }

  /** Returns the methods of that name, for any {@link Estimand}. */
  public List<Procedure> named(String name) {
    return Stream.of(Estimand.values()).flatMap(e -> find(e, name).stream()).toList();
  }

  /**
   * Returns the methods of that name, in the order of their estimands.
   *
   * @throws IllegalArgumentException with the cause, if the name's arguments are wrong or missing
   */
  @Internal
  public List<Procedure> namedForAnyTarget(String name) {
    String upper = upper(name);
    String meant = listed.has(upper) ? upper : Names.unaliased(upper);
    if (listed.has(meant)) {
      return listed.named(meant);
    }
    String head = upper.replaceFirst("(?s)\\s*\\(.*", "");
    // A prefix may stand before the template's name, as in HKSJ_BAYES(flat).
    MethodTemplate template =
        templates.values().stream()
            .filter(each -> ("_" + head).endsWith("_" + upper(each.name())))
            .max(Comparator.comparingInt(each -> each.name().length()))
            .orElse(null);
    if (template == null) {
      return List.of();
    }
    Call whole = Call.parse(name);
    if (whole.arguments().isEmpty()) {
      throw new IllegalArgumentException(
          template.name() + " needs arguments, as in " + template.example());
    }
    String canonical = upper(whole.toString());
    Call call = new Call(upper(template.name()), whole.arguments());
    return (listed.has(canonical) ? listed : called.computeIfAbsent(call, c -> shelve(template, c)))
        .named(canonical);
  }

  private Shelf shelve(MethodTemplate template, Call call) {
    Shelf shelf = new Shelf();
    Shelf.members(
            own.contains(template)
                ? template.with(call)
                : BUILT_IN_CALLS.computeIfAbsent(call, template::with))
        .forEach(shelf::add);
    addDerived(shelf);
    return shelf;
  }

  /** As {@link #find}, but throws {@link IllegalArgumentException} if there is none. */
  public Procedure get(Estimand estimand, String name) {
    return get(new MethodId(estimand, name));
  }

  public Procedure get(MethodId id) {
    return find(id)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "no method for " + id.target() + " is named " + id.name()));
  }
}
