package org.cplp.server.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.cplp.api.model.InvalidInputException;

/**
 * Copies a database to one file while it is in use, and makes a new data folder from such a file.
 */
public final class Backup {
  private Backup() {}

  /** Writes the database as it is at one moment. The file must be empty or absent. */
  public static void write(Database database, Path file) {
    try (Sql sql = database.connect()) {
      sql.update("VACUUM INTO ?", file.toAbsolutePath().toString());
    }
  }

  /**
   * The fleet begins stopped, since jobs that were done after the backup are open again. The site
   * gets a new id, so that no order or webhook message has the id of a later one that was lost.
   */
  public static void restore(Path file, Path folder) {
    Path target = folder.resolve(Database.FILE);
    if (Files.exists(target)) {
      throw new InvalidInputException(
          folder
              + ": it holds a site already; restore into a new --data folder, or leave out --restore");
    }
    try {
      Path partial = Files.createDirectories(folder).resolve("restoring.db");
      Files.copy(file, partial, StandardCopyOption.REPLACE_EXISTING);
      try {
        prepare(partial);
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw new InvalidInputException(
          file + ": it cannot be copied to " + folder + "; check both paths and their permissions",
          e);
    } catch (StoreException | InvalidInputException e) {
      throw new InvalidInputException(
          file + ": it is not a whole backup of a CPLP site (" + e.getMessage() + ")", e);
    }
  }

  private static void prepare(Path copy) {
    try (Sql sql = new Sql(copy.toAbsolutePath())) {
      String verdict = sql.query("PRAGMA quick_check", row -> row.getString(1)).get(0);
      if (!verdict.equals("ok")) {
        throw new InvalidInputException(verdict);
      }
      SiteValues.setNewSiteId(sql);
      SiteValues.set(sql, SiteValues.STOPPED, true);
      sql.query("PRAGMA journal_mode = WAL", row -> row.getString(1));
    }
  }
}
