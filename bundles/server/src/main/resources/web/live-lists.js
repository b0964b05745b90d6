/** The lists that the page asks the service for. Only those that are in view are kept up to date. */
class LiveLists {
  jobs = [];
  hasOlderJobs = false;
  jobRows = 50;
  job = null;
  robots = [];
  alerts = [];
  congestion = { places: [], lanes: [] };
  services = [];
  audit = [];
  #round = 0;
  #shown = 0;

  /** @param {LiveState} state @param {Desk} desk */
  constructor(state, desk) {
    this.state = state;
    this.desk = desk;
  }

  async refresh() {
    const { desk } = this;
    const round = ++this.#round;
    const query = new URLSearchParams({ newestFirst: "true", limit: `${this.jobRows}`, search: desk.jobSearch, status: desk.jobFilter });
    const get = (wanted, path) => (wanted ? this.state.get(path) : undefined);
    const [robots, alerts, page, job, congestion, services, audit] = await Promise.all([
      get(true, "api/activity"),
      get(true, "api/alerts"),
      get(desk.tab === "Jobs" && !desk.job, `api/tasks?${query}`),
      get(desk.job, jobPath(desk.job))?.catch(() => null),
      get(desk.tab === "Traffic" || desk.layers.heat, "api/congestion"),
      get(desk.tab === "Settings", "api/services"),
      get(desk.tab === "Settings", "api/audit?limit=20"),
    ]);
    // A slow answer to an earlier search must not replace a later one.
    if (round < this.#shown) return;
    this.#shown = round;
    const asJob = (task) => LiveLists.#asJob(task, this.state.time);
    if (page) Object.assign(this, { jobs: steadied(desk, this.jobs, page.tasks.map(asJob), ({ id }) => id), hasOlderJobs: page.next !== null });
    Object.assign(this, { robots, job: job && asJob(job), congestion: congestion ?? this.congestion, services: services ?? this.services, audit: audit ?? this.audit });
    this.alerts = steadied(desk, this.alerts, alerts, ({ kind, job: id, robot }) => `${kind} ${id} ${robot}`);
  }

  static #asJob(task, now) {
    const robot = task.robot ?? (task.status === "open" ? undefined : task.servedBy);
    const hasBegun = task.stopTimes[0] <= now;
    return {
      id: task.id,
      status: task.status === "open" ? (robot || hasBegun ? "under way" : "waiting") : task.status,
      stops: task.stops.map(({ vertex }) => vertex),
      robot,
      pinnedTo: task.agent,
      release: task.release,
      deadline: task.deadline,
      priority: task.priority ?? 0,
      times: task.expectedStops ?? task.stopTimes,
      finish: task.finished ?? task.expectedFinish,
      why: task.reason ?? task.waitsFor,
    };
  }
}
