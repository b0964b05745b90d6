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

const traits = new Map(Object.entries(instance.agents ?? {}));
const nodes = new Map(instance.graph.nodes.map((node) => [node.id, node]));
const liftOf = new Map((instance.lifts ?? []).flatMap(({ id, vertices }) => vertices.map((vertex) => [vertex, id])));
const charges = new Map(paths.map(([name, path]) => [name, chargesAlong(path, traits.get(name))]));

/** Returns the charge after a stay or a drive of this many seconds. */
function chargeAfter(charge, battery, from, to, seconds) {
  if (from === to) return nodes.get(from).charger ? Math.min(1, charge + seconds / battery.chargeSeconds) : charge;
  const [start, end] = [nodes.get(from).pos, nodes.get(to).pos];
  return liftOf.has(from) && liftOf.get(from) === liftOf.get(to) ? charge : charge - Math.hypot(end[0] - start[0], end[1] - start[1]) / battery.range;
}

/** Returns a function of a leg, the share of it that is done and the time, which gives the robot's charge. */
function chargesAlong(path, { type, charge = 1 } = {}) {
  const battery = instance.types?.[type]?.battery;
  if (!battery) return () => null;
  const levels = [charge];
  path.slice(1).forEach(([to, until], leg) => levels.push(chargeAfter(levels[leg], battery, path[leg][0], to, until - path[leg][1])));
  return (leg, share, at) => {
    const [vertex, since] = path[leg];
    const drives = leg + 1 < path.length && path[leg + 1][0] !== vertex;
    return drives ? levels[leg] + share * (levels[leg + 1] - levels[leg]) : chargeAfter(levels[leg], battery, vertex, vertex, at - since);
  };
}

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
    const { position, moving, heading, leg, share } = locate(path, map.positions, time);
    const own = traits.get(name);
    robots[loaded.has(name) ? "loaded" : moving ? "busy" : "idle"].push({ name, position, type: own?.type, heading: heading ?? own?.heading, charge: charges.get(name)(leg, share, time) });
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
