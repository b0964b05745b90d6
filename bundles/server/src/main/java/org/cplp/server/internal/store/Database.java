package org.cplp.server.internal.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cplp.api.model.InvalidInputException;

/** A data folder, held against other processes, with a database of the current schema in it. */
public final class Database implements AutoCloseable {
  static final String FILE = "cplp.db";
  private static final int INCREMENTAL = 2;

  private final Path file;
  private final FileChannel lock;
  private final CompletableFuture<StoreException> damage = new CompletableFuture<>();

  private Database(Path file, FileChannel lock) {
    this.file = file;
    this.lock = lock;
  }

  /**
   * Opens the folder; a new database gets its first rows from {@code seed}, in the same
   * transaction.
   */
  public static Database open(Path folder, Consumer<Sql> seed) {
    Database database = new Database(folder.resolve(FILE).toAbsolutePath(), lock(folder));
    try {
      DatabaseFile file = new DatabaseFile(database.file);
      if (file.exists()) {
        checkWhole(file);
      } else {
        create(file, seed);
      }
      try (Sql sql = database.connect()) {
        // A backup that was copied here has none yet.
        DatabaseFile.useWriteAheadLog(sql);
      }
      return database;
    } catch (InvalidInputException | StoreException e) {
      database.close();
      throw new InvalidInputException(folder + ": " + e.getMessage(), e);
    } catch (IOException e) {
      database.close();
      throw new InvalidInputException(
          folder
              + ": its "
              + FILE
              + " cannot be read or made ("
              + e
              + "); check the disk and the permissions",
          e);
    }
  }

  /** Completes when any connection finds that the file is damaged or gone. */
  public CompletionStage<StoreException> damage() {
    return damage;
  }

  /**
   * Brings the schema up to date and does the work, whole or not at all. So a folder that the work
   * refuses still opens with the version that made it. Nothing else may be writing.
   */
  public <T> T change(Function<Sql, T> work) {
    try (Sql sql = connect()) {
      T result =
          sql.transaction(
              () -> {
                Schema.upgrade(sql, version(sql));
                return work.apply(sql);
              });
      allowShrinking(sql);
      return result;
    }
  }

  public Sql connect() {
    if (Files.notExists(file)) {
      StoreException gone = StoreException.damage(file + " has been removed");
      damage.complete(gone);
      throw gone;
    }
    return new Sql(
        file,
        false,
        failure -> {
          if (failure.isDamage()) {
            damage.complete(failure);
          }
        });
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

  static int version(Sql sql) {
    return sql.query("PRAGMA user_version", row -> row.getInt(1)).get(0);
  }

  private static void checkWhole(DatabaseFile file) throws IOException {
    Optional<String> damage = file.damage();
    if (damage.isPresent()) {
      throw new InvalidInputException(
          "its "
              + FILE
              + " is damaged: "
              + damage.get()
              + ". To carry on, "
              + StoreException.REMEDY
              + ". Without --restore, a new folder begins an empty site");
    }
  }

  private static void create(DatabaseFile file, Consumer<Sql> seed) throws IOException {
    Optional<Path> log = file.log();
    if (log.isPresent()) {
      throw new InvalidInputException(
          "its "
              + FILE
              + " is missing, although "
              + log.get().getFileName()
              + " shows that it had one. Put it back, or "
              + StoreException.REMEDY);
    }
    file.create(
        empty -> {
          try (Sql sql = new Sql(empty.path())) {
            sql.execute("PRAGMA auto_vacuum = " + INCREMENTAL);
            sql.transaction(
                () -> {
                  Schema.upgrade(sql, 0);
                  seed.accept(sql);
                  return true;
                });
          }
        });
  }

  /** SQLite can give pages back only after the file has been rewritten once in this mode. */
  private static void allowShrinking(Sql sql) {
    if (sql.query("PRAGMA auto_vacuum", row -> row.getInt(1)).get(0) != INCREMENTAL) {
      sql.execute("PRAGMA auto_vacuum = " + INCREMENTAL);
      sql.execute("VACUUM");
    }
  }

  /** The system lets go of the lock when the process ends, however it ends. */
  static FileChannel lock(Path folder) {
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
