import assert from "node:assert/strict";
import { test } from "node:test";
import { hall } from "./live-site.js";
import { LIMIT, openPage, pageOf } from "./pages.js";

test("the map follows the pointer", LIMIT, async (context) => {
  const site = { ...hall(), tasks: [["0,0", 0]] };
  const { page, ask, see, frames, until } = await openPage(context, pageOf("run", site), {
    reducedMotion: "reduce",
  });
  await frames();
  const corner = await page.locator("#map").boundingBox();
  const placeOfBob = async () => {
    const [x, y] = await ask("page.view.viewport.toScreen(page.view.roadmap.positionOf('9,0'))");
    return [corner.x + x, corner.y + y];
  };
  const assertNear = (one, other) =>
    assert.ok(Math.hypot(one[0] - other[0], one[1] - other[1]) < 2, `${one} and ${other}`);

  const [x, y] = await placeOfBob();
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x - 60, y - 30, { steps: 3 });
  await page.mouse.up();
  assertNear(await placeOfBob(), [x - 60, y - 30]);
  assert.equal(await page.getByText("Robot bob").count(), 0, "a drag is no click");

  const scale = await ask("page.view.viewport.scale");
  await page.mouse.wheel(0, -200);
  await until(async () => (await ask("page.view.viewport.scale")) > scale);
  assertNear(await placeOfBob(), [x - 60, y - 30]);

  await page.mouse.click(x - 60, y - 30);
  await see("Robot bob");
});
