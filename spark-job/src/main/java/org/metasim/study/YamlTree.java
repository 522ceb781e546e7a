package org.metasim.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.metasim.text.BadInput;
import org.metasim.text.Words;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads YAML into plain text, lists and keys, with their lines and with aliases expanded. */
final class YamlTree {
  private static final int MAX_DEPTH = 20;

  sealed interface Node {
    int line();
  }

  record Text(int line, String value, boolean isQuoted) implements Node {
    Text(int line, String value) {
      this(line, value, false);
    }
  }

  record Items(int line, List<Node> items) implements Node {}

  record Entries(int line, List<Entry> entries) implements Node {}

  record Entry(int line, String key, Node value) {}

  private record Anchored(Node node, long size) {}

  private final String file;
  private final long maxSize;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long size;

  private YamlTree(String text, String file, long maxSize) {
    this.file = file;
    this.maxSize = maxSize;
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(text.length() + 2)
            .build();
    this.events = new Parse(settings).parseString(text).iterator();
  }

  static YamlValue parse(String text, String file, long maxSize) {
    try {
      Node root = new YamlTree(text, file, maxSize).document();
      return new YamlValue(root, file, "", root.line());
    } catch (MarkedYamlEngineException e) {
      int line = line(e.getProblemMark());
      int from = e.getContextMark().isPresent() ? line(e.getContextMark()) : line;
      String context =
          from == line ? "" : " (" + e.getContext() + " that starts on line " + from + ")";
      throw new BadInput(
          file
              + ", line "
              + line
              + ": not valid YAML: "
              + Words.printable(e.getProblem() + context),
          e);
    } catch (ReaderException e) {
      long line = 1 + text.codePoints().limit(e.getPosition()).filter(c -> c == '\n').count();
      throw new BadInput(
          "%s, line %d: has the character U+%04X, which is not text; is this a study file?"
              .formatted(file, line, e.getCodePoint()),
          e);
    } catch (YamlEngineException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new BadInput(
          file + ": not valid YAML: " + Words.printable(String.valueOf(e.getMessage())), e);
    }
  }

  private Node document() {
    Node root = null;
    while (events.hasNext()) {
      if (events.next() instanceof NodeEvent event) {
        Node node = node(event, 0);
        if (node instanceof Text text && text.value().isEmpty()) {
          continue;
        }
        if (root != null) {
          throw error(
              node.line(), "a second YAML document starts here, but a file holds one study");
        }
        root = node;
      }
    }
    if (root == null) {
      throw error(1, "the file is empty; conf/quick.yaml is a study to start from");
    }
    return root;
  }

  private Node node(NodeEvent event, int depth) {
    int line = line(event.getStartMark());
    if (depth > MAX_DEPTH) {
      throw error(line, "lists or keys are nested too deeply");
    }
    if (event instanceof AliasEvent alias) {
      Anchored anchored = anchors.get(alias.getAlias().getValue());
      if (anchored == null) {
        throw error(
            line, "no earlier value has the anchor " + Words.quoted(alias.getAlias().getValue()));
      }
      grow(anchored.size(), line);
      return anchored.node();
    }
    long before = size;
    Node node;
    if (event instanceof ScalarEvent scalar) {
      grow(scalar.getValue().length() + 1, line);
      node = new Text(line, scalar.getValue(), !scalar.isPlain());
    } else {
      grow(1, line);
      List<Node> children = new ArrayList<>();
      for (Event next = events.next();
          !(next instanceof CollectionEndEvent);
          next = events.next()) {
        children.add(node((NodeEvent) next, depth + 1));
      }
      node =
          event instanceof SequenceStartEvent
              ? new Items(line, CallNotation.rejoined(children, false))
              : entries(line, CallNotation.rejoined(children, true));
    }
    event
        .getAnchor()
        .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, size - before)));
    return node;
  }

  private Entries entries(int line, List<Node> keysAndValues) {
    List<Entry> entries = new ArrayList<>();
    List<Entries> defaults = new ArrayList<>();
    for (int i = 0; i < keysAndValues.size(); i += 2) {
      if (!(keysAndValues.get(i) instanceof Text key)) {
        throw error(keysAndValues.get(i).line(), "a key must be a word");
      }
      Node value = keysAndValues.get(i + 1);
      if (key.value().equals("<<")) {
        defaults.addAll(merged(value, key.line()));
      } else {
        entries.add(new Entry(key.line(), key.value(), value));
      }
    }
    Set<String> taken = new HashSet<>();
    entries.forEach(entry -> taken.add(entry.key()));
    for (Entries more : defaults) {
      more.entries().stream().filter(entry -> !taken.contains(entry.key())).forEach(entries::add);
      more.entries().forEach(entry -> taken.add(entry.key()));
    }
    return new Entries(line, entries);
  }

  /** Returns the sets of keys that {@code <<} brings in, the first of which wins. */
  private List<Entries> merged(Node value, int line) {
    List<Node> nodes = value instanceof Items list ? list.items() : List.of(value);
    if (!nodes.stream().allMatch(Entries.class::isInstance)) {
      throw error(line, "<< takes a set of keys, such as *base, or a list of them");
    }
    return nodes.stream().map(Entries.class::cast).toList();
  }

  private void grow(long more, int line) {
    size += more;
    if (size > maxSize) {
      throw error(line, "with its aliases expanded, the file is past the limit of 1 MB");
    }
  }

  private BadInput error(int line, String cause) {
    return new BadInput(file + ", line " + line + ": " + cause);
  }

  private static int line(Optional<Mark> mark) {
    return mark.map(Mark::getLine).orElse(0) + 1;
  }
}
