package org.cplp.server.internal.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cplp.api.model.InvalidInputException;

/** A database's file, and the logs that SQLite keeps beside it. */
record DatabaseFile(Path path) {
  private static final String WRITE_AHEAD = "-wal";
  private static final String ROLLBACK = "-journal";

  // From SQLite's file format.
  private static final String MAGIC = "SQLite format 3\0";
  private static final int HEADER_BYTES = 100;
  private static final int PAGE_SIZE_AT = 16;
  private static final int JOURNAL_MODE_AT = 18;
  private static final int WRITE_AHEAD_MODE = 2;
  private static final Set<Integer> LOG_MAGIC = Set.of(0x377f0682, 0x377f0683);

  /** Fills an empty file. */
  interface Content {
    void writeTo(DatabaseFile file) throws IOException;
  }

  boolean exists() {
    return Files.exists(path);
  }

  /** Returns a log that holds something. SQLite would apply it to whatever file has this name. */
  Optional<Path> log() {
    return Stream.of(WRITE_AHEAD, ROLLBACK)
        .map(this::beside)
        .filter(log -> log.toFile().length() > 0)
        .findFirst();
  }

  /** Makes the file under another name first. So it is whole or absent, whenever a kill comes. */
  void create(Content content) throws IOException {
    DatabaseFile partial = new DatabaseFile(path.resolveSibling("unfinished.db"));
    try {
      partial.delete();
      Files.createFile(partial.path);
      content.writeTo(partial);
      try (Sql sql = new Sql(partial.path)) {
        useWriteAheadLog(sql);
      }
      if (partial.log().isPresent()) {
        throw new IOException("it could not be written whole");
      }
      try (FileChannel file = FileChannel.open(partial.path, StandardOpenOption.WRITE)) {
        file.force(true);
      }
      Files.move(partial.path, path, StandardCopyOption.ATOMIC_MOVE);
      syncFolder();
    } finally {
      partial.delete();
    }
  }

  /** The file of a service that was killed has its latest changes in its log. */
  void copyTo(DatabaseFile copy) throws IOException {
    // As a stream, so that the copy of a read-only file can be written.
    try (InputStream in = Files.newInputStream(path)) {
      Files.copy(in, copy.path, StandardCopyOption.REPLACE_EXISTING);
    }
    if (hasWriteAheadLog() && usesWriteAheadLog(start(path))) {
      try (InputStream in = Files.newInputStream(beside(WRITE_AHEAD))) {
        Files.copy(in, copy.beside(WRITE_AHEAD));
      }
    }
  }

  static void useWriteAheadLog(Sql sql) {
    sql.query("PRAGMA journal_mode = WAL", row -> row.getString(1));
  }

  /**
   * Reads all of the file, and changes nothing. Returns what is wrong, if it is not the whole
   * database of a site.
   *
   * @throws InvalidInputException if a later release made it
   */
  Optional<String> damage() throws IOException {
    Optional<String> plain = damageInHeaders();
    if (plain.isPresent()) {
      return plain;
    }
    // A connection that may write would move the log into the file as it closes.
    try (Sql sql = new Sql(path, hasWriteAheadLog(), failure -> {})) {
      return damageInTables(sql);
    } catch (StoreException e) {
      if (!e.isDamage()) {
        throw e;
      }
      return Optional.of("some of its pages are missing or cannot be read");
    }
  }

  /** SQLite must not see these cases: it would start afresh, drop the log, or apply a wrong one. */
  private Optional<String> damageInHeaders() throws IOException {
    long size = Files.size(path);
    if (size == 0) {
      return Optional.of("it is empty");
    }
    ByteBuffer header = start(path);
    if (!header.slice(0, MAGIC.length()).equals(US_ASCII.encode(MAGIC))) {
      return Optional.of("it is not a database");
    }
    if (size < HEADER_BYTES) {
      return Optional.of("it is cut short");
    }
    if (!hasWriteAheadLog()) {
      int pageSize = Math.max(1, header.getChar(PAGE_SIZE_AT));
      return Optional.of("it is cut short").filter(cut -> size % pageSize != 0 && log().isEmpty());
    }
    Path log = beside(WRITE_AHEAD);
    if (!usesWriteAheadLog(header)) {
      return Optional.of("it is a backup, and " + log.getFileName() + " belongs to another file");
    }
    // A power cut can leave a new log with nothing but zeros.
    int magic = start(log).getInt(0);
    return Optional.of(log.getFileName() + ", which has its latest changes, cannot be read")
        .filter(unreadable -> magic != 0 && !LOG_MAGIC.contains(magic));
  }

  private static Optional<String> damageInTables(Sql sql) {
    int version = Database.version(sql);
    if (version > Schema.VERSION) {
      throw new InvalidInputException(
          "its database has schema version "
              + version
              + ", but this CPLP knows only "
              + Schema.VERSION
              + "; use a newer CPLP");
    }
    if (!sql.query("PRAGMA quick_check(1)", row -> row.getString(1)).equals(List.of("ok"))) {
      return Optional.of("some of its pages are missing or cannot be read");
    }
    List<String> tables = sql.query("SELECT name FROM sqlite_master", row -> row.getString(1));
    if (version < 1 || !tables.containsAll(List.of("facts", "agents", "waypoints", "tasks"))) {
      return Optional.of(tables.isEmpty() ? "it holds no site" : "it was not made by CPLP");
    }
    // SQLite checks how its pages fit together, but not what they hold.
    return Stream.of(
            "SELECT 'task ' || number FROM tasks WHERE NOT json_valid(body) LIMIT 1",
            "SELECT 'map ' || number FROM maps WHERE NOT json_valid(text) LIMIT 1")
        .limit(tables.contains("maps") ? 2 : 1)
        .flatMap(query -> sql.query(query, row -> row.getString(1)).stream())
        .findFirst()
        .map(row -> row + " in it cannot be read");
  }

  private boolean hasWriteAheadLog() {
    return beside(WRITE_AHEAD).toFile().length() > 0;
  }

  private static boolean usesWriteAheadLog(ByteBuffer header) {
    return header.get(JOURNAL_MODE_AT) == WRITE_AHEAD_MODE;
  }

  /** Returns a file's first bytes, with zeros for those that it lacks. */
  private static ByteBuffer start(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(HEADER_BYTES), HEADER_BYTES));
    }
  }

  private void syncFolder() {
    try (FileChannel folder = FileChannel.open(path.toAbsolutePath().getParent())) {
      folder.force(true);
    } catch (IOException notOnThisSystem) {
      // Windows cannot open a folder, and records a new name by itself.
    }
  }

  private void delete() throws IOException {
    for (String suffix : List.of(WRITE_AHEAD, ROLLBACK, "-shm", "")) {
      Files.deleteIfExists(beside(suffix));
    }
  }

  private Path beside(String suffix) {
    return path.resolveSibling(path.getFileName() + suffix);
  }
}
