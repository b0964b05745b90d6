import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { launchBrowser } from "./browser.js";
import { LAUNCHER, serve } from "./service.js";

const TOKEN = "a-token-for-the-tests";
const VIEW_TOKEN = "a-token-that-only-looks";
const LIMIT = { timeout: 300_000 };
const folder = mkdtempSync(join(tmpdir(), "cplp-"));
const browser = await launchBrowser();
after(() => browser.close().then(() => rmSync(folder, { recursive: true })));

/** Opens a page, collecting its errors and any request that leaves the origin. */
async function open(url) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().startsWith(url) || /^(data|blob):/.test(request.url()) || faults.push(request.url()));
  await page.goto(url);
  return { page, faults };
}

/** A hall of 12 by 4 places, and a single lane that leads out of it. */
function site() {
  const [nodes, links] = [[], []];
  for (let y = 0; y < 4; y++) {
    for (let x = 0; x < (y ? 12 : 16); x++) {
      nodes.push({ id: `${x},${y}`, pos: [3 * x, 3 * y] });
      if (x > 0) links.push({ source: `${x - 1},${y}`, target: `${x},${y}` });
      if (y > 0) links.push({ source: `${x},${y - 1}`, target: `${x},${y}` });
    }
  }
  return { radius: 1, speed: 1, graph: { directed: false, nodes, links, stations: { dock: "15,0" } }, agent_start: { ada: "11,0", bob: "9,0", cy: "0,3" }, tasks: [] };
}

async function startShift(context, name) {
  const file = join(folder, `${name}.json`);
  writeFileSync(file, JSON.stringify(site()));
  const shift = {
    start: async (port) => {
      shift.service = await serve([file, "--data", join(folder, name), "--time-scale", "10", "--port", port], { CPLP_TOKEN: TOKEN, CPLP_VIEW_TOKEN: VIEW_TOKEN });
    },
    api: async (method, path, body) => (await fetch(shift.service.url + path, { method, body: JSON.stringify(body), headers: { Authorization: `Bearer ${TOKEN}` } })).json(),
    logIn: async (token) => {
      await shift.page.getByLabel("Token").fill(token);
      await shift.page.keyboard.press("Enter");
    },
    tab: (tab) => shift.page.getByRole("tab", { name: tab }).click(),
    press: (button) => shift.page.getByRole("button", { name: button, exact: true }).click(),
    see: (text) => shift.page.getByText(text).first().waitFor(),
    until: async (condition) => {
      while (!(await condition())) await sleep(50, undefined, { signal: context.signal });
    },
    // With SCREENSHOTS naming a folder, the tests leave pictures there to look at.
    shoot: (picture) => process.env.SCREENSHOTS && shift.page.screenshot({ path: join(process.env.SCREENSHOTS, `${picture}.png`) }),
  };
  await shift.start("0");
  context.after(() => shift.service.kill());
  return Object.assign(shift, await open(shift.service.url));
}

