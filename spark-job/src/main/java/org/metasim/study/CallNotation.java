package org.metasim.study;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.metasim.study.YamlTree.Entries;
import org.metasim.study.YamlTree.Entry;
import org.metasim.study.YamlTree.Items;
import org.metasim.study.YamlTree.Node;
import org.metasim.study.YamlTree.Text;

/** Values written as {@code plan} and the tables print them, such as uniform(20,100) and t(5). */
final class CallNotation {
  private static final Pattern CALL = Pattern.compile("([a-z-]+) ?\\((.*)\\)");
  private static final Pattern WITH_COMMAS = Pattern.compile("[\\w:-]+ ?\\(");

  private CallNotation() {}

  /** Returns name(a,b) as {name: [a, b]} and name(a) as {name: a}; anything else as it is. */
  static Node asKey(Node node) {
    Matcher call = CALL.matcher(node instanceof Text text ? text.value().strip() : "");
    if (!call.matches()) {
      return node;
    }
    List<Node> pieces =
        Stream.of(call.group(2).split(",", -1))
            .<Node>map(s -> new Text(node.line(), s.strip()))
            .toList();
    List<Node> arguments = rejoined(pieces, false);
    Node value = arguments.size() == 1 ? arguments.get(0) : new Items(node.line(), arguments);
    return new Entries(node.line(), List.of(new Entry(node.line(), call.group(1), value)));
  }

  /**
   * Puts calls together again that YAML has cut at their commas, as it does inside [ ] and { }.
   *
   * @param keysAndValues whether the nodes alternate as keys and values; YAML then takes each
   *     further piece of a call for a key without a value
   */
  static List<Node> rejoined(List<Node> nodes, boolean keysAndValues) {
    List<Node> joined = new ArrayList<>();
    int step = keysAndValues ? 2 : 1;
    int next = 0;
    while (next < nodes.size()) {
      Node node = nodes.get(next++);
      if (node instanceof Text start
          && !start.isQuoted()
          && WITH_COMMAS.matcher(start.value()).lookingAt()
          && (!keysAndValues || joined.size() % 2 == 1)) {
        StringBuilder call = new StringBuilder(start.value());
        long open = openBrackets(start.value());
        while (open > 0 && isPiece(nodes, next, keysAndValues)) {
          String piece = ((Text) nodes.get(next)).value();
          call.append(',').append(piece);
          open += openBrackets(piece);
          next += step;
        }
        node = new Text(start.line(), call.toString());
      }
      joined.add(node);
    }
    return joined;
  }

  private static boolean isPiece(List<Node> nodes, int index, boolean keysAndValues) {
    return index < nodes.size()
        && nodes.get(index) instanceof Text
        && (!keysAndValues
            || (nodes.get(index + 1) instanceof Text value && value.value().isEmpty()));
  }

  private static long openBrackets(String text) {
    return text.chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum();
  }
}
