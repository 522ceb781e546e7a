package org.metasim.review.analysis;

import java.io.PrintWriter;
import org.apache.commons.text.WordUtils;
import org.metasim.text.Numbers;
import org.metasim.text.Words;

/** Numbers as they stand in a sentence, and sentences as they stand on a screen. */
public final class Prose {
  private static final int COLUMNS = 100;

  private Prose() {}

  /** Prints text in lines of at most 100 columns. */
  public static void print(String text, PrintWriter out) {
    print("", text, out);
  }

  /** Prints text after a label, with any further lines indented as far as the label reaches. */
  public static void print(String label, String text, PrintWriter out) {
    print(label, " ".repeat(label.length()), text, out);
  }

  /** Prints one entry of a list, with any further lines indented a little. */
  public static void printHanging(String text, PrintWriter out) {
    print("", "  ", text, out);
  }

  private static void print(String label, String indent, String text, PrintWriter out) {
    String lead = label;
    for (String paragraph : text.lines().toList()) {
      for (String line :
          WordUtils.wrap(Words.printable(paragraph), COLUMNS - indent.length(), "\n", false)
              .lines()
              .toList()) {
        out.println(lead + line);
        lead = indent;
      }
    }
  }

  /** Returns four decimals, or three significant digits where those would not do. */
  public static String number(double x) {
    return x == 0 || Math.abs(x) >= 0.001 ? Numbers.fixed(x, 4) : Numbers.significant(x, 3);
  }

  /** Returns "-0.1000 to 0.5000". */
  public static String range(double lower, double upper) {
    return number(lower) + " to " + number(upper);
  }

  public static String level(double level) {
    return Numbers.level(level);
  }

  /** Returns "93.1%" for 0.9312. */
  public static String percent(double share) {
    return Numbers.percent(share, 1);
  }
}
