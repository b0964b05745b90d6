/** The lists that the page asks the service for. Only those that are in view are kept up to date. */
class LiveLists {
  /** The most jobs that the service lists at once. */
  static MAX_JOBS = 1000;
  static #RECORDS = 100;

  jobs = [];
  hasOlderJobs = false;

  /** The search that `jobs` answers. */
  jobQuery = "";

  /** The chosen job. If the service has no such job, it is just `{id, isMissing}`. */
  job = null;
  robots = [];
  alerts = [];
  alertCount = 0;
  congestion = { places: [], lanes: [] };
  services = [];
  audit = [];
  hasOlderRecords = false;
  #round = 0;

  /** The round whose answer each list shows. */
  #shown = new Map();

  /** @param {LiveState} state @param {Desk} desk */
  constructor(state, desk) {
    this.state = state;
    this.requests = state.requests;
    this.desk = desk;
  }

  /** Each list is taken as it comes, so one that is slow or fails holds up no other. */
  refresh() {
    const { desk, requests } = this;
    const round = ++this.#round;
    const ask = (name, wanted, path, take) =>
      wanted && requests.poll(path).then(({ body, headers }) => {
        // A slow answer to an earlier search must not replace a later one.
        if (round < this.#shown.get(name)) return;
        this.#shown.set(name, round);
        Object.assign(this, take(body, headers));
      });
    const { job: id } = desk;
    const asJob = (task) => LiveLists.#asJob(task, this.state.time);
    const limit = Math.min(LiveLists.MAX_JOBS, desk.rowsOf("jobs"));
    const jobQuery = `${new URLSearchParams({ newestFirst: "true", limit: `${limit}`, search: desk.jobSearch.replace(/\s/g, " ").trim(), status: desk.jobFilter })}`;
    return Promise.allSettled([
      ask("robots", true, "api/activity", (robots) => ({ robots })),
      ask("alerts", true, `api/alerts?limit=${desk.rowsOf("alerts")}`, (alerts, headers) => ({ alerts, alertCount: Number(headers.get("CPLP-Total")) })),
      ask("jobs", desk.tab === "Jobs" && !id, `api/tasks?${jobQuery}`, ({ tasks, next }) => ({ jobs: tasks.map(asJob), hasOlderJobs: next !== null, jobQuery })),
      id && ask("job", true, jobPath(id), (task) => ({ job: asJob(task) })).catch(({ status }) => {
        if (status === 404 && id === desk.job) this.job = { id, isMissing: true };
      }),
      ask("congestion", desk.tab === "Traffic" || desk.layers.heat, "api/congestion", (congestion) => ({ congestion })),
      ask("services", desk.tab === "Settings", "api/services", (services) => ({ services })),
      ask("audit", desk.tab === "Settings", `api/audit?limit=${LiveLists.#RECORDS}`, (newest) => this.#withNewestRecords(newest)),
    ]);
  }

  async addOlderRecords() {
    const before = this.audit.at(-1).id;
    const older = await this.requests.get(`api/audit?limit=${LiveLists.#RECORDS}&before=${before}`);
    if (this.audit.at(-1).id === before) Object.assign(this, { audit: [...this.audit, ...older], hasOlderRecords: older.length === LiveLists.#RECORDS });
  }

  /** Older records are kept as long as they join up with the newest. */
  #withNewestRecords(newest) {
    const joint = this.audit.findIndex(({ id }) => id === newest.at(-1)?.id);
    return joint < 0 ? { audit: newest, hasOlderRecords: newest.length === LiveLists.#RECORDS } : { audit: [...newest, ...this.audit.slice(joint + 1)] };
  }

  static #asJob(task, now) {
    const robot = task.robot ?? (task.status === "open" ? undefined : task.servedBy);
    const hasBegun = task.stopTimes[0] <= now;
    const times = task.expectedStops ?? task.stopTimes;
    return {
      id: task.id,
      version: task.version,
      status: task.status === "open" ? (robot || hasBegun ? "under way" : "waiting") : task.status,
      stops: task.stops.map((stop, index) => ({ ...stop, time: times[index], date: times[index] === task.stopTimes[index] ? task.stopsAt?.[index] : undefined })),
      robot,
      pinnedTo: task.agent,
      priority: task.priority ?? 0,
      submitted: task.submittedAt && { date: task.submittedAt },
      release: { time: task.release, date: task.releaseAt },
      deadline: { time: task.deadline, date: task.deadlineAt },
      finish: { time: task.finished ?? task.expectedFinish, date: task.finishedAt ?? task.expectedFinishAt },
      reason: task.reason,
      waitsFor: task.waitsFor,
    };
  }
}
