import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { startBuilding } from "../../examples/virtual-robots/building.js";
import { startFleet } from "../../examples/virtual-robots/fleet.js";
import { PASSWORD, startBroker, USER } from "./broker.js";
import { launchBrowser } from "./browser.js";
import { LAUNCHER, serve } from "./service.js";

const MAP = fileURLToPath(
  new URL("../../examples/virtual-robots/bridge.lif.json", import.meta.url),
);
const BUILDING = new URL("../../examples/virtual-robots/building.json", import.meta.url);
const RADIUS = 0.5;
const LIMIT = { timeout: 600_000 };

/** Polls until the condition holds; the test's timeout ends a wait in vain. */
async function until(context, condition) {
  while (!(await condition())) await sleep(50, undefined, { signal: context.signal });
}

/** Records every position, error and finished pick or drop that the robots put in their states. */
function watch(fleet, onMove = () => {}) {
  const seen = { closest: Infinity, errors: new Set(), actions: new Map() };
  const positions = new Map(fleet.map((robot) => [robot, robot.currentState.agvPosition]));
  for (const robot of fleet) {
    robot.onStateChanged = ({ agvPosition, errors = [], actionStates = [] }) => {
      if (agvPosition) positions.set(robot, { ...agvPosition });
      const own = positions.get(robot);
      onMove(own);
      for (const [other, { x, y, mapId }] of positions)
        if (other !== robot && mapId === own.mapId)
          seen.closest = Math.min(seen.closest, Math.hypot(x - own.x, y - own.y));
      for (const error of errors) seen.errors.add(`${error.errorType}: ${error.errorDescription}`);
      for (const { actionId, actionType, actionStatus } of actionStates) {
        const key = robot.agvId.serialNumber + actionId;
        if (
          actionStatus === "FINISHED" &&
          ["pick", "drop"].includes(actionType) &&
          !seen.actions.has(key)
        )
          seen.actions.set(key, `${actionType} ${robot.currentState.lastNodeId}`);
      }
    };
  }
  return seen;
}

async function startBrokerFor(context) {
  const folder = mkdtempSync(join(tmpdir(), "cplp-"));
  const broker = await startBroker(folder);
  const floor = {
    broker,
    folder,
    fleet: [],
    site: [MAP, "--radius", `${RADIUS}`, "--max-edge", "2"],
    async serve(options, password = PASSWORD) {
      floor.service = await serve(
        [
          ...floor.site,
          "--port",
          "0",
          "--data",
          join(folder, "data"),
          "--broker-user",
          USER,
          ...options,
        ],
        { CPLP_BROKER_PASSWORD: password },
      );
    },
    api: async (method, path, body) =>
      (await fetch(floor.service.url + path, { method, body: JSON.stringify(body) })).json(),
  };
  context.after(async () => {
    await floor.service?.kill();
    floor.devices?.stop();
    await Promise.all(floor.fleet.map((robot) => robot.stop()));
    await broker.kill();
    rmSync(folder, { recursive: true });
  });
  return floor;
}

async function startFloor(context, timeLapse) {
  const floor = await startBrokerFor(context);
  floor.start = (...more) =>
    floor.serve([
      "--speed",
      `${1.4 * timeLapse}`,
      "--broker",
      floor.broker.secureUrl,
      "--broker-ca",
      floor.broker.certificate,
      ...more,
    ]);
  floor.fleet = await startFleet(
    { brokerUrl: floor.broker.plainUrl, username: USER, password: PASSWORD },
    timeLapse,
  );
  await floor.start();
  floor.seen = watch(floor.fleet);
  await until(context, async () => (await floor.api("GET", "api/status")).agents === 5);
  return floor;
}

