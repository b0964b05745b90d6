package org.cplp.server.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.driver.RobotControls;
import org.cplp.api.internal.HeapLimit;
import org.cplp.api.internal.LiveService;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Instance;
import org.cplp.api.planning.PrioritizedPlanner;
import org.cplp.api.planning.ShortPlanner;
import org.cplp.api.site.ServiceKind;
import org.cplp.precompute.internal.SweptPrecomputation;
import org.cplp.server.internal.host.SiteHost;
import org.cplp.server.internal.map.MapMemory;
import org.cplp.server.internal.store.StoreException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** When a vital part fails, real robots are paused, the service stops, and nothing hangs. */
@Timeout(60)
class FatalErrorTest {
  private static final String SITE =
      """
      {'format': 'cplp-instance/1', 'radius': 0.4, 'speed': 1, 'agent_start': {'r': 'a'}, 'tasks': [],
       'graph': {'directed': false, 'nodes': [{'id': 'a', 'pos': [0, 0]}, {'id': 'b', 'pos': [4, 0]}],
        'links': [{'source': 'a', 'target': 'b'}]}}
      """;
  private static final String JOB = "{'id': 'kept', 'stops': [{'vertex': 'b'}]}";

  @TempDir private Path folder;

  @Test
  void theWritersDeathEndsEveryWaitAndLosesNothing() throws Exception {
    try (ServedSite site = new ServedSite.Start(folder).on(SITE)) {
      site.call(201, "POST /api/tasks", JOB);
      assertThrows(StoreException.class, () -> killWriter(site));
      assertStopped(site, "writing the database ran out of memory");
      // The folder is given up, as it must be in a container.
      try (ServedSite next = new ServedSite.Start(folder).on(SITE)) {
        next.await("/api/tasks/kept", "'completed'");
      }
    }
  }

  @Test
  void thePlanningLoopsDeathStopsTheService() throws Exception {
    ServedSite.Start start = new ServedSite.Start(folder);
    start.services =
        Map.of(
            ServiceKind.SHORT_PLANNER, outOfMemory(ShortPlanner.class),
            ServiceKind.PRIORITIZED_PLANNER, outOfMemory(PrioritizedPlanner.class));
    try (ServedSite site = start.on(SITE)) {
      site.attempt("POST /api/tasks", JOB);
      assertStopped(site, "planning ran out of memory");
    }
  }

  @Test
  void realRobotsArePausedBeforeTheLinkClosesAndTheNextStartIsStopped() throws Exception {
    for (boolean inControl : List.of(false, true)) {
      List<String> calls = new CopyOnWriteArrayList<>();
      CompletableFuture<Throwable> failure = new CompletableFuture<>();
      ServedSite.Start start = new ServedSite.Start(Files.createTempDirectory(folder, "site"));
      start.robots =
          Optional.of(new LiveService.Robots(URI.create("test:robots"), Map.of(), false));
      start.services = Map.of(ServiceKind.PRECOMPUTE, new SweptPrecomputation());
      start.controls = recording(calls, failure);
      try (ServedSite site = start.on(SITE)) {
        if (inControl) {
          failure.complete(new OutOfMemoryError("in a test"));
        } else {
          assertThrows(StoreException.class, () -> killWriter(site));
        }
        String message = assertStopped(site, inControl ? "steering" : "writing");
        assertTrue(message.contains("have been told to pause"), message);
      }
      start.controls = recording(calls, new CompletableFuture<>());
      try (ServedSite site = start.on(SITE)) {
        assertEquals(List.of("attach", "pauseAll", "close", "attachPaused"), calls);
        site.call(200, "POST /api/fleet/resume", "");
      }
      try (ServedSite site = start.on(SITE)) {
        assertFalse(site.get("/api/status").get("stopped").getAsBoolean());
      }
    }
  }

