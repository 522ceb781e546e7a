package org.metasim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class CallersWordsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "python | table | --where: choose methods with --methods | where: choose methods with methods=",
        "python | table | with --rows k,tau2, or as in --where q=0.5 | with rows=[\"k\", \"tau2\"], or as in where={\"q\": 0.5}",
        "r | table | --rows k,q or --where 'sizes=t(5)'. | rows = c(\"k\", \"q\") or where = list(sizes = \"t(5)\").",
        "r | run | replace them with --overwrite. | replace them with overwrite = TRUE.",
        "python | run | --overwrite starts again; --out is not | overwrite=True starts again; out= is not",
        "python | analyze | use --effect log-rr or --effect g | use effect=\"log-rr\" or effect=\"g\"",
        "python | run | see: metasim replay out --scripts a.R | see: metasim replay out --scripts a.R"
      })
  void optionsBecomeArguments(String caller, String command, String message, String expected) {
    StringWriter shown = new StringWriter();
    CommandLine spec = Main.commands().getSubcommands().get(command);
    new CallersWords(new PrintWriter(shown), caller, spec.getCommandSpec()).print(message);
    assertThat(shown).hasToString(expected);
  }

  @Test
  void anUnknownArgumentGetsTheNearest() {
    StringWriter shown = new StringWriter();
    PrintWriter err = new PrintWriter(shown);
    assertThat(Main.execute(err, err, "r", new String[] {"report", "x", "--max-figure=2"}))
        .isEqualTo(2);
    assertThat(shown)
        .hasToString("error: there is no argument 'max_figure'; did you mean 'max_figures'?\n");
  }
}
