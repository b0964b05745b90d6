package org.cplp.formats.internal.text;

import java.util.AbstractMap;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The members of a small JSON object, in their order and in one array. A large map has a million
 * such objects, and a hash table for each would take four times the memory.
 */
final class FewMembers extends AbstractMap<String, @Nullable Object> {
  static final int MOST = 12;

  private @Nullable Object[] keysAndValues = new Object[4];
  private int end;

  @Override
  public int size() {
    return end / 2;
  }

  @Override
  public boolean containsKey(Object key) {
    return find(key) < end;
  }

  @Override
  public @Nullable Object get(Object key) {
    int at = find(key);
    return at < end ? keysAndValues[at + 1] : null;
  }

  @Override
  public @Nullable Object put(String key, @Nullable Object value) {
    int at = find(key);
    if (at == keysAndValues.length) {
      keysAndValues = Arrays.copyOf(keysAndValues, at + 4);
    }
    Object earlier = keysAndValues[at + 1];
    keysAndValues[at] = key;
    keysAndValues[at + 1] = value;
    end = Math.max(end, at + 2);
    return earlier;
  }

  @Override
  public void forEach(BiConsumer<? super String, ? super @Nullable Object> action) {
    for (int at = 0; at < end; at += 2) {
      action.accept((String) Objects.requireNonNull(keysAndValues[at]), keysAndValues[at + 1]);
    }
  }

  /** Returns a copy. */
  @Override
  public Set<Entry<String, @Nullable Object>> entrySet() {
    Map<String, @Nullable Object> copy = new LinkedHashMap<>();
    forEach(copy::put);
    return copy.entrySet();
  }

  private int find(Object key) {
    int at = 0;
    while (at < end && !key.equals(keysAndValues[at])) {
      at += 2;
    }
    return at;
  }
}
