import assert from "node:assert/strict";
import { test } from "node:test";
import { laterJob, startSite } from "./live-site.js";
import { isReadable, LIMIT, TABLET } from "./pages.js";

const STOP = "**/api/fleet/stop";

test("the page tells how each request went", LIMIT, async (context) => {
  const { api, visit } = await startSite(context);

  const failures = {
    "gets no connection": (route) => route.abort(),
    "gets a proxy's error page": (route) =>
      route.fulfill({ status: 502, contentType: "text/html", body: "<h1>Bad Gateway</h1>" }),
    "is refused for its token": (route) =>
      route.continue({ headers: { Authorization: "Bearer a-token-that-is-wrong" } }),
    "gets no answer": () => {},
  };
  for (const [name, answer] of Object.entries(failures)) {
    await context.test(`a stop that ${name} warns that robots may be moving`, async (test) => {
      const { page, press } = await visit(test);
      await page.route(STOP, answer);
      await press("Stop the fleet");
      await page
        .getByRole("alert")
        .getByText(/^Stopping the fleet .* Robots may still be moving\.$/)
        .waitFor();
    });
  }

  await context.test(
    "a stop can be tried again while the first hangs, and its success ends the warning",
    async (test) => {
      const { page, press, see } = await visit(test);
      await page.route(STOP, () => {}, { times: 1 });
      await press("Stop the fleet");
      await see("has had no answer yet");
      await press("Stop the fleet");
      await see("The fleet is stopping.");
      assert.equal(await page.getByText("Robots may still be moving").count(), 0);
      await api("POST", "api/fleet/resume");
    },
  );

  await context.test("the fleet can be stopped from a page that can read nothing", async (test) => {
    const { page, press, see } = await visit(test);
    await page.route("**/api/snapshot", (route) =>
      route.fulfill({ status: 503, json: { detail: "the disk is full" } }),
    );
    await page.reload();
    await see("the disk is full");
    await press("Stop the fleet");
    await see("The fleet is stopping.");
    assert.ok((await api("GET", "api/status")).stopped);
    await api("POST", "api/fleet/resume");
  });

  await context.test("a warning in a good reply is shown beside the good news", async (test) => {
    const { page, press, see } = await visit(test);
    await page.route(STOP, (route) =>
      route.continue({ url: `${route.request().url()}?hard=true` }),
    );
    await press("Stop the fleet");
    await see("The fleet is stopping.");
    await page.getByRole("alert").getByText("hard").waitFor();
    await api("POST", "api/fleet/resume");
  });

  await context.test("a refusal outlasts good news, until it is dismissed", async (test) => {
    const { page, press, see, submit } = await visit(test);
    await api("POST", "api/pause");
    await submit("1,3", "2,3");
    await see("is submitted.");
    await submit("nowhere", "2,3");
    await see('"nowhere"');
    await api("POST", "api/resume");
    await see("is completed.");
    assert.ok(await page.getByText('"nowhere"').isVisible());
    await press("Dismiss");
    await page.getByText('"nowhere"').waitFor({ state: "hidden" });
  });

  await context.test("a slow request does not swallow the next of another kind", async (test) => {
    const { page, tab, press, see, submit } = await visit(test);
    await page.route("**/api/tasks", () => {});
    await submit("1,3", "2,3");
    await tab("Settings");
    await press("Pause planning");
    await see("Planning is paused");
    await api("POST", "api/resume");
  });

  await api(
    "POST",
    "api/tasks/batch",
    Array.from({ length: 60 }, (_, number) => laterJob(`later-${number}`)),
  );
  for (const [width, height] of [
    [768, 1024],
    [1024, 1366],
    [380, 740],
  ]) {
    await context.test(
      `at ${width} by ${height}, Stop and a refusal stay on the screen at both ends of a long list`,
      async (test) => {
        const { page, button, see, submit, shoot } = await visit(test, {
          ...TABLET,
          viewport: { width, height },
        });
        await see("later-59");
        await submit("nowhere", "2,3");
        await see('"nowhere"');
        for (const end of [page.getByLabel("Pickup"), page.getByRole("row").last()]) {
          await end.scrollIntoViewIfNeeded();
          assert.ok(await isReadable(page.getByText('"nowhere"')));
          assert.ok(await isReadable(button("Stop the fleet")));
        }
        await shoot(`tablet-${width}`);
      },
    );
  }
});
