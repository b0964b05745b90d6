package org.cplp.server.internal.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.cplp.server.internal.store.Database;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.StoreException;

/**
 * A file in the data folder that has the next start keep the fleet stopped. A service that fails
 * leaves it, since it can no longer tell its database that it has paused the robots.
 */
final class PauseMarker {
  private static final String FILE = "robots-paused";

  private PauseMarker() {}

  static void leave(Path folder, Consumer<String> warnings) {
    try {
      Files.writeString(folder.resolve(FILE), "");
    } catch (IOException e) {
      warnings.accept("the next start will not know that the fleet is stopped: " + e);
    }
  }

  /** Stores the stop, if there is a marker. Nothing else may be writing. */
  static void apply(Path folder, Database database, Consumer<String> warnings) {
    if (Files.notExists(folder.resolve(FILE))) {
      return;
    }
    database.change(
        sql -> {
          SiteValues.set(sql, SiteValues.STOPPED, true);
          return true;
        });
    warnings.accept("the fleet was stopped when the service failed; check it, and resume it");
    try {
      Files.delete(folder.resolve(FILE));
    } catch (IOException e) {
      throw new StoreException(e);
    }
  }
}
