package org.cplp.orchestrator.internal;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.cplp.api.site.SiteListener;
import org.jspecify.annotations.Nullable;

/** Queues events under the site's lock, and delivers them in order outside it. */
final class Outbox {
  private static final long WAIT_NANOS = 200_000;
  private final Queue<Consumer<SiteListener>> events = new ConcurrentLinkedQueue<>();
  private final List<SiteListener> listeners = new CopyOnWriteArrayList<>();
  private final AtomicReference<@Nullable Thread> deliverer = new AtomicReference<>();
  private final AtomicLong posted = new AtomicLong();
  private final AtomicLong delivered = new AtomicLong();
  private long postedAtCheckpoint;
  private final Consumer<String> log;

  Outbox(Consumer<String> log) {
    this.log = log;
  }

  void add(SiteListener listener) {
    listeners.add(listener);
  }

  void remove(SiteListener listener) {
    listeners.remove(listener);
  }

  void post(Consumer<SiteListener> event) {
    events.add(event);
    posted.incrementAndGet();
  }

  /** Marks the events so far as a whole, if there are new ones. Called under the site's lock. */
  void checkpoint(double time) {
    if (posted.get() > postedAtCheckpoint) {
      post(listener -> listener.checkpoint(time));
      postedAtCheckpoint = posted.get();
    }
  }

  /** Waits until another thread that is delivering has got through what is posted by now. */
  void awaitDelivery() {
    long wanted = posted.get();
    while (delivered.get() < wanted && !Thread.currentThread().equals(deliverer.get())) {
      LockSupport.parkNanos(WAIT_NANOS);
      deliver();
    }
  }

  /** Tells both the log and the listeners. */
  void notice(String message) {
    log.accept(message);
    post(listener -> listener.notice(message));
  }

  /** Delivers what is queued, unless another thread, or a caller further up, is doing so. */
  void deliver() {
    while (!events.isEmpty() && deliverer.compareAndSet(null, Thread.currentThread())) {
      try {
        for (Consumer<SiteListener> event = events.poll(); event != null; event = events.poll()) {
          try {
            tellAll(event);
          } finally {
            delivered.incrementAndGet();
          }
        }
      } finally {
        deliverer.set(null);
      }
    }
  }

  private void tellAll(Consumer<SiteListener> event) {
    for (SiteListener listener : listeners) {
      try {
        event.accept(listener);
      } catch (RuntimeException e) {
        log.accept("the listener " + listener.getClass().getName() + " threw " + e);
      }
    }
  }
}
