package org.cplp.server.internal.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** One SQLite connection, for one thread at a time. Values are always bound, never spliced in. */
public final class Sql implements AutoCloseable {
  private static final int BUSY_MILLIS = 10_000;

  /** Reads one row. */
  public interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private final Connection connection;
  private final Map<String, PreparedStatement> statements = new HashMap<>();

  Sql(Path file) {
    SQLiteConfig config = new SQLiteConfig();
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.setBusyTimeout(BUSY_MILLIS);
    SQLiteDataSource source = new SQLiteDataSource(config);
    // As a URI, so that a "?" in the path is not taken for the start of options.
    source.setUrl("jdbc:sqlite:" + file.toUri());
    try {
      connection = source.getConnection();
    } catch (SQLException e) {
      throw new StoreException(e);
    }
  }

  public void update(String statement, @Nullable Object... values) {
    try {
      prepare(statement, values).executeUpdate();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  public <T> List<T> query(String statement, RowReader<T> reader, @Nullable Object... values) {
    try (ResultSet rows = prepare(statement, values).executeQuery()) {
      List<T> results = new ArrayList<>();
      while (rows.next()) {
        results.add(reader.read(rows));
      }
      return results;
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Does the work whole or not at all, on one consistent view. */
  public <T> T transaction(Supplier<T> work) {
    update("BEGIN");
    try {
      T result = work.get();
      update("COMMIT");
      return result;
    } catch (RuntimeException e) {
      try {
        update("ROLLBACK");
      } catch (StoreException alreadyRolledBack) {
        e.addSuppressed(alreadyRolledBack);
      }
      throw e;
    }
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new StoreException(e);
    }
  }

  private PreparedStatement prepare(String text, @Nullable Object... values) throws SQLException {
    PreparedStatement statement = statements.get(text);
    if (statement == null) {
      statement = connection.prepareStatement(text);
      statements.put(text, statement);
    }
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  /** The driver may have finalized a statement that failed, so none is used again. */
  private StoreException failure(SQLException cause) {
    for (PreparedStatement statement : statements.values()) {
      try {
        statement.close();
      } catch (SQLException e) {
        cause.addSuppressed(e);
      }
    }
    statements.clear();
    return new StoreException(cause);
  }
}
