/** All that the panels and the map share. */
const page = {
  desk: new Desk(() => {
    show();
    refresh();
  }),
  state: new LiveState({
    connectionChanged: () => refresh(),
    taskFinished: (task) => page.actions.ownJobs.delete(task.id) && page.actions.say(`${task.id} is ${task.status}.`),
    notice: (message) => page.actions.say(message, true),
  }),
  fleet: new LiveFleet(),
  charts: new LiveCharts(),
  order: { kind: "job", values: ["", ""], picking: -1 },
  lists: null,
  actions: null,
  view: null,
  mapShown: 0,
  newMap: null,
  sheetTime: "",
};
page.lists = new LiveLists(page.state, page.desk);
page.actions = new LiveActions(page.state, page.desk.onChange);

/** @type {LiveMap} */
let liveMap = null;

function Header() {
  const { state, actions } = page;
  if (!state.status) return null;
  const { time, agents, completed, underWay, waiting, blocked, paused, stopped } = state.status;
  return [
    h("output", { "aria-live": "off" }, `${time.toFixed(0)} s · ${agents} robots · ${completed} completed · ${underWay} under way · ${waiting} waiting · ${blocked} blocked`),
    paused && h("strong", null, "Planning is paused"),
    stopped && h("strong", { class: "failed" }, "The fleet is stopped"),
    !state.connected && !state.needsToken && h("strong", { class: "failed", role: "alert" }, "Connection lost; trying again. What you see is out of date."),
    h("span", { class: "hint stop" }, state.mayChange ? "This is no emergency stop: robots finish the moves that they were given." : "View only"),
    state.mayChange && h("button", { key: stopped, class: stopped ? "" : "danger", onClick: ({ detail }) => detail < 2 && actions.setStopped(!stopped) }, stopped ? "Resume the fleet" : "Stop the fleet"),
  ];
}

function Login() {
  return h("section", { id: "panel" },
    h("h2", null, "This service needs a token"),
    form(
      ({ token }) => page.state.useToken(token.trim()),
      h("input", { name: "token", type: "password", "aria-label": "Token", autocomplete: "off", required: true }),
      h("button", null, "Connect"),
    ),
    h("p", { class: "failed", role: "alert" }, page.state.tokenIsWrong && "That token is wrong."));
}

function Side() {
  const { desk, state, lists, actions } = page;
  if (state.needsToken) return h(Login, null);
  if (!page.view) return h("p", { class: "hint" }, "Connecting to the service.");
  const panels = { Jobs: JobsPanel, Robots: RobotsPanel, Alerts: AlertsPanel, Traffic: TrafficPanel, Settings: SettingsPanel };
  const tabs = Object.fromEntries(Object.entries(panels).map(([name, panel]) => [name, () => h(panel, { page })]));
  return [
    h(Tabs, { desk, tabs, counts: { Alerts: lists.alerts.length } }),
    h("p", { id: "message", role: "status", class: actions.message.failed ? "failed" : "" }, actions.message.text),
  ];
}

function show() {
  document.body.classList.toggle("is-offline", !page.state.connected);
  preact.render(h(Header, null), document.getElementById("status"));
  preact.render(h(Side, null), document.getElementById("desk"));
}

async function showCurrentMap() {
  const number = page.state.map;
  if (page.mapShown === number) return;
  const instance = await page.state.get("api/map");
  if (page.mapShown === number) return;
  page.view?.close();
  page.fleet.robots = [];
  liveMap = new LiveMap(page, instance);
  Object.assign(page, { view: liveMap.view, mapShown: number });
}

/** A request that fails is shown by the event stream, as a lost connection. */
async function refresh() {
  if (page.state.connected) await Promise.allSettled([showCurrentMap(), page.state.poll(), page.lists.refresh()]);
  show();
}

async function keepRefreshing() {
  await refresh();
  if (page.state.connected) page.charts.add(page.state.status);
  setTimeout(keepRefreshing, 1000);
}

/** A fleet that keeps to the clock is asked for once. */
async function followFleet() {
  const robots = page.state.connected && (await page.state.get("api/robots").catch(() => null));
  if (robots) page.fleet.take(robots);
  if (!robots || robots.byPrecedence) setTimeout(followFleet, Math.max(LiveFleet.GLIDE, page.fleet.robots.length));
}

function frame() {
  requestAnimationFrame(frame);
  liveMap?.frame();
}

page.state.follow();
keepRefreshing();
followFleet();
requestAnimationFrame(frame);
