package org.cplp.server.internal.live;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.cplp.server.internal.store.Event;
import org.jspecify.annotations.Nullable;

/** The latest events, for any number of readers that each go at their own pace. */
public final class EventFeed {
  private static final int MAX_BATCH = 1000;

  private final List<@Nullable Event> ring = new ArrayList<>(Collections.nCopies(Event.KEPT, null));
  private long lastId;
  private boolean closed;

  synchronized void publish(List<Event> events) {
    for (Event event : events) {
      ring.set(slot(event.id()), event);
      lastId = event.id();
    }
    notifyAll();
  }

  synchronized void close() {
    closed = true;
    notifyAll();
  }

  public synchronized boolean isClosed() {
    return closed;
  }

  public synchronized long lastId() {
    return lastId;
  }

  /** Waits a while for events after the id. Empty if the reader cannot resume from there. */
  public synchronized Optional<List<Event>> after(long id, long waitMillis)
      throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(waitMillis);
    // A reader can learn an id from the database just before it is published here.
    while (id >= lastId && !closed && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    if (id > lastId || id < 0) {
      return Optional.empty();
    }
    List<Event> events = new ArrayList<>();
    for (long next = id + 1; next <= lastId && events.size() < MAX_BATCH; next++) {
      Event event = ring.get(slot(next));
      if (event == null || event.id() != next) {
        return Optional.empty();
      }
      events.add(event);
    }
    return Optional.of(events);
  }

  private static int slot(long id) {
    return (int) (id % Event.KEPT);
  }
}
