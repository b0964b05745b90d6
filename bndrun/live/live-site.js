import { openPage, writeInstance } from "./pages.js";
import { serve } from "./service.js";

export const TOKEN = "a-token-for-the-tests";
export const VIEW_TOKEN = "a-token-that-only-looks";

/** A hall of 12 by 4 places, and a single lane that leads out of it. */
export function hall() {
  const [nodes, links] = [[], []];
  for (let y = 0; y < 4; y++) {
    for (let x = 0; x < (y ? 12 : 16); x++) {
      nodes.push({ id: `${x},${y}`, pos: [3 * x, 3 * y] });
      if (x > 0) links.push({ source: `${x - 1},${y}`, target: `${x},${y}` });
      if (y > 0) links.push({ source: `${x},${y - 1}`, target: `${x},${y}` });
    }
  }
  return {
    radius: 1,
    speed: 1,
    graph: { directed: false, nodes, links, stations: { dock: "15,0" } },
    agent_start: { ada: "11,0", bob: "9,0", cy: "0,3" },
    tasks: [],
  };
}

/** A job that stays open, because it is not released for days. */
export function laterJob(id, vertex = "0,0") {
  return { id, release: 1e6, stops: [{ vertex }] };
}

/** Serves a site until the test ends. `visit` opens its page, and logs in unless `token` is null. */
export async function startSite(context, instance = hall(), timeScale = 10) {
  const file = writeInstance(instance);
  let service = null;
  const site = {
    start: async () => {
      const port = service ? new URL(service.url).port : "0";
      service = await serve(
        [file, "--data", `${file}.data`, "--time-scale", `${timeScale}`, "--port", port],
        { CPLP_TOKEN: TOKEN, CPLP_VIEW_TOKEN: VIEW_TOKEN },
      );
    },
    kill: () => service.kill(),
    api: async (method, path, body) =>
      (
        await fetch(service.url + path, {
          method,
          body: JSON.stringify(body),
          headers: { Authorization: `Bearer ${TOKEN}` },
        })
      ).json(),
    visit: async (test, { token = TOKEN, hash = "", ...options } = {}) => {
      const opened = await openPage(test, service.url + hash, options);
      const logIn = async (typed) => {
        await opened.page.getByLabel("Token").fill(typed);
        await opened.page.keyboard.press("Enter");
      };
      if (token) await logIn(token).then(() => opened.page.getByRole("tablist").waitFor());
      const submit = async (pickup, delivery) => {
        await opened.page.getByLabel("Pickup").fill(pickup);
        await opened.page.getByLabel("Delivery").fill(delivery);
        await opened.press("Submit");
      };
      const clickVertex = async (vertex) => {
        const point = `page.map.view.roadmap.positionOf(${JSON.stringify(vertex)})`;
        const [x, y] = await opened.ask(`page.map.view.viewport.toScreen(${point})`);
        await opened.page.locator("#map").click({ position: { x, y } });
      };
      return { ...opened, logIn, submit, clickVertex };
    },
  };
  await site.start();
  context.after(site.kill);
  return site;
}

/** Lets the page's next such request reach the service, and breaks the connection before the reply arrives. */
export function loseReply(page, url) {
  return page.route(url, (route) => route.fetch().then(() => route.abort()), { times: 1 });
}
