package org.metasim.internal.bias;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.metasim.catalogue.Catalogue;
import org.metasim.design.Scenario;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.effect.StudyData;
import org.metasim.internal.method.Target;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.method.Remark;
import org.metasim.simulation.Generator;
import org.metasim.testing.RandomStudies;
import org.metasim.testing.Scenarios;

/** The quick forms of the corrections and tests, against their definitions. */
class BiasFormulasTest {
  private static Procedure method(String target, String name) {
    return Catalogue.builtIn().get(new MethodId(Target.named(target), name));
  }

  private static double integral(UnivariateFunction function, double from, double to) {
    return new IterativeLegendreGaussIntegrator(16, 1e-10, 1e-14)
        .integrate(1_000_000, function, from, to);
  }

  @Property(tries = 60, seed = "1")
  void beggsStatisticIsTheSumOverPairsWithTies(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int k = random.nextInt(12, 90);
    double[] y = random.ints(k, 0, 6).asDoubleStream().toArray();
    double[] v = random.ints(k, 1, 5).asDoubleStream().toArray();
    Analysis analysis = Analysis.of(Studies.of(y, v), 0.95);
    Sample studies = Sample.of(analysis);
    Sample.Pooled pooled = studies.pool(0);
    double[] e =
        studies.each(i -> (y[i] - pooled.mean()) / Math.sqrt(v[i] - 1 / pooled.totalWeight()));
    double s = 0;
    double[] pairs = {k * (k - 1.0), k * (k - 1.0)};
    double[] triples = {pairs[0] * (k - 2), pairs[0] * (k - 2)};
    for (int i = 0; i < k; i++) {
      int[] tied = new int[2];
      for (int j = 0; j < k; j++) {
        s += Math.signum(e[i] - e[j]) * Math.signum(v[i] - v[j]) / 2;
        tied[0] += e[i] == e[j] ? 1 : 0;
        tied[1] += v[i] == v[j] ? 1 : 0;
      }
      for (int x = 0; x < 2; x++) {
        pairs[x] -= tied[x] - 1;
        triples[x] -= (tied[x] - 1) * (tied[x] - 2);
      }
    }
    double variance =
        pairs[0] * pairs[1] / (2.0 * k * (k - 1))
            + triples[0] * triples[1] / (9.0 * k * (k - 1) * (k - 2));
    assertThat(method("small_study", "BEGG").answer(analysis).estimate())
        .isCloseTo(s / Math.sqrt(variance), within(1e-12));
  }

