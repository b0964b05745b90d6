package org.cplp.orchestrator.internal.events;

/** Where sites write what an operator should know, whether or not anyone listens. */
public interface SiteLog {
  void warn(String message);

  /** Logs the stack trace of something that a warning has named. */
  default void trace(Throwable thrown) {}

  default void info(String message) {}
}
