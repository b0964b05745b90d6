// A job here is `{id, status, stops, robot, priority, submitted, release, deadline, finish, reason, waitsFor}`.
// A moment, such as its release, is `{time, date}`. A `clock` words it. A stop is a moment with a `vertex`, and perhaps a `station`.
// A robot is `{name, type, state, cause, chain, job, charge}`.

const JOB_FILTERS = { "": "All", unfinished: "Unfinished", blocked: "Blocked", completed: "Completed", cancelled: "Cancelled" };

function placeOf(stop) {
  return stop.station ?? stop.vertex;
}

function routeOf(stops) {
  const places = stops.map(placeOf);
  return h("span", { title: places.join(" → ") }, (places.length > 3 ? [places[0], "…", places.at(-1)] : places).join(" → "));
}

/** The rows of another `query` replace those shown at once, wherever the pointer is. */
function JobList({ desk, jobs, query, now, clock, children = null }) {
  const row = (job) => [
    job.id,
    link(job.id, () => desk.chooseJob(job.id)),
    h("span", { class: job.status === "blocked" ? "failed" : "", title: job.reason ?? job.waitsFor }, job.status),
    routeOf(job.stops),
    job.robot,
    !Number.isFinite(job.finish.time) && job.release.time > now ? ["starts ", clock.brief(job.release)] : clock.brief(job.finish),
  ];
  return [
    h("div", { class: "row" },
      searchField("Find a job, place or robot", desk.jobSearch, (jobSearch) => desk.set({ jobSearch })),
      h("select", { "aria-label": "Show", value: desk.jobFilter, onChange: (event) => desk.set({ jobFilter: event.target.value }) },
        Object.entries(JOB_FILTERS).map(([value, label]) => h("option", { value }, label)))),
    h("div", { class: "jobs" }, h(Table, { key: query, columns: ["Job", "Status", "Route", "Robot", "Finish"], rows: jobs.map(row), empty: "No job matches.", newestFirst: true })),
    children,
  ];
}

function JobDetail({ desk, job, robot, now, clock, children = null }) {
  const entry = (name, moment) => [name, Number.isFinite(moment.time) ? [moment.time > now && "expected ", clock.full(moment)] : "not planned yet"];
  const stops = job.status === "cancelled" ? [] : job.stops.map((stop) => entry(`At ${placeOf(stop)}`, stop));
  const timeline = [
    ["Submitted", job.submitted && clock.full(job.submitted)],
    entry("Released", job.release),
    ...stops,
    entry(job.status === "cancelled" ? "Cancelled" : "Finished", job.finish),
  ];
  return [
    link("← All jobs", () => desk.chooseJob("")),
    h("h2", null, `Job ${job.id}`),
    h(Facts, {
      facts: [
        ["Status", job.status],
        ["Because", job.reason],
        ["Waits", job.waitsFor],
        ["Route", job.stops.map((stop) => (stop.station ? `${stop.station} (${stop.vertex})` : stop.vertex)).join(" → ")],
        ["Robot", link(job.robot, () => desk.chooseRobot(job.robot))],
        ["It is", robot && !["completed", "cancelled"].includes(job.status) && describeState(robot)],
        ["Priority", job.priority],
        ["Deadline", Number.isFinite(job.deadline.time) && clock.full(job.deadline)],
      ],
    }),
    job.robot && checkbox("Follow on the map", desk.following, (following) => desk.set({ following })),
    h("h3", null, "Timeline"),
    h(Facts, { facts: timeline }),
    children,
  ];
}

/** Stands in for the chosen job while it is fetched, or if there is none. */
function NoJob({ desk, isMissing }) {
  return [link("← All jobs", () => desk.chooseJob("")), h("p", { class: "hint" }, isMissing ? `There is no job ${desk.job}.` : `Looking for ${desk.job}.`)];
}

function describeState({ state, cause }) {
  if (state === "serving") return "serving a stop";
  return cause ? `${state}${state === "halted" ? ": " : state === "idle" ? ", waiting " : " "}${cause}` : state;
}

function percent(charge) {
  return charge == null ? "" : `${Math.round(100 * charge)}%`;
}

/** A robot's state and job change all the time. They get two lines, so that rows do not jump, and its detail has the rest. */
function RobotList({ desk, robots }) {
  const found = robots.filter((robot) => matches(desk.robotSearch, robot.name, robot.type, robot.state, robot.job));
  const row = (robot) => [
    robot.name,
    link(robot.name, () => desk.chooseRobot(robot.name)),
    h("span", { class: `two-lines ${robot.state === "halted" ? "failed" : ""}`, title: describeState(robot), onClick: () => desk.chooseRobot(robot.name) }, describeState(robot)),
    robot.job && link(h("span", { class: "two-lines", title: robot.job }, robot.job), () => desk.chooseJob(robot.job)),
    percent(robot.charge),
  ];
  const rows = found.slice(0, desk.rowsOf("robots")).map(row);
  return [
    h("div", { class: "row" }, searchField("Find a robot, type or state", desk.robotSearch, (robotSearch) => desk.set({ robotSearch }))),
    h("div", { class: "robots" }, h(Table, { key: desk.robotSearch, columns: ["Robot", "State", "Job", "Charge"], rows, empty: "No robot matches." })),
    moreButton(desk, "robots", found.length),
  ];
}

function RobotDetail({ desk, robot, robots, children = null }) {
  const chain = robot.chain.flatMap((name) => robots.filter((other) => other.name === name));
  return [
    link("← All robots", () => desk.chooseRobot("")),
    h("h2", null, `Robot ${robot.name}`),
    checkbox("Follow on the map", desk.following, (following) => desk.set({ following })),
    children,
    h(Facts, { facts: [["Type", robot.type], ["Job", link(robot.job, () => desk.chooseJob(robot.job))], ["Charge", percent(robot.charge)], ["State", describeState(robot)]] }),
    chain.length > 0 && [
      h("h3", null, "Why it waits"),
      h("ol", null, chain.map((other) => h("li", null, link(other.name, () => desk.chooseRobot(other.name)), ` is ${describeState(other)}`))),
    ],
  ];
}

function Congestion({ desk, map, places, lanes, period }) {
  const station = (vertex) => map.stationsAt(vertex).join(", ") || vertex;
  const show = (text, vertex) =>
    link(text, () => {
      desk.set({ following: false, layers: { ...desk.layers, heat: true } });
      map.reveal(map.positions.get(vertex));
    });
  const table = (column, rows) => h(Table, { columns: [column, "Waited"], rows: rows.slice(0, 5), empty: "No robot has waited." });
  const layer = (label, name) => checkbox(label, desk.layers[name], (on) => desk.set({ layers: { ...desk.layers, [name]: on } }));
  return [
    h("div", { class: "row" }, layer("Heat map", "heat"), layer("Routes", "routes"), layer("Robots' names", "names")),
    h("p", { class: "hint" }, `Where robots have waited ${period}. On the heat map, a larger disc is a longer wait.`),
    table("Worst places", places.map(({ vertex, seconds }) => [vertex, show(station(vertex), vertex), lengthOfTime(seconds)])),
    table("Worst lanes", lanes.map(({ source, target, seconds }) => [`${source} ${target}`, show(`${station(source)} → ${station(target)}`, source), lengthOfTime(seconds)])),
  ];
}
