package org.metasim.review.input.formats;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.metasim.text.BadInput;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Walks through an XML file, whatever its namespaces. A file that declares a document type is
 * refused, so no entity is expanded and nothing outside the file is opened.
 */
final class XmlReader extends DefaultHandler {
  private static final int MAX_DEPTH = 100;
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** An element that is being read. */
  final class Element {
    final String name;
    final @Nullable Element parent = open.peek();
    final long line = locator == null ? 0 : locator.getLineNumber();
    private final int start = text.length();
    private final Map<String, String> attributes = new HashMap<>();

    private Element(String name) {
      this.name = name;
    }

    /** Returns an attribute, or an empty text. */
    String get(String attribute) {
      return attributes.getOrDefault(attribute, "");
    }

    boolean isIn(String parentName) {
      return parent != null && parent.name.equals(parentName);
    }

    /** Returns all the text inside it, once it has ended. */
    String text() {
      return text.substring(start);
    }
  }

  private final Deque<Element> open = new ArrayDeque<>();
  private final StringBuilder text = new StringBuilder();
  private final Consumer<Element> started;
  private final Consumer<Element> ended;
  private @Nullable Locator locator;

  private XmlReader(Consumer<Element> started, Consumer<Element> ended) {
    this.started = started;
    this.ended = ended;
  }

  static void read(byte[] bytes, String file, Consumer<Element> started, Consumer<Element> ended) {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.newSAXParser().parse(new ByteArrayInputStream(bytes), new XmlReader(started, ended));
    } catch (SAXException | IOException e) {
      if (e instanceof SAXParseException at
          && String.valueOf(e.getMessage()).contains("disallow-doctype-decl")) {
        throw new BadInput(
            "%s, line %d: the file has a DOCTYPE, whose entities and references are not followed; remove it"
                .formatted(file, at.getLineNumber()),
            e);
      }
      throw Archive.damaged(file, e);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("the JDK's parser has these features", e);
    }
  }

  /** Undoes the escapes of Excel and RevMan, in which _x0026_ is an ampersand. */
  static String unescaped(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  @Override
  public void startElement(String uri, String local, String name, Attributes attributes)
      throws SAXException {
    if (open.size() == MAX_DEPTH) {
      throw new SAXException("no program nests its elements so deeply");
    }
    Element element = new Element(unprefixed(name));
    for (int i = 0; i < attributes.getLength(); i++) {
      element.attributes.put(unprefixed(attributes.getQName(i)), attributes.getValue(i));
    }
    open.push(element);
    started.accept(element);
  }

  private static String unprefixed(String name) {
    return name.substring(name.indexOf(':') + 1);
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    text.append(characters, start, length);
  }

  @Override
  public void endElement(String uri, String local, String name) {
    ended.accept(open.pop());
  }
}
