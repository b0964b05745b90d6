import assert from "node:assert/strict";
import { test } from "node:test";
import { laterJob, startSite } from "./live-site.js";
import { isReadable, LIMIT, TABLET } from "./pages.js";

const lane = (x) => ({ source: `${x},2`, target: `${x + 1},2` });

async function middleOf(locator) {
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

test("the lists are whole, up to date and safe to click", LIMIT, async (context) => {
  const { api, visit } = await startSite(context);
  const blockedJob = (id) => ({ id, stops: [{ vertex: "dock" }] });
  const closedLanes = async () => (await api("GET", "api/closures")).length / 2;

  await context.test(
    "a double click on Reopen opens one lane, however soon the list changes",
    async (test) => {
      for (const x of [1, 3, 5]) await api("POST", "api/closures", lane(x));
      const { page, tab, button, until, frames } = await visit(test);
      await tab("Traffic");
      const requests = [];
      page.on(
        "request",
        (request) => request.method() === "DELETE" && requests.push(request.url()),
      );
      await page.mouse.move(...(await middleOf(button("Reopen 1,2 – 2,2"))));
      for (const clickCount of [1, 2]) {
        await page.mouse.down({ clickCount });
        await page.mouse.up({ clickCount });
        await until(async () => (await page.getByRole("button", { name: "Reopen" }).count()) < 3);
      }
      // A click that is too slow to be a double one finds the same row under it.
      await page.mouse.down();
      await page.mouse.up();
      await frames();
      assert.equal(requests.length, 1);
      assert.equal(await closedLanes(), 2);
    },
  );

  await context.test(
    "the second click of a double one does not reach what the first has put there",
    async (test) => {
      await api("POST", "api/tasks", laterJob("twice"));
      const { page, press, button, frames } = await visit(test);
      const questions = [];
      page.on("dialog", (dialog) => questions.push(dialog.message()) && dialog.dismiss());
      await press("twice");
      await page.mouse.move(...(await middleOf(button("Cancel this job"))));
      await page.mouse.down({ clickCount: 2 });
      await page.mouse.up({ clickCount: 2 });
      await frames();
      assert.deepEqual(questions, []);
      await press("Cancel this job");
      assert.deepEqual(questions, ["Cancel job twice?"]);
    },
  );

  await context.test("a double tap on Stop does not resume the fleet", async (test) => {
    const { page, button, see, frames } = await visit(test, TABLET);
    const touch = await page.context().newCDPSession(page);
    const [x, y] = await middleOf(button("Stop the fleet"));
    const requests = [];
    page.on(
      "request",
      (request) => request.method() === "POST" && requests.push(new URL(request.url()).pathname),
    );
    // The taps are dated, so that they are 0.35 s apart however slowly the page answers.
    const begin = Date.now() / 1000;
    for (const timestamp of [begin, begin + 0.35]) {
      await touch.send("Input.dispatchTouchEvent", {
        type: "touchStart",
        touchPoints: [{ x, y }],
        timestamp,
      });
      await touch.send("Input.dispatchTouchEvent", {
        type: "touchEnd",
        touchPoints: [],
        timestamp: timestamp + 0.02,
      });
      await see("Resume the fleet");
    }
    await frames();
    await api("POST", "api/fleet/resume");
    assert.deepEqual(requests, ["/api/fleet/stop"]);
  });

  await context.test(
    "a double click on Resume does not stop the fleet again, but a third click does",
    async (test) => {
      await api("POST", "api/fleet/stop");
      const { page, button, see } = await visit(test);
      const requests = [];
      page.on(
        "request",
        (request) => request.method() === "POST" && requests.push(new URL(request.url()).pathname),
      );
      for (const [index, name] of [
        "Resume the fleet",
        "Stop the fleet",
        "Stop the fleet",
      ].entries()) {
        await page.mouse.move(...(await middleOf(button(name))));
        await page.mouse.down({ clickCount: index + 1 });
        await page.mouse.up({ clickCount: index + 1 });
      }
      await see("The fleet is stopping.");
      await api("POST", "api/fleet/resume");
      assert.deepEqual(requests, ["/api/fleet/resume", "/api/fleet/stop"]);
    },
  );

  await context.test(
    "a lane is closed where the closed lanes are listed, by clicks on the map",
    async (test) => {
      const { page, tab, press, button, shoot, clickVertex } = await visit(test);
      await tab("Traffic");
      await page.getByLabel("From", { exact: true }).focus();
      for (const vertex of ["7,2", "8,2"]) await clickVertex(vertex);
      await press("Close the lane");
      await button("Reopen 7,2 – 8,2").waitFor();
      await shoot("closed");
    },
  );

  await api("POST", "api/closures", { source: "14,0", target: "15,0" });

  await context.test(
    "alerts come and go under a resting pointer, and no row moves",
    async (test) => {
      await api("POST", "api/tasks", blockedJob("first"));
      const { page, tab, button, see, shoot } = await visit(test);
      await tab("Alerts");
      await button("first").hover();
      const place = await button("first").boundingBox();
      await api("POST", "api/tasks", blockedJob("second"));
      await button("second").waitFor();
      await see("Alerts (2)");
      await api("DELETE", "api/tasks/first");
      await see("Alerts (1)");
      await page.getByRole("row").filter({ hasText: "first" }).getByTitle("This is over").waitFor();
      assert.deepEqual(await button("first").boundingBox(), place);
      await shoot("alerts-held");
      await page.mouse.move(0, 0);
      await button("first").waitFor({ state: "hidden" });
    },
  );

  await context.test("the keyboard's focus holds a list until it moves on", async (test) => {
    await api("POST", "api/tasks", blockedJob("by key"));
    const { page, button } = await visit(test, { hash: "#tab=Alerts" });
    await button("by key").focus();
    await api("DELETE", "api/tasks/by key");
    await page.getByTitle("This is over").waitFor();
    await page.getByRole("tab", { name: "Alerts" }).focus();
    await button("by key").waitFor({ state: "hidden" });
  });

  await context.test(
    "a pointer on the jobs holds their rows, but neither their count nor the alerts",
    async (test) => {
      await api("POST", "api/tasks", laterJob("aimed at"));
      const { page, button, see } = await visit(test);
      const { length } = await api("GET", "api/alerts");
      await button("aimed at").hover();
      const place = await button("aimed at").boundingBox();
      await api("POST", "api/tasks", blockedJob("third"));
      await see(`Alerts (${length + 1})`);
      await see("+1 new");
      assert.deepEqual(await button("aimed at").boundingBox(), place);
      await page.mouse.move(0, 0);
      await button("third").waitFor();
    },
  );

  for (const [screen, options] of Object.entries({ desktop: {}, tablet: TABLET })) {
    await context.test(
      `a long id can be read in the lists and the detail on a ${screen}`,
      async (test) => {
        const id = `${screen}_PO-2026-000123456789_LINE-0042_PALLET-00340123450000000017`;
        await api("POST", "api/tasks", blockedJob(id));
        const { page, tab, press, button, until, shoot } = await visit(test, options);
        await until(async () => (await api("GET", `api/tasks/${id}`)).status === "blocked");
        assert.ok(await isReadable(button(id)));
        await shoot(`long-${screen}`);
        await tab("Alerts");
        assert.ok(await isReadable(button(id)));
        await press(id);
        assert.ok(await isReadable(page.getByRole("heading", { name: id })));
        const { reason, waitsFor } = await api("GET", `api/tasks/${id}`);
        for (const text of [reason, waitsFor])
          assert.ok(await isReadable(page.getByText(text, { exact: true })));
      },
    );
  }

  await context.test("every alert is counted and can be reached", async (test) => {
    const { length } = await api("GET", "api/alerts");
    await api(
      "POST",
      "api/tasks/batch",
      Array.from({ length: 130 }, (_, number) => blockedJob(`many-${number}`)),
    );
    const { page, tab, press, button, see } = await visit(test);
    await see(`Alerts (${length + 130})`);
    await tab("Alerts");
    await button("many-30").hover();
    await api("POST", "api/tasks", blockedJob("newest"));
    await button("newest").waitFor();
    assert.equal(
      await page.getByTitle("This is over").count(),
      0,
      "an alert that newer ones push out is not over",
    );
    await press(`Show more (${length + 31} left)`);
    await button("many-0").waitFor();
    assert.equal(await page.getByRole("row").count(), 1 + length + 131);
  });

  await context.test(
    "the record goes back to its first entry, and new entries join it",
    async (test) => {
      for (let count = 0; count < 60; count++)
        await api("POST", "api/pause").then(() => api("POST", "api/resume"));
      const { page, tab, press, button, see } = await visit(test);
      await tab("Settings");
      await press("Show older changes");
      await see('closed the lane from "1,2" to "2,2"');
      await page.mouse.move(0, 0);
      await api("POST", "api/closures", lane(9));
      await see('closed the lane from "9,2" to "10,2"');
      assert.equal(
        await page.getByRole("row").count(),
        1 + (await api("GET", "api/audit?limit=1000")).length,
      );
      assert.equal(await button("Show older changes").count(), 0);
    },
  );

  await context.test("a reload keeps the open job, robot and search", async (test) => {
    const id = "a&b=c #1 100%";
    await api("POST", "api/tasks", laterJob(id));
    const { page, tab, press, see } = await visit(test);
    await page.getByLabel("Find a job").fill("a&b");
    await press(id);
    await page.reload();
    await see(`Job ${id}`);
    await press("← All jobs");
    assert.equal(await page.getByLabel("Find a job").inputValue(), "a&b");
    await tab("Robots");
    await press("bob");
    await page.reload();
    await see("Robot bob");
  });

  await context.test("an address that names no job or tab says so", async (test) => {
    await (await visit(test, { hash: "#job=gone" })).see("There is no job gone.");
    await (await visit(test, { hash: "#tab=constructor" })).button("many-129").waitFor();
  });
});
