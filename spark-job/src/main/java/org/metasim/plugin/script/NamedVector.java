package org.metasim.plugin.script;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.metasim.design.Scenario;
import org.metasim.internal.design.FactorValue;
import org.metasim.model.DesignKey;

/**
 * A vector in a {@link Message}. Its words are its role, its name, its type, its length, how many
 * texts it has, and those texts. Its values follow those of the vectors before it.
 *
 * @param role what it is for, such as "column"
 * @param type as R names it: double, integer, logical, character or factor
 * @param values NaN where one is missing; for text, places among the texts, counting from 1
 */
@SuppressWarnings("ArrayRecordComponent") // Vectors are never compared.
public record NamedVector(
    String role, String name, String type, double[] values, List<String> texts)
    implements Serializable {
  static final String CALL = "call";
  static final String COLUMN = "column";

  static NamedVector numbers(String role, String name, double... values) {
    return new NamedVector(role, name, "double", values, List.of());
  }

  /** Returns whole numbers that tell the worker how to call a function. */
  static NamedVector call(String name, int... values) {
    return new NamedVector(
        CALL, name, "integer", IntStream.of(values).asDoubleStream().toArray(), List.of());
  }

  static NamedVector call(String name, List<String> words) {
    return of(CALL, name, words);
  }

  /** Returns numbers, truth values or texts, all of one kind. */
  static NamedVector of(String role, String name, List<?> items) {
    if (items.isEmpty() || items.get(0) instanceof String) {
      double[] places = IntStream.rangeClosed(1, items.size()).asDoubleStream().toArray();
      return new NamedVector(
          role, name, "character", places, items.stream().map(String::valueOf).toList());
    }
    double[] values =
        items.stream()
            .mapToDouble(
                x -> x instanceof Boolean holds ? (holds ? 1 : 0) : ((Number) x).doubleValue())
            .toArray();
    return new NamedVector(
        role, name, items.get(0) instanceof Boolean ? "logical" : "double", values, List.of());
  }

  /**
   * Returns a scenario's keys and values, as a generator or a method's {@code design} gets them.
   */
  static List<NamedVector> keysOf(Scenario scenario) {
    List<NamedVector> keys = new ArrayList<>();
    for (DesignKey<?> key : scenario.keys()) {
      Object value = scenario.get(key);
      if (value instanceof FactorValue factor) {
        keys.add(of(factor.isVector() ? "vector" : "key", key.name(), factor.items()));
      } else {
        // A pattern of plain numbers is a vector, and a rule is its text.
        String text = key.text(value);
        List<?> items =
            text.matches("[-\\d.,]+")
                ? Stream.of(text.split(",")).map(Double::valueOf).toList()
                : List.of(text);
        keys.add(of(items.size() > 1 ? "vector" : "key", key.name(), items));
      }
    }
    return keys;
  }

  public boolean isText() {
    return type.equals("character") || type.equals("factor");
  }

  /** Returns a value as a String, a Boolean or a Double; or null if it is missing. */
  public @Nullable Object cell(int index) {
    double value = values[index];
    if (Double.isNaN(value)) {
      return null;
    }
    return isText()
        ? texts.get((int) value - 1)
        : type.equals("logical") ? (Object) (value != 0) : (Object) value;
  }

  NamedVector with(double[] others) {
    return new NamedVector(role, name, type, others, texts);
  }

  /** Returns a request to do one of the worker's tasks with a function or a file. */
  static Message request(String task, String name, List<NamedVector> more) {
    List<NamedVector> vectors =
        new ArrayList<>(List.of(call("task", List.of(task)), call("name", List.of(name))));
    vectors.addAll(more);
    List<String> words = new ArrayList<>();
    DoubleBuffer numbers =
        DoubleBuffer.allocate(vectors.stream().mapToInt(vector -> vector.values.length).sum());
    for (NamedVector vector : vectors) {
      words.addAll(
          List.of(
              vector.role,
              vector.name,
              vector.type,
              "" + vector.values.length,
              "" + vector.texts.size()));
      words.addAll(vector.texts);
      numbers.put(vector.values);
    }
    return new Message(Message.Tag.REQUEST, words, numbers.array());
  }

  static List<NamedVector> in(Message message) {
    List<NamedVector> vectors = new ArrayList<>();
    Iterator<String> words = message.words().iterator();
    DoubleBuffer numbers = DoubleBuffer.wrap(message.numbers());
    while (words.hasNext()) {
      String role = words.next();
      String name = words.next();
      String type = words.next();
      double[] values = new double[Integer.parseInt(words.next())];
      numbers.get(values);
      String[] texts = new String[Integer.parseInt(words.next())];
      Arrays.setAll(texts, unused -> words.next());
      vectors.add(new NamedVector(role, name, type, values, List.of(texts)));
    }
    return vectors;
  }
}
