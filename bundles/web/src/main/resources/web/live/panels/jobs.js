/** @import { LivePage } from "../page.js" */
/** @import { LiveJob } from "../service/jobs.js" */
import { hint, optionsOf } from "../../desk/controls.js";
import { isFinished, JobDetail, JobList, NoJob } from "../../desk/jobs.js";
import { h } from "../../lib/preact.js";
import { ChosenSheet } from "../chosen-sheet.js";
import { TIME_ZONE } from "../dates.js";
import { ORDERS } from "../orders.js";
import { MAX_JOBS } from "../service/lists.js";
import { filePicker, OrderForm } from "./forms.js";
import { JobChange } from "./job-change.js";
import { SheetPanel } from "./sheet.js";

/** @param {{ page: LivePage }} props */
export function JobsPanel({ page }) {
  const { desk, state, lists, actions, clock } = page;
  if (lists.chosenJob) return h(JobPanel, { page, job: lists.chosenJob });
  if (desk.job) return h(NoJob, { desk, isMissing: lists.chosenJobIsMissing });
  if (page.sheet) return h(SheetPanel, { page, sheet: page.sheet });
  const chooseSheet = (/** @type {File} */ file) => {
    page.sheet = new ChosenSheet(page, file);
    page.sheet.read();
  };
  const history = `api/history.csv?zone=${encodeURIComponent(TIME_ZONE)}`;
  const more =
    desk.rowsOf("jobs") < MAX_JOBS
      ? h("button", { onClick: () => desk.showMore("jobs") }, "Show older jobs")
      : hint("Search to find older jobs.");
  return [
    state.mayChange && h(NewJob, { page }),
    h(
      "details",
      null,
      h("summary", null, "Spreadsheets"),
      state.mayChange && filePicker("Upload a task sheet", ".csv,.tsv,.txt", chooseSheet),
      h(
        "button",
        { onClick: () => actions.download(history, "cplp-history.csv") },
        "Download the history",
      ),
    ),
    h(
      JobList,
      { desk, jobs: lists.jobs, query: lists.jobQuery, now: state.time, clock },
      lists.hasOlderJobs && more,
    ),
  ];
}

/** @param {{ page: LivePage }} props */
function NewJob({ page }) {
  const { desk, actions, jobOrder: order } = page;
  /** @type {(first: string, second: string) => Promise<string>} */
  const send = async (first, second) => {
    const news = await actions.submit(
      order.kind === "job"
        ? { stops: [{ vertex: first }, { vertex: second }] }
        : { agent: first.trim(), stops: [{ vertex: second }] },
    );
    desk.set({ jobSearch: "", jobFilter: "" });
    return news;
  };
  const choice = h(
    "select",
    {
      "aria-label": "Action",
      value: order.kind,
      onChange: (event) => {
        order.restartAs(event.currentTarget.value === "send" ? "send" : "job");
        desk.onChange();
      },
    },
    optionsOf({ job: ORDERS.job.name, send: ORDERS.send.name }),
  );
  return h(
    OrderForm,
    { page, order, button: "Submit", failure: "Submitting the job failed", send },
    choice,
  );
}

/** @param {{ page: LivePage, job: LiveJob }} props */
function JobPanel({ page, job }) {
  const { desk, state, lists, attempts, actions, clock } = page;
  const robot = lists.robots.find(({ name }) => name === job.robot);
  const canChange = state.mayChange && !isFinished(job);
  return h(
    JobDetail,
    { desk, job, robot, now: state.time, clock },
    canChange && [
      h("h3", null, "Change it, if it has not begun"),
      h(JobChange, { key: job.id, page, job }),
      h(
        "button",
        {
          class: "danger",
          disabled: attempts.isBusy(`job ${job.id}`),
          onClick: () => actions.cancel(job.id),
        },
        "Cancel this job",
      ),
    ],
  );
}
