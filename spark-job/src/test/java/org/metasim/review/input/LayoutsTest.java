package org.metasim.review.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.metasim.review.input.Samples.CLEAN;
import static org.metasim.review.input.Samples.ROWS;
import static org.metasim.review.input.Samples.assertClean;
import static org.metasim.review.input.Samples.effects;
import static org.metasim.review.input.Samples.variances;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.metasim.effect.Effect;

class LayoutsTest {
  private final Samples samples = new Samples();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "slab,n1i,m1i,sd1i,n2i,m2i,sd2i",
        "studlab,n.e,mean.e,sd.e,n.c,mean.c,sd.c",
        "author,Ne,Me,Se,Nc,Mc,Sc",
        "studylbl,n1,mean1,sd1,n2,mean2,sd2",
        "trial,n1,mean1,sd1,n0,mean0,sd0",
        "Study,Experimental N,Experimental mean,Experimental SD,Control N,Control mean,Control SD",
        " Study name ,\"Treated\nSample size\",Treated Mean,Treated Std-Dev,Control Sample size,Control Mean,Control Std-Dev",
        "Paper,n_treat,mean_treat,std_treat,n_placebo,mean_placebo,std_placebo",
        "Estudio,N_ARM1,MEAN_ARM1,SD_ARM1,N_ARM2,MEAN_ARM2,SD_ARM2",
        ",N (intervention),Mean (intervention),SD (intervention),Control N,Control mean (mg),Control SD [mg]",
        "Study,Treatment,,,Control,,\n,N,Mean,SD,N,Mean,SD"
      })
  void knowsTheNamesOfArmSummaries(String header) {
    assertClean(samples.read(header + "\n" + ROWS));
    assertThat(samples.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "g,v|0.5",
        "yi,vi|0.5",
        "SMD,Variance|0.5",
        "g,var_g|0.5",
        "yi,sei|0.25",
        "TE,seTE|0.25",
        "_meta_es,_meta_se|0.25",
        "g,st_err|0.25",
        "Hedges’s g,Std Err|0.25",
        "Effect size,SE|0.25"
      })
  void squaresAStandardErrorAndNotAVariance(String header, double variance) {
    Dataset data = samples.read(header + "\n0.1,0.5\n0.3,0.5\n");
    assertThat(effects(data)).containsExactly(0.1, 0.3);
    assertThat(variances(data)).containsOnly(variance);
    assertThat(data.studies().hasSizes()).isFalse();
  }

  @Test
  void givesEachEffectSizeItsOwnStandardError() {
    String rows = "\nA,0.52,0.5,0.5,0.25,7,4\nB,0.31,0.5,0.3,0.25,5,4\n";
    String cma =
        "Study name,Std diff in means,Std Err,Hedges's g,Std Err,Difference in means,Std Err"
            + rows;
    assertThat(effects(samples.read(cma))).containsExactly(0.5, 0.3);
    assertThat(variances(samples.read(cma))).containsOnly(0.0625);
    assertThat(variances(samples.read("d,g,se_g,se_d\n1,1,0.25,0.5\n2,2,0.25,0.5\n")))
        .containsOnly(0.0625);
    assertThat(variances(samples.read("yi,d,vi\n1,7,0.25\n2,9,0.25\n"))).containsOnly(0.25);
    assertThat(variances(samples.read("DV,d,se\n1,1,0.5\n2,2,0.5\n"))).containsOnly(0.25);
    samples.assertRefused("g,var_d\n1,1\n2,2\n", "unclear");
    samples.assertRefused("se,g,se,d\n1,1,1,1\n2,2,2,2\n", "unclear", "se=#1");
    samples.effect = Effect.D;
    assertThat(effects(samples.read(cma))).containsExactly(0.52, 0.31);
    assertThat(variances(samples.read(cma))).containsOnly(0.25);
  }

  @Test
  void keepsCohensDUnlessAskedForG() {
    String text = "d,n_t,n_c\n1,2,2\n0.5,2,2\n";
    assertThat(samples.read(text).measure()).isEqualTo(Effect.D);
    assertThat(variances(samples.read(text))).containsExactly(1 + 1 / 8.0, 1 + 0.25 / 8);
    samples.effect = Effect.G;
    double j = 1 / Math.sqrt(Math.PI);
    assertThat(effects(samples.read(text))).containsExactly(new double[] {j, j / 2}, within(1e-14));
    samples.assertRefused("d,v\n1,1\n2,1\n", "without the arm sizes");
  }

  @Test
  void turnsTheStandardErrorOfAnArmIntoAnSd() {
    Dataset data =
        samples.read("n1,mean1,se1,n2,mean2,sem2\n16,3,0.5,25,1,0.4\n16,2,0.5,25,1,0.4\n");
    assertThat(effects(data))
        .containsExactly(
            effects(samples.read("n1,mean1,sd1,n2,mean2,sd2\n16,3,2,25,1,2\n16,2,2,25,1,2\n")));
    assertThat(data.reading()).anyMatch(line -> line.contains("SD = SE √n"));
  }

  @Test
  void takesTheColumnsThatTheUserNames() {
    String text = "Wer,Zahl,Mittel,Streuung,Zahl,Mittel,Streuung\n" + ROWS;
    samples.assertRefused(text, "--columns", "'Mittel'");
    samples.columns = List.of("n_t=#2", "m1i=#3", "sd_t=#4", "n_c=#5", "mean_c=#6", "sd_c=#7");
    assertClean(samples.read(text));
    samples.columns = List.of("g=Wirkung");
    samples.assertRefused(CLEAN, "'Wirkung'", "'mean_t'");
    samples.columns = List.of("Wirkung=g");
    samples.assertRefused(CLEAN, "not a role");
    samples.columns = List.of("se=V");
    assertThat(variances(samples.read("g,v\n1,0.5\n2,0.5\n"))).containsOnly(0.25);
  }

  @Test
  void neverPicksAmongEqualsOrFillsAGap() {
    samples.assertRefused("g,g,v\n1,2,1\n3,4,1\n", "several columns could be g", "g=#1");
    samples.assertRefused("study,g,sd\nA,1,1\nB,2,1\n", "need a variance");
    samples.assertRefused("Effect size (odd scale),SE\n1,1\n2,1\n", "no column is known");
    samples.assertRefused(CLEAN.replace("sd_c", "spread"), "lack sd_c");
  }

  @Test
  void prefersArmSummariesAndWarnsOfAContradiction() {
    String text = "study,n1,m1,sd1,n2,m2,sd2,g\nA,50,1,1,50,0,1,-0.99\nB,50,3,1,50,1,1,-1.98\n";
    assertThat(effects(samples.read(text))[0]).isCloseTo(0.9923, within(1e-4));
    assertThat(samples.warnings)
        .singleElement()
        .asString()
        .contains("rows 2, 3", "opposite sign", "--columns g=g");
    samples.read(text.replace("-", ""));
    assertThat(samples.warnings).isEmpty();
    samples.columns = List.of("g=g");
    assertThat(effects(samples.read(text))).containsExactly(-0.99, -1.98);
  }
}
