package org.cplp.systest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * The live service with robots that run by precedence. Real ones are tried in {@code bndrun/live}.
 */
@Timeout(240)
class LateServeTest {
  private static final String SERVE = "serve site.json --port 0 --delay 1 --time-scale ";

  @TempDir private static Path imported;
  @TempDir private Path folder;
  private Product cplp;

  @BeforeAll
  static void importSite() throws Exception {
    Files.writeString(
        imported.resolve("floor.map"), "height 4\nwidth 8\nmap\n" + "........\n".repeat(4));
    new Product(imported)
        .run(
            "import floor.map --radius 1 --agents 4 --tasks 40 --jobs 1 --duration 1 --output site.json")
        .expect(0);
  }

  @BeforeEach
  void copySite() throws Exception {
    cplp = new Product(folder);
    for (String file : List.of("floor.map", "site.json")) {
      Files.copy(imported.resolve(file), folder.resolve(file));
    }
  }

  @Test
  void lateRobotsAreSteeredAndSurviveAKillAndWhatTheyDroveHolds() throws Exception {
    // The clock is slow enough that the robot still has work when it is stopped.
    try (Service service = new Service(cplp.command(SERVE + 10))) {
      service.await("/api/robots", "'drop'");
      service.call(400, "POST /api/robots/a0", "{'command': 'dance'}");
      service.call(404, "POST /api/robots/nobody", "{'command': 'stop'}");
      service.call(409, "POST /api/robots/a0", "{'command': 'free'}");
      service.call(200, "POST /api/robots/a0", "{'command': 'stop'}");
      try (Stream<String> lines = service.events("0")) {
        assertTrue(lines.anyMatch("event: withdrawal"::equals));
      }
    }
    try (Service service = new Service(cplp.command(SERVE + 100))) {
      service.await("/api/robots", "'name':'a0','reason':'an operator has stopped it'");
      service.call(200, "POST /api/robots/a0", "{'command': 'resume'}");
      service.await("/api/status", "'completed':40,");
      assertTrue(service.verifyHistory(folder).contains("40 of 40"));
    }
    assertTrue(
        cplp.run("serve site.json --port 0")
            .expect(2)
            .err()
            .contains("the history of delayed robots"));
  }

  @Test
  void aBrokerThatCannotBeUsedIsRefusedAndNoSecretIsShown() throws Exception {
    Map<String, String> causes =
        Map.of(
            "mqtt://user:hunter2@127.0.0.1:1", "other users can read arguments",
            "amqp://127.0.0.1:1", "no installed driver",
            "mqtt://127.0.0.1:1 --time-scale 2", "neither --time-scale",
            "mqtts://127.0.0.1:1 --broker-ca floor.map", "floor.map: expected certificates",
            "mqtt://127.0.0.1:1 --broker-user u --broker-password-file none",
                "none: it cannot be read");
    for (Map.Entry<String, String> cause : causes.entrySet()) {
      String message =
          cplp.run("serve site.json --port 0 --broker " + cause.getKey()).expect(2).err();
      assertTrue(message.contains(cause.getValue()) && !message.contains("hunter2"), message);
    }
  }

  @Test
  void aBrokerWhoseNameHasAnUnderscoreIsReached() throws Exception {
    Files.writeString(folder.resolve("hosts"), "127.0.0.1 my_broker localhost\n");
    try (ServerSocket broker = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Service service =
            new Service(
                cplp.command(
                    "serve site.json --port 0 --broker mqtt://my_broker:" + broker.getLocalPort(),
                    "-Djdk.net.hosts.file=hosts"));
        Socket client = broker.accept()) {
      assertTrue(new String(client.getInputStream().readNBytes(8), UTF_8).endsWith("MQTT"));
      service.call(503, "GET /api/health", "");
    }
  }
}
