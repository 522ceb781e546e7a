package org.metasim.review.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.metasim.review.input.Samples.effects;
import static org.metasim.review.input.Samples.variances;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.model.BinaryOutcome;
import org.metasim.review.input.table.ReadRequest;

class MeasuresTest {
  private static final String COUNTS = "\nA,12,50,20,52\nB,0,20,3,21\nC,30,110,41,108\n";
  private static final String CELLS = "\nA,12,38,20,32\nB,0,20,3,18\nC,30,80,41,67\n";
  private static final String MEANS =
      "\nA,30,12.9,3.1,31,11.2,3.3\nB,40,20.5,6.0,41,19.8,5.7\nC,22,8.1,2.2,20,7.6,2.5\n";
  private static final String CORRELATIONS = "\nA,0.31,60\nB,-0.12,120\nC,0.45,45\n";

  // From metafor's escalc: the effects, then the variances.
  private static final double[][] OR = {
    {-0.682675880693, -2.048564303115, -0.489708700325},
    {0.1908991228070, 2.3885488275732, 0.0851489503701}
  };
  private static final double[][] RR = {
    {-0.471604910613, -1.899390133420, -0.330723823710},
    {0.0941025641026, 2.1926406926407, 0.0393734088856}
  };
  private static final double[][] RR_ALWAYS = {
    {-0.456229961008, -1.899390133420, -0.326149062706},
    {0.0903047201393, 2.1926406926407, 0.0386999498525}
  };
  private static final double[][] MD = {{1.7, 0.7, 0.5}, {0.671623655914, 1.692439024390, 0.5325}};
  private static final double[][] ROM = {
    {0.1413135330666, 0.0347429484439, 0.0637158143861},
    {0.00472542938929, 0.00416290425754, 0.00876346594563}
  };
  private static final double[][] Z = {
    {0.320545409302, -0.120581028408, 0.484700278594},
    {0.01754385964912, 0.00854700854701, 0.02380952380952}
  };

  private final Samples samples = new Samples();

  private Dataset assertReads(String text, Effect measure, double[][] expected) {
    Dataset data = samples.read(text);
    assertThat(data.measure()).isEqualTo(measure);
    assertThat(effects(data)).containsExactly(expected[0], within(1e-11));
    assertThat(variances(data)).containsExactly(expected[1], within(1e-11));
    return data;
  }

