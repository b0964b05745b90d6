package org.cplp.orchestrator.internal.services;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.cplp.api.internal.Traces;
import org.jspecify.annotations.Nullable;

/** Runs plug-ins on a thread that can be left behind if they never return. */
final class Watchdog implements AutoCloseable {
  /** A call that has used this share of its time limit counts as a problem already. */
  private static final double SLOW_SHARE = 0.1;

  private record Call(Provider provider, Thread thread, long slowAtNanos) {}

  private final Queue<Call> abandoned = new ConcurrentLinkedQueue<>();
  private @Nullable ExecutorService worker;
  private volatile @Nullable Call running;

  <T> T run(Provider provider, double timeoutSeconds, Supplier<T> work) {
    if (provider.builtIn()) {
      try {
        return work.get();
      } catch (RuntimeException | LinkageError | StackOverflowError e) {
        throw threw(provider, e);
      }
    }
    if (worker == null) {
      worker = Executors.newSingleThreadExecutor(Watchdog::newDaemon);
    }
    try {
      return await(
          worker.submit(
              () -> {
                running =
                    new Call(
                        provider,
                        Thread.currentThread(),
                        System.nanoTime() + (long) (SLOW_SHARE * timeoutSeconds * 1e9));
                return work.get();
              }),
          timeoutSeconds);
    } catch (ExecutionException e) {
      throw threw(provider, Objects.requireNonNullElse(e.getCause(), e));
    } catch (TimeoutException e) {
      Optional.ofNullable(running).ifPresent(abandoned::add);
      close();
      throw new ProviderFault(
          provider.kind(), "did not answer within " + timeoutSeconds + " s", null);
    } finally {
      running = null;
    }
  }

  /** Names the plug-ins that are slow to answer, or never did. Safe for any thread. */
  List<String> problems() {
    Call current = running;
    if (current == null && abandoned.isEmpty()) {
      return List.of();
    }
    abandoned.removeIf(call -> !call.thread().isAlive());
    List<String> problems = new ArrayList<>();
    if (current != null && System.nanoTime() - current.slowAtNanos() > 0) {
      problems.add(
          current.provider().describe()
              + " is slow to answer, and holds up planning; remove or mend its bundle");
    }
    abandoned.forEach(
        call ->
            problems.add(
                call.provider().describe()
                    + " never returned, and its thread may still use a core; Java cannot end it, so remove its bundle and restart the process"));
    return problems;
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
    return new ProviderFault(
        provider.kind(), "threw " + Traces.describe(thrown, provider.service()), thrown);
  }

  private static Thread newDaemon(Runnable work) {
    Thread thread = new Thread(work, "cplp-plugin");
    thread.setDaemon(true);
    return thread;
  }
}
