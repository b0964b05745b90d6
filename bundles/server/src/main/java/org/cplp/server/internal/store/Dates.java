package org.cplp.server.internal.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Real dates: in columns as milliseconds since 1970, and in JSON as ISO 8601 in UTC. */
public final class Dates {
  /** Always three decimals, so that the texts sort as the dates do. */
  private static final DateTimeFormatter TEXT =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter();

  private Dates() {}

  public static Instant now() {
    return Instant.ofEpochMilli(System.currentTimeMillis());
  }

  public static String text(Instant date) {
    return TEXT.format(date);
  }

  public static @Nullable Long column(Optional<Instant> date) {
    return date.map(Instant::toEpochMilli).orElse(null);
  }

  public static Optional<Instant> read(ResultSet row, String column) throws SQLException {
    return row.getObject(column) == null
        ? Optional.empty()
        : Optional.of(Instant.ofEpochMilli(row.getLong(column)));
  }
}
