package org.cplp.server.internal.live;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.cplp.api.model.TaskState;
import org.cplp.server.internal.convert.ApiJson;
import org.cplp.server.internal.convert.Digests;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.store.StoreException;
import org.cplp.server.internal.store.Transaction;
import org.cplp.server.internal.tables.Deliveries;

/**
 * Tells the administrator's addresses of jobs that are finished or blocked. A message is stored
 * with the change, and sent in order until its receiver takes it.
 */
public final class Webhooks implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  private static final long IDLE_MILLIS = 200;
  private static final long LONGEST_PAUSE_MILLIS = 60_000;
  private static final int BATCH = 100;

  private final LiveSite live;
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
  private final String siteId;
  private final Map<String, URI> receivers = new LinkedHashMap<>();
  private final Map<String, String> failures = new ConcurrentHashMap<>();
  private final List<Thread> senders = new ArrayList<>();

  Webhooks(LiveSite live, String siteId, List<URI> addresses) {
    this.live = live;
    this.siteId = siteId;
    addresses.forEach(address -> receivers.put(Digests.ofText(address.toString()), address));
  }

  /** Returns a sentence for each receiver that does not take its messages. */
  public List<String> problems() {
    return List.copyOf(failures.values());
  }

  boolean isEmpty() {
    return receivers.isEmpty();
  }

  void add(Sql sql, TaskState.Status status, JsonObject task) {
    JsonObject message = ApiJson.object("event", status.label(), "task", task);
    Transaction.stamp(sql).asMap().forEach(message::add);
    String body = message.toString();
    receivers.keySet().forEach(receiver -> Deliveries.add(sql, receiver, body));
  }

  void start(Consumer<String> warnings) {
    live.read(Deliveries::counts)
        .forEach(
            (receiver, count) -> {
              if (!receivers.containsKey(receiver)) {
                warnings.accept(
                    count
                        + " webhook messages wait for an address that is no longer given; they are kept as long as the history");
              }
            });
    receivers.forEach(
        (receiver, address) ->
            senders.add(new Thread(() -> send(receiver, address), "cplp-webhook")));
    for (Thread sender : senders) {
      sender.setDaemon(true);
      sender.setUncaughtExceptionHandler((thread, error) -> failure.complete(error));
      sender.start();
    }
  }

  /** Completes with the cause if a thread that sends has died. */
  public CompletionStage<Throwable> failure() {
    return failure;
  }

  @Override
  public void close() {
    senders.forEach(Thread::interrupt);
  }

  /** The client follows no redirect, so a receiver cannot point it elsewhere. */
  private void send(String receiver, URI address) {
    HttpClient client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    try {
      for (long pause = 0; ; Thread.sleep(pause)) {
        try {
          pause = sendBatch(client, receiver, address) ? 0 : IDLE_MILLIS;
          failures.remove(receiver);
        } catch (IOException | StoreException e) {
          pause = Math.min(LONGEST_PAUSE_MILLIS, 2 * Math.max(IDLE_MILLIS, pause));
          failures.put(
              receiver,
              "the webhook at "
                  + address.getHost()
                  + " does not take its messages ("
                  + Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName())
                  + "); they are kept, and sent again");
        }
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns whether there was anything to send. */
  private boolean sendBatch(HttpClient client, String receiver, URI address)
      throws IOException, InterruptedException {
    List<Deliveries.Row> batch = live.read(sql -> Deliveries.oldest(sql, receiver, BATCH));
    for (Deliveries.Row message : batch) {
      HttpRequest request =
          HttpRequest.newBuilder(address)
              .timeout(TIMEOUT)
              .header("Content-Type", "application/json")
              .header("CPLP-Delivery", siteId + "-" + message.id())
              .POST(HttpRequest.BodyPublishers.ofString(message.body()))
              .build();
      // Unlike a handler that discards the body, this does not wait for one that never ends.
      HttpResponse<InputStream> reply =
          client.send(request, HttpResponse.BodyHandlers.ofInputStream());
      reply.body().close();
      if (reply.statusCode() / 100 != 2) {
        throw new IOException("it answers " + reply.statusCode());
      }
      live.writer()
          .write(
              transaction -> {
                Deliveries.removeUpTo(transaction.sql(), receiver, message.id());
                return true;
              });
    }
    return !batch.isEmpty();
  }
}
