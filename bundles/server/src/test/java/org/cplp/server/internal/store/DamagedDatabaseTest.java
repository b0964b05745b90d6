package org.cplp.server.internal.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cplp.api.model.InvalidInputException;
import org.cplp.server.internal.tables.TaskRow;
import org.cplp.server.internal.tables.Tasks;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** A database that is not whole is refused in plain words, and is left as it was found. */
class DamagedDatabaseTest {
  private static final int PAGE = 4096;
  private static final int TASKS = 60;

  @TempDir private Path root;
  private Path data;
  private Path backup;
  private byte[] whole;

  /** The log that a killed service leaves, with a change that the database does not have yet. */
  private byte[] log;

  @BeforeEach
  void makeSite() throws IOException {
    data = root.resolve("data");
    backup = root.resolve("backup.db");
    try (Database database = Database.open(data, DamagedDatabaseTest::seed)) {
      Backup.write(database, backup);
      whole = Files.readAllBytes(data.resolve("cplp.db"));
      try (Sql sql = database.connect()) {
        SiteValues.set(sql, "late", 1);
        log = Files.readAllBytes(data.resolve("cplp.db-wal"));
      }
    }
    Files.write(data.resolve("cplp.db"), whole);
  }

  @Test
  void aFileThatIsCutShortOrIsNoDatabaseIsRefused() throws IOException {
    for (boolean hasLog : List.of(false, true)) {
      if (hasLog) {
        Files.write(data.resolve("cplp.db-wal"), log);
      }
      for (byte[] content :
          List.of(
              new byte[0],
              new byte[whole.length],
              "not a database".getBytes(ISO_8859_1),
              Arrays.copyOf(whole, 50),
              Arrays.copyOf(whole, PAGE),
              Arrays.copyOf(whole, whole.length - PAGE),
              Arrays.copyOf(whole, whole.length - 1000))) {
        Files.write(data.resolve("cplp.db"), content);
        assertRefusedUntouched(this::open);
      }
    }
  }

  @Test
  void everyDamagedPageIsFoundAtTheStart() throws IOException {
    for (int page = 0; page < whole.length / PAGE; page++) {
      byte[] content = whole.clone();
      Arrays.fill(content, page * PAGE, (page + 1) * PAGE, (byte) 0xA5);
      Files.write(data.resolve("cplp.db"), content);
      assertRefusedUntouched(this::open);
    }
  }

  @Test
  void aDamagedTextInASoundPageIsFound() throws IOException {
    String content = new String(whole, ISO_8859_1).replace("\"stops\":", "?stops\":");
    Files.write(data.resolve("cplp.db"), content.getBytes(ISO_8859_1));
    assertRefusedUntouched(this::open);
  }

  @Test
  void aLogIsUsedOnlyWithItsOwnDatabase() throws IOException {
    Files.write(data.resolve("cplp.db-wal"), log);
    Files.delete(data.resolve("cplp.db"));
    assertRefusedUntouched(this::open);
    assertRefusedUntouched(() -> Backup.restore(backup, data));

    Files.copy(backup, data.resolve("cplp.db"));
    assertRefusedUntouched(this::open);

    Files.write(data.resolve("cplp.db"), whole);
    byte[] damaged = log.clone();
    damaged[0]++;
    Files.write(data.resolve("cplp.db-wal"), damaged);
    assertRefusedUntouched(this::open);

    Files.write(data.resolve("cplp.db-wal"), log);
    assertEquals(1, stored(data, "late"));
  }

  @Test
  void aRestoreFromAKilledServiceTakesItsLogAlong() throws IOException {
    Files.write(data.resolve("cplp.db-wal"), log);
    Backup.restore(data.resolve("cplp.db"), root.resolve("new"));
    assertEquals(1, stored(root.resolve("new"), "late"));
    assertArrayEquals(log, Files.readAllBytes(data.resolve("cplp.db-wal")));
  }

  @Test
  void whatIsNoBackupIsRefusedAndLeavesAFolderThatTakesOne() throws IOException {
    Path foreign = Files.createFile(root.resolve("foreign.db"));
    try (Sql sql = new Sql(foreign)) {
      sql.execute("CREATE TABLE facts (name, value)");
      sql.execute("PRAGMA user_version = 1");
    }
    byte[] good = Files.readAllBytes(backup);
    byte[] newer = ByteBuffer.wrap(good.clone()).putInt(60, 99).array();
    Path folder = root.resolve("new");
    for (byte[] content :
        List.of(
            new byte[0],
            Files.readAllBytes(foreign),
            Arrays.copyOf(good, good.length / 2),
            newer)) {
      Path file = Files.write(root.resolve("given.db"), content);
      String message =
          assertThrows(InvalidInputException.class, () -> Backup.restore(file, folder))
              .getMessage();
      assertTrue(message.contains("given.db") && message.contains("--restore"), message);
      assertEquals(Map.of(), contents(folder));
    }
    Backup.restore(backup, folder);
    assertEquals(1, stored(folder, SiteValues.STOPPED));
  }

  @Test
  void aKillDuringTheFirstStartLeavesAFolderThatStartsOrTakesABackup() throws IOException {
    Path first = root.resolve("first");
    Map<String, String> left = new TreeMap<>();
    Database.open(
            first,
            sql -> {
              // So small a cache spills into the files before the commit.
              sql.execute("PRAGMA cache_size = 1");
              seed(sql);
              left.putAll(contents(first));
            })
        .close();
    assertFalse(left.isEmpty());
    for (String name : List.of("started", "restored")) {
      Path folder = Files.createDirectory(root.resolve(name));
      for (Map.Entry<String, String> file : left.entrySet()) {
        Files.writeString(folder.resolve(file.getKey()), file.getValue(), ISO_8859_1);
      }
    }
    Backup.restore(backup, root.resolve("restored"));
    assertEquals(1, stored(root.resolve("restored"), SiteValues.STOPPED));
    assertEquals(TASKS, stored(root.resolve("started"), SiteValues.TASKS));
  }

  private void open() {
    Database.open(data, DamagedDatabaseTest::seed).close();
  }

  private static double stored(Path folder, String name) {
    try (Database database = Database.open(folder, DamagedDatabaseTest::seed)) {
      return database.read(sql -> SiteValues.number(sql, name));
    }
  }

  private static void seed(Sql sql) {
    SiteValues.setNewSiteId(sql);
    for (int task = 0; task < TASKS; task++) {
      Tasks.insert(
          sql, new TaskRow(task, "t" + task, "{\"stops\":[\"" + "a".repeat(200) + "\"]}", true));
    }
  }

  private void assertRefusedUntouched(Executable start) {
    Map<String, String> before = contents(data);
    String message = assertThrows(InvalidInputException.class, start).getMessage();
    assertTrue(message.contains("--restore") && !message.contains("\n"), message);
    assertTrue(before.equals(contents(data)), "the files were changed: " + message);
  }

  /** SQLite's shared memory holds nothing of its own. */
  private static Map<String, String> contents(Path folder) {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        contents.put(file.getFileName().toString(), Files.readString(file, ISO_8859_1));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    contents.keySet().removeIf(name -> name.equals("lock") || name.endsWith("-shm"));
    return contents;
  }
}
