package org.cplp.orchestrator.internal;

import java.util.Optional;
import java.util.function.Supplier;
import org.cplp.orchestrator.internal.events.SiteLog;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;

/** Writes to the OSGi log, for as long as there is one. */
record FrameworkLog(Supplier<Optional<LoggerFactory>> loggers) implements SiteLog {
  @Override
  public void warn(String message) {
    logger().ifPresent(log -> log.warn("{}", message));
  }

  @Override
  public void trace(Throwable thrown) {
    logger().ifPresent(log -> log.warn("{}", "its stack trace", thrown));
  }

  @Override
  public void info(String message) {
    logger().ifPresent(log -> log.info("{}", message));
  }

  private Optional<Logger> logger() {
    return loggers.get().map(factory -> factory.getLogger(Orchestrator.class));
  }
}
