const { title, instance, plan } = JSON.parse(document.getElementById("data").textContent);

/** @returns {any} */
const element = (id) => document.getElementById(id);

const replayed = new ReplayedPlan(instance, plan);
const congestion = replayed.congestion();
const tabs = { Jobs: jobsPanel, Robots: robotsPanel, Blocked: alertsPanel, Traffic: () => h(Congestion, { desk, map: view, ...congestion, period: "in the whole run" }) };
const desk = new Desk(Object.keys(tabs), showDesk);
const traffic = new TrafficLayer(desk);
let time = replayed.firstTime;
let playing = false;
let isDrawn = false;
let lastFrame = 0;
let panelsShownAt = 0;

/** The desk's time that was last gone to. */
let timeShown = "";

/** A moment is a link that goes there. */
const clock = {
  brief: (moment) => link(fromNow(moment.time, time), () => goTo(moment.time)),
  full: (moment) => [link(`${moment.time.toFixed(1)} s`, () => goTo(moment.time)), ` · ${fromNow(moment.time, time)}`],
};

const chosenTask = () => replayed.tasks.find(({ name }) => name === desk.job);
const chosenRobot = () => desk.robot || chosenTask()?.agent;
const robots = () => traffic.figures.map((figure) => ({ ...figure, ...figure.activity() }));

const view = new MapView(element("map"), instance, (map) => {
  const released = replayed.tasks.filter((task) => task.release <= time && task.status !== "cancelled");
  const unfinished = released.filter((task) => task.end > time);
  const late = released.filter((task) => Math.min(time, task.end) > task.deadline).length;
  const { marks, loaded } = sortTasks(unfinished, time);
  const chosen = { robot: chosenRobot(), stops: chosenTask()?.stops.map(({ vertex }) => vertex) };
  traffic.draw(map, { figures: replayed.robots(map.positions, time, loaded), marks, heat: congestion.places, chosen });
  // The lists are made from what is drawn, and the map is first drawn only once it has a size.
  if (!isDrawn) queueMicrotask(show);
  isDrawn = true;
  element("clock").value = `${time.toFixed(1)} s of ${replayed.lastTime.toFixed(1)} s`;
  const completed = `${released.length - unfinished.length} of ${replayed.tasks.length} tasks completed`;
  element("counts").value = `${replayed.paths.length} robots · ${completed} · ${unfinished.length} open${late ? ` · ${late} late` : ""}`;
});

function jobsPanel() {
  const task = chosenTask();
  if (task) return h(JobDetail, { desk, job: replayed.job(task, time), robot: robots().find(({ name, job }) => name === task.agent && job === task.name), now: time, clock });
  if (desk.job) return h(NoJob, { desk, isMissing: true });
  const isShown = ({ release, end, status }) =>
    ({ "": release <= time, unfinished: release <= time && end > time && status !== "cancelled", completed: end <= time })[desk.jobFilter] ?? status === desk.jobFilter;
  const isFound = ({ name, agent, stops }) => !desk.jobSearch || matches(desk.jobSearch, name, agent, ...stops.flatMap(({ vertex, station }) => [vertex, station]));
  const found = replayed.tasks.filter((own) => (desk.jobSearch && !desk.jobFilter ? true : isShown(own)) && isFound(own));
  const jobs = found.slice(-desk.rowsOf("jobs")).reverse().map((own) => replayed.job(own, time));
  return h(JobList, { desk, jobs, query: `${desk.jobFilter} ${desk.jobSearch}`, now: time, clock }, moreButton(desk, "jobs", found.length));
}

function robotsPanel() {
  const all = robots();
  const robot = all.find(({ name }) => name === desk.robot);
  return robot ? h(RobotDetail, { desk, robot, robots: all }) : h(RobotList, { desk, robots: all });
}

function alertsPanel() {
  const rows = blocked.slice(0, desk.rowsOf("blocked")).map(({ name, reason }) => h("li", null, link(name, () => desk.chooseJob(name)), `: ${reason}`));
  return rows.length ? [h("ul", null, rows), moreButton(desk, "blocked", blocked.length)] : h("p", { class: "hint" }, "No task is blocked.");
}

function show() {
  view.draw();
  traffic.follow(view, chosenRobot());
  panelsShownAt = performance.now();
  preact.render(h(Tabs, { desk, tabs, counts: { Blocked: blocked.length } }), element("desk"));
}

/** Shows the desk, at the time that it names if that is new. */
function showDesk() {
  const isNew = desk.time !== timeShown && desk.time !== "" && Number.isFinite(Number(desk.time));
  timeShown = desk.time;
  if (isNew) playing = false;
  element("play").textContent = playing ? "Pause" : "Play";
  if (isNew) seek(Number(desk.time));
  else show();
}

function seek(to) {
  // The slider rounds its value, and would stop just short of the last completion.
  time = to > replayed.lastTime - 1e-4 ? replayed.lastTime : Math.max(to, replayed.firstTime);
  element("scrub").value = time;
  if (!playing || performance.now() > panelsShownAt + 500) return show();
  view.draw();
  traffic.follow(view, chosenRobot());
}

/** Pauses at a time, which the page's address then keeps. */
function goTo(to) {
  timeShown = "";
  desk.set({ time: `${to}` });
}

function setPlaying(value) {
  if (!value) return goTo(time);
  playing = true;
  if (time >= replayed.lastTime) seek(replayed.firstTime);
  desk.set({ time: "" });
}

/** Returns the seconds in a text such as "90.5", "90 s", "1:30" or "0:01:30"; NaN for any other. */
function secondsIn(text) {
  const [, parts] = text.trim().replace(",", ".").match(/^((?:\d+:){0,2}\d+(?:\.\d*)?)\s*s?$/) ?? [];
  return parts ? parts.split(":").reduce((sum, part) => 60 * sum + Number(part), 0) : NaN;
}

function goToTyped(event) {
  event.preventDefault();
  const field = element("moment");
  const seconds = secondsIn(field.value);
  const [first, last] = [replayed.firstTime, replayed.lastTime].map((end) => end.toFixed(1));
  const isInRun = seconds >= Math.floor(replayed.firstTime) && seconds <= Math.ceil(replayed.lastTime);
  field.setCustomValidity(isInRun ? "" : `Type a time from ${first} s to ${last} s, as seconds, m:ss or h:mm:ss.`);
  if (field.reportValidity()) goTo(seconds);
}

function frame(now) {
  if (playing) {
    // A hidden tab gets no frames; it carries on from where it was.
    seek(time + Math.min(0.25, (now - lastFrame) / 1000) * Number(element("speed").value));
    if (time >= replayed.lastTime) setPlaying(false);
  }
  lastFrame = now;
  requestAnimationFrame(frame);
}

const blocked = replayed.tasks.filter(({ status }) => status === "blocked");
document.title = title;
element("title").textContent = title;
Object.assign(element("scrub"), { min: replayed.firstTime, max: replayed.lastTime, value: replayed.firstTime });
element("scrub").addEventListener("input", (event) => seek(Number(event.target.value)));
element("scrub").addEventListener("change", () => playing || goTo(time));
element("jump").addEventListener("submit", goToTyped);
element("moment").addEventListener("input", () => element("moment").setCustomValidity(""));
element("play").addEventListener("click", () => setPlaying(!playing));
view.onClick((place) => desk.chooseRobot(traffic.robotAt(view, place)?.name ?? ""));
traffic.yieldToSteering(view);
dropRepeatedClicks();
playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
showDesk();
requestAnimationFrame(frame);
