package org.cplp.server.internal.host;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.cplp.api.internal.Traces;
import org.cplp.server.internal.store.StoreException;
import org.jspecify.annotations.Nullable;

/**
 * Stops the service when a part of it cannot go on. A thread of its own waits for that from the
 * start, since there may be no memory left to make one.
 */
public final class FatalErrors {
  private static final int RESERVE_BYTES = 1 << 20;
  private static final long STEP_MILLIS = 10_000;
  private static final String NO_DETAILS =
      "the service has stopped, since it ran out of memory; give Java more, as in JAVA_OPTS=-Xmx4g";

  /** What can be stopped. Each step may fail or hang, and the next is still taken. */
  interface Service {
    /** Makes all that waits for the database fail, and stores nothing more. */
    void refuseWork(Throwable cause);

    /** Returns whether there are real robots. */
    boolean pauseRealRobots();

    void close();
  }

  private final CountDownLatch reported = new CountDownLatch(1);
  private final CompletableFuture<String> stopped = new CompletableFuture<>();
  private volatile @Nullable Throwable cause;
  private String part = "";
  private boolean isDismissed;

  @SuppressWarnings({"unused", "UnusedVariable"}) // It is given up to make room for stopping.
  private volatile byte @Nullable [] reserve = new byte[RESERVE_BYTES];

  /**
   * Has the service stopped, and returns at once. It needs no memory.
   *
   * @param failed such as "planning"
   */
  public synchronized void report(String failed, Throwable error) {
    if (cause == null && !isDismissed) {
      reserve = null;
      part = failed;
      cause = error;
      reported.countDown();
    }
  }

  /** Returns why the service takes no work, from the moment of the first report. */
  public Optional<String> reason() {
    Throwable error = cause;
    return error == null ? Optional.empty() : Optional.of(describe(error));
  }

  /** Completes with a message for the operator, once the service has been stopped. */
  public CompletionStage<String> stopped() {
    return stopped;
  }

  /** Acts on the first report, also if it has been made already. */
  void watch(Service service, Consumer<String> warnings) {
    start(
        () -> {
          try {
            reported.await();
            Optional.ofNullable(cause).ifPresent(error -> stop(service, error, warnings));
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          } finally {
            if (cause != null) {
              stopped.complete(NO_DETAILS);
            }
          }
        });
  }

  /** Ends the watch, since the service is closing. Returns false if a report came first. */
  synchronized boolean dismiss() {
    isDismissed = true;
    reported.countDown();
    return cause == null;
  }

  private void stop(Service service, Throwable error, Consumer<String> warnings) {
    AtomicReference<String> robots =
        new AtomicReference<>(" Real robots may not have been paused, so check them.");
    attempt(() -> service.refuseWork(error));
    attempt(
        () ->
            robots.set(
                service.pauseRealRobots()
                    ? " Real robots have been told to pause, and wait until the fleet is resumed."
                    : ""));
    if (!(error instanceof OutOfMemoryError || error instanceof StoreException)) {
      attempt(() -> warnings.accept("please report this: " + Traces.full(error)));
    }
    attempt(service::close);
    stopped.complete(describe(error) + "." + robots.get());
  }

  private synchronized String describe(Throwable error) {
    if (error instanceof StoreException) {
      return "the service has stopped, since " + error.getMessage();
    }
    return "the service has stopped, since "
        + part
        + (error instanceof OutOfMemoryError
            ? " ran out of memory. Give Java more, as in JAVA_OPTS=-Xmx4g, and start it again"
            : " failed (" + error + "). Start it again")
        + "; every task that was acknowledged is stored";
  }

  private static void attempt(Runnable step) {
    Runnable quietly =
        () -> {
          try {
            step.run();
          } catch (RuntimeException | Error alsoBroken) {
            // The first error is the one to tell of.
          }
        };
    try {
      start(quietly).join(STEP_MILLIS);
    } catch (OutOfMemoryError noThread) {
      quietly.run();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static Thread start(Runnable work) {
    Thread thread = new Thread(work, "cplp-fatal");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