test(
  "five robots do 30 jobs over a single-lane bridge, through a broker restart and a kill -9",
  LIMIT,
  async (context) => {
    const floor = await startFloor(context, 10);
    const cell = (number) => `${number % 3}${Math.floor(number / 3) % 3}`;
    const routes = Array.from({ length: 30 }, (_, job) =>
      (job % 2 ? ["W", "E"] : ["E", "W"]).map((hall, stop) => hall + cell(job * (4 + stop) + stop)),
    );
    await floor.api(
      "POST",
      "api/tasks/batch",
      routes.map((route) => ({ stops: route.map((vertex) => ({ vertex, dwell: 0.6 })) })),
    );
    const completed = async () => (await floor.api("GET", "api/status")).completed;
    const anyDrives = () => floor.fleet.some((robot) => robot.currentState.driving);

    await until(context, async () => (await completed()) >= 6 && anyDrives());
    await floor.broker.kill();
    await until(context, async () =>
      /is not connected/.test((await floor.api("GET", "api/health")).detail),
    );
    await sleep(2000);
    await floor.broker.start();

    await until(context, async () => (await completed()) >= 15 && anyDrives());
    await floor.service.kill();
    assert.ok(floor.seen.actions.size < 60, "the kill came too late to test anything");
    await floor.start();

    await until(context, async () => (await completed()) === 30);
    context.diagnostic(`closest approach ${floor.seen.closest.toFixed(3)} m`);
    assert.ok(
      floor.seen.closest >= 2 * RADIUS && floor.seen.closest < 10 * RADIUS,
      `closest approach ${floor.seen.closest}`,
    );
    assert.deepEqual([...floor.seen.errors], []);
    assert.deepEqual(
      [...floor.seen.actions.values()].sort(),
      routes.flatMap(([from, to]) => [`pick ${from}`, `drop ${to}`]).sort(),
    );
  },
);

test(
  "a mixed fleet works through a door, a lift and a charge, a broker restart and a kill -9",
  LIMIT,
  async (context) => {
    const timeLapse = 5;
    const floor = await startBrokerFor(context);
    const site = JSON.parse(readFileSync(BUILDING, "utf8"));
    for (const type of Object.values(site.types))
      Object.assign(type, {
        speed: type.speed * timeLapse,
        battery: { ...type.battery, chargeSeconds: type.battery.chargeSeconds / timeLapse },
      });
    site.lifts[0].secondsPerFloor /= timeLapse;
    floor.site = [join(floor.folder, "building.json")];
    writeFileSync(floor.site[0], JSON.stringify(site));
    Object.assign(
      floor,
      await startBuilding(
        { brokerUrl: floor.broker.plainUrl, username: USER, password: PASSWORD },
        timeLapse,
      ),
    );
    const used = new Set();
    const seen = watch(floor.fleet, ({ x, y, mapId }) => {
      if (mapId === "ground" && Math.abs(y) < 0.1 && Math.abs(x - 4.5) < 1)
        used.add(floor.devices.isDoorOpen() ? "door" : "a closed door");
      if (Math.abs(x - 10.5) < 1)
        used.add(floor.devices.isLiftOpenAt(mapId) ? "lift" : "an absent lift");
      if (floor.fleet[0].currentState.batteryState.charging) used.add("charger");
    });

    const doctor = await new Promise((resolve) => {
      const options = [
        "doctor",
        ...floor.site,
        "--listen",
        "5",
        "--broker",
        floor.broker.plainUrl,
        "--broker-user",
        USER,
        "--driver-option",
        "type.tug1=cart",
      ];
      execFile(
        LAUNCHER,
        options,
        { env: { ...process.env, CPLP_BROKER_PASSWORD: PASSWORD } },
        (error, out, err) => resolve({ exit: error?.code ?? 0, text: out + err }),
      );
    });
    assert.match(
      doctor.text,
      /cart2: ready\n {2}maker +bolt\n {2}version +2\.0\.0\n {2}map +upper\n.*0\.00 m from "U11"\ntug1: not ready.*larger than its type.*2 of 3 robots are ready/s,
    );
    assert.equal(doctor.exit, 3);
    assert.deepEqual(
      floor.fleet.map((robot) => robot.currentState.orderId),
      ["", "", ""],
    );

    const start = () =>
      floor.serve(["--broker", floor.broker.plainUrl, "--devices", floor.broker.plainUrl]);
    await start();
    await until(context, async () => (await floor.api("GET", "api/status")).agents === 3);
    const routes = [
      ["G11", "U20"],
      ["U01", "G10"],
      ["G21", "G01"],
      ["U30", "G20"],
      ["G00", "U10"],
      ["U21", "U01"],
      ["G30", "U00"],
      ["U10", "G11"],
    ];
    await floor.api(
      "POST",
      "api/tasks/batch",
      routes.map((route, job) => ({
        types: [job % 4 ? "cart" : "tug"],
        stops: route.map((vertex) => ({ vertex, dwell: 1.2 })),
      })),
    );
    const completed = async () => (await floor.api("GET", "api/status")).completed;
    const anyInLift = () => floor.fleet.some((robot) => robot.currentState.agvPosition.x > 11);

    await until(context, async () => (await completed()) >= 1 && anyInLift());
    await floor.broker.kill();
    await sleep(2000);
    await floor.broker.start();
    await until(context, async () => (await completed()) >= 4 && anyInLift());
    await floor.service.kill();
    await start();
    await until(context, async () => (await completed()) === routes.length);

    assert.ok(seen.closest >= 1, `closest approach ${seen.closest}`);
    assert.deepEqual([...used].sort(), ["charger", "door", "lift"]);
    assert.deepEqual([...seen.errors], []);
    assert.deepEqual(
      [...seen.actions.values()].sort(),
      routes.flatMap(([from, to]) => [`pick ${from}`, `drop ${to}`]).sort(),
    );
    assert.ok(
      (await floor.api("GET", "api/messages/tug1")).some(
        ({ sent, topic }) => !sent && topic === "uagv/v2/acme/tug1/state",
      ),
    );
  },
);

