package org.cplp.orchestrator.internal;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.cplp.api.site.SiteListener;

/** Queues events under the site's lock, and delivers them in order outside it. */
final class Outbox {
  private final Queue<Consumer<SiteListener>> events = new ConcurrentLinkedQueue<>();
  private final List<SiteListener> listeners = new CopyOnWriteArrayList<>();
  private final AtomicBoolean delivering = new AtomicBoolean();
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
  }

  /** Tells both the log and the listeners. */
  void notice(String message) {
    log.accept(message);
    post(listener -> listener.notice(message));
  }

  /** Delivers what is queued, unless another thread, or a caller further up, is doing so. */
  void deliver() {
    while (!events.isEmpty() && delivering.compareAndSet(false, true)) {
      try {
        for (Consumer<SiteListener> event = events.poll(); event != null; event = events.poll()) {
          tellAll(event);
        }
      } finally {
        delivering.set(false);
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
