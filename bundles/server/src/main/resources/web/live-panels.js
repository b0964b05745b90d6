// Each panel takes `page`, which has the `desk`, `state`, `lists`, `actions` and `fleet`.

const ALERT_NAMES = { service: "Service", halted: "Robot halted", "low-charge": "Low charge", blocked: "Job blocked", late: "Deadline missed" };

/** Each kind of order has two fields, which clicks on the map can fill. */
const ORDERS = {
  job: { name: "New job", fields: ["Pickup", "Delivery"] },
  send: { name: "Send a robot", fields: ["Robot", "To"] },
  close: { name: "Close a lane", fields: ["From", "To"] },
};

function form(onSubmit, ...children) {
  const submit = (event) => {
    event.preventDefault();
    onSubmit(Object.fromEntries(new FormData(event.target)));
  };
  return h("form", { class: "row", onSubmit: submit }, children);
}

function filePicker(label, accept, onFile) {
  const onChange = ({ target }) => {
    if (target.files.length) onFile(target.files[0]);
    target.value = "";
  };
  return h("label", { class: "field" }, label, h("input", { type: "file", accept, onChange }));
}

/** The fields are emptied once the order is taken, so a second click has nothing to submit. */
function OrderForm({ page: { desk, actions, order } }) {
  const send = async () => {
    const [first, second] = order.values;
    const said =
      order.kind === "close"
        ? await actions.setClosed({ source: first, target: second }, true)
        : await actions.submit(order.kind === "job" ? { stops: [{ vertex: first }, { vertex: second }] } : { agent: first, stops: [{ vertex: second }] });
    order.values = ["", ""];
    if (order.kind === "close") return said;
    desk.set({ jobSearch: "", jobFilter: "" });
    return `${said} is submitted.`;
  };
  const field = (label, index) =>
    h("input", {
      "aria-label": label, placeholder: label, required: true, autocomplete: "off", value: order.values[index], class: order.picking === index ? "picking" : "",
      title: "Type a name, or click here and then on the map",
      onFocus: () => Object.assign(order, { picking: index }) && desk.onChange(),
      onInput: ({ target }) => order.values.splice(index, 1, target.value),
    });
  return form(
    () => Object.assign(order, { picking: -1 }) && actions.attempt(send),
    h("select", { "aria-label": "Action", value: order.kind, onChange: ({ target }) => Object.assign(order, { kind: target.value, values: ["", ""], picking: -1 }) && desk.onChange() },
      Object.entries(ORDERS).map(([value, { name }]) => h("option", { value }, name))),
    ORDERS[order.kind].fields.map(field),
    h("button", { disabled: actions.busy }, "Submit"),
  );
}

function JobsPanel({ page }) {
  const { desk, state, lists, actions } = page;
  if (desk.job && lists.job?.id === desk.job) return h(JobPanel, { page, job: lists.job });
  const more = () => {
    lists.jobRows = Math.min(1000, lists.jobRows + MAX_ROWS);
    desk.set({});
  };
  return [
    state.mayChange && h(OrderForm, { page }),
    h("details", null,
      h("summary", null, "Spreadsheets"),
      state.mayChange && [
        filePicker("Upload a task sheet", ".csv,.tsv,.txt", (file) => actions.uploadSheet(file, page.sheetTime)),
        h("label", { class: "field" }, "Time now, if the sheet has clock times", h("input", { type: "time", onInput: ({ target }) => Object.assign(page, { sheetTime: target.value }) })),
      ],
      h("button", { onClick: () => actions.download("api/history.csv", "cplp-history.csv") }, "Download the history")),
    h(JobList, { desk, jobs: lists.jobs, now: state.time, more: lists.hasOlderJobs && lists.jobRows < 1000 && more }),
  ];
}

function JobPanel({ page: { desk, state, lists, actions }, job }) {
  const canChange = state.mayChange && !["completed", "cancelled"].includes(job.status);
  const field = (label, attributes) => h("label", { class: "stacked" }, label, h("input", { autocomplete: "off", ...attributes }));
  return h(JobDetail, { desk, job, robot: lists.robots.find(({ name }) => name === job.robot), now: state.time },
    canChange && h("div", { key: job.id },
      h("h3", null, "Change it, if it has not begun"),
      form(
        ({ priority, agent }) => actions.amend(job.id, { priority: Number(priority), agent }),
        field("Priority", { name: "priority", type: "number", step: "any", required: true, defaultValue: job.priority }),
        field("Give to robot", { name: "agent", placeholder: "any", list: "robot-names", defaultValue: job.pinnedTo ?? "" }),
        h("button", { disabled: actions.busy }, "Change"),
      ),
      h("datalist", { id: "robot-names" }, lists.robots.slice(0, MAX_ROWS).map(({ name }) => h("option", { value: name }))),
      h("button", { class: "danger", disabled: actions.busy, onClick: () => actions.cancel(job.id) }, "Cancel this job")));
}

function RobotsPanel({ page: { desk, state, lists, actions, fleet } }) {
  const robot = lists.robots.find(({ name }) => name === desk.robot);
  if (!robot) return h(RobotList, { desk, robots: lists.robots });
  const labels = fleet.byPrecedence ? ["Pause", "Resume", "Stop", "Done", "Free"] : ["Pause", "Resume"];
  const button = (label) =>
    h("button", { "aria-label": `${label} ${robot.name}`, disabled: ["Done", "Free"].includes(label) && robot.state !== "halted", onClick: () => actions.command(robot.name, label.toLowerCase()) }, label);
  return h(RobotDetail, { desk, robot, robots: lists.robots }, state.mayChange && h("div", { class: "row" }, labels.map(button)));
}

function AlertsPanel({ page: { desk, lists } }) {
  const row = ({ kind, job, robot, message }) => [
    `${kind} ${job} ${robot} ${job || robot ? "" : message}`,
    ALERT_NAMES[kind],
    job ? link(job, () => desk.chooseJob(job)) : link(robot, () => desk.chooseRobot(robot)),
    message,
  ];
  return h("div", { class: "alerts" }, h(Table, { desk, columns: ["Alert", "Of", "Cause"], rows: lists.alerts.slice(0, 3 * MAX_ROWS).map(row), empty: "Nothing needs attention." }));
}

function TrafficPanel({ page: { desk, state, lists, actions, view, charts } }) {
  const lanes = state.closed.filter((lane, index) => !state.closed.slice(0, index).some((other) => other.source === lane.target && other.target === lane.source));
  const reopen = (lane) => h("button", { "aria-label": `Reopen ${lane.source} – ${lane.target}`, onClick: () => actions.attempt(() => actions.setClosed(lane, false)) }, "Reopen");
  const rows = lanes.map((lane) => [JSON.stringify(lane), `${lane.source} – ${lane.target}`, state.mayChange && reopen(lane)]);
  return [
    h(Congestion, { desk, map: view, ...lists.congestion, period: "lately" }),
    h(Table, { desk, columns: ["Closed lanes", "Action"], rows, empty: "No lane is closed." }),
    h("div", { ref: charts.mount }),
  ];
}
