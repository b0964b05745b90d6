function JobsPanel({ page }) {
  const { desk, state, lists, actions, clock } = page;
  if (desk.job) return lists.job?.id === desk.job && !lists.job.isMissing ? h(JobPanel, { page, job: lists.job }) : h(NoJob, { desk, isMissing: lists.job?.id === desk.job });
  if (page.sheet) return h(SheetPanel, { page, sheet: page.sheet });
  const chooseSheet = (file) => {
    page.sheet = new ChosenSheet(page, file);
    page.sheet.read();
  };
  const more = desk.rowsOf("jobs") < LiveLists.MAX_JOBS ? h("button", { onClick: () => desk.showMore("jobs") }, "Show older jobs") : h("p", { class: "hint" }, "Search to find older jobs.");
  return [
    state.mayChange && h(NewJob, { page }),
    h("details", null,
      h("summary", null, "Spreadsheets"),
      state.mayChange && filePicker("Upload a task sheet", ".csv,.tsv,.txt", chooseSheet),
      h("button", { onClick: () => actions.download(`api/history.csv?zone=${encodeURIComponent(TIME_ZONE)}`, "cplp-history.csv") }, "Download the history")),
    h(JobList, { desk, jobs: lists.jobs, query: lists.jobQuery, now: state.time, clock }, lists.hasOlderJobs && more),
  ];
}

function NewJob({ page }) {
  const { desk, actions, orders: { Jobs: order } } = page;
  const send = async (first, second) => {
    const said = await actions.submit(order.kind === "job" ? { stops: [{ vertex: first }, { vertex: second }] } : { agent: first.trim(), stops: [{ vertex: second }] });
    desk.set({ jobSearch: "", jobFilter: "" });
    return said;
  };
  const onChange = ({ target }) => Object.assign(order, { kind: target.value, values: ["", ""], picking: -1 }) && desk.onChange();
  return h(OrderForm, { page, order, button: "Submit", failure: "Submitting the job failed", send },
    h("select", { "aria-label": "Action", value: order.kind, onChange }, ["job", "send"].map((value) => h("option", { value }, ORDERS[value].name))));
}

function JobPanel({ page, job }) {
  const { desk, state, lists, actions, clock } = page;
  const canChange = state.mayChange && !["completed", "cancelled"].includes(job.status);
  return h(JobDetail, { desk, job, robot: lists.robots.find(({ name }) => name === job.robot), now: state.time, clock },
    canChange && [
      h("h3", null, "Change it, if it has not begun"),
      h(JobChange, { key: job.id, page, job }),
      h("button", { class: "danger", disabled: actions.isBusy(`job ${job.id}`), onClick: () => actions.cancel(job.id) }, "Cancel this job"),
    ]);
}

/** The form shows the job as it is, until the operator types. From then on it belongs to that version of the job. */
class JobChange extends preact.Component {
  /** The `version` that the operator began with, and what has been `typed` in each field since. */
  #edit = null;

  render({ page, job }) {
    const { actions, lists } = page;
    const values = { priority: `${job.priority}`, agent: job.pinnedTo ?? "", ...this.#edit?.typed };
    const onInput = ({ target: { name, value } }) => {
      this.#edit = { version: this.#edit?.version ?? job.version, typed: { ...this.#edit?.typed, [name]: value } };
      this.forceUpdate();
    };
    const field = (label, name, attributes) => h("label", { class: "stacked" }, label, h("input", { name, value: values[name], onInput, autocomplete: "off", ...attributes }));
    return [
      form(
        () => actions.attempt(`job ${job.id}`, `Changing ${job.id} failed`, () => this.#send(page, job.id)),
        field("Priority", "priority", { type: "number", step: "any", required: true }),
        field("Give to robot", "agent", { placeholder: "any", list: "robot-names" }),
        h("button", { disabled: !this.#edit || actions.isBusy(`job ${job.id}`) }, "Change"),
      ),
      h("datalist", { id: "robot-names" }, lists.robots.map(({ name }) => h("option", { value: name }))),
    ];
  }

  async #send({ actions, lists }, id) {
    const { version, typed: { priority, agent } } = this.#edit;
    const change = { priority: priority && Number(priority), agent: agent?.trim() };
    const refusal = await actions.send("PATCH", jobPath(id), change, { "If-Match": version }).then(() => null, (error) => error);
    if (refusal && refusal.status !== STALE) throw refusal;
    await lists.refresh();
    this.#edit = null;
    if (refusal) throw new Error(`${sentence(refusal.message)} The form now shows the job as it is. Change it again if you still want to.`);
    return `${id} is changed.`;
  }
}
