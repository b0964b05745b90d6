import assert from "node:assert/strict";
import { test } from "node:test";
import { hall, loseReply, startSite } from "./live-site.js";
import { LIMIT, TABLET } from "./pages.js";

// India keeps no summer time, so its offset is the same on any day that the test runs.
const [ZONE, OFFSET] = ["Asia/Kolkata", "+05:30"];
const STARTED = Date.now();
const dayIn = (days) =>
  new Intl.DateTimeFormat("sv", { timeZone: ZONE }).format(STARTED + days * 86_400_000);
const shown = (date) =>
  new Intl.DateTimeFormat("en-GB", {
    dateStyle: "medium",
    timeStyle: "medium",
    timeZone: ZONE,
  }).format(new Date(date));

test("a sheet is previewed before it is submitted", LIMIT, async (context) => {
  const instance = hall();
  instance.graph.stations.Kühlraum = "1,3";
  const site = await startSite(context, instance, 1);
  const { api } = site;
  const jobCount = async () => (await api("GET", "api/status")).tasks;
  const visit = async (test, options) => {
    const opened = await site.visit(test, { timezoneId: ZONE, ...options });
    const choose = (text, encoding) =>
      opened.page.getByLabel("Upload a task sheet").setInputFiles({
        name: "jobs.csv",
        mimeType: "text/csv",
        buffer: Buffer.from(text, encoding),
      });
    return {
      ...opened,
      choose,
      row: (text) => opened.page.getByRole("row").filter({ hasText: text }),
    };
  };
  const assertReleased = async (id, date) =>
    assert.ok(
      Math.abs(Date.parse((await api("GET", `api/tasks/${id}`)).releaseAt) - Date.parse(date)) <
        30_000,
    );

  await context.test(
    "Excel's Windows CSV shows its days in the browser's zone, and is released on them",
    async (test) => {
      const { press, see, choose, row, shoot } = await visit(test);
      const release = `${dayIn(4)}T06:30${OFFSET}`;
      await choose(
        `id;pickup;delivery;release\r\nahead;Kühlraum;dock;${dayIn(4)} 06:30\r\ndue;Kühlraum;2,2;${dayIn(-1)} 23:00\r\nTotal;;;\r\n`,
        "latin1",
      );
      await row("ahead").getByText(shown(release)).waitFor();
      await row("ahead").getByText("Kühlraum → dock").waitFor();
      await row("Line 3").getByText("at once").waitFor();
      await see(/Times are in Asia\/(Kolkata|Calcutta)/);
      assert.equal(await jobCount(), 0);
      await shoot("sheet");
      await press("Submit 2 jobs");
      await see("2 new jobs are submitted.");
      await assertReleased("ahead", release);
      await row("ahead")
        .getByText(`starts ${shown(release).split(",")[0]}`)
        .waitFor();
      await shoot("sheet-jobs");
    },
  );

  await context.test(
    "a day that is chosen for one sheet is not used for the next",
    async (test) => {
      const { page, press, choose, row, see, shoot } = await visit(test, TABLET);
      await choose(
        "id,pickup,delivery,release\nevening,dock,Kühlraum,22:00\nnight,dock,Kühlraum,02:00\n",
      );
      await page.getByLabel("Day of times without a date").fill(dayIn(9));
      await row("night")
        .getByText(shown(`${dayIn(10)}T02:00${OFFSET}`))
        .waitFor();
      await shoot("sheet-tablet");
      await press("Submit 2 jobs");
      await see("2 new jobs are submitted.");
      await assertReleased("night", `${dayIn(10)}T02:00${OFFSET}`);
      const [request] = await Promise.all([
        page.waitForRequest(/sheet/),
        choose("id,pickup,delivery,release\nnext,dock,Kühlraum,22:00\n"),
      ]);
      assert.deepEqual([...new URL(request.url()).searchParams.keys()], ["zone", "dryRun"]);
      await press("Discard the sheet");
      await page.getByLabel("Pickup").waitFor();
    },
  );

  await context.test(
    "a preview whose day has gone by is shown anew, and nothing is submitted",
    async (test) => {
      const before = await jobCount();
      const { page, press, see, choose } = await visit(test);
      // The first preview is made for another day, as if it had been left open overnight.
      await page.route(
        /dryRun/,
        (route) => route.continue({ url: `${route.request().url()}&day=${dayIn(5)}` }),
        { times: 1 },
      );
      await choose("id,pickup,delivery,release\nleft open,dock,Kühlraum,22:00\n");
      await press("Submit 1 job");
      await see("its times have moved since the preview");
      assert.equal(await jobCount(), before);
      await press("Submit 1 job");
      await see("1 new job is submitted.");
    },
  );

  await context.test("the service knows each character set that the page offers", async (test) => {
    const { page, choose } = await visit(test);
    await choose("id,pickup,delivery\nplain,dock,dock\n");
    const choice = page.getByLabel("Characters");
    await choice.waitFor();
    const encodings = await choice.evaluate(({ options }) =>
      [...options].slice(1).map(({ value }) => value),
    );
    assert.ok(encodings.includes("windows-1250"));
    for (const encoding of encodings) {
      const [reply] = await Promise.all([
        page.waitForResponse(new RegExp(`encoding=${encoding}`)),
        choice.selectOption(encoding),
      ]);
      assert.equal(reply.status(), 200, encoding);
    }
  });

  await context.test(
    "a date that could be read in two ways is refused until the operator says which",
    async (test) => {
      const { page, see, choose, row } = await visit(test);
      const year = new Date().getFullYear() + 1;
      await choose(`id,pickup,delivery,release\nunclear,dock,Kühlraum,02/03/${year} 08:00\n`);
      await see("Reading jobs.csv failed");
      await page.getByLabel("Order of day and month").selectOption("month first");
      await row("unclear").getByText(`3 Feb ${year}, 08:00:00`).waitFor();
      assert.equal(await page.getByText("Reading jobs.csv failed").count(), 0);
    },
  );

  await context.test(
    "a row with the id of another job keeps the sheet from being submitted",
    async (test) => {
      const { button, choose, row } = await visit(test);
      await choose("id,pickup,delivery\nfresh,dock,Kühlraum\nahead,dock,Kühlraum\n");
      await row("ahead").getByText("its id is in use").waitFor();
      assert.ok(await button("Submit").isDisabled());
    },
  );

  await context.test(
    "a sheet is taken once, after a lost reply too, unless it is wanted again",
    async (test) => {
      const before = await jobCount();
      const { page, press, button, see, choose } = await visit(test);
      const sheet = "pickup,delivery\ndock,Kühlraum\ndock,Kühlraum\n";
      const submitTwice = async () => {
        await loseReply(
          page,
          (url) => url.pathname.endsWith("/sheet") && !url.searchParams.has("dryRun"),
        );
        await press("Submit 2 jobs");
        await see("It may have been taken.");
        await press("Submit 2 jobs");
        await page.getByLabel("Pickup").waitFor();
      };
      await choose(sheet);
      await submitTwice();
      assert.equal(await jobCount(), before + 2);
      await choose(sheet);
      await see("0 jobs are new, and 2 were submitted before.");
      assert.ok(await button("Submit").isDisabled());
      await page.getByLabel("Submit rows without an id again").check();
      await submitTwice();
      assert.equal(await jobCount(), before + 4);
    },
  );
});