test(
  "an operator stops the fleet and one robot, edits the map, and reads why another gets no work",
  LIMIT,
  async (context) => {
    const floor = await startFloor(context, 3);
    const browser = await launchBrowser();
    context.after(() => browser.close());
    const page = await browser.newPage();
    page.on("pageerror", (error) => floor.seen.errors.add(error.message));
    await page.goto(floor.service.url);
    const [robot, other] = floor.fleet;

    other.updateOperatingMode("MANUAL");
    await page.getByRole("tab", { name: "Robots" }).click();
    await page.getByText('halted: its operating mode is "MANUAL"').waitFor();
    other.updateOperatingMode("AUTOMATIC");

    await floor.api("POST", "api/tasks", {
      id: "far",
      agent: "agv1",
      stops: [{ vertex: "W11" }, { vertex: "E11" }],
    });
    await until(context, () => robot.currentState.agvPosition.x > 6.5);
    await floor.api("POST", "api/fleet/stop");
    await until(context, () =>
      [robot, ...floor.fleet.slice(2)].every((each) => each.currentState.paused),
    );
    await floor.api("POST", "api/robots/agv1", { command: "pause" });
    await floor.api("POST", "api/fleet/resume");
    await until(context, () => floor.fleet.slice(2).every((each) => !each.currentState.paused));
    await page.getByRole("button", { name: "agv1", exact: true }).click();
    await page.getByText("halted: it is paused").waitFor();
    assert.ok(robot.currentState.paused && robot.hasActiveOrder);
    await page.getByRole("button", { name: "Stop agv1" }).click();
    await until(context, () => !robot.hasActiveOrder);
    await until(context, async () =>
      /an operator has stopped it/.test((await floor.api("GET", "api/tasks/far")).reason),
    );

    // These vehicles call a second pause an error. A resume repeats one that is not yet confirmed.
    const resumeOncePaused = async () => {
      await until(context, () => robot.currentState.paused);
      await until(context, async () => {
        const messages = await floor.api("GET", "api/messages/agv1");
        const last = messages.findLast(({ topic }) => /(state|instantActions)$/.test(topic));
        return last && JSON.parse(last.text).paused;
      });
      await page.getByRole("button", { name: "Resume agv1" }).click();
    };
    // A map change repeats a pause too. So the robot is stopped again, this time with none.
    await floor.api("POST", "api/pause");
    await resumeOncePaused();
    const reason = async () =>
      (await floor.api("GET", "api/robots")).robots.find(({ name }) => name === "agv1").reason;
    await until(context, async () => (await reason()) === "" && !robot.currentState.paused);
    await page.getByRole("button", { name: "Stop agv1" }).click();
    await until(
      context,
      async () => (await reason()) === "an operator has stopped it" && !robot.hasActiveOrder,
    );
    await floor.api("POST", "api/resume");

    const edit = {
      vertices: [{ id: "annex", pos: [0, 6] }],
      lanes: [{ source: "W02", target: "annex" }],
    };
    assert.equal((await floor.api("PATCH", "api/map", edit)).changed, true);
    assert.equal(await reason(), "an operator has stopped it");
    await resumeOncePaused();
    await until(
      context,
      async () => (await floor.api("GET", "api/tasks/far")).status === "completed",
    );
    assert.deepEqual([...floor.seen.actions.values()], ["pick W11", "drop E11"]);
    assert.deepEqual([...floor.seen.errors], []);
    assert.ok(floor.seen.closest >= 2 * RADIUS);
  },
);

