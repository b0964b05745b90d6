package org.cplp.systest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.cplp.systest.Service.AUTHORIZED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Requests that are answered without their body, from a client that sends all before it reads. */
@Timeout(240)
class UnreadBodyTest {
  /** More than the sockets buffer, so the write fails unless the service reads it. */
  private static final String LARGE = " ".repeat(12_000_000);

  private static Service service;

  @BeforeAll
  static void serve(@TempDir Path folder) throws Exception {
    Product cplp = new Product(folder);
    Files.writeString(folder.resolve("row.map"), "height 1\nwidth 3\nmap\n...\n");
    Files.writeString(folder.resolve("row.scen"), "version 1\n0 row.map 3 1 0 0 0 0 0\n");
    cplp.run("import row.scen --tasks 0 --output site.json").expect(0);
    service = new Service(cplp.command("serve site.json --port 0"));
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  @Test
  void theReplyArrivesAndTheConnectionCarriesTheNextRequest() throws Exception {
    String sized = AUTHORIZED + length(LARGE.length());
    String replies =
        exchange(
            head("POST /api/tasks", sized),
            LARGE,
            head("POST /api/tasks", AUTHORIZED + "Transfer-Encoding: chunked\r\n"),
            Integer.toHexString(LARGE.length()) + "\r\n" + LARGE + "\r\n0\r\n\r\n",
            head("POST /api/nothing", sized),
            LARGE,
            head("POST /api/pause", sized),
            LARGE,
            head("GET /api/health", "Connection: close\r\n"));
    assertEquals(List.of("413", "413", "404", "200", "200"), statuses(replies));
  }

  @Test
  void aHugeBodyIsRefusedBeforeItIsSent() throws Exception {
    assertClosesWith("413", head("POST /api/tasks", AUTHORIZED + length(1_000_000_000)));
  }

  @Test
  void itDoesNotWaitForTheBodyOfAClientWithoutTheToken() throws Exception {
    assertClosesWith("401", head("POST /api/tasks", length(100)));
    assertClosesWith("200", head("GET /api/health", length(100)));
  }

  private static void assertClosesWith(String status, String request) throws IOException {
    String reply = exchange(request);
    assertEquals(List.of(status), statuses(reply));
    assertTrue(reply.contains("\r\nConnection: close\r\n"), reply);
  }

  private static String head(String methodAndPath, String headers) {
    return Service.head(methodAndPath, "localhost", headers);
  }

  private static String length(int bytes) {
    return "Content-Length: " + bytes + "\r\n";
  }

  private static List<String> statuses(String replies) {
    return Stream.of(replies.split("HTTP/1.1 ", -1))
        .skip(1)
        .map(reply -> reply.substring(0, 3))
        .toList();
  }

  private static String exchange(String... parts) throws IOException {
    try (Socket socket = service.sendRaw(parts)) {
      // Shorter than the service's own patience, after which it would answer in any case.
      socket.setSoTimeout(20_000);
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
