import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { hall } from "./live-site.js";
import { LIMIT, openPage, writeInstance } from "./pages.js";
import { LAUNCHER } from "./service.js";

test(
  "a report plots the figures of its table, and keeps a name as text",
  LIMIT,
  async (context) => {
    const site = hall();
    site.tasks = ["0,0", "5,2", "11,3", "dock"].map((vertex, number) => [vertex, 10 * number]);
    const file = writeInstance(site, "<img src=x> 50% #1.json");
    execFileSync(LAUNCHER, ["size", file, "--sizes", "1,2,3"], {
      cwd: dirname(file),
      stdio: "ignore",
    });
    const { page, shoot } = await openPage(
      context,
      `file://${join(dirname(file), "cplp-size", "report.html")}`,
    );
    await page.getByRole("heading", { name: "<img src=x> 50% #1" }).waitFor();
    assert.equal(await page.locator("img").count(), 0);
    const section = page.locator("section").first();
    const plotted = await section
      .locator("canvas")
      .first()
      .evaluate((canvas) => Chart.getChart(canvas).data.datasets[0].data);
    assert.deepEqual(
      plotted.map(({ x }) => x),
      [1, 2, 3],
    );
    const rows = await section
      .locator("tr:has(td)")
      .evaluateAll((all) =>
        all.map(({ cells }) => [...cells].map((cell) => Number(cell.textContent))),
      );
    for (const [index, { y }] of plotted.entries()) {
      assert.ok(y > 0 && rows[index].includes(Number(y.toPrecision(4))), `${y} in ${rows[index]}`);
    }
    await shoot("report");
  },
);
