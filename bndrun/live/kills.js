// Kills the live service again and again, and checks that nothing is lost or doubled: node kills.js [KILLS] [OPTION...]
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { LAUNCHER, serve } from "./service.js";

const KILLS = Number(process.argv[2] ?? 200);
const RELEASED = fileURLToPath(new URL("../systest/src/test/released", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "cplp-"));
const pick = (list) => list[Math.floor(Math.random() * list.length)];

let service;
async function request(method, path, body) {
  const reply = await fetch(service.url + path, { method, body: JSON.stringify(body) });
  return { status: reply.status, json: await reply.json() };
}
const get = async (path) => (await request("GET", path)).json;

async function verify(map) {
  const files = ["instance", "plan"].map((name) => join(folder, `${name}.json`));
  writeFileSync(files[0], JSON.stringify(await get(`api/instance?map=${map}`)));
  writeFileSync(files[1], JSON.stringify(await get(`api/plan?map=${map}`)));
  execFileSync(LAUNCHER, ["verify", ...files]);
}

async function allTasks() {
  const tasks = [];
  for (let after = -1; after !== null; ) {
    const page = await get(`api/tasks?limit=1000&after=${after}`);
    tasks.push(...page.tasks);
    after = page.next;
  }
  return tasks;
}

/** Every fourth life edits the map. A job whose reply was lost is sent again, as a client would. */
async function killUnderLoad(kills) {
  const site = join(folder, "site.json");
  execFileSync(LAUNCHER, [
    "generate",
    "--agents",
    "20",
    "--rho",
    "10",
    "--duration",
    "0",
    "--output",
    site,
  ]);
  const options = [
    site,
    "--port",
    "0",
    "--data",
    join(folder, "data"),
    "--time-scale",
    "200",
    ...process.argv.slice(3),
  ];
  const [acknowledged, edits] = [[], { taken: [], cut: 0 }];
  let [places, job] = [null, null];
  const submit = async () => {
    job ??= {
      id: `job-${acknowledged.length}`,
      stops: [{ vertex: pick(places), dwell: 1 }, { vertex: pick(places) }],
    };
    assert.ok([200, 201].includes((await request("POST", "api/tasks", job)).status));
    acknowledged.push(job.id);
    job = null;
  };
  const untilKilled = (error) => assert.ok(error instanceof TypeError, error);
  for (let life = 0; life < kills; life++) {
    service = await serve(options);
    const { nodes } = (await get("api/map")).graph;
    places ??= nodes.map(({ id }) => id);
    assert.deepEqual(
      edits.taken.filter((id) => !nodes.some((node) => node.id === id)),
      [],
      "an edit was lost",
    );
    const load = (async () => {
      for (;;) await Promise.all([submit(), sleep(40)]);
    })().catch(untilKilled);
    const edit = { vertices: [{ id: `!new-${life}`, pos: [-1000 - 10 * life, 0] }] };
    const editing =
      life % 4 === 3 &&
      request("PATCH", "api/map", edit).then(
        ({ status }) => status === 200 && edits.taken.push(edit.vertices[0].id),
        () => edits.cut++,
      );
    await sleep(100 + (editing ? 2400 : 600) * Math.random());
    await Promise.all([service.kill(), load, editing]);
  }

  service = await serve(options);
  await submit();
  while ((await get("api/tasks?status=unfinished&limit=1")).tasks.length > 0) await sleep(200);
  const { completed, map } = await get("api/status");
  assert.deepEqual(
    (await allTasks()).map(({ id, status }) => `${id} ${status}`),
    acknowledged.map((id) => `${id} completed`),
  );
  assert.equal(completed, acknowledged.length);
  for (let number = 1; number <= map; number++) await verify(number);
  await service.kill();
  console.log(
    `${kills} kills under load, ${edits.cut} during a map edit: ${completed} jobs each done once; the histories of all ${map} maps verify`,
  );
}

/** The database is migrated shortly before the service answers, so the kills fall late in the start. */
async function killDuringMigration(kills) {
  const data = join(folder, "released");
  const options = [join(RELEASED, "site.json"), "--port", "0", "--data", data];
  let [expected, startMillis] = [null, 0];
  for (let life = 0; life <= kills; life++) {
    rmSync(data, { recursive: true, force: true });
    cpSync(join(RELEASED, "database-1"), data, { recursive: true });
    if (life > 0) {
      const child = spawn(LAUNCHER, ["serve", ...options], { stdio: "ignore" });
      await sleep(startMillis * (0.7 + 0.3 * Math.random()));
      await (child.kill("SIGKILL") && once(child, "exit"));
    }
    const began = performance.now();
    service = await serve(options);
    startMillis = performance.now() - began;
    const history = [await get("api/instance"), (await get("api/plan")).agents];
    expected ??= history;
    assert.deepEqual(history, expected);
    await service.kill();
  }
  console.log(
    `${kills} kills while starting on a database of version 1.0: it opened whole each time`,
  );
}

const migrations = Math.round(KILLS / 10);
await killUnderLoad(KILLS - migrations);
await killDuringMigration(migrations);
rmSync(folder, { recursive: true });
