package org.metasim.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource({
    "0.125, 0.13, 0.13, 0.13",
    "3, 3.00, 3.00, 3.0",
    "-0.0, 0.00, 0.00, 0",
    "-0.00216, 0.00, -2.16e-03, -0.0022",
    "0.996, 1.00, 1.00, 1.0",
    "141.4, 141.40, 141.40, 140",
    "2.65e213, 2.65e+213, 2.65e+213, 2.65e+213",
    "NaN, NaN, NaN, NaN"
  })
  void roundsToTwoPlaces(double x, String fixed, String visible, String significant) {
    assertThat(Numbers.fixed(x, 2)).isEqualTo(fixed);
    assertThat(Numbers.visible(x, 2)).isEqualTo(visible);
    assertThat(Numbers.significant(x, 2)).isEqualTo(significant);
  }

  @ParameterizedTest
  @CsvSource({"0, 0%", "1e-5, under 0.1%", "0.031, 3.1%", "0.5, 50%", "0.996, over 99%", "1, 100%"})
  void aShareIsNoneOrAllOnlyIfItIsSo(double share, String expected) {
    assertThat(Numbers.percent(share)).isEqualTo(expected);
  }
}
