/** @import { Desk } from "../../desk/desk.js" */
/** @import { Robot } from "../../desk/types.js" */
/** @import { Waits } from "../../map/types.js" */
/** @import { LiveJob } from "./jobs.js" */
/** @import { Alert, AuditRecord, Service, Task, TaskList } from "./replies.js" */
/** @import { LiveState } from "./state.js" */
import { RequestFailure } from "./failures.js";
import { asJob } from "./jobs.js";
import { jobPath } from "./requests.js";

/** The most jobs that the service lists at once. */
export const MAX_JOBS = 1000;

const RECORDS = 100;

/** The lists that the page asks the service for. Only those that are in view are kept up to date. */
export class LiveLists {
  /** @type {LiveJob[]} */
  jobs = [];
  hasOlderJobs = false;

  /** The search that `jobs` answers. */
  jobQuery = "";

  /** @type {Robot[]} */
  robots = [];

  /** @type {Alert[]} */
  alerts = [];
  alertCount = 0;

  /** @type {Waits} */
  congestion = { places: [], lanes: [] };

  /** @type {Service[]} */
  services = [];

  /** @type {AuditRecord[]} */
  audit = [];
  hasOlderRecords = false;

  /**
   * The last answer about a single job. It has no `job` if the service knows none with that id.
   * @type {{ id: string, job?: LiveJob } | null}
   */
  #single = null;
  #asked = 0;

  /**
   * The number of the request whose answer each list shows.
   * @type {Map<string, number>}
   */
  #shown = new Map();
  #state;
  #desk;

  /**
   * @param {LiveState} state
   * @param {Desk} desk
   */
  constructor(state, desk) {
    this.#state = state;
    this.#desk = desk;
  }

  /** The chosen job, once it has come. */
  get chosenJob() {
    return this.#single?.id === this.#desk.job ? this.#single.job : undefined;
  }

  get chosenJobIsMissing() {
    return this.#single?.id === this.#desk.job && !this.#single.job;
  }

  /** Each list is taken as it comes, so one that is slow or fails holds up no other. */
  refresh() {
    const { tab, job, layers } = this.#desk;
    return Promise.allSettled([
      this.#ask("robots", "api/activity", (/** @type {Robot[]} */ robots) => {
        this.robots = robots;
      }),
      this.#askAlerts(),
      tab === "Jobs" && !job && this.#askJobs(),
      job && this.#askJob(job),
      (tab === "Traffic" || layers.heat) &&
        this.#ask("congestion", "api/congestion", (/** @type {Waits} */ congestion) => {
          this.congestion = congestion;
        }),
      tab === "Settings" &&
        this.#ask("services", "api/services", (/** @type {Service[]} */ services) => {
          this.services = services;
        }),
      tab === "Settings" && this.#askNewestRecords(),
    ]);
  }

  async addOlderRecords() {
    const before = this.audit.at(-1)?.id;
    /** @type {AuditRecord[]} */
    const older = await this.#state.requests.get(`api/audit?limit=${RECORDS}&before=${before}`);
    if (this.audit.at(-1)?.id !== before) return;
    this.audit = [...this.audit, ...older];
    this.hasOlderRecords = older.length === RECORDS;
  }

  #askAlerts() {
    const path = `api/alerts?limit=${this.#desk.rowsOf("alerts")}`;
    return this.#ask("alerts", path, (/** @type {Alert[]} */ alerts, headers) => {
      this.alerts = alerts;
      this.alertCount = Number(headers.get("CPLP-Total"));
    });
  }

  #askJobs() {
    const query = new URLSearchParams({
      newestFirst: "true",
      limit: `${Math.min(MAX_JOBS, this.#desk.rowsOf("jobs"))}`,
      search: this.#desk.jobSearch.replace(/\s/g, " ").trim(),
      status: this.#desk.jobFilter,
    });
    return this.#ask("jobs", `api/tasks?${query}`, (/** @type {TaskList} */ { tasks, next }) => {
      this.jobs = tasks.map((task) => asJob(task, this.#state.time));
      this.hasOlderJobs = next !== null;
      this.jobQuery = `${query}`;
    });
  }

  /** @param {string} id */
  async #askJob(id) {
    try {
      await this.#ask("job", jobPath(id), (/** @type {Task} */ task) => {
        this.#single = { id: task.id, job: asJob(task, this.#state.time) };
      });
    } catch (error) {
      const isMissing = error instanceof RequestFailure && error.status === 404;
      if (isMissing && id === this.#desk.job) this.#single = { id };
    }
  }

  /** Older records are kept as long as they join up with the newest. */
  #askNewestRecords() {
    return this.#ask(
      "audit",
      `api/audit?limit=${RECORDS}`,
      (/** @type {AuditRecord[]} */ newest) => {
        const joint = this.audit.findIndex(({ id }) => id === newest.at(-1)?.id);
        this.audit = joint < 0 ? newest : [...newest, ...this.audit.slice(joint + 1)];
        if (joint < 0) this.hasOlderRecords = newest.length === RECORDS;
      },
    );
  }

  /**
   * @template Body
   * @param {string} list
   * @param {string} path
   * @param {(body: Body, headers: Headers) => void} take
   */
  async #ask(list, path, take) {
    const number = ++this.#asked;
    /** @type {{ body: Body, headers: Headers }} */
    const { body, headers } = await this.#state.requests.poll(path);
    // A slow answer to an earlier search must not replace a later one.
    if (number < (this.#shown.get(list) ?? 0)) return;
    this.#shown.set(list, number);
    take(body, headers);
  }
}
