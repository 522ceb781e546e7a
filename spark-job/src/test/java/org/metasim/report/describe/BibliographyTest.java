package org.metasim.report.describe;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BibliographyTest {
  @Test
  void everyWorkHasAKeyAndAShortFormOfItsOwn() {
    assertThat(Bibliography.ALL)
        .extracting(Reference::key)
        .doesNotHaveDuplicates()
        .allMatch(key -> key.matches("[a-z-]+-\\d{4}b?"));
    assertThat(Bibliography.ALL)
        .allSatisfy(
            work -> assertThat(Bibliography.namedIn(work.shortForm())).containsExactly(work));
  }

  @Test
  void findsTheWorksThatAMethodNames() {
    assertThat(
            Bibliography.namedIn(
                "after Sidik and Jonkman 2002, Hartung and Knapp 2001; Nobody 1999"))
        .extracting(Reference::key)
        .containsExactly("sidik-jonkman-2002", "hartung-knapp-2001");
  }
}
