const PANELS = { Jobs: JobsPanel, Robots: RobotsPanel, Alerts: AlertsPanel, Traffic: TrafficPanel, Settings: SettingsPanel };

/** All that the panels and the map share. */
const page = {
  desk: new Desk(Object.keys(PANELS), () => {
    show();
    refresh();
  }),
  state: new LiveState({
    connectionChanged: () => refresh(),
    taskFinished: (task) => page.actions.ownJobs.delete(task.id) && page.messages.say(`${task.id} is ${task.status}.`),
    notice: (message, date) => page.messages.notice(message, date),
  }),
  fleet: new LiveFleet(),
  charts: new LiveCharts(),
  messages: new LiveMessages(() => show()),

  /** What is filled in on each tab that takes orders. */
  orders: { Jobs: { kind: "job", values: ["", ""], picking: -1 }, Traffic: { kind: "close", values: ["", ""], picking: -1 } },
  clock: null,
  lists: null,
  actions: null,
  view: null,
  mapShown: 0,
  newMap: null,
  sheet: null,
};
page.lists = new LiveLists(page.state, page.desk);
page.clock = new LiveClock(page.state);
page.actions = new LiveActions(page.state, page.messages, page.desk.onChange);

/** @type {LiveMap} */
let liveMap = null;

/** Stop is offered even while nothing can be read, since the service may still take it. */
function Header() {
  const { state, actions } = page;
  const isCutOff = !state.connected && !state.requests.needsToken && (state.status !== null || state.fault !== "");
  if (!state.status && !isCutOff) return null;
  const { time, agents, completed, underWay, waiting, blocked, paused, stopped } = state.status ?? {};
  const resumes = Boolean(stopped) && !isCutOff;
  const mayStop = state.mayChange !== false;
  return [
    state.status && h("output", { "aria-live": "off" }, `${time.toFixed(0)} s · ${agents} robots · ${completed} completed · ${underWay} under way · ${waiting} waiting · ${blocked} blocked`),
    paused && h("strong", null, "Planning is paused"),
    stopped && h("strong", { class: "failed" }, "The fleet is stopped"),
    isCutOff && h("strong", { class: "failed", role: "alert" }, `Connection lost${state.fault && `: ${state.fault}`}. Trying again. What you see is out of date.`),
    h("span", { class: "hint stop" }, mayStop ? "This is no emergency stop: robots finish the moves that they were given." : "View only"),
    mayStop && h("button", { key: resumes, class: resumes ? "" : "danger urgent", onClick: () => actions.setStopped(!resumes) }, resumes ? "Resume the fleet" : "Stop the fleet"),
  ];
}

function Login() {
  return h("section", { id: "panel" },
    h("h2", null, "This service needs a token"),
    form(
      ({ token }) => {
        page.state.requests.useToken(token.trim());
        show();
      },
      h("input", { name: "token", type: "password", "aria-label": "Token", autocomplete: "off", required: true }),
      h("button", null, "Connect"),
    ),
    h("p", { class: "failed", role: "alert" }, page.state.requests.tokenIsWrong && "That token is wrong."));
}

function Side() {
  const { desk, state, lists } = page;
  if (state.requests.needsToken) return h(Login, null);
  if (!page.view) return h("p", { class: "hint" }, "Connecting to the service.");
  const tabs = Object.fromEntries(Object.entries(PANELS).map(([name, panel]) => [name, () => h(panel, { page })]));
  return h(Tabs, { desk, tabs, counts: { Alerts: lists.alertCount } });
}

function show() {
  document.body.classList.toggle("is-offline", !page.state.connected);
  preact.render(h(Header, null), document.getElementById("status"));
  preact.render([h(Side, null), h(Messages, { messages: page.messages })], document.getElementById("desk"));
}

async function showCurrentMap() {
  const number = page.state.map;
  if (page.mapShown === number) return;
  const instance = await page.state.requests.get("api/map");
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
  const robots = page.state.connected && (await page.state.requests.get("api/robots").catch(() => null));
  if (robots) page.fleet.take(robots);
  if (!robots || robots.byPrecedence) setTimeout(followFleet, Math.max(LiveFleet.GLIDE, page.fleet.robots.length));
}

function frame() {
  requestAnimationFrame(frame);
  liveMap?.frame();
}

dropRepeatedClicks();
page.state.follow();
keepRefreshing();
followFleet();
requestAnimationFrame(frame);
