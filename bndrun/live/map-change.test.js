import assert from "node:assert/strict";
import { test } from "node:test";
import { hall, laterJob, startSite } from "./live-site.js";
import { LIMIT } from "./pages.js";

test(
  "a changed map is previewed whole, and against the map that it replaces",
  LIMIT,
  async (context) => {
    const { api, visit } = await startSite(context);
    const preview = async (test, map) => {
      const opened = await visit(test);
      await opened.tab("Settings");
      await opened.page.getByLabel("Try a changed map").setInputFiles({
        name: "map.json",
        mimeType: "application/json",
        buffer: Buffer.from(JSON.stringify(map)),
      });
      await opened.button("Load this map").waitFor();
      return opened;
    };

    await context.test("every difference and every touched job is listed", async (test) => {
      await api(
        "POST",
        "api/tasks/batch",
        Array.from({ length: 12 }, (_, number) => laterJob(`far-${number}`, "14,0")),
      );
      const changed = hall();
      for (let number = 0; number < 30; number++)
        changed.graph.nodes.push({ id: `spare ${number}`, pos: [3 * number, 20] });
      changed.graph.links = changed.graph.links.filter(({ target }) => target !== "13,0");
      changed.graph.stations.dock = "5,3";
      const { page, see, shoot } = await preview(test, changed);
      await see(/station "dock"/);
      assert.equal(
        await page
          .getByRole("listitem")
          .filter({ hasText: /^vertex "spare \d+" is added/ })
          .count(),
        30,
      );
      assert.equal(
        await page
          .getByRole("listitem")
          .filter({ hasText: /^far-\d+: ./ })
          .count(),
        12,
      );
      await shoot("map-preview");
    });

    await context.test(
      "a preview that a colleague's change has overtaken is refused, and made anew",
      async (test) => {
        const changed = hall();
        changed.graph.nodes.push({ id: "mine", pos: [0, 12] });
        const { press, see, shoot } = await preview(test, changed);
        await api("PATCH", "api/map", { vertices: [{ id: "theirs", pos: [6, 12] }] });
        const vertices = async () =>
          (await api("GET", "api/map")).graph.nodes
            .map(({ id }) => id)
            .filter((id) => !id.includes(","));
        await press("Load this map");
        await see("The preview is made anew.");
        await see('vertex "theirs" is removed');
        assert.deepEqual(await vertices(), ["theirs"]);
        await shoot("map-stale");
        await press("Load this map");
        await see("Map number 3 is in use.");
        assert.deepEqual(await vertices(), ["mine"]);
      },
    );
  },
);
