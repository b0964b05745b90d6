// A job here is `{id, status, stops, robot, release, deadline, priority, times, finish, why}`.
// A robot is `{name, type, state, cause, chain, job, charge}`.

const MAX_ROWS = 100;
const JOB_FILTERS = { "": "All", unfinished: "Unfinished", blocked: "Blocked", completed: "Completed", cancelled: "Cancelled" };

function JobList({ desk, jobs, now, more }) {
  const row = (job) => [
    job.id,
    link(job.id, () => desk.chooseJob(job.id)),
    h("span", { class: job.status === "blocked" ? "failed" : "", title: job.why }, job.status),
    job.stops.length > 2 ? `${job.stops[0]} → … → ${job.stops.at(-1)}` : job.stops.join(" → "),
    job.robot,
    fromNow(job.finish, now),
  ];
  return [
    h("div", { class: "row" },
      searchField("Find a job, place or robot", desk.jobSearch, (jobSearch) => desk.set({ jobSearch })),
      h("select", { "aria-label": "Show", value: desk.jobFilter, onChange: (event) => desk.set({ jobFilter: event.target.value }) },
        Object.entries(JOB_FILTERS).map(([value, label]) => h("option", { value }, label)))),
    h(Table, { desk, columns: ["Job", "Status", "Route", "Robot", "Finish"], rows: jobs.map(row), empty: "No job matches." }),
    more && h("button", { onClick: more }, "Show older jobs"),
  ];
}

function JobDetail({ desk, job, robot, now, children = null }) {
  const moment = (name, time) => [name, Number.isFinite(time) ? `${time > now ? "expected " : ""}${fromNow(time, now)}, at ${time.toFixed(0)} s` : "not planned yet"];
  const stops = job.status === "cancelled" ? [] : job.stops.map((stop, index) => moment(`At ${stop}`, job.times[index]));
  const timeline = [moment("Released", job.release), ...stops, moment(job.status === "cancelled" ? "Cancelled" : "Finished", job.finish)];
  return [
    link("← All jobs", () => desk.chooseJob("")),
    h("h2", null, `Job ${job.id}`),
    h(Facts, {
      facts: [
        ["Status", job.status],
        [job.status === "blocked" ? "Because" : "Waits", job.why],
        ["Robot", link(job.robot, () => desk.chooseRobot(job.robot))],
        ["It is", robot && !["completed", "cancelled"].includes(job.status) && describeState(robot)],
        ["Priority", job.priority],
        ["Deadline", fromNow(job.deadline, now)],
      ],
    }),
    job.robot && checkbox("Follow on the map", desk.following, (following) => desk.set({ following })),
    h("h3", null, "Timeline"),
    h(Facts, { facts: timeline }),
    children,
  ];
}

function describeState({ state, cause }) {
  if (state === "serving") return "serving a stop";
  return cause ? `${state}${state === "halted" ? ": " : state === "idle" ? ", waiting " : " "}${cause}` : state;
}

function percent(charge) {
  return charge == null ? "" : `${Math.round(100 * charge)}%`;
}

function RobotList({ desk, robots }) {
  const found = robots.filter((robot) => matches(desk.robotSearch, robot.name, robot.type, robot.state, robot.job));
  const row = (robot) => [
    robot.name,
    link(robot.name, () => desk.chooseRobot(robot.name)),
    h("span", { class: robot.state === "halted" ? "failed" : "", title: describeState(robot) }, robot.state === "idle" ? "idle" : describeState(robot)),
    link(robot.job, () => desk.chooseJob(robot.job)),
    percent(robot.charge),
  ];
  return [
    h("div", { class: "row" }, searchField("Find a robot, type or state", desk.robotSearch, (robotSearch) => desk.set({ robotSearch }))),
    h("div", { class: "robots" }, h(Table, { desk, columns: ["Robot", "State", "Job", "Charge"], rows: found.slice(0, MAX_ROWS).map(row), empty: "No robot matches." })),
    found.length > MAX_ROWS && h("p", { class: "hint" }, `${found.length - MAX_ROWS} more match. Search to find them.`),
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
  const station = (vertex) => map.stations.find(([, own]) => own === vertex)?.[0] ?? vertex;
  const show = (text, vertex) =>
    link(text, () => {
      desk.set({ following: false, layers: { ...desk.layers, heat: true } });
      map.reveal(map.positions.get(vertex));
    });
  const table = (column, rows) => h(Table, { desk, columns: [column, "Waited"], rows: rows.slice(0, 5), empty: "No robot has waited." });
  const layer = (label, name) => checkbox(label, desk.layers[name], (on) => desk.set({ layers: { ...desk.layers, [name]: on } }));
  return [
    h("div", { class: "row" }, layer("Heat map", "heat"), layer("Routes", "routes"), layer("Robots' names", "names")),
    h("p", { class: "hint" }, `Where robots have waited ${period}. On the heat map, a larger disc is a longer wait.`),
    table("Worst places", places.map(({ vertex, seconds }) => [vertex, show(station(vertex), vertex), lengthOfTime(seconds)])),
    table("Worst lanes", lanes.map(({ source, target, seconds }) => [`${source} ${target}`, show(`${source} → ${target}`, source), lengthOfTime(seconds)])),
  ];
}
