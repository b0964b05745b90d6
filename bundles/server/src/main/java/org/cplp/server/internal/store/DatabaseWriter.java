package org.cplp.server.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The one thread that writes. It commits whatever has queued up as one transaction, so that many
 * submissions share a sync of the disk and planning never waits for one.
 *
 * <p>When a commit fails, requests in it are refused. The site's own changes cannot be, so they are
 * tried again until there is room; the database always holds a prefix of them. Any other failure
 * ends the writing for good, as a kill would.
 */
public final class DatabaseWriter implements AutoCloseable {
  private static final long RETRY_MILLIS = 500;

  /** Hears how writing goes, on the writing thread. */
  public interface Observer {
    /** Adds what every transaction carries. */
    void beforeChanges(Transaction transaction);

    void published(List<Event> events);

    /** Writing has begun to fail for this reason or, if there is none, works again. */
    void faultChanged(Optional<String> fault);
  }

  /** A change of the site's own has no one waiting for its result. */
  private record Change(Consumer<Transaction> work, Optional<CompletableFuture<Boolean>> result) {}

  private final Sql sql;
  private final Observer observer;
  private final BlockingQueue<Change> queue = new LinkedBlockingQueue<>();
  private final Thread thread = new Thread(this::run, "cplp-journal");
  private volatile Optional<String> fault = Optional.empty();
  private final Set<Change> waiting = ConcurrentHashMap.newKeySet();
  private final IOException stopping = new IOException("the service is stopping");
  private volatile boolean closed;
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();

  public DatabaseWriter(Sql sql, Observer observer) {
    this.sql = sql;
    this.observer = observer;
    thread.setDaemon(true);
  }

  public void start() {
    thread.start();
  }

  /** Queues a change that has already happened at the site. */
  public void record(Consumer<Transaction> work) {
    if (!failure.isDone()) {
      queue.add(new Change(work, Optional.empty()));
    }
  }

  /**
   * Makes a change, and returns once it and all before it are on disk. The work must not throw for
   * a bad request, since it shares its transaction with others.
   */
  public <T> T write(Function<Transaction, T> work) {
    checkWritable();
    AtomicReference<T> answer = new AtomicReference<>();
    CompletableFuture<Boolean> result = new CompletableFuture<>();
    Change change =
        new Change(transaction -> answer.set(work.apply(transaction)), Optional.of(result));
    queue.add(change);
    waiting.add(change);
    if (closed || failure.isDone()) {
      result.completeExceptionally(stopping);
    }
    try {
      result.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof StoreException refusal
          ? refusal
          : new StoreException(requireNonNull(e.getCause()));
    } finally {
      waiting.remove(change);
    }
    return requireNonNull(answer.get());
  }

  /** Returns once all that is queued is on disk. */
  public void awaitStored() {
    write(transaction -> true);
  }

  /** Throws a {@link StoreException} while writing fails. */
  public void checkWritable() {
    if (failure.isDone()) {
      throw new StoreException(stopping);
    }
    fault.ifPresent(
        reason -> {
          throw new StoreException(new IOException(reason));
        });
  }

  public Optional<String> fault() {
    return fault;
  }

  /** Completes with the cause if the writing ends for good. */
  public CompletionStage<Throwable> failure() {
    return failure;
  }

  /** Ends the writing for good, and drops what is queued. No request waits any longer. */
  public void abort(Throwable cause) {
    failure.complete(cause);
    queue.clear();
    waiting.forEach(
        change -> change.result().ifPresent(result -> result.completeExceptionally(stopping)));
  }

  /** Writes what is queued, if it can, and stops. */
  @Override
  public void close() {
    closed = true;
    // The thread may be waiting for a change.
    record(transaction -> {});
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    List<Change> pending = new ArrayList<>();
    try (sql) {
      for (boolean last = false; !last; ) {
        last = closed;
        // With nothing queued it still commits, so that the stored clock keeps up.
        Optional.ofNullable(queue.poll(last ? 0 : RETRY_MILLIS, TimeUnit.MILLISECONDS))
            .ifPresent(pending::add);
        queue.drainTo(pending);
        if (failure.isDone()) {
          return;
        }
        commit(pending);
      }
    } catch (InterruptedException | RuntimeException | Error e) {
      abort(e);
    }
  }

  private void commit(List<Change> pending) {
    Transaction transaction = new Transaction(sql);
    try {
      sql.transaction(
          () -> {
            observer.beforeChanges(transaction);
            pending.forEach(change -> change.work().accept(transaction));
            return true;
          });
    } catch (RuntimeException e) {
      if (e instanceof StoreException refusal && refusal.isDamage()) {
        throw e;
      }
      setFault(
          Optional.of(
              String.valueOf(
                  (e instanceof StoreException ? requireNonNull(e.getCause()) : e).getMessage())));
      pending.forEach(
          change -> change.result().ifPresent(result -> result.completeExceptionally(e)));
      pending.removeIf(change -> change.result().isPresent());
      return;
    }
    setFault(Optional.empty());
    transaction.followUps.forEach(Runnable::run);
    observer.published(transaction.events);
    pending.forEach(change -> change.result().ifPresent(result -> result.complete(true)));
    pending.clear();
  }

  private void setFault(Optional<String> current) {
    boolean changed = current.isPresent() != fault.isPresent();
    fault = current;
    if (changed) {
      observer.faultChanged(current);
    }
  }
}
