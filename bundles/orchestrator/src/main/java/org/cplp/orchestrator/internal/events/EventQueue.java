package org.cplp.orchestrator.internal.events;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.cplp.api.internal.Providers;
import org.cplp.api.internal.Traces;
import org.cplp.api.site.ServiceInfo;
import org.cplp.api.site.SiteListener;
import org.jspecify.annotations.Nullable;

/** Queues events under the site's lock, and delivers them in order outside it. */
public final class EventQueue {
  private static final long WAIT_NANOS = 200_000;
  private final Queue<Consumer<SiteListener>> events = new ConcurrentLinkedQueue<>();
  private final List<SiteListener> listeners = new CopyOnWriteArrayList<>();
  private final AtomicReference<@Nullable Thread> deliverer = new AtomicReference<>();
  private final AtomicLong posted = new AtomicLong();
  private final AtomicLong delivered = new AtomicLong();
  private final Map<SiteListener, String> failures = new ConcurrentHashMap<>();
  private long postedAtCheckpoint;
  private final SiteLog log;

  public EventQueue(SiteLog log) {
    this.log = log;
  }

  public void add(SiteListener listener) {
    listeners.add(listener);
  }

  public void remove(SiteListener listener) {
    listeners.remove(listener);
    failures.remove(listener);
  }

  /** Names the listeners that have thrown. Safe for any thread. */
  public List<String> problems() {
    if (failures.isEmpty()) {
      return List.of();
    }
    return failures.values().stream()
        .map(failure -> failure + "; it may have missed events, so mend or remove it")
        .sorted()
        .toList();
  }

  public void post(Consumer<SiteListener> event) {
    events.add(event);
    posted.incrementAndGet();
  }

  /** Marks the events so far as a whole, if there are new ones. Called under the site's lock. */
  public void checkpoint(double time) {
    if (posted.get() > postedAtCheckpoint) {
      post(listener -> listener.checkpoint(time));
      postedAtCheckpoint = posted.get();
    }
  }

  /** Waits until another thread that is delivering has got through what is posted by now. */
  public void awaitDelivery() {
    long wanted = posted.get();
    while (delivered.get() < wanted && !Thread.currentThread().equals(deliverer.get())) {
      LockSupport.parkNanos(WAIT_NANOS);
      deliver();
    }
  }

  /** Tells both the log and the listeners. */
  public void notice(String message) {
    log.warn(message);
    post(listener -> listener.notice(message));
  }

  /** Passes on what a notice has named. */
  public void trace(Throwable thrown) {
    log.trace(thrown);
    post(listener -> listener.plugInThrew(thrown));
  }

  public void serviceChanged(ServiceInfo provider) {
    log.info("switched to " + Providers.describe(provider));
    post(listener -> listener.serviceChanged(provider));
  }

  /** Delivers what is queued, unless another thread, or a caller further up, is doing so. */
  public void deliver() {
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
      } catch (Throwable e) {
        String failure =
            "the listener "
                + listener.getClass().getName()
                + " threw "
                + Traces.describe(e, listener);
        // Listeners hear of the first failure alone, or one that always throws would feed itself.
        if (failures.put(listener, failure) == null) {
          notice(failure);
          trace(e);
        } else {
          log.warn(failure);
        }
      }
    }
  }
}
