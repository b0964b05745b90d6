import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { hall, laterJob, loseReply, startSite } from "./live-site.js";
import { LIMIT } from "./pages.js";

const ZONE = "Asia/Kolkata";
const inZone = (date) =>
  new Intl.DateTimeFormat("en-GB", {
    dateStyle: "medium",
    timeStyle: "medium",
    timeZone: ZONE,
  }).format(new Date(date));

test("jobs keep an operator's words and times", LIMIT, async (context) => {
  const instance = hall();
  Object.assign(instance.graph.stations, { "Goods in": "1,3", Packing: "3,3" });
  const site = await startSite(context, instance);
  const { api, visit } = site;
  const jobCount = async () => (await api("GET", "api/status")).tasks;

  await context.test(
    "a place that is typed loosely is listed, found and detailed as its station",
    async (test) => {
      await api("POST", "api/tasks", laterJob("other"));
      const { page, button, see, submit } = await visit(test);
      await submit(" goods\u00a0IN ", "packing");
      await see("Goods in → Packing");
      await page.getByLabel("Find a job").fill("goods\u00a0in ");
      await button("other").waitFor({ state: "hidden" });
      await page.getByRole("row").filter({ hasText: "Goods in" }).getByRole("button").click();
      await see("At Goods in");
    },
  );

  await context.test("a click on a station fills in its name", async (test) => {
    const { page, clickVertex } = await visit(test);
    await page.getByLabel("Pickup").focus();
    await clickVertex("1,3");
    assert.equal(await page.getByLabel("Pickup").inputValue(), "Goods in");
  });

  await context.test(
    "a job, an alert and the history have dates in the browser's zone, after a restart too",
    async (test) => {
      await api("POST", "api/tasks", { id: "dated", deadline: 1, stops: [{ vertex: "Packing" }] });
      const { page, tab, press, see, until, shoot } = await visit(test, { timezoneId: ZONE });
      await until(async () => (await api("GET", "api/tasks/dated")).status === "completed");
      const { submittedAt, finishedAt } = await api("GET", "api/tasks/dated");
      await site.kill();
      await site.start();
      await page.reload();
      const timeOf = (date) => inZone(date).split(", ")[1];
      await page
        .getByRole("row")
        .filter({ hasText: "dated" })
        .getByText(timeOf(finishedAt))
        .waitFor();
      await page.getByText("Spreadsheets").click();
      const [download] = await Promise.all([
        page.waitForEvent("download"),
        press("Download the history"),
      ]);
      assert.ok(readFileSync(await download.path(), "utf8").includes(timeOf(finishedAt)));
      await tab("Alerts");
      const { at } = (await api("GET", "api/alerts")).find(({ job }) => job === "dated");
      await see(new RegExp(`since .*${timeOf(at)}`));
      await shoot("alert-dates");
      await press("dated");
      await page.locator("dt:text-is('Submitted') + dd").getByText(inZone(submittedAt)).waitFor();
      await page.locator("dt:text-is('Finished') + dd").getByText(inZone(finishedAt)).waitFor();
      await shoot("job-dates");
    },
  );

  for (const reloads of [false, true]) {
    await context.test(
      `a job that is submitted again after a lost reply${reloads ? " and a reload" : ""} is taken once`,
      async (test) => {
        const before = await jobCount();
        const { page, see, until, submit } = await visit(test);
        await loseReply(page, "**/api/tasks");
        await submit("2,2", "3,2");
        await until(async () => (await jobCount()) === before + 1);
        await see("It may have been taken.");
        if (reloads) await page.reload();
        await Promise.all([page.waitForResponse("**/api/tasks"), submit("2,2", "3,2")]);
        assert.equal(await jobCount(), before + 1);
        await until(async () => (await page.getByLabel("Pickup").inputValue()) === "");
        // Once it is answered, the same places are a new job.
        await Promise.all([page.waitForResponse("**/api/tasks"), submit("2,2", "3,2")]);
        assert.equal(await jobCount(), before + 2);
      },
    );
  }

  await context.test(
    "a Change form that a colleague has overtaken is refused, and filled anew",
    async (test) => {
      await api("POST", "api/tasks", laterJob("shared"));
      const { page, press, see } = await visit(test);
      await press("shared");
      await page.getByLabel("Priority").fill("3");
      await api("PATCH", "api/tasks/shared", { priority: 7, agent: "bob" });
      await page.locator("dt:text-is('Priority') + dd").getByText("7").waitFor();
      assert.equal(await page.getByLabel("Priority").inputValue(), "3");
      await press("Change");
      await see("The form now shows the job as it is.");
      assert.equal((await api("GET", "api/tasks/shared")).priority, 7);
      assert.equal(await page.getByLabel("Priority").inputValue(), "7");
      await page.getByLabel("Priority").fill("");
      await page.getByLabel("Priority").pressSequentially("-2.05");
      await press("Change");
      await see("shared is changed.");
      const { priority, agent } = await api("GET", "api/tasks/shared");
      assert.deepEqual([priority, agent], [-2.05, "bob"]);
    },
  );
});
