"use strict";

const element = (id) => document.getElementById(id);
const MAX_LISTED = 30;
const ownTasks = new Set();
const charts = new LiveCharts(element("charts"));
const fleet = new LiveFleet();
let view = null;
let drawnRobots = [];

const state = new LiveState({
  connectionChanged(connected) {
    element("offline").hidden = connected;
    document.body.classList.toggle("is-offline", !connected);
    if (connected) element("login").hidden = true;
  },
  needsToken: () => (element("login").hidden = false),
  taskFinished: (task) => ownTasks.delete(task.id) && say(`${task.id} is ${task.status}.`),
  notice: (message) => say(message, true),
});

const ACTIONS = {
  job: ["Pickup", "Delivery", (first, second) => submitJob({ stops: [{ vertex: first }, { vertex: second }] })],
  send: ["Robot", "To", (agent, vertex) => submitJob({ agent, stops: [{ vertex }] })],
  close: ["From", "To", (source, target) => takeEffect("The lane is closed", "POST", "api/closures", { source, target })],
};

function say(text, failed = false) {
  Object.assign(element("message"), { textContent: text, className: failed ? "failed" : "" });
}

/** Runs what the user asked for, and shows why if it is refused. */
function attempt(action) {
  action().then(refresh).catch((error) => say(error.message, true));
}

async function submitJob(job) {
  const task = await (await state.request("POST", "api/tasks", job)).json();
  ownTasks.add(task.id);
  say(`${task.id} is submitted.`);
}

async function takeEffect(what, method, path, body) {
  const { effectiveAt } = await (await state.request(method, path, body)).json();
  say(`${what}, with effect from ${effectiveAt.toFixed(1)} s.`);
}

function drawLines(map, lines, colour, lineWidth) {
  Object.assign(map.pen, { strokeStyle: map.colour(colour), lineWidth });
  map.pen.beginPath();
  for (const line of lines) {
    line.forEach((point, index) => map.pen[index && map.shows(point) && map.shows(line[index - 1]) ? "lineTo" : "moveTo"](...map.toScreen(point)));
  }
  map.pen.stroke();
}

function punctualFigures(positions, time, loaded) {
  return [...state.agents.values()].filter(({ leaves }) => time <= (leaves ?? Infinity)).map(({ name, path, tentative = [] }) => {
    const { position, moving, heading } = locate(path, positions, time);
    const route = [...path, ...tentative.filter(([, at]) => at > path.at(-1)[1])].filter(([, at]) => at > time).map(([vertex]) => positions.get(vertex));
    return { name, position, heading, route, group: loaded.has(name) ? "loaded" : moving ? "busy" : "idle" };
  });
}

/** Adds the robot's type, and its heading and charge as last reported. One that stands on a charger has gained since. */
function withCondition(figure, time) {
  const { type, path } = state.agents.get(figure.name) ?? {};
  const reported = state.conditions.get(figure.name);
  const battery = view.types.get(type)?.battery;
  const charging = battery && reported && view.facilities.signs.some(([vertex, sign]) => sign === "+" && vertex === path.at(-1)[0]);
  const gained = charging ? Math.max(0, time - reported.time) / battery.chargeSeconds : 0;
  return { ...figure, type, heading: figure.heading ?? reported?.heading, charge: reported && Math.min(1, reported.charge + gained) };
}

function draw(map) {
  const time = state.time;
  const { marks, loaded } = sortTasks([...state.tasks.values()].map((task) => ({ ...task, agent: task.servedBy, times: task.stopTimes })), time);
  drawnRobots = (fleet.byPrecedence ? fleet.figures(map.positions) : punctualFigures(map.positions, time, loaded)).map((figure) => withCondition(figure, time));
  const routes = drawnRobots.filter(({ route }) => route.length > 0).map(({ position, route }) => [position, ...route]);
  map.pen.globalAlpha = 0.35;
  drawLines(map, routes, "busy", 2);
  map.pen.globalAlpha = 1;
  drawLines(map, state.closed.map((lane) => [lane.source, lane.target].map((vertex) => map.positions.get(vertex))), "blocked", 4);
  for (const [colour, vertices] of Object.entries(marks)) map.marks(vertices, colour);
  for (const colour of ["idle", "busy", "loaded", "blocked"]) map.robots(drawnRobots.filter(({ group }) => group === colour), colour);
  map.marks([element("first").value, element("second").value].filter((name) => map.positions.has(name)), "ink", 4);
}

/** Fills the next empty field with the robot or vertex nearest the click. */
function pick(event) {
  const field = element("first").value && !element("second").value ? "second" : "first";
  const wantsRobot = field === "first" && element("action").value === "send";
  const candidates = (wantsRobot ? drawnRobots : [...view.positions].map(([name, position]) => ({ name, position }))).filter(({ position }) => view.shows(position));
  const distance = ({ position }) => Math.hypot(...view.toScreen(position).map((value, axis) => value - [event.offsetX, event.offsetY][axis]));
  if (candidates.length === 0) return;
  element(field).value = candidates.reduce((best, next) => (distance(next) < distance(best) ? next : best)).name;
  if (field === "first") element("second").value = "";
}

/** Shows `[text, {button label: action}, what the buttons act on]` rows, leaving the list alone if it has not changed. */
function showList(id, rows) {
  const list = element(id);
  const content = JSON.stringify(rows.map(([text]) => text));
  if (list.dataset.content === content) return;
  const focused = list.contains(document.activeElement) && document.activeElement.ariaLabel;
  list.dataset.content = content;
  list.replaceChildren();
  for (const [text, actions = {}, subject = text] of rows) {
    const item = Object.assign(list.appendChild(document.createElement("li")), { textContent: text });
    for (const [label, action] of Object.entries(actions)) {
      const button = Object.assign(item.appendChild(document.createElement("button")), { textContent: label, ariaLabel: `${label} ${subject}`, onclick: () => attempt(action) });
      if (button.ariaLabel === focused) button.focus();
    }
  }
}

