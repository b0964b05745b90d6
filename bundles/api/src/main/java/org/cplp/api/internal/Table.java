package org.cplp.api.internal;

import java.util.List;
import java.util.Map;

/**
 * Rows of figures and words.
 *
 * @param rows each maps column names to a {@link String}, a {@link Number} or, for CSV, a {@link
 *     java.time.LocalDateTime}; a missing entry, like NaN, is an empty cell
 */
public record Table(List<String> columns, List<Map<String, Object>> rows) {
  public Table {
    columns = List.copyOf(columns);
    rows = rows.stream().map(Map::copyOf).toList();
  }
}
