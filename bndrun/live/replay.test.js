import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { building } from "./building.js";
import { folder, LIMIT, openPage, pageOf } from "./pages.js";
import { LAUNCHER } from "./service.js";

test("the replay page plays, pauses and scrubs to the end", LIMIT, async (context) => {
  const file = join(folder, "demo.html");
  execFileSync(LAUNCHER, ["demo", "--html", file], { stdio: "ignore" });
  const { page, ask, frames } = await openPage(context, `file://${file}`);
  await page.getByRole("button", { name: "Pause" }).click();
  await page.getByLabel("Time").press("End");
  await page.getByText("200 of 200 tasks completed").waitFor();
  const scale = () => ask("page.view.viewport.scale");
  const fitted = await scale();
  await page.getByRole("button", { name: "Zoom in" }).click();
  assert.ok((await scale()) > fitted);
  await page.getByRole("button", { name: "Fit" }).click();
  assert.equal(await scale(), fitted);

  await page.getByRole("row").nth(1).getByRole("button").first().click();
  await page.getByRole("heading", { name: "Timeline" }).waitFor();
  await page.getByRole("tab", { name: "Robots" }).click();
  await page.getByLabel("Find a robot").fill("no such robot");
  await page.getByText("No robot matches.").waitFor();
  await page.getByRole("tab", { name: "Traffic" }).click();
  const plain = await page.locator("#map").screenshot();
  await page.getByLabel("Heat map").check();
  await frames();
  assert.ok(!plain.equals(await page.locator("#map").screenshot()), "the heat map is drawn");
});

test("the replay of a building shows one floor at a time", LIMIT, async (context) => {
  execFileSync(LAUNCHER, ["demo", "hospital"], { cwd: folder });
  const { page, frames } = await openPage(context, `file://${join(folder, "cplp-demo.html")}`);
  const floor = page.getByLabel("Floor");
  assert.deepEqual(await floor.locator("option").allTextContents(), [
    "basement",
    "ground floor",
    "first floor",
  ]);
  await page.getByRole("button", { name: "Pause" }).click();
  const picture = () => page.locator("#map").screenshot();
  const basement = await picture();
  assert.ok(basement.equals(await picture()), "a paused replay stands still");
  await floor.selectOption("first floor");
  await frames();
  assert.ok(!basement.equals(await picture()));
});

const ROUND = [
  {
    id: "linen",
    release: 50,
    stops: [
      { vertex: "corner", dwell: 10 },
      { vertex: "Ward One", dwell: 10 },
    ],
  },
];

test("a replay tells what a robot does", LIMIT, async (context) => {
  const url = pageOf("run", building([["bay", 0], ...ROUND]));

  await context.test("each kind of stay has its own name", async (test) => {
    const { page, tab, press, frames, shoot } = await openPage(test, url, {
      reducedMotion: "reduce",
    });
    await tab("Robots");
    await press("tim");
    const states = [];
    for (const time of [15, 40, 55, 65, 75, 85, 100, 115, 125]) {
      await page.getByLabel("Time", { exact: true }).fill(`${time}`);
      await frames();
      states.push(await page.locator("dt:text-is('State') + dd").textContent());
    }
    assert.deepEqual(states, [
      "charging",
      "idle",
      "driving",
      "serving a stop",
      "turning",
      "driving",
      "riding a lift",
      "driving",
      "serving a stop",
    ]);
    await shoot("replay-robot");
  });

  await context.test("a robot that is alone never waits", async (test) => {
    const { page, tab, frames } = await openPage(test, url);
    await tab("Traffic");
    await frames();
    assert.equal(await page.getByText("No robot has waited.").count(), 2);
  });

  await context.test(
    "a job is listed, found and detailed under its station's name",
    async (test) => {
      const { page, press, see } = await openPage(test, url);
      await page.getByLabel("Find a job").fill(" ward\u00a0one ");
      await see("corner → Ward One");
      await press("linen");
      await see("At Ward One");
    },
  );

  await context.test("a time can be clicked or typed, and a reload keeps it", async (test) => {
    const { page, press, see, shoot } = await openPage(test, `${url}#job=linen`);
    await press("50.0 s");
    await see(/^50\.0 s of/);
    await shoot("replay-job");
    for (const [typed, shown] of [
      ["1:30", "90.0"],
      ["72,5 s", "72.5"],
      ["0:01:05", "65.0"],
      ["soon", "65.0"],
      ["9999", "65.0"],
    ]) {
      await page.getByLabel("Go to").fill(typed);
      await page.keyboard.press("Enter");
      assert.match(await page.locator("#clock").textContent(), new RegExp(`^${shown} s of`));
    }
    assert.match(
      await page.getByLabel("Go to").evaluate((field) => field.validationMessage),
      /^Type a time from 0\.0 s to 130\.\d s/,
    );
    await page.reload();
    await see(/^65\.0 s of/);
    await see("Job linen");
    await see("serving a stop");
    await press("Play");
    await page.getByText(/^65\.0 s of/).waitFor({ state: "hidden" });
  });
});

test(
  "a replay's heat map has the wait of a robot that is held up, less its turn",
  LIMIT,
  async (context) => {
    // Only one robot fits the lane to the corner, where the first stays for 100 s.
    const site = building([
      { agent: "tim", stops: [{ vertex: "corner", dwell: 100 }, { vertex: "bay" }] },
      { agent: "tom", release: 20, stops: [{ vertex: "corner" }] },
    ]);
    site.graph.nodes.push({ id: "side", pos: [10, -10], floor: "cellar" });
    site.graph.links.push({ source: "side", target: "corner" });
    site.agent_start.tom = "side";
    site.agents.tom = { type: "tug", heading: 0 };
    const { page, tab, see, ask } = await openPage(context, `${pageOf("run", site)}#time=60`);
    await tab("Robots");
    await page.getByRole("row").filter({ hasText: "tom" }).getByText("waiting").waitFor();
    const heights = () =>
      page.getByRole("row").evaluateAll((rows) => rows.map(({ offsetHeight }) => offsetHeight));
    const withJobs = await heights();
    await page.getByLabel("Time", { exact: true }).press("End");
    await see("idle");
    assert.deepEqual(
      await heights(),
      withJobs,
      "rows do not jump when a robot's state or job changes",
    );
    const { plan } = JSON.parse(await page.locator("#data").textContent());
    const [, leaves] = plan.agents.tom.findLast(
      ([vertex, time]) => vertex === "side" && time < plan.tasks[1].stops[0],
    );
    const places = await ask("page.congestion.places");
    assert.deepEqual(
      places.map(({ vertex }) => vertex),
      ["side"],
    );
    // It has a job from 20 s on. The first second is for planning, and the last ten are for its quarter turn.
    assert.ok(
      Math.abs(places[0].seconds - (leaves - 31)) < 1e-6,
      `${places[0].seconds} s, leaving at ${leaves} s`,
    );
    await tab("Traffic");
    await see("side → corner");
  },
);
