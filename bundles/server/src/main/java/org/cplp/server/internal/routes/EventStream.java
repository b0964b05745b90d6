package org.cplp.server.internal.routes;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.cplp.api.io.Node;
import org.cplp.server.internal.http.Problem;
import org.cplp.server.internal.http.Reply;
import org.cplp.server.internal.http.RoutedRequest;
import org.cplp.server.internal.http.Router;
import org.cplp.server.internal.live.EventFeed;
import org.cplp.server.internal.live.LiveSite;
import org.cplp.server.internal.store.Event;

/**
 * Server-sent events. Each client has its own thread and place in the feed, so it delays no other.
 */
final class EventStream {
  private static final int MAX_CLIENTS = 64;

  /** A comment is sent this often, which also finds out clients that are gone. */
  private static final long KEEP_ALIVE_MILLIS = 3000;

  /** Events are sent in bunches, so that a busy site does not wake every client for each. */
  private static final long BUNCH_MILLIS = 50;

  private final LiveSite live;
  private final AtomicInteger clients = new AtomicInteger();

  EventStream(LiveSite live) {
    this.live = live;
  }

  void addTo(Router router) {
    router.on("GET", "/api/events", this::open, "after");
  }

  private Reply open(RoutedRequest call) {
    String header = call.request().getHeader("Last-Event-ID");
    Node after =
        header == null
            ? call.query("after")
            : Node.root(Map.of("Last-Event-ID", header)).get("Last-Event-ID");
    long from = (long) after.numberOr((double) live.feed().lastId());
    if (clients.incrementAndGet() > MAX_CLIENTS) {
      clients.decrementAndGet();
      throw new Problem(429, "the limit of " + MAX_CLIENTS + " event clients is reached");
    }
    return Reply.ok(
        "text/event-stream",
        out -> {
          try {
            send(from, out);
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          } finally {
            clients.decrementAndGet();
          }
        });
  }

  private void send(long from, Writer out) throws IOException, InterruptedException {
    EventFeed feed = live.feed();
    long position = from;
    out.write(": connected\n\n");
    while (!feed.isClosed()) {
      out.flush();
      Thread.sleep(BUNCH_MILLIS);
      List<Event> events =
          feed.after(position, KEEP_ALIVE_MILLIS)
              .orElseGet(() -> List.of(new Event(feed.lastId(), "reset", "{}")));
      out.write(events.isEmpty() ? ":\n\n" : "");
      for (Event event : events) {
        out.write(
            "id: " + event.id() + "\nevent: " + event.type() + "\ndata: " + event.data() + "\n\n");
        position = event.id();
      }
    }
  }
}