  /** Returns HC's p-value for a mean that is so far from 0, from the formulas as published. */
  static double plainHenmiCopas(Sample studies, double distance) {
    double total = studies.pool(0).totalWeight();
    IntToDoubleFunction moment =
        j -> DoubleStream.of(studies.w).map(w -> Math.pow(w, j)).sum() / total;
    double t = studies.derSimonianLaird();
    double d = studies.count - 1;
    double w2 = moment.applyAsDouble(2);
    double w3 = moment.applyAsDouble(3);
    double u = 1 + t * w2;
    double a = w3 - w2 * w2;
    double b = moment.applyAsDouble(4) - 2 * w2 * w3 + w2 * w2 * w2;
    double c = distance * Math.sqrt(total) / u;
    UnivariateFunction inLog =
        log -> {
          double r = Math.exp(log);
          double h = (r * r - 1) / u;
          double mean = d + t * (total - w2) + t * t * h * a;
          double variance =
              2 * d
                  + 4 * t * (total - w2)
                  + 2 * t * t * (total * w2 - 2 * w3 + w2 * w2)
                  + 4 * t * t * h * (a + t * b)
                  + 2 * Math.pow(t, 4) * a * a * (1 - 2 * r * r) / (u * u);
          double x = d + (total / w2 - 1) * (r * r / (c * c) - 1);
          return Gamma.regularizedGammaP(mean * mean / variance, x * mean / variance)
              * Math.exp(-r * r / 2)
              * r;
        };
    double width = (Math.log(c + 9) - Math.log(c)) / 20;
    return IntStream.range(0, 20)
            .mapToDouble(
                i -> integral(inLog, Math.log(c) + i * width, Math.log(c) + (i + 1) * width))
            .sum()
        * Math.sqrt(2 / Math.PI);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.95, 0.999})
  void henmiAndCopassLimitsHaveTheirLevel(double level) {
    for (int seed = 0; seed < 40; seed++) {
      Analysis analysis =
          Analysis.of(
              seed % 2 == 0 ? SelectedStudies.of(seed) : RandomStudies.wide(seed, 800), level);
      Answer answer = method("delta", "HC").answer(analysis);
      double reach = answer.interval().upper() - answer.estimate();
      assertThat(1 - level)
          .as("seed %d", seed)
          .isBetween(
              plainHenmiCopas(Sample.of(analysis), reach * (1 + 1e-6)),
              plainHenmiCopas(Sample.of(analysis), reach * (1 - 1e-6)));
    }
  }

  @ParameterizedTest
  @CsvSource({"2,4.4,0", "2,60,50", "6,2.5,1", "6,12,14", "38,2.1,0", "38,9,8", "998,30,31"})
  void theNoncentralTailIsItsIntegral(double df, double t, double noncentrality) {
    ChiSquaredDistribution law = new ChiSquaredDistribution(null, df);
    double expected =
        integral(
            s ->
                Erf.erfc((t * s - noncentrality) / Math.sqrt(2)) * law.density(df * s * s) * df * s,
            0,
            6);
    assertThat(new NoncentralT(df, t).tail(t, noncentrality).value())
        .isCloseTo(expected, within(1e-9));
  }

  @Property(tries = 200, seed = "2")
  void randomEffectsEggerTakesTheHighestPeak(@ForAll long seed) {
    RandomEffectsEgger profile =
        RandomEffectsEgger.scanned(Sample.of(Analysis.of(SelectedStudies.of(seed), 0.95)));
    profile.moveTo(profile.tau2, true);
    assertThat(SelectionModelTest.shortfall(profile, profile.height)).isLessThan(1e-8);
  }

  /** At the level 1 − 2p, the lower limit of τ² has just reached 0. */
  @ParameterizedTest
  @CsvSource({"G,KDB", "D,KDB_EXACT", "MD,WT", "LOG_OR,KD"})
  void aCorrectedTestOfQAgreesWithItsInterval(Effect measure, String name) {
    Generator generator = new Generator(Scenarios.of(measure, 5, 0.1, 0.4, 60, 100).build(), 1);
    int checked = 0;
    for (int replicate = 1; checked < 2; replicate++) {
      Studies studies = generator.draw(replicate);
      double p = method("homogeneity", "Q_" + name).answer(Analysis.of(studies, 0.95)).p();
      if (p > 0.001 && p < 0.4) {
        DoubleUnaryOperator lower =
            factor ->
                method("tau2", name)
                    .answer(Analysis.of(studies, 1 - 2 * p * factor))
                    .interval()
                    .lower();
        assertThat(lower.applyAsDouble(1 + 1e-5)).isPositive();
        assertThat(lower.applyAsDouble(1 - 1e-5)).isZero();
        checked++;
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"DL", "REML", "SSC", "KDB"})
  void trimAndFillPoolsTheStudiesThatItShows(String tau2) {
    Studies studies = BiasValuesTest.studies("d-k30-practices", Effect.D);
    Analysis analysis = Analysis.of(studies, 0.95);
    Procedure method = method("delta", "TF_" + tau2);
    List<StudyData> all = new ArrayList<>(TrimAndFill.filled(method, analysis));
    assertThat(all).isNotEmpty();
    assertThat(method.remarks(analysis))
        .extracting(Remark::brief)
        .contains(all.size() + " studies are filled in");
    for (int i = 0; i < studies.count(); i++) {
      all.add(new StudyData().setEstimate(studies.effect(i), studies.variance(i)));
      for (StudyData study : all) {
        if (study.variance() == studies.variance(i)) {
          study.setSampling(studies.sampling(i));
        }
      }
    }
    Answer pooled = method("delta", tau2).answer(Analysis.of(Studies.of(Effect.D, all), 0.95));
    assertThat(method.answer(analysis).interval().upper())
        .isCloseTo(pooled.interval().upper(), within(1e-9));
    assertThat(TrimAndFill.filled(method("delta", tau2), analysis)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "PET,10,40,all studies have one size",
    "LIMIT_REML,10,40,all studies have one size",
    "PET,10,40 80,",
    "TF_DL,2,40 80,they need 3",
    "4PSM,3,40 80,4PSM will fail where k is below 4",
    "PUNIFORM,10,40 80,heavy tails",
    "PUNIFORM,40,400 800,"
  })
  void planWarnsOfWhatWillGoWrong(String name, int k, String sizes, String words) {
    int[] pattern = Stream.of(sizes.split(" ")).mapToInt(Integer::parseInt).toArray();
    List<Scenario> scenarios = List.of(Scenarios.of(Effect.G, k, 0.1, 0.4, pattern).build());
    List<String> warnings =
        method("delta", name).lineage().stream()
            .flatMap(part -> part.warnings(scenarios).stream())
            .toList();
    assertThat(warnings)
        .hasSize(words == null ? 0 : 1)
        .allMatch(warning -> warning.contains(words));
  }
}
