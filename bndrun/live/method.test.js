import assert from "node:assert/strict";
import { test } from "node:test";
import { startSite } from "./live-site.js";
import { isReadable, LIMIT, TABLET } from "./pages.js";

test("the page says how the fleet is planned", LIMIT, async (context) => {
  const { api, visit } = await startSite(context);

  await context.test("it names the service's method and reason", async (test) => {
    const { page, until } = await visit(test);
    await api("POST", "api/tasks", { stops: [{ vertex: "dock" }] });
    await until(async () => {
      const { name, reason } = (await api("GET", "api/status")).method;
      const shown = await page.locator("#method summary").textContent();
      return (
        name === "whole-tasks" &&
        reason &&
        shown.startsWith(`Planning: ${name}`) &&
        shown.endsWith(reason)
      );
    });
  });

  await context.test(
    "a long reason moves nothing, and it and the limits open as text",
    async (test) => {
      const { page, see, shoot } = await visit(test, TABLET);
      let method = { name: "", reason: "", limits: [] };
      await page.route("**/api/status", async (route) => {
        const json = { ...(await (await route.fetch()).json()), method };
        await route.fulfill({ json });
      });
      await see("Planning: nothing yet");
      const map = await page.locator("#map").boundingBox();
      const reason = "traffic is dense, since very many robots have work. ".repeat(4).trim();
      const limits = [
        { feature: "parking", reason: "windows leave idle robots where they are" },
        { feature: "<img src=x>", reason: "<b>a plug-in's words" },
      ];
      method = { name: "<i>windows", reason, limits };
      await see(`Planning: <i>windows · 2 features are off · ${reason}`);
      assert.deepEqual(await page.locator("#map").boundingBox(), map);
      await shoot("method-closed");
      const summary = page.locator("#method summary");
      await summary.click();
      const items = page.getByRole("list", { name: "What is off" }).getByRole("listitem");
      assert.deepEqual(
        await items.allTextContents(),
        limits.map((limit) => `${limit.feature}: ${limit.reason}`),
      );
      for (const part of [summary, items.last()]) assert.ok(await isReadable(part));
      await shoot("method-open");
      method = { name: "whole-tasks", reason: "traffic is light", limits: [] };
      await see("Planning: whole-tasks · traffic is light");
      await see("Nothing is off at this site.");
      await page.unrouteAll({ behavior: "wait" });
    },
  );
});
