package org.cplp.formats.internal.text;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cplp.api.io.Node;
import org.cplp.api.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Parses strict JSON into {@link Node}s. Unlike Gson's own tree, it refuses a key given twice. */
public final class JsonTree {
  private static final int MAX_DEPTH = 200;
  private static final Pattern GSON_PLACE =
      Pattern.compile("(.*?) ?at line (\\d+) column (\\d+) path \\$\\.?(.*)");

  private final JsonReader reader;
  private final @Nullable String[] recent = new String[256];

  private JsonTree(String text) {
    reader = new JsonReader(new StringReader(text));
    reader.setStrictness(Strictness.STRICT);
    reader.setNestingLimit(MAX_DEPTH);
  }

  public static Node parse(String text) {
    JsonSize.check(text);

    try {
      JsonTree tree = new JsonTree(text);
      Object root = tree.value();
      if (tree.reader.peek() != JsonToken.END_DOCUMENT) {
        throw new InvalidInputException("broken JSON: more follows the first value");
      }
      return Node.root(root);
    } catch (IOException e) {
      throw new InvalidInputException(
          explain(String.valueOf(e.getMessage()).lines().findFirst().orElse("")), e);
    }
  }

  private static String explain(String message) {
    Matcher parts = GSON_PLACE.matcher(message);
    if (!parts.matches()) {
      return "broken JSON: " + message;
    }
    String cause = parts.group(1).toLowerCase(Locale.ROOT);
    if (cause.startsWith("use jsonreader")) {
      cause =
          "unexpected text (JSON has no comments, trailing commas, single quotes, NaN or Infinity)";
    } else if (cause.startsWith("nesting limit")) {
      cause = "nested deeper than the fixed limit of " + MAX_DEPTH + " levels";
    }
    String path =
        parts.group(4).isEmpty() || parts.group(4).length() > 80 ? "" : " (" + parts.group(4) + ")";
    return "line "
        + parts.group(2)
        + ", column "
        + parts.group(3)
        + path
        + ": broken JSON: "
        + cause;
  }

  private @Nullable Object value() throws IOException {
    return switch (reader.peek()) {
      case BEGIN_OBJECT -> object();
      case BEGIN_ARRAY -> array();
      case NUMBER -> number(reader.nextString());
      case BOOLEAN -> reader.nextBoolean();
      case NULL -> {
        reader.nextNull();
        yield null;
      }
      default -> shared(reader.nextString());
    };
  }

  /** Long integers are kept as their digits: they may be ids that a double would round. */
  private static Object number(String digits) {
    boolean longInteger =
        digits.length() >= 15
            && digits.indexOf('.') < 0
            && digits.indexOf('e') < 0
            && digits.indexOf('E') < 0;
    return longInteger ? digits : Double.valueOf(digits);
  }

  private Map<String, @Nullable Object> object() throws IOException {
    Map<String, @Nullable Object> members = new FewMembers();
    reader.beginObject();
    while (reader.hasNext()) {
      String key = shared(reader.nextName());
      if (members.containsKey(key)) {
        throw new InvalidInputException(
            reader.getPath().replaceFirst("^\\$\\.?", "")
                + ": the key \""
                + key
                + "\" is used twice");
      }
      if (members.size() == FewMembers.MOST) {
        members = new LinkedHashMap<>(members);
      }
      members.put(key, value());
    }
    reader.endObject();
    return members;
  }

  /** Returns an equal string that is already in the tree, if one was read lately. */
  private String shared(String text) {
    int slot = text.hashCode() & (recent.length - 1);
    if (!text.equals(recent[slot])) {
      recent[slot] = text;
    }
    return Objects.requireNonNull(recent[slot]);
  }

  private List<@Nullable Object> array() throws IOException {
    List<@Nullable Object> items = new ArrayList<>(2);
    reader.beginArray();
    while (reader.hasNext()) {
      items.add(value());
    }
    reader.endArray();
    return items;
  }
}
