package org.metasim.internal.bias;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.internal.method.Target;
import org.metasim.internal.numerics.distribution.Normal;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Cost;
import org.metasim.method.Method;
import org.metasim.method.MethodFailure;

/** Tests of whether small studies report other effects than large ones, or too many significant. */
public final class SmallStudyTests {
  private static final Cost SLOPE = new Cost(50, 0, 0);

  /** The studies' 2×2 tables, without those in which all subjects had the same outcome. */
  private static final Basis<List<Table>> TABLES =
      new Basis<>("the tables", "", new Cost(30, 8, 0), SmallStudyTests::tables) {
        @Override
        public boolean appliesTo(Effect measure) {
          return measure == Effect.LOG_OR;
        }
      };

  private record Table(double y, double treatedEvents, double events, double treated, double n) {
    /** Peto's variance of the treated events under no effect. */
    double information() {
      return events * (n - events) * treated * (n - treated) / (n * n * (n - 1));
    }

    double petoEstimate() {
      return (treatedEvents - events * treated / n) / information();
    }
  }

  private SmallStudyTests() {}

  public static Stream<Method> methods() {
    return Stream.of(
        test(
            "EGGER",
            "Egger's regression test: the slope of y on its standard error",
            "Egger, Davey Smith, Schneider and Minder 1997",
            SLOPE,
            (analysis, out) -> FunnelRegression.ON_ERROR.fitted(analysis).testSlope(out),
            FunnelRegression.ON_ERROR),
        test(
            "EGGER_N",
            "Egger's test with a predictor from the sample size alone",
            FunnelRegression.PUSTEJOVSKY,
            SLOPE,
            (analysis, out) -> FunnelRegression.ON_ERROR_OF_SIZE.fitted(analysis).testSlope(out),
            FunnelRegression.ON_ERROR_OF_SIZE),
        test(
            "EGGER_RE",
            "Egger's test in a random-effects regression, by REML",
            "Sterne and Egger 2005",
            new Cost(600, 70, 0),
            RandomEffectsEgger::test,
            Caution.OF_A_LINE),
        test(
            "BEGG",
            "Begg's rank correlation of standardised effects with their variances",
            "Begg and Mazumdar 1994",
            new Cost(100, 25, 25),
            RankCorrelation::test,
            Caution.OF_A_LINE),
        test(
            "PETERS",
            "Peters's test: the slope of the log odds ratio on 1/n",
            "Peters, Sutton, Jones, Abrams and Rushton 2006",
            FunnelRegression.LINE.times(3),
            (analysis, out) ->
                line(analysis, Table::y, t -> 1 / t.n, t -> t.events * (t.n - t.events) / t.n)
                    .testSlope(out),
            TABLES,
            Caution.OF_A_LINE),
        test(
            "HARBORD",
            "Harbord's test: Egger's, on each study's Peto estimate",
            "Harbord, Egger and Sterne 2006",
            FunnelRegression.LINE.times(4),
            (analysis, out) ->
                line(
                        analysis,
                        Table::petoEstimate,
                        table -> 1 / Math.sqrt(table.information()),
                        Table::information)
                    .testSlope(out),
            TABLES,
            Caution.OF_A_LINE));
  }

  private static Method test(
      String name,
      String description,
      String reference,
      Cost cost,
      BiConsumer<Analysis, Answer> answer,
      Method... bases) {
    return new Formula(
        Target.SMALL_STUDY, new Formula.Entry(name, description, reference, cost), answer, bases);
  }

  /**
   * Excess significance (Ioannidis and Trikalinos 2007). O studies are significant, where E = ΣΦ((ȳ
   * − z₀s)/√(v + τ̂²)) are expected. The statistic (O − E)/√(E (K − E)/K) is taken as normal.
   */
  static void excessSignificance(Analysis analysis, double tau2, Answer out) {
    Sample studies = Sample.of(analysis);
    double mean = studies.pool(0).mean();
    int observed = 0;
    double expected = 0;
    // K − E is summed by itself, since E may be within rounding of K.
    double others = 0;
    for (int i = 0; i < studies.count; i++) {
      double z = (Normal.Z_975 * studies.s[i] - mean) / Math.sqrt(studies.v[i] + tau2);
      observed += studies.isSignificant(i) ? 1 : 0;
      expected += Normal.tail(z);
      others += Normal.tail(-z);
    }
    if (expected == 0 || others == 0) {
      throw new MethodFailure("every study is certain to be significant, or none can be");
    }
    double excess = expected < others ? observed - expected : others - (studies.count - observed);
    double z = excess / Math.sqrt(expected * others / studies.count);
    out.setTest(z, Normal.tail(z));
  }

  private static Line line(
      Analysis analysis,
      ToDoubleFunction<Table> y,
      ToDoubleFunction<Table> x,
      ToDoubleFunction<Table> weight) {
    List<Table> tables = TABLES.fitted(analysis);
    return Line.of(column(tables, y), column(tables, x), column(tables, weight));
  }

  private static double[] column(List<Table> tables, ToDoubleFunction<Table> number) {
    double[] column = new double[tables.size()];
    Arrays.setAll(column, i -> number.applyAsDouble(tables.get(i)));
    return column;
  }

  private static List<Table> tables(Analysis analysis) {
    Studies studies = analysis.studies();
    List<Table> tables = new ArrayList<>(studies.count());
    for (int i = 0; i < studies.count(); i++) {
      double treatedEvents = studies.get(Column.EVENTS_T, i);
      double events = treatedEvents + studies.get(Column.EVENTS_C, i);
      if (events > 0 && events < studies.size(i)) {
        tables.add(
            new Table(
                studies.effect(i),
                treatedEvents,
                events,
                studies.get(Column.N_T, i),
                studies.size(i)));
      }
    }
    return tables;
  }
}
