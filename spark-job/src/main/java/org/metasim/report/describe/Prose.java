package org.metasim.report.describe;

import java.util.ArrayList;
import java.util.List;

/** Sections of plain text with citations, which a {@link DescriptionFormat} then writes. */
final class Prose {
  enum BlockType {
    HEADING,
    PARAGRAPH,
    LIST_ITEM
  }

  /** Some words, and the works that are cited straight after them. */
  record Passage(String words, List<Reference> cited) {}

  record Block(BlockType type, List<Passage> passages) {}

  private final List<Block> blocks = new ArrayList<>();

  Prose heading(String words) {
    return begin(BlockType.HEADING, words);
  }

  Prose paragraph(String words) {
    return begin(BlockType.PARAGRAPH, words);
  }

  Prose item(String words) {
    return begin(BlockType.LIST_ITEM, words);
  }

  /** Continues the latest paragraph or item. */
  Prose add(String words) {
    return append(new Passage(words, List.of()));
  }

  /** Cites works by their short forms, such as "Hedges 1981", which must all be known. */
  Prose cite(String... shortForms) {
    List<Reference> works = Bibliography.namedIn(String.join("; ", shortForms));
    if (works.size() != shortForms.length) {
      throw new IllegalArgumentException("the bibliography lacks one of " + List.of(shortForms));
    }
    return cite(works);
  }

  Prose cite(List<Reference> works) {
    return append(new Passage("", works));
  }

  List<Block> blocks() {
    return blocks;
  }

  /** Returns the works that are cited, in the bibliography's alphabetical order. */
  List<Reference> references() {
    List<Reference> cited =
        blocks.stream().flatMap(b -> b.passages.stream()).flatMap(p -> p.cited.stream()).toList();
    return Bibliography.ALL.stream().filter(cited::contains).toList();
  }

  private Prose begin(BlockType type, String words) {
    blocks.add(new Block(type, new ArrayList<>()));
    return add(words);
  }

  private Prose append(Passage passage) {
    blocks.get(blocks.size() - 1).passages.add(passage);
    return this;
  }
}
