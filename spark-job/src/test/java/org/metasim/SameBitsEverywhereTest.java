package org.metasim;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Java lets these functions differ in their last bits between processors. StrictMath's do not. */
class SameBitsEverywhereTest {
  private static final Set<String> INEXACT =
      Set.of(
          "exp expm1 log log1p log10 pow cbrt hypot sin cos tan asin acos atan atan2 sinh cosh tanh"
              .split(" "));

  /** Words only rounds a size for a message. */
  private static final String EXEMPT =
      "org\\.metasim\\.(text\\.Words|review\\.advice\\.(SimulationCost|PlausibleValues))";

  private static final ArchRule RULE =
      noClasses()
          .that()
          .haveNameNotMatching(EXEMPT)
          .should()
          .accessTargetWhere(
              DescribedPredicate.describe(
                  "it may give other bits", SameBitsEverywhereTest::isInexact))
          .because(
              "results must have the same bits everywhere; use StrictMath, FastMath or Elementary");

  private static boolean isInexact(JavaAccess<?> access) {
    String owner = access.getTargetOwner().getName();
    return (owner.equals("java.lang.Math") || owner.startsWith("jdk.incubator.vector"))
        && INEXACT.contains(access.getName().toLowerCase(Locale.ROOT));
  }

  @Test
  void noResultRestsOnAnInexactFunction() {
    String tests = getClass().getProtectionDomain().getCodeSource().getLocation().getPath();
    RULE.check(
        new ClassFileImporter()
            .withImportOption(place -> !place.contains(tests))
            .importPackages("org.metasim"));
  }

  interface Calls {
    static double of(double x) {
      return Math.log(x);
    }
  }

  interface Refers {
    DoubleUnaryOperator EXP = Math::exp;
  }

  @Test
  void theRuleSeesACallAndAReference() {
    for (Class<?> offender : List.of(Calls.class, Refers.class)) {
      assertThat(RULE.evaluate(new ClassFileImporter().importClasses(offender)).hasViolation())
          .isTrue();
    }
  }
}
