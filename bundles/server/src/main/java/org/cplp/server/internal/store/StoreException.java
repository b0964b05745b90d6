package org.cplp.server.internal.store;

import java.io.IOException;
import java.sql.SQLException;
import org.sqlite.SQLiteErrorCode;

/** The database cannot be read or written, as on a full disk. */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What to do about a database that is not whole. */
  static final String REMEDY =
      "keep this folder as it is, and start on a new --data folder with --restore and your latest backup";

  private final boolean isDamage;

  public StoreException(Throwable cause) {
    this(cause, isDamage(cause));
  }

  private StoreException(Throwable cause, boolean isDamage) {
    super(
        isDamage
            ? "the database is damaged (" + cause.getMessage() + "); " + REMEDY
            : "the database failed: " + cause.getMessage(),
        cause);
    this.isDamage = isDamage;
  }

  static StoreException damage(String finding) {
    return new StoreException(new IOException(finding), true);
  }

  /** Returns whether the file itself is at fault, so that trying again is of no use. */
  public boolean isDamage() {
    return isDamage;
  }

  private static boolean isDamage(Throwable cause) {
    return cause instanceof SQLException failure
        && (failure.getErrorCode() == SQLiteErrorCode.SQLITE_CORRUPT.code
            || failure.getErrorCode() == SQLiteErrorCode.SQLITE_NOTADB.code);
  }
}
