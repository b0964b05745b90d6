import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { launchBrowser } from "./browser.js";
import { LAUNCHER, serve } from "./service.js";

const TOKEN = "a-token-for-the-tests";
const folder = mkdtempSync(join(tmpdir(), "cplp-"));
const browser = await launchBrowser();
after(() => browser.close().then(() => rmSync(folder, { recursive: true })));

/** Opens a page, collecting its errors and any request that leaves the origin. */
async function open(url) {
  const page = await browser.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().startsWith(url) || request.url().startsWith("data:") || faults.push(request.url()));
  await page.goto(url);
  return { page, faults };
}

test("an operator submits a job, switches the scheme and sees the job complete", async (context) => {
  const options = ["--data", join(folder, "data"), "--time-scale", "10"];
  let service = await serve([...options, "--port", "0"], { CPLP_TOKEN: TOKEN });
  context.after(() => service.kill());
  const api = async (method, path, body) => (await fetch(service.url + path, { method, body: JSON.stringify(body), headers: { Authorization: `Bearer ${TOKEN}` } })).json();
  const { page, faults } = await open(service.url);
  await page.getByLabel("Token").fill(TOKEN);
  await page.keyboard.press("Enter");

  await page.getByLabel("priority", { exact: false }).last().selectOption("deadline");
  await page.getByText("The priority is now deadline.").waitFor();
  assert.ok((await api("GET", "api/services")).some((entry) => entry.name === "deadline" && entry.active));

  await page.locator("#map").click({ position: { x: 100, y: 200 } });
  await page.locator("#map").click({ position: { x: 300, y: 200 } });
  await page.getByRole("button", { name: "Submit" }).click();
  await page.getByText(/^task-\d+ is completed\.$/).waitFor({ timeout: 90000 });

  await page.getByLabel("Action").selectOption("close");
  await page.getByLabel("From").fill("0,0");
  await page.getByLabel("To", { exact: true }).fill("1,0");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Reopen" }).click();
  await page.getByText("The lane is open").waitFor();

  const markup = "<img src=x onerror=alert(1)>";
  await api("POST", "api/tasks", { id: markup, release: 1e6, stops: [{ vertex: "0,0" }] });
  await page.getByText(markup).waitFor();
  assert.equal(await page.locator("img").count(), 0);

  await service.kill();
  await page.getByText("Connection lost").waitFor();
  service = await serve([...options, "--port", new URL(service.url).port], { CPLP_TOKEN: TOKEN });
  await page.getByText("Connection lost").waitFor({ state: "hidden" });

  await page.setViewportSize({ width: 380, height: 700 });
  await page.waitForFunction(() => document.documentElement.scrollWidth <= innerWidth);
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