test(
  "the fleet is stopped although the disk is full, and stays so when a backup is restored",
  LIMIT,
  async (context) => {
    const floor = await startFloor(context, 3);
    const [robot] = floor.fleet;
    const limitFiles = (bytes) =>
      execFileSync("prlimit", ["--pid", `${floor.service.pid}`, `--fsize=${bytes}:`]);
    const health = async () => (await fetch(`${floor.service.url}api/health`)).status;
    const paused = () => floor.fleet.filter((each) => each.currentState.paused).length;
    await floor.api("POST", "api/tasks", {
      id: "far",
      agent: "agv1",
      stops: [{ vertex: "W11" }, { vertex: "E11" }],
    });
    await until(context, () => robot.currentState.driving);
    const backup = join(floor.folder, "backup.db");
    writeFileSync(
      backup,
      Buffer.from(await (await fetch(`${floor.service.url}api/backup`)).arrayBuffer()),
    );

    limitFiles(0);
    await until(context, async () => (await health()) === 503);
    const reply = await floor.api("POST", "api/fleet/stop");
    assert.equal(reply.stopped, true);
    assert.match(reply.warnings[0], /a restart would undo it/);
    await until(context, () => paused() === 5);
    assert.equal((await floor.api("POST", "api/fleet/resume")).status, 503);
    limitFiles("unlimited");
    await until(context, async () => (await health()) === 200);
    await floor.api("POST", "api/fleet/resume");
    await until(context, () => paused() === 0 && floor.seen.actions.size > 0);

    await floor.service.kill();
    rmSync(join(floor.folder, "data"), { recursive: true });
    await floor.start("--restore", backup);
    await until(context, () => paused() === 5 && !robot.hasActiveOrder);
    const whatItDid = () => [
      robot.currentState.agvPosition.x,
      robot.currentState.agvPosition.y,
      ...floor.seen.actions.values(),
    ];
    const before = whatItDid();
    await sleep(5000);
    assert.deepEqual(whatItDid(), before);
    assert.equal(before.filter((action) => action === "pick W11").length, 1);
    await floor.api("POST", "api/fleet/resume");
    await until(context, () => paused() === 0);
  },
);

test(
  "a wrong password, an unknown certificate and one for another host are refused with the cause",
  LIMIT,
  async (context) => {
    const floor = await startBrokerFor(context);
    const { plainUrl, secureUrl, certificate } = floor.broker;
    for (const [options, password, cause] of [
      [["--broker", plainUrl], "not-the-password", /Not authorized/],
      [["--broker", secureUrl], PASSWORD, /certification path/],
      [
        ["--broker", secureUrl.replace("127.0.0.1", "localhost"), "--broker-ca", certificate],
        PASSWORD,
        /No name matching/,
      ],
    ]) {
      await floor.serve(options, password);
      await until(context, () => cause.test(floor.service.log()));
      assert.match((await floor.api("GET", "api/health")).detail, cause);
      assert.ok(!floor.service.log().includes(password));
      await floor.service.kill();
    }
  },
);
