import assert from "node:assert/strict";
import { test } from "node:test";
import { building } from "./building.js";
import { startSite } from "./live-site.js";
import { LIMIT, openPage, pageOf } from "./pages.js";

async function checkFollowing({ page, tab, press, frames, until }) {
  const [floor, follows] = [page.getByLabel("Floor"), page.getByLabel("Follow on the map")];
  await tab("Robots");
  await press("tim");
  await floor.selectOption("attic");
  await tab("Robots");
  await frames();
  assert.equal(await floor.inputValue(), "attic");
  assert.ok(!(await follows.isChecked()));
  await follows.check();
  await until(async () => (await floor.inputValue()) === "cellar");
  await page.getByLabel("Zoom in").click();
  assert.ok(await follows.isChecked(), "zooming is no reason to stop following");
  await page.locator("#map").press("ArrowLeft");
  assert.ok(!(await follows.isChecked()));
}

test("on the live page, choosing a floor or panning ends the following", LIMIT, async (context) => {
  await checkFollowing(await (await startSite(context, building())).visit(context));
});

test("in a replay, choosing a floor or panning ends the following", LIMIT, async (context) => {
  await checkFollowing(await openPage(context, pageOf("run", building([["corner", 0]]))));
});

test(
  "an inspection names the places and floors of a finding, and shows one that is clicked",
  LIMIT,
  async (context) => {
    const site = building();
    for (let number = 0; number < 12; number++)
      site.graph.nodes.push({
        id: `<b>island ${number}`,
        pos: [30 + 3 * number, 0],
        floor: "cellar",
      });
    const { page, button, ask, shoot } = await openPage(context, pageOf("inspect", site));
    const deadEnds = page.locator("section").filter({ hasText: "Dead ends" });
    assert.deepEqual(await deadEnds.locator("h3, li").allTextContents(), [
      '1 on floor "cellar"',
      "bay",
      '1 on floor "attic"',
      "Ward One (W1)",
    ]);
    await deadEnds.getByRole("button", { name: "Ward One" }).click();
    assert.equal(await page.getByLabel("Floor", { exact: true }).inputValue(), "attic");
    assert.ok(await ask("view.viewport.sees(view.roadmap.positionOf('W1'))"));
    await shoot("inspect");
    await page
      .locator("section")
      .filter({ hasText: "On islands" })
      .getByRole("button", { name: "Show more (2 left)" })
      .click();
    await button("<b>island 11").waitFor();
  },
);
