package org.cplp.server.internal.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cplp.api.model.InvalidInputException;

/** A data folder, held against other processes, with a database of the current schema in it. */
public final class Database implements AutoCloseable {
  static final int VERSION = 1;

  private static final String SCHEMA =
      """
      CREATE TABLE facts (name TEXT PRIMARY KEY, value NOT NULL);
      CREATE TABLE agents (number INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, joins REAL NOT NULL, leaves REAL);
      CREATE TABLE waypoints (agent INTEGER NOT NULL, time REAL NOT NULL, vertex INTEGER NOT NULL);
      CREATE INDEX waypoints_by_agent ON waypoints (agent, time);
      CREATE TABLE tasks (number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, body TEXT NOT NULL,
        release_given INTEGER NOT NULL, status TEXT NOT NULL DEFAULT 'open', agent INTEGER,
        stops TEXT NOT NULL DEFAULT '', reason TEXT NOT NULL DEFAULT '', started REAL, finished REAL, service REAL);
      CREATE INDEX tasks_by_status ON tasks (status, number);
      CREATE INDEX tasks_by_finish ON tasks (finished);
      CREATE INDEX tasks_by_start ON tasks (started);
      CREATE TABLE itineraries (agent INTEGER PRIMARY KEY, done INTEGER NOT NULL, origin INTEGER NOT NULL,
        on_floor INTEGER NOT NULL, base TEXT NOT NULL, horizon TEXT NOT NULL, halt TEXT NOT NULL);
      CREATE TABLE closed_edges (edge INTEGER PRIMARY KEY);
      CREATE TABLE events (id INTEGER PRIMARY KEY, type TEXT NOT NULL, data TEXT NOT NULL)""";

  private final Path file;
  private final FileChannel lock;

  private Database(Path file, FileChannel lock) {
    this.file = file;
    this.lock = lock;
  }

  /**
   * Opens the folder; a new database gets its first rows from {@code seed}, in the same
   * transaction.
   */
  public static Database open(Path folder, String mapDigest, Consumer<Sql> seed) {
    Database database = new Database(folder.resolve("cplp.db").toAbsolutePath(), lock(folder));
    try (Sql sql = database.connect()) {
      int version = sql.query("PRAGMA user_version", row -> row.getInt(1)).get(0);
      if (version > VERSION) {
        throw new InvalidInputException(
            "its database has schema version "
                + version
                + ", but this CPLP knows only "
                + VERSION
                + "; use a newer CPLP");
      }
      if (version == 0) {
        create(sql, mapDigest, seed);
      }
      if (!Facts.text(sql, Facts.MAP).equals(mapDigest)) {
        throw new InvalidInputException(
            "it holds the history of another map, radius or speed; serve the instance it was made for, or choose another --data folder");
      }
      return database;
    } catch (InvalidInputException | StoreException e) {
      database.close();
      throw new InvalidInputException(folder + ": " + e.getMessage(), e);
    }
  }

  public Sql connect() {
    return new Sql(file);
  }

  /** Reads on a connection of its own, so that a long export holds up no one. */
  public <T> T read(Function<Sql, T> reader) {
    try (Sql sql = connect()) {
      return sql.transaction(() -> reader.apply(sql));
    }
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void create(Sql sql, String mapDigest, Consumer<Sql> seed) {
    if (!sql.query("SELECT name FROM sqlite_master", row -> row.getString(1)).isEmpty()) {
      throw new InvalidInputException("its cplp.db was not made by CPLP");
    }
    sql.query("PRAGMA journal_mode = WAL", row -> row.getString(1));
    sql.transaction(
        () -> {
          List.of(SCHEMA.split(";", -1)).forEach(sql::update);
          Facts.set(sql, Facts.MAP, mapDigest);
          seed.accept(sql);
          sql.update("PRAGMA user_version = " + VERSION);
          return true;
        });
  }

  /** The system lets go of the lock when the process ends, however it ends. */
  private static FileChannel lock(Path folder) {
    try {
      FileChannel channel =
          FileChannel.open(
              Files.createDirectories(folder).resolve("lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE);
      if (channel.tryLock() == null) {
        channel.close();
        throw new InvalidInputException(
            folder
                + ": another process is serving from this folder; stop it, or choose another --data folder");
      }
      return channel;
    } catch (IOException e) {
      throw new InvalidInputException(
          folder
              + ": it cannot be used as the data folder"
              + (Files.isRegularFile(folder)
                  ? ", since it is a file"
                  : e instanceof AccessDeniedException
                      ? ": permission is denied"
                      : ": " + e.getMessage())
              + "; choose another with --data",
          e);
    }
  }
}
