function JobsPanel({ page }) {
  const { desk, state, lists, actions, clock } = page;
  if (desk.job) return lists.job?.id === desk.job && !lists.job.isMissing ? h(JobPanel, { page, job: lists.job }) : h(NoJob, { desk, isMissing: lists.job?.id === desk.job });
  const more = desk.rowsOf("jobs") < LiveLists.MAX_JOBS ? h("button", { onClick: () => desk.showMore("jobs") }, "Show older jobs") : h("p", { class: "hint" }, "Search to find older jobs.");
  return [
    state.mayChange && h(NewJob, { page }),
    h("details", null,
      h("summary", null, "Spreadsheets"),
      state.mayChange && h(SheetUpload, { page }),
      h("button", { onClick: () => actions.download("api/history.csv", "cplp-history.csv") }, "Download the history")),
    h(JobList, { desk, jobs: lists.jobs, query: lists.jobQuery, clock }, lists.hasOlderJobs && more),
  ];
}

function NewJob({ page }) {
  const { desk, actions, orders: { Jobs: order } } = page;
  const send = async (first, second) => {
    const said = await actions.submit(order.kind === "job" ? { stops: [{ vertex: first }, { vertex: second }] } : { agent: first, stops: [{ vertex: second }] });
    desk.set({ jobSearch: "", jobFilter: "" });
    return said;
  };
  const onChange = ({ target }) => Object.assign(order, { kind: target.value, values: ["", ""], picking: -1 }) && desk.onChange();
  return h(OrderForm, { page, order, button: "Submit", failure: "Submitting the job failed", send },
    h("select", { "aria-label": "Action", value: order.kind, onChange }, ["job", "send"].map((value) => h("option", { value }, ORDERS[value].name))));
}

function SheetUpload({ page }) {
  const { actions } = page;
  const upload = (file) =>
    actions.attempt("sheet", "The sheet is refused", async () => {
      const { created, warnings = [] } = await actions.send("POST", `api/tasks/sheet${page.sheetTime ? `?now=${encodeURIComponent(page.sheetTime)}` : ""}`, file);
      return [`${created} new jobs are submitted.`, ...warnings].join(" ");
    });
  return [
    filePicker("Upload a task sheet", ".csv,.tsv,.txt", upload),
    h("label", { class: "field" }, "Time now, if the sheet has clock times", h("input", { type: "time", onInput: ({ target }) => Object.assign(page, { sheetTime: target.value }) })),
  ];
}

function JobPanel({ page: { desk, state, lists, actions, clock }, job }) {
  const canChange = state.mayChange && !["completed", "cancelled"].includes(job.status);
  const field = (label, attributes) => h("label", { class: "stacked" }, label, h("input", { autocomplete: "off", ...attributes }));
  const disabled = actions.isBusy(`job ${job.id}`);
  return h(JobDetail, { desk, job, robot: lists.robots.find(({ name }) => name === job.robot), now: state.time, clock },
    canChange && h("div", { key: job.id },
      h("h3", null, "Change it, if it has not begun"),
      form(
        ({ priority, agent }) => actions.amend(job.id, { priority: Number(priority), agent }),
        field("Priority", { name: "priority", type: "number", step: "any", required: true, defaultValue: job.priority }),
        field("Give to robot", { name: "agent", placeholder: "any", list: "robot-names", defaultValue: job.pinnedTo ?? "" }),
        h("button", { disabled }, "Change"),
      ),
      h("datalist", { id: "robot-names" }, lists.robots.map(({ name }) => h("option", { value: name }))),
      h("button", { class: "danger", disabled, onClick: () => actions.cancel(job.id) }, "Cancel this job")));
}