  @Test
  void damageThatIsFoundWhileRunningStopsTheService() throws Exception {
    try (ServedSite site = new ServedSite.Start(folder).on(SITE)) {
      // Nothing has been written to the record of changes, so its page is not in the log.
      long page =
          site.host()
              .live()
              .read(
                  sql ->
                      sql.query(
                          "SELECT rootpage FROM sqlite_master WHERE name = 'audit'",
                          row -> row.getLong(1)))
              .get(0);
      try (FileChannel file =
          FileChannel.open(folder.resolve("data/cplp.db"), StandardOpenOption.WRITE)) {
        file.write(ByteBuffer.allocate(4096), (page - 1) * 4096);
      }
      assertTrue(site.call(503, "GET /api/audit", "").toString().contains("--restore"));
      assertStopped(site, "--restore");
    }
  }

  @Test
  void aDatabaseThatIsRemovedIsNotMadeAnew() throws Exception {
    try (ServedSite site = new ServedSite.Start(folder).on(SITE)) {
      Files.delete(folder.resolve("data/cplp.db"));
      site.call(503, "GET /api/status", "");
      assertStopped(site, "has been removed");
      assertFalse(Files.exists(folder.resolve("data/cplp.db")));
    }
  }

  @Test
  void aMapThatWouldNotFitIsRefusedAndTheSiteGoesOn() throws Exception {
    try (ServedSite site = new ServedSite.Start(folder).on(SITE)) {
      Instance grid =
          site.host()
              .live()
              .files()
              .readMap(
                  ("type octile\nheight 30\nwidth 30\nmap\n" + (".".repeat(30) + "\n").repeat(30))
                      .getBytes(StandardCharsets.UTF_8),
                  ReadOptions.NONE);
      SiteHost.Edit edit = (inUse, memory) -> grid;
      assertTrue(
          HeapLimit.within(8 << 20, () -> site.host().tryMap(edit)).report().differenceCount()
              > 900);
      assertThrows(
          MapMemory.TooLargeException.class,
          () -> HeapLimit.within(2 << 20, () -> site.host().changeMap(edit, (sql, report) -> {})));
      assertThrows(
          MapMemory.TooLargeException.class,
          () ->
              site.host()
                  .tryMap(
                      (inUse, memory) -> {
                        throw new OutOfMemoryError("while reading");
                      }));
      site.call(201, "POST /api/tasks", JOB);
      site.await("/api/tasks/kept", "'completed'");
    }
  }

  private static void killWriter(ServedSite site) {
    site.host()
        .live()
        .writer()
        .write(
            transaction -> {
              throw new OutOfMemoryError("in a test");
            });
  }

  private static String assertStopped(ServedSite site, String cause) throws Exception {
    String message = site.host().fatalErrors().stopped().toCompletableFuture().get();
    assertTrue(message.contains(cause), message);
    for (String request : List.of("POST /api/tasks", "POST /api/fleet/stop", "GET /api/health")) {
      assertTrue(site.call(503, request, JOB).toString().contains(cause));
    }
    return message;
  }

  /** Returns a control of no robots, which notes what it is told. */
  private static RobotControls recording(List<String> calls, CompletionStage<Throwable> failure) {
    InvocationHandler control =
        (proxy, method, arguments) ->
            switch (method.getName()) {
              case "failure" -> failure;
              case "fault" -> Optional.empty();
              case "robots", "incidents" -> List.of();
              default -> {
                calls.add(method.getName());
                yield Set.of();
              }
            };
    return proxy(
        RobotControls.class,
        (proxy, method, arguments) -> {
          calls.add(method.getName());
          return proxy(RobotControl.class, control);
        });
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static Object outOfMemory(Class<?> service) {
    return proxy(
        service,
        (proxy, method, arguments) -> {
          if (method.getName().equals("plan")) {
            throw new OutOfMemoryError("in a test");
          }
          return method.isDefault()
              ? InvocationHandler.invokeDefault(proxy, method, arguments)
              : method.invoke(service, arguments);
        });
  }
}