function showTasks() {
  const tasks = [...state.tasks.values()].filter((task) => task.status === "blocked" || task.stopTimes.length === 0);
  tasks.sort((one, other) => (other.status === "blocked") - (one.status === "blocked"));
  const rows = tasks.slice(0, MAX_LISTED).map((task) => [
    `${task.id} (${task.stops.map((stop) => stop.vertex).join(" → ")}): ${task.reason ? `blocked, ${task.reason}` : task.release > state.time ? "not released yet" : "waiting for a robot"}`,
    { Cancel: () => takeEffect(`${task.id} is cancelled`, "DELETE", `api/tasks/?id=${encodeURIComponent(task.id)}`) },
  ]);
  showList("tasks", [...rows, ...(tasks.length === 0 ? [["None"]] : tasks.length > MAX_LISTED ? [[`and ${tasks.length - MAX_LISTED} more`]] : [])]);
  const lanes = state.closed.filter((lane, index) => !state.closed.slice(0, index).some((other) => other.source === lane.target && other.target === lane.source));
  showList("closures", lanes.map((lane) => [`Closed: ${lane.source} – ${lane.target}`, { Reopen: () => takeEffect("The lane is open", "DELETE", `api/closures?${new URLSearchParams(lane)}`) }]));
}

async function refreshFleet() {
  fleet.take(await state.get("api/robots"));
  element("fleet").hidden = !fleet.byPrecedence;
  element("fault").textContent = fleet.fault;
  const order = (name, label) => async () => {
    if (label === "Done" && !confirm(`The stop that ${name} stands at will count as served. Has it been done by hand?`)) return;
    if (label === "Free" && !confirm(`Others will drive through the space of ${name}. Is it off the floor?`)) return;
    await state.request("POST", `api/robots/?id=${encodeURIComponent(name)}`, { command: label.toLowerCase() });
  };
  const listed = [...fleet.robots.filter(({ reason }) => reason), ...fleet.robots.filter(({ reason }) => !reason).slice(0, MAX_LISTED)];
  const rows = listed.map(({ name, reason }) => {
    const labels = reason ? ["Resume", "Stop", "Done", "Free"] : ["Pause", "Stop"];
    return [`${name}: ${reason || "in service"}`, Object.fromEntries(labels.map((label) => [label, order(name, label)])), name];
  });
  showList("robots", rows.length > 0 ? rows : [["None has reported yet"]]);
}

/** A fleet that keeps to the clock is asked for once. */
async function followFleet() {
  const heard = state.connected && (await refreshFleet().then(() => true, () => false));
  if (!heard || fleet.byPrecedence) setTimeout(followFleet, LiveFleet.GLIDE);
}

function showServices(services) {
  for (const kind of new Set(services.map((service) => service.kind))) {
    if (!element(kind)) {
      const label = Object.assign(element("services").appendChild(document.createElement("label")), { textContent: kind });
      const onchange = (event) => attempt(() => state.request("PUT", `api/services/${kind}`, { name: event.target.value }).then(() => say(`The ${kind} is now ${event.target.value}.`)));
      Object.assign(label.appendChild(document.createElement("select")), { id: kind, onchange });
    }
    const own = services.filter((service) => service.kind === kind);
    if (element(kind).dataset.content === JSON.stringify(own)) continue;
    element(kind).dataset.content = JSON.stringify(own);
    element(kind).replaceChildren(...own.map((service) => new Option(service.name + (service.fault ? " (set aside)" : ""), service.name, false, service.active)));
  }
}

async function refresh() {
  if (!state.connected) return;
  const instance = view ? null : await state.get("api/map");
  view ??= new MapView(element("map"), instance, draw);
  await state.poll();
  const { time, agents, completed, underWay, waiting, blocked, paused } = state.status;
  element("counts").value = `${time.toFixed(0)} s · ${agents} robots · ${completed} completed · ${underWay} under way · ${waiting} waiting · ${blocked} blocked${paused ? " · planning paused" : ""}`;
  element("pause").textContent = paused ? "Resume planning" : "Pause planning";
  showTasks();
  showServices(await state.get("api/services"));
}

function chooseAction() {
  [element("first-label").textContent, element("second-label").textContent] = ACTIONS[element("action").value];
  element("first").value = element("second").value = "";
}

function onSubmit(id, action) {
  element(id).addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
}

function frame() {
  view?.draw();
  requestAnimationFrame(frame);
}

let pressedAt = [0, 0];
element("map").addEventListener("pointerdown", (event) => (pressedAt = [event.offsetX, event.offsetY]));
element("map").addEventListener("click", (event) => view && Math.hypot(event.offsetX - pressedAt[0], event.offsetY - pressedAt[1]) < 5 && pick(event));
element("action").addEventListener("change", chooseAction);
element("pause").addEventListener("click", () => attempt(() => state.request("POST", state.status?.paused ? "api/resume" : "api/pause")));
onSubmit("order", () => attempt(() => ACTIONS[element("action").value][2](element("first").value, element("second").value)));
onSubmit("login", () => sessionStorage.setItem("token", element("token").value));
chooseAction();
state.follow();
followFleet();
// A poll that fails is shown by the event stream, as a lost connection.
setInterval(() => refresh().then(() => state.connected && charts.add(state.status), () => {}), 1000);
requestAnimationFrame(frame);
