const { title, instance, plan } = JSON.parse(document.getElementById("data").textContent);
const element = (id) => document.getElementById(id);

const tasks = instance.tasks.map((task, number) => {
  const isJob = !Array.isArray(task);
  const stops = isJob ? task.stops : [{ vertex: task[0] }];
  const outcome = plan.tasks[number];
  const times = outcome.stops ?? [];
  const end = outcome.status === "completed" ? times.at(-1) + (stops.at(-1).dwell ?? 0) : Infinity;
  const release = isJob ? task.release : task[1];
  return { ...outcome, name: task.id ?? `task ${number}`, stops, times, end, release, deadline: task.deadline };
});
const paths = Object.entries(plan.agents);
const firstTime = tasks.reduce((first, task) => Math.min(first, task.release), tasks.length ? Infinity : 0);
const lastTime = [...paths.map(([, path]) => path.at(-1)[1]), ...tasks.map((task) => task.end)]
  .filter(Number.isFinite)
  .reduce((last, time) => Math.max(last, time), firstTime);

let time = firstTime;
let playing = false;
let lastFrame = 0;

const view = new MapView(element("map"), instance, (map) => {
  const released = tasks.filter((task) => task.release <= time && task.status !== "cancelled");
  const unfinished = released.filter((task) => task.end > time);
  const [open, completed] = [unfinished.length, released.length - unfinished.length];
  const late = released.filter((task) => Math.min(time, task.end) > task.deadline).length;
  const { marks, loaded } = sortTasks(unfinished, time);
  const robots = { idle: [], busy: [], loaded: [] };
  for (const [name, path] of paths) {
    const [from, until] = plan.present?.[name] ?? [0, null];
    if (time < from || time > (until ?? Infinity)) continue;
    const { position, moving } = locate(path, map.positions, time);
    robots[loaded.has(name) ? "loaded" : moving ? "busy" : "idle"].push({ name, position });
  }
  for (const [colour, vertices] of Object.entries(marks)) map.marks(vertices, colour);
  for (const [colour, group] of Object.entries(robots)) map.robots(group, colour);
  element("clock").value = `${time.toFixed(1)} s of ${lastTime.toFixed(1)} s`;
  element("counts").value = `${paths.length} robots · ${completed} of ${tasks.length} tasks completed · ${open} open` + (late ? ` · ${late} late` : "");
});

function seek(to) {
  // The slider rounds its value, and would stop just short of the last completion.
  time = to > lastTime - 1e-4 ? lastTime : to;
  element("scrub").value = time;
  view.draw();
}

function setPlaying(value) {
  playing = value;
  element("play").textContent = playing ? "Pause" : "Play";
  if (playing && time >= lastTime) seek(firstTime);
}

function frame(now) {
  if (playing) {
    // A hidden tab gets no frames; it carries on from where it was.
    seek(time + Math.min(0.25, (now - lastFrame) / 1000) * Number(element("speed").value));
    if (time >= lastTime) setPlaying(false);
  }
  lastFrame = now;
  requestAnimationFrame(frame);
}

document.title = element("title").textContent = title;
Object.assign(element("scrub"), { min: firstTime, max: lastTime, value: firstTime });
element("scrub").addEventListener("input", (event) => seek(Number(event.target.value)));
element("play").addEventListener("click", () => setPlaying(!playing));
for (const task of tasks.filter((candidate) => candidate.status === "blocked")) {
  element("blocked").hidden = false;
  element("reasons").appendChild(document.createElement("li")).textContent = `${task.name}: ${task.reason}`;
}
setPlaying(!matchMedia("(prefers-reduced-motion: reduce)").matches);
requestAnimationFrame(frame);