  /** Adds an effect and its variance to each row. */
  private static String with(String rows, double[][] effects) {
    List<String> lines = rows.strip().lines().toList();
    return IntStream.range(0, lines.size())
        .mapToObj(i -> "\n" + lines.get(i) + "," + effects[0][i] + "," + effects[1][i])
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "events_t,n_t,events_c,n_c",
        "ai,n1i,ci,n2i",
        "a,n1,c,n2",
        "event.e,n.e,event.c,n.c",
        "Ee,Ne,Ec,Nc",
        "Events 1,Total 1,Events 2,Total 2",
        "Experimental cases,Experimental N,Control cases,Control N",
        "xt,nt,xc,nc",
        "r1,n1,r0,n0",
        "xTi,nTi,xCi,nCi",
        "deaths_exposed,n_exposed,deaths_unexposed,n_unexposed",
        "aspirin_events,aspirin_total,placebo_events,placebo_total",
        "Treatment,,Control,\n,Events,Total,Events,Total"
      })
  void knowsTheNamesOfCounts(String names) {
    assertReads("study," + names + COUNTS, Effect.LOG_OR, OR);
    assertThat(samples.warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ai,bi,ci,di",
        "A,B,C,D",
        "tpos,tneg,cpos,cneg",
        "tdeath,tnodeath,cdeath,cnodeath"
      })
  void knowsTheCellsOfATable(String names) {
    assertReads("study," + names + CELLS, Effect.LOG_OR, OR);
  }

  @ParameterizedTest
  @ValueSource(strings = {"r,n", "ri,ni", "cor,N", "Correlation,Sample size"})
  void knowsTheNamesOfCorrelations(String names) {
    Dataset data = assertReads("study," + names + CORRELATIONS, Effect.FISHER_Z, Z);
    assertThat(data.studies().get(Column.R, 1)).isEqualTo(-0.12);
    assertThat(data.studies().size(1)).isEqualTo(120);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n_t,mean_t,sd_t,n_c,mean_c,sd_c",
        "Ne,Xe,Se,Nc,Xc,Sc",
        "n_i,m_i,sd_i,n_c,m_c,sd_c",
        "Red_N,Red_M,Red_SD,Control_N,Control_M,Control_SD",
        "nYoga,meanYoga,sdYoga,nWalking,meanWalking,sdWalking",
        "n_t,mean_t_post,sd_t_post,n_c,mean_c_post,sd_c_post",
        "Treatment N,Treatment posttest mean,Treatment posttest SD,Control N,Control posttest mean,Control posttest SD"
      })
  void computesTheMeasuresOfMeans(String names) {
    assertThat(samples.read("study," + names + MEANS).measure()).isEqualTo(Effect.G);
    samples.effect = Effect.MD;
    assertReads("study," + names + MEANS, Effect.MD, MD);
    samples.effect = Effect.LOG_ROM;
    assertReads("study," + names + MEANS, Effect.LOG_ROM, ROM);
    samples.effect = Effect.FISHER_Z;
    samples.assertRefused("study," + names + MEANS, "g, d, md or log-rom");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Stent_Events,Stent_Total,Surgery_Events,Surgery_Total",
        "deaths (early),N (early),deaths (late),N (late)",
        "Stent,,Surgery,\n,Events,Total,Events,Total"
      })
  void takesTheFirstOfTwoTreatmentsAndOffersTheOther(String names) {
    assertReads("study," + names + COUNTS, Effect.LOG_OR, OR);
    assertThat(samples.warnings).hasSize(1);
    samples.columns =
        List.of(
            StringUtils.substringAfter(samples.warnings.get(0), "--columns ")
                .replace("'", "")
                .split(","));
    assertThat(effects(samples.read("study," + names + COUNTS))[0])
        .isCloseTo(-OR[0][0], within(1e-11));
    assertThat(samples.warnings).isEmpty();
  }

  @Test
  void followsTheOptionsForCounts() {
    samples.effect = Effect.LOG_RR;
    assertReads("study,ai,n1i,ci,n2i" + COUNTS, Effect.LOG_RR, RR);
    samples.zeros = "always";
    assertReads("study,ai,n1i,ci,n2i" + COUNTS, Effect.LOG_RR, RR_ALWAYS);
    samples.zeros = null;
    samples.effect = Effect.GENERIC;
    assertThat(assertReads("study,ai,n1i,ci,n2i" + COUNTS, Effect.GENERIC, OR).studies().hasSizes())
        .isFalse();
  }

  @Test
  void learnsTheMeasureOfItsOwnLayoutFromTheEffects() {
    String counts = "study,events_t,n_t,events_c,n_c,yi,vi";
    assertReads(counts + with(COUNTS, OR), Effect.LOG_OR, OR);
    assertReads(counts + with(COUNTS, RR), Effect.LOG_RR, RR);
    Dataset always = assertReads(counts + with(COUNTS, RR_ALWAYS), Effect.LOG_RR, RR_ALWAYS);
    assertThat(always.settings().get(BinaryOutcome.ZEROS)).isEqualTo("always");
    String means = "study,n_t,mean_t,sd_t,n_c,mean_c,sd_c,yi,vi";
    assertReads(means + with(MEANS, MD), Effect.MD, MD);
    assertReads(means + with(MEANS, ROM), Effect.LOG_ROM, ROM);
    assertReads("study,r,n,yi,vi" + with(CORRELATIONS, Z), Effect.FISHER_Z, Z);
    assertThat(samples.warnings).isEmpty();
  }

  @Test
  void keepsGForArmMeansAndOffersTheFilesMeasure() {
    assertThat(samples.read("study,n1i,m1i,sd1i,n2i,m2i,sd2i,yi,vi" + with(MEANS, ROM)).measure())
        .isEqualTo(Effect.G);
    assertThat(samples.warnings).singleElement().asString().contains("--effect log-rom");
  }

  /** With risks near a half, a log risk ratio typically has the variance of g, but not by row. */
  @Test
  void takesAnUnnamedEffectForGOnlyIfMostVariancesAreThoseOfG() {
    String text = "study,%s,vi,n1i,n2i\nA,0.1,%s,50,50\nB,0.2,0.04,50,50\nC,0.1,%s,50,50\n";
    assertThat(samples.read(text.formatted("yi", 0.041, 0.039)).measure()).isEqualTo(Effect.G);
    assertThat(samples.read(text.formatted("yi", 0.025, 0.06)).measure()).isEqualTo(Effect.GENERIC);
    assertThat(samples.warnings).singleElement().asString().contains("not taken for g");
    assertThat(samples.read(text.formatted("estimate", 0.041, 0.039)).measure())
        .isEqualTo(Effect.GENERIC);
  }

  @Test
  void usesAnEffectThatTheCountsCannotGive() {
    double[][] differences = {{-0.14, -0.14, -0.11}, {0.008, 0.007, 0.004}};
    assertReads(
        "study,ai,n1i,ci,n2i,yi,vi" + with(COUNTS, differences), Effect.GENERIC, differences);
    assertThat(samples.warnings).singleElement().asString().contains("--effect log-or");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          lnRR,var_lnRR | LOG_ROM | ratio of means
          logRR,v | LOG_RR | risk ratio
          log OR,Variance | LOG_OR | odds ratio
          Effect size (log odds ratio),v | LOG_OR | odds ratio
          logHR,vi | GENERIC | hazard ratio
          zr,vz | FISHER_Z | correlation
          es.z,vi.z | FISHER_Z | correlation
          MD,var | MD | mean difference
          RD,v | GENERIC | risk difference
          yi,vi | GENERIC | generic effect
          SMD,v | G | Hedges's g
          """)
  void knowsAnEffectByItsName(String names, Effect measure, String ownScale) {
    Dataset data = assertReads("study," + names + with("A\nB\nC", Z), measure, Z);
    assertThat(data.ownScaleName()).isEqualTo(ownScale);
    assertThat(samples.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "SMD,G",
    "OR,LOG_OR",
    "RR,LOG_RR",
    "ROM,LOG_ROM",
    "ZCOR,FISHER_Z",
    "HR,GENERIC",
    "PLO,GENERIC"
  })
  void knowsAnEffectByAColumnOfMeasures(String name, Effect measure) {
    String rows = with("A,%1$s\nB,%1$s\nC,%1$s".formatted(name), Z);
    assertReads("study,measure,yi,vi" + rows, measure, Z);
    assertReads("studlab,sm,TE,v" + rows, measure, Z);
  }

  @Test
  void asksWhetherOddsRatiosAreLogged() {
    samples.assertRefused(
        "study,measure,effect,se\nA,OR,1.2,0.2\nB,OR,0.8,0.3\n", "or=effect", "log_or=effect");
  }

  @Test
  void takesAnUnnamedEffectForGOnlyIfItsVariancesFitItsArms() {
    String text = "study,n1i,n2i,yi,vi\nA,50,50,0.2,%1$s\nB,50,50,0.3,%1$s\n";
    assertThat(samples.read(text.formatted(0.04)).measure()).isEqualTo(Effect.G);
    assertThat(samples.read(text.formatted(0.17)).measure()).isEqualTo(Effect.GENERIC);
    assertThat(samples.warnings).singleElement().asString().contains("not taken for g");
    assertReads("study,ni,yi,vi" + with("A,60\nB,120\nC,45", Z), Effect.FISHER_Z, Z);
    samples.assertRefused("study,yi,ni\nA,0.2,50\nB,0.3,60\n", "--effect g, d or fisher-z");
  }

  @ParameterizedTest
  @EnumSource(Effect.class)
  void takesAnUnnamedEffectForTheMeasureThatIsNamed(Effect measure) {
    samples.effect = measure;
    assertReads("study,yi,vi" + with("A\nB\nC", Z), measure, Z);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HR,lower,upper|%s,%s,%s",
        "OR,or.lb,or.ub|%s,%s,%s",
        "RR,Lower 95% CI,Upper 95% CI|%s,%s,%s",
        "Odds ratio,LCL,UCL|%s,%s,%s",
        "effect,l95,u95|%s,%s,%s",
        "HR,95% CI|%s,%s to %s",
        "HR,95% CI|%s,(%s-%s)",
        "HR,CI|%s,\"[%s, %s]\""
      })
  void takesTheLimitsOfARatioOnTheLogScale(String layout) {
    String[] parts = layout.split("\\|", 2);
    String text =
        "study,"
            + parts[0]
            + "\nA,"
            + parts[1].formatted("2.00", "1.00", "4.00")
            + "\nB,"
            + parts[1].formatted("0.60", "0.20", "1.80");
    Dataset data = samples.read(text);
    assertThat(effects(data)).containsExactly(Math.log(2), Math.log(0.6));
    assertThat(Math.sqrt(variances(data)[0])).isCloseTo(Math.log(2) / 1.959964, within(1e-7));
    assertThat(data.ownScale().onOwnScale(0)).isEqualTo(1);
    assertThat(samples.warnings).isEmpty();
  }

  @Test
  void checksLimits() {
    String text = "study,g,90%% CI low,90%% CI high\nA,-0.50,-1.00,0.00\nB,%s\n";
    assertThat(Math.sqrt(variances(samples.read(text.formatted("0.2,0.1,0.3")))[0]))
        .isCloseTo(0.5 / 1.6448536, within(1e-7));
    assertThat(samples.warnings).isEmpty();
    samples.read(text.formatted("0.20,0.10,0.90"));
    assertThat(samples.warnings).singleElement().asString().contains("lopsided in row 3");
    samples.assertRefused(text.formatted("0.2,0.3,0.1"), "row 3", "upper limit must be above");
    samples.assertRefused(text.formatted("1.2,0.1,0.3"), "row 3", "within its limits");
    samples.assertRefused("OR,se\n-0.2,0.1\n0.3,0.1\n", "must be positive", "log_or=OR");
  }

  @Test
  void prefersTheSizesOfGToItsLimits() {
    assertThat(variances(samples.read("g,lower,upper,n1,n2\n0,-9,9,8,8\n0,-9,9,8,8\n")))
        .containsOnly(0.25);
  }

  @Test
  void dropsCountsAndNamesStudiesWithoutInformation() {
    Dataset data =
        assertReads(
            "study,ai,n1i,ci,n2i" + COUNTS + "Dunn,0,1,0,1\nEvans,9,9,8,8\n", Effect.LOG_OR, OR);
    assertThat(data.reading().get(0)).contains("Read 3", "left out 2 rows ('Dunn', 'Evans')");
    assertThat(samples.warnings.toString()).contains("no subject had", "every subject had");
    samples.effect = Effect.LOG_ROM;
    assertReads(Samples.HEADER + MEANS + "Dunn,9,-1,1,9,2,1\n", Effect.LOG_ROM, ROM);
    assertThat(samples.warnings).singleElement().asString().contains("Dunn", "positive means");
    samples.effect = null;
    assertReads("study,r,n" + CORRELATIONS + "Dunn,1,9\nEvans,0.5,3\n", Effect.FISHER_Z, Z);
    assertThat(samples.warnings).hasSize(2);
  }

  @Test
  void refusesImpossibleNumbers() {
    samples.assertRefused("study,ai,n1i,ci,n2i" + COUNTS + "D,11,10,1,10", "row 5", "outnumber");
    samples.assertRefused("study,ai,n1i,ci,n2i" + COUNTS + "D,-1,10,1,10", "row 5", "'ai'");
    samples.assertRefused("study,r,n" + CORRELATIONS + "D,31,50", "row 5", "between −1 and 1");
    samples.assertRefused(
        "x1,n1,x2,n2\n1.5,10,2.5,10\n3.5,10,1.5,10\n",
        "no column is known",
        "The columns are 'x1'");
    samples.assertRefused(
        "x1i,t1i,x2i,t2i\n1,20,2,20\n3,0,1,20\n",
        "row 3, column 't1i'",
        "person-time must be positive");
    samples.assertRefused("cases,total\n1,20\n21,20\n", "row 3, column 'cases'", "outnumber");
    samples.assertRefused("OR,p\n1.5,<0.001\n1.00,0.9\n2,1\n", "row 2", "row 3", "row 4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cases,total", "xi,ni", "Events,Sample size", "positive,N", "n_cases,n"})
  void poolsProportions(String names) {
    Dataset data = samples.read("study," + names + "\nA,12,50\nB,0,20\n");
    assertThat(data.measure()).isEqualTo(Effect.LOGIT);
    assertThat(effects(data))
        .containsExactly(new double[] {Math.log(12 / 38.0), Math.log(0.5 / 20.5)}, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x1i,t1i,x2i,t2i",
        "events_t,time_t,events_c,time_c",
        "deaths_exposed,py_exposed,deaths_unexposed,py_unexposed"
      })
  void poolsRateRatios(String names) {
    Dataset data = samples.read("study," + names + "\nA,12,100.5,6,201\nB,30,20,10,20\n");
    assertThat(data.measure()).isEqualTo(Effect.LOG_IRR);
    assertThat(effects(data))
        .containsExactly(new double[] {Math.log(4), Math.log(3)}, within(1e-14));
  }

  @Test
  void takesAStandardErrorFromAPValueOnlyForWantOfABetterOne() {
    // From R's qnorm(p / 2).
    Dataset data = samples.read("study,HR,p-value\nA,2,0.05\nB,0.5,1e-40\n");
    assertThat(Arrays.stream(variances(data)).map(v -> Math.log(2) / Math.sqrt(v)).toArray())
        .containsExactly(new double[] {1.959963984540, 13.3626066361}, within(1e-8));
    assertThat(variances(samples.read("study,MD,se,p\nA,2,0.5,0.05\nB,1,0.5,0.9\nC,1,,0.9\n")))
        .containsExactly(0.25, 0.25);
    samples.assertRefused("study,estimate,p\nA,2,0.05\nB,0.5,0.1\n", "--columns ratio=estimate");
  }

  @Test
  void passesOverAColumnThatIsNearlyEmpty() {
    Dataset data = samples.read("study,OR,OR_se,hr_adj,hr_adj_se\nA,3,1,,\nB,,,2,0.5\nC,,,1,0.5\n");
    assertThat(data.names()).containsExactly("B", "C");
    assertThat(samples.warnings.get(0)).contains("--columns or=OR");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Tote,Alle,Tote K,Alle K|events_t=Tote,n_t=Alle,events_c=Tote K,n_c=Alle K",
        "Events,Total,Events,Total|events_t=#2,n_t=#3,events_c=#4,n_c=#5"
      })
  void printsTheCommandWhereReadingWouldBeAGuess(String names, String roles) {
    samples.assertRefused("Wer," + names + COUNTS, "\n  analyze data --columns '" + roles + "'");
    samples.columns = List.of(roles.split(","));
    assertReads("Wer," + names + COUNTS, Effect.LOG_OR, OR);
  }

  @Test
  void readsThousandsInATableOfCounts() {
    Dataset data = samples.read("study;ai;n1i;ci;n2i\nA;12;1.250;20;980\nB;5;300;9;1.100\n");
    assertThat(data.studies().size(0)).isEqualTo(2230);
    assertThat(samples.warnings).singleElement().asString().contains("was read as 1250");
  }

  @Test
  void takesEveryRoleThatItLists() {
    for (String role :
        ReadRequest.ROLES.replace("the same with _c", "events_c").split(", | and ", -1)) {
      samples.columns = List.of(role.toUpperCase(Locale.ROOT) + "=absent");
      samples.assertRefused(Samples.CLEAN, "names 'absent'");
    }
    samples.columns = List.of("events_t=#2", "n_t=#3", "ci=#4", "n2i=#5");
    assertReads("Wer,Tote,Alle,Tote,Alle" + COUNTS, Effect.LOG_OR, OR);
  }
}
