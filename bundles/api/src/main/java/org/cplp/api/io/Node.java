package org.cplp.api.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.cplp.api.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * A value in a JSON or YAML document that knows where it is, so that every complaint names the
 * place. It wraps maps, lists, strings, numbers and booleans; null stands for a missing value.
 */
public final class Node {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final int MAX_QUOTED = 40;

  private final @Nullable Object value;
  private final @Nullable Node parent;
  private final Object step;

  private Node(@Nullable Object value, @Nullable Node parent, Object step) {
    this.value = value;
    this.parent = parent;
    this.step = step;
  }

  public static Node root(@Nullable Object value) {
    return new Node(value, null, "");
  }

  public boolean isPresent() {
    return value != null;
  }

  public boolean isText() {
    return value instanceof String;
  }

  public boolean isList() {
    return value instanceof List;
  }

  public boolean isMap() {
    return value instanceof Map;
  }

  /** Returns the member with this key, present or not. This node must be a map, or missing. */
  public Node get(String key) {
    return new Node(value == null ? null : map().get(key), this, key);
  }

  /** Returns the keys of a map, those whose value is null too. */
  public List<String> keys() {
    List<String> keys = new ArrayList<>(map().size());
    map().forEach((key, member) -> keys.add(String.valueOf(key)));
    return keys;
  }

  /** Returns the members of a map, in their order. */
  public Map<String, Node> members() {
    Map<String, Node> members = new LinkedHashMap<>();
    map()
        .forEach(
            (key, member) ->
                members.put(String.valueOf(key), new Node(member, this, String.valueOf(key))));
    return members;
  }

  public List<Node> list() {
    if (!(value instanceof List<?> items)) {
      throw expected("a list");
    }
    List<Node> nodes = new ArrayList<>(items.size());
    for (Object item : items) {
      nodes.add(new Node(item, this, nodes.size()));
    }
    return nodes;
  }

  /** Returns a list of exactly this many items; {@code shape} describes it for the complaint. */
  public List<Node> tuple(int size, String shape) {
    if (!(value instanceof List<?> items) || items.size() != size) {
      throw expected(shape);
    }
    return list();
  }

  public List<Node> listOrEmpty() {
    return value == null ? List.of() : list();
  }

  /** Returns a string, or a whole number as its digits: ids may be either. */
  public String text() {
    if (value instanceof String text) {
      return text;
    }
    if (value instanceof Double number && number == Math.rint(number) && Math.abs(number) < 1e15) {
      return Long.toString(number.longValue());
    }
    if (value instanceof Number && !(value instanceof Double)) {
      return value.toString();
    }
    throw expected("a string or an integer");
  }

  public String textOr(String fallback) {
    return value == null ? fallback : text();
  }

  /** Returns a finite number, which may be written as a string. */
  public double number() {
    double number = Double.NaN;
    if (value instanceof Number given) {
      number = given.doubleValue();
    } else if (value instanceof String text && DECIMAL.matcher(text.strip()).matches()) {
      number = Double.parseDouble(text);
    }
    if (!Double.isFinite(number)) {
      throw expected("a finite number");
    }
    return number;
  }

  public double numberOr(double fallback) {
    return value == null ? fallback : number();
  }

  public boolean flagOr(boolean fallback) {
    if (value == null) {
      return fallback;
    }
    String word = String.valueOf(value).strip();
    if (!word.equalsIgnoreCase("true") && !word.equalsIgnoreCase("false")) {
      throw expected("true or false");
    }
    return word.equalsIgnoreCase("true");
  }

  /**
   * Returns a copy of the value: text, a number, a boolean, or a list or map of such. Whole numbers
   * are longs.
   */
  public Object copy() {
    if (isMap()) {
      return copyMembers();
    }
    if (isList()) {
      return list().stream().map(Node::copy).toList();
    }
    if (value instanceof Boolean || isText()) {
      return Objects.requireNonNull(value);
    }
    double number = number();
    return number == Math.rint(number) && Math.abs(number) < 0x1p53
        ? (Object) (long) number
        : (Object) number;
  }

  /** Returns a {@link #copy} of each member that is not null; none if this is absent. */
  public Map<String, Object> copyMembers() {
    Map<String, Object> copies = new LinkedHashMap<>();
    for (String key : isPresent() ? keys() : List.<String>of()) {
      if (get(key).isPresent()) {
        copies.put(key, get(key).copy());
      }
    }
    return copies;
  }

  /** Returns a complaint about this value, for the caller to throw. */
  public InvalidInputException invalid(String cause) {
    return new InvalidInputException(place() + ": " + cause);
  }

  /** Builds something from values already read, and puts this place on any complaint. */
  public <T> T check(Supplier<T> construction) {
    try {
      return construction.get();
    } catch (InvalidInputException e) {
      throw e.at(place());
    }
  }

  /** Returns the path from the root, such as {@code graph.nodes[3].pos}. */
  public String place() {
    if (parent == null) {
      return "top level";
    }
    String before = parent.parent == null ? "" : parent.place();
    return step instanceof Integer
        ? before + "[" + step + "]"
        : before + (before.isEmpty() ? "" : ".") + step;
  }

  private Map<?, ?> map() {
    if (!(value instanceof Map<?, ?> map)) {
      throw expected("an object");
    }
    return map;
  }

  private InvalidInputException expected(String kind) {
    return invalid("expected " + kind + ", but " + describe());
  }

  private String describe() {
    if (value == null) {
      return "it is missing";
    }
    if (value instanceof List<?> items) {
      return "found a list of " + items.size();
    }
    if (value instanceof Map) {
      return "found an object";
    }
    String text = value.toString();
    String shown = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
    return "found " + (value instanceof String ? '"' + shown + '"' : shown);
  }
}
