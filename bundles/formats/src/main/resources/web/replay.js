const { title, instance, plan } = JSON.parse(document.getElementById("data").textContent);

/** @returns {any} */
const element = (id) => document.getElementById(id);

const replayed = new ReplayedPlan(instance, plan);
const congestion = replayed.congestion();
const desk = new Desk(show);
const traffic = new TrafficLayer(desk);
let time = replayed.firstTime;
let playing = false;
let lastFrame = 0;
let panelsShownAt = 0;
let listedJobs = [];
let jobRows = MAX_ROWS;

const chosenTask = () => replayed.tasks.find(({ name }) => name === desk.job);
const chosenRobot = () => desk.robot || chosenTask()?.agent;

const view = new MapView(element("map"), instance, (map) => {
  const released = replayed.tasks.filter((task) => task.release <= time && task.status !== "cancelled");
  const unfinished = released.filter((task) => task.end > time);
  const late = released.filter((task) => Math.min(time, task.end) > task.deadline).length;
  const { marks, loaded } = sortTasks(unfinished, time);
  const chosen = { robot: chosenRobot(), stops: chosenTask()?.stops.map(({ vertex }) => vertex) };
  traffic.draw(map, { figures: replayed.robots(map.positions, time, loaded), marks, heat: congestion.places, chosen });
  element("clock").value = `${time.toFixed(1)} s of ${replayed.lastTime.toFixed(1)} s`;
  const completed = `${released.length - unfinished.length} of ${replayed.tasks.length} tasks completed`;
  element("counts").value = `${replayed.paths.length} robots · ${completed} · ${unfinished.length} open${late ? ` · ${late} late` : ""}`;
});

function jobsPanel() {
  const task = chosenTask();
  if (task) return h(JobDetail, { desk, job: replayed.job(task, time), robot: traffic.figures.find(({ name, job }) => name === task.agent && job === task.name), now: time });
  const isShown = ({ release, end, status }) =>
    ({ "": release <= time, unfinished: release <= time && end > time && status !== "cancelled", completed: end <= time })[desk.jobFilter] ?? status === desk.jobFilter;
  const found = replayed.tasks.filter((own) => (desk.jobSearch && !desk.jobFilter ? true : isShown(own)) && matches(desk.jobSearch, own.name, own.agent, ...own.stops.map(({ vertex }) => vertex)));
  listedJobs = steadied(desk, listedJobs, found.slice(-jobRows).reverse(), ({ name }) => name);
  const more = () => {
    jobRows += MAX_ROWS;
    show();
  };
  return h(JobList, { desk, jobs: listedJobs.map((own) => replayed.job(own, time)), now: time, more: found.length > jobRows && more });
}

function robotsPanel() {
  const robot = traffic.figures.find(({ name }) => name === desk.robot);
  return robot ? h(RobotDetail, { desk, robot, robots: traffic.figures }) : h(RobotList, { desk, robots: traffic.figures });
}

function alertsPanel() {
  const rows = blocked.map(({ name, reason }) => h("li", null, link(name, () => desk.chooseJob(name)), `: ${reason}`));
  return rows.length ? h("ul", null, rows.slice(0, MAX_ROWS)) : h("p", { class: "hint" }, "No task is blocked.");
}

function show() {
  view.draw();
  traffic.follow(view, chosenRobot());
  panelsShownAt = performance.now();
  const tabs = { Jobs: jobsPanel, Robots: robotsPanel, Blocked: alertsPanel, Traffic: () => h(Congestion, { desk, map: view, ...congestion, period: "in the whole run" }) };
  preact.render(h(Tabs, { desk, tabs, counts: { Blocked: blocked.length } }), element("desk"));
}

function seek(to) {
  // The slider rounds its value, and would stop just short of the last completion.
  time = to > replayed.lastTime - 1e-4 ? replayed.lastTime : to;
  element("scrub").value = time;
  if (!playing || performance.now() > panelsShownAt + 500) return show();
  view.draw();
  traffic.follow(view, chosenRobot());
}

function setPlaying(value) {
  playing = value;
  element("play").textContent = playing ? "Pause" : "Play";
  seek(playing && time >= replayed.lastTime ? replayed.firstTime : time);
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
element("play").addEventListener("click", () => setPlaying(!playing));
view.onClick((place) => desk.chooseRobot(traffic.robotAt(view, place)?.name ?? ""));
setPlaying(!matchMedia("(prefers-reduced-motion: reduce)").matches);
requestAnimationFrame(frame);
