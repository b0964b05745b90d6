import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { userInfo } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";

export const USER = "fleet";
export const PASSWORD = "a password for the tests";

/** All are held at once, so that they differ. */
async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

/** Starts mosquitto on loopback, with a password, a plain port and a TLS port. */
export async function startBroker(folder) {
  const [certificate, key, passwords, configuration] = [
    "broker.pem",
    "broker.key",
    "passwords",
    "mosquitto.conf",
  ].map((name) => join(folder, name));
  const [plain, secure] = await freePorts(2);
  execFileSync(
    "openssl",
    [
      "req",
      "-x509",
      "-newkey",
      "rsa:2048",
      "-nodes",
      "-subj",
      "/CN=broker",
      "-addext",
      "subjectAltName=IP:127.0.0.1",
      "-keyout",
      key,
      "-out",
      certificate,
    ],
    { stdio: "ignore" },
  );
  execFileSync("mosquitto_passwd", ["-c", "-b", passwords, USER, PASSWORD]);
  const lines = [
    `user ${userInfo().username}`,
    `password_file ${passwords}`,
    "set_tcp_nodelay true",
    `listener ${plain} 127.0.0.1`,
    `listener ${secure} 127.0.0.1`,
    `certfile ${certificate}`,
    `keyfile ${key}`,
  ];
  // The service is given the certificate as PowerShell would save it.
  const trusted = join(folder, "trusted.pem");
  writeFileSync(trusted, `\ufeff${readFileSync(certificate, "ascii")}`, "utf16le");
  writeFileSync(configuration, `${lines.join("\n")}\n`);

  let child;
  const broker = {
    certificate: trusted,
    plainUrl: `mqtt://127.0.0.1:${plain}`,
    secureUrl: `mqtts://127.0.0.1:${secure}`,
    async start() {
      // Debian installs it outside an ordinary user's path.
      child = spawn("mosquitto", ["-c", configuration], {
        stdio: ["ignore", "ignore", "pipe"],
        env: { PATH: `${process.env.PATH}:/usr/sbin` },
      });
      for await (const line of createInterface({ input: child.stderr })) {
        if (line.endsWith(" running")) return void child.stderr.resume();
      }
      throw new Error("mosquitto did not start");
    },
    kill: () => child.kill("SIGKILL") && once(child, "exit"),
  };
  process.on("exit", () => child.kill("SIGKILL"));
  await broker.start();
  return broker;
}
