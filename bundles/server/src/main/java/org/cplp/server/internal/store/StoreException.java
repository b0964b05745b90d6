package org.cplp.server.internal.store;

/** The database cannot be read or written, as on a full disk. */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public StoreException(Throwable cause) {
    super("the database failed: " + cause.getMessage(), cause);
  }
}
