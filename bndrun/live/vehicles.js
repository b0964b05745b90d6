// Benchmarks the time from a vehicle's state to its next release, on loopback: node vehicles.js [SECONDS]
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { PASSWORD, startBroker, USER } from "./broker.js";
import { serve } from "./service.js";

const require = createRequire(new URL("../../examples/virtual-robots/", import.meta.url));
const [SIDE, SPACING, IN_TRAFFIC, TIMED] = [40, 2, 160, 40];

// In shared traffic a release may wait for another robot. So the timed vehicles each have a lane of their own.
const node = (x, y) => `${x},${y}`;
const starts = [
  ...Array.from({ length: IN_TRAFFIC }, (_, robot) => [
    `agv${robot}`,
    3 * (robot % 13),
    3 * Math.floor(robot / 13),
  ]),
  ...Array.from({ length: TIMED }, (_, robot) => [`timed${robot}`, 0, SIDE + 1 + robot]),
];

await (process.send ? runVehicles(process.argv[2]) : measure(Number(process.argv[2] ?? 600)));

/** The vehicles have a process of their own, so that their work does not hold up the timing. */
async function runVehicles(brokerUrl) {
  const vda = require("vda-5050-lib");
  const client = {
    interfaceName: "uagv",
    vdaVersion: "2.0.0",
    transport: { brokerUrl, username: USER, password: PASSWORD },
  };
  for (const [serialNumber, x, y] of starts) {
    const initialPosition = {
      mapId: "hall",
      x: SPACING * x,
      y: SPACING * y,
      theta: 0,
      lastNodeId: node(x, y),
    };
    const controller = {
      agvAdapterType: vda.VirtualAgvAdapter,
      publishVisualizationInterval: 1000,
    };
    await new vda.AgvController({ manufacturer: "virtual", serialNumber }, client, controller, {
      initialPosition,
      vehicleSpeed: 1,
      tickRate: 5,
    }).start();
  }
  process.on("disconnect", () => process.exit()).send("started");
}

function site() {
  const [vertices, edges] = [[], []];
  for (const y of [...Array(SIDE).keys(), ...starts.slice(IN_TRAFFIC).map((start) => start[2])]) {
    for (let x = 0; x < SIDE; x++) {
      vertices.push({ id: node(x, y), pos: [SPACING * x, SPACING * y] });
      if (x > 0) edges.push({ source: node(x - 1, y), target: node(x, y) });
      if (y > 0 && y < SIDE) edges.push({ source: node(x, y - 1), target: node(x, y) });
    }
  }
  return {
    radius: 0.4,
    speed: 1,
    graph: { directed: false, nodes: vertices, links: edges },
    agent_start: {},
    tasks: [],
  };
}

/** Records the milliseconds from a state that shows a new node to the order that releases more. */
async function timeReleases(brokerUrl) {
  const [millis, lastNodes, waitingSince] = [[], new Map(), new Map()];
  const client = require("mqtt").connect(brokerUrl, { username: USER, password: PASSWORD });
  await once(client, "connect");
  client.subscribe(
    starts
      .slice(IN_TRAFFIC)
      .flatMap(([name]) => ["state", "order"].map((topic) => `uagv/v2/virtual/${name}/${topic}`)),
  );
  client.on("message", (topic, text) => {
    const [now, name, message] = [performance.now(), topic.split("/")[3], JSON.parse(text)];
    if (topic.endsWith("state")) {
      const canGetMore =
        message.nodeStates.some((ahead) => !ahead.released) &&
        message.nodeStates.filter((ahead) => ahead.released).length < 2;
      if (lastNodes.get(name) !== message.lastNodeId && canGetMore && !waitingSince.has(name))
        waitingSince.set(name, now);
      lastNodes.set(name, message.lastNodeId);
    } else if (message.edges.some((edge) => edge.released) && waitingSince.has(name)) {
      millis.push(now - waitingSince.get(name));
      waitingSince.delete(name);
    }
  });
  return millis;
}

async function measure(seconds) {
  const folder = mkdtempSync(join(tmpdir(), "cplp-"));
  const broker = await startBroker(folder);
  writeFileSync(join(folder, "site.json"), JSON.stringify(site()));
  const options = [
    join(folder, "site.json"),
    "--port",
    "0",
    "--data",
    join(folder, "data"),
    "--broker",
    broker.plainUrl,
    "--broker-user",
    USER,
  ];
  const service = await serve(options, { CPLP_BROKER_PASSWORD: PASSWORD });
  const api = async (method, path, body) =>
    (await fetch(service.url + path, { method, body: JSON.stringify(body) })).json();
  await once(fork(new URL(import.meta.url), [broker.plainUrl]), "message");
  while ((await api("GET", "api/status")).agents < starts.length) await sleep(500);

  const millis = await timeReleases(broker.plainUrl);
  let seed = 1;
  const anywhere = () => {
    seed = (seed * 48271) % 2147483647;
    return seed % SIDE;
  };
  const job = (...stops) => ({ stops: stops.map((vertex) => ({ vertex, dwell: 6 })) });
  for (let second = 0; second < seconds; second++) {
    const shuttles =
      second % 160
        ? []
        : starts.slice(IN_TRAFFIC).map(([agent, , y], lane) => ({
            agent,
            ...job(node(SIDE - 1 - (lane % 5), y), node(0, y)),
          }));
    const deliveries = Array.from({ length: second ? 1 + (second % 2) : IN_TRAFFIC / 2 }, () =>
      job(node(anywhere(), anywhere()), node(anywhere(), anywhere())),
    );
    await Promise.all([api("POST", "api/tasks/batch", [...shuttles, ...deliveries]), sleep(1000)]);
  }

  millis.sort((one, other) => one - other);
  const at = (share) => millis[Math.ceil(share * millis.length) - 1].toFixed(1);
  const { agents, completed, underWay, waiting, blocked } = await api("GET", "api/status");
  console.log(
    `${millis.length} releases: p50 ${at(0.5)}, p99 ${at(0.99)}, worst ${at(1)} ms;`,
    JSON.stringify({ agents, completed, underWay, waiting, blocked }),
  );
  await service.kill();
  await broker.kill();
  rmSync(folder, { recursive: true });
  process.exit();
}
