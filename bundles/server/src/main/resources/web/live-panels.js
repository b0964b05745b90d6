// Each panel takes `page`, which has the `desk`, `state`, `lists`, `actions` and `fleet`.

const ALERT_NAMES = { service: "Service", halted: "Robot halted", "low-charge": "Low charge", blocked: "Job blocked", late: "Deadline missed" };

function RobotsPanel({ page: { desk, state, lists, actions, fleet } }) {
  const robot = lists.robots.find(({ name }) => name === desk.robot);
  if (!robot) return h(RobotList, { desk, robots: lists.robots });
  const labels = fleet.byPrecedence ? ["Pause", "Resume", "Stop", "Done", "Free"] : ["Pause", "Resume"];
  const button = (label) =>
    h("button", { "aria-label": `${label} ${robot.name}`, disabled: ["Done", "Free"].includes(label) && robot.state !== "halted", onClick: () => actions.command(robot.name, label.toLowerCase()) }, label);
  return h(RobotDetail, { desk, robot, robots: lists.robots }, state.mayChange && h("div", { class: "row" }, labels.map(button)));
}

function AlertsPanel({ page: { desk, lists } }) {
  const row = ({ kind, job, robot, message, at }) => [
    `${kind} ${job} ${robot} ${job || robot ? "" : message}`,
    [h("div", null, ALERT_NAMES[kind] ?? kind), at && h("div", { class: "idle", title: fullDate(at) }, `since ${shortDate(at)}`)],
    job ? link(job, () => desk.chooseJob(job)) : link(robot, () => desk.chooseRobot(robot)),
    message,
  ];
  const rows = lists.alerts.slice(0, desk.rowsOf("alerts")).map(row);
  // Unless all alerts are listed, one that has gone may only have been pushed out by newer ones.
  const whenGone = ([name, of, message]) => [name, of, rows.length < lists.alertCount ? message : h("s", { title: "This is over" }, message)];
  return [
    h("div", { class: "alerts" }, h(Table, { columns: ["Alert", "Of", "Cause"], rows, whenGone, empty: "Nothing needs attention." })),
    moreButton(desk, "alerts", lists.alertCount),
  ];
}

function TrafficPanel({ page }) {
  const { desk, state, lists, actions, view, charts, orders } = page;
  const lanes = new Map();
  for (const lane of state.closed) {
    if (!lanes.has(JSON.stringify([lane.target, lane.source]))) lanes.set(JSON.stringify([lane.source, lane.target]), lane);
  }
  const reopen = (lane) => h("button", { "aria-label": `Reopen ${laneName(lane)}`, onClick: () => actions.reopen(lane) }, "Reopen");
  const rows = [...lanes].map(([key, lane]) => [key, laneName(lane), state.mayChange && reopen(lane)]);
  const whenGone = ([name]) => [name, state.mayChange ? h("button", { disabled: true }, "Is open") : "is open"];
  return [
    state.mayChange && [
      h("h3", null, ORDERS.close.name),
      h(OrderForm, { page, order: orders.Traffic, button: "Close the lane", failure: "Closing the lane failed", send: (source, target) => actions.close({ source, target }) }),
    ],
    h(Table, { columns: ["Closed lanes", "Action"], rows, whenGone, empty: "No lane is closed." }),
    h(Congestion, { desk, map: view, ...lists.congestion, period: "lately" }),
    h("div", { ref: charts.mount }),
  ];
}
