import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { hall, startSite, TOKEN, VIEW_TOKEN } from "./live-site.js";
import { LIMIT } from "./pages.js";

test("an operator works a shift", LIMIT, async (context) => {
  const { api, visit } = await startSite(context);
  const { page, tab, press, see, until, ask, shoot } = await visit(context);
  page.on("dialog", (dialog) => dialog.accept());
  const states = async () => (await api("GET", "api/activity")).map(({ state }) => state);

  await context.test(
    "a double click submits one job, which is found and followed to its end",
    async () => {
      await page.getByLabel("Pickup").fill("1,3");
      await page.getByLabel("Delivery").fill("11,3");
      // Otherwise the news of its end might replace that of its submission before it is seen.
      await api("POST", "api/pause");
      await page.getByRole("button", { name: "Submit" }).dblclick();
      await see("task-0 is submitted.");
      await api("POST", "api/resume");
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
    },
  );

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
    const seen = Promise.all([
      see(/waiting for "ada" to clear the lane from/),
      page
        .getByRole("listitem")
        .filter({ hasText: /^ada is/ })
        .waitFor(),
    ]);
    await api("POST", "api/tasks", {
      id: "slow",
      agent: "ada",
      stops: [
        { vertex: "12,0", dwell: 40 },
        { vertex: "13,0", dwell: 40 },
      ],
    });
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
    await api("POST", "api/tasks", {
      id: "far",
      agent: "cy",
      stops: ["0,0", "11,3", "0,0", "11,3", "0,0"].map((vertex) => ({ vertex })),
    });
    await until(async () => (await states()).includes("driving"));
    await press("Stop the fleet");
    await see("The fleet is stopped");
    await until(async () => !(await states()).includes("driving"));
    await until(
      async () => (await api("GET", "api/tasks/far")).waitsFor === "for the fleet to be resumed",
    );
    await press("Resume the fleet");
    await see("The fleet goes on.");
    await until(async () => (await states()).includes("driving"));
  });

  await context.test("a lane is closed, which blocks a job, and is opened again", async () => {
    await tab("Traffic");
    await page.getByLabel("From", { exact: true }).fill("14,0");
    await page.getByLabel("To", { exact: true }).fill("15,0");
    await page.keyboard.press("Enter");
    await see("The lane is closed");
    await tab("Jobs");
    await page.getByLabel("Upload a task sheet").setInputFiles({
      name: "jobs.csv",
      mimeType: "text/csv",
      buffer: Buffer.from('id,pickup,delivery\n=1+1,dock,"3,3"\n'),
    });
    await press("Submit 1 job");
    await see("1 new job is submitted.");
    await tab("Alerts");
    await see("Job blocked");
    await shoot("alerts");
    await tab("Traffic");
    await page.getByRole("button", { name: "Reopen" }).click();
    await see("The lane is open");
  });

  await context.test(
    "a changed map is tried and loaded, and the open jobs are done on it",
    async () => {
      const changed = hall();
      changed.graph.nodes.unshift({ id: "annex", pos: [0, 12] });
      changed.graph.links.push({ source: "0,3", target: "annex" });
      await tab("Settings");
      await page.getByLabel("Try a changed map").setInputFiles({
        name: "map.json",
        mimeType: "application/json",
        buffer: Buffer.from(JSON.stringify(changed)),
      });
      await see('vertex "annex" is added');
      await shoot("map");
      await press("Load this map");
      await see("Map (number 2)");
      await see(/changed the map/);
      assert.ok(await ask("page.map.view.roadmap.positions.has('annex')"));
      await until(async () => (await api("GET", "api/tasks?status=unfinished")).tasks.length === 0);
    },
  );

  await context.test("the history is downloaded with its text as text", async () => {
    await tab("Jobs");
    await page.getByText("Spreadsheets").click();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      press("Download the history"),
    ]);
    assert.match(readFileSync(await download.path(), "utf8"), /\n'=1\+1,completed,/);
    await shoot("jobs");
  });
});

test(
  "the page takes tokens, clicks and keys, outlasts a restart, and fits a tablet",
  LIMIT,
  async (context) => {
    const site = await startSite(context);
    const { api } = site;
    const { page, logIn, tab, press, see, shoot } = await site.visit(context, { token: null });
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
    assert.ok(
      (await api("GET", "api/services")).some((entry) => entry.name === "deadline" && entry.active),
    );

    const markup = "<img src=x onerror=alert(1)>";
    await api("POST", "api/tasks", { id: markup, release: 1e6, stops: [{ vertex: "0,0" }] });
    await tab("Jobs");
    await page.getByRole("button", { name: markup }).press("Enter");
    await see(`Job ${markup}`);
    assert.equal(await page.locator("img").count(), 0);

    await site.kill();
    await see("Connection lost");
    await site.start();
    await page.getByText("Connection lost").waitFor({ state: "hidden" });

    await page.evaluate(() => sessionStorage.clear());
    await page.reload();
    await logIn(VIEW_TOKEN);
    await see("View only");
    await press("← All jobs");
    await see("task-0");
    assert.equal(await page.getByRole("button", { name: /Submit|Stop the fleet/ }).count(), 0);
    for (const width of [768, 380]) {
      await page.setViewportSize({ width, height: 1024 });
      await page.waitForFunction(() => document.documentElement.scrollWidth <= innerWidth);
      await shoot(`narrow-${width}`);
    }
  },
);
