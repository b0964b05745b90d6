package org.cplp.orchestrator.internal;

import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs plug-ins on a thread that can be left behind if they never return. */
final class Watchdog implements AutoCloseable {
  private @Nullable ExecutorService worker;

  <T> T run(Provider provider, double timeoutSeconds, Supplier<T> work) {
    if (provider.builtIn()) {
      try {
        return work.get();
      } catch (RuntimeException | LinkageError e) {
        throw threw(provider, e);
      }
    }
    if (worker == null) {
      worker = Executors.newSingleThreadExecutor(Watchdog::newDaemon);
    }
    try {
      return await(worker.submit(work::get), timeoutSeconds);
    } catch (ExecutionException e) {
      throw threw(provider, Objects.requireNonNullElse(e.getCause(), e));
    } catch (TimeoutException e) {
      close();
      throw new ProviderFault(provider.kind(), "did not answer within " + timeoutSeconds + " s", e);
    }
  }

  /** Ends the thread, and with it whatever plug-ins have left in its thread-locals. */
  @Override
  public void close() {
    if (worker != null) {
      worker.shutdownNow();
      worker = null;
    }
  }

  /** Waits through interrupts: until the plug-in is done, the draft is its own. */
  private static <T> T await(Future<T> result, double seconds)
      throws ExecutionException, TimeoutException {
    long deadline = System.nanoTime() + (long) (seconds * 1e9);
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return result.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static ProviderFault threw(Provider provider, Throwable thrown) {
    StackTraceElement[] trace = thrown.getStackTrace();
    return new ProviderFault(
        provider.kind(), "threw " + thrown + (trace.length == 0 ? "" : " at " + trace[0]), thrown);
  }

  private static Thread newDaemon(Runnable work) {
    Thread thread = new Thread(work, "cplp-plugin");
    thread.setDaemon(true);
    return thread;
  }
}
