/** A plan file, asked how things stood at a moment. */
class ReplayedPlan {
  #instance;
  #plan;
  #activities;

  constructor(instance, plan) {
    this.#instance = instance;
    this.#plan = plan;
    this.paths = Object.entries(plan.agents);
    this.tasks = instance.tasks.map((task, number) => {
      const isJob = !Array.isArray(task);
      const stops = isJob ? task.stops : [{ vertex: task[0], station: task[2] }];
      const outcome = plan.tasks[number];
      const times = outcome.stops ?? [];
      const end = outcome.status === "completed" ? times.at(-1) + (stops.at(-1).dwell ?? 0) : Infinity;
      return { ...outcome, name: task.id ?? `task ${number}`, stops, times, end, release: isJob ? task.release : task[1], after: task.after ?? [], deadline: task.deadline, priority: task.priority };
    });
    const ends = new Map(this.tasks.map(({ name, end }) => [name, end]));
    for (const task of this.tasks) task.ready = task.after.reduce((ready, id) => Math.max(ready, ends.get(id) ?? ready), task.release);
    const tasksOf = new Map(this.paths.map(([name]) => [name, []]));
    const begun = this.tasks.filter(({ status, times }) => times.length > 0 && ["completed", "open"].includes(status));
    for (const task of begun.sort((one, other) => one.end - other.end || 0)) tasksOf.get(task.agent)?.push(task);
    const site = {
      nodes: new Map(instance.graph.nodes.map((node) => [node.id, node])),
      liftOf: new Map((instance.lifts ?? []).flatMap(({ id, vertices }) => vertices.map((vertex) => [vertex, id]))),
    };
    this.#activities = new Map(this.paths.map(([name, path]) => {
      const traits = instance.agents?.[name];
      return [name, new ReplayedActivity(site, path, tasksOf.get(name), instance.types?.[traits?.type], traits)];
    }));
    this.firstTime = this.tasks.reduce((first, task) => Math.min(first, task.release), this.tasks.length ? Infinity : 0);
    this.lastTime = [...this.paths.map(([, path]) => path.at(-1)[1]), ...this.tasks.map((task) => task.end)]
      .filter(Number.isFinite)
      .reduce((last, time) => Math.max(last, time), this.firstTime);
  }

  /** Returns the robots on the floor, each with what the map shows of it. `activity()` gives what the lists add. */
  robots(positions, time, loaded) {
    return this.paths.flatMap(([name, path]) => {
      const [from, until] = this.#plan.present?.[name] ?? [0, null];
      if (time < from || time > (until ?? Infinity)) return [];
      const { position, moving, heading, leg } = locate(path, positions, time);
      const traits = this.#instance.agents?.[name];
      const activity = this.#activities.get(name);
      const task = activity.taskAt(time);
      const last = task?.end ?? time;
      return [{
        name,
        position,
        type: traits?.type,
        heading: heading ?? traits?.heading,
        charge: activity.chargeAt(leg, time),
        group: loaded.has(name) ? "loaded" : moving ? "busy" : "idle",
        activity: () => ({ ...activity.stateAt(leg, time), job: task?.name, chain: [] }),
        route: () => path.slice(leg + 1, locate(path, positions, last).leg + 2).filter(([, at], index) => at <= last || (moving && index === 0)).map(([vertex]) => positions.get(vertex)),
      }];
    });
  }

  /** Returns a task as the job lists show it. */
  job(task, time) {
    const isUnderWay = task.times[0] <= time || this.#activities.get(task.agent)?.taskAt(time) === task;
    const status = task.end <= time ? "completed" : task.status === "completed" ? (isUnderWay ? "under way" : "waiting") : task.status;
    const { name, release, deadline, priority, times, end, reason, agent } = task;
    const stops = task.stops.map((stop, index) => ({ ...stop, time: times[index] }));
    return { id: name, status, stops, robot: agent, priority, release: { time: release }, deadline: { time: deadline }, finish: { time: end }, reason };
  }

  /** Adds up the waits by place, and by the lane taken next. */
  congestion() {
    const [places, lanes] = [new Map(), new Map()];
    const add = (sums, key, entry, seconds) => sums.set(key, { ...entry, seconds: (sums.get(key)?.seconds ?? 0) + seconds });
    for (const activity of this.#activities.values()) {
      for (const { vertex, next, seconds } of activity.waits()) {
        add(places, vertex, { vertex }, seconds);
        if (next !== undefined) add(lanes, JSON.stringify([vertex, next]), { source: vertex, target: next }, seconds);
      }
    }
    const worstFirst = (sums) => [...sums.values()].sort((one, other) => other.seconds - one.seconds).slice(0, 500);
    return { places: worstFirst(places), lanes: worstFirst(lanes) };
  }
}
