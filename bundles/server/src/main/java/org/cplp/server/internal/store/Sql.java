package org.cplp.server.internal.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteOpenMode;

/** One SQLite connection, for one thread at a time. Values are always bound, never spliced in. */
public final class Sql implements AutoCloseable {
  private static final int BUSY_MILLIS = 10_000;
  private static final int LOG_BYTES_KEPT = 4 << 20;

  /** Reads one row. */
  public interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private final Connection connection;
  private final Consumer<StoreException> failures;
  private final Map<String, PreparedStatement> statements = new HashMap<>();

  Sql(Path file) {
    this(file, false, failure -> {});
  }

  /**
   * @param file must exist, if only as an empty one
   * @param failures hears of each before it is thrown
   */
  Sql(Path file, boolean isReadOnly, Consumer<StoreException> failures) {
    this.failures = failures;
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(isReadOnly);
    config.resetOpenMode(SQLiteOpenMode.CREATE);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.setBusyTimeout(BUSY_MILLIS);
    config.setGetGeneratedKeys(false);
    config.setJournalSizeLimit(LOG_BYTES_KEPT);
    SQLiteDataSource source = new SQLiteDataSource(config);
    // As a URI, so that a "?" in the path is not taken for the start of options.
    source.setUrl("jdbc:sqlite:" + file.toUri());
    try {
      connection = source.getConnection();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Runs a pragma or another statement that must be stepped to its end. */
  public void execute(String statement) {
    try (Statement plain = connection.createStatement()) {
      plain.executeUpdate(statement);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Returns how many rows it changed. */
  public int update(String statement, @Nullable Object... values) {
    try {
      return prepare(statement, values).executeUpdate();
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
    try {
      setAutoCommit(false);
      T result = work.get();
      setAutoCommit(true);
      return result;
    } catch (RuntimeException e) {
      // SQLite may have rolled back by itself, and then both of these fail to no harm.
      for (Runnable step : List.<Runnable>of(() -> update("ROLLBACK"), () -> setAutoCommit(true))) {
        try {
          step.run();
        } catch (StoreException alreadyRolledBack) {
          e.addSuppressed(alreadyRolledBack);
        }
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

  /** Turning it off begins a transaction, and turning it on commits. */
  private void setAutoCommit(boolean on) {
    try {
      connection.setAutoCommit(on);
    } catch (SQLException e) {
      throw failure(e);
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
    StoreException failure = new StoreException(cause);
    failures.accept(failure);
    return failure;
  }
}
