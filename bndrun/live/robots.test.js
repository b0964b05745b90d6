import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { startFleet } from "../../examples/virtual-robots/fleet.js";
import { PASSWORD, USER, startBroker } from "./broker.js";
import { launchBrowser } from "./browser.js";
import { serve } from "./service.js";

const MAP = fileURLToPath(new URL("../../examples/virtual-robots/bridge.lif.json", import.meta.url));
const RADIUS = 0.5;
const LIMIT = { timeout: 600_000 };

/** Polls until the condition holds; the test's timeout ends a wait in vain. */
async function until(context, condition) {
  while (!(await condition())) await sleep(50, undefined, { signal: context.signal });
}

/** Records every position, error and finished pick or drop that the robots put in their states. */
function watch(fleet) {
  const seen = { closest: Infinity, errors: new Set(), actions: new Map() };
  const positions = new Map(fleet.map((robot) => [robot, robot.currentState.agvPosition]));
  for (const robot of fleet) {
    robot.onStateChanged = ({ agvPosition, errors = [], actionStates = [] }) => {
      if (agvPosition) positions.set(robot, agvPosition);
      const own = positions.get(robot);
      for (const [other, { x, y }] of positions) if (other !== robot) seen.closest = Math.min(seen.closest, Math.hypot(x - own.x, y - own.y));
      for (const error of errors) seen.errors.add(`${error.errorType}: ${error.errorDescription}`);
      for (const { actionId, actionType, actionStatus } of actionStates) {
        const key = robot.agvId.serialNumber + actionId;
        if (actionStatus === "FINISHED" && ["pick", "drop"].includes(actionType) && !seen.actions.has(key)) seen.actions.set(key, `${actionType} ${robot.currentState.lastNodeId}`);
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
    fleet: [],
    async serve(options, password = PASSWORD) {
      floor.service = await serve([MAP, "--radius", `${RADIUS}`, "--max-edge", "2", "--port", "0", "--data", join(folder, "data"), "--broker-user", USER, ...options], { CPLP_BROKER_PASSWORD: password });
    },
    api: async (method, path, body) => (await fetch(floor.service.url + path, { method, body: JSON.stringify(body) })).json(),
  };
  context.after(async () => {
    await floor.service.kill();
    await Promise.all(floor.fleet.map((robot) => robot.stop()));
    await broker.kill();
    rmSync(folder, { recursive: true });
  });
  return floor;
}

async function startFloor(context, timeLapse) {
  const floor = await startBrokerFor(context);
  floor.start = () => floor.serve(["--speed", `${1.4 * timeLapse}`, "--broker", floor.broker.secureUrl, "--broker-ca", floor.broker.certificate]);
  floor.fleet = await startFleet({ brokerUrl: floor.broker.plainUrl, username: USER, password: PASSWORD }, timeLapse);
  await floor.start();
  floor.seen = watch(floor.fleet);
  await until(context, async () => (await floor.api("GET", "api/status")).agents === 5);
  return floor;
}

test("five robots do 30 jobs over a single-lane bridge, through a broker restart and a kill -9", LIMIT, async (context) => {
  const floor = await startFloor(context, 10);
  const cell = (number) => `${number % 3}${Math.floor(number / 3) % 3}`;
  const routes = Array.from({ length: 30 }, (_, job) => (job % 2 ? ["W", "E"] : ["E", "W"]).map((hall, stop) => hall + cell(job * (4 + stop) + stop)));
  await floor.api("POST", "api/tasks/batch", routes.map((route) => ({ stops: route.map((vertex) => ({ vertex, dwell: 0.6 })) })));
  const completed = async () => (await floor.api("GET", "api/status")).completed;
  const anyDrives = () => floor.fleet.some((robot) => robot.currentState.driving);

  await until(context, async () => (await completed()) >= 6 && anyDrives());
  await floor.broker.kill();
  await until(context, async () => /is not connected/.test((await floor.api("GET", "api/health")).detail));
  await sleep(2000);
  await floor.broker.start();

  await until(context, async () => (await completed()) >= 15 && anyDrives());
  await floor.service.kill();
  assert.ok(floor.seen.actions.size < 60, "the kill came too late to test anything");
  await floor.start();

  await until(context, async () => (await completed()) === 30);
  context.diagnostic(`closest approach ${floor.seen.closest.toFixed(3)} m`);
  assert.ok(floor.seen.closest >= 2 * RADIUS && floor.seen.closest < 10 * RADIUS, `closest approach ${floor.seen.closest}`);
  assert.deepEqual([...floor.seen.errors], []);
  assert.deepEqual([...floor.seen.actions.values()].sort(), routes.flatMap(([from, to]) => [`pick ${from}`, `drop ${to}`]).sort());
});

test("an operator pauses, stops and resumes a robot, and reads why another gets no work", LIMIT, async (context) => {
  const floor = await startFloor(context, 3);
  const browser = await launchBrowser();
  context.after(() => browser.close());
  const page = await browser.newPage();
  page.on("pageerror", (error) => floor.seen.errors.add(error.message));
  await page.goto(floor.service.url);
  const [robot, other] = floor.fleet;

  other.updateOperatingMode("MANUAL");
  await page.getByText('agv2: its operating mode is "MANUAL"').waitFor();
  other.updateOperatingMode("AUTOMATIC");

  await floor.api("POST", "api/tasks", { id: "far", agent: "agv1", stops: [{ vertex: "W11" }, { vertex: "E11" }] });
  await until(context, () => robot.currentState.agvPosition.x > 6.5);
  await floor.api("POST", "api/robots/agv1", { command: "pause" });
  await page.getByText("agv1: it is paused").waitFor();
  assert.ok(robot.currentState.paused && robot.hasActiveOrder);
  await page.getByRole("button", { name: "Stop agv1" }).click();
  await until(context, () => !robot.hasActiveOrder);
  assert.match((await floor.api("GET", "api/tasks/far")).reason, /an operator has stopped it/);

  await page.getByRole("button", { name: "Resume agv1" }).click();
  await until(context, async () => (await floor.api("GET", "api/tasks/far")).status === "completed");
  assert.deepEqual([...floor.seen.actions.values()], ["pick W11", "drop E11"]);
  assert.deepEqual([...floor.seen.errors], []);
  assert.ok(floor.seen.closest >= 2 * RADIUS);
});

test("a wrong password, an unknown certificate and one for another host are refused with the cause", LIMIT, async (context) => {
  const floor = await startBrokerFor(context);
  const { plainUrl, secureUrl, certificate } = floor.broker;
  for (const [options, password, cause] of [
    [["--broker", plainUrl], "not-the-password", /Not authorized/],
    [["--broker", secureUrl], PASSWORD, /certification path/],
    [["--broker", secureUrl.replace("127.0.0.1", "localhost"), "--broker-ca", certificate], PASSWORD, /No name matching/],
  ]) {
    await floor.serve(options, password);
    await until(context, () => cause.test(floor.service.log()));
    assert.match((await floor.api("GET", "api/health")).detail, cause);
    assert.ok(!floor.service.log().includes(password));
    await floor.service.kill();
  }
});
