package org.metasim.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.metasim.effect.Arms;
import org.metasim.effect.Effect;
import org.metasim.effect.Smd;
import org.metasim.effect.Studies;
import org.metasim.heterogeneity.MandelPaule;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Estimand;
import org.metasim.method.Procedure;
import org.metasim.method.Tau2Estimator;
import org.metasim.pooling.Family;
import org.metasim.testing.BiasCatalogue;
import org.metasim.testing.RandomStudies;

class CatalogueTest {
  private static final Analysis ANALYSIS = Analysis.of(RandomStudies.withSizes(7), 0.95);

  private record Own(String name, DoubleSupplier value) implements Tau2Estimator {
    @Override
    public double estimate(Analysis analysis) {
      return value.getAsDouble();
    }
  }

  @Test
  void thePaperHas24EstimatorsAndIntervals() {
    List<Procedure> paper = Catalogue.builtIn().paper();
    assertThat(paper.stream().filter(Procedure::hasEstimate)).hasSize(11);
    assertThat(paper.stream().filter(Procedure::hasInterval)).hasSize(13);
  }

  @ParameterizedTest
  @CsvSource({"G,KDB", "D,KDB", "MD,WT", "LOG_OR,KD", "LOG_RR,MP", "LOG_ROM,MP", "FISHER_Z,MP"})
  void thePaperHasEachMeasuresOwnCorrection(Effect measure, String correction) {
    assertThat(Catalogue.builtIn().paper(measure).stream().map(method -> method.id().name()))
        .contains(correction, "HKSJ_" + correction, "SSW_" + correction)
        .filteredOn(List.of("KDB", "WT", "KD")::contains)
        .isSubsetOf(correction);
  }

  @ParameterizedTest
  @CsvSource({
    "WT,md",
    "HKSJ_CDL,md",
    "PI_KD,log-or",
    "PETO,log-or",
    "MH,log-or log-rr rd log-irr",
    "MBH,g",
    "RB0,g d md log-or log-rr log-rom fisher-z rd logit log-p arcsine freeman-tukey",
    "NNF,g d md log-or log-rr log-rom fisher-z generic rd log-irr logit log-p arcsine freeman-tukey"
  })
  void aMethodAppliesToItsMeasures(String name, String measures) {
    Procedure method = Catalogue.builtIn().named(name).get(0);
    assertThat(Stream.of(Effect.values()).filter(method::appliesTo).map(Effect::key))
        .containsExactly(measures.split(" "));
  }

  @Test
  void onlyNnfDlbFbAndWhatRestsOnThemAreCostly() {
    for (Procedure method : BiasCatalogue.others()) {
      assertThat(method.isCostly())
          .as("%s", method.id())
          .isEqualTo(method.id().name().matches("NNF|(.*_)?(DLB|FB)"));
    }
  }

  @Test
  void everyMethodHasADescriptionASourceAndACost() {
    for (Procedure procedure : Catalogue.builtIn().allTargets()) {
      assertThat(procedure.method().description()).as("%s", procedure.id()).isNotBlank();
      assertThat(procedure.method().reference()).as("%s", procedure.id()).isNotBlank();
      assertThat(procedure.method().cost(true)).as("%s", procedure.id()).isPresent();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "WT", "CDL", "KD", "MH", "PETO", "NNF", "RBP", "RB0", "AREML", "DLP", "DLB", "FB", "MBH"
      })
  void anOwnMethodKeepsANameThatWasFreeInTheFirstRelease(String name) {
    Catalogue catalogue = Catalogue.with(List.of(new Own(name, () -> 0.25)));
    assertThat(catalogue.named(name).get(0).answer(ANALYSIS).estimate()).isEqualTo(0.25);
    assertThat(catalogue.notes()).singleElement().asString().startsWith(name + " is your own");
  }

  @ParameterizedTest
  @CsvSource({
    "TAU2,pm,MP",
    "TAU2,Eb,MP",
    "TAU2,CA,HE",
    "TAU2,pm_ca,PM_CA",
    "DELTA,hksj,HKSJ_DL",
    "DELTA,mkh_pm,MKH_MP"
  })
  void findsAliasesInAnyCase(Estimand estimand, String typed, String stored) {
    assertThat(Catalogue.builtIn().get(estimand, typed).id().name()).isEqualTo(stored);
  }

  @Test
  void anOwnEstimatorOfTau2GetsEveryFamily() {
    double mp = ANALYSIS.tau2(MandelPaule.MP);
    Catalogue catalogue = Catalogue.with(List.of(new Own("Mine", () -> mp)));
    for (Family family : Family.values()) {
      assertThat(
              catalogue
                  .get(Estimand.DELTA, family.prefix() + "mine")
                  .answer(ANALYSIS)
                  .interval()
                  .upper())
          .isEqualTo(
              catalogue
                  .get(Estimand.DELTA, family.prefix() + "MP")
                  .answer(ANALYSIS)
                  .interval()
                  .upper());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"DL", "reml", "PM", "HKSJ", "FE", "T_NEW", "ssw_x", "N", "all", "a b", ""})
  void refusesANameThatClashes(String name) {
    assertThatThrownBy(() -> Catalogue.with(List.of(new Own(name, () -> 0))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(name);
  }

  @Test
  void aMethodThatThrowsOrGivesNoNumberFailsWithItsFamilies() {
    Catalogue catalogue =
        Catalogue.with(
            List.of(
                new Own("THROWS", () -> Double.parseDouble("x")),
                new Own("NAN", () -> Double.NaN),
                new Own("NEGATIVE", () -> -0.01)));
    Function<String, Answer> delta = name -> catalogue.get(Estimand.DELTA, name).answer(ANALYSIS);
    assertThat(delta.apply("HKSJ_THROWS").failure())
        .isEqualTo("threw java.lang.NumberFormatException");
    assertThat(delta.apply("NAN").failure()).isEqualTo("the answer is not a finite number");
    assertThat(delta.apply("SSW_NEGATIVE").failure()).isEqualTo("the estimate of tau2 is negative");
    assertThat(catalogue.get(Estimand.TAU2, "NEGATIVE").answer(ANALYSIS).estimate())
        .isEqualTo(-0.01);
  }

  @Test
  void fixedWeightMeansFollowTheirDefinitions() {
    Studies studies =
        Studies.of(new double[] {1, 0}, List.of(new Arms(2, 4), new Arms(5, 5)), Smd.HEDGES_G);
    Function<String, Double> mean =
        name ->
            Catalogue.builtIn()
                .get(Estimand.DELTA, name)
                .answer(Analysis.of(studies, 0.95))
                .estimate();
    // J(4)² = 2/π and J(8)² = 64/(25π), from the half-integer values of Γ.
    double small = 4.0 / 3 * 2 / (4 * 2 / Math.PI);
    double large = 2.5 * 6 / (8 * 64 / (25 * Math.PI));
    assertThat(mean.apply("EW")).isEqualTo(0.5);
    assertThat(mean.apply("SSW_N")).isEqualTo(6.0 / 16);
    assertThat(mean.apply("SSW_H")).isCloseTo(small / (small + large), within(1e-14));
  }
}