test("an operator works a shift", LIMIT, async (context) => {
  const { page, faults, api, logIn, tab, press, see, until, shoot } = await startShift(context, "shift");
  page.on("dialog", (dialog) => dialog.accept());
  await logIn(TOKEN);
  const states = async () => (await api("GET", "api/activity")).map(({ state }) => state);

  await context.test("a double click submits one job, which is found and followed to its end", async () => {
    await page.getByLabel("Pickup").fill("1,3");
    await page.getByLabel("Delivery").fill("11,3");
    await page.getByRole("button", { name: "Submit" }).dblclick();
    await see("task-0 is submitted.");
    assert.equal((await api("GET", "api/status")).tasks, 1);
    await api("POST", "api/tasks", { id: "later", release: 1e6, stops: [{ vertex: "0,0" }] });
    await see("later");
    await page.getByLabel("Find a job").fill("11,3");
    await page.getByRole("button", { name: "later" }).waitFor({ state: "hidden" });
    await press("task-0");
    await page.getByRole("button", { name: "cy", exact: true }).waitFor();
    assert.ok(await page.getByLabel("Follow on the map").isChecked());
    await shoot("job");
    await see("task-0 is completed.");
    await press("← All jobs");
    await page.getByLabel("Find a job").fill("");
  });

  await context.test("another is given to a robot, and cancelled", async () => {
    await press("later");
    await see("for its release");
    await page.getByLabel("Give to robot").fill("bob");
    await press("Change");
    await see("later is changed.");
    assert.equal((await api("GET", "api/tasks/later")).agent, "bob");
    await press("Cancel this job");
    await see("later is cancelled.");
    await press("← All jobs");
  });

  await context.test("a standing robot says whom it waits for", async () => {
    await tab("Robots");
    await page.getByLabel("Find a robot").fill("bob");
    await press("bob");
    const seen = Promise.all([see(/waiting for "ada" to clear the lane from/), page.getByRole("listitem").filter({ hasText: /^ada is/ }).waitFor()]);
    await api("POST", "api/tasks", { id: "slow", agent: "ada", stops: [{ vertex: "12,0", dwell: 18 }, { vertex: "13,0", dwell: 18 }] });
    await api("POST", "api/tasks", { id: "behind", agent: "bob", stops: [{ vertex: "13,0" }] });
    await seen;
    await shoot("why");
    await until(async () => (await api("GET", "api/tasks/behind")).status === "completed");
    await tab("Traffic");
    await page.getByLabel("Heat map").check();
    await page.getByRole("columnheader", { name: "Worst lanes" }).waitFor();
    await shoot("traffic");
  });

  await context.test("the fleet is stopped and resumed", async () => {
    await api("POST", "api/tasks", { id: "far", agent: "cy", stops: ["0,0", "11,3", "0,0", "11,3", "0,0"].map((vertex) => ({ vertex })) });
    await until(async () => (await states()).includes("driving"));
    await press("Stop the fleet");
    await see("The fleet is stopped");
    await until(async () => !(await states()).includes("driving"));
    await until(async () => (await api("GET", "api/tasks/far")).waitsFor === "for the fleet to be resumed");
    await press("Resume the fleet");
    await see("The fleet goes on.");
    await until(async () => (await states()).includes("driving"));
  });

  await context.test("a lane is closed, which blocks a job, and is opened again", async () => {
    await tab("Jobs");
    await page.getByLabel("Action").selectOption("close");
    await page.getByLabel("From", { exact: true }).fill("14,0");
    await page.getByLabel("To", { exact: true }).fill("15,0");
    await page.keyboard.press("Enter");
    await see("The lane is closed");
    await page.getByLabel("Upload a task sheet").setInputFiles({ name: "jobs.csv", mimeType: "text/csv", buffer: Buffer.from("id,pickup,delivery\n=1+1,dock,\"3,3\"\n") });
    await see("1 new jobs are submitted.");
    await tab("Alerts");
    await see("Job blocked");
    await shoot("alerts");
    await tab("Traffic");
    await page.getByRole("button", { name: "Reopen" }).click();
    await see("The lane is open");
  });

  await context.test("a changed map is tried and loaded, and the open jobs are done on it", async () => {
    const changed = site();
    changed.graph.nodes.unshift({ id: "annex", pos: [0, 12] });
    changed.graph.links.push({ source: "0,3", target: "annex" });
    await tab("Settings");
    await page.getByLabel("Try a changed map").setInputFiles({ name: "map.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(changed)) });
    await see('vertex "annex" is added');
    await shoot("map");
    await press("Load this map");
    await see("Map (number 2)");
    await see(/changed the map/);
    assert.ok(await page.evaluate("page.view.positions.has('annex')"));
    await until(async () => (await api("GET", "api/tasks?status=unfinished")).tasks.length === 0);
  });

  await context.test("the history is downloaded with its text as text", async () => {
    await tab("Jobs");
    await page.getByText("Spreadsheets").click();
    const [download] = await Promise.all([page.waitForEvent("download"), press("Download the history")]);
    assert.match(readFileSync(await download.path(), "utf8"), /\n'=1\+1,completed,/);
    await shoot("jobs");
  });
  assert.deepEqual(faults, []);
});

test("the page takes tokens, clicks and keys, outlasts a restart, and fits a tablet", LIMIT, async (context) => {
  const shift = await startShift(context, "access");
  const { page, faults, api, logIn, tab, press, see, shoot } = shift;
  await logIn("a-token-that-is-wrong");
  await see("That token is wrong.");
  assert.equal(await page.getByText("Connection lost").count(), 0);
  await logIn(TOKEN);

  await page.getByLabel("Pickup").focus();
  await page.locator("#map").click({ position: { x: 200, y: 300 } });
  await page.locator("#map").click({ position: { x: 400, y: 300 } });
  await press("Submit");
  await see("task-0 is completed.");

  await page.getByRole("tab", { name: "Jobs" }).press("ArrowLeft");
  await page.getByLabel("priority", { exact: true }).selectOption("deadline");
  await see("The priority is now deadline.");
  assert.ok((await api("GET", "api/services")).some((entry) => entry.name === "deadline" && entry.active));

  const markup = "<img src=x onerror=alert(1)>";
  await api("POST", "api/tasks", { id: markup, release: 1e6, stops: [{ vertex: "0,0" }] });
  await tab("Jobs");
  await page.getByRole("button", { name: markup }).press("Enter");
  await see(`Job ${markup}`);
  assert.equal(await page.locator("img").count(), 0);

  await shift.service.kill();
  await see("Connection lost");
  await shift.start(new URL(shift.service.url).port);
  await page.getByText("Connection lost").waitFor({ state: "hidden" });

  await page.evaluate(() => sessionStorage.clear());
  await page.reload();
  await logIn(VIEW_TOKEN);
  await see("View only");
  await see("task-0");
  assert.equal(await page.getByRole("button", { name: /Submit|Stop the fleet/ }).count(), 0);
  for (const width of [768, 380]) {
    await page.setViewportSize({ width, height: 1024 });
    await page.waitForFunction(() => document.documentElement.scrollWidth <= innerWidth);
    await shoot(`narrow-${width}`);
  }
  assert.deepEqual(faults, []);
});

test("the replay page plays, pauses and scrubs to the end", async () => {
  const file = join(folder, "demo.html");
  execFileSync(LAUNCHER, ["demo", "--html", file], { stdio: "ignore" });
  const { page, faults } = await open(`file://${file}`);
  await page.getByRole("button", { name: "Pause" }).click();
  await page.getByLabel("Time").press("End");
  await page.getByText("200 of 200 tasks completed").waitFor();
  const scale = () => page.evaluate("view.scale");
  const fitted = await scale();
  await page.getByRole("button", { name: "Zoom in" }).click();
  assert.ok((await scale()) > fitted);
  await page.getByRole("button", { name: "Fit" }).click();
  assert.equal(await scale(), fitted);

  await page.getByRole("row").nth(1).getByRole("button").click();
  await page.getByRole("heading", { name: "Timeline" }).waitFor();
  await page.getByRole("tab", { name: "Robots" }).click();
  await page.getByLabel("Find a robot").fill("no such robot");
  await page.getByText("No robot matches.").waitFor();
  await page.getByRole("tab", { name: "Traffic" }).click();
  const plain = await page.locator("#map").screenshot();
  await page.getByLabel("Heat map").check();
  assert.ok(!plain.equals(await page.locator("#map").screenshot()), "the heat map is drawn");
  assert.deepEqual(faults, []);
});

test("the replay of a building shows one floor at a time", async () => {
  execFileSync(LAUNCHER, ["demo", "hospital"], { cwd: folder });
  const { page, faults } = await open(`file://${join(folder, "cplp-demo.html")}`);
  const floor = page.getByLabel("Floor");
  assert.deepEqual(await floor.locator("option").allTextContents(), ["basement", "ground floor", "first floor"]);
  await page.getByRole("button", { name: "Pause" }).click();
  const picture = () => page.locator("#map").screenshot();
  const basement = await picture();
  assert.ok(basement.equals(await picture()), "a paused replay stands still");
  await floor.selectOption("first floor");
  assert.ok(!basement.equals(await picture()));
  assert.deepEqual(faults, []);
});
