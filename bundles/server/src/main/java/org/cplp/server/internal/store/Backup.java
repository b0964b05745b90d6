package org.cplp.server.internal.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;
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
    DatabaseFile target = new DatabaseFile(folder.resolve(Database.FILE).toAbsolutePath());
    FileChannel lock = Database.lock(folder);
    try (lock) {
      checkUnused(target, folder);
      target.create(copy -> fill(copy, file));
    } catch (IOException | StoreException e) {
      throw new InvalidInputException(
          "--restore "
              + file
              + ": it cannot be copied to "
              + folder
              + "; check both paths, their permissions and the room on the disk",
          e);
    }
  }

  private static void checkUnused(DatabaseFile target, Path folder) {
    if (target.exists()) {
      throw new InvalidInputException(
          folder
              + ": it holds a site already; restore into a new --data folder, or leave out --restore");
    }
    Optional<Path> log = target.log();
    if (log.isPresent()) {
      throw new InvalidInputException(
          folder
              + ": it still holds "
              + log.get().getFileName()
              + " of an earlier database, which would damage the copy; give --restore a new --data folder");
    }
  }

  private static void fill(DatabaseFile copy, Path backup) throws IOException {
    new DatabaseFile(backup).copyTo(copy);
    try {
      Optional<String> damage = copy.damage();
      if (damage.isPresent()) {
        throw new InvalidInputException(
            "it is not a whole backup of a CPLP site: " + damage.get() + "; try an earlier one");
      }
    } catch (InvalidInputException e) {
      throw e.at("--restore " + backup);
    }
    try (Sql sql = new Sql(copy.path())) {
      SiteValues.setNewSiteId(sql);
      SiteValues.set(sql, SiteValues.STOPPED, true);
    }
  }
}
