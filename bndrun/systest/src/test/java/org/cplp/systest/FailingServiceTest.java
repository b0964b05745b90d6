package org.cplp.systest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The process refuses what would harm it, and ends when it cannot go on. */
@Timeout(240)
class FailingServiceTest {
  @TempDir private Path folder;

  @Test
  void aMapTooLargeIsRefusedAndALostDatabaseEndsTheProcess() throws Exception {
    Product cplp = new Product(folder);
    Files.writeString(folder.resolve("small.map"), grid(5));
    try (Service service = new Service(cplp.command("serve small.map --port 0", "-Xmx128m"))) {
      assertTrue(service.call(413, "PUT /api/map", grid(250)).toString().contains("-Xmx"));
      service.call(201, "POST /api/tasks", "{'stops': [{'vertex': '1,1'}]}");
      service.call(200, "POST /api/fleet/stop", "");

      // The process may end before it is asked, or before it replies.
      try (Socket request = service.sendRaw()) {
        Files.move(folder.resolve("cplp-data/cplp.db"), folder.resolve("elsewhere.db"));
        request
            .getOutputStream()
            .write(
                Service.head("GET /api/status", "localhost", Service.AUTHORIZED).getBytes(UTF_8));
        assertEquals(1, service.exitCode());
      }
    }
    assertTrue(cplp.run("serve small.map --port 0").expect(2).err().contains("--restore"));
  }

  private static String grid(int side) {
    return "type octile\nheight %d\nwidth %d\nmap\n".formatted(side, side)
        + (".".repeat(side) + "\n").repeat(side);
  }
}
