// Benchmarks the live service on loopback: node load.js [SECONDS]
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import http from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { LAUNCHER, serve } from "./service.js";

const [ROBOTS, VERTICES, EVENT_CLIENTS] = [1000, 10000, 20];
const STEADY = { rate: 50, seconds: Number(process.argv[2] ?? 600) };
const BURST = { rate: 1000, seconds: 3, count: 5, pause: 15 };

const folder = mkdtempSync(join(tmpdir(), "cplp-"));
const site = join(folder, "site.json");
execFileSync(
  LAUNCHER,
  [
    "generate",
    "--agents",
    ROBOTS,
    "--rho",
    VERTICES / ROBOTS,
    "--duration",
    0,
    "--output",
    site,
  ].map(String),
);
const service = await serve([site, "--port", "0", "--data", join(folder, "data")]);
const agent = new http.Agent({ keepAlive: true, maxSockets: 100 });

let seed = 1;
function randomVertex() {
  seed = (seed * 48271) % 2147483647;
  return `v${seed % VERTICES}`;
}

function request(method, path, body) {
  return new Promise((resolve, reject) => {
    http
      .request(service.url + path, { method, agent }, async (reply) =>
        resolve({ status: reply.statusCode, text: (await reply.toArray()).join("") }),
      )
      .on("error", reject)
      .end(body);
  });
}

/** Submits on a fixed timetable, and times each reply from when its request was due. */
async function submit({ rate, seconds }) {
  const began = performance.now();
  const replies = [];
  for (let sent = 0; sent < rate * seconds; sent++) {
    const due = began + (1000 * sent) / rate;
    if (due > performance.now()) await sleep(due - performance.now());
    const reply = request(
      "POST",
      "api/tasks",
      JSON.stringify({ stops: [{ vertex: randomVertex() }] }),
    );
    replies.push(reply.then(({ status }) => (status === 201 ? performance.now() - due : Infinity)));
  }
  return Promise.all(replies);
}

async function report(name, millis) {
  const at = (share) => millis[Math.ceil(share * millis.length) - 1].toFixed(1);
  millis.sort((one, other) => one - other);
  const { completed, blocked, overruns, callMaxMs, serviceMean } = JSON.parse(
    (await request("GET", "api/status")).text,
  );
  console.log(
    `${name}: ${millis.length} submissions, acknowledged in p50 ${at(0.5)}, p99 ${at(0.99)}, worst ${at(1)} ms;`,
    JSON.stringify({ completed, blocked, overruns, callMaxMs, serviceMean }),
  );
}

const received = Array(EVENT_CLIENTS).fill(0);
for (const client of received.keys()) {
  http.get(`${service.url}api/events`, (stream) =>
    stream.on("data", (chunk) => (received[client] += chunk.length)).on("error", () => {}),
  );
}

// The least heap in use in a minute is close to what a collection leaves.
const heapByMinute = [];
const began = performance.now();
const sampler = setInterval(async () => {
  const bytes = Number(
    (await request("GET", "metrics")).text.match(/^cplp_heap_used_bytes (\d+)/m)[1],
  );
  const minute = Math.floor((performance.now() - began) / 60000);
  heapByMinute[minute] = Math.min(heapByMinute[minute] ?? Infinity, Math.round(bytes / 1e6));
}, 500);
await report("steady", await submit(STEADY));
clearInterval(sampler);
console.log(
  `least heap by minute, MB: ${heapByMinute.slice(0, Math.ceil(STEADY.seconds / 60)).join(" ")}`,
);

const bursts = [];
for (let burst = 0; burst < BURST.count; burst++) {
  bursts.push(...(await submit(BURST)));
  await sleep(1000 * BURST.pause);
}
await report("bursts", bursts);
console.log(
  `event clients received ${Math.min(...received)} to ${Math.max(...received)} bytes each`,
);
await service.kill();
agent.destroy();
rmSync(folder, { recursive: true });
