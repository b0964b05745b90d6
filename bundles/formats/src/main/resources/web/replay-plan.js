/** A plan file, asked how things stood at a moment. */
class ReplayedPlan {
  #instance;
  #plan;
  #nodes;
  #liftOf;
  #charges;
  #tasksOf = new Map();

  constructor(instance, plan) {
    this.#instance = instance;
    this.#plan = plan;
    this.#nodes = new Map(instance.graph.nodes.map((node) => [node.id, node]));
    this.#liftOf = new Map((instance.lifts ?? []).flatMap(({ id, vertices }) => vertices.map((vertex) => [vertex, id])));
    this.paths = Object.entries(plan.agents);
    this.#charges = new Map(this.paths.map(([name, path]) => [name, this.#chargesAlong(path, instance.agents?.[name])]));
    this.tasks = instance.tasks.map((task, number) => {
      const isJob = !Array.isArray(task);
      const stops = isJob ? task.stops : [{ vertex: task[0] }];
      const outcome = plan.tasks[number];
      const times = outcome.stops ?? [];
      const end = outcome.status === "completed" ? times.at(-1) + (stops.at(-1).dwell ?? 0) : Infinity;
      return { ...outcome, name: task.id ?? `task ${number}`, stops, times, end, release: isJob ? task.release : task[1], deadline: task.deadline, priority: task.priority };
    });
    for (const task of this.tasks.filter(({ end }) => end < Infinity).sort((one, other) => one.end - other.end)) {
      if (!this.#tasksOf.has(task.agent)) this.#tasksOf.set(task.agent, []);
      this.#tasksOf.get(task.agent).push(task);
    }
    this.firstTime = this.tasks.reduce((first, task) => Math.min(first, task.release), this.tasks.length ? Infinity : 0);
    this.lastTime = [...this.paths.map(([, path]) => path.at(-1)[1]), ...this.tasks.map((task) => task.end)]
      .filter(Number.isFinite)
      .reduce((last, time) => Math.max(last, time), this.firstTime);
  }

  /** Returns the robots on the floor, each with what the map and the lists show of it. */
  robots(positions, time, loaded) {
    return this.paths.flatMap(([name, path]) => {
      const [from, until] = this.#plan.present?.[name] ?? [0, null];
      if (time < from || time > (until ?? Infinity)) return [];
      const { position, moving, heading, leg, share } = locate(path, positions, time);
      const traits = this.#instance.agents?.[name];
      const task = this.#taskOf(name, time);
      const serves = task?.times.some((begin, stop) => begin <= time && time < begin + (task.stops[stop].dwell ?? 0));
      const last = task?.end ?? time;
      return [{
        name,
        position,
        type: traits?.type,
        heading: heading ?? traits?.heading,
        charge: this.#charges.get(name)(leg, share, time),
        group: loaded.has(name) ? "loaded" : moving ? "busy" : "idle",
        state: moving ? "driving" : serves ? "serving" : task ? "standing" : "idle",
        job: task?.name,
        chain: [],
        route: () => path.slice(leg + 1, locate(path, positions, last).leg + 2).filter(([, at], index) => at <= last || (moving && index === 0)).map(([vertex]) => positions.get(vertex)),
      }];
    });
  }

  /** Returns a task as the job lists show it. */
  job(task, time) {
    const isUnderWay = task.times[0] <= time || this.#taskOf(task.agent, time) === task;
    const status = task.end <= time ? "completed" : task.status === "completed" ? (isUnderWay ? "under way" : "waiting") : task.status;
    const { name, release, deadline, priority, times, end, reason, agent } = task;
    return { id: name, status, stops: task.stops.map(({ vertex }) => vertex), robot: agent, release, deadline, priority, times, finish: end, why: reason };
  }

  /** Adds up the stays on the way to a stop or between stops, less the dwells, by place and by the lane taken next. */
  congestion() {
    const [places, lanes] = [new Map(), new Map()];
    const add = (sums, key, entry, seconds) => sums.set(key, { ...entry, seconds: (sums.get(key)?.seconds ?? 0) + seconds });
    for (const [name, path] of this.paths) {
      for (let leg = 1; leg + 1 < path.length; leg++) {
        const [[vertex, since], [same, until], [next]] = [path[leg - 1], path[leg], path[leg + 1]];
        const task = vertex === same && next !== same && !this.#nodes.get(vertex).charger && this.#taskOf(name, since + 1e-6);
        if (!task || task.end <= until) continue;
        const dwell = task.times.reduce((sum, begin, stop) => sum + (begin >= since && begin <= until ? (task.stops[stop].dwell ?? 0) : 0), 0);
        if (until - since - dwell < 0.05) continue;
        add(places, vertex, { vertex }, until - since - dwell);
        add(lanes, JSON.stringify([vertex, next]), { source: vertex, target: next }, until - since - dwell);
      }
    }
    const worstFirst = (sums) => [...sums.values()].sort((one, other) => other.seconds - one.seconds).slice(0, 500);
    return { places: worstFirst(places), lanes: worstFirst(lanes) };
  }

  /** Returns the next task that the robot completes, if that is released. */
  #taskOf(name, time) {
    const task = this.#tasksOf.get(name)?.find(({ end }) => end > time);
    return task?.release <= time ? task : undefined;
  }

  /** Returns the charge after a stay or a drive of this many seconds. */
  #chargeAfter(charge, battery, from, to, seconds) {
    if (from === to) return this.#nodes.get(from).charger ? Math.min(1, charge + seconds / battery.chargeSeconds) : charge;
    const [start, end] = [this.#nodes.get(from).pos, this.#nodes.get(to).pos];
    const isRide = this.#liftOf.has(from) && this.#liftOf.get(from) === this.#liftOf.get(to);
    return isRide ? charge : charge - Math.hypot(end[0] - start[0], end[1] - start[1]) / battery.range;
  }

  /** Returns a function of a leg, the share of it that is done and the time, which gives the robot's charge. */
  #chargesAlong(path, { type = "", charge = 1 } = {}) {
    const battery = this.#instance.types?.[type]?.battery;
    if (!battery) return () => null;
    const levels = [charge];
    for (const [leg, [to, until]] of path.slice(1).entries()) levels.push(this.#chargeAfter(levels[leg], battery, path[leg][0], to, until - path[leg][1]));
    return (leg, share, at) => {
      const [vertex, since] = path[leg];
      const drives = leg + 1 < path.length && path[leg + 1][0] !== vertex;
      return drives ? levels[leg] + share * (levels[leg + 1] - levels[leg]) : this.#chargeAfter(levels[leg], battery, vertex, vertex, at - since);
    };
  }
}
